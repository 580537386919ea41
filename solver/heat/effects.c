// What the temperatures do to the supports and the solids. It shares model.h.
#include "solver/heat/model.h"
#include "solver/support/film/film_growth.h"
#include "solver/support/rolling/hertz.h"

const Conductor *heat_model_beam(const HeatModel *model) {
  for (int i = 0; i < model->conductors.count; i++)
    if (!model->conductors.at[i].solid) return &model->conductors.at[i];
  return NULL;
}

double heat_model_wall_strain(const HeatModel *model, const Wall *wall, const double *temperatures) {
  const NodeRange *node = &model->walls[wall - model->spec->thermal.walls.at];
  return or_else(wall->material.expansion, 0) *
         (temperatures[node->local] - model->spec->thermal.reference_temperature);
}

// Of what a side sits on, at z from the bearing's centre.
static double seat_strain(const HeatModel *model, const ThermalBearing *bearing, int k,
                          const double *temperatures, double z) {
  const ThermalSide *side = &bearing->sides[k];
  const double reference = model->spec->thermal.reference_temperature;
  if (!temperatures) return 0;
  if (side->beam) return beam_strain(side->beam, temperatures, reference, bearing->support->spec->at + z);
  return wall_face_exists(&side->seat) ? side->expansion * (temperatures[side->seat.nodes.local] - reference)
                                       : 0;
}

typedef struct {
  const HeatModel *model;
  const ThermalBearing *bearing;
  const double *temperatures;
} WarmFilm;

// A strain e moves a face by e X, from the bearing's centre.
static double opening_by_heat(const void *context, double v) {
  const WarmFilm *film = context;
  const Surface *surface = bearing_surface(film->bearing->support->spec);
  const Parallel at = surface_parallel(surface, v);
  const double strain = seat_strain(film->model, film->bearing, MOVING, film->temperatures, at.z) -
                        seat_strain(film->model, film->bearing, FIXED, film->temperatures, at.z);
  return strain * (at.normal_r * surface_scale(surface, v) + at.normal_z * at.z);
}

static FilmOil find_expansion(const HeatModel *model, const ThermalBearing *bearing,
                              const double *temperatures) {
  FilmOil oil = {0};
  project_opening(bearing_surface(bearing->support->spec), opening_by_heat,
                  &(WarmFilm){model, bearing, temperatures}, oil.expansion);
  return oil;
}

// A bush or a collar is carried along by what holds it, and only strains beyond that.
static double holder_strain(const HeatModel *model, const Conductor *conductor, const double *temperatures) {
  double sum = 0;
  int count = 0;
  for (int s = 0; s < model->bearings.count; s++)
    for (int side = 0; side < SIDES; side++) {
      const ThermalBearing *bearing = &model->bearings.at[s];
      if (bearing->support->spec->heat[side].face != conductor->spec) continue;
      sum += seat_strain(model, bearing, side, temperatures, 0);
      count++;
    }
  return count ? sum / count : 0;
}

// The balls or rollers are at the mean of the rings' temperatures. Beside a ring in a wall that keeps its
// size, only their difference from steel counts.
static double element_strain(const HeatModel *model, const ThermalBearing *bearing,
                             const double *temperatures) {
  const Bearing *spec = bearing->support->spec;
  if (!temperatures || !spec->rolling) return 0;
  const Material *element = spec->type == BEARING_BALL ? &spec->rolling->element_material : &BEARING_STEEL;
  if (isnan(element->expansion)) return 0;
  double strain = 0;
  for (int k = 0; k < SIDES; k++) {
    const ThermalSide *side = &bearing->sides[k];
    if (!wall_face_exists(&side->seat)) continue;
    const bool keeps_size = spec->heat[k].wall && !spec->heat[k].wall->material.source;
    const double ring_expansion = keeps_size ? BEARING_STEEL.expansion : side->expansion;
    const double rise = temperatures[side->seat.nodes.local] - model->spec->thermal.reference_temperature;
    strain += (element->expansion - ring_expansion) * rise / SIDES;
  }
  return strain;
}

static void strain_rings(const HeatModel *model, const ThermalBearing *bearing, const double *temperatures) {
  Support *support = bearing->support;
  const double inner = seat_strain(model, bearing, MOVING, temperatures, 0);
  const double outer = seat_strain(model, bearing, FIXED, temperatures, 0);
  support->strain = inner - outer;
  support->element_strain = element_strain(model, bearing, temperatures);
  support->is_current = false;
}

Error heat_model_apply(const HeatModel *model, const double *temperatures) {
  for (int s = 0; s < model->bearings.count; s++) {
    const ThermalBearing *bearing = &model->bearings.at[s];
    if (bearing->support->spec->film)
      TRY(oil_cells_apply(&bearing->oil, temperatures, find_expansion(model, bearing, temperatures)));
  }
  return heat_model_apply_to_parts(model, temperatures);
}

Error heat_model_apply_to_parts(const HeatModel *model, const double *temperatures) {
  const double reference = model->spec->thermal.reference_temperature;
  for (int s = 0; s < model->bearings.count; s++)
    if (!model->bearings.at[s].support->spec->film) strain_rings(model, &model->bearings.at[s], temperatures);
  for (int i = 0; i < model->conductors.count; i++) {
    const Conductor *body = &model->conductors.at[i];
    if (!body->solid) continue;
    const double ambient = model->spec->thermal.ambient_temperature;
    double *rises = temperatures ? conductor_rises(body, temperatures, ambient, reference) : NULL;
    const Error error =
        solid_set_rises(body->solid, rises, body->nodes.count, holder_strain(model, body, temperatures));
    free(rises);
    TRY(error);
  }
  return SUCCESS;
}
