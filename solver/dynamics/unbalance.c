// The steady orbits that an unbalance drives.
#include "solver/dynamics/analyses.h"

// The half of an ellipse's long axis is the sum of its forward and backward circles' radii.
static double largest_radius(const Model *model, const Linear *linear, Tap x, Tap y) {
  const double speed = linear->system.state->point.speed;
  const int interface = model_interface(model, INTERFACE_UNBALANCE);
  if (fabs(speed) < 1e-12) return 0;
  Receptance receptance = receptance_create(
      linear, (Tap[]){interface_tap(interface), interface_tap(interface + 1)}, 2, (Tap[]){x, y}, 2);
  double complex values[4];
  receptance_at(&receptance, speed, values);
  receptance_free(&receptance);
  const double complex along_x = values[0] - I * values[1], along_y = values[2] - I * values[3];
  return speed * speed * (cabs(along_x + I * along_y) + cabs(along_x - I * along_y)) / 2;
}

static double point_orbit(const Model *model, const Linear *linear, int point) {
  const int interface = model_point(model, point);
  return interface < 0 ? NAN
                       : largest_radius(model, linear, interface_tap(interface + AXIS_X),
                                        interface_tap(interface + AXIS_Y));
}

double unbalance_orbit(const Model *model, const Linear *linear) {
  return point_orbit(model, linear, AT_NOSE);
}

static void report_bearing(const Dynamics *dynamics, const Linear *linear, const Mount *mount) {
  static const double MAX_ORBIT = 0.3; // of the least gap; within it a film is about linear
  const Model *model = &dynamics->model;
  const char *name = mount->support->spec->name;
  BearingOrbitResult *result = map_add(&dynamics->results->unbalance->bearings, &BEARING_ORBIT_RESULT, name);
  result->orbit = largest_radius(model, linear, unknown_tap(mount->places), unknown_tap(mount->places + 1));
  result->force = largest_radius(model, linear, unknown_tap(mount->forces), unknown_tap(mount->forces + 1));
  const double share = result->orbit / mount->gap;
  if (share > MAX_ORBIT)
    warn_with(results_warnings(dynamics->results, "unbalance"), WARNING_ORBIT_LARGE, share, MAX_ORBIT,
              (Particulars){.bearing = name});
}

void report_unbalance(const Dynamics *dynamics, const Linear *linear) {
  const Model *model = &dynamics->model;
  UnbalanceResult *result = dynamics->results->unbalance = record_create(&UNBALANCE_RESULT);
  result->amount = model->unbalance;
  result->force = model->unbalance * pow(model->state->point.speed, 2);
  result->nose_orbit = point_orbit(model, linear, AT_NOSE);
  result->has_tool = model_point(model, AT_TOOL) >= 0;
  result->tool_orbit = point_orbit(model, linear, AT_TOOL);
  for (int s = 0; s < linear->system.mounts.count; s++) {
    const Mount *mount = &linear->system.mounts.at[s];
    const bool is_radial = mount->count >= 2 && mount->axes[0] == AXIS_X && mount->axes[1] == AXIS_Y;
    if (is_radial) report_bearing(dynamics, linear, mount);
  }
}
