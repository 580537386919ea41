#include "mesh/gap_shapes.h"

double lattice_spacing(const GapShapes *lattice, int axis) {
  return surface_extent(lattice->surface, axis) / (lattice->size[axis] - (axis == V));
}

void lattice_place(const GapShapes *lattice, int point, double place[2]) {
  const int index[2] = {point / lattice->size[V], point % lattice->size[V]};
  for (int axis = U; axis <= V; axis++)
    place[axis] = lattice->surface->box.low[axis] + lattice_spacing(lattice, axis) * index[axis];
}

double lattice_share(const GapShapes *lattice, int point) {
  const Surface *surface = lattice->surface;
  const int j = point % lattice->size[V], cells = lattice->size[V] - 1;
  const double simpson = j == 0 || j == cells ? 1 : j % 2 ? 4 : 2;
  double place[2];
  lattice_place(lattice, point, place);
  return simpson / (3.0 * cells * lattice->size[U]) * surface_scale(surface, place[V]) /
         surface_scale(surface, (surface->box.low[V] + surface->box.high[V]) / 2);
}

LatticeStencil lattice_stencil(const GapShapes *lattice, double u, double width, double v) {
  const double step = lattice_spacing(lattice, U),
               across = (v - lattice->surface->box.low[V]) / lattice_spacing(lattice, V);
  const int i = 2 * (int)floor(u / (2 * step)) + 1;
  const int j = (int)fmin(fmax(2 * floor(across / 2) + 1, 1), lattice->size[V] - 2);
  const double mean = width > 0 ? sin(width / 2) / (width / 2) : 1, t = across - j;
  const double even = (1 - mean * cos(u - i * step)) / (1 - cos(step)),
               odd = mean * sin(u - i * step) / sin(step);
  const double round[3] = {(even - odd) / 2, 1 - even, (even + odd) / 2};
  const double along[3] = {t * (t - 1) / 2, 1 - t * t, t * (t + 1) / 2};
  LatticeStencil stencil;
  for (int k = 0; k < STENCIL_POINTS; k++) {
    const int line = ((i - 1 + k / 3) % lattice->size[U] + lattice->size[U]) % lattice->size[U];
    stencil.points[k] = line * lattice->size[V] + j - 1 + k % 3;
    stencil.weights[k] = round[k / 3] * along[k % 3];
  }
  return stencil;
}

void gap_shapes_at(const GapShapes *shapes, int count, const LatticeStencil *stencil,
                   double *restrict values) {
  for (int s = 0; s < count; s++) values[s] = 0;
  for (int k = 0; k < STENCIL_POINTS; k++) {
    const double *row = shapes->values + (size_t)stencil->points[k] * MOST_SHAPES,
                 weight = stencil->weights[k];
    for (int s = 0; s < count; s++) values[s] += weight * row[s];
  }
}

double gap_shapes_sum(const GapShapes *shapes, int count, const double *amplitudes, int point) {
  double sum = 0;
  for (int s = 0; s < count; s++) sum += amplitudes[s] * shapes->values[(size_t)point * MOST_SHAPES + s];
  return sum;
}

// Through the least point and its two neighbours goes a + b cos + c sin, whose own least is known.
double lattice_least(const GapShapes *lattice, const double *field, double place[2]) {
  const int points = lattice_points(lattice), stride = lattice->size[V];
  int least = 0;
  for (int point = 1; point < points; point++)
    if (field[point] < field[least]) least = point;
  const double before = field[(least + points - stride) % points], after = field[(least + stride) % points];
  const double step = lattice_spacing(lattice, U),
               even = ((before + after) / 2 - field[least]) / (1 - cos(step));
  const double odd = (after - before) / (2 * sin(step));
  lattice_place(lattice, least, place);
  place[U] += atan2(-odd, even);
  return field[least] + even - hypot(even, odd);
}
