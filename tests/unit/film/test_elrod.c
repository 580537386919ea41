// Elrod's rule on fine grids: its rounds, and that neither the path nor the solver changes the answer.
// Also run on 3 ranks.
#include "solver/film/state.h"
#include "tests/unit/film/rig.h"

#include <string.h>

enum { MODES = 4 };

typedef struct {
  double force[MODES], stiffness[MODES * MODES], damping[MODES * MODES];
} Answer;

static Answer answer_of(Rig *rig) {
  const FilmResponse *response = rig_solve(rig);
  Answer answer;
  COPY_INTO(answer.force, response->force);
  COPY_INTO(answer.stiffness, response->force_by_q);
  COPY_INTO(answer.damping, response->force_by_rate);
  return answer;
}

// In x and y.
static void assert_same(Answer found, Answer wanted, double share) {
  for (int i = 0; i < 2; i++) {
    assert_near(found.force[i], wanted.force[i], share * hypot(wanted.force[0], wanted.force[1]));
    for (int j = MODES * i; j < MODES * i + 2; j++) {
      assert_near(found.stiffness[j], wanted.stiffness[j],
                  share * hypot(wanted.stiffness[0], wanted.stiffness[1]));
      assert_near(found.damping[j], wanted.damping[j], share * hypot(wanted.damping[0], wanted.damping[1]));
    }
  }
}

typedef struct {
  Rig *rig;
  int rounds;
} Counter;

static Error count_round(void *context, const PocketFlows *flows, double *pressures) {
  Counter *counter = context;
  counter->rounds++;
  return hold_pockets(counter->rig, flows, pressures);
}

static void start_from(Rig *rig, FilmCavity cavity, int cells_u, int cells_v) {
  rig_start(rig, cells_u, cells_v);
  assert_success(film_adopt_cavity(rig->film, cavity));
}

// At a cell a round it would take more, and more again on finer grids.
TEST(a_fine_grid_finds_its_cavity_in_a_few_rounds_and_conserves_its_oil) {
  for (int sense = -1; sense <= 1; sense += 2) {
    Rig rig = fed_journal(CAVITATION_ELROD);
    rig.motion.sliding *= sense;
    rig_start(&rig, 72, 24);
    rig_solve(&rig);
    const FilmCavity cavity = film_cavity(rig.film);
    start_from(&rig, cavity, 288, 96);
    Counter counter = {.rig = &rig};
    assert_success(
        film_solve(rig.film, &rig.motion, (PocketBalance){.solve = count_round, .context = &counter}));

    assert_in_range(counter.rounds, 2, 5);
    const FilmTotals totals = film_totals(rig.film);
    assert_true(totals.cavitated_area > 0.1 * totals.area);
    assert_relative(totals.leakage, pocket_outflow(&rig, 0) + pocket_outflow(&rig, 1), 1e-9);
    free(cavity.at);
    rig_free(&rig);
  }
}

TEST(multigrid_gives_the_answer_of_the_factors) {
  Rig rig = fed_journal(CAVITATION_ELROD);
  rig_start(&rig, 48, 16);
  const Answer factored = answer_of(&rig);
  assert_int_equal(PetscOptionsSetValue(NULL, "-elrod_direct_limit", "0"), 0);
  rig_start(&rig, 48, 16);
  assert_same(answer_of(&rig), factored, 1e-8);
  assert_int_equal(PetscOptionsClearValue(NULL, "-elrod_direct_limit"), 0);
  rig_free(&rig);
}

// A cell after the second groove, at the narrowest gap, a line of nodes is just full and has no pressure.
TEST(the_answer_does_not_depend_on_the_cavity_that_it_starts_from) {
  Rig rig = journal(2 * RADIUS, 0.6, CAVITATION_ELROD);
  layout_add_drain(&rig.layout, shape_draw_groove(M_PI - 0.5, 0, &rig.layout.surface));
  layout_add_drain(&rig.layout, shape_draw_groove(-TURN / 36, 0, &rig.layout.surface));
  rig_start(&rig, 36, 12);
  const Answer from_full = answer_of(&rig);
  Box everywhere = {.low = {0, -INFINITY}, .high = {TURN, INFINITY}};
  start_from(&rig, (FilmCavity){.at = &everywhere, .count = 1}, 36, 12);
  assert_same(answer_of(&rig), from_full, 1e-10);
  assert_near(pressure_at(&rig, 0, 6), 0, 1e-6);
  for (int junction = 0; junction < film_grid_first_ghost(rig.film->grid); junction++)
    assert_int_equal(rig.film->cavitated[junction], film_filling(rig.film, junction) < 1 - 1e-9);
  rig_free(&rig);
}

TEST(a_film_that_stops_is_one_that_never_slid) {
  Rig rig = fed_journal(CAVITATION_ELROD);
  rig_start(&rig, 36, 12);
  rig_solve(&rig);
  rig.motion.sliding = 0;
  const Answer stopped = answer_of(&rig);
  rig_start(&rig, 36, 12);
  assert_same(stopped, answer_of(&rig), 1e-12);
  rig_free(&rig);
}

TEST(a_released_solver_is_made_again) {
  Rig rig = fed_journal(CAVITATION_ELROD);
  rig_start(&rig, 36, 12);
  const double stiffness = answer_of(&rig).stiffness[0];
  film_release_solver(rig.film);
  assert_success(film_linearise(rig.film));
  assert_relative(film_response(rig.film)->force_by_q[0], stiffness, 1e-12);
  rig_free(&rig);
}

RUN_TESTS(cmocka_unit_test(a_film_that_stops_is_one_that_never_slid),
          cmocka_unit_test(a_released_solver_is_made_again),
          cmocka_unit_test(a_fine_grid_finds_its_cavity_in_a_few_rounds_and_conserves_its_oil),
          cmocka_unit_test(multigrid_gives_the_answer_of_the_factors),
          cmocka_unit_test(the_answer_does_not_depend_on_the_cavity_that_it_starts_from))
