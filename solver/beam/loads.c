// The force of a cut, a belt or a gear on the shaft; the formulas are in docs/spindle.md.
#include "solver/beam/loading.h"

// Outwards from the axis, round it with positive rotation, and along +z.
typedef struct {
  double radial, tangential, axial;
} Components;

// The turning formula is Pz = 10 Cp t s^y v^n, in N, mm, mm/rev and m/min.
static double main_cutting_force(const Load *cut, double speed) {
  const double velocity = or_else(cut->cutting_speed, fabs(speed) * cut->diameter / 2);
  if (!isnan(cut->tangential)) return cut->tangential;
  if (!isnan(cut->power)) return cut->power / velocity;
  return 10 * or_else(cut->cp, 300) * cut->depth * 1e3 *
         pow(cut->feed * 1e3, or_else(cut->feed_exponent, 0.75)) *
         pow(velocity * 60, or_else(cut->speed_exponent, -0.15));
}

static Components cut_components(const Load *cut, double speed) {
  const double main = main_cutting_force(cut, speed), usual = isnan(cut->tangential);
  return (Components){-or_else(cut->radial, fabs(main) * or_else(cut->radial_ratio, 0.4 * usual)),
                      speed < 0 ? main : -main,
                      or_else(cut->axial, fabs(main) * or_else(cut->axial_ratio, 0.3 * usual))};
}

// A tooth is pushed along its normal, which a right-hand helix leans towards -z for a force along +angle.
static Components gear_components(const Load *gear) {
  const double tangential = 2 * gear->torque / gear->diameter;
  return (Components){-fabs(tangential) * tan(gear->pressure_angle) / cos(gear->helix_angle), tangential,
                      -tangential * tan(gear->helix_angle)};
}

Place loading_add_load(Loading *loading, const Case *spec, const Load *load, double force[3]) {
  Place place = {NULL, load->at, load->x, load->y, load->group};
  double moment[3];
  for (int i = 0; i < 3; i++) {
    force[i] = or_else(load->force[i], 0);
    moment[i] = or_else(load->moment[i], 0);
  }
  if (load->type != LOAD_FORCE) {
    const Components parts = load->type == LOAD_CUT ? cut_components(load, spec->speed)
                             : load->type == LOAD_GEAR
                                 ? gear_components(load)
                                 : (Components){load->pull_factor * 2 * fabs(load->torque) / load->diameter};
    const double cosine = cos(load->angle), sine = sin(load->angle),
                 radius = load->type == LOAD_BELT ? 0 : load->diameter / 2;
    place = (Place){NULL, load->at, radius * cosine, radius * sine, load->group};
    force[0] = parts.radial * cosine - parts.tangential * sine;
    force[1] = parts.radial * sine + parts.tangential * cosine;
    force[2] = parts.axial;
    moment[2] = load->type == LOAD_BELT ? load->torque : 0;
  }
  loading_add(loading, &spec->shaft, place, force, moment);
  return place;
}
