// A film that is joined to an opposed one: by a regulator between their pockets, or as a floating pad whose
// pressing force the other's pockets govern. Either way the other's pressures are states. It shares
// film_support.h.

#include "solver/support/film/film_support.h"

static FilmSupport *partner_of(const Support *support) { return support->partner->state; }

FedFilms film_with_partner(const Support *support) {
  const FilmSupport *self = support->state;
  FedFilms films = {.sides = 1, .networks = {self->network}, .films = {&self->film}};
  if (!self->network->across) return films;
  films.sides = 2;
  films.networks[1] = partner_of(support)->network;
  films.films[1] = &partner_of(support)->film;
  return films;
}

void film_rigid_movement(const Support *support, int mode, double *by_mode) {
  const GapModes *own = &film_support_of(support)->modes;
  by_mode[mode] = 1;
  if (film_with_partner(support).sides == 1) return;
  const GapModes *other = &partner_of(support)->modes;
  for (int j = 0; j < other->analytic; j++)
    by_mode[own->count + j] = partner_lever(support->spec, other->axis[j], own->axis[mode]);
}

// The mean in the governing pockets.
static double main_pressure(const Support *support) {
  const Network *network = partner_of(support)->network;
  double sum = 0;
  for (int k = 0; k < network->count; k++) sum += network->pressures[k];
  return sum / network->count;
}

// The pad's force, plus a term that is zero where that force is the governor's, stops aside. Its size does
// not go with the gain, so Newton's method sees the stops from afar however narrow the band is.
static double wanted_force(const Support *support) {
  const Governor *governor = &support->spec->film->governor;
  const double force = support->force[AXIS_Z];
  const double max_force = support->spec->film->pressing_force;
  const double imbalance =
      max_force * (governor->pressure - main_pressure(support)) + governor->band * (max_force - force);
  return force + imbalance / governor->pressure;
}

static bool is_on_stop(const Support *support) {
  const double wanted = wanted_force(support);
  return wanted <= support->spec->film->governor.min_force || wanted >= support->spec->film->pressing_force;
}

double film_governor_gain(const Support *support) {
  const Governor *governor = &support->spec->film->governor;
  if (!governor->source || is_on_stop(support)) return 0;
  return support->spec->film->pressing_force / governor->band;
}

static void govern(Support *support) {
  const Governor *governor = &support->spec->film->governor;
  const double max_force = support->spec->film->pressing_force;
  const double target = fmin(fmax(wanted_force(support), governor->min_force), max_force);
  const bool is_stopped = is_on_stop(support);
  const double stiffness =
      film_floating_press(support, target, is_stopped ? 1 : governor->band / governor->pressure);

  const int pockets = partner_of(support)->network->count;
  const double slope = is_stopped ? 0 : max_force / (governor->pressure * pockets * stiffness);
  double *row = support->partner_tangent[film_support_of(support)->freedom_axis];
  for (int k = 0; k < pockets; k++) row[support_first_state(support->partner) + k] = slope;
}

void film_partner_couple(Support *support) {
  FilmSupport *self = support->state;
  if (support->spec->film->governor.source) {
    govern(support);
    return;
  }
  network_couple(self->network, partner_of(support)->network);
  film_states_linearise(support);
  film_floating_linearise(support);
  film_states_linearise_across(support);
  film_floating_add_columns(support->partner, support->partner_tangent, self->freedom_axis);
}

void film_governor_check(const Support *support, Warnings warnings) {
  const Bearing *spec = support->spec;
  if (!spec->film->governor.source || !is_on_stop(support)) return;
  const char *advice = wanted_force(support) >= spec->film->pressing_force
                           ? "raise pressing_force, or lower the governor's pressure"
                           : "raise the governor's pressure, or lower the load";
  warn_with(warnings, WARNING_GOVERNOR_ON_STOP, main_pressure(support), spec->film->governor.pressure,
            (Particulars){.bearing = spec->film->partner->name, .advice = advice});
}
