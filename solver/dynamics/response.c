#include "solver/dynamics/response.h"

#include "solver/dynamics/chatter.h"
#include "solver/dynamics/receptance.h"

static PointResponseResult *report_least_stiffness(const Analysis *analysis, const Receptance *receptance) {
  const ResponseSpec *asked = &analysis->asked->response;
  const Warnings warnings = results_warnings(analysis->results, "response");
  PointResponseResult *result = record_create(&POINT_RESPONSE_RESULT);
  for (int axis = 0; axis < 3; axis++) {
    OrientedFrf direct = {.height = HEIGHT_MAGNITUDE};
    direct.weights[3 * axis + axis] = 1;
    const Peak peak = receptance_peak(receptance, &direct);
    result->least_stiffness[axis] = 1 / peak.height;
    result->least_stiffness_frequency[axis] = peak.frequency / TURN;
    if (isinf(peak.height) && peak.frequency > 0)
      warn(warnings, WARNING_MODE_UNDAMPED, peak.frequency / TURN, NAN);
    if (peak_is_at_top(peak, asked)) warn(warnings, WARNING_RESPONSE_STILL_RISING, peak.frequency, asked->to);
  }
  return result;
}

static void add_columns(const Receptance *receptance, OutputPoint point, Part *sheet) {
  static const struct {
    FieldKind field;
    double (*of)(double complex);
  } COLUMNS[] = {
      {.field = FIELD_RESPONSE_REAL, .of = creal},
      {.field = FIELD_RESPONSE_IMAGINARY, .of = cimag},
      {.field = FIELD_RESPONSE_MAGNITUDE, .of = cabs},
      {.field = FIELD_RESPONSE_PHASE, .of = carg},
  };
  for (int entry = 0; entry < RECEPTANCE_ENTRIES; entry++) {
    const char movement = "xyz"[entry / 3], force = "xyz"[entry % 3];
    for (int c = 0; c < LENGTH(COLUMNS); c++) {
      double *column =
          part_add_field_of(sheet, COLUMNS[c].field, "%s.%c%c", OUTPUT_POINT_NAMES[point], movement, force);
      for (int row = 0; row < sheet->point_count; row++)
        column[row] = COLUMNS[c].of(receptance->values[row][entry]);
    }
  }
}

static void report_points(const Analysis *analysis, const LinearModel *linear, const Roots *roots,
                          Pencil *grounded) {
  const State *state = analysis->rotor.state;
  const ResponseSpec *asked = &analysis->asked->response;
  ResponseResult *result = analysis->results->response = record_create(&RESPONSE_RESULT);
  PointResponseResult **by_point[OUTPUT_POINTS] = {[AT_NOSE] = &result->nose, [AT_TOOL] = &result->tool};
  Part sheet = analysis_sheet(analysis, "response", "compliance", asked->count);
  double *frequencies = part_add_field(&sheet, FIELD_RESPONSE_FREQUENCY);
  for (OutputPoint point = 0; point < OUTPUT_POINTS; point++) {
    if (!state_has_point(state, point)) continue;
    Receptance receptance =
        receptance_create(linear, roots, grounded, asked, state_point_interface(state, point));
    for (int row = 0; row < sheet.point_count; row++)
      frequencies[row] = receptance.frequencies.at[row] / TURN;
    *by_point[point] = report_least_stiffness(analysis, &receptance);
    add_columns(&receptance, point, &sheet);
    const bool wants_chatter = point == AT_TOOL && !isnan(asked->entering_angle);
    if (wants_chatter) result->chatter = report_chatter(analysis, &receptance, &sheet);
    receptance_free(&receptance);
  }
  analysis_keep_sheet(analysis, sheet);
}

Error report_response(const Analysis *analysis, const LinearModel *linear, const Roots *roots) {
  const bool starts_at_zero = analysis->asked->response.from == 0;
  Pencil *grounded = NULL;
  const Error error = starts_at_zero ? linear_model_ground(linear, &grounded) : SUCCESS;
  if (!failed(error)) report_points(analysis, linear, roots, grounded);
  if (grounded != linear->pencil) pencil_destroy(grounded);
  return error;
}
