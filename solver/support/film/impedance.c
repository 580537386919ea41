// How films and their feeds together answer a small movement, and a disturbance of the pockets' pressures. It
// shares network.h.
//
// The unknowns are each side's pocket pressures and then its supply's drop, whose row is the supply's
// balance.
#include "solver/support/film/network.h"

#include <string.h>

// The admittance of a part that yields, as a multiple of the largest pocket's: large enough to hold its
// force.
static const double YIELDING_ADMITTANCE = 1e4;

static int first_unknown(const FedFilms *films, int side) {
  int count = 0;
  for (int s = 0; s < side; s++) count += films->networks[s]->count + 1;
  return count;
}

static int unknown_count(const FedFilms *films) { return first_unknown(films, films->sides); }

static int mode_count(const FedFilms *films, int side) {
  return film_pair_grid(films->films[side])->modes.count;
}

int fed_films_modes(const FedFilms *films) {
  int count = 0;
  for (int side = 0; side < films->sides; side++) count += mode_count(films, side);
  return count;
}

// What a change on one side does to every row.
static void respond(const FedFilms *films, int side, NetworkChange change, double *column, int stride) {
  for (int s = 0; s < films->sides; s++) {
    const Network *network = films->networks[s];
    double *rows = column + (size_t)first_unknown(films, s) * stride;
    change.is_across = s != side;
    network_respond(network, change, rows, stride);

    double *supply_row = rows + (size_t)network->count * stride;
    const double flow_change = *supply_row;
    const double drop_change = s == side ? change.supply_drop : 0;
    *supply_row = network->supply.by_drop * drop_change + network->supply.by_flow * flow_change;
  }
}

static void fill_admittance(const FedFilms *films, double *matrix, int stride) {
  for (int side = 0; side < films->sides; side++) {
    const Network *network = films->networks[side];
    const PocketFlows *flows = film_pair_flows(films->films[side]);
    double *columns = matrix + first_unknown(films, side);
    for (int k = 0; k < network->count; k++)
      respond(films, side, network_pressure_change(network, flows, k), columns + k, stride);
    respond(films, side, (NetworkChange){.supply_drop = 1}, columns + network->count, stride);
  }
}

static void fill_storage(const FedFilms *films, double factor, double *matrix, int stride) {
  for (int side = 0; side < films->sides; side++) {
    const Network *network = films->networks[side];
    double *columns = matrix + first_unknown(films, side);
    double *stored = NEW(double, network->count);
    for (int k = 0; k < network->count; k++) {
      if (network->storage[k] == 0) continue;
      stored[k] = factor * network->storage[k];
      respond(films, side, (NetworkChange){.outflows = stored, .stride = 1}, columns + k, stride);
      stored[k] = 0;
    }
    free(stored);
  }
}

// With M the admittance of film and feeds and S the trapped oil's volume over its bulk modulus, a unit
// movement at frequency w lowers the pressures by X + i w Y, where
//   M X - w^2 S Y = dQ/dq   and   S X + M Y = dQ/dq'.
// `size` is that of X alone, or of both.
static bool factor_pocket_dynamics(const FedFilms *films, double frequency, int size, DenseLu *lu) {
  const int block = unknown_count(films);
  double *matrix = NEW(double, ((size_t)size * size));
  fill_admittance(films, matrix, size);
  if (size > block) {
    double *lower = matrix + (size_t)block * size;
    fill_admittance(films, lower + block, size);
    fill_storage(films, -frequency * frequency, matrix + block, size);
    fill_storage(films, 1, lower, size);
  }
  const bool is_regular = dense_lu_factor(lu, matrix);
  free(matrix);
  return is_regular;
}

// The forces that a fall of the pockets' pressures takes away, less those of the mode's own film.
static void fill_column(const FedFilms *films, int side, int mode, bool is_rate, const double *drop,
                        double *column) {
  const size_t stride = (size_t)fed_films_modes(films);
  size_t row = 0;
  for (int s = 0; s < films->sides; s++) {
    const FilmResponse *response = film_pair_response(films->films[s]);
    const double *by_mode = is_rate ? response->force_by_rate : response->force_by_q;
    const int n = films->networks[s]->count;
    const int m = mode_count(films, s);
    for (int i = 0; i < m; i++) {
      const double lost = dot(response->force_by_pressure + (size_t)i * n, drop + first_unknown(films, s), n);
      const double direct = s == side ? by_mode[i * m + mode] : 0;
      column[(row + i) * stride] = lost - direct;
    }
    row += m;
  }
}

