// Solves from a guess with old factors, and the forecast of a time step, against solves afresh.
// Also run on 3 ranks.
#include "solver/dynamics/film_forecast.h"
#include "tests/unit/film/rig.h"

enum { MODES = 4 };
static const double PERIOD = 0.1, TOLERANCE = 1e-6; // s, of the orbit; and of the peak pressure

// On an orbit that opens a small cavity and closes it again.
static void move_to(Rig *rig, double time) {
  const double rate = TURN / PERIOD, angle = rate * time, radius = 0.2 * CLEARANCE;
  rig->motion = (FilmMotion){.q = {0.1 * CLEARANCE + radius * cos(angle), radius * sin(angle)},
                             .q_rate = {-rate * radius * sin(angle), rate * radius * cos(angle)},
                             .sliding = 100};
  rig->pockets[0] = 2.7e6 * (1 + 0.2 * sin(angle));
  rig->pockets[1] = 2.7e6;
}

static void start(Rig *rig, Cavitation cavitation) {
  *rig = journal(2 * RADIUS, 0, cavitation);
  add_pocket(&rig->layout, rectangle(0.08, 0.06), 0, 0, M_PI);
  add_pocket(&rig->layout, rectangle(0.08, 0.06), 0, 0, 0);
  rig_start(rig, 48, 16);
}

typedef struct {
  double forecast, solve; // the largest, as shares of the gross force or of the outflow
  int cavities;           // the steps that had one
} Errors;

static double trial_error(const FilmTrial *trial, const Rig *exact) {
  const FilmResponse *response = film_response(exact->film);
  double error = 0;
  for (int j = 0; j < 2; j++) {
    error = fmax(error, fabs(trial->forces[j] - response->force[j]) / *response->gross_force);
    error = fmax(error, fabs(trial->outflows[j] / pocket_outflow(exact, j) - 1));
  }
  return error;
}

static Errors follow_orbit(Cavitation cavitation, int steps) {
  Rig warm, exact;
  start(&warm, cavitation);
  start(&exact, cavitation);
  FilmForecast *forecast = forecast_create(warm.film);
  double forces[MODES], outflows[MAX_POCKETS];
  const FilmTrial trial = {
      .motion = &warm.motion, .pocket_pressures = warm.pockets, .forces = forces, .outflows = outflows};
  move_to(&warm, 0);
  forecast_aim(forecast, 0);
  rig_solve(&warm);
  film_forces(warm.film, forces);
  for (int k = 0; k < MAX_POCKETS; k++) outflows[k] = pocket_outflow(&warm, k);
  forecast_note(forecast, &trial, true);
  Errors errors = {0};
  for (int step = 1; step <= steps; step++) {
    const double time = PERIOD * step / steps;
    move_to(&warm, time);
    move_to(&exact, time);
    rig_solve(&exact);
    forecast_accept(forecast);
    forecast_aim(forecast, time);
    bool is_answered;
    assert_success(forecast_answer(forecast, &trial, TOLERANCE, &is_answered));
    assert_true(is_answered);
    if (step > 2) errors.forecast = fmax(errors.forecast, trial_error(&trial, &exact));
    assert_success(forecast_answer(forecast, &trial, TOLERANCE, &is_answered));
    assert_true(is_answered);
    errors.solve = fmax(errors.solve, trial_error(&trial, &exact));
    const FilmTotals totals = film_totals(exact.film);
    assert_near(film_totals(warm.film).cavitated_area, totals.cavitated_area, 1e-3 * totals.area);
    errors.cavities += totals.cavitated_area > 0;
  }
  forecast_destroy(forecast);
  rig_free(&warm);
  rig_free(&exact);
  return errors;
}

TEST(a_warm_solve_meets_its_tolerance_while_a_cavity_comes_and_goes) {
  const Cavitation rules[] = {CAVITATION_REYNOLDS, CAVITATION_GUMBEL};
  for (int r = 0; r < LENGTH(rules); r++) {
    const Errors errors = follow_orbit(rules[r], 100);
    assert_in_range(errors.cavities, 10, 90);
    assert_near(errors.solve, 0, 2 * TOLERANCE);
  }
}

TEST(a_forecast_is_of_third_order) {
  const double coarse = follow_orbit(CAVITATION_NONE, 40).forecast,
               fine = follow_orbit(CAVITATION_NONE, 80).forecast;
  assert_near(log2(coarse / fine), 3, 0.2);
}

TEST(a_film_with_a_large_cavity_is_left_to_the_full_solve) {
  Rig rig = journal(2 * RADIUS, 0.5, CAVITATION_REYNOLDS);
  rig_start(&rig, 24, 8);
  rig_solve(&rig);
  assert_false(film_is_nearly_full(rig.film));
  rig_free(&rig);
}

RUN_TESTS(cmocka_unit_test(a_warm_solve_meets_its_tolerance_while_a_cavity_comes_and_goes),
          cmocka_unit_test(a_forecast_is_of_third_order),
          cmocka_unit_test(a_film_with_a_large_cavity_is_left_to_the_full_solve))
