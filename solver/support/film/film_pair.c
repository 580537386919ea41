#include "solver/support/film/film_pair.h"

#include <string.h>

#include "solver/film/cavitation.h"
#include "solver/film/warm_solve.h"

// 1 / (r^2 - 1), for the ratio r = 2 of the grids and an error of second order.
static const double CORRECTION = 1.0 / 3;

static size_t mode_count(const FilmPair *pair) { return (size_t)film_pair_grid(pair)->modes.count; }
static size_t pocket_count(const FilmPair *pair) {
  return (size_t)(film_pair_grid(pair)->regions - REGION_POCKET);
}

// One array of a response.
typedef struct {
  double **values;
  size_t count;
} Member;
enum { RESPONSE_MEMBERS = 7 };

static void list_members(const FilmPair *pair, FilmResponse *response, Member members[RESPONSE_MEMBERS]) {
  const size_t m = mode_count(pair), n = pocket_count(pair);
  const Member list[RESPONSE_MEMBERS] = {{&response->force, m},
                                         {&response->force_by_q, m * m},
                                         {&response->force_by_rate, m * m},
                                         {&response->force_by_pressure, m * n},
                                         {&response->flow_by_q, n * m},
                                         {&response->flow_by_rate, n * m},
                                         {&response->gross_force, 1}};
  memcpy(members, list, sizeof list);
}

static void create_sums(FilmPair *pair) {
  const size_t n = pocket_count(pair);
  Member members[RESPONSE_MEMBERS];
  list_members(pair, &pair->response, members);
  for (int i = 0; i < RESPONSE_MEMBERS; i++) *members[i].values = NEW(double, members[i].count);
  pair->flows = (PocketFlows){.count = (int)n, .outflow = NEW(double, n), .admittance = NEW(double, (n * n))};
}

static void free_sums(FilmPair *pair) {
  Member members[RESPONSE_MEMBERS];
  list_members(pair, &pair->response, members);
  for (int i = 0; i < RESPONSE_MEMBERS; i++) free(*members[i].values);
  free(pair->flows.outflow);
  free(pair->flows.admittance);
}

void film_pair_adopt(FilmPair *pair, Film *film) {
  pair->films[pair->count++] = film;
  pair->weights[COARSE] = film_pair_is_extrapolated(pair) ? -CORRECTION : 0;
  pair->weights[FINE] = 1 - pair->weights[COARSE];
  if (film_pair_is_extrapolated(pair)) create_sums(pair);
}

Error film_pair_add(FilmPair *pair, FilmGrid *grid, FilmSettings settings) {
  Film *film;
  const Error error = film_create(grid, settings, &film);
  film_pair_adopt(pair, film);
  return error;
}

Film *film_pair_take_fine(FilmPair *pair) {
  Film *fine = pair->films[FINE];
  if (film_pair_is_extrapolated(pair)) free_sums(pair);
  film_destroy(pair->films[COARSE]);
  *pair = (FilmPair){0};
  return fine;
}

void film_pair_free(FilmPair *pair) { film_destroy(film_pair_take_fine(pair)); }

Error film_pair_set_oil(FilmPair *pair, FilmOil oil) {
  for (int i = 0; i < pair->count; i++) TRY(film_set_oil(pair->films[i], oil));
  return SUCCESS;
}

Error film_pair_adopt_cavity(FilmPair *pair, FilmCavity cavity) {
  for (int i = 0; i < pair->count; i++) TRY(film_adopt_cavity(pair->films[i], cavity));
  return SUCCESS;
}

static double extrapolated(double fine, double coarse) { return fine + CORRECTION * (fine - coarse); }

// `sums` may be `fine`.
static void extrapolate(const double *fine, const double *coarse, size_t count, double *sums) {
  for (size_t i = 0; i < count; i++) sums[i] = extrapolated(fine[i], coarse[i]);
}

static void add_up_flows(FilmPair *pair, const PocketFlows *fine, const PocketFlows *coarse) {
  const size_t n = pocket_count(pair);
  extrapolate(fine->outflow, coarse->outflow, n, pair->flows.outflow);
  extrapolate(fine->admittance, coarse->admittance, n * n, pair->flows.admittance);
}

static void add_up_responses(FilmPair *pair) {
  FilmResponse fine = *film_response(pair->films[FINE]), coarse = *film_response(pair->films[COARSE]);
  Member of_fine[RESPONSE_MEMBERS], of_coarse[RESPONSE_MEMBERS], sums[RESPONSE_MEMBERS];
  list_members(pair, &fine, of_fine);
  list_members(pair, &coarse, of_coarse);
  list_members(pair, &pair->response, sums);
  for (int i = 0; i < RESPONSE_MEMBERS; i++)
    extrapolate(*of_fine[i].values, *of_coarse[i].values, sums[i].count, *sums[i].values);
}

// The coarse film is solved within the fine one's balance of its pockets, and the feeds within the coarse
// one's.
typedef struct {
  FilmPair *pair;
  const FilmMotion *motion;
  PocketBalance feeds;
  const PocketFlows *fine_flows;
  double *fine_pressures;
} JointSolve;

