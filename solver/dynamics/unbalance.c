#include "solver/dynamics/unbalance.h"

#include "solver/dynamics/differences.h"
#include "solver/dynamics/frf.h"
#include "solver/dynamics/mode.h"
#include "solver/dynamics/orbit.h"
#include "solver/numerics/dense.h"

static const double MAX_ORBIT = 0.3; // of the least gap; within it a film is about linear
// An orbit or a force under this share of the largest lies at a node, and is compared as a share of that.
static const double NODE_SHARE = 1e-2;

// At the speed S the force is S^2 (cos(S t) f_cosine + sin(S t) f_sine), whose complex amplitude is
// S^2 (f_cosine - i f_sine).
static double largest_radius(const Rotor *rotor, const LinearModel *linear, Dof x, Dof y) {
  const double speed = linear->system.state->point.speed;
  if (fabs(speed) < REST_SPEED) return 0;
  const int first = rotor_added_interface(rotor, INTERFACE_UNBALANCE);
  const Dof inputs[UNBALANCE_PARTS] = {[UNBALANCE_COSINE] = interface_dof(first + UNBALANCE_COSINE),
                                       [UNBALANCE_SINE] = interface_dof(first + UNBALANCE_SINE)};
  Frf frf = frf_create(linear, inputs, UNBALANCE_PARTS, (Dof[]){x, y}, 2);
  double complex responses[2 * UNBALANCE_PARTS];
  frf_at(&frf, speed, responses);
  frf_free(&frf);
  double complex amplitudes[2];
  for (int i = 0; i < 2; i++) {
    const double complex *response = responses + i * UNBALANCE_PARTS;
    amplitudes[i] = response[UNBALANCE_COSINE] - I * response[UNBALANCE_SINE];
  }
  return speed * speed * orbit_size(amplitudes, 2);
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
  const char *name = mount_name(mount);
  BearingOrbitResult *result = map_add(&analysis->results->unbalance->bearings, &BEARING_ORBIT_RESULT, name);
  result->orbit = support_radius(rotor, linear, mount->first_displacement);
  result->force = support_radius(rotor, linear, mount->first_force);
  const double share = result->orbit / mount->min_gap;
  if (share > MAX_ORBIT)
    warn_with(results_warnings(analysis->results, "unbalance"), WARNING_ORBIT_LARGE, share, MAX_ORBIT,
              (Particulars){.bearing = name});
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
    analysis_check_basis(analysis, &fit, "unbalance");
  }
  linear_model_free(&linear);
  return error;
}
