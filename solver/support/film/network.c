#include "solver/support/film/network.h"

#include <string.h>

enum { MAX_STEPS = 100, MAX_HALVINGS = 40 };

Network *network_create(const Bearing *bearing, const Fluid *fluid) {
  const int n = bearing->film->layout.pocket_count;
  Network *network = NEW(Network, 1);
  *network = (Network){.count = n,
                       .feeds = NEW(Feed, n),
                       .signals.of_pockets = NEW(Signal, n),
                       .supply.by_drop = 1,
                       .pressures = NEW(double, 7 * n + 1),
                       .inputs = allocate((size_t)n, sizeof *network->inputs),
                       .inflows = NEW(Dual, n),
                       .is_starved = NEW(bool, n),
                       .may_starve = bearing->film->cavitation == CAVITATION_REYNOLDS ||
                                     bearing->film->cavitation == CAVITATION_ELROD,
                       .jacobian = NEW(double, (size_t)(n + 1) * n),
                       .lu = dense_lu_create(n)};
  network->flows = network->pressures + n;
  network->errors = network->flows + n;
  network->scales = network->errors + n;
  network->outflows = network->scales + n;
  network->spike = network->outflows + n;
  network->spike[n] = 1;
  for (int k = 0; k < n; k++) {
    Feed *feed = &network->feeds[k];
    *feed = feed_create(bearing, k, fluid);
    const bool is_within = feed_is_paired(feed->spec) && !feed->spec->paired_with;
    feed->opposite = is_within ? &network->feeds[layout_opposite_pocket(&bearing->film->layout, k)] : feed;
  }
  return network;
}

