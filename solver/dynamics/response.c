// The compliance against frequency at the nose and the tool point, its peaks, and the cut that does not
// chatter.
#include "solver/dynamics/analyses.h"

#include "solver/numerics/dense.h"

#include <string.h>

enum { MATRIX_ENTRIES = 9, GOLDEN_STEPS = 24 };
static const double NEAR_ROOT = 1e-5;

// One point's compliance, [movement][force], at the table's frequencies and then about each resonance.
typedef struct {
  const Roots *roots;
  Receptance receptance;
  Doubles frequencies;
  double complex (*values)[MATRIX_ENTRIES];
} Curve;

// The sum of the entries times their weights: its magnitude, or how far its real part is below zero.
typedef struct {
  double weights[MATRIX_ENTRIES];
  bool is_magnitude;
} Measure;

typedef struct {
  double frequency, height;
} Peak;

static double height_of(const Measure *measure, const double complex *values) {
  double complex sum = 0;
  for (int i = 0; i < MATRIX_ENTRIES; i++)
    if (measure->weights[i] != 0) sum += measure->weights[i] * values[i];
  return measure->is_magnitude ? or_else(cabs(sum), INFINITY) : or_else(-creal(sum), INFINITY);
}

static Peak try_frequency(const Curve *curve, const Measure *measure, double frequency) {
  double complex values[MATRIX_ENTRIES];
  receptance_at(&curve->receptance, frequency, values);
  return (Peak){frequency, height_of(measure, values)};
}

static bool is_undamped_at(const Curve *curve, double frequency) {
  for (const Root *root = curve->roots->at; root < curve->roots->at + curve->roots->count; root++)
    if (damping_ratio_of(root->value) == 0 && fabs(cimag(root->value) - frequency) < NEAR_ROOT * frequency)
      return true;
  return false;
}

// The highest sample is improved by golden sections between its neighbours.
static Peak find_peak(const Curve *curve, const Measure *measure) {
  const Doubles *frequencies = &curve->frequencies;
  Peak best = {NAN, -INFINITY};
  for (int i = 0; i < frequencies->count; i++) {
    const double height = height_of(measure, curve->values[i]);
    if (height > best.height) best = (Peak){frequencies->at[i], height};
  }
  if (is_undamped_at(curve, best.frequency)) best.height = INFINITY;
  double sides[2] = {-INFINITY, INFINITY};
  for (int i = 0; i < frequencies->count; i++) {
    if (frequencies->at[i] < best.frequency * (1 - 1e-5)) sides[0] = fmax(sides[0], frequencies->at[i]);
    if (frequencies->at[i] > best.frequency * (1 + 1e-5)) sides[1] = fmin(sides[1], frequencies->at[i]);
  }
  for (int side = 0; side < 2; side++) sides[side] = isinf(sides[side]) ? best.frequency : sides[side];
  for (int step = 0; step < GOLDEN_STEPS && isfinite(best.height) && best.frequency > 0; step++) {
    const int wider = sides[1] - best.frequency > best.frequency - sides[0];
    const Peak trial =
        try_frequency(curve, measure, best.frequency + 0.381966 * (sides[wider] - best.frequency));
    if (trial.height <= best.height) sides[wider] = trial.frequency;
    if (trial.height > best.height) sides[!wider] = best.frequency, best = trial;
  }
  return best;
}

static Receptance point_receptance(const Linear *linear, int interface) {
  const Tap taps[] = {interface_tap(interface), interface_tap(interface + 1), interface_tap(interface + 2)};
  return receptance_create(linear, taps, 3, taps, 3);
}

static double table_frequency(const ResponseSpec *spec, int index) {
  const double share = index / (spec->count - 1.0);
  return spec->spacing == FREQUENCIES_LOG ? spec->from * pow(spec->to / spec->from, share)
                                          : spec->from + share * (spec->to - spec->from);
}

