// A film that is solved again and again for nearly the same gap, as in the steps of a transient.
// A guess at its pressures is corrected with the factors of an earlier solve. Calls are collective.
#pragma once
#include "solver/film/film.h"

// From its next solve on, the film notes which conductances it has factored. Not collective.
void film_keep_factors(Film *film);
// After a solve. Whether it has so little cavity that a linearisation holds well beyond its own state.
bool film_is_nearly_full(const Film *film);

typedef struct {
  const double *pressures; // [junction]
  const double *q_rate;    // [gap mode]: to which they belong
} FilmGuess;

typedef struct {
  const FilmMotion *motion;
  const double *pocket_pressures;
  FilmGuess guess;
  double tolerance; // as a share of the peak pressure
} WarmSolve;

// For a nearly full film that keeps its factors, and has been linearised. Finds its pressures, its cavity and
// the pockets' outflows, unless the cavity moves far; then it needs film_solve. So does a linearisation.
Error film_solve_warm(Film *film, const WarmSolve *task, double *outflows, bool *is_solved);
// After any solve. The force along each gap mode, without the derivatives that cost a solve for each.
void film_forces(const Film *film, double *forces);
// [junction]: those of the last solve, until the next. Not collective.
const double *film_pressures(const Film *film);
