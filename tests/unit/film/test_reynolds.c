// The Reynolds equation's stencil, and its classical form, against closed forms.
// Also run on 3 ranks.
#include "tests/unit/film/rig.h"

static const double POCKET_RADIUS = 0.0213, POCKET_PRESSURE = 1e6;

static Rig circular_pad(void) {
  Rig rig = {.layout = round_layout(surface_disc(0, 2 * RADIUS, 1)), .pockets = {POCKET_PRESSURE}};
  add_pocket(&rig.layout, circle(2 * POCKET_RADIUS), 0, 0, 0);
  return rig;
}

static double circular_pad_flow(void) {
  return M_PI * pow(CLEARANCE, 3) * POCKET_PRESSURE / (6 * VISCOSITY * log(RADIUS / POCKET_RADIUS));
}

TEST(a_circular_pad_has_its_load_and_flow) {
  Rig rig = circular_pad();
  rig_start(&rig, 6, 80);
  const double load = M_PI * POCKET_PRESSURE * (RADIUS * RADIUS - POCKET_RADIUS * POCKET_RADIUS) /
                      (2 * log(RADIUS / POCKET_RADIUS));
  assert_relative(rig_solve(&rig)->force[0], load, 3e-4);
  assert_relative(pocket_outflow(&rig, 0), circular_pad_flow(), 1e-4);
  const FilmTotals totals = film_totals(rig.film);
  assert_relative(totals.leakage, pocket_outflow(&rig, 0), 1e-11);
  assert_relative(totals.edge_outflow, totals.leakage, 1e-11);
  assert_relative(totals.area, M_PI * RADIUS * RADIUS * (1 - 1.0 / 80), 1e-12);
  assert_near(totals.max_pressure, POCKET_PRESSURE, 0);
  rig_free(&rig);
}

TEST(viscosity_that_rises_outwards_adds_its_resistance) {
  Rig rig = circular_pad();
  rig_start(&rig, 6, 80);
  const FilmGrid *grid = film_grid(rig.film);
  double *ratios = NEW(double, grid->junctions);
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++)
      if (film_grid_is_node(grid, film_grid_junction(grid, line, j)))
        ratios[film_grid_junction(grid, line, j)] = grid->lines[V].at[j] / RADIUS;
  assert_success(film_set_oil(rig.film, (FilmOil){.viscosity = 2 * VISCOSITY, .ratios = ratios}));
  rig_solve(&rig);
  const double resistance = 6 * 2 * VISCOSITY * (1 - POCKET_RADIUS / RADIUS) / (M_PI * pow(CLEARANCE, 3));
  assert_relative(pocket_outflow(&rig, 0), POCKET_PRESSURE / resistance, 3e-4);
  free(ratios);
  rig_free(&rig);
}

// Stefan's force, 3 pi mu R^4 V / (2 h^3).
TEST(a_squeezed_disc_pushes_back_and_expels_its_oil) {
  const double approach = 1e-4;
  Rig rig = {.layout = round_layout(surface_disc(0, 2 * RADIUS, 1)), .motion.q_rate = {-approach}};
  rig_start(&rig, 6, 80);
  assert_relative(rig_solve(&rig)->force[0],
                  3 * M_PI * VISCOSITY * pow(RADIUS, 4) * approach / (2 * pow(CLEARANCE, 3)), 1e-3);
  assert_relative(film_totals(rig.film).leakage, M_PI * RADIUS * RADIUS * approach, 1e-11);
  assert_relative(film_totals(rig.film).edge_outflow, M_PI * RADIUS * RADIUS * approach, 1e-3);
  rig_free(&rig);
}

// Far from its sides the pressure is straight up to the step, at 6 mu U d / (h1^3 / B1 + h2^3 / B2), and down
// again. The step lies within a cell, where the link's law makes that exact.
TEST(a_wide_rayleigh_step_has_its_pressure) {
  const double deep = 0.0717, shallow = 0.1 - deep, depth = 26e-6, speed = 2;
  Rig rig = {.layout = pad_layout(0.1, 40), .motion.sliding = speed};
  add_step(&rig.layout, rectangle(2 * deep, 50), -0.05, depth);
  rig_start(&rig, 10, 8);
  rig_solve(&rig);
  const double peak =
      6 * VISCOSITY * speed * depth / (pow(CLEARANCE + depth, 3) / deep + pow(CLEARANCE, 3) / shallow);
  assert_relative(pressure_at(&rig, 7, 4), peak * 0.07 / deep, 1e-9);
  assert_relative(pressure_at(&rig, 8, 4), peak * 0.02 / shallow, 1e-9);
  rig_free(&rig);
}

// The pocket's edge lies 0.74 of a step from the node on line 5.
TEST(the_classical_method_interpolates_beside_an_edge_and_stops_near_the_solution) {
  Rig rig = circular_pad();
  rig.settings.is_classical = true;
  rig_start(&rig, 7, 10);
  rig_solve(&rig);
  assert_relative(pressure_at(&rig, 3, 5), (0.74 * pressure_at(&rig, 3, 6) + POCKET_PRESSURE) / 1.74, 3e-4);
  assert_relative(pressure_at(&rig, 3, 7), POCKET_PRESSURE * log(0.7) / log(POCKET_RADIUS / RADIUS), 0.05);
  rig_free(&rig);
}

TEST(relaxation_and_factorisation_agree_where_no_edge_is_cut) {
  Rig rig = journal(RADIUS, 0.5, CAVITATION_REYNOLDS);
  rig_start(&rig, 25, 6);
  const double factored = rig_solve(&rig)->force[1], stiffness = film_response(rig.film)->force_by_q[0];
  rig.settings.is_classical = true;
  rig_start(&rig, 25, 6);
  assert_relative(rig_solve(&rig)->force[1], factored, 2e-3);
  assert_relative(film_response(rig.film)->force_by_q[0], stiffness, 2e-3);
  rig_free(&rig);
}

RUN_TESTS(cmocka_unit_test(a_circular_pad_has_its_load_and_flow),
          cmocka_unit_test(viscosity_that_rises_outwards_adds_its_resistance),
          cmocka_unit_test(a_squeezed_disc_pushes_back_and_expels_its_oil),
          cmocka_unit_test(a_wide_rayleigh_step_has_its_pressure),
          cmocka_unit_test(the_classical_method_interpolates_beside_an_edge_and_stops_near_the_solution),
          cmocka_unit_test(relaxation_and_factorisation_agree_where_no_edge_is_cut))
