#include "solver/dynamics/unbalance.h"

#include "solver/dynamics/differences.h"
#include "solver/dynamics/frf.h"
#include "solver/dynamics/mode.h"
#include "solver/dynamics/orbit.h"
#include "solver/dynamics/shaft_range.h"
#include "solver/numerics/dense.h"
#include "solver/results/warning_log.h"

static const double MAX_ORBIT = 0.3; // of the least gap; within it a film is about linear
// An orbit or a force under this share of the largest lies at a node, and is compared as a share of that.
static const double NODE_SHARE = 1e-2;

// At the speed S the force is S^2 (cos(S t) f_cosine + sin(S t) f_sine), whose complex amplitude is
// S^2 (f_cosine - i f_sine).
static void find_amplitudes(const Rotor *rotor, const LinearModel *linear, const Dof *outputs, int count,
                            double complex *amplitudes) {
  const double speed = linear->system.state->point.speed;
  const int first = rotor_added_interface(rotor, INTERFACE_UNBALANCE);
  const Dof inputs[UNBALANCE_PARTS] = {[UNBALANCE_COSINE] = interface_dof(first + UNBALANCE_COSINE),
                                       [UNBALANCE_SINE] = interface_dof(first + UNBALANCE_SINE)};
  Frf frf = frf_create(linear, inputs, UNBALANCE_PARTS, outputs, count);
  double complex *responses = NEW(double complex, frf.count);
  frf_at(&frf, speed, responses);
  frf_free(&frf);
  for (size_t i = 0; i < (size_t)count; i++) {
    const double complex *response = responses + i * UNBALANCE_PARTS;
    amplitudes[i] = speed * speed * (response[UNBALANCE_COSINE] - I * response[UNBALANCE_SINE]);
  }
  free(responses);
}

static double largest_radius(const Rotor *rotor, const LinearModel *linear, Dof x, Dof y) {
  if (fabs(linear->system.state->point.speed) < REST_SPEED) return 0;
  double complex amplitudes[2];
  find_amplitudes(rotor, linear, (Dof[]){x, y}, 2, amplitudes);
  return orbit_size(amplitudes, 2);
}

double unbalance_orbit(const Rotor *rotor, const LinearModel *linear, OutputPoint point) {
  if (!state_has_point(rotor->state, point)) return NAN;
  const int first = state_point_interface(rotor->state, point);
  return largest_radius(rotor, linear, interface_dof(first + AXIS_X), interface_dof(first + AXIS_Y));
}

static bool is_radial(const Mount *mount) {
  return mount->count >= 2 && mount->axes[0] == AXIS_X && mount->axes[1] == AXIS_Y;
}

// Of a radial support's movement or force, whose first unknown is given.
static double support_radius(const Rotor *rotor, const LinearModel *linear, int first) {
  return largest_radius(rotor, linear, unknown_dof(first), unknown_dof(first + 1));
}

typedef struct {
  Doubles orbits, forces;
} Radii;

static Radii find_radii(const Rotor *rotor, const LinearModel *linear) {
  Radii radii = {0};
  for (OutputPoint point = 0; point < OUTPUT_POINTS; point++)
    if (state_has_point(rotor->state, point)) PUSH(radii.orbits, unbalance_orbit(rotor, linear, point));
  for (int s = 0; s < linear->system.mounts.count; s++) {
    const Mount *mount = &linear->system.mounts.at[s];
    if (!is_radial(mount)) continue;
    PUSH(radii.orbits, support_radius(rotor, linear, mount->first_displacement));
    PUSH(radii.forces, support_radius(rotor, linear, mount->first_force));
  }
  return radii;
}

// It frees both.
static double largest_difference(Doubles values, Doubles others) {
  const double floor = NODE_SHARE * largest_magnitude(values.at, values.count);
  double largest = 0;
  for (int i = 0; i < values.count && i < others.count; i++)
    largest = fmax(largest, relative_difference(values.at[i], others.at[i], floor));
  free(values.at);
  free(others.at);
  return largest;
}

Error unbalance_difference(const Rotor *rotor, const LinearModel *linear, const LinearModel *other,
                           double *difference) {
  *difference = 0;
  TRY(pencil_find_schur_form(linear->pencil));
  if (other == linear) return SUCCESS;
  TRY(pencil_find_schur_form(other->pencil));
  const Radii radii = find_radii(rotor, linear);
  const Radii others = find_radii(rotor, other);
  *difference =
      fmax(largest_difference(radii.orbits, others.orbits), largest_difference(radii.forces, others.forces));
  return SUCCESS;
}

