#include "solver/support/film/network.h"

#include <string.h>

#include "solver/support/film/trapped_oil.h"

enum {
  MAX_STEPS = 100,   // of Newton's method; linear feeds need two
  MAX_HALVINGS = 40, // of one step, which leave 1e-12 of it
};
// A step within this share of the pressures, or within the second in Pa, is the last.
static const double TOLERANCE = 1e-11, PRESSURE_ROUNDING = 1e-12;
static const double SUFFICIENT_DECREASE = 0.25; // Armijo's: of the fall in the error that a step promises

static void create_feeds(Network *network, const Bearing *bearing, const Fluid *fluid) {
  for (int k = 0; k < network->count; k++) {
    Feed *feed = &network->feeds[k];
    *feed = feed_create(bearing, k, fluid);
    network->storage[k] = pocket_storage(bearing, k, fluid);
    const bool is_paired_within = feed_is_paired(feed->spec) && !feed->spec->paired_with;
    const int opposite = is_paired_within ? layout_opposite_pocket(&bearing->film->layout, k) : k;
    feed->opposite = &network->feeds[opposite];
  }
}

Network *network_create(const Bearing *bearing, const Fluid *fluid) {
  const FilmSpec *film = bearing->film;
  const int n = film->layout.pocket_count;
  Network *network = NEW(Network, 1);
  *network =
      (Network){.count = n,
                .feeds = NEW(Feed, n),
                .storage = NEW(double, n),
                .signals.of_pockets = NEW(Signal, n),
                .supply.by_drop = 1,
                .pressures = NEW(double, n),
                .flows = NEW(double, n),
                .outflows = NEW(double, n),
                .inputs = allocate((size_t)n, sizeof *network->inputs),
                .inflows = NEW(Dual, n),
                .errors = NEW(double, n),
                .scales = NEW(double, n),
                .is_starved = NEW(bool, n),
                .may_starve = film->cavitation == CAVITATION_REYNOLDS || film->cavitation == CAVITATION_ELROD,
                .jacobian = NEW(double, (size_t)(n + 1) * n),
                .unit_vectors = NEW(double, 2 * n + 1),
                .lu = dense_lu_create(n)};
  network->unit_vectors[n] = 1;
  create_feeds(network, bearing, fluid);
  return network;
}

void network_destroy(Network *network) {
  if (!network) return;
  dense_lu_destroy(network->lu);
  void *arrays[] = {network->feeds,     network->signals.of_pockets,
                    network->pressures, network->flows,
                    network->outflows,  network->inputs,
                    network->inflows,   network->errors,
                    network->scales,    network->is_starved,
                    network->jacobian,  network->unit_vectors,
                    network->storage};
  for (int i = 0; i < LENGTH(arrays); i++) free(arrays[i]);
  free(network);
}

// NAN if the pocket's pressure is free.
static double held_pressure(const Network *network, int k) {
  const Feed *feed = &network->feeds[k];
  if (feed_holds_pressure(feed)) return feed->spec->supply_pressure;
  return network->is_sizing ? feed_design_pressure(feed) : NAN;
}

static bool is_across(const Feed *feed) { return feed->opposite->bearing != feed->bearing; }

// Restrictors are sized at the full supply, with the part centred.
static bool feels_supply_drop(const Network *network, const Feed *feed) {
  return feed->spec->is_shared && !network->is_sizing;
}

static void gather_inputs(Network *network, const double *pressures, int k) {
  const Feed *feed = &network->feeds[k];
  const Network *other = network->across && is_across(feed) ? network->across : network;
  const int opposite = feed->opposite->pocket;
  double *inputs = network->inputs[k];
  inputs[IN_SUPPLY] =
      feed->spec->supply_pressure - (feels_supply_drop(network, feed) ? network->supply_drop : 0);
  inputs[IN_PRESSURE] = pressures[k];
  inputs[IN_OPPOSITE] = (is_across(feed) ? other->pressures : pressures)[opposite];
  inputs[IN_SIGNAL] = network->is_sizing ? 0 : network->signals.of_pockets[k].value;
  inputs[IN_OPPOSITE_SIGNAL] = network->is_sizing ? 0 : other->signals.of_pockets[opposite].value;
  inputs[IN_DEMAND] = feed->opposite == feed ? NAN : network->outflows[k] + other->outflows[opposite];
}

