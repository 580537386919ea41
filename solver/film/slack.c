#include "solver/film/slack.h"

#include "solver/film/elrod.h"
#include "solver/film/flow.h"
#include "solver/numerics/dense.h"

#include <string.h>

// A node's source under this share of the largest Couette flow is rounding, or too near it to shape a cavity.
static const double SOURCE_ROUNDING = 1e-12;
// Of the clearance, in the time that the face takes to pass: far above rounding, and still linear.
static const double PROBE = 1e-6;

static bool has_source(const Film *film) {
  const FilmGrid *grid = film->grid;
  double dragged = 0;
  for (int l = 0; l < grid->links.count; l++)
    if (fabs(couette_flow(film, l)) > dragged) dragged = fabs(couette_flow(film, l));
  const double source = largest_magnitude(film->sources + grid->regions, grid->nodes);
  return max_over_ranks(grid->comm, source) > SOURCE_ROUNDING * max_over_ranks(grid->comm, dragged);
}

bool slack_is_present(const Film *film) {
  if (film->settings.cavitation == CAVITATION_NONE || film->settings.cavitation_pressure < 0) return false;
  return largest_magnitude(film->pressures + REGION_POCKET, film->pockets) == 0 && !has_source(film);
}

static Error hold_pockets(void *context, const PocketFlows *flows, double *pressures) {
  (void)context;
  memset(pressures, 0, flows->count * sizeof(double));
  return SUCCESS;
}

static Error solve_from_full_film(Film *film, const FilmMotion *motion) {
  elrod_forget(film);
  return film_solve(film, motion, (PocketBalance){.solve = hold_pockets});
}

// In a turning journal a displacement raises the same pressure as a velocity at right angles to it, so
// velocities stand for both.
static Error find_cavity(Film *film, FilmMotion motion, int mode, double sense) {
  const double passing_rate = fabs(motion.sliding) / surface_extent(film_grid_surface(film->grid), U);
  motion.q_rate[mode] += sense * PROBE * film->grid->modes.clearance * (passing_rate > 0 ? passing_rate : 1);
  return solve_from_full_film(film, &motion);
}

// A block of the film's values, and their mean so far.
typedef struct {
  double *values, *mean;
  size_t count;
} Average;
enum { AVERAGES = 3 };

static Average average_of(double *values, size_t count) {
  return (Average){.values = values, .mean = NEW(double, count), .count = count};
}

static Error add_probes(Film *film, Error (*linearise)(Film *film), const Average averages[AVERAGES]) {
  const FilmMotion motion = film->motion;
  const int probes = film->grid->modes.axis[0] == AXIS_X ? 4 : 2; // x and y are the first modes, or else z is
  for (int probe = 0; probe < probes; probe++) {
    TRY(find_cavity(film, motion, probe / 2, probe % 2 ? 1 : -1));
    TRY(linearise(film));
    for (const Average *average = averages; average < averages + AVERAGES; average++)
      for (size_t i = 0; i < average->count; i++) average->mean[i] += average->values[i] / probes;
  }
  TRY(solve_from_full_film(film, &motion));
  return linearise(film);
}

Error slack_linearise(Film *film, Error (*linearise)(Film *film)) {
  const FilmResponse *response = &film->response;
  // At rest the gap itself changes nothing, but for the probes' own pressure.
  double *first = film->motion.sliding == 0 ? response->force_by_rate : response->force_by_q;
  const size_t field_values = (size_t)(film->pocket_fields + film->modes) * film->grid->nodes;
  const Average averages[AVERAGES] = {
      average_of(first, (size_t)(response->gross_force - first)),
      average_of(film->flows.admittance, (size_t)film->pockets * film->pockets),
      average_of(film_pocket_field(film, 0), field_values)};
  const Error error = add_probes(film, linearise, averages);
  for (const Average *average = averages; average < averages + AVERAGES; average++) {
    memcpy(average->values, average->mean, average->count * sizeof(double));
    free(average->mean);
  }
  return error;
}
