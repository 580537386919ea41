// A support in motion: its unknowns, and what the files that write its equations share.
#pragma once
#include "solver/dynamics/equations.h"
#include "solver/support/film/film_support.h"

enum { NO_UNKNOWN = -1 };

// The unknowns of one axis of a controller. A sensor on the gap has no `reading`.
typedef struct {
  int reading, sensed, smoothed, integral, output;
} Loop;

// The unknowns of a pocket, and of its regulator's or valve's moving part.
typedef struct {
  int pressure, opening, opening_rate;
} Pocket;

typedef struct Mount Mount;
struct Mount {
  Support *support;
  FilmSupport *film; // NULL for other supports
  int first_interface;
  int count, axes[MAX_COORDINATES]; // the coordinates that carry a force; a film's gap modes
  int places, forces, freedoms;     // the first unknown of each run
  int inputs; // the first of those that passing waves add to its forces, outflows and signals; otherwise zero
  int pocket_count;
  Pocket *pockets;
  Loop loops[SENSED];
  const Mount *partner; // that its feed is paired with, or NULL

  // From the last evaluation.
  double gap;                 // the least
  double *outflows, *signals; // dual numbers, by pocket
};

static inline int mount_input_count(const Mount *mount) {
  return bearing_passing_orders(mount->support->spec) ? mount->count + 2 * mount->pocket_count : 0;
}

// The supply as the feeds see it.
typedef struct {
  double share; // of its pressure and its flow
  int drop;     // the unknown drop of the shared supply, or NO_UNKNOWN
  double *flow; // a dual number: what the feeds take from it
} Supply;

// The least gap for given values of the unknowns; INFINITY without a film.
double mount_gap(const Mount *mount, const double *values);

// film_equations.c. The first adds a film's own unknowns. The second solves it, and writes its forces, its
// freedoms' balance, its outflows and its signals; `is_fine` puts a cavity's edge between the nodes.
void film_mount_create(Mount *mount, Equations *equations);
Error film_mount_evaluate(Mount *mount, const Equations *equations, bool is_fine);

// contact.c: adds to the forces' dual numbers what the faces bear where they touch. `modes` are dual numbers
// too.
void add_contact(const Mount *mount, const Equations *equations, const double *q, double *modes,
                 double *forces);

// control_equations.c. `modes` are the dual numbers of the gap's modes.
void controller_create(Mount *mount, Equations *equations);
void controller_evaluate(Mount *mount, const Equations *equations, double *modes);

// feed_equations.c. The second needs every film to have been evaluated.
void feeds_create(Mount *mount, Equations *equations);
void feeds_evaluate(const Mount *mount, const Equations *equations, const Supply *supply);
