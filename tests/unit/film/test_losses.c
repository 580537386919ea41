// Shear, turbulence and the terms of the energy equation, against closed forms and the balance of power.
// Also run on 3 ranks.
#include "solver/film/energy.h"
#include "solver/film/flow.h"
#include "solver/film/shear.h"
#include "solver/film/turbulence.h"
#include "tests/unit/film/rig.h"

static Shear shear_of(const Rig *rig, const PocketFloor *floors, double eddy_rate) {
  return film_shear(film_grid(rig->film), rig->motion.q, floors, eddy_rate);
}

TEST(a_journal_has_petroffs_friction_raised_by_its_eccentricity) {
  const double length = 0.08, petroff = TURN * pow(RADIUS, 3) * length / CLEARANCE;
  Rig rig = journal(length, 0.6, CAVITATION_NONE);
  rig_start(&rig, 30, 4);
  const Shear shear = shear_of(&rig, NULL, 0);
  assert_relative(shear.plain, petroff, 1e-12);
  assert_relative(shear.lands, petroff / sqrt(1 - 0.6 * 0.6), 1e-12);
  assert_relative(shear.area, TURN * RADIUS * length, 1e-12);
  rig_free(&rig);
}

TEST(a_thrust_face_has_the_friction_of_its_polar_moment) {
  Rig rig = {.layout = round_layout(surface_disc(RADIUS, 2 * RADIUS, 1))};
  rig_start(&rig, 6, 50);
  assert_relative(shear_of(&rig, NULL, 0).lands, M_PI / 2 * pow(RADIUS, 4) * (1 - 1.0 / 16) / CLEARANCE,
                  1e-4);
  rig_free(&rig);
}

TEST(floors_and_steps_are_sheared_over_their_own_height) {
  const double area = 0.033 * 0.04, height = 10 * CLEARANCE;
  Rig rig = {.layout = pad_layout(0.1, 0.1)};
  add_pocket(&rig.layout, rectangle(0.033, 0.04), -0.02, 0, 0);
  add_step(&rig.layout, rectangle(0.033, 0.04), 0.025, CLEARANCE);
  rig_start(&rig, 7, 10);
  PocketFloor floor = {.depth = height - CLEARANCE};
  assert_relative(shear_of(&rig, &floor, 0).lands, (0.01 - 1.5 * area) / CLEARANCE, 1e-12);
  assert_relative(shear_of(&rig, &floor, 0).pockets, area / height, 1e-12);
  floor.is_closed = true;
  assert_relative(shear_of(&rig, &floor, 0).pockets, 3.7 * area / height, 1e-12);
  floor.depth = NAN;
  assert_near(shear_of(&rig, &floor, 0).pockets, 0, 0);
  rig_free(&rig);
}

TEST(turbulent_factors_follow_their_fits_and_have_their_slopes) {
  const EddyEffect effects[] = {EDDIES_ALONG, EDDIES_ACROSS, EDDIES_FRICTION};
  const double at_10000[] = {5.51188, 3.47906, 7.90528}, numbers[] = {300, 600, 900, 5000};
  for (int e = 0; e < LENGTH(effects); e++) {
    assert_near(turbulent_factor(effects[e], 1e4).factor, at_10000[e], 1e-5);
    assert_near(turbulent_factor(effects[e], TRANSITION_START + 1e-3).factor, 1, 1e-10);
    for (int i = 0; i < LENGTH(numbers); i++) {
      const double above = turbulent_factor(effects[e], numbers[i] * exp(1e-5)).factor;
      const double below = turbulent_factor(effects[e], numbers[i] * exp(-1e-5)).factor;
      assert_near(turbulent_factor(effects[e], numbers[i]).exponent, log(above / below) / 2e-5, 1e-8);
    }
  }
}

// A centred journal at a Reynolds number of 10,000, fed by a groove round its middle.
TEST(turbulence_throttles_the_leakage_and_raises_the_friction) {
  const double land = 0.03, eddy_rate = 1e4 / (RADIUS * CLEARANCE);
  Rig rig = journal(0.08, 0, CAVITATION_NONE);
  add_pocket(&rig.layout, (Shape){.kind = SHAPE_RING, .length = 0.02}, 0, 0, 0);
  rig.pockets[0] = 1e6;
  rig.settings.turbulent_density = eddy_rate * VISCOSITY / rig.motion.sliding;
  rig_start(&rig, 6, 8);
  rig_solve(&rig);
  const double laminar_flow = 2 * TURN * RADIUS * pow(CLEARANCE, 3) * 1e6 / (12 * VISCOSITY * land);
  assert_relative(pocket_outflow(&rig, 0), laminar_flow / 3.47906, 1e-5);
  assert_relative(shear_of(&rig, &(PocketFloor){.depth = NAN}, eddy_rate).lands,
                  7.90528 * 2 * TURN * pow(RADIUS, 3) * land / CLEARANCE, 1e-5);
  rig_free(&rig);
}

