// A cylindrical roller bearing, roller by roller, each cut into slices so that it resists tilt.
// A whole roller between its raceways carries Q = 35948 L^(8/9) delta^(10/9), in N and mm (ISO/TS 16281).
#include "solver/support/rolling/roller.h"
#include "solver/support/rolling/hertz.h"
#include "solver/support/rolling/rating.h"

enum { SLICES = 32 };
static const double EXPONENT = 10.0 / 9, MAX_TILT = 1e-3;

static void create(Support *support, const SolveContext *solve) {
  (void)solve;
  const RollingSpec *spec = support->spec->rolling;
  support->state = NEW(RowState, MAX_ROWS);
  support_set_units(support, 1e-5, spec->pitch_diameter / 2);
  support->max_step = 2 + fmax(spec->radial_clearance / 2, 0) / support->units[AXIS_X];
  support->travel = spec->element_diameter / 4;
}

static void add_roller(Support *support, int row, double angle) {
  const RollingSpec *spec = support->spec->rolling;
  RowState *state = (RowState *)support->state + row;
  const double constant = 35948 * pow(spec->roller_length * 1e3, 8.0 / 9) * pow(1e3, EXPONENT) / SLICES;
  const double cosine = cos(angle), sine = sin(angle);
  double total = 0, heaviest = 0;
  for (int slice = 0; slice < SLICES; slice++) {
    const double z = row_offset(spec, row) + spec->roller_length * ((slice + 0.5) / SLICES - 0.5);
    const double gradient[RIGID_AXES] = {cosine, sine, 0, -z * sine, z * cosine};
    double compression = (support->strain * spec->pitch_diameter - spec->radial_clearance) / 2;
    for (int axis = 0; axis < RIGID_AXES; axis++) compression += gradient[axis] * support->q[axis];
    if (compression <= 0) continue;
    const double load = constant * pow(compression, EXPONENT);
    add_element(RIGID_AXES, gradient, load, EXPONENT * load / compression, support->force, support->tangent);
    total += load;
    heaviest = fmax(heaviest, load);
  }
  const double inner_radius =
      spec->element_diameter / 2 * (1 - spec->element_diameter / spec->pitch_diameter);
  state->force[0] -= total * cosine;
  state->force[1] -= total * sine;
  state->loaded += total > 0;
  state->load_powers += pow(total, 4);
  state->element_load = fmax(state->element_load, total);
  state->pressure =
      fmax(state->pressure, line_contact_pressure(heaviest * SLICES / spec->roller_length, inner_radius,
                                                  contact_modulus(&BEARING_STEEL)));
  support->gross_force += total;
}

static Error evaluate(Support *support) {
  const RollingSpec *spec = support->spec->rolling;
  support->gross_force = 0;
  for (int row = 0; row < spec->rows; row++) {
    ((RowState *)support->state)[row] = (RowState){0};
    for (int roller = 0; roller < spec->elements; roller++)
      add_roller(support, row, TURN * roller / spec->elements);
  }
  return SUCCESS;
}

static Error report(Support *support, BearingResult *result, Warnings warnings) {
  result->rolling = rolling_report(support, support->state, warnings);
  if (support->gross_force == 0) warn_of(warnings, WARNING_ROLLERS_UNLOADED);
  const double tilt = hypot(support->q[AXIS_RX], support->q[AXIS_RY]);
  if (tilt > MAX_TILT) warn(warnings, WARNING_ROLLERS_TILTED, tilt, MAX_TILT);
  return SUCCESS;
}

const SupportType ROLLER_SUPPORT = {.create = create, .evaluate = evaluate, .report = report};
