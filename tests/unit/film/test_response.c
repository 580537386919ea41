// The film's linear response, against central differences.
// Also run on 3 ranks.
#include "solver/numerics/dense.h"
#include "tests/unit/film/rig.h"

enum { MODES = 4, RESULTS = MODES + MAX_POCKETS };
static const double STEP = 1e-6; // of each input's usual size

// The forces, then the pockets' outflows.
static void find_results(Rig *rig, double results[RESULTS]) {
  const FilmResponse *response = rig_solve(rig);
  for (int i = 0; i < MODES; i++) results[i] = response->force[i];
  for (int k = 0; k < MAX_POCKETS; k++) results[MODES + k] = pocket_outflow(rig, k);
}

// Of some values against others, to a share of the largest.
static void check_values(const double *found, int stride, const double *expected, int count,
                         double tolerance) {
  for (int i = 0; i < count; i++)
    assert_near(found[i * stride], expected[i], tolerance * largest_magnitude(expected, count));
}

// `forces` and `flows` start columns of the film's own matrices.
static void check_column(Rig *rig, double *input, double size, const double *forces, const double *flows,
                         int stride) {
  const double centre = *input, step = STEP * size;
  double above[RESULTS], below[RESULTS], slopes[RESULTS];
  *input = centre + step;
  find_results(rig, above);
  *input = centre - step;
  find_results(rig, below);
  *input = centre;
  rig_solve(rig);
  for (int i = 0; i < RESULTS; i++) slopes[i] = (above[i] - below[i]) / (2 * step);
  check_values(forces, stride, slopes, MODES, 1e-6);
  check_values(flows, stride, slopes + MODES, MAX_POCKETS, 1e-6);
}

// A change of the gap that happens to be a mode's must give that mode's columns.
static void check_gap_response(const Rig *rig, int mode) {
  const FilmGrid *grid = film_grid(rig->film);
  const FilmResponse *response = film_response(rig->film);
  double *on_links = NEW(double, grid->links.count), *on_junctions = NEW(double, grid->junctions);
  for (int l = 0; l < grid->links.count; l++) on_links[l] = grid->link_modes[l * MODES + mode];
  for (int j = 0; j < grid->junctions; j++) on_junctions[j] = grid->weights[j * MODES + mode];
  double by_gap[RESULTS], by_rate[RESULTS];
  assert_success(film_respond_to_gap(rig->film, on_links, on_junctions, by_gap, by_rate));
  check_values(response->force_by_q + mode, MODES, by_gap, MODES, 1e-10);
  check_values(response->flow_by_q + mode, MODES, by_gap + MODES, MAX_POCKETS, 1e-10);
  check_values(response->force_by_rate + mode, MODES, by_rate, MODES, 1e-10);
  check_values(response->flow_by_rate + mode, MODES, by_rate + MODES, MAX_POCKETS, 1e-10);
  free(on_links);
  free(on_junctions);
}

// With Elrod's rule a rate also fills the cavity, which no steady solve shows.
static void check_response(Rig *rig) {
  rig->motion.q[2] = 0.1 * CLEARANCE / RADIUS;
  rig_start(rig, 24, 9);
  const FilmResponse *response = rig_solve(rig);
  for (int j = 0; j < MODES; j++) {
    const double size = j < 2 ? CLEARANCE : CLEARANCE / RADIUS;
    check_column(rig, &rig->motion.q[j], size, response->force_by_q + j, response->flow_by_q + j, MODES);
    if (rig->settings.cavitation != CAVITATION_ELROD)
      check_column(rig, &rig->motion.q_rate[j], 100 * size, response->force_by_rate + j,
                   response->flow_by_rate + j, MODES);
  }
  for (int k = 0; k < MAX_POCKETS; k++)
    check_column(rig, &rig->pockets[k], 1e7, response->force_by_pressure + k,
                 film_pocket_flows(rig->film)->admittance + k, MAX_POCKETS);
  check_gap_response(rig, 1);
  rig_free(rig);
}

TEST(the_response_matches_differences_with_every_rule) {
  const Cavitation rules[] = {CAVITATION_NONE, CAVITATION_GUMBEL, CAVITATION_REYNOLDS, CAVITATION_ELROD};
  for (int r = 0; r < LENGTH(rules); r++) {
    Rig rig = fed_journal(rules[r]);
    check_response(&rig);
  }
}

// The density makes Reynolds numbers from 300 to 2000: laminar, in transition and turbulent.
TEST(the_response_matches_differences_with_steps_and_turbulence) {
  Rig rig = fed_journal(CAVITATION_NONE);
  rig.settings.turbulent_density = 1e5;
  add_step(&rig.layout, rectangle(0.05, 0.05), 0.08, 2 * CLEARANCE);
  check_response(&rig);
}

// The radial forces on a coupling grid's points, added up in x and in y.
static void find_resultant(const GapShapes *shapes, const double *forces, double resultant[2]) {
  resultant[0] = resultant[1] = 0;
  for (int point = 0; point < coupling_grid_points(shapes); point++) {
    double place[2];
    coupling_grid_place(shapes, point, place);
    resultant[0] -= forces[point] * cos(place[U]);
    resultant[1] -= forces[point] * sin(place[U]);
  }
}

TEST(forces_on_a_coupling_grid_keep_their_resultant_and_its_change) {
  const Cavitation rules[] = {CAVITATION_GUMBEL, CAVITATION_REYNOLDS, CAVITATION_ELROD};
  for (int r = 0; r < LENGTH(rules); r++) {
    Rig rig = fed_journal(rules[r]);
    GapShapes shapes = {.surface = &rig.layout.surface, .size = {8, 3}};
    rig.shapes = &shapes;
    rig_start(&rig, 24, 9);
    const FilmResponse *response = rig_solve(&rig);
    double forces[8 * 3], resultant[2], expected[2];
    film_coupling_forces(rig.film, forces);
    find_resultant(&shapes, forces, resultant);
    check_values(resultant, 1, response->force, 2, 1e-12);

    const FilmMotion change = {.q = {0, 1e-6}};
    assert_success(film_coupling_response(rig.film, &change, (double[]){0, 1e5}, forces));
    find_resultant(&shapes, forces, resultant);
    for (int i = 0; i < 2; i++)
      expected[i] =
          1e-6 * response->force_by_q[i * MODES + 1] + 1e5 * response->force_by_pressure[i * MAX_POCKETS + 1];
    check_values(resultant, 1, expected, 2, 1e-10);
    rig_free(&rig);
  }
}

RUN_TESTS(cmocka_unit_test(the_response_matches_differences_with_every_rule),
          cmocka_unit_test(the_response_matches_differences_with_steps_and_turbulence),
          cmocka_unit_test(forces_on_a_coupling_grid_keep_their_resultant_and_its_change))
