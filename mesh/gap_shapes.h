// Further modes of a gap round an axis, as tables: the shapes in which its faces deform.
//
// They are given on an even coupling grid in (u, v). Between its points they follow 1, cos u and sin u round
// the axis and a parabola across. Every rigid movement is then exact, so forces that are moved between a film
// and the coupling grid keep their resultant.
#pragma once
#include "mesh/surface.h"

#include <stddef.h>

enum { MAX_SHAPES = 96 }; // each is an unknown of the dense coupled system
enum { STENCIL_SIDE = 3, STENCIL_POINTS = STENCIL_SIDE * STENCIL_SIDE };

// The last sum of the shapes, which is asked for several times at each step.
typedef struct {
  int count;
  double amplitudes[MAX_SHAPES];
  double field[]; // [point]
} ShapesSum;

typedef struct {
  const Surface *surface;
  int size[2];         // points; even along u, odd along v, which changes fastest
  int count;           // of the shapes
  double *values;      // [point][MAX_SHAPES]; a shape never changes once it is there
  ShapesSum *last_sum; // may be NULL
} GapShapes;

static inline int coupling_grid_points(const GapShapes *grid) { return grid->size[U] * grid->size[V]; }
double coupling_grid_spacing(const GapShapes *grid, int axis);
void coupling_grid_place(const GapShapes *grid, int point, double place[2]);
// The share of the face's area that a point stands for.
double coupling_grid_share(const GapShapes *grid, int point);

// Interpolation weights.
typedef struct {
  int points[STENCIL_POINTS];
  double weights[STENCIL_POINTS];
} CouplingStencil;
// For the mean over `width` along u, about (u, v).
CouplingStencil coupling_grid_stencil(const GapShapes *grid, double u, double width, double v);

// Each of the first `count` shapes, by a stencil.
void gap_shapes_at(const GapShapes *shapes, int count, const CouplingStencil *stencil, double *values);
// Their sum with amplitudes, at a point of the coupling grid.
double gap_shapes_sum(const GapShapes *shapes, int count, const double *amplitudes, int point);
// Likewise at every point; to be freed.
double *gap_shapes_field(const GapShapes *shapes, int count, const double *amplitudes);
// The least of a field on the coupling grid, between its points too along u, and where that is.
double coupling_grid_least(const GapShapes *grid, const double *field, double place[2]);
