#include "solver/dynamics/response.h"

#include "solver/dynamics/chatter.h"
#include "solver/dynamics/differences.h"
#include "solver/dynamics/receptance.h"
#include "solver/dynamics/stability.h"

// Two bases are compared at their roots, which give the peaks, and between them at so many frequencies down
// from the top, each this share of the last. There the forces grow at a rate that blunts the resonances, as
// this damping ratio would.
enum { COMPARED_FREQUENCIES = 12 };
static const double COMPARED_STEP = 0.9, COMPARED_DAMPING = 0.05;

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

static Error table_difference(const ResponseSpec *asked, const LinearModel *used, const LinearModel *check,
                              double *difference) {
  Receptances receptances = {0};
  receptances_read_points(used->system.state, &receptances);
  for (int i = 0; i < receptances.movements.count; i++) PUSH(receptances.forces, receptances.movements.at[i]);
  for (int i = 0; i < COMPARED_FREQUENCIES; i++)
    PUSH(receptances.at, CMPLX(COMPARED_DAMPING, 1) * asked->to * pow(COMPARED_STEP, i));
  const Error error = receptance_difference(used, check, &receptances, AT_EACH_FREQUENCY, difference);
  receptances_free(&receptances);
  return error;
}

// Of the roots that make a peak within the range.
static double peak_difference(const ResponseSpec *asked, const LinearModel *used, const Roots *roots,
                              const Roots *others) {
  double largest = 0;
  for (int k = 0; k < roots->count; k++) {
    const double complex root = roots->at[k].value;
    const bool is_within = cimag(root) >= asked->from && cimag(root) <= asked->to;
    if (is_within && fabs(creal(root)) < cimag(root) && !linear_model_is_zero_root(used, root))
      largest = fmax(largest, root_difference(root, others));
  }
  return largest;
}

// The context is for the roots of the model that is used.
static Error compare_responses(void *context, const LinearModel *used, const LinearModel *check,
                               BasisFit *fit) {
  const ResponseSpec *asked = &used->system.state->spec->dynamics.response;
  Roots *roots = context;
  roots_free(roots);
  TRY(pencil_find_schur_form(used->pencil));
  TRY(pencil_roots(used->pencil, NO_VECTORS, roots));
  double in_table;
  TRY(table_difference(asked, used, check, &in_table));
  Roots others = {0};
  TRY(pencil_roots(check->pencil, NO_VECTORS, &others));
  fit->error = fmax(fit->error, fmax(in_table, peak_difference(asked, used, roots, &others)));
  roots_free(&others);
  return SUCCESS;
}

static Error report_on_basis(Analysis *analysis, const LinearModel *linear, const Roots *roots,
                             const BasisFit *fit) {
  const bool starts_at_zero = analysis->asked->response.from == 0;
  Pencil *grounded = NULL;
  const Error error = starts_at_zero ? linear_model_ground(linear, &grounded) : SUCCESS;
  if (!failed(error)) {
    stability_note_root(analysis, linear_model_least_damped(linear, roots), fit->error);
    report_points(analysis, linear, roots, grounded);
    analysis->results->response->basis_error = fit->error;
    analysis_check_basis(analysis, fit, "response");
  }
  if (grounded != linear->pencil) pencil_destroy(grounded);
  return error;
}

static bool has_cavity(const State *state) {
  for (int s = 0; s < state->structure.supports.count; s++) {
    const Support *support = state->structure.supports.at[s];
    if (support->spec->film && film_support_of(support)->measures.has_cavity) return true;
  }
  return false;
}

// The static compliance has a cavity's edge on the nodes, and the response is to meet it.
Error report_response(Analysis *analysis) {
  const State *state = analysis->rotor.state;
  Roots roots = {0};
  const BasisGoal goal = {.bandwidth = fmax(analysis->asked->response.to, fabs(state->point.speed)),
                          .min_modes = LOW_MODES,
                          .tolerance = RESPONSE_BASIS_TOLERANCE,
                          .jacobian = has_cavity(state) ? JACOBIAN_EXACT : JACOBIAN_KEPT,
                          .compare = compare_responses,
                          .context = &roots};
  LinearModel linear;
  BasisFit fit;
  Error error = basis_fit(&analysis->rotor, &goal, &linear, &fit);
  if (!failed(error)) error = report_on_basis(analysis, &linear, &roots, &fit);
  linear_model_free(&linear);
  roots_free(&roots);
  return error;
}