// One pocket's error, as a pressure. Where the pocket may starve the error is min(p, outflow - inflow), which
// is zero when it balances or is at ambient pressure and short of oil.
static double pocket_error(Network *network, const double *pressures, int k) {
  const Feed *feed = &network->feeds[k];
  const double held = held_pressure(network, k);
  const bool is_held = !isnan(held);
  const double outflow = network->outflows[k];
  gather_inputs(network, pressures, k);
  network->inflows[k] = is_held ? (Dual){.value = outflow} : feed_inflow(feed, network->inputs[k]);
  network->flows[k] = network->inflows[k].value;
  if (feed->spec->is_shared) network->shared_flow += network->flows[k];

  const double excess = outflow - network->flows[k];
  const double error = excess / network->scales[k];
  network->is_starved[k] = !is_held && network->may_starve && pressures[k] < error;
  if (is_held) return pressures[k] - held;
  if (!network->is_starved[k]) return error;
  network->shortfall += excess;
  return pressures[k];
}

// Sets the errors, and returns their norm.
static double compare_flows(Network *network, const double *pressures) {
  network->shortfall = 0;
  network->shared_flow = 0;
  for (int k = 0; k < network->count; k++) network->errors[k] = pocket_error(network, pressures, k);
  return sqrt(dot(network->errors, network->errors, network->count));
}

static double find_errors(Network *network, const PocketFlows *film, const double *pressures) {
  const int n = network->count;
  network->across = NULL;
  for (int k = 0; k < n; k++) {
    Feed *feed = &network->feeds[k];
    if (feed->spec->paired_with) feed->opposite = feed;
    network->outflows[k] = film->outflow[k] + dot(film->admittance + (size_t)k * n, pressures, n);
    network->scales[k] = film->admittance[k * n + k];
    if (isnan(held_pressure(network, k)) && feed_regulates(feed->spec)) network->scales[k] += feed->size;
  }
  return compare_flows(network, pressures);
}

void network_couple(Network *network, const Network *across) {
  network->across = across;
  for (int k = 0; k < network->count; k++) {
    Feed *feed = &network->feeds[k];
    if (feed->spec->paired_with) feed->opposite = &across->feeds[partner_pocket(feed->bearing, k)];
  }
  compare_flows(network, network->pressures);
}

static double inflow_change(const Network *network, int k, const double changes[FEED_INPUTS]) {
  const Dual *inflow = &network->inflows[k];
  const FeedSpec *spec = network->feeds[k].spec;
  const bool is_frozen = network->is_frozen && (feed_regulates(spec) || spec->paired_with);
  if (!is_frozen) return dot(inflow->by, changes, FEED_INPUTS);
  const double drop = network->inputs[k][IN_SUPPLY] - network->inputs[k][IN_PRESSURE];
  const double conductance = drop != 0 ? inflow->value / drop : inflow->by[IN_SUPPLY];
  return conductance * (changes[IN_SUPPLY] - changes[IN_PRESSURE]);
}

static double entry(const double *values, int k, size_t stride) { return values ? values[k * stride] : 0; }

void network_respond(const Network *network, NetworkChange change, double *results, int stride) {
  static const NetworkChange NONE = {0};
  static const size_t SIGNAL_STRIDE = sizeof(Signal) / sizeof(double);
  const NetworkChange *own = change.is_across ? &NONE : &change;
  double shared_flow = 0;
  for (int k = 0; k < network->count; k++) {
    const Feed *feed = &network->feeds[k];
    const NetworkChange *other = change.is_across == is_across(feed) ? &change : &NONE;
    const int opposite = feed->opposite->pocket;
    const double outflow = entry(own->outflows, k, own->stride);
    const double changes[FEED_INPUTS] = {
        [IN_SUPPLY] = feels_supply_drop(network, feed) ? -own->supply_drop : 0,
        [IN_PRESSURE] = entry(own->pressures, k, 1),
        [IN_OPPOSITE] = entry(other->pressures, opposite, 1),
        [IN_SIGNAL] = entry(own->signal, k, SIGNAL_STRIDE),
        [IN_OPPOSITE_SIGNAL] = entry(other->signal, opposite, SIGNAL_STRIDE),
        [IN_DEMAND] = outflow + entry(other->outflows, opposite, other->stride)};
    const double inflow = inflow_change(network, k, changes);
    const bool is_held = network->is_starved[k] || !isnan(held_pressure(network, k));
    results[(size_t)k * stride] = is_held ? changes[IN_PRESSURE] : (outflow - inflow) / network->scales[k];
    if (feed->spec->is_shared) shared_flow += inflow;
  }
  results[(size_t)network->count * stride] = shared_flow;
}

