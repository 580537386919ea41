#include "solver/dynamics/film_forecast.h"

#include "solver/numerics/dense.h"

#include <string.h>

enum { MAX_PAST = 3 }; // steps, for a parabola, as the time stepper's own predictor has

// A solved trial. It is one block, from `q` on, so that it is extrapolated as a whole.
typedef struct {
  double time;
  double *q, *q_rate, *forces; // [gap mode]
  double *outflows;            // [pocket]
  double *pressures;           // [junction]
} Sample;

struct FilmForecast {
  Film *film;
  int modes, pockets, junctions;
  int size;              // of a sample's block
  Sample past[MAX_PAST]; // the latest first
  int count;             // of those
  Sample present;        // its forecast, and then its last trial
  bool is_first_trial;

  bool has_jacobian; // it has been linearised since the restart, and nearly full since then
};

static Sample sample_create(const FilmForecast *forecast) {
  Sample sample = {.q = NEW(double, forecast->size)};
  sample.q_rate = sample.q + forecast->modes;
  sample.forces = sample.q_rate + forecast->modes;
  sample.outflows = sample.forces + forecast->modes;
  sample.pressures = sample.outflows + forecast->pockets;
  return sample;
}

FilmForecast *forecast_create(Film *film) {
  const FilmGrid *grid = film_grid(film);
  FilmForecast *forecast = NEW(FilmForecast, 1);
  *forecast = (FilmForecast){.film = film,
                             .modes = grid->modes.count,
                             .pockets = grid->regions - REGION_POCKET,
                             .junctions = film_grid_first_ghost(grid)};
  forecast->size = 3 * forecast->modes + forecast->pockets + forecast->junctions;
  for (int i = 0; i < MAX_PAST; i++) forecast->past[i] = sample_create(forecast);
  forecast->present = sample_create(forecast);
  film_keep_factors(film);
  return forecast;
}

void forecast_destroy(FilmForecast *forecast) {
  if (!forecast) return;
  for (int i = 0; i < MAX_PAST; i++) free(forecast->past[i].q);
  free(forecast->present.q);
  free(forecast);
}

void forecast_restart(FilmForecast *forecast) {
  forecast->count = 0;
  forecast->has_jacobian = false;
}

// By Lagrange's formula. Before the first step the last trial stands.
void forecast_aim(FilmForecast *forecast, double time) {
  const Sample *past = forecast->past;
  forecast->present.time = time;
  forecast->is_first_trial = true;
  if (forecast->count == 0) return;
  memset(forecast->present.q, 0, forecast->size * sizeof(double));
  for (int i = 0; i < forecast->count; i++) {
    double weight = 1;
    for (int j = 0; j < forecast->count; j++)
      if (j != i) weight *= (time - past[j].time) / (past[i].time - past[j].time);
    add_multiple(forecast->present.q, weight, past[i].q, forecast->size);
  }
}

void forecast_accept(FilmForecast *forecast) {
  if (!forecast->has_jacobian) return;
  const Sample oldest = forecast->past[MAX_PAST - 1];
  memmove(forecast->past + 1, forecast->past, (MAX_PAST - 1) * sizeof(Sample));
  forecast->past[0] = forecast->present;
  forecast->present = oldest;
  if (forecast->count < MAX_PAST) forecast->count++;
}

static void keep_trial(FilmForecast *forecast, const FilmTrial *trial) {
  const Sample *sample = &forecast->present;
  const size_t modes = forecast->modes * sizeof(double);
  forecast->is_first_trial = false;
  if (!film_is_nearly_full(forecast->film)) {
    forecast_restart(forecast);
    return;
  }
  memcpy(sample->q, trial->motion->q, modes);
  memcpy(sample->q_rate, trial->motion->q_rate, modes);
  memcpy(sample->forces, trial->forces, modes);
  memcpy(sample->outflows, trial->outflows, forecast->pockets * sizeof(double));
  memcpy(sample->pressures, film_pressures(forecast->film), forecast->junctions * sizeof(double));
}

void forecast_note(FilmForecast *forecast, const FilmTrial *trial, bool is_linearised) {
  forecast->has_jacobian |= is_linearised;
  keep_trial(forecast, trial);
}

// Of the forces or of the outflows, a row for each.
typedef struct {
  int count;
  const double *by_q, *by_rate, *by_pressure;
} Slopes;

static void add_changes(const FilmForecast *forecast, const FilmTrial *trial, Slopes slopes, double *values) {
  const Sample *expected = &forecast->present;
  const int modes = forecast->modes, pockets = forecast->pockets;
  for (int i = 0; i < slopes.count; i++) {
    for (int j = 0; j < modes; j++) {
      values[i] += slopes.by_q[i * modes + j] * (trial->motion->q[j] - expected->q[j]);
      values[i] += slopes.by_rate[i * modes + j] * (trial->motion->q_rate[j] - expected->q_rate[j]);
    }
    for (int k = 0; k < pockets; k++) {
      const double rise = trial->pocket_pressures[k] - expected->pressures[REGION_POCKET + k];
      values[i] += slopes.by_pressure[i * pockets + k] * rise;
    }
  }
}

static void predict(const FilmForecast *forecast, const FilmTrial *trial) {
  const FilmResponse *response = film_response(forecast->film);
  const Slopes of_forces = {.count = forecast->modes,
                            .by_q = response->force_by_q,
                            .by_rate = response->force_by_rate,
                            .by_pressure = response->force_by_pressure};
  const Slopes of_outflows = {.count = forecast->pockets,
                              .by_q = response->flow_by_q,
                              .by_rate = response->flow_by_rate,
                              .by_pressure = film_pocket_flows(forecast->film)->admittance};
  memcpy(trial->forces, forecast->present.forces, forecast->modes * sizeof(double));
  memcpy(trial->outflows, forecast->present.outflows, forecast->pockets * sizeof(double));
  add_changes(forecast, trial, of_forces, trial->forces);
  add_changes(forecast, trial, of_outflows, trial->outflows);
}

Error forecast_answer(FilmForecast *forecast, const FilmTrial *trial, double tolerance, bool *is_answered) {
  *is_answered = forecast->has_jacobian;
  if (!*is_answered) return SUCCESS;
  if (forecast->is_first_trial) {
    forecast->is_first_trial = false;
    predict(forecast, trial);
    return SUCCESS;
  }
  const WarmSolve task = {
      .motion = trial->motion,
      .pocket_pressures = trial->pocket_pressures,
      .guess = {.pressures = forecast->present.pressures, .q_rate = forecast->present.q_rate},
      .tolerance = tolerance};
  TRY(film_solve_warm(forecast->film, &task, trial->outflows, is_answered));
  if (!*is_answered) return SUCCESS;
  film_forces(forecast->film, trial->forces);
  keep_trial(forecast, trial);
  return SUCCESS;
}
