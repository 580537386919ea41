#include "solver/runout/runout_range.h"

#include "solver/base/dimension.h"
#include "solver/dynamics/shaft_range.h"
#include "solver/numerics/dense.h"
#include "solver/results/warning_log.h"
#include "solver/runout/extreme_instants.h"
#include "solver/runout/land_cavitation.h"
#include "solver/runout/revolution.h"
#include "solver/runout/runout_report.h"

static const double MAX_GAP_SWING = 0.3;     // of the least gap; within it a film is about linear
static const double MAX_INERTIA_SHARE = 0.1; // of the film's force; within it the mass may be left out

// The equilibrium's own least gap has the form's high spots, but not the moving part's response to them.
static void update_min_gap(const ErrorMotion *motion, int mount_index, Results *results) {
  const Bearing *bearing = motion->system->mounts.at[mount_index].support->spec;
  const FormErrors *form = bearing->film->layout.form;
  FilmResult *film = results_bearing(results, bearing->name)->film;
  const double high_spot = form ? largest_magnitude(form->high_spots, form->rows.count) : 0;
  const double gap_if_round = film->min_gap + high_spot;
  const double min_gap = min_gap_in_revolution(motion, mount_index);
  film->min_gap = min_gap;
  if (min_gap < bearing->film->contact_gap)
    results_set_status(results, STATUS_CONTACT,
                       "the faces of bearings.%s touch as the shaft turns (least gap %s): lower the load or "
                       "the errors of form",
                       bearing->name, show(min_gap, DIM_GAP).text);
  else if (min_gap < (1 - MAX_GAP_SWING) * gap_if_round)
    warn_with(results_warnings(results, "runout"), WARNING_RUNOUT_GAP_SWING, 1 - min_gap / gap_if_round,
              MAX_GAP_SWING, (Particulars){.bearing = bearing->name});
}

// A solid steel cylinder as large as the bearing stands for the least mass that it would carry.
static void check_inertia(const Support *support, Warnings warnings) {
  const Layout *layout = &support->spec->film->layout;
  const double radius = surface_largest_scale(&layout->surface);
  const double mass = STEEL_DENSITY * M_PI * pow(radius, 2) * surface_extent(&layout->surface, V);
  const double frequency = layout->resolved_order * fabs(support->speed);
  const int axis = bearing_holds(support->spec, AXIS_X) ? AXIS_X : AXIS_Z;
  const double dynamic_stiffness =
      hypot(support->stiffness[axis][axis], frequency * support->damping[axis][axis]);
  if (mass * frequency * frequency > MAX_INERTIA_SHARE * dynamic_stiffness)
    warn(warnings, WARNING_RUNOUT_WITHOUT_MASS, frequency, NAN);
}

// Whether a bearing's sensors face this film's moving face.
static bool senses_face(const Bearing *sensing, const Bearing *sensed) {
  if (!bearing_has_sensor(sensing)) return false;
  const double at = sensing->film->feed.sensor_at;
  if (isnan(at)) return sensing == sensed;
  return sensed->type != BEARING_THRUST && fabs(at - sensed->at) <= sensed->film->length / 2;
}

// The model's sensors read the movement alone. A real one reads the passing form too, and its loop copies
// that.
static void check_sensors(const Machine *machine, const Bearing *lobed, Warnings warnings) {
  const FormErrors *form = lobed->film->layout.form;
  double largest = 0;
  for (int order = 1; form && order <= bearing_passing_orders(lobed); order++)
    largest = fmax(largest, form_amplitude(&form->moving, order));
  for (int i = 0; i < machine->bearing_count && largest > 0; i++)
    if (senses_face(&machine->bearings[i], lobed))
      warn_with(warnings, WARNING_SENSOR_READS_FORM, largest, NAN,
                (Particulars){.bearing = machine->bearings[i].name});
}

static void check_film(const State *state, const Mount *mount, Warnings warnings) {
  const FilmSpec *film = mount_film_spec(mount);
  const bool can_move = state->structure.modes > 0;
  const bool has_mass = machine_is_spindle(state->machine) || !isnan(state->spec->runout.mass);
  if (can_move && !has_mass) check_inertia(mount->support, warnings);
  if (film->cavitation == CAVITATION_ELROD && mount->film->totals.cavitated_area > 0)
    warn_with(warnings, WARNING_RUNOUT_CAVITY, NAN, NAN, (Particulars){.bearing = mount_name(mount)});
  check_sensors(state->machine, mount->support->spec, warnings);
  if (film->governor.source) warn_of(warnings, WARNING_RUNOUT_GOVERNOR);
  if (state->spec->dynamics.transient.source && film->layout.form)
    warn_of(warnings, WARNING_TRANSIENT_WITHOUT_LOBES);
}

static Error check_stability(const LinearModel *linear, Warnings warnings) {
  Roots roots = {0};
  const Error error = pencil_roots(linear->pencil, NO_VECTORS, &roots);
  if (!failed(error)) {
    const double complex root = linear_model_least_damped(linear, &roots);
    if (root_grows(root)) warn(warnings, WARNING_RUNOUT_UNSTABLE, cimag(root), NAN);
  }
  roots_free(&roots);
  return error;
}

static void check_shaft(const ErrorMotion *motion, const Interface *interfaces, Results *results) {
  Harmonic *harmonics = NEW(Harmonic, motion->orders);
  for (int order = 1; order <= motion->orders; order++)
    harmonics[order - 1].unknowns = unknown_amplitudes_of(motion, order);
  ShaftRange *range = shaft_range_create(motion->system, interfaces);
  WarningList found = {0};
  shaft_range_check_period(range, harmonics, motion->orders, &found);
  warnings_pass_on(&results->warnings, &found, "runout", "in each revolution");
  shaft_range_destroy(range);
  free(harmonics);
}

Error runout_check_range(const LinearModel *linear, const ErrorMotion *motion, const Interface *interfaces,
                         Results *results) {
  const System *system = &linear->system;
  const State *state = system->state;
  const Warnings warnings = results_warnings(results, "runout");
  for (int s = 0; s < system->mounts.count; s++) {
    if (!system->mounts.at[s].film) continue;
    update_min_gap(motion, s, results);
    check_film(state, &system->mounts.at[s], warnings);
    TRY(check_land_cavitation(motion, s, results));
  }
  TRY(check_stability(linear, warnings));
  if (!state->structure.modes && state->spec->runout.source)
    warn_with(warnings, WARNING_RUNOUT_HELD, NAN, NAN, (Particulars){.bearing = runout_name(state)});
  if (machine_is_spindle(state->machine)) check_shaft(motion, interfaces, results);
  return check_extreme_instants(motion, &results->warnings);
}
