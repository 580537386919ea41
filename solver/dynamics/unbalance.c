// The steady orbits that an unbalance drives.
#include "solver/dynamics/analyses.h"

// The half of an ellipse's long axis is the sum of its forward and backward circles' radii.
static double largest_radius(const Model *model, const Linear *linear, Tap x, Tap y) {
  const double speed = linear->system.spindle->spec->speed;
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

void report_unbalance(const Dynamics *dynamics, const Linear *linear) {
  const Model *model = &dynamics->model;
  const System *system = &linear->system;
  json_t *results = put_object(dynamics->results->summary, "unbalance");
  Warnings warnings = dynamics_warnings(dynamics, "unbalance");
  put_number(results, "amount", model->unbalance);
  put_number(results, "force", model->unbalance * pow(model->spindle->spec->speed, 2));
  put_number(results, "nose_orbit", point_orbit(model, linear, AT_NOSE));
  if (model_point(model, AT_TOOL) >= 0)
    put_number(results, "tool_orbit", point_orbit(model, linear, AT_TOOL));
  json_t *bearings = put_object(results, "bearings");
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++) {
    if (mount->count < 2 || mount->axes[0] != AXIS_X || mount->axes[1] != AXIS_Y) continue;
    json_t *entry = put_object(bearings, mount->support->spec->name);
    const double orbit =
        largest_radius(model, linear, unknown_tap(mount->places), unknown_tap(mount->places + 1));
    put_number(entry, "orbit", orbit);
    put_number(entry, "force",
               largest_radius(model, linear, unknown_tap(mount->forces), unknown_tap(mount->forces + 1)));
    if (orbit > 0.3 * mount->gap)
      warn(&warnings,
           "the orbit in bearings.%s is over 30 %% of its least gap, where the film is not linear; run a "
           "transient",
           mount->support->spec->name);
  }
}