static void check_energy(const Rig *rig) {
  const FilmGrid *grid = film_grid(rig->film);
  const FilmTotals totals = film_totals(rig->film);
  FilmEnergyTerms terms = film_energy_terms(rig->film);
  double *outflow = NEW(double, grid->junctions), heat = 0, drag_shares = 0;
  for (int l = 0; l < grid->links.count; l++) {
    const Stream *stream = &terms.streams[l];
    assert_true(stream->flow >= 0);
    outflow[stream->from] += stream->flow;
    outflow[stream->to] -= stream->flow;
    if (grid->links.at[l].from < film_grid_first_ghost(grid)) heat += stream->heat;
  }
  for (int node = 0; node < grid->nodes; node++) {
    assert_near(outflow[grid->regions + node], 0, 1e-9 * fabs(totals.leakage));
    drag_shares += terms.lands[node].drag;
  }
  const double pumping = rig->pockets[0] * pocket_outflow(rig, 0) + rig->pockets[1] * pocket_outflow(rig, 1);
  assert_relative(total(heat), pumping + totals.pressure_drag, 1e-9);
  assert_near(total(drag_shares), 1, 1e-12);
  if (rig->settings.cavitation == CAVITATION_ELROD)
    assert_true(terms.drag < 0.95);
  else
    assert_near(terms.drag, 1, 1e-12);
  free(outflow);
  film_energy_terms_free(&terms);
}

TEST(streams_conserve_oil_and_their_heat_is_the_power_put_in) {
  const Cavitation rules[] = {CAVITATION_NONE, CAVITATION_ELROD};
  for (int r = 0; r < LENGTH(rules); r++) {
    Rig rig = fed_journal(rules[r]);
    rig_start(&rig, 30, 10);
    rig_solve(&rig);
    check_energy(&rig);
    rig_free(&rig);
  }
}

// The lesser of what flows each way, from the profile of the velocity over the gap.
static double counterflow_of(double couette, double poiseuille) {
  enum { LAYERS = 2000 };
  double forward = 0, back = 0;
  for (int layer = 0; layer < LAYERS; layer++) {
    const double y = (layer + 0.5) / LAYERS;
    const double flow = (2 * couette * y + 6 * poiseuille * y * (1 - y)) / LAYERS;
    forward += fmax(flow, 0);
    back += fmax(-flow, 0);
  }
  return fmin(forward, back);
}

TEST(counterflow_matches_the_profile_of_the_velocity) {
  Rig rig = {.layout = pad_layout(0.1, 0.1), .motion.sliding = 0.2, .pockets = {2e6}};
  add_pocket(&rig.layout, circle(0.04), 0, 0, 0);
  rig_start(&rig, 12, 12);
  rig_solve(&rig);
  const FilmGrid *grid = film_grid(rig.film);
  FilmEnergyTerms terms = film_energy_terms(rig.film);
  double sum = 0;
  for (int l = 0; l < grid->links.count; l++) {
    const Stream *stream = &terms.streams[l];
    const double couette = rig.motion.sliding * grid->links.at[l].sweep * CLEARANCE / 2;

    assert_near(stream->counterflow, counterflow_of(couette, poiseuille_flow(rig.film, l)), 1e-5 * couette);
    sum += stream->counterflow;
  }
  assert_true(total(sum) > 0);
  film_energy_terms_free(&terms);
  rig_free(&rig);
}

RUN_TESTS(cmocka_unit_test(a_journal_has_petroffs_friction_raised_by_its_eccentricity),
          cmocka_unit_test(a_thrust_face_has_the_friction_of_its_polar_moment),
          cmocka_unit_test(floors_and_steps_are_sheared_over_their_own_height),
          cmocka_unit_test(turbulent_factors_follow_their_fits_and_have_their_slopes),
          cmocka_unit_test(turbulence_throttles_the_leakage_and_raises_the_friction),
          cmocka_unit_test(streams_conserve_oil_and_their_heat_is_the_power_put_in),
          cmocka_unit_test(counterflow_matches_the_profile_of_the_velocity))
