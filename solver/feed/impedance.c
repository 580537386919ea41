// How the film and its feeds together answer a small movement, and a disturbance of the pockets' pressures.
#include "solver/feed/network.h"

#include <string.h>

// The pockets' pressures and the supply's drop are the unknowns; the last row is the supply's balance.
static void close_supply(const Network *network, double *column, int stride, double drop) {
  double *last = column + (size_t)network->count * stride;
  *last = network->supply.by_drop * drop + network->supply.by_flow * *last;
}

static void fill_admittance(const Network *network, const PocketFlows *film, double *matrix, int stride) {
  const int n = network->count;
  for (int l = 0; l < n; l++) network_respond_to_pressure(network, film, l, matrix + l, stride);
  network_respond(network, (NetworkChange){.supply_drop = 1}, matrix + n, stride);
  for (int l = 0; l <= n; l++) close_supply(network, matrix + l, stride, l == n);
}

static void fill_storage(const Network *network, double factor, double *matrix, int stride) {
  double *taken = NEW(double, network->count);
  for (int l = 0; l < network->count; l++) {
    const Feed *feed = &network->feeds[l];
    if (!(feed->spec->volume > 0)) continue;
    taken[l] = factor * feed->spec->volume / feed->fluid->bulk_modulus;
    network_respond(network, (NetworkChange){taken, 1}, matrix + l, stride);
    close_supply(network, matrix + l, stride, 0);
    taken[l] = 0;
  }
  free(taken);
}

// With M the admittance of film and feeds and S the trapped oil's volume over its bulk modulus, a unit
// movement at frequency w lowers the pressures by X + i w Y, where
//   M X - w^2 S Y = dQ/dq   and   S X + M Y = dQ/dq'.
// `size` is that of X alone, or of both.
static void fill_pocket_dynamics(const Network *network, const PocketFlows *film, double frequency, int size,
                                 double *matrix) {
  const int block = network->count + 1;
  fill_admittance(network, film, matrix, size);
  if (size == block) return;
  double *lower = matrix + (size_t)block * size;
  fill_admittance(network, film, lower + block, size);
  fill_storage(network, -frequency * frequency, matrix + block, size);
  fill_storage(network, 1, lower, size);
}

bool network_impedance(const Network *network, const Film *film, double frequency, double *stiffness,
                       double *damping, double *drops) {
  const FilmResponse *response = film_response(film);
  const int n = network->count, m = film_grid(film)->modes.count, size = (damping ? 2 : 1) * (n + 1);
  double *matrix = NEW(double, (size_t)size *size + size), *drop = matrix + (size_t)size * size,
         *lagging = drop + n + 1;
  DenseLu *lu = dense_lu_create(size);
  fill_pocket_dynamics(network, film_pocket_flows(film), frequency, size, matrix);
  const bool is_regular = dense_lu_factor(lu, matrix);
  for (int j = 0; j < m && is_regular; j++) {
    network_respond_to_mode(network, film, j, drop, 1);
    if (damping) network_respond(network, (NetworkChange){response->flow_by_rate + j, m}, lagging, 1);
    for (int first = 0; first < size; first += n + 1) close_supply(network, drop + first, 1, 0);
    dense_lu_solve(lu, drop);
    for (int part = 0; part < 2 && drops; part++)
      memcpy(drops + (size_t)(2 * j + part) * n, part ? lagging : drop, n * sizeof(double));
    for (int i = 0; i < m; i++) {
      const double *areas = response->force_by_pressure + (size_t)i * n;
      stiffness[i * m + j] = dot(areas, drop, n) - response->force_by_q[i * m + j];
      if (damping) damping[i * m + j] = dot(areas, lagging, n) - response->force_by_rate[i * m + j];
    }
  }
  dense_lu_destroy(lu);
  free(matrix);
  return is_regular;
}

// The trapped oil obeys S p' = -M p. A part that yields takes up whatever flow would change its force, which
// is a large admittance along that force's areas.
bool network_runs_away(const Network *network, const Film *film, const double *yielding) {
  static const double LARGE = 1e4;
  const int n = network->count, m = film_grid(film)->modes.count;
  const double *areas = film_response(film)->force_by_pressure;
  double *matrix = NEW(double, (size_t)(n + 1) * n), largest = 0;
  for (int l = 0; l < n; l++) network_respond_to_pressure(network, film_pocket_flows(film), l, matrix + l, n);
  for (int j = 0; j < m; j++)
    largest = fmax(largest, yielding[j] * largest_magnitude(areas + (size_t)j * n, n));
  const double admittance = LARGE * largest_magnitude(network->scales, n);
  for (int k = 0; k < n; k++)
    for (int l = 0; l < n; l++) {
      matrix[k * n + l] *= network->scales[k];
      for (int j = 0; j < m && largest > 0; j++)
        matrix[k * n + l] += admittance * pow(yielding[j] / largest, 2) * areas[j * n + k] * areas[j * n + l];
    }
  const bool grows = dense_least_real_eigenvalue(matrix, n) < 0;
  free(matrix);
  return grows;
}
