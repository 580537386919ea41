#include "mesh/gap_shapes.h"

double coupling_grid_spacing(const GapShapes *coupling_grid, int axis) {
  return surface_extent(coupling_grid->surface, axis) / (coupling_grid->size[axis] - (axis == V));
}

void coupling_grid_place(const GapShapes *coupling_grid, int point, double place[2]) {
  const int index[2] = {point / coupling_grid->size[V], point % coupling_grid->size[V]};
  for (int axis = U; axis <= V; axis++)
    place[axis] =
        coupling_grid->surface->box.low[axis] + coupling_grid_spacing(coupling_grid, axis) * index[axis];
}

double coupling_grid_share(const GapShapes *coupling_grid, int point) {
  const Surface *surface = coupling_grid->surface;
  const int j = point % coupling_grid->size[V], cells = coupling_grid->size[V] - 1;
  const double simpson = j == 0 || j == cells ? 1 : j % 2 ? 4 : 2;
  double place[2];
  coupling_grid_place(coupling_grid, point, place);
  return simpson / (3.0 * cells * coupling_grid->size[U]) * surface_scale(surface, place[V]) /
         surface_scale(surface, (surface->box.low[V] + surface->box.high[V]) / 2);
}

CouplingStencil coupling_grid_stencil(const GapShapes *coupling_grid, double u, double width, double v) {
  const double step = coupling_grid_spacing(coupling_grid, U),
               across = (v - coupling_grid->surface->box.low[V]) / coupling_grid_spacing(coupling_grid, V);
  const int i = 2 * (int)floor(u / (2 * step)) + 1;
  const int j = (int)fmin(fmax(2 * floor(across / 2) + 1, 1), coupling_grid->size[V] - 2);
  const double mean = width > 0 ? sin(width / 2) / (width / 2) : 1, t = across - j;
  const double even = (1 - mean * cos(u - i * step)) / (1 - cos(step)),
               odd = mean * sin(u - i * step) / sin(step);
  const double round[3] = {(even - odd) / 2, 1 - even, (even + odd) / 2};
  const double along[3] = {t * (t - 1) / 2, 1 - t * t, t * (t + 1) / 2};
  CouplingStencil stencil;
  for (int k = 0; k < STENCIL_POINTS; k++) {
    const int line =
        ((i - 1 + k / 3) % coupling_grid->size[U] + coupling_grid->size[U]) % coupling_grid->size[U];
    stencil.points[k] = line * coupling_grid->size[V] + j - 1 + k % 3;
    stencil.weights[k] = round[k / 3] * along[k % 3];
  }
  return stencil;
}

void gap_shapes_at(const GapShapes *shapes, int count, const CouplingStencil *stencil,
                   double *restrict values) {
  for (int s = 0; s < count; s++) values[s] = 0;
  for (int k = 0; k < STENCIL_POINTS; k++) {
    const double *row = shapes->values + (size_t)stencil->points[k] * MAX_SHAPES,
                 weight = stencil->weights[k];
    for (int s = 0; s < count; s++) values[s] += weight * row[s];
  }
}

double gap_shapes_sum(const GapShapes *shapes, int count, const double *amplitudes, int point) {
  double sum = 0;
  for (int s = 0; s < count; s++) sum += amplitudes[s] * shapes->values[(size_t)point * MAX_SHAPES + s];
  return sum;
}

// Through the least point and its two neighbours goes a + b cos + c sin, whose own least is known.
double coupling_grid_least(const GapShapes *coupling_grid, const double *field, double place[2]) {
  const int points = coupling_grid_points(coupling_grid), stride = coupling_grid->size[V];
  int least = 0;
  for (int point = 1; point < points; point++)
    if (field[point] < field[least]) least = point;
  const double before = field[(least + points - stride) % points], after = field[(least + stride) % points];
  const double step = coupling_grid_spacing(coupling_grid, U),
               even = ((before + after) / 2 - field[least]) / (1 - cos(step));
  const double odd = (after - before) / (2 * sin(step));
  coupling_grid_place(coupling_grid, least, place);
  place[U] += atan2(-odd, even);
  return field[least] + even - hypot(even, odd);
}
