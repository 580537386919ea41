#include "solver/dynamics/unbalance.h"

#include "solver/dynamics/frf.h"
#include "solver/dynamics/mode.h"
#include "solver/dynamics/orbit.h"

static const double MAX_ORBIT = 0.3; // of the least gap; within it a film is about linear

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

static void report_bearing(const Analysis *analysis, const LinearModel *linear, const Mount *mount) {
  const Rotor *rotor = &analysis->rotor;
  const char *name = mount_name(mount);
  const int displacement = mount->first_displacement, force = mount->first_force;
  BearingOrbitResult *result = map_add(&analysis->results->unbalance->bearings, &BEARING_ORBIT_RESULT, name);
  result->orbit = largest_radius(rotor, linear, unknown_dof(displacement), unknown_dof(displacement + 1));
  result->force = largest_radius(rotor, linear, unknown_dof(force), unknown_dof(force + 1));
  const double share = result->orbit / mount->min_gap;
  if (share > MAX_ORBIT)
    warn_with(results_warnings(analysis->results, "unbalance"), WARNING_ORBIT_LARGE, share, MAX_ORBIT,
              (Particulars){.bearing = name});
}

void report_unbalance(const Analysis *analysis, const LinearModel *linear) {
  const Rotor *rotor = &analysis->rotor;
  UnbalanceResult *result = analysis->results->unbalance = record_create(&UNBALANCE_RESULT);
  result->amount = rotor->unbalance;
  result->force = rotor->unbalance * pow(rotor->state->point.speed, 2);
  result->nose_orbit = unbalance_orbit(rotor, linear, AT_NOSE);
  result->has_tool = state_has_point(rotor->state, AT_TOOL);
  result->tool_orbit = unbalance_orbit(rotor, linear, AT_TOOL);
  for (int s = 0; s < linear->system.mounts.count; s++)
    if (is_radial(&linear->system.mounts.at[s]))
      report_bearing(analysis, linear, &linear->system.mounts.at[s]);
}
