// A pair's fields. They are the fine film's, which are of second order, changed by about their own error so
// that they add up to the pair's sums. It shares film_pair.h.
#include "solver/film/fitted_pressure.h"
#include "solver/numerics/ranks.h"
#include "solver/support/film/film_pair.h"
#include "solver/support/film/rigid_modes.h"

double *film_pair_pressures(const FilmPair *pair) {
  const Film *fine = pair->films[FINE];
  const FilmGrid *grid = film_grid(fine);
  double *pressures = NEW(double, film_grid_first_ghost(grid));
  for (int junction = 0; junction < film_grid_first_ghost(grid); junction++)
    pressures[junction] = film_pressure(fine, junction);
  if (film_pair_is_extrapolated(pair))
    fit_pressure_to_forces(fine, rigid_mode_count(&grid->modes), film_pair_response(pair)->force, pressures);
  return pressures;
}

double film_pair_peak_pressure(const FilmPair *pair) {
  const FilmGrid *grid = film_pair_grid(pair);
  double *pressures = film_pair_pressures(pair);
  double peak = 0;
  for (int junction = REGION_POCKET; junction < film_grid_first_ghost(grid); junction++)
    if (pressures[junction] > peak) peak = pressures[junction];
  free(pressures);
  return max_over_ranks(grid->comm, peak);
}

enum { EXIT_FLOW, HEAT, STREAM_SUMS };

// A link between two ranks counts on that of its stream's end.
static void sum_streams(const FilmGrid *grid, const Stream *streams, double sums[STREAM_SUMS]) {
  sums[EXIT_FLOW] = sums[HEAT] = 0;
  for (int l = 0; l < grid->links.count; l++) {
    if (streams[l].to >= film_grid_first_ghost(grid)) continue;
    if (streams[l].to < REGION_POCKET) sums[EXIT_FLOW] += streams[l].flow;
    sums[HEAT] += streams[l].heat;
  }
  sum_over_ranks(grid->comm, sums, STREAM_SUMS);
}

// The pair's sums over the fine film's. One factor on all streams keeps them balanced at every node.
static void find_stream_factors(const FilmPair *pair, const Stream *fine_streams,
                                double factors[STREAM_SUMS]) {
  FilmEnergyTerms coarse_terms = film_energy_terms(pair->films[COARSE]);
  double fine[STREAM_SUMS], coarse[STREAM_SUMS];
  sum_streams(film_pair_grid(pair), fine_streams, fine);
  sum_streams(film_grid(pair->films[COARSE]), coarse_terms.streams, coarse);
  film_energy_terms_free(&coarse_terms);
  for (int i = 0; i < STREAM_SUMS; i++) {
    const double sum = pair->weights[FINE] * fine[i] + pair->weights[COARSE] * coarse[i];
    factors[i] = fine[i] > 0 && sum > 0 ? sum / fine[i] : 1;
  }
}

FilmEnergyTerms film_pair_energy_terms(const FilmPair *pair) {
  const FilmGrid *grid = film_pair_grid(pair);
  const FilmEnergyTerms terms = film_energy_terms(pair->films[FINE]);
  if (!film_pair_is_extrapolated(pair)) return terms;
  double factors[STREAM_SUMS];
  find_stream_factors(pair, terms.streams, factors);
  for (int l = 0; l < grid->links.count; l++) {
    terms.streams[l].flow *= factors[EXIT_FLOW];
    terms.streams[l].counterflow *= factors[EXIT_FLOW];
    terms.streams[l].heat *= factors[HEAT];
  }
  for (int node = 0; node < grid->nodes; node++) terms.lands[node].pressure_heat *= factors[HEAT];
  return terms;
}