static Curve trace_curve(const ResponseSpec *spec, const Linear *linear, const Roots *roots, int interface) {
  Curve curve = {roots, point_receptance(linear, interface)};
  for (int i = 0; i < spec->count; i++) PUSH(curve.frequencies, table_frequency(spec, i));
  add_resonances(roots, fmax(spec->from, 1e-5 * linear->shift), spec->to, &curve.frequencies);
  curve.values = allocate((size_t)curve.frequencies.count, sizeof *curve.values);
  for (int i = 0; i < curve.frequencies.count; i++)
    receptance_at(&curve.receptance, curve.frequencies.at[i], curve.values[i]);
  return curve;
}

// A direction that nothing holds has no static compliance.
static void find_static_values(const Model *model, const Linear *held, int interface,
                               double complex *values) {
  const State *state = model->state;
  Receptance receptance = point_receptance(held, interface);
  receptance_at(&receptance, 0, values);
  receptance_free(&receptance);
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3 && !spindle_holds(state, interface + i); j++)
      values[3 * i + j] = values[3 * j + i] = CMPLX(NAN, NAN);
}

static bool is_at_top(const Dynamics *dynamics, Peak peak) {
  return peak.frequency > dynamics->asked->response.to * (1 - 1e-6);
}

static PointResponseResult *report_least_stiffness(const Dynamics *dynamics, const Curve *curve,
                                                   Warnings warnings) {
  PointResponseResult *result = record_create(&POINT_RESPONSE_RESULT);
  for (size_t axis = 0; axis < 3; axis++) {
    Measure measure = {.is_magnitude = true};
    measure.weights[4 * axis] = 1;
    const Peak peak = find_peak(curve, &measure);
    result->least_stiffness[axis] = 1 / peak.height;
    result->least_stiffness_frequency[axis] = peak.frequency / TURN;
    if (isinf(peak.height) && peak.frequency > 0)
      warn(warnings, WARNING_MODE_UNDAMPED, peak.frequency / TURN, NAN);
    if (is_at_top(dynamics, peak))
      warn(warnings, WARNING_RESPONSE_STILL_RISING, peak.frequency, dynamics->asked->response.to);
  }
  return result;
}

// The chip's thickness is measured along n, and its section pushes the work along f, for a unit of the main
// force. The weights make n' H f. Returns the main force.
static double orient_cut(const Case *spec, const Load *cut, Measure *measure) {
  Loading loading = {0};
  double force[3];
  loading_add_load(&loading, spec, cut, force);
  loading_free(&loading);
  const double cosine = cos(cut->angle), sine = sin(cut->angle),
               entering = spec->dynamics.response.entering_angle;
  const double main = fabs(force[1] * cosine - force[0] * sine),
               outwards = (force[0] * cosine + force[1] * sine > 1e-9 * main ? 1 : -1) * cos(entering);
  const double normal[3] = {outwards * cosine, outwards * sine, (force[2] < 0 ? -1 : 1) * sin(entering)};
  for (int i = 0; i < MATRIX_ENTRIES; i++) {
    const double weight = normal[i / 3] * force[i % 3] / main;
    measure->weights[i] = fabs(weight) > 1e-12 ? weight : 0;
  }
  return main;
}

// Regenerative chatter cannot start, at any speed, below the width 1 / (2 Kc max(-Re n' H f)).
static void report_chatter(const Dynamics *dynamics, const Curve *curve, ChatterResult *result, Part *sheet,
                           Warnings warnings) {
  const Case *spec = dynamics->model.state->spec;
  const ResponseSpec *response = &spec->dynamics.response;
  const Load *cut = spec->loads.at;
  while (cut->type != LOAD_CUT) cut++;
  Measure measure = {{0}};
  const double main = orient_cut(spec, cut, &measure),
               specific = or_else(response->specific_cutting_force,
                                  or_else(cut->feed_exponent, 0.75) * main / (cut->depth * cut->feed));
  const Peak peak = find_peak(curve, &measure);
  const double width = dynamics->is_unstable ? 0
                       : peak.height > 0     ? 1 / (2 * specific * peak.height)
                                             : NAN,
               depth = response->entering_angle > 1e-9 ? width * sin(response->entering_angle) : NAN;
  result->specific_cutting_force = specific;
  result->width = width;
  result->depth = depth;
  result->frequency = peak.height > 0 ? peak.frequency / TURN : NAN;
  double *widths = part_add_field(sheet, FIELD_CHATTER_WIDTH);
  for (int i = 0; i < sheet->point_count; i++) {
    const double height = height_of(&measure, curve->values[i]);
    widths[i] = height > 0 ? 1 / (2 * specific * height) : NAN;
  }
  if (!(peak.height > 0) || is_at_top(dynamics, peak))
    warn(warnings, WARNING_CHATTER_BEYOND_RANGE, NAN, response->to);
  if (cut->depth > depth) warn(warnings, WARNING_CUT_MAY_CHATTER, cut->depth, depth);
}

