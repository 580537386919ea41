// The pockets' balance in time, and the moving parts of regulators and valves. With g an opening,
//   the film's outflow + (volume / bulk_modulus) p' + swept_volume g' = the feed's inflow
//   g'' / natural_frequency^2 + lag g' = (the steady opening) - g
#include "solver/dynamics/mount.h"

// Pockets are alike in this, so that none limits the steps by being near ambient pressure.
static double pressure_unit(const Network *network) {
  double highest = 1e5;
  for (int k = 0; k < network->count; k++)
    highest = fmax(highest, fmax(network->pressures[k], network->feeds[k].spec->supply_pressure));
  return highest;
}

void feeds_create(Mount *mount, Equations *equations) {
  const Network *network = mount->film->network;
  mount->pocket_count = network->count;
  mount->pockets = NEW(Pocket, network->count);
  for (int k = 0; k < network->count; k++) {
    const Feed *feed = &network->feeds[k];
    Pocket *pocket = &mount->pockets[k];
    *pocket = (Pocket){
        add_unknown(equations, network->pressures[k], pressure_unit(network), feed->spec->volume > 0),
        NO_UNKNOWN, NO_UNKNOWN};
    if (feed->spec->lag > 0)
      pocket->opening = add_unknown(equations, feed_opening(feed, network->inputs[k]).value, 1, true);
    if (feed->spec->natural_frequency > 0) pocket->opening_rate = add_unknown(equations, 0, 1, false);
  }
}

static void add_demand(const Mount *mount, const Equations *equations, int k, double *dual) {
  const Feed *feed = &mount->film->network->feeds[k];
  const Pocket *pocket = &mount->pockets[k];
  add_dual(equations, dual, 1, dual_at(equations, mount->outflows, k));
  if (feed->spec->volume > 0)
    add_rate(equations, dual, feed->spec->volume / feed->fluid->bulk_modulus, pocket->pressure);
  if (feed->spec->swept_volume > 0) add_rate(equations, dual, feed->spec->swept_volume, pocket->opening);
}

// The dual numbers of a feed's inputs, to be freed.
static double *gather_inputs(const Mount *mount, const Equations *equations, const Supply *supply, int k) {
  const Feed *feed = &mount->film->network->feeds[k];
  const Mount *other = feed->opposite->bearing == feed->bearing ? mount : mount->partner;
  const int opposite = feed->opposite->pocket;
  double *inputs = new_duals(equations, FEED_INPUTS), *demand = dual_at(equations, inputs, IN_DEMAND);
  *dual_at(equations, inputs, IN_SUPPLY) = supply->share * or_else(feed->spec->supply_pressure, 0);
  if (feed->spec->is_shared) add_value(equations, dual_at(equations, inputs, IN_SUPPLY), -1, supply->drop);
  add_value(equations, dual_at(equations, inputs, IN_PRESSURE), 1, mount->pockets[k].pressure);
  add_value(equations, dual_at(equations, inputs, IN_OPPOSITE), 1, other->pockets[opposite].pressure);
  add_dual(equations, dual_at(equations, inputs, IN_SIGNAL), 1, dual_at(equations, mount->signals, k));
  add_dual(equations, dual_at(equations, inputs, IN_OPPOSITE_SIGNAL), 1,
           dual_at(equations, other->signals, opposite));
  add_demand(mount, equations, k, demand);
  if (feed->opposite != feed) add_demand(other, equations, opposite, demand);
  return inputs;
}

static void add_feed_dual(const Equations *equations, double *dual, double factor, Dual quantity,
                          double *inputs) {
  dual[0] += factor * quantity.value;
  for (int i = 0; i < FEED_INPUTS; i++)
    add_slopes(equations, dual, factor * quantity.by[i], dual_at(equations, inputs, i));
}

// A valve's drive saturates smoothly, so that it takes stroke_time at least from its centre to a stop.
static void write_opening(const Feed *feed, const Pocket *pocket, const Equations *equations, Dual steady,
                          double *inputs) {
  const FeedSpec *spec = feed->spec;
  double *row = row_of(equations, pocket->opening), *pull = new_duals(equations, 1);
  add_feed_dual(equations, pull, 1, steady, inputs);
  add_value(equations, pull, -1, pocket->opening);
  const double most = spec->lag * spec->travel / spec->stroke_time,
               share = most > 0 ? tanh(pull[0] / most) : 0;
  row[0] = most > 0 ? -most * share : -pull[0];
  add_slopes(equations, row, share * share - 1, pull);
  add_rate(equations, row, spec->lag, pocket->opening);
  free(pull);
  if (pocket->opening_rate == NO_UNKNOWN) return;
  add_rate(equations, row, 1 / spec->natural_frequency, pocket->opening_rate);
  add_rate(equations, row_of(equations, pocket->opening_rate), 1 / spec->natural_frequency, pocket->opening);
  add_value(equations, row_of(equations, pocket->opening_rate), -1, pocket->opening_rate);
}

static void add_inflow(const Feed *feed, const Pocket *pocket, const Equations *equations,
                       double supply_share, double *inputs, double *inflow) {
  double values[FEED_INPUTS], by_opening;
  for (int i = 0; i < FEED_INPUTS; i++) values[i] = *dual_at(equations, inputs, i);
  if (pocket->opening == NO_UNKNOWN) {
    add_feed_dual(equations, inflow, feed->spec->traits.has_constant_flow ? supply_share : 1,
                  feed_inflow(feed, values), inputs);
    return;
  }
  write_opening(feed, pocket, equations, feed_opening(feed, values), inputs);
  add_feed_dual(equations, inflow, 1,
                feed_inflow_at(feed, values, equations->values[pocket->opening], &by_opening), inputs);
  if (has_slopes(equations)) inflow[1 + pocket->opening] += by_opening;
}

// Each row is a pressure. A pocket that may starve is at ambient pressure while it is short of oil.
static void write_pocket(const Mount *mount, const Equations *equations, const Supply *supply, int k) {
  const Network *network = mount->film->network;
  const Feed *feed = &network->feeds[k];
  const int pressure = mount->pockets[k].pressure;
  double *inputs = gather_inputs(mount, equations, supply, k), *row = row_of(equations, pressure),
         *inflow = new_duals(equations, 2), *excess = dual_at(equations, inflow, 1);
  add_demand(mount, equations, k, excess);
  if (feed_holds_pressure(feed)) {
    add_dual(equations, inflow, 1, excess);
    add_value(equations, row, 1, pressure);
    add_dual(equations, row, -1, dual_at(equations, inputs, IN_SUPPLY));
  } else {
    add_inflow(feed, &mount->pockets[k], equations, supply->share, inputs, inflow);
    add_dual(equations, excess, -1, inflow);
    if (network->may_starve && equations->values[pressure] < excess[0] / network->scales[k])
      add_value(equations, row, 1, pressure);
    else
      add_dual(equations, row, 1 / network->scales[k], excess);
  }
  if (feed->spec->is_shared) add_dual(equations, supply->flow, 1, inflow);
  free(inputs), free(inflow);
}

void feeds_evaluate(const Mount *mount, const Equations *equations, const Supply *supply) {
  for (int k = 0; k < mount->pocket_count; k++) write_pocket(mount, equations, supply, k);
}
