// How films and their feeds together answer a small movement, and a disturbance of the pockets' pressures.
//
// The unknowns are each side's pocket pressures and then its supply's drop, whose row is the supply's
// balance.
#include "solver/support/film/network.h"

#include <string.h>

static int first_unknown(const FedFilms *films, int side) {
  int count = 0;
  for (int s = 0; s < side; s++) count += films->networks[s]->count + 1;
  return count;
}

static int mode_count(const FedFilms *films, int side) { return film_grid(films->films[side])->modes.count; }

// To a change on one side.
static void respond(const FedFilms *films, int side, NetworkChange change, double *column, int stride) {
  for (int s = 0; s < films->sides; s++) {
    const Network *network = films->networks[s];
    double *rows = column + (size_t)first_unknown(films, s) * stride,
           *last = rows + (size_t)network->count * stride;
    change.is_across = s != side;
    network_respond(network, change, rows, stride);
    *last = network->supply.by_drop * (s == side ? change.supply_drop : 0) + network->supply.by_flow * *last;
  }
}

static void fill_admittance(const FedFilms *films, double *matrix, int stride) {
  for (int s = 0; s < films->sides; s++) {
    const Network *network = films->networks[s];
    for (int l = 0; l < network->count; l++)
      respond(films, s, network_pressure_change(network, film_pocket_flows(films->films[s]), l), matrix++,
              stride);
    respond(films, s, (NetworkChange){.supply_drop = 1}, matrix++, stride);
  }
}

static void fill_storage(const FedFilms *films, double factor, double *matrix, int stride) {
  for (int s = 0; s < films->sides; s++) {
    const Network *network = films->networks[s];
    double *taken = NEW(double, network->count);
    for (int l = 0; l < network->count; l++) {
      const Feed *feed = &network->feeds[l];
      if (!(feed->spec->volume > 0)) continue;
      taken[l] = factor * feed->spec->volume / feed->fluid->bulk_modulus;
      respond(films, s, (NetworkChange){taken, 1}, matrix + first_unknown(films, s) + l, stride);
      taken[l] = 0;
    }
    free(taken);
  }
}

// With M the admittance of film and feeds and S the trapped oil's volume over its bulk modulus, a unit
// movement at frequency w lowers the pressures by X + i w Y, where
//   M X - w^2 S Y = dQ/dq   and   S X + M Y = dQ/dq'.
// `size` is that of X alone, or of both.
static bool factor_pocket_dynamics(const FedFilms *films, double frequency, int size, DenseLu *lu) {
  const int block = first_unknown(films, films->sides);
  double *matrix = NEW(double, (size_t)size *size), *lower = matrix + (size_t)block * size;
  fill_admittance(films, matrix, size);
  if (size > block) {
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
  const int stride = fed_films_modes(films);
  for (int s = 0; s < films->sides; s++) {
    const FilmResponse *response = film_response(films->films[s]);
    const double *direct = is_rate ? response->force_by_rate : response->force_by_q;
    const int n = films->networks[s]->count, m = mode_count(films, s);
    for (int i = 0; i < m; i++, column += stride)
      *column = dot(response->force_by_pressure + (size_t)i * n, drop + first_unknown(films, s), n) -
                (s == side ? direct[i * m + mode] : 0);
  }
}

int fed_films_modes(const FedFilms *films) {
  return mode_count(films, 0) + (films->sides > 1 ? mode_count(films, 1) : 0);
}

Error fed_films_impedance(const FedFilms *films, double frequency, double *stiffness, double *damping,
                          double *drops) {
  const int n = films->networks[0]->count, block = first_unknown(films, films->sides),
            size = (damping ? 2 : 1) * block;
  double *drop = NEW(double, size), *lagging = drop + block;
  DenseLu *lu = dense_lu_create(size);
  const bool is_regular = factor_pocket_dynamics(films, frequency, size, lu);
  for (int s = 0, column = 0; s < films->sides && is_regular; s++)
    for (int j = 0, m = mode_count(films, s); j < m; j++, column++) {
      const Film *film = films->films[s];
      respond(films, s, network_mode_change(films->networks[s], film, j), drop, 1);
      if (damping) respond(films, s, (NetworkChange){film_response(film)->flow_by_rate + j, m}, lagging, 1);
      dense_lu_solve(lu, drop);
      for (int part = 0; part < 2 && drops; part++)
        memcpy(drops + (size_t)(2 * column + part) * n, part ? lagging : drop, n * sizeof(double));
      fill_column(films, s, j, false, drop, stiffness + column);
      if (damping) fill_column(films, s, j, true, lagging, damping + column);
    }
  dense_lu_destroy(lu);
  free(drop);
  return is_regular ? SUCCESS : FAILURE(ERROR_IMPEDANCE);
}

Error network_impedance(const Network *network, const Film *film, double frequency, double *stiffness,
                        double *damping, double *drops) {
  return fed_films_impedance(&(FedFilms){1, {network}, {film}}, frequency, stiffness, damping, drops);
}

// How much force along a movement each pocket's pressure gives.
static void find_areas(const FedFilms *films, const double *movement, double *areas) {
  for (int s = 0; s < films->sides; s++) {
    const int n = films->networks[s]->count;
    const double *by_mode = film_response(films->films[s])->force_by_pressure;
    for (int j = 0; j < mode_count(films, s); j++, movement++)
      for (int k = 0; k < n; k++) areas[k] += *movement * by_mode[j * n + k];
    areas += n;
  }
}

// The flows out of all pockets for a unit rise in each, at a steady supply. Returns the largest scale.
static double fill_flows(const FedFilms *films, int n, double *flows) {
  const int block = first_unknown(films, films->sides), own = films->networks[0]->count;
  double *errors = NEW(double, (size_t)block *block), largest = 0;
  fill_admittance(films, errors, block);
  for (int k = 0; k < n; k++) {
    const double scale = k < own ? films->networks[0]->scales[k] : films->networks[1]->scales[k - own];
    for (int l = 0; l < n; l++) flows[k * n + l] = scale * errors[(k + (k >= own)) * block + l + (l >= own)];
    largest = fmax(largest, scale);
  }
  free(errors);
  return largest;
}

// The trapped oil obeys S p' = -M p. A part that yields takes up whatever flow would change its force, which
// is a large admittance along that force's areas.
bool fed_films_runs_away(const FedFilms *films, const double *movements, int count) {
  static const double LARGE = 1e4;
  const int n = first_unknown(films, films->sides) - films->sides;
  double *matrix = NEW(double, (size_t)(n + count) * n), *areas = matrix + (size_t)n * n;
  const double admittance = LARGE * fill_flows(films, n, matrix);
  for (size_t j = 0; j < (size_t)count; j++)
    find_areas(films, movements + j * fed_films_modes(films), areas + j * n);
  const double largest = largest_magnitude(areas, count * n);
  for (int j = 0; j < count && largest > 0; j++)
    for (int i = 0; i < n * n; i++)
      matrix[i] += admittance * areas[j * n + i / n] * areas[j * n + i % n] / (largest * largest);
  const bool grows = dense_least_real_eigenvalue(matrix, n) < 0;
  free(matrix);
  return grows;
}
