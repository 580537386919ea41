// The least gap of gap.h: in closed form where the modes are analytic, and else on the table of the faces'
// deformation or of their errors of form.
#include "mesh/gap.h"

enum { BENT_AXIS_STEPS = 32 }; // at which a gap that is not straight along the axis is sampled

// A plane gap is least at a corner of the outline.
static Point thinnest_on_plane(const GapModes *modes, const double *q) {
  const Polygon *outline = &modes->layout->outline;
  Point thinnest = {{0, 0}};
  double least = INFINITY;
  for (int i = 0; i < outline->edges.count; i++) {
    const double *corner = outline->edges.at[i].from;
    const double gap = gap_at(modes, q, corner[U], corner[V]);
    if (gap >= least) continue;
    least = gap;
    thinnest = (Point){{corner[U], corner[V]}};
  }
  return thinnest;
}

// Where the ball's displacement points, or at the nearer edge.
static Point thinnest_on_sphere(const Surface *surface, const double *q) {
  const double latitude = atan2(q[AXIS_Z], hypot(q[AXIS_X], q[AXIS_Y]));
  const double v = clamp(surface->radius * latitude, surface->box.low[V], surface->box.high[V]);
  return (Point){{atan2(q[AXIS_Y], q[AXIS_X]), v}};
}

// Round a line of constant v; on a pad, at its nearer end if that is not on it.
static double thinnest_angle(const Layout *layout, const double factors[HARMONICS]) {
  const double angle = atan2(-factors[HARMONIC_SIN], -factors[HARMONIC_COS]);
  const double half_arc = layout->pad_arc / 2;
  if (half_arc == 0) return angle;
  return layout->pad_angle + clamp(remainder(angle - layout->pad_angle, TURN), -half_arc, half_arc);
}

static double least_on_line(const GapModes *modes, const double *q, double v,
                            const double factors[HARMONICS]) {
  if (modes->layout->pad_arc > 0) return gap_at(modes, q, thinnest_angle(modes->layout, factors), v);
  const double cosine = factors[HARMONIC_COS], sine = factors[HARMONIC_SIN];
  return factors[HARMONIC_MEAN] - sqrt(cosine * cosine + sine * sine);
}

// A straight axis is nearest at an end; a bent one is sampled.
static Point thinnest_round_axis(const GapModes *modes, const double *q) {
  const Surface *surface = &modes->layout->surface;
  const bool is_bent = axis_is_bending(modes->axis[modes->analytic - 1]) || modes->expansion;
  const int steps = is_bent ? BENT_AXIS_STEPS : 1;
  double least = INFINITY, thinnest_v = 0, thinnest[HARMONICS] = {0};
  for (int step = 0; step <= steps; step++) {
    const double v = surface->box.low[V] + surface_extent(surface, V) * step / steps;
    double factors[HARMONICS];
    gap_line(modes, q, v, factors);
    const double gap = least_on_line(modes, q, v, factors);
    if (gap >= least) continue;
    least = gap;
    thinnest_v = v;
    COPY_INTO(thinnest, factors);
  }
  return (Point){{thinnest_angle(modes->layout, thinnest), thinnest_v}};
}

static Point thinnest_of_analytic(const GapModes *modes, const double *q) {
  const Surface *surface = &modes->layout->surface;
  if (surface->kind == SURFACE_PLANE) return thinnest_on_plane(modes, q);
  if (surface->kind != SURFACE_SPHERE) return thinnest_round_axis(modes, q);
  const Point displaced = thinnest_on_sphere(surface, q);
  if (!modes->expansion) return displaced;
  // A ball that has grown unevenly may be nearer elsewhere.
  const Point sampled = thinnest_round_axis(modes, q);
  const bool is_nearer =
      gap_at(modes, q, sampled.at[U], sampled.at[V]) < gap_at(modes, q, displaced.at[U], displaced.at[V]);
  return is_nearer ? sampled : displaced;
}

// What the shapes add to the gap at each point of their coupling grid; to be freed.
static double *find_deformation(const GapModes *modes, const double *q) {
  return gap_shapes_field(modes->shapes, gap_shape_count(modes), q + modes->analytic);
}

static double least_with_shapes(const GapModes *modes, const double *q, Point *where) {
  const GapShapes *grid = modes->shapes;
  const int rows = grid->size[V];
  double place[2];
  double(*factors)[HARMONICS] = allocate((size_t)rows, sizeof *factors);
  for (int row = 0; row < rows; row++) {
    coupling_grid_place(grid, row, place);
    gap_line(modes, q, place[V], factors[row]);
  }
  double *gaps = find_deformation(modes, q);
  for (int line = 0; line < grid->size[U]; line++) {
    double harmonics[HARMONICS];
    coupling_grid_place(grid, line * rows, place);
    gap_harmonics(modes, place[U], 0, harmonics);
    for (int row = 0; row < rows; row++) gaps[line * rows + row] += gap_from(factors[row], harmonics);
  }
  const double least = coupling_grid_least(grid, gaps, where ? where->at : place);
  free(gaps);
  free(factors);
  return least;
}

