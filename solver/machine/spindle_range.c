// Warnings where a shaft's model is out of its range, or the shaft does not suit its bearings. It shares
// spindle.h.
#include "solver/beam/section.h"
#include "solver/machine/spindle.h"
#include "solver/numerics/dense.h"
#include "solver/support/film/film_growth.h"

static const double MAX_SLOPE = 0.02;    // rad
static const double MIN_SLENDERNESS = 2; // of a beam: its length in diameters
// As shares of the shaft's diameter: by which a bearing may be narrower, and a journal wider.
static const double MAX_INTERFERENCE = 1e-3, MAX_PLAY = 1e-2;
static const double MAX_UNHEEDED_GROWTH = 0.03; // of a clearance, which is a tenth of the flow
static const double NUDGE = 1e-9;               // as a share of its length, to either side of a shoulder

void spindle_check_slope(double slope, Warnings warnings) {
  if (slope > MAX_SLOPE) warn(warnings, WARNING_SLOPE_LARGE, slope, MAX_SLOPE);
}

static void check_slope(const State *state, const Nose *nose, Warnings warnings) {
  double slope = hypot(nose->movement[AXIS_RX], nose->movement[AXIS_RY]);
  for (int s = 0; s < state->structure.supports.count; s++)
    slope = fmax(slope, largest_magnitude(state->structure.supports.at[s]->q + AXIS_RX, 2));
  spindle_check_slope(slope, warnings);
}

static void check_holding(const Holding *holding, Warnings warnings) {
  if (holding->is_held[AXIS_X] && holding->is_held[AXIS_RX]) return;
  const char *movement = holding->is_held[AXIS_X] ? "tilt" : "move sideways";
  warn_with(warnings, WARNING_SHAFT_NOT_HELD, NAN, NAN, (Particulars){.word = movement});
}

static void check_model(const Shaft *shaft, Warnings warnings) {
  if (shaft->body && !shaft->shear) warn_of(warnings, WARNING_SOLID_ALWAYS_SHEARS);
  if (shaft->model != SHAFT_BEAM) return;
  const double middle = shaft->length / 2;
  const double min_length = MIN_SLENDERNESS * shaft_cross_section(shaft, middle, middle).diameter;
  if (shaft->length < min_length) warn(warnings, WARNING_SHAFT_STUBBY, shaft->length, min_length);
}

static void check_face(const Shaft *shaft, const Bearing *bearing, Warnings warnings) {
  if (!shaft->body || bearing->mates[MOVING].footprint) return;
  if (bearing->type == BEARING_THRUST) warn_of(warnings, WARNING_COLLAR_TAKEN_AS_RIGID);
  if (bearing->type == BEARING_CONE || bearing->type == BEARING_SPHERE)
    warn_of(warnings, WARNING_FACE_TAKEN_AS_RIGID);
}

// The diameter that the shaft has to pass through; NAN if the support has none.
static double opening(const Bearing *bearing) {
  if (bearing->type == BEARING_JOURNAL) return bearing->film->diameter;
  return bearing->rolling ? bearing->rolling->pitch_diameter - bearing->rolling->element_diameter : NAN;
}

static void check_fit(const Shaft *shaft, const Bearing *bearing, Warnings warnings) {
  const double nudge = NUDGE * shaft->length;
  const double before = shaft_cross_section(shaft, bearing->at - nudge, bearing->at).diameter;
  const double after = shaft_cross_section(shaft, bearing->at + nudge, bearing->at).diameter;
  const double diameter = fmin(before, after);
  const double bore = opening(bearing);
  if (bore < diameter * (1 - MAX_INTERFERENCE)) warn(warnings, WARNING_SHAFT_TOO_THICK, diameter, bore);
  if (shaft->body && bearing->type == BEARING_JOURNAL && bore > diameter * (1 + MAX_PLAY))
    warn(warnings, WARNING_SHAFT_TOO_THIN, diameter, bore);
}

static void check_rows(const RollingSpec *rolling, Warnings warnings) {
  const double span = rolling->rows > 1 ? (rolling->rows - 1) * rolling->spacing : 0;
  if (span > rolling->pitch_diameter) warn(warnings, WARNING_ROWS_FAR_APART, span, rolling->pitch_diameter);
}

// A shaft without a material has no growth to tell of.
static void check_growth(const State *state, const Bearing *bearing, Warnings warnings) {
  const Shaft *shaft = &state->spec->shaft;
  if (shaft->model != SHAFT_RIGID || !journal_growth_is_known(shaft, bearing)) return;
  const double growth = journal_mean_growth(shaft, bearing, state->point.speed);
  const double limit = MAX_UNHEEDED_GROWTH * bearing->film->clearance;
  if (growth > limit) warn(warnings, WARNING_JOURNAL_GROWTH_LEFT_OUT, growth, limit);
}

void spindle_check_range(const State *state, const Nose *nose) {
  const Shaft *shaft = &state->spec->shaft;
  const Warnings own = results_warnings(state->results, "shaft");
  check_slope(state, nose, own);
  check_holding(&state->machine->holding, own);
  check_model(shaft, own);
  for (int i = 0; i < state->machine->bearing_count; i++) {
    const Bearing *bearing = &state->machine->bearings[i];
    const Warnings warnings = results_bearing_warnings(state->results, bearing->name);
    check_face(shaft, bearing, warnings);
    check_growth(state, bearing, warnings);
    if (shaft->model == SHAFT_RIGID || !shaft->sections.count) continue;
    check_fit(shaft, bearing, warnings);
    if (bearing->rolling) check_rows(bearing->rolling, warnings);
  }
}