static Error balance_feeds(void *context, const PocketFlows *coarse_flows, double *coarse_pressures) {
  const JointSolve *solve = context;
  add_up_flows(solve->pair, solve->fine_flows, coarse_flows);
  TRY(solve->feeds.solve(solve->feeds.context, &solve->pair->flows, solve->fine_pressures));
  memcpy(coarse_pressures, solve->fine_pressures, (size_t)coarse_flows->count * sizeof(double));
  return SUCCESS;
}

static Error solve_coarse_film(void *context, const PocketFlows *fine_flows, double *fine_pressures) {
  JointSolve *solve = context;
  solve->fine_flows = fine_flows;
  solve->fine_pressures = fine_pressures;
  return film_solve(solve->pair->films[COARSE], solve->motion,
                    (PocketBalance){.solve = balance_feeds, .context = solve});
}

Error film_pair_solve(FilmPair *pair, const FilmMotion *motion, PocketBalance balance) {
  if (film_pair_is_extrapolated(pair) && pocket_count(pair) > 0) {
    JointSolve solve = {.pair = pair, .motion = motion, .feeds = balance};
    return film_solve(pair->films[FINE], motion,
                      (PocketBalance){.solve = solve_coarse_film, .context = &solve});
  }
  for (int i = 0; i < pair->count; i++) TRY(film_solve(pair->films[i], motion, balance));
  return SUCCESS;
}

bool film_pair_is_broken(const FilmPair *pair) {
  if (!film_pair_is_extrapolated(pair)) return false;
  return cavitation_is_present(pair->films[FINE]) || cavitation_is_present(pair->films[COARSE]);
}

Error film_pair_linearise(FilmPair *pair, Error (*linearise)(Film *film)) {
  for (int i = 0; i < pair->count; i++) TRY(linearise(pair->films[i]));
  if (!film_pair_is_extrapolated(pair)) return SUCCESS;
  add_up_flows(pair, film_pocket_flows(pair->films[FINE]), film_pocket_flows(pair->films[COARSE]));
  add_up_responses(pair);
  return SUCCESS;
}

const FilmGrid *film_pair_grid(const FilmPair *pair) { return film_grid(pair->films[FINE]); }

const PocketFlows *film_pair_flows(const FilmPair *pair) {
  return film_pair_is_extrapolated(pair) ? &pair->flows : film_pocket_flows(pair->films[FINE]);
}

const FilmResponse *film_pair_response(const FilmPair *pair) {
  return film_pair_is_extrapolated(pair) ? &pair->response : film_response(pair->films[FINE]);
}

void film_pair_forces(const FilmPair *pair, double *forces) {
  film_forces(pair->films[FINE], forces);
  if (!film_pair_is_extrapolated(pair)) return;
  double coarse[MAX_COORDINATES];
  film_forces(pair->films[COARSE], coarse);
  extrapolate(forces, coarse, mode_count(pair), forces);
}

FilmTotals film_pair_totals(const FilmPair *pair) {
  FilmTotals totals = film_totals(pair->films[FINE]);
  if (!film_pair_is_extrapolated(pair)) return totals;
  const FilmTotals coarse = film_totals(pair->films[COARSE]);
  totals.leakage = extrapolated(totals.leakage, coarse.leakage);
  totals.edge_outflow = extrapolated(totals.edge_outflow, coarse.edge_outflow);
  totals.cavity_inflow = extrapolated(totals.cavity_inflow, coarse.cavity_inflow);
  totals.pressure_drag = extrapolated(totals.pressure_drag, coarse.pressure_drag);
  return totals;
}

Shear film_pair_shear(const FilmPair *pair, const double *q, const PocketFloor *floors, double eddy_rate) {
  const Shear fine = film_shear(film_pair_grid(pair), q, floors, eddy_rate);
  if (!film_pair_is_extrapolated(pair)) return fine;
  const Shear coarse = film_shear(film_grid(pair->films[COARSE]), q, floors, eddy_rate);
  return (Shear){.lands = extrapolated(fine.lands, coarse.lands),
                 .pockets = extrapolated(fine.pockets, coarse.pockets),
                 .without_depth = extrapolated(fine.without_depth, coarse.without_depth),
                 .plain = extrapolated(fine.plain, coarse.plain),
                 .area = extrapolated(fine.area, coarse.area)};
}

static size_t coupling_points(const FilmPair *pair) {
  return (size_t)coupling_grid_points(film_pair_grid(pair)->modes.shapes);
}

void film_pair_coupling_forces(const FilmPair *pair, double *forces) {
  film_coupling_forces(pair->films[FINE], forces);
  if (!film_pair_is_extrapolated(pair)) return;
  double *coarse = NEW(double, coupling_points(pair));
  film_coupling_forces(pair->films[COARSE], coarse);
  extrapolate(forces, coarse, coupling_points(pair), forces);
  free(coarse);
}

Error film_pair_coupling_response(const FilmPair *pair, const FilmMotion *change,
                                  const double *pocket_changes, double *forces) {
  TRY(film_coupling_response(pair->films[FINE], change, pocket_changes, forces));
  if (!film_pair_is_extrapolated(pair)) return SUCCESS;
  double *coarse = NEW(double, coupling_points(pair));
  const Error error = film_coupling_response(pair->films[COARSE], change, pocket_changes, coarse);
  extrapolate(forces, coarse, coupling_points(pair), forces);
  free(coarse);
  return error;
}
