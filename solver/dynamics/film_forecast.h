// What a nearly full film will do in the next time step, from the last ones. Its forces and outflows are
// extrapolated in time, and corrected by its Jacobian for inputs that differ from their own extrapolation.
// That spares a step's first iteration its solve, and gives the others a guess. A step is accepted only on a
// solve.
#pragma once
#include "solver/film/warm_solve.h"

typedef struct FilmForecast FilmForecast;

// What the film is given, and where its answer goes.
typedef struct {
  const FilmMotion *motion;
  const double *pocket_pressures;
  double *forces, *outflows; // [gap mode], [pocket]
} FilmTrial;

// It borrows the film.
FilmForecast *forecast_create(Film *film);
void forecast_destroy(FilmForecast *forecast);
// Forgets the past, as after a jump.
void forecast_restart(FilmForecast *forecast);
// Starts an attempt at the step to a time. The next trial is the first of it.
void forecast_aim(FilmForecast *forecast, double time);
// The last trial that was noted ends the step.
void forecast_accept(FilmForecast *forecast);

// Collective. Answers a trial, unless that needs film_solve: the first of an attempt by the forecast alone,
// and the others by a solve within a tolerance, as a share of the peak pressure.
Error forecast_answer(FilmForecast *forecast, const FilmTrial *trial, double tolerance, bool *is_answered);
// Collective. Notes the answer of film_solve, and whether a linearisation goes with it.
void forecast_note(FilmForecast *forecast, const FilmTrial *trial, bool is_linearised);
