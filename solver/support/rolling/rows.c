#include "solver/support/rolling/rows.h"

#include "solver/support/rolling/rating.h"

void add_element_load(int axes, const double *gradient, double load, double slope, double *force,
                      double (*tangent)[MAX_COORDINATES]) {
  for (int i = 0; i < axes; i++) {
    force[i] -= load * gradient[i];
    for (int j = 0; j < axes; j++) tangent[i][j] += slope * gradient[i] * gradient[j];
  }
}

static void report_row(const RowState *row, RowResult *result) {
  COPY_INTO(result->force, row->force);
  result->loaded_elements = row->loaded;
  result->max_element_load = row->element_load;
  result->contact_pressure = row->pressure;
  result->contact_angle = row->contact_angle;
}

RollingResult *rolling_report(const Support *support, const RowState *rows, Warnings warnings) {
  const RollingSpec *spec = support->spec->rolling;
  const RatingLaw *law = support->spec->type == BEARING_BALL ? &BALL_RATING : &ROLLER_RATING;
  const double rating = or_else(spec->dynamic_load_rating, law->dynamic_rating(spec));
  RollingResult *result = record_create(&ROLLING_RESULT);
  double lives[MAX_ROWS];
  double pressure = 0;
  for (int row = 0; row < spec->rows; row++) {
    RowResult *of_row = list_add(&result->rows, &ROW_RESULT);
    report_row(&rows[row], of_row);
    of_row->equivalent_load = law->equivalent_load(spec, &rows[row]);
    lives[row] = rating_life(law, rating, of_row->equivalent_load);
    of_row->life_revolutions = lives[row];
    pressure = fmax(pressure, rows[row].pressure);
  }
  result->contact_pressure = pressure;
  result->dynamic_load_rating = rating;
  result->life_revolutions = combined_life(law, lives, spec->rows);
  result->life = result->life_revolutions * TURN / fabs(support->speed);
  if (pressure > law->static_limit) warn(warnings, WARNING_STATIC_LIMIT_PASSED, pressure, law->static_limit);
  return result;
}
