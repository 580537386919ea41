#include "solver/runout/runout.h"

#include "solver/base/dimension.h"
#include "solver/dynamics/model.h"
#include "solver/runout/motion.h"

// Of the gap, beyond which the film is not linear; and of the film's force, beyond which inertia counts.
static const double MAX_SWING = 0.3, MAX_INERTIA = 0.1, STEEL_DENSITY = 7850;
enum { MIN_MODES = 3, TURNS_PER_WAVE = 24 };

typedef struct {

  const State *state;
  bool wants_fields;
  Results *results;
  Warnings warnings;
  int orders;
} Runout;

static double least_gap_in_revolution(const Motion *motion, int index) {
  const FilmSupport *film = motion->system->mounts.at[index].film;
  const FormErrors *form = film->modes.layout->form;
  const int turns = form ? form->columns : TURNS_PER_WAVE * motion->orders;
  double least = INFINITY, q[MAX_COORDINATES];
  for (int turn = 0; turn < turns; turn++) {
    for (int j = 0; j < film->modes.count; j++) q[j] = film->measures.q[j];
    for (int k = 1; k <= motion->orders; k++) {
      const double complex wave = cexp(I * TURN * k * turn / turns),
                           *modes = amplitudes_of(motion, k) + motion->first_modes[index];
      for (int j = 0; j < film->modes.count; j++) q[j] += creal(modes[j] * wave);
    }
    least = fmin(least,
                 form ? gap_least_with_form(&film->modes, q, turn, NULL) : gap_least(&film->modes, q, NULL));
  }
  return least;
}

// The equilibrium's own least gap has the high spots, but not the part's answer to them.
static void update_least_gap(Runout *runout, const Motion *motion, int index) {
  const Bearing *bearing = motion->system->mounts.at[index].support->spec;
  const FormErrors *form = bearing->film->layout.form;
  FilmResult *film = results_bearing(runout->results, bearing->name)->film;
  const double least = least_gap_in_revolution(motion, index),
               steady = film->min_gap + (form ? largest_magnitude(form->high_spots, form->rows.count) : 0);
  film->min_gap = least;
  if (least < bearing->film->contact_gap)
    results_set_status(runout->results, STATUS_CONTACT,
                       "the faces of bearings.%s touch as the shaft turns (least gap %s): lower the load or "
                       "the errors of form",
                       bearing->name, show(least, DIM_GAP).text);
  else if (least < (1 - MAX_SWING) * steady)
    warn_with(runout->warnings, WARNING_RUNOUT_GAP_SWING, 1 - least / steady, MAX_SWING,
              (Particulars){.bearing = bearing->name});
}

// A solid steel cylinder as large as the bearing stands for the least that it would carry.
static void check_inertia(Runout *runout, const Support *support) {
  const Case *spec = runout->state->spec;
  const Surface *surface = &support->spec->film->layout.surface;
  const int axis = bearing_holds(support->spec, AXIS_X) ? AXIS_X : AXIS_Z;
  const double frequency = support->spec->film->layout.resolved_order * fabs(support->speed),
               mass =
                   STEEL_DENSITY * M_PI * pow(surface_largest_scale(surface), 2) * surface_extent(surface, V),
               impedance = hypot(support->stiffness[axis][axis], frequency * support->damping[axis][axis]);
  if (isnan(spec->runout.mass) && runout->state->structure.modes &&
      mass * frequency * frequency > MAX_INERTIA * impedance)
    warn(runout->warnings, WARNING_RUNOUT_WITHOUT_MASS, frequency, NAN);
}

static void check_film(Runout *runout, const Support *support) {
  const Bearing *bearing = support->spec;
  if (!machine_is_spindle(runout->state->machine)) check_inertia(runout, support);
  if (bearing->film->cavitation == CAVITATION_ELROD &&
      ((FilmSupport *)support->state)->totals.cavitated_area > 0)
    warn_with(runout->warnings, WARNING_RUNOUT_CAVITY, NAN, NAN, (Particulars){.bearing = bearing->name});
  if (bearing->film->governor.source) warn_of(runout->warnings, WARNING_RUNOUT_GOVERNOR);
  if (runout->state->spec->dynamics.transient.source && bearing->film->layout.form)
    warn_of(runout->warnings, WARNING_TRANSIENT_WITHOUT_LOBES);
}

