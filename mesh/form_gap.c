// The least gap of a film whose faces have errors of form, found on their coupling grid.
#include "mesh/gap.h"

// The faces' deformation on its own coupling grid, to be freed; or NULL.
static double *deformation(const GapModes *modes, const double *q) {
  if (modes->count == modes->analytic) return NULL;
  double *field = NEW(double, coupling_grid_points(modes->shapes));
  for (int point = 0; point < coupling_grid_points(modes->shapes); point++)
    field[point] = gap_shapes_sum(modes->shapes, modes->count - modes->analytic, q + modes->analytic, point);
  return field;
}

// It is smooth beside the errors, so straight lines between its points do.
static void add_deformation(const GapShapes *coupling_grid, const double *field, double v, int columns,
                            double *gaps) {
  const double across = (v - coupling_grid->surface->box.low[V]) / coupling_grid_spacing(coupling_grid, V);
  const int j = (int)fmin(fmax(across, 0), coupling_grid->size[V] - 2);
  for (int column = 0; column < columns; column++) {
    const double round = (double)column * coupling_grid->size[U] / columns;
    const int i = (int)round;
    for (int side = 0; side < 2; side++) {
      const double *line = field + (size_t)((i + side) % coupling_grid->size[U]) * coupling_grid->size[V] + j;
      gaps[column] += (side ? round - i : 1 + i - round) * (line[0] + (across - j) * (line[1] - line[0]));
    }
  }
}

// Between the columns too, by a parabola. A pad starts on the first column, and ends at `span`.
static double least_on_row(const double *gaps, int columns, double span, double *place) {
  const bool is_whole = span >= columns;
  const int last = is_whole ? columns - 1 : (int)span;
  int i = 0;
  for (int column = 1; column <= last; column++)
    if (gaps[column] < gaps[i]) i = column;
  const double before = gaps[(i + columns - 1) % columns], after = gaps[(i + 1) % columns];
  const double slope = (after - before) / 2, bend = (after + before) / 2 - gaps[i];
  double offset = bend > 0 ? -slope / (2 * bend) : slope < 0 ? 1 : -1;
  offset = fmin(fmax(offset, is_whole ? -1 : fmax(-i, -1)), is_whole ? 1 : fmin(span - i, 1));
  *place = i + offset;
  return gaps[i] + offset * (slope + offset * bend);
}

double gap_least_with_form(const GapModes *modes, const double *q, int turn, Point *where) {
  const FormErrors *form = modes->layout->form;
  const int n = form->columns;
  const double span = modes->layout->pad_arc > 0 ? n * modes->layout->pad_arc / TURN : n;
  double *gaps = NEW(double, n), *deformed = deformation(modes, q), least = INFINITY;
  for (int row = 0; row < form->rows.count; row++) {
    const double v = form->rows.at[row], *steady = form->steady + (size_t)row * n,
                 *passing = form->passing + (size_t)row * n;
    double factors[HARMONICS], place;
    gap_line(modes, q, v, factors);
    if (turn == ANY_TURN) factors[0] += form->high_spots[row];
    for (int i = 0; i < n; i++)
      gaps[i] =
          factors[0] + factors[1] * form->harmonics[i][0] + factors[2] * form->harmonics[i][1] + steady[i];
    for (int i = 0; i < n && turn != ANY_TURN; i++) gaps[i] += passing[i < turn ? i - turn + n : i - turn];
    if (deformed) add_deformation(modes->shapes, deformed, v, n, gaps);
    const double gap = least_on_row(gaps, n, span, &place);
    if (gap < least && where) *where = (Point){{form->start + TURN * place / n, v}};
    least = fmin(least, gap);
  }
  free(gaps);
  free(deformed);
  return least;
}
