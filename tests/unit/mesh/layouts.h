// Layouts and grids for the tests of meshes and films.
#pragma once
#include "mesh/film_grid.h"
#include "mesh/grading.h"
#include "mesh/shape.h"
#include "tests/unit/harness.h"

static inline Shape rectangle(double width, double length) {
  return (Shape){.kind = SHAPE_RECTANGLE, .width = width, .length = length};
}

static inline Shape circle(double diameter) {
  return (Shape){.kind = SHAPE_CIRCLE, .outer_diameter = diameter};
}

static inline Polygon drawn(const Surface *surface, Shape shape, double along, double across, double angle) {
  return shape_draw(&shape, (Placement){.offset = {along, across}, .angle = angle}, surface);
}

static inline Layout round_layout(Surface surface) {
  return (Layout){.surface = surface, .outline = shape_draw_surface(&surface)};
}

// A rectangle about the origin.
static inline Layout pad_layout(double width, double length) {
  const Surface plane =
      surface_plane((Box){.low = {-width / 2, -length / 2}, .high = {width / 2, length / 2}});
  return (Layout){.surface = plane, .outline = drawn(&plane, rectangle(width, length), 0, 0, 0)};
}

static inline void add_pocket(Layout *layout, Shape shape, double along, double across, double angle) {
  layout_add_pocket(layout, drawn(&layout->surface, shape, along, across, angle));
}

static inline void add_step(Layout *layout, Shape shape, double along, double depth) {
  PUSH(layout->steps, (Step){.polygon = drawn(&layout->surface, shape, along, 0, 0), .depth = depth});
}

static inline FilmGrid *uniform_grid(MPI_Comm comm, const GapModes *modes, int cells_u, int cells_v) {
  const Box *box = &modes->layout->surface.box;
  return film_grid_create(comm, modes, axis_uniform(box->low[U], box->high[U], cells_u),
                          axis_uniform(box->low[V], box->high[V], cells_v));
}