NetworkChange network_pressure_change(const Network *network, const PocketFlows *film, int pocket) {
  return (NetworkChange){.outflows = film->admittance + pocket,
                         .stride = network->count,
                         .pressures = network->unit_vectors + network->count - pocket};
}

NetworkChange network_mode_change(const Network *network, const FilmPair *film, int mode) {
  return (NetworkChange){.outflows = film_pair_response(film)->flow_by_q + mode,
                         .stride = film_pair_grid(film)->modes.count,
                         .signal = &network->signals.of_pockets->by_q[mode]};
}

NetworkChange network_state_change(const Network *network, int state) {
  return (NetworkChange){.signal = &network->signals.of_pockets->by_state[state]};
}

static bool factor_jacobian(Network *network, const PocketFlows *film) {
  for (int l = 0; l < network->count; l++)
    network_respond(network, network_pressure_change(network, film, l), network->jacobian + l,
                    network->count);
  return dense_lu_factor(network->lu, network->jacobian);
}

// Halves the step until the error falls well: at an orifice's reversal, full steps would swing to and fro.
static double take_step(Network *network, const PocketFlows *film, const double *step, double size,
                        double *pressures) {
  double share = 1;
  double reached = size;
  for (int halving = 0; halving < MAX_HALVINGS; halving++) {
    for (int k = 0; k < network->count; k++) pressures[k] = network->pressures[k] - share * step[k];
    reached = find_errors(network, film, pressures);
    if (reached <= (1 - SUFFICIENT_DECREASE * share) * size) break;
    share /= 2;
  }
  memcpy(network->pressures, pressures, network->count * sizeof(double));
  return reached;
}

static Error solve(void *context, const PocketFlows *film, double *pressures) {
  Network *network = context;
  const int n = network->count;
  double *step = NEW(double, n);
  double size = find_errors(network, film, network->pressures);
  bool is_solved = false;
  for (int i = 0; i < MAX_STEPS && !is_solved; i++) {
    if (!factor_jacobian(network, film)) break;
    memcpy(step, network->errors, n * sizeof(double));
    dense_lu_solve(network->lu, step);
    is_solved = largest_magnitude(step, n) <=
                TOLERANCE * largest_magnitude(network->pressures, n) + PRESSURE_ROUNDING;
    // The last step is within rounding of the answer, so it is taken whole.
    size = take_step(network, film, step, is_solved ? INFINITY : size, pressures);
  }
  for (int k = 0; k < n; k++) {
    if (!network->is_starved[k]) continue;
    pressures[k] = 0;
    network->pressures[k] = 0;
  }
  if (!is_solved) memset(network->pressures, 0, n * sizeof(double));
  free(step);
  return is_solved ? SUCCESS : FAILURE(ERROR_POCKET_BALANCE);
}

PocketBalance network_balance(Network *network) {
  return (PocketBalance){.solve = solve, .context = network};
}

static Error take_as_given(void *context, const PocketFlows *film, double *pressures) {
  Network *network = context;
  memcpy(pressures, network->pressures, network->count * sizeof(double));
  return isfinite(find_errors(network, film, pressures)) ? SUCCESS : FAILURE(ERROR_POCKET_BALANCE);
}

PocketBalance network_at_given_pressures(Network *network) {
  return (PocketBalance){.solve = take_as_given, .context = network};
}

bool network_begin_sizing(Network *network) {
  for (int k = 0; k < network->count; k++)
    network->is_sizing |= !isnan(feed_design_pressure(&network->feeds[k]));
  return network->is_sizing;
}

int network_end_sizing(Network *network) {
  network->is_sizing = false;
  for (int k = 0; k < network->count; k++) {
    if (isnan(feed_design_pressure(&network->feeds[k]))) continue;
    if (network->flows[k] <= 0) return k;
    feed_size_for(&network->feeds[k], network->flows[k]);
  }
  return -1;
}