void network_destroy(Network *network) {
  if (!network) return;
  dense_lu_destroy(network->lu);
  void *parts[] = {network->feeds,   network->signals.of_pockets, network->pressures, network->inputs,
                   network->inflows, network->is_starved,         network->jacobian,  network};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

// NAN if the pocket's pressure is free.
static double held_pressure(const Network *network, int k) {
  const Feed *feed = &network->feeds[k];
  if (feed_holds_pressure(feed)) return feed->spec->supply_pressure;
  return network->is_sizing ? feed_design_pressure(feed) : NAN;
}

static bool is_across(const Feed *feed) { return feed->opposite->bearing != feed->bearing; }

// Restrictors are sized at the full supply, with the part centred.
static void gather_inputs(Network *network, const double *pressures, int k) {
  const Feed *feed = &network->feeds[k];
  const Network *other = network->across && is_across(feed) ? network->across : network;
  const int opposite = feed->opposite->pocket;
  double *inputs = network->inputs[k];
  inputs[IN_SUPPLY] =
      feed->spec->supply_pressure - (feed->spec->is_shared && !network->is_sizing ? network->supply_drop : 0);
  inputs[IN_PRESSURE] = pressures[k];
  inputs[IN_OPPOSITE] = (is_across(feed) ? other->pressures : pressures)[opposite];
  inputs[IN_SIGNAL] = network->is_sizing ? 0 : network->signals.of_pockets[k].value;
  inputs[IN_OPPOSITE_SIGNAL] = network->is_sizing ? 0 : other->signals.of_pockets[opposite].value;
  inputs[IN_DEMAND] = feed->opposite == feed ? NAN : network->outflows[k] + other->outflows[opposite];
}

// One pocket's error, as a pressure. Where the pocket may starve the error is min(p, outflow - inflow), which
// is zero when it balances or is at ambient pressure and short of oil.
static double pocket_error(Network *network, const double *pressures, int k) {
  const double held = held_pressure(network, k), outflow = network->outflows[k];
  gather_inputs(network, pressures, k);
  network->inflows[k] = isnan(held) ? feed_inflow(&network->feeds[k], network->inputs[k]) : (Dual){outflow};
  network->flows[k] = network->inflows[k].value;
  const double error = (outflow - network->flows[k]) / network->scales[k];
  network->is_starved[k] = isnan(held) && network->may_starve && pressures[k] < error;
  if (network->is_starved[k]) network->shortfall += outflow - network->flows[k];
  if (network->feeds[k].spec->is_shared) network->shared_flow += network->flows[k];
  return !isnan(held) || network->is_starved[k] ? pressures[k] - or_else(held, 0) : error;
}

static double compare_flows(Network *network, const double *pressures) {
  network->shortfall = network->shared_flow = 0;
  for (int k = 0; k < network->count; k++) network->errors[k] = pocket_error(network, pressures, k);
  return sqrt(dot(network->errors, network->errors, network->count));
}

static double find_errors(Network *network, const PocketFlows *film, const double *pressures) {
  network->across = NULL;
  for (int k = 0, n = network->count; k < n; k++) {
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
  for (Feed *feed = network->feeds; feed < network->feeds + network->count; feed++)
    if (feed->spec->paired_with) feed->opposite = &across->feeds[partner_pocket(feed->bearing, feed->pocket)];
  compare_flows(network, network->pressures);
}

static double inflow_change(const Network *network, int k, const double changes[FEED_INPUTS]) {
  const Dual *inflow = &network->inflows[k];
  const FeedSpec *spec = network->feeds[k].spec;
  if (!network->is_frozen || !(feed_regulates(spec) || spec->paired_with))
    return dot(inflow->by, changes, FEED_INPUTS);
  const double drop = network->inputs[k][IN_SUPPLY] - network->inputs[k][IN_PRESSURE];
  return (drop != 0 ? inflow->value / drop : inflow->by[IN_SUPPLY]) *
         (changes[IN_SUPPLY] - changes[IN_PRESSURE]);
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
        [IN_SUPPLY] = feed->spec->is_shared && !network->is_sizing ? -own->supply_drop : 0,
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
  return (NetworkChange){film->admittance + pocket, network->count, network->spike + network->count - pocket};
}

NetworkChange network_mode_change(const Network *network, const Film *film, int mode) {
  return (NetworkChange){film_response(film)->flow_by_q + mode, film_grid(film)->modes.count,
                         .signal = &network->signals.of_pockets->by_q[mode]};
}

void network_respond_to_pressure(const Network *network, const PocketFlows *film, int pocket, double *results,
                                 int stride) {
  network_respond(network, network_pressure_change(network, film, pocket), results, stride);
}

void network_respond_to_mode(const Network *network, const Film *film, int mode, double *results,
                             int stride) {
  network_respond(network, network_mode_change(network, film, mode), results, stride);
}

static bool factor_jacobian(Network *network, const PocketFlows *film) {
  for (int l = 0; l < network->count; l++)
    network_respond_to_pressure(network, film, l, network->jacobian + l, network->count);
  return dense_lu_factor(network->lu, network->jacobian);
}

// Halves the step until the error falls well: at an orifice's reversal, full steps would swing to and fro.
static double take_step(Network *network, const PocketFlows *film, const double *step, double size,
                        double *pressures) {
  double share = 1, reached = size;
  for (int halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
    for (int k = 0; k < network->count; k++) pressures[k] = network->pressures[k] - share * step[k];
    reached = find_errors(network, film, pressures);
    if (reached <= (1 - share / 4) * size) break;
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
  for (int i = 0; i < MAX_STEPS && !is_solved && factor_jacobian(network, film); i++) {
    memcpy(step, network->errors, n * sizeof(double));
    dense_lu_solve(network->lu, step);
    is_solved = largest_magnitude(step, n) <= 1e-11 * largest_magnitude(network->pressures, n) + 1e-12;
    // The last step is within rounding of the answer, so it is taken whole.
    size = take_step(network, film, step, is_solved ? INFINITY : size, pressures);
  }
  for (int k = 0; k < n; k++)
    if (network->is_starved[k]) pressures[k] = network->pressures[k] = 0;
  if (!is_solved) memset(network->pressures, 0, n * sizeof(double));
  free(step);
  return is_solved ? SUCCESS : FAILURE(ERROR_POCKET_BALANCE);
}

PocketBalance network_balance(Network *network) { return (PocketBalance){solve, network}; }

static Error take_as_given(void *context, const PocketFlows *film, double *pressures) {
  Network *network = context;
  memcpy(pressures, network->pressures, network->count * sizeof(double));
  return isfinite(find_errors(network, film, pressures)) ? SUCCESS : FAILURE(ERROR_POCKET_BALANCE);
}

PocketBalance network_at_given_pressures(Network *network) { return (PocketBalance){take_as_given, network}; }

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
