// The errors of form of a film's two faces round an axis, as what they add to the gap.
#pragma once
#include "mesh/surface.h"
#include "solver/base/array.h"

// One face: the real part of the sum of terms[k] e^(i k u), straight between the sections, plus a parabola.
typedef struct {
  int orders;             // from 0
  Doubles sections;       // v, rising from one edge to the other
  double _Complex *terms; // [section][order]
  double parabola;        // at the edges; it is zero in the middle
  double omitted;         // the most by which a measured point lies off the series
} Form;

// Takes over the sections, which may be in any order, and adds the edges.
Form form_create(const Surface *surface, Doubles sections, int orders);
double _Complex form_term(const Form *form, int order, double v);
// The largest at any section.
double form_amplitude(const Form *form, int order);
// The mean from u - width / 2 to u + width / 2, of the orders from `first` to before `end`.
double form_at(const Form *form, int first, int end, double u, double width, double v);

typedef struct {
  Form moving, fixed;
  // The moving face's lobes then pass by, and are no part of the steady gap.
  bool turns;
  int finest_order; // that is large enough for a grid to resolve

  // On a coupling grid, evenly round from `start`: the steady errors, the passing lobes, and the least that
  // those beyond the first order add on each row. The first order only shifts the face, which the part
  // follows.
  int columns;
  double start;
  Doubles rows;
  double *steady, *passing, *high_spots, (*harmonics)[2];
} FormErrors;

// Takes over both forms.
FormErrors *form_errors_create(Form moving, Form fixed, bool turns, double clearance, double start);
void form_errors_destroy(FormErrors *errors);
// What they add to the steady gap, as a mean over `width` along u. `errors` may be NULL.
double form_errors_at(const FormErrors *errors, double u, double width, double v);
