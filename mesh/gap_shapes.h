// Further modes of a gap round an axis, as tables: the shapes in which its faces deform.
//
// They are given on an even coupling grid in (u, v). Between its points they follow 1, cos u and sin u round
// the axis and a parabola across. Every rigid movement is then exact, so forces that are moved between a film
// and the coupling grid keep their resultant.
#pragma once
#include "mesh/surface.h"

#include <stddef.h>

enum { MAX_SHAPES = 96, STENCIL_POINTS = 9 };

typedef struct {
  const Surface *surface;
  int size[2]; // points; even along u, odd along v, which changes fastest
  int count;
  double *values; // [point][MAX_SHAPES]
} GapShapes;

static inline int coupling_grid_points(const GapShapes *coupling_grid) {
  return coupling_grid->size[U] * coupling_grid->size[V];
}
double coupling_grid_spacing(const GapShapes *coupling_grid, int axis);
void coupling_grid_place(const GapShapes *coupling_grid, int point, double place[2]);
// The share of the face's area that a point stands for.
double coupling_grid_share(const GapShapes *coupling_grid, int point);

typedef struct {
  int points[STENCIL_POINTS];
  double weights[STENCIL_POINTS];
} CouplingStencil;
// For the mean over `width` along u, about (u, v).
CouplingStencil coupling_grid_stencil(const GapShapes *coupling_grid, double u, double width, double v);

// The first `count` shapes by a stencil, and their sum with amplitudes at a point of the coupling grid.
void gap_shapes_at(const GapShapes *shapes, int count, const CouplingStencil *stencil, double *values);
double gap_shapes_sum(const GapShapes *shapes, int count, const double *amplitudes, int point);
// The least of a field on the coupling grid, between its points too along u, and where that is.
double coupling_grid_least(const GapShapes *coupling_grid, const double *field, double place[2]);
