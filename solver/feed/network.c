#include "solver/feed/network.h"

#include <string.h>

enum { MOST_STEPS = 100, MOST_HALVINGS = 40 };

Network *network_create(const Bearing *bearing, const Fluid *fluid) {
  const int n = bearing->layout.pocket_count;
  Network *network = NEW(Network, 1);
  *network = (Network){.count = n,
                       .feeds = NEW(Feed, n),
                       .pressures = NEW(double, n),
                       .flows = NEW(double, n),
                       .is_starved = NEW(bool, n),
                       .may_starve = bearing->cavitation == CAVITATION_REYNOLDS,
                       .jacobian = NEW(double, (size_t)n *n),
                       .lu = dense_lu_create(n)};
  for (int k = 0; k < n; k++) network->feeds[k] = feed_create(pocket_feed(bearing, k), fluid);
  return network;
}

void network_destroy(Network *network) {
  if (!network) return;
  dense_lu_destroy(network->lu);
  void *parts[] = {network->feeds,      network->pressures, network->flows,
                   network->is_starved, network->jacobian,  network};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

// NAN if the pocket's pressure is free.
static double held_pressure(const Network *network, int k) {
  const Feed *feed = &network->feeds[k];
  if (feed_holds_pressure(feed)) return feed->spec->supply_pressure;
  return network->is_sizing ? feed_design_pressure(feed) : NAN;
}

// One pocket's error, as a pressure, and its row of the Jacobian. Where the pocket may starve the error is
// min(p, outflow - inflow), which is zero when it balances or is at ambient pressure and short of oil.
static double pocket_error(Network *network, const PocketFlows *film, const double *pressures, int k) {
  const int n = network->count;
  const double *admittance = film->admittance + (size_t)k * n;
  const double held = held_pressure(network, k), outflow = film->outflow[k] + dot(admittance, pressures, n);
  const Inflow inflow = isnan(held) ? feed_inflow(&network->feeds[k], pressures[k]) : (Inflow){outflow, 0};
  const double error = (outflow - inflow.flow) / admittance[k];
  double *row = network->jacobian + (size_t)k * n;
  network->flows[k] = inflow.flow;
  network->is_starved[k] = isnan(held) && network->may_starve && pressures[k] < error;
  if (network->is_starved[k]) network->shortfall += outflow - inflow.flow;
  if (!isnan(held) || network->is_starved[k]) {
    for (int l = 0; l < n; l++) row[l] = l == k;
    return pressures[k] - or_else(held, 0);
  }
  for (int l = 0; l < n; l++) row[l] = (admittance[l] - (l == k ? inflow.slope : 0)) / admittance[k];
  return error;
}

static double find_errors(Network *network, const PocketFlows *film, const double *pressures,
                          double *errors) {
  network->shortfall = 0;
  for (int k = 0; k < network->count; k++) errors[k] = pocket_error(network, film, pressures, k);
  return sqrt(dot(errors, errors, network->count));
}

// Halves the step until the error falls well: at an orifice's reversal, full steps would swing to and fro.
static double take_step(Network *network, const PocketFlows *film, const double *step, double size,
                        double *pressures, double *errors) {
  double share = 1, reached = size;
  for (int halving = 0; halving < MOST_HALVINGS; halving++, share /= 2) {
    for (int k = 0; k < network->count; k++) pressures[k] = network->pressures[k] - share * step[k];
    reached = find_errors(network, film, pressures, errors);
    if (reached <= (1 - share / 4) * size) break;
  }
  memcpy(network->pressures, pressures, network->count * sizeof(double));
  return reached;
}

static bool solve(void *context, const PocketFlows *film, double *pressures) {
  Network *network = context;
  const int n = network->count;
  double *errors = NEW(double, 2 * n), *step = errors + n;
  double size = find_errors(network, film, network->pressures, errors);
  bool is_solved = false;
  for (int i = 0; i < MOST_STEPS && !is_solved && dense_lu_factor(network->lu, network->jacobian); i++) {
    memcpy(step, errors, n * sizeof(double));
    dense_lu_solve(network->lu, step);
    is_solved = largest_magnitude(step, n) <= 1e-11 * largest_magnitude(network->pressures, n) + 1e-12;
    // The last step is within rounding of the answer, so it is taken whole.
    size = take_step(network, film, step, is_solved ? INFINITY : size, pressures, errors);
  }
  for (int k = 0; k < n; k++)
    if (network->is_starved[k]) pressures[k] = network->pressures[k] = 0;
  if (!is_solved) memset(network->pressures, 0, n * sizeof(double));
  free(errors);
  return is_solved;
}

PocketBalance network_balance(Network *network) { return (PocketBalance){solve, network}; }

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

// With M the admittance of film and feeds and S the trapped oil's volume over its bulk modulus, a unit
// movement at frequency w lowers the pressures by X + i w Y, where
//   M X - w^2 S Y = dQ/dq   and   S X + M Y = dQ/dq'.
// `size` is n for X alone, or 2 n.
static void fill_pocket_dynamics(const Network *network, const PocketFlows *film, double frequency, int size,
                                 double *matrix) {
  const int n = network->count;
  for (int row = 0; row < size; row++) {
    const int k = row % n, block = row - k;
    const Feed *feed = &network->feeds[k];
    double *entries = matrix + (size_t)row * size;
    if (feed_holds_pressure(feed) || network->is_starved[k]) {
      entries[row] = 1;
      continue;
    }
    memcpy(entries + block, film->admittance + (size_t)k * n, n * sizeof(double));
    entries[row] -= feed_inflow(feed, network->pressures[k]).slope;
    const double storage = feed->spec->volume > 0 ? feed->spec->volume / feed->fluid->bulk_modulus : 0;
    if (size > n) entries[block ? k : n + k] = block ? storage : -frequency * frequency * storage;
  }
}

bool network_impedance(const Network *network, const Film *film, double frequency, double *stiffness,
                       double *damping, double *drops) {
  const FilmResponse *response = film_response(film);
  const int n = network->count, m = film_grid(film)->modes.count, size = damping ? 2 * n : n;
  double *matrix = NEW(double, (size_t)size *size + size), *drop = matrix + (size_t)size * size;
  DenseLu *lu = dense_lu_create(size);
  fill_pocket_dynamics(network, film_pocket_flows(film), frequency, size, matrix);
  const bool is_regular = dense_lu_factor(lu, matrix);
  for (int j = 0; j < m && is_regular; j++) {
    for (int row = 0; row < size; row++) {
      const int k = row % n;
      const bool is_held = feed_holds_pressure(&network->feeds[k]) || network->is_starved[k];
      drop[row] = is_held ? 0 : (row < n ? response->flow_by_q : response->flow_by_rate)[k * m + j];
    }
    dense_lu_solve(lu, drop);
    if (drops) memcpy(drops + (size_t)j * size, drop, size * sizeof(double));
    for (int i = 0; i < m; i++) {
      const double *areas = response->force_by_pressure + (size_t)i * n;
      stiffness[i * m + j] = dot(areas, drop, n) - response->force_by_q[i * m + j];
      if (damping) damping[i * m + j] = dot(areas, drop + n, n) - response->force_by_rate[i * m + j];
    }
  }
  dense_lu_destroy(lu);
  free(matrix);
  return is_regular;
}
