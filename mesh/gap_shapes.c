#include "mesh/gap_shapes.h"

#include "solver/base/array.h"
#include "solver/numerics/dense.h"

// Round the axis there are as many cells as points, and across it one fewer.
double coupling_grid_spacing(const GapShapes *grid, int axis) {
  const int cells = axis == U ? grid->size[U] : grid->size[V] - 1;
  return surface_extent(grid->surface, axis) / cells;
}

void coupling_grid_place(const GapShapes *grid, int point, double place[2]) {
  const int index[2] = {point / grid->size[V], point % grid->size[V]};
  for (int axis = U; axis <= V; axis++)
    place[axis] = grid->surface->box.low[axis] + coupling_grid_spacing(grid, axis) * index[axis];
}

// Simpson's rule has the weights 1, 4, 2, 4, ..., 1, over 3.
static double simpson_factor(int point, int cells) {
  if (point == 0 || point == cells) return 1;
  return point % 2 ? 4 : 2;
}

double coupling_grid_share(const GapShapes *grid, int point) {
  const Surface *surface = grid->surface;
  const int cells = grid->size[V] - 1;
  const double on_cylinder = simpson_factor(point % grid->size[V], cells) / (3.0 * cells * grid->size[U]);
  double place[2];
  coupling_grid_place(grid, point, place);
  return on_cylinder * surface_scale(surface, place[V]) /
         surface_scale(surface, box_middle(&surface->box, V));
}

// The weights of three points `step` apart that give the mean of any a + b cos + c sin over an arc `width`,
// centred at `angle` from the middle point.
static void trigonometric_weights(double step, double angle, double width, double weights[STENCIL_SIDE]) {
  const double mean = arc_mean(width);
  const double even = (1 - mean * cos(angle)) / (1 - cos(step));
  const double odd = mean * sin(angle) / sin(step);
  weights[0] = (even - odd) / 2;
  weights[1] = 1 - even;
  weights[2] = (even + odd) / 2;
}

// Of the parabola through the points at -1, 0 and 1.
static void parabolic_weights(double t, double weights[STENCIL_SIDE]) {
  weights[0] = t * (t - 1) / 2;
  weights[1] = 1 - t * t;
  weights[2] = t * (t + 1) / 2;
}

// The grid is tiled with patches of two cells by two, whose middle points have odd indices.
CouplingStencil coupling_grid_stencil(const GapShapes *grid, double u, double width, double v) {
  const int lines = grid->size[U], rows = grid->size[V];
  const double step = coupling_grid_spacing(grid, U);
  const double across = (v - grid->surface->box.low[V]) / coupling_grid_spacing(grid, V);
  const int middle_line = 2 * (int)floor(u / (2 * step)) + 1;
  const int middle_row = (int)clamp(2 * floor(across / 2) + 1, 1, rows - 2);
  double along_u[STENCIL_SIDE], along_v[STENCIL_SIDE];
  trigonometric_weights(step, u - middle_line * step, width, along_u);
  parabolic_weights(across - middle_row, along_v);

  CouplingStencil stencil;
  for (int i = 0; i < STENCIL_SIDE; i++) {
    const int line = ((middle_line - 1 + i) % lines + lines) % lines;
    for (int j = 0; j < STENCIL_SIDE; j++) {
      stencil.points[i * STENCIL_SIDE + j] = line * rows + middle_row - 1 + j;
      stencil.weights[i * STENCIL_SIDE + j] = along_u[i] * along_v[j];
    }
  }
  return stencil;
}

void gap_shapes_at(const GapShapes *shapes, int count, const CouplingStencil *stencil,
                   double *restrict values) {
  for (int s = 0; s < count; s++) values[s] = 0;
  for (int k = 0; k < STENCIL_POINTS; k++) {
    const double *row = shapes->values + (size_t)stencil->points[k] * MAX_SHAPES;
    const double weight = stencil->weights[k];
    for (int s = 0; s < count; s++) values[s] += weight * row[s];
  }
}

double gap_shapes_sum(const GapShapes *shapes, int count, const double *amplitudes, int point) {
  return dot(amplitudes, shapes->values + (size_t)point * MAX_SHAPES, count);
}

double *gap_shapes_field(const GapShapes *shapes, int count, const double *amplitudes) {
  const size_t points = (size_t)coupling_grid_points(shapes);
  double *field = NEW(double, points);
  ShapesSum *last = shapes->last_sum;
  if (last && last->count == count && memcmp(last->amplitudes, amplitudes, count * sizeof(double)) == 0)
    return memcpy(field, last->field, points * sizeof(double));
  for (int point = 0; point < (int)points; point++)
    field[point] = gap_shapes_sum(shapes, count, amplitudes, point);
  if (!last) return field;
  last->count = count;
  memcpy(last->amplitudes, amplitudes, count * sizeof(double));
  memcpy(last->field, field, points * sizeof(double));
  return field;
}

// Along u a patch follows a + b cos + c sin, whose own least is known. All patches are tried, since a fit
// about the least point alone would jump when another point becomes that.
double coupling_grid_least(const GapShapes *grid, const double *field, double place[2]) {
  const int points = coupling_grid_points(grid), rows = grid->size[V];
  const double step = coupling_grid_spacing(grid, U);
  const double cosine = cos(step), sine = sin(step);
  double least = INFINITY, offset = 0;
  int nearest = 0;
  for (int point = 0; point < points; point++) {
    const double before = field[(point + points - rows) % points], after = field[(point + rows) % points];
    const double even = ((before + after) / 2 - field[point]) / (1 - cosine);
    const double odd = (after - before) / (2 * sine);
    const bool is_middle = point / rows % 2;
    const bool has_trough = is_middle && fabs(odd) * cosine < even * sine;
    const double value = field[point] + (has_trough ? even - hypot(even, odd) : 0);
    if (value >= least) continue;
    least = value;
    nearest = point;
    offset = has_trough ? atan2(-odd, even) : 0;
  }
  coupling_grid_place(grid, nearest, place);
  place[U] += offset;
  return least;
}