// Sets X for a unit movement along a mode, and Y unless that is NULL. Y follows X in memory.
static void solve_drops(const FedFilms *films, const DenseLu *lu, int side, int mode, double *x, double *y) {
  const FilmPair *film = films->films[side];
  const NetworkChange squeeze = {.outflows = film_pair_response(film)->flow_by_rate + mode,
                                 .stride = mode_count(films, side)};
  respond(films, side, network_mode_change(films->networks[side], film, mode), x, 1);
  if (y) respond(films, side, squeeze, y, 1);
  dense_lu_solve(lu, x);
}

Error fed_films_impedance(const FedFilms *films, double frequency, double *stiffness, double *damping,
                          double *drops) {
  const size_t pockets = (size_t)films->networks[0]->count;
  const int block = unknown_count(films);
  const int size = damping ? 2 * block : block;
  DenseLu *lu = dense_lu_create(size);
  if (!factor_pocket_dynamics(films, frequency, size, lu)) {
    dense_lu_destroy(lu);
    return FAILURE(ERROR_IMPEDANCE);
  }
  double *x = NEW(double, size);
  double *y = damping ? x + block : NULL;
  size_t column = 0;
  for (int side = 0; side < films->sides; side++)
    for (int mode = 0; mode < mode_count(films, side); mode++) {
      solve_drops(films, lu, side, mode, x, y);
      fill_column(films, side, mode, false, x, stiffness + column);
      if (y) fill_column(films, side, mode, true, y, damping + column);
      if (y && drops) {
        memcpy(drops + 2 * column * pockets, x, pockets * sizeof(double));
        memcpy(drops + (2 * column + 1) * pockets, y, pockets * sizeof(double));
      }
      column++;
    }
  dense_lu_destroy(lu);
  free(x);
  return SUCCESS;
}

Error network_impedance(const Network *network, const FilmPair *film, double frequency, double *stiffness,
                        double *damping, double *drops) {
  const FedFilms alone = {.sides = 1, .networks = {network}, .films = {film}};
  return fed_films_impedance(&alone, frequency, stiffness, damping, drops);
}

// How much force along a movement each pocket's pressure gives.
static void find_areas(const FedFilms *films, const double *movement, double *areas) {
  for (int side = 0; side < films->sides; side++) {
    const int n = films->networks[side]->count;
    const int m = mode_count(films, side);
    const double *by_mode = film_pair_response(films->films[side])->force_by_pressure;
    for (int j = 0; j < m; j++)
      for (int k = 0; k < n; k++) areas[k] += movement[j] * by_mode[j * n + k];
    movement += m;
    areas += n;
  }
}

// Of a pocket that is numbered over both sides.
static int unknown_of_pocket(const FedFilms *films, int pocket) {
  return pocket < films->networks[0]->count ? pocket : pocket + 1;
}

static double scale_of_pocket(const FedFilms *films, int pocket) {
  const int own = films->networks[0]->count;
  return pocket < own ? films->networks[0]->scales[pocket] : films->networks[1]->scales[pocket - own];
}

// The flows out of all n pockets for a unit rise in each, at a steady supply. Returns the largest scale.
static double fill_flows(const FedFilms *films, int n, double *flows) {
  const int block = unknown_count(films);
  double *errors = NEW(double, ((size_t)block * block));
  double largest = 0;
  fill_admittance(films, errors, block);
  for (int k = 0; k < n; k++) {
    const double scale = scale_of_pocket(films, k);
    const double *row = errors + (size_t)unknown_of_pocket(films, k) * block;
    for (int l = 0; l < n; l++) flows[k * n + l] = scale * row[unknown_of_pocket(films, l)];
    largest = fmax(largest, scale);
  }
  free(errors);
  return largest;
}

// A part that yields takes up whatever flow would change its force, which is a large admittance along that
// force's areas.
static void add_yielding(const FedFilms *films, const double *movements, int count, double admittance, int n,
                         double *flows) {
  double *areas = NEW(double, ((size_t)count * n));
  for (size_t j = 0; j < (size_t)count; j++)
    find_areas(films, movements + j * fed_films_modes(films), areas + j * n);
  const double largest = largest_magnitude(areas, count * n);
  if (largest > 0)
    for (int j = 0; j < count; j++)
      for (int k = 0; k < n; k++)
        for (int l = 0; l < n; l++)
          flows[k * n + l] += admittance * areas[j * n + k] * areas[j * n + l] / (largest * largest);
  free(areas);
}

// The trapped oil obeys S p' = -M p, so a disturbance grows if M has an eigenvalue to the left of zero.
bool fed_films_runs_away(const FedFilms *films, const double *movements, int count) {
  const int n = unknown_count(films) - films->sides;
  double *flows = NEW(double, ((size_t)n * n));
  const double largest_scale = fill_flows(films, n, flows);
  add_yielding(films, movements, count, YIELDING_ADMITTANCE * largest_scale, n, flows);
  const bool grows = dense_least_real_eigenvalue(flows, n) < 0;
  free(flows);
  return grows;
}