static Error compare_orbits(void *rotor, const LinearModel *used, const LinearModel *check, BasisFit *fit) {
  double difference;
  TRY(unbalance_difference(rotor, used, check, &difference));
  fit->error = fmax(fit->error, difference);
  return SUCCESS;
}

static void report_bearing(const Analysis *analysis, const LinearModel *linear, const Mount *mount) {
  const Rotor *rotor = &analysis->rotor;
  BearingOrbitResult *result =
      map_add(&analysis->results->unbalance->bearings, &BEARING_ORBIT_RESULT, mount_name(mount));
  result->orbit = support_radius(rotor, linear, mount->first_displacement);
  result->force = support_radius(rotor, linear, mount->first_force);
}

static void report_orbits(const Analysis *analysis, const LinearModel *linear, const BasisFit *fit) {
  const Rotor *rotor = &analysis->rotor;
  UnbalanceResult *result = analysis->results->unbalance = record_create(&UNBALANCE_RESULT);
  result->basis_error = fit->error;
  result->amount = rotor->unbalance;
  result->force = rotor->unbalance * pow(rotor->state->point.speed, 2);
  result->nose_orbit = unbalance_orbit(rotor, linear, AT_NOSE);
  result->has_tool = state_has_point(rotor->state, AT_TOOL);
  result->tool_orbit = unbalance_orbit(rotor, linear, AT_TOOL);
  for (int s = 0; s < linear->system.mounts.count; s++)
    if (is_radial(&linear->system.mounts.at[s]))
      report_bearing(analysis, linear, &linear->system.mounts.at[s]);
}

// The complex amplitudes of all the unknowns, to be freed.
static double complex *find_movement(const Rotor *rotor, const LinearModel *linear) {
  const int count = system_size(&linear->system);
  Dof *outputs = NEW(Dof, count);
  for (int i = 0; i < count; i++) outputs[i] = unknown_dof(i);
  double complex *amplitudes = NEW(double complex, count);
  find_amplitudes(rotor, linear, outputs, count, amplitudes);
  free(outputs);
  return amplitudes;
}

static void check_films(const System *system, const double complex *unknowns, WarningList *found) {
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++) {
    if (!is_radial(mount)) continue;
    const double share = orbit_size(unknowns + mount->first_displacement, 2) / mount->min_gap;
    if (share > MAX_ORBIT)
      warn_with((Warnings){.list = found, .part = "unbalance"}, WARNING_ORBIT_LARGE, share, MAX_ORBIT,
                (Particulars){.bearing = mount_name(mount)});
  }
}

static void check_shaft(const Rotor *rotor, const System *system, const double complex *unknowns,
                        WarningList *found) {
  const double speed = system->state->point.speed;
  double complex *forces = NEW(double complex, rotor->interfaces.count);
  double complex *parts = forces + rotor_added_interface(rotor, INTERFACE_UNBALANCE);
  parts[UNBALANCE_COSINE] = speed * speed;
  parts[UNBALANCE_SINE] = -I * speed * speed;
  ShaftRange *range = shaft_range_create(system, rotor->interfaces.at);
  shaft_range_check_period(range, &(Harmonic){.unknowns = unknowns, .forces = forces}, 1, found);
  shaft_range_destroy(range);
  free(forces);
}

void unbalance_check_range(const Rotor *rotor, const LinearModel *linear, WarningList *of_films,
                           WarningList *of_shaft) {
  if (fabs(linear->system.state->point.speed) < REST_SPEED) return;
  double complex *unknowns = find_movement(rotor, linear);
  check_films(&linear->system, unknowns, of_films);
  check_shaft(rotor, &linear->system, unknowns, of_shaft);
  free(unknowns);
}

static void check_range(const Analysis *analysis, const LinearModel *linear) {
  WarningList *own = &analysis->results->warnings;
  WarningList of_shaft = {0};
  unbalance_check_range(&analysis->rotor, linear, own, &of_shaft);
  warnings_pass_on(own, &of_shaft, "unbalance", "in each revolution");
}

Error report_unbalance(Analysis *analysis) {
  Rotor *rotor = &analysis->rotor;
  const BasisGoal goal = {.bandwidth = fabs(rotor->state->point.speed),
                          .min_modes = LOW_MODES,
                          .tolerance = BASIS_TOLERANCE,
                          .jacobian = JACOBIAN_KEPT,
                          .compare = compare_orbits,
                          .context = rotor};
  LinearModel linear;
  BasisFit fit;
  const Error error = basis_fit(rotor, &goal, &linear, &fit);
  if (!failed(error)) {
    report_orbits(analysis, &linear, &fit);
    check_range(analysis, &linear);
    analysis_check_basis(analysis, &fit, "unbalance");
  }
  linear_model_free(&linear);
  return error;
}