double gap_least(const GapModes *modes, const double *q, Point *where) {
  if (modes->layout->form) return gap_least_with_form(modes, q, ANY_TURN, where);
  if (gap_shape_count(modes) > 0) return least_with_shapes(modes, q, where);
  const Point thinnest = thinnest_of_analytic(modes, q);
  if (where) *where = thinnest;
  return gap_at(modes, q, thinnest.at[U], thinnest.at[V]);
}

// The gap at each column of a row of the tables of form, without the faces' deformation.
static void find_row_gaps(const GapModes *modes, const double *q, int turn, int row, double *gaps) {
  const FormErrors *form = modes->layout->form;
  const int columns = form->columns;
  const double *steady = form->steady + (size_t)row * columns;
  const double *passing = form->passing + (size_t)row * columns;
  double factors[HARMONICS];
  gap_line(modes, q, form->rows.at[row], factors);
  if (turn == ANY_TURN) factors[HARMONIC_MEAN] += form->high_spots[row];
  for (int i = 0; i < columns; i++) {
    const double harmonics[HARMONICS] = {1, form->harmonics[i][0], form->harmonics[i][1]};
    gaps[i] = gap_from(factors, harmonics) + steady[i];
  }
  if (turn == ANY_TURN) return;
  for (int i = 0; i < columns; i++) gaps[i] += passing[i < turn ? i - turn + columns : i - turn];
}

// The deformation is smooth beside the errors, so it is interpolated bilinearly.
static void add_deformation(const GapShapes *grid, const double *field, double v, int columns, double *gaps) {
  const double across = (v - grid->surface->box.low[V]) / coupling_grid_spacing(grid, V);
  const int row = (int)clamp(across, 0, grid->size[V] - 2);
  for (int column = 0; column < columns; column++) {
    const double along = (double)column * grid->size[U] / columns;
    const int line = (int)along;
    const double weights[2] = {1 + line - along, along - line};
    for (int side = 0; side < 2; side++) {
      const double *pair = field + (size_t)((line + side) % grid->size[U]) * grid->size[V] + row;
      gaps[column] += weights[side] * (pair[0] + (across - row) * (pair[1] - pair[0]));
    }
  }
}

// Between the columns too, by a parabola. A pad starts on the first column, and ends at `span`. Both that and
// `place` are in columns.
static double least_on_row(const double *gaps, int columns, double span, double *place) {
  const bool is_whole = span >= columns;
  const int last = is_whole ? columns - 1 : (int)span;
  int least = 0;
  for (int column = 1; column <= last; column++)
    if (gaps[column] < gaps[least]) least = column;
  const double before = gaps[(least + columns - 1) % columns], after = gaps[(least + 1) % columns];
  const double slope = (after - before) / 2;
  const double curvature = (after + before) / 2 - gaps[least];
  const double downhill = slope < 0 ? 1 : -1;
  const double vertex = curvature > 0 ? -slope / (2 * curvature) : downhill;
  const double offset =
      is_whole ? clamp(vertex, -1, 1) : clamp(vertex, fmax(-least, -1), fmin(span - least, 1));
  *place = least + offset;
  return gaps[least] + offset * (slope + offset * curvature);
}

double gap_least_with_form(const GapModes *modes, const double *q, int turn, Point *where) {
  const FormErrors *form = modes->layout->form;
  const int columns = form->columns;
  const double pad_arc = modes->layout->pad_arc;
  const double span = pad_arc > 0 ? columns * pad_arc / TURN : columns;
  double *gaps = NEW(double, columns);
  double *deformation = gap_shape_count(modes) > 0 ? find_deformation(modes, q) : NULL;
  double least = INFINITY;
  for (int row = 0; row < form->rows.count; row++) {
    const double v = form->rows.at[row];
    find_row_gaps(modes, q, turn, row, gaps);
    if (deformation) add_deformation(modes->shapes, deformation, v, columns, gaps);
    double place;
    const double gap = least_on_row(gaps, columns, span, &place);
    if (gap < least && where) *where = (Point){{form->start + TURN * place / columns, v}};
    least = fmin(least, gap);
  }
  free(gaps);
  free(deformation);
  return least;
}
