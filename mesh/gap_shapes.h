// Further modes of a gap round an axis, as tables: the shapes in which its faces deform.
//
// They are given on an even lattice in (u, v). Between its points they follow 1, cos u and sin u round the
// axis and a parabola across. Every rigid movement is then exact, so forces that are moved between a film and
// the lattice keep their resultant.
#pragma once
#include "mesh/surface.h"

#include <stddef.h>

enum { MOST_SHAPES = 96, STENCIL_POINTS = 9 };

typedef struct {
  const Surface *surface;
  int size[2]; // points; even along u, odd along v, which changes fastest
  int count;
  double *values; // [point][MOST_SHAPES]
} GapShapes;

static inline int lattice_points(const GapShapes *lattice) { return lattice->size[U] * lattice->size[V]; }
double lattice_spacing(const GapShapes *lattice, int axis);
void lattice_place(const GapShapes *lattice, int point, double place[2]);
// The share of the face's area that a point stands for.
double lattice_share(const GapShapes *lattice, int point);

typedef struct {
  int points[STENCIL_POINTS];
  double weights[STENCIL_POINTS];
} LatticeStencil;
// For the mean over `width` along u, about (u, v).
LatticeStencil lattice_stencil(const GapShapes *lattice, double u, double width, double v);

// The first `count` shapes by a stencil, and their sum with amplitudes at a point of the lattice.
void gap_shapes_at(const GapShapes *shapes, int count, const LatticeStencil *stencil, double *values);
double gap_shapes_sum(const GapShapes *shapes, int count, const double *amplitudes, int point);
// The least of a field on the lattice, between its points too along u, and where that is.
double lattice_least(const GapShapes *lattice, const double *field, double place[2]);
