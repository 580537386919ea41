#include "solver/optimize/search.h"

#include <math.h>

void search_evaluate(Search *search, const double *points, int count, GridChoice grids, double *values) {
  search->evaluator.evaluate(search->evaluator.context, points, count, grids, values);
  search->evaluations += count;
}

int search_add_candidates(Search *search, const double *points, int count) {
  const int first = search->candidates;
  const int first_value = search->values.count;
  for (int i = 0; i < count * search->problem->dimensions; i++) PUSH(search->points, points[i]);
  for (int i = 0; i < count * search->problem->aims.count; i++) PUSH(search->values, NAN);
  search->candidates += count;
  search_evaluate(search, points, count, GRIDS_OWN, search->values.at + first_value);
  return first;
}

// It serves as the aim's scale, so it is never 0.
static double spread_of(const Search *search, int aim) {
  double low = NAN, high = NAN;
  for (int i = 0; i < search->candidates; i++) {
    low = fmin(low, candidate_values(search, i)[aim]);
    high = fmax(high, candidate_values(search, i)[aim]);
  }
  if (high > low) return high - low;
  return fabs(high) > 0 ? fabs(high) : 1;
}

Search search_start(const Problem *problem, Evaluator evaluator, const Doubles *samples) {
  Search search = {.problem = problem, .evaluator = evaluator, .spreads = NEW(double, problem->aims.count)};
  search_add_candidates(&search, samples->at, samples->count / problem->dimensions);
  for (int aim = 0; aim < problem->aims.count; aim++) search.spreads[aim] = spread_of(&search, aim);
  return search;
}

void search_free(Search *search) {
  free(search->points.at);
  free(search->values.at);
  free(search->spreads);
}