static void add_columns(Part *sheet, const char *point, const Curve *curve) {
  static const struct {
    FieldKind field;
    double (*of)(double complex);
  } PARTS[] = {{FIELD_RESPONSE_REAL, creal},
               {FIELD_RESPONSE_IMAGINARY, cimag},
               {FIELD_RESPONSE_MAGNITUDE, cabs},
               {FIELD_RESPONSE_PHASE, carg}};
  for (int entry = 0; entry < MATRIX_ENTRIES; entry++)
    for (int part = 0; part < LENGTH(PARTS); part++) {
      double *column =
          part_add_field_of(sheet, PARTS[part].field, "%s.%c%c", point, "xyz"[entry / 3], "xyz"[entry % 3]);
      for (int i = 0; i < sheet->point_count; i++) column[i] = PARTS[part].of(curve->values[i][entry]);
    }
}

static void report_curves(const Dynamics *dynamics, const Curve curves[POINTS]) {
  const ResponseSpec *spec = &dynamics->asked->response;
  ResponseResult *result = dynamics->results->response = record_create(&RESPONSE_RESULT);
  PointResponseResult **by_point[POINTS] = {[AT_NOSE] = &result->nose, [AT_TOOL] = &result->tool};
  const Warnings warnings = results_warnings(dynamics->results, "response");
  Part sheet = dynamics_sheet(dynamics, "response", "compliance", dynamics->wants_fields ? spec->count : 0);
  double *frequencies = part_add_field(&sheet, FIELD_RESPONSE_FREQUENCY);
  for (int i = 0; i < sheet.point_count; i++) frequencies[i] = table_frequency(spec, i) / TURN;
  for (int point = 0; point < POINTS && curves[point].values; point++) {
    *by_point[point] = report_least_stiffness(dynamics, &curves[point], warnings);
    add_columns(&sheet, POINT_NAMES[point], &curves[point]);
  }
  if (!isnan(spec->entering_angle)) {
    result->chatter = record_create(&CHATTER_RESULT);
    report_chatter(dynamics, &curves[AT_TOOL], result->chatter, &sheet, warnings);
  }
  dynamics_keep(dynamics, sheet);
}

static void trace_and_report(Dynamics *dynamics, const Linear *linear, const Linear *held,
                             const Roots *roots) {
  const Model *model = &dynamics->model;
  const ResponseSpec *spec = &model->state->spec->dynamics.response;
  Curve curves[POINTS] = {{0}};
  for (int point = 0; point < POINTS && model_point(model, point) >= 0; point++) {
    curves[point] = trace_curve(spec, linear, roots, model_point(model, point));
    if (spec->from == 0) find_static_values(model, held, model_point(model, point), curves[point].values[0]);
  }
  report_curves(dynamics, curves);
  for (int point = 0; point < POINTS; point++) {
    receptance_free(&curves[point].receptance);
    free(curves[point].frequencies.at), free(curves[point].values);
  }
}

Error report_response(Dynamics *dynamics, const Linear *linear, const Roots *roots) {
  const bool starts_at_rest = dynamics->asked->response.from == 0;
  Linear held = *linear;
  const Error error = starts_at_rest ? linear_hold_free_movements(linear, &held.pencil) : SUCCESS;
  if (!failed(error)) trace_and_report(dynamics, linear, &held, roots);
  if (held.pencil != linear->pencil) pencil_destroy(held.pencil);
  return error;
}
