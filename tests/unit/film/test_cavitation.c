// The rules of cavitation, against the short bearing, Raimondi and Boyd's table and the conservation of mass.
// Also run on 3 ranks.
#include "tests/unit/film/rig.h"

#include <string.h>

// Ocvirk's forces, to which a length of a fortieth of the diameter comes within 0.5 %.
TEST(a_short_bearing_has_the_forces_of_a_full_and_of_a_half_film) {
  const double length = RADIUS / 20, e = 0.5;
  const double unit = VISCOSITY * 100 * RADIUS * pow(length, 3) / (CLEARANCE * CLEARANCE);
  const double radial = unit * e * e / pow(1 - e * e, 2),
               tangential = unit * M_PI * e / (4 * pow(1 - e * e, 1.5));
  Rig full = journal(length, e, CAVITATION_NONE), half = journal(length, e, CAVITATION_GUMBEL);
  rig_start(&full, 120, 30);
  rig_start(&half, 120, 30);
  const double *force = rig_solve(&full)->force;
  assert_near(force[0], 0, 1e-9 * unit);
  assert_relative(force[1], 2 * tangential, 0.005);
  assert_relative(film_totals(full.film).min_pressure, -film_totals(full.film).max_pressure, 1e-9);
  force = rig_solve(&half)->force;
  assert_relative(force[0], -radial, 0.01);
  assert_relative(force[1], tangential, 0.005);
  assert_near(film_totals(half.film).cavitated_area / film_totals(half.film).area, 0.5, 0.03);
  rig_free(&full);
  rig_free(&half);
}

static Rig grooved_journal(Cavitation cavitation) {
  Rig rig = journal(2 * RADIUS, 0.6, cavitation);
  layout_add_drain(&rig.layout, shape_draw_groove(M_PI, 0, &rig.layout.surface));
  return rig;
}

// At L / D = 1 and an eccentricity of 0.6 they give S = 0.121, and an attitude of 50.58 degrees.
TEST(a_film_that_starts_at_its_widest_gap_matches_raimondi_and_boyd) {
  const Cavitation rules[] = {CAVITATION_REYNOLDS, CAVITATION_ELROD};
  for (int r = 0; r < LENGTH(rules); r++) {
    Rig rig = grooved_journal(rules[r]);
    rig_start(&rig, 64, 20);
    const double *force = rig_solve(&rig)->force;
    const double mean_pressure = hypot(force[0], force[1]) / (4 * RADIUS * RADIUS);
    assert_relative(VISCOSITY * 100 / TURN / mean_pressure * pow(RADIUS / CLEARANCE, 2), 0.121, 0.01);
    assert_near(atan2(force[1], -force[0]) * 180 / M_PI, 50.58, 0.3);
    rig_free(&rig);
  }
}

TEST(elrods_rule_conserves_the_oil_that_reynoldss_makes) {
  const Cavitation rules[] = {CAVITATION_REYNOLDS, CAVITATION_ELROD};
  for (int r = 0; r < LENGTH(rules); r++) {
    Rig rig = fed_journal(rules[r]);
    rig_start(&rig, 36, 12);
    rig_solve(&rig);
    const FilmTotals totals = film_totals(rig.film);
    const double supplied = pocket_outflow(&rig, 0) + pocket_outflow(&rig, 1);
    assert_true(totals.cavitated_area > 0.1 * totals.area);
    assert_relative(totals.leakage, supplied + totals.cavity_inflow, 1e-9);
    if (rules[r] == CAVITATION_ELROD)
      assert_near(totals.cavity_inflow, 0, 1e-9 * supplied);
    else
      assert_true(totals.cavity_inflow > 0.05 * supplied);
    rig_free(&rig);
  }
}

// In the cavity the oil is only dragged along, so its filling times the gap stays the same.
TEST(elrods_cavity_holds_its_pressure_and_thins_as_the_gap_opens) {
  Rig rig = grooved_journal(CAVITATION_ELROD);
  rig.settings.cavitation_pressure = -5e4;
  rig_start(&rig, 36, 12);
  rig_solve(&rig);
  const FilmGrid *grid = film_grid(rig.film);
  const int lines[] = {8, 15};
  double carried[LENGTH(lines)];
  for (int i = 0; i < LENGTH(lines); i++) {
    const bool is_owned = lines[i] >= grid->first_line && lines[i] < grid->end_line;
    const double filling =
        total(is_owned ? film_filling(rig.film, film_grid_junction(grid, lines[i], 6)) : 0);
    carried[i] = filling * (1 - 0.6 * cos((lines[i] + 0.5) * TURN / 36));
    assert_true(filling < 0.6);
    assert_near(pressure_at(&rig, lines[i], 6), -5e4, 0);
  }
  assert_relative(carried[1], carried[0], 1e-3);
  rig_free(&rig);
}

static Error count_rounds(void *context, const PocketFlows *flows, double *pressures) {
  ++*(int *)context;
  memset(pressures, 0, flows->count * sizeof(double));
  return SUCCESS;
}

static int rounds_to_solve(Rig *rig) {
  int rounds = 0;
  assert_success(
      film_solve(rig->film, &rig->motion, (PocketBalance){.solve = count_rounds, .context = &rounds}));
  return rounds;
}

TEST(an_adopted_cavity_saves_the_rounds_that_found_it) {
  Rig rig = fed_journal(CAVITATION_REYNOLDS);
  rig_start(&rig, 72, 12);
  assert_true(rounds_to_solve(&rig) > 3);
  const double area = film_totals(rig.film).cavitated_area;
  const FilmCavity cavity = film_cavity(rig.film);
  rig_start(&rig, 72, 12);
  assert_success(film_adopt_cavity(rig.film, cavity));
  assert_int_equal(rounds_to_solve(&rig), 1);
  assert_near(film_totals(rig.film).cavitated_area, area, 0);
  free(cavity.at);
  rig_free(&rig);
}

// The largest error of the damping in x and y.
static double damping_error(const Rig *rig, const double *exact) {
  double error = 0;
  for (int i = 0; i < 2; i++)
    for (int j = 0; j < 2; j++)
      error = fmax(error, fabs(film_response(rig->film)->force_by_rate[4 * i + j] - exact[4 * i + j]));
  return error;
}

TEST(an_edge_between_the_nodes_brings_the_coefficients_nearer_a_fine_grids) {
  Rig rig = grooved_journal(CAVITATION_REYNOLDS);
  double exact[16];
  rig_start(&rig, 288, 16);
  rig_solve(&rig);
  assert_success(film_linearise_finely(rig.film));
  memcpy(exact, film_response(rig.film)->force_by_rate, sizeof exact);
  rig_start(&rig, 40, 16);
  rig_solve(&rig);
  const double on_nodes = damping_error(&rig, exact);
  assert_success(film_linearise_finely(rig.film));
  assert_true(damping_error(&rig, exact) < on_nodes / 2);
  rig_free(&rig);
}

RUN_TESTS(cmocka_unit_test(a_short_bearing_has_the_forces_of_a_full_and_of_a_half_film),
          cmocka_unit_test(a_film_that_starts_at_its_widest_gap_matches_raimondi_and_boyd),
          cmocka_unit_test(elrods_rule_conserves_the_oil_that_reynoldss_makes),
          cmocka_unit_test(elrods_cavity_holds_its_pressure_and_thins_as_the_gap_opens),
          cmocka_unit_test(an_adopted_cavity_saves_the_rounds_that_found_it),
          cmocka_unit_test(an_edge_between_the_nodes_brings_the_coefficients_nearer_a_fine_grids))