static void check_stability(Runout *runout, const Linear *linear) {
  Roots roots = {0};
  const int least =
      failed(pencil_roots(linear->pencil, false, &roots)) ? -1 : linear_least_damped(linear, &roots);
  if (least >= 0 && root_grows(roots.at[least].value))
    warn(runout->warnings, WARNING_RUNOUT_UNSTABLE, cimag(roots.at[least].value), NAN);
  roots_free(&roots);
}

static void report(Runout *runout, const Linear *linear, const Motion *motion) {
  report_motion(motion, map_add(&runout->results->runout, &RUNOUT_RESULT, motion->name));
  if (runout->wants_fields)
    tabulate_motion(motion, state_is_first_rank(runout->state), &runout->results->parts);
  for (int s = 0; s < linear->system.mounts.count; s++) {
    if (!linear->system.mounts.at[s].film) continue;
    update_least_gap(runout, motion, s);
    check_film(runout, linear->system.mounts.at[s].support);
  }
  check_stability(runout, linear);
  if (!runout->state->structure.modes && runout->state->spec->runout.source)
    warn_with(runout->warnings, WARNING_RUNOUT_HELD, NAN, NAN, (Particulars){.bearing = motion->name});
}

static Error solve(Runout *runout, const Reduction *body) {
  const State *state = runout->state;
  const Case *spec = runout->state->spec;
  const Place *tool = &state->machine->tool_point;
  const char *name = spec->shaft.source      ? "nose"
                     : spec->carriage.source ? "table"
                                             : runout->state->structure.supports.at[0]->spec->name;
  Linear linear;
  Motion motion = {&linear.system, name,
                   or_else(spec->runout.tool_angle, isnan(tool->at) ? 0 : atan2(tool->y, tool->x)),
                   runout->orders};
  Error error = linear_create(state, body, SLOPES_FINE, &linear);
  if (!failed(error)) error = motion_find(&linear, &motion);
  if (!failed(error)) report(runout, &linear, &motion);
  motion_free(&motion);
  linear_free(&linear);
  return error;
}

static Error solve_without_mass(Runout *runout) {

  Reduction body = massless_body(runout->state);
  const Error error = solve(runout, &body);
  reduction_free(&body);
  return error;
}

// A shaft without mass has no modes to be reduced to.
static Error solve_with_mass(Runout *runout) {
  Model model = model_create(runout->state);
  Error error = model_resolve(&model, runout->orders * fabs(runout->state->point.speed), MIN_MODES);
  const bool has_modes = !failed(error);
  if (!error_is_fatal(error)) error = has_modes ? solve(runout, &model.shaft) : solve_without_mass(runout);
  if (!has_modes) warn_of(runout->warnings, WARNING_RUNOUT_WITHOUT_MODES);
  if (has_modes && model.shaft.is_short)
    warn(runout->warnings, WARNING_RUNOUT_TOO_MANY_MODES, model.shaft.bandwidth, NAN);
  model_free(&model);
  return error;
}

void runout_analyse(const State *state, bool wants_fields, Results *results) {
  const Machine *machine = state->machine;
  Runout runout = {.state = state,
                   .wants_fields = wants_fields,
                   .results = results,
                   .warnings = results_warnings(results, "runout")};
  for (int i = 0; i < machine->bearing_count; i++)
    runout.orders = (int)fmax(runout.orders, bearing_passing_orders(&machine->bearings[i]));
  if (!runout.orders) return;
  const bool has_inertia = machine_is_spindle(machine) && state->point.speed != 0;
  const Error error = has_inertia ? solve_with_mass(&runout) : solve_without_mass(&runout);
  results_note_error(results, "the run-out could not be solved for", error);
}
