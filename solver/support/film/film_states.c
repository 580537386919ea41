// A film's unknowns beyond its place: its pockets' pressures, its controller's states, and its draw on the
// supply.
//
// A regulator can make a film infinitely stiff, or push the part against the load, and then the force is no
// function of the place. With the pressures as unknowns of the equilibrium, both are ordinary solutions.
// It shares film_support.h.
#include "solver/support/film/film_support.h"
#include "solver/support/film/rigid_modes.h"

#include <string.h>

// Of the supply. Newton's first step changes a state by one unit at most.
static const double PRESSURE_UNIT = 0.25;
static const double TYPICAL_PRESSURE = 4e6; // Pa: stands for the supply where only pumps feed the pockets

enum {
  FILLING_STEPS = 200, // from empty to the supply: fine enough to stop at a regulator's lowest balance
  SUPPLY_STATES = 2,   // its drop and its flow
};

_Static_assert(MAX_REGULATED_POCKETS + SENSED + SUPPLY_STATES + MAX_FREEDOMS <= MAX_STATES,
               "a film's states must fit its coordinates");

// Where a pocket that fills from empty comes to rest, with the part centred and all pockets alike.
static double starting_pressure(const Feed *feed, const PocketFlows *film) {
  const double supply = or_else(feed->spec->supply_pressure, 0);
  double conductance = 0;
  for (int l = 0; l < film->count; l++) conductance += film->admittance[feed->pocket * film->count + l];
  if (feed->spec->traits.has_constant_flow) return feed->size / conductance;
  if (feed_holds_pressure(feed) || supply == 0) return supply;
  if (!isnan(feed_design_pressure(feed))) return feed_design_pressure(feed);
  double pressure = 0;
  for (int step = 1; step <= FILLING_STEPS; step++) {
    const bool is_filling = feed_centred_flow(feed, pressure) > conductance * pressure;
    if (!is_filling) break;
    pressure = supply * step / FILLING_STEPS;
  }
  return pressure;
}

Error film_states_start(Support *support) {
  FilmSupport *self = support->state;
  Network *network = self->network;
  if (!self->frees_pressures || self->starting_pressures) return SUCCESS;
  TRY(film_pair_solve(&self->film, &(FilmMotion){0}, network_at_given_pressures(network)));
  self->starting_pressures = NEW(double, network->count);
  for (int k = 0; k < network->count; k++)
    self->starting_pressures[k] = starting_pressure(&network->feeds[k], film_pair_flows(&self->film));
  return SUCCESS;
}

// Returns the first of them.
static int add_states(Support *support, int count, double unit) {
  for (int i = 0; i < count; i++) support->units[support->axes++] = unit;
  return support->axes - count;
}

static bool needs_states(const Bearing *bearing, const Network *network) {
  for (int k = 0; k < network->count; k++)
    if (feed_regulates(network->feeds[k].spec)) return true;
  return bearing_draws_on_supply(bearing) || bearing->film->feed.paired_with || bearing->film->governs;
}

static double typical_supply(const Network *network) {
  double highest = 0;
  for (int k = 0; k < network->count; k++) highest = fmax(highest, network->feeds[k].spec->supply_pressure);
  return highest > 0 ? highest : TYPICAL_PRESSURE;
}

void film_states_create(Support *support) {
  FilmSupport *self = support->state;
  const FeedSpec *feed = &support->spec->film->feed;
  const SupplySpec *supply = &support->in_case->supply;
  self->frees_pressures = needs_states(support->spec, self->network);
  if (!self->frees_pressures) return;
  const int first = add_states(support, self->network->count, PRESSURE_UNIT * typical_supply(self->network));
  if (controller_has_states(feed))
    support->sensor_axis = add_states(support, SENSED, or_else(feed->band, feed->nozzle_gap));
  if (bearing_draws_on_supply(support->spec)) {
    support->supply_axis = add_states(support, 1, PRESSURE_UNIT * supply->pressure);
    add_states(support, 1, supply->flow);
  }
  support->states = support->axes - first;
}

PocketBalance film_states_apply(Support *support, const double *by_mode) {
  FilmSupport *self = support->state;
  Network *network = self->network;
  const double *q = support->q;
  signals_update(&network->signals, network->feeds, &self->modes, by_mode,
                 support->sensor_axis ? q + support->sensor_axis : NULL);
  support->valve_demand = network->signals.demand;
  if (!self->frees_pressures) return network_balance(network);
  for (int k = 0; k < network->count; k++)
    network->pressures[k] = self->starting_pressures[k] + q[support_first_state(support) + k];
  if (support->supply_axis) network->supply_drop = q[support->supply_axis];
  // A lone bearing has the supply to itself, so its coefficients can tell the whole of it.
  if (support->supply_axis && !case_is_assembly(support->in_case))
    network->supply = supply_balance(support->in_case, network->supply_drop, q[support->supply_axis + 1]);
  return network_at_given_pressures(network);
}

