// What the temperatures do to the supports and the solids.
#include "solver/heat/model.h"

const Conductor *heat_model_beam(const HeatModel *model) {
  for (int i = 0; i < model->conductors.count; i++)
    if (!model->conductors.at[i].solid) return &model->conductors.at[i];
  return NULL;
}

double heat_model_wall_strain(const HeatModel *model, const Wall *wall, const double *temperatures) {
  const Run *node = &model->walls[wall - model->spec->thermal.walls.at];
  return or_else(wall->material.expansion, 0) *
         (temperatures[node->local] - model->spec->thermal.reference_temperature);
}

// Of what a side sits on, at z from the bearing's centre.
static double seat_strain(const HeatModel *model, const ThermalBearing *station, int k,
                          const double *temperatures, double z) {
  const Side *side = &station->sides[k];
  const double reference = model->spec->thermal.reference_temperature;
  if (!temperatures) return 0;
  if (side->beam) return beam_strain(side->beam, temperatures, reference, station->support->spec->at + z);
  return wall_face_exists(&side->seat) ? side->expansion * (temperatures[side->seat.nodes.local] - reference)
                                       : 0;
}

// A strain e moves a face by e X, from the bearing's centre. The gap's change is fitted by Gauss's rule.
static FilmOil find_expansion(const HeatModel *model, const ThermalBearing *station,
                              const double *temperatures) {
  static const double PLACES[] = {-0.7745966692414834, 0, 0.7745966692414834},
                      WEIGHTS[] = {5.0 / 18, 8.0 / 18, 5.0 / 18};
  const Surface *surface = &station->support->spec->film->layout.surface;
  FilmOil oil = {0};
  for (int i = 0; i < LENGTH(PLACES); i++) {
    const double v = surface->box.low[V] + surface_extent(surface, V) * (1 + PLACES[i]) / 2;
    const Parallel at = surface_parallel(surface, v);
    const double strain = seat_strain(model, station, MOVING, temperatures, at.z) -
                          seat_strain(model, station, FIXED, temperatures, at.z);
    for (int k = 0; k < EXPANSION_TERMS; k++)
      oil.expansion[k] += (2 * k + 1) * WEIGHTS[i] * legendre(k, PLACES[i]) * strain *
                          (at.normal_r * surface_scale(surface, v) + at.normal_z * at.z);
  }
  return oil;
}

// A bush or a collar is carried along by what holds it, and only strains beyond that.
static double holder_strain(const HeatModel *model, const Conductor *conductor, const double *temperatures) {
  double sum = 0, count = 0;
  for (const ThermalBearing *station = model->stations.at;
       station < model->stations.at + model->stations.count; station++)
    for (int side = 0; side < SIDES; side++)
      if (station->support->spec->heat[side].face == conductor->spec)
        sum += seat_strain(model, station, side, temperatures, 0), count++;
  return count > 0 ? sum / count : 0;
}

Error heat_model_apply(const HeatModel *model, const double *temperatures) {
  for (const ThermalBearing *station = model->stations.at;
       station < model->stations.at + model->stations.count; station++) {
    Support *support = station->support;
    if (station->oil.support) {
      TRY(oil_cells_apply(&station->oil, temperatures, find_expansion(model, station, temperatures)));
      continue;
    }
    support->strain = seat_strain(model, station, MOVING, temperatures, 0) -
                      seat_strain(model, station, FIXED, temperatures, 0);
    support->is_current = false;
  }
  for (const Conductor *body = model->conductors.at; body < model->conductors.at + model->conductors.count;
       body++)
    if (body->solid)
      TRY(solid_set_temperatures(body->solid, temperatures ? temperatures + body->nodes.local : NULL,
                                 model->spec->thermal.reference_temperature,
                                 holder_strain(model, body, temperatures)));
  return SUCCESS;
}

// Palmgren's: 1e-7 f0 (nu n)^(2/3) d^3 N mm for each row, in cSt, rpm and mm, with nu n at least 2000; and a
// part that goes with the elements' loads.
double rolling_friction_torque(const Support *support) {
  const RollingSpec *spec = support->spec->rolling;
  const double speed = support->speed;
  if (!spec || speed == 0) return 0;
  const double churning = fmax(1e6 * spec->lubricant_viscosity * fabs(speed) * 60 / TURN, 2000);
  return spec->rows * 1e-10 * spec->lubrication_factor * pow(churning, 2.0 / 3) *
             pow(1e3 * spec->pitch_diameter, 3) +
         spec->friction_coefficient * support->gross_force * spec->pitch_diameter / 2;
}

// An empirical rule, in SI, for a speed of at least 1 rad/s; see docs/heat.md.
double ring_conductance(const RollingSpec *spec, double speed) {
  const double diameter = spec->element_diameter,
               motion = 7 + log(fmax(fabs(speed), 1) * spec->pitch_diameter / (2000 * diameter));
  return or_else(spec->ring_conductance,
                 590.0 * spec->rows * spec->elements * diameter * diameter * sqrt(fmax(motion, 0)));
}
