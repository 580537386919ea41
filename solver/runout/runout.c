#include "solver/runout/runout.h"

#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/dynamics/model.h"
#include "solver/runout/motion.h"

// Of the gap, beyond which the film is not linear; and of the film's force, beyond which inertia counts.
static const double MAX_SWING = 0.3, MAX_INERTIA = 0.1, STEEL_DENSITY = 7850;
enum { MIN_MODES = 3, TURNS_PER_WAVE = 24 };

typedef struct {
  const SolveContext *solve;
  const Structure *structure;
  const Spindle *spindle;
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
  json_t *entry = json_object_get(json_object_get(runout->results->summary, "bearings"), bearing->name);
  const double least = least_gap_in_revolution(motion, index),
               steady = get_number(entry, "min_gap") +
                        (form ? largest_magnitude(form->high_spots, form->rows.count) : 0);
  put_number(entry, "min_gap", least);
  if (least < bearing->film->contact_gap)
    study_set_status(
        runout->results, STATUS_CONTACT,
        format_text("the faces of bearings.%s touch as the shaft turns (least gap %s): lower the load or "
                    "the errors of form",
                    bearing->name, show(least, DIM_GAP).text));
  else if (least < (1 - MAX_SWING) * steady)
    warn(&runout->warnings,
         "the least gap of bearings.%s falls by %.0f %% in a revolution, so the run-out, which is of first "
         "order, is rough",
         bearing->name, 100 * (1 - least / steady));
}

// A solid steel cylinder as large as the bearing stands for the least that it would carry.
static void check_inertia(Runout *runout, const Support *support) {
  const Case *spec = runout->solve->spec;
  const Surface *surface = &support->spec->film->layout.surface;
  const int axis = bearing_holds(support->spec, AXIS_X) ? AXIS_X : AXIS_Z;
  const double frequency = support->spec->film->layout.resolved_order * fabs(spec->speed),
               mass =
                   STEEL_DENSITY * M_PI * pow(surface_largest_scale(surface), 2) * surface_extent(surface, V),
               impedance = hypot(support->stiffness[axis][axis], frequency * support->damping[axis][axis]);
  if (isnan(spec->runout.mass) && runout->structure->modes &&
      mass * frequency * frequency > MAX_INERTIA * impedance)
    warn(&runout->warnings,
         "the moving part is taken to have no mass, which at %.4g Hz would count; give runout.mass",
         frequency / TURN);
}

static void check_film(Runout *runout, const Support *support) {
  const Bearing *bearing = support->spec;
  if (!runout->spindle) check_inertia(runout, support);
  if (bearing->film->cavitation == CAVITATION_ELROD &&
      ((FilmSupport *)support->state)->totals.cavitated_area > 0)
    warn(&runout->warnings,
         "the cavity of bearings.%s stores oil, which is counted as for slow movements; take the run-out as "
         "an estimate",
         bearing->name);
  if (bearing->film->governor.source)
    warn(&runout->warnings, "governors are taken as too slow to follow the run-out");
  if (runout->solve->spec->dynamics.transient.source && bearing->film->layout.form)
    warn(&runout->warnings, "the transient has the steady errors of form, but not the shaft's passing lobes");
}

static void check_stability(Runout *runout, const Linear *linear) {
  Roots roots = {0};
  const int least =
      failed(pencil_roots(linear->pencil, false, &roots)) ? -1 : linear_least_damped(linear, &roots);
  if (least >= 0 && root_grows(roots.at[least].value))
    warn(&runout->warnings, "a disturbance of this equilibrium grows, at %.4g Hz, so no steady run-out holds",
         cimag(roots.at[least].value) / TURN);
  roots_free(&roots);
}

static void report(Runout *runout, const Linear *linear, const Motion *motion) {
  json_t *summary = runout->results->summary, *all = json_object_get(summary, "runout");
  int rank;
  MPI_Comm_rank(runout->solve->comm, &rank);
  report_motion(motion, put_object(all ? all : put_object(summary, "runout"), motion->name));
  if (runout->wants_fields) tabulate_motion(motion, rank == 0, &runout->results->parts);
  for (int s = 0; s < linear->system.mounts.count; s++) {
    if (!linear->system.mounts.at[s].film) continue;
    update_least_gap(runout, motion, s);
    check_film(runout, linear->system.mounts.at[s].support);
  }
  check_stability(runout, linear);
  if (!runout->structure->modes && runout->solve->spec->runout.source)
    warn(&runout->warnings, "bearings.%s is held at its position, so it has none; give it a load",
         motion->name);
}

static Error solve(Runout *runout, const Spindle *spindle, const Reduction *body) {
  const Case *spec = runout->solve->spec;
  const Place *tool = &spindle->tool_point;
  const char *name = spec->shaft.source      ? "nose"
                     : spec->carriage.source ? "table"
                                             : runout->structure->supports.at[0]->spec->name;
  Linear linear;
  Motion motion = {&linear.system, name,
                   or_else(spec->runout.tool_angle, isnan(tool->at) ? 0 : atan2(tool->y, tool->x)),
                   runout->orders};
  Error error = linear_create(spindle, body, SLOPES_FINE, &linear);
  if (!failed(error)) error = motion_find(&linear, &motion);
  if (!failed(error)) report(runout, &linear, &motion);
  motion_free(&motion);
  linear_free(&linear);
  return error;
}

static Error solve_without_mass(Runout *runout) {
  Spindle stand_in;
  Reduction body = massless_body(runout->solve->spec, runout->structure, runout->spindle, &stand_in);
  const Error error = solve(runout, &stand_in, &body);
  reduction_free(&body);
  return error;
}

// A shaft without mass has no modes to be reduced to.
static Error solve_with_mass(Runout *runout) {
  Model model = model_create(runout->solve, runout->spindle);
  Error error = model_resolve(&model, runout->orders * fabs(runout->solve->spec->speed), MIN_MODES);
  const bool has_modes = !failed(error);
  if (!error_is_fatal(error))
    error = has_modes ? solve(runout, runout->spindle, &model.shaft) : solve_without_mass(runout);
  if (!has_modes)
    warn(&runout->warnings,
         "the shaft's modes could not be found, so its mass is left out; check its density");
  if (has_modes && model.shaft.is_short)
    warn(&runout->warnings, "the shaft has too many modes in this range, so orders above %.4g Hz are rough",
         model.shaft.bandwidth / TURN);
  model_free(&model);
  return error;
}

void study_runout(const SolveContext *solve, const Structure *structure, const Spindle *spindle,
                  bool wants_fields, Results *results) {
  Runout runout = {solve,        structure, spindle,
                   wants_fields, results,   {json_object_get(results->summary, "warnings"), "runout"}};
  for (int s = 0; s < structure->supports.count; s++)
    runout.orders = (int)fmax(runout.orders, bearing_passing_orders(structure->supports.at[s]->spec));
  if (!runout.orders || failed(results->error)) return;
  const bool has_inertia = spindle && solve->spec->speed != 0;
  const Error error = has_inertia ? solve_with_mass(&runout) : solve_without_mass(&runout);
  study_record_error(results, "the run-out could not be solved for", error);
}