// `changes` are those of network_respond.
static void fill_column(const Support *support, double (*tangent)[MAX_COORDINATES], int axis,
                        const double *changes) {
  const int n = film_support_of(support)->network->count;
  for (int k = 0; k < n; k++) tangent[support_first_state(support) + k][axis] = changes[k];
  if (support->supply_axis) tangent[support->supply_axis + 1][axis] = -changes[n];
}

static void set_column(Support *support, int axis, const double *changes) {
  fill_column(support, support->tangent, axis, changes);
}

static void set_controller_rows(Support *support, double *changes) {
  const FilmSupport *self = support->state;
  const Signals *signals = &self->network->signals;
  for (int i = 0; i < SENSED; i++) {
    const int axis = support->sensor_axis + i;
    const Signal *integral = &signals->integrals[i];
    network_respond(self->network, network_state_change(self->network, i), changes, 1);
    set_column(support, axis, changes);
    support->errors[axis] = support->q[axis] - integral->value;
    for (int l = 0; l < SENSED; l++)
      support->tangent[axis][support->sensor_axis + l] = (l == i) - integral->by_state[l];
    for (int j = 0; j < self->modes.count; j++)
      support->tangent[axis][self->modes.axis[j]] = -integral->by_q[j];
  }
}

static void set_supply_rows(Support *support, double *changes) {
  const Network *network = film_support_of(support)->network;
  const int flow = support->supply_axis + 1;
  network_respond(network, (NetworkChange){.supply_drop = 1}, changes, 1);
  set_column(support, support->supply_axis, changes);
  support->errors[flow] = support->q[flow] - network->shared_flow;
  support->tangent[flow][flow] = 1;
}

void film_states_linearise(Support *support) {
  const FilmSupport *self = support->state;
  const Network *network = self->network;
  const FilmResponse *response = film_pair_response(&self->film);
  const int n = network->count, m = self->modes.count;
  const int first = support_first_state(support);
  const int *axis = self->modes.axis;
  double *changes = NEW(double, n + 1);
  memcpy(support->errors + first, network->errors, n * sizeof(double));
  for (int i = 0; i < m; i++) {
    for (int j = 0; j < m; j++) support->tangent[axis[i]][axis[j]] = -response->force_by_q[i * m + j];
    for (int k = 0; k < n; k++)
      support->tangent[axis[i]][first + k] = -response->force_by_pressure[i * n + k];
    network_respond(network, network_mode_change(network, &self->film, i), changes, 1);
    set_column(support, axis[i], changes);
  }
  for (int k = 0; k < n; k++) {
    network_respond(network, network_pressure_change(network, film_pair_flows(&self->film), k), changes, 1);
    set_column(support, first + k, changes);
  }
  if (support->sensor_axis) set_controller_rows(support, changes);
  if (support->supply_axis) set_supply_rows(support, changes);
  free(changes);
}

static void set_partner_column(Support *support, int axis, NetworkChange change) {
  double changes[MAX_REGULATED_POCKETS + 1];
  change.is_across = true;
  network_respond(film_support_of(support)->network, change, changes, 1);
  fill_column(support, support->partner_tangent, axis, changes);
}

void film_states_linearise_across(Support *support) {
  const Support *partner = support->partner;
  const FilmSupport *other = partner->state;
  for (int j = 0; j < other->modes.count; j++)
    set_partner_column(support, other->modes.axis[j], network_mode_change(other->network, &other->film, j));
  for (int k = 0; k < other->network->count; k++)
    set_partner_column(support, support_first_state(partner) + k,
                       network_pressure_change(other->network, film_pair_flows(&other->film), k));
  if (!partner->sensor_axis) return;
  for (int i = 0; i < SENSED; i++)
    set_partner_column(support, partner->sensor_axis + i, network_state_change(other->network, i));
}

static bool can_yield(const Support *support, int axis) {
  return case_is_assembly(support->in_case) || support->spec->is_free[axis] ||
         support->spec->film->pressing_force > 0;
}

static bool runs_away_when_yielding(const Support *support, const FedFilms *films) {
  const FilmSupport *self = support->state;
  const size_t m = (size_t)fed_films_modes(films);
  double *movements = NEW(double, (RIGID_AXES * m));
  for (int j = 0; j < rigid_mode_count(&self->modes); j++) {
    if (!can_yield(support, self->modes.axis[j])) continue;
    film_rigid_movement(support, j, movements + j * m);
    for (size_t i = 0; i < m; i++) movements[j * m + i] /= self->measures.arms[j];
  }
  const bool runs_away = fed_films_runs_away(films, movements, RIGID_AXES);
  free(movements);
  return runs_away;
}

void film_states_check(const Support *support, Warnings warnings) {
  const FilmSupport *self = support->state;
  const FedFilms films = film_with_partner(support);
  film_governor_check(support, warnings);
  if (self->is_idle) warn_of(warnings, WARNING_PAD_UNLOADED);
  if (!self->frees_pressures || !fed_films_runs_away(&films, NULL, 0)) return;
  if (runs_away_when_yielding(support, &films))
    warn_of(warnings, WARNING_REGULATORS_UNSTABLE);
  else
    warn_of(warnings, WARNING_NEGATIVE_COMPLIANCE);
}
