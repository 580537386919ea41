#include "solver/support/film/film_heat.h"

#include "solver/support/film/film_growth.h"
#include "solver/support/film/film_support.h"

static void add_up_expansion(const Support *support, double expansion[EXPANSION_TERMS]) {
  const FilmSupport *self = support->state;
  for (int k = 0; k < EXPANSION_TERMS; k++)
    expansion[k] = self->thermal_expansion[k] + support->speed * support->speed * self->spin_expansion[k];
}

void film_heat_create(Support *support) {
  FilmSupport *self = support->state;
  const Bearing *bearing = support->spec;
  const Shaft *shaft = &support->in_case->shaft;
  const bool grows_with_speed = journal_grows(shaft, bearing);
  const bool has_warm_face =
      bearing->heat[MOVING].seat || bearing->heat[MOVING].wall || bearing->heat[FIXED].wall;
  const bool grows_with_heat = has_warm_face && surface_is_sleeve(bearing_surface(bearing));
  if (grows_with_speed || grows_with_heat) self->modes.expansion = self->oil.expansion;
  if (grows_with_speed) journal_spin_expansion(shaft, bearing, self->spin_expansion);
  add_up_expansion(support, self->oil.expansion);
}

void film_heat_follow_speed(Support *support) {
  FilmSupport *self = support->state;
  add_up_expansion(support, self->oil.expansion);
  self->has_new_speed = true;
}

double film_heat_drag(const Support *support) {
  const FilmSupport *self = support->state;
  const bool is_uneven = self->oil.ratios || support->spec->film->cavitation == CAVITATION_ELROD;
  if (!support->in_case->thermal.source || !is_uneven) return 1;
  FilmEnergyTerms terms = film_pair_energy_terms(&self->film);
  film_energy_terms_free(&terms);
  return terms.drag;
}

static bool is_same_oil(const FilmOil *a, const FilmOil *b) {
  for (int k = 0; k < EXPANSION_TERMS; k++)
    if (a->expansion[k] != b->expansion[k]) return false;
  return a->viscosity == b->viscosity && !a->ratios && !b->ratios;
}

Error film_heat_set(Support *support, FilmOil oil, double pocket_viscosity) {
  FilmSupport *self = support->state;
  COPY_INTO(self->thermal_expansion, oil.expansion);
  add_up_expansion(support, oil.expansion);
  support->is_current &= is_same_oil(&self->oil, &oil);
  self->is_measured &= self->pocket_viscosity == pocket_viscosity;
  free(self->oil.ratios);
  self->oil = oil;
  self->pocket_viscosity = pocket_viscosity;
  return film_pair_set_oil(&self->film, oil);
}

double film_heat_expansion(const Support *support) { return film_support_of(support)->thermal_expansion[0]; }

const FilmGrid *film_heat_grid(const Support *support) {
  return film_pair_grid(&film_support_of(support)->film);
}

// The floors' friction is shared out evenly among the pockets that have any.
FilmHeat film_heat_measure(Support *support) {
  FilmSupport *self = support->state;
  const Network *network = self->network;
  const Shear shear = film_support_shear(support);
  FilmHeat heat = {.grid = film_pair_grid(&self->film),
                   .energy = film_pair_energy_terms(&self->film),
                   .sliding = self->sliding,
                   .pockets = NEW(PocketHeat, network->count)};
  const double square = self->sliding * self->sliding;
  heat.shear = self->oil.viscosity * heat.energy.drag * square * shear.lands;
  int floors = 0;
  for (int k = 0; k < network->count; k++) floors += !isnan(self->floors[k].depth);
  for (int k = 0; k < network->count; k++) {
    const double flow = network->flows[k];
    const double pumped = feed_pumping_power(&network->feeds[k], network->inputs[k], flow);
    heat.pockets[k] = (PocketHeat){.restrictor = pumped - network->pressures[k] * flow, .flow = flow};
    if (!isnan(self->floors[k].depth))
      heat.pockets[k].floor = self->pocket_viscosity * square * shear.pockets / floors;
  }
  return heat;
}

void film_heat_free(FilmHeat *heat) {
  film_energy_terms_free(&heat->energy);
  free(heat->pockets);
}

Error film_heat_share(const Support *support, double *values) {
  return film_fill_ghosts(film_support_of(support)->film.films[FINE], values);
}
