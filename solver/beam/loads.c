// The force of a cut, a belt or a gear on the shaft; the formulas are in docs/spindle.md. It shares
// loading.h.
#include "solver/beam/loading.h"

// The turning formula is Pz = 10 Cp t s^y v^n, in N, mm, mm/rev and m/min. The defaults are for carbide on
// steel.
static const double NEWTONS_PER_CP = 10, SECONDS_PER_MINUTE = 60;
static const double STEEL_CP = 300, STEEL_FEED_EXPONENT = 0.75, STEEL_SPEED_EXPONENT = -0.15;
// The other two forces in turning, over a main force that is computed.
static const double USUAL_RADIAL_RATIO = 0.4, USUAL_AXIAL_RATIO = 0.3;

// A load in its own frame.
typedef struct {
  double radial, tangential, axial; // outwards from the axis, round it with positive rotation, and along +z
  double radius;                    // at which those act
  double torque;                    // beside theirs
} Components;

static double main_cutting_force(const Load *cut, double speed) {
  if (!isnan(cut->tangential)) return cut->tangential;
  const double velocity = or_else(cut->cutting_speed, fabs(speed) * cut->diameter / 2);
  if (!isnan(cut->power)) return cut->power / velocity;
  const double by_feed = pow(cut->feed * MM_PER_M, or_else(cut->feed_exponent, STEEL_FEED_EXPONENT));
  const double by_speed =
      pow(velocity * SECONDS_PER_MINUTE, or_else(cut->speed_exponent, STEEL_SPEED_EXPONENT));
  return NEWTONS_PER_CP * or_else(cut->cp, STEEL_CP) * cut->depth * MM_PER_M * by_feed * by_speed;
}

// The main force opposes the rotation, and the radial one pushes the work away from the tool.
static Components cut_components(const Load *cut, double speed) {
  const double main_force = main_cutting_force(cut, speed);
  const bool is_computed = isnan(cut->tangential);
  const double radial_ratio = or_else(cut->radial_ratio, is_computed ? USUAL_RADIAL_RATIO : 0);
  const double axial_ratio = or_else(cut->axial_ratio, is_computed ? USUAL_AXIAL_RATIO : 0);
  return (Components){.radial = -or_else(cut->radial, fabs(main_force) * radial_ratio),
                      .tangential = speed < 0 ? main_force : -main_force,
                      .axial = or_else(cut->axial, fabs(main_force) * axial_ratio),
                      .radius = cut->diameter / 2};
}

// A tooth is pushed along its normal, which a right-hand helix leans towards -z for a force along +angle.
static Components gear_components(const Load *gear) {
  const double tangential = 2 * gear->torque / gear->diameter;
  return (Components){.radial = -fabs(tangential) * tan(gear->pressure_angle) / cos(gear->helix_angle),
                      .tangential = tangential,
                      .axial = -tangential * tan(gear->helix_angle),
                      .radius = gear->diameter / 2};
}

// The two strands together pull through the axis.
static Components belt_components(const Load *belt) {
  return (Components){.radial = belt->pull_factor * 2 * fabs(belt->torque) / belt->diameter,
                      .torque = belt->torque};
}

static Components components_of(const Load *load, double speed) {
  if (load->type == LOAD_CUT) return cut_components(load, speed);
  if (load->type == LOAD_GEAR) return gear_components(load);
  return belt_components(load);
}

Place loading_add_load(Loading *loading, const Case *spec, const Load *load, double force[3]) {
  Place place = {.at = load->at, .x = load->x, .y = load->y, .group = load->group};
  double moment[3];
  for (int i = 0; i < 3; i++) {
    force[i] = or_else(load->force[i], 0);
    moment[i] = or_else(load->moment[i], 0);
  }
  if (load->type != LOAD_FORCE) {
    const Components parts = components_of(load, spec->speed);
    const double cosine = cos(load->angle), sine = sin(load->angle);
    place.x = parts.radius * cosine;
    place.y = parts.radius * sine;
    force[AXIS_X] = parts.radial * cosine - parts.tangential * sine;
    force[AXIS_Y] = parts.radial * sine + parts.tangential * cosine;
    force[AXIS_Z] = parts.axial;
    moment[AXIS_Z] = parts.torque;
  }
  loading_add(loading, &spec->shaft, place, force, moment);
  return place;
}
