// The short cuts of a warm-up's steps: a film that follows its tangent, and an iteration that stops early.
#include "solver/base/text.h"
#include "solver/machine/heat.h"
#include "solver/study/warm_up.h"
#include "solver/support/film/film_tangent.h"
#include "tests/unit/harness.h"

// Its journal warms sooner than its housing. It takes a tolerance.
static const char JOURNAL[] =
    "speed: 1500 rpm\n"
    "fluid: {grade: ISO VG 10}\n"
    "thermal:\n"
    "  supply_temperature: 25 degC\n"
    "  walls: {housing: {material: steel, mass: 30 kg, conductance: 30 W/K}, journal: {material: steel, "
    "mass: 4 kg}}\n"
    "  warm_up: {schedule: [5 min], frames: 0, tolerance: %g K}\n"
    "bearings:\n"
    "  front: {type: journal, diameter: 80 mm, length: 80 mm, clearance: 40 um, load: {y: -3 kN},\n"
    "          fixed_wall: housing, moving_wall: journal, grid: {cells: [24, 8]},\n"
    "          pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 50 mm},\n"
    "          feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}}\n";

typedef struct {
  Machine *machine;
  State *state;
} Rig;

static Rig steady_journal(double tolerance) {
  char *yaml = format_text(JOURNAL, tolerance);
  const SolveContext solve = {.comm = MPI_COMM_WORLD, .spec = case_of(yaml)};
  free(yaml);
  Rig rig;
  assert_success(machine_create(&solve, 0, &rig.machine));
  assert_success(state_create(rig.machine, &solve, &rig.state));
  assert_success(state_solve(rig.state, nominal_point(solve.spec), DETAIL_CHECKS));
  return rig;
}

static void rig_free(Rig rig) {
  state_destroy(rig.state);
  machine_destroy(rig.machine);
}

TEST(a_film_follows_its_tangent_only_within_reach_of_where_it_was_solved) {
  const double reach = 1e-3;
  const Rig rig = steady_journal(0.01);
  Support *film = rig.state->structure.supports.at[0];
  const double step = 0.6 * reach * rig.state->results->bearings.at[0]->film->min_gap;
  const double before = film->force[AXIS_Y];
  double q[MAX_COORDINATES];
  COPY_INTO(q, film->q);
  q[AXIS_Y] += 2 * step;
  assert_false(film_follow_tangent(film, q, reach));
  q[AXIS_Y] -= step;
  assert_true(film_follow_tangent(film, q, reach));
  const double followed = film->force[AXIS_Y];
  q[AXIS_Y] += step;
  assert_false(film_follow_tangent(film, q, reach));
  q[AXIS_Y] -= step;
  assert_success(support_evaluate(film, q));
  assert_true(film->force[AXIS_Y] != followed);
  assert_relative(followed - before, film->force[AXIS_Y] - before, reach);
  rig_free(rig);
}

typedef struct {
  double journal, gap, rounds_per_step;
} Ending;

static Ending warm_up_to(double tolerance) {
  const Rig rig = steady_journal(tolerance);
  const double steady_rounds = (double)rig.state->results->thermal->iterations;
  Results *results = results_create(NULL);
  assert_success(warm_up(rig.state, false, results));
  const Results *last = rig.state->results;
  const Ending ending = {.journal = last->thermal->walls.at[1]->temperature,
                         .gap = last->bearings.at[0]->film->min_gap,
                         .rounds_per_step = ((double)last->thermal->iterations - steady_rounds) /
                                            (double)results->warm_up->steps};
  results_destroy(results);
  rig_free(rig);
  return ending;
}

// A kelvin in the journal is 0.46 um of the gap.
TEST(most_steps_take_one_round_and_end_within_the_tolerance) {
  const Ending usual = warm_up_to(0.01), fine = warm_up_to(1e-4);
  assert_true(usual.rounds_per_step < 1.5);
  assert_near(usual.journal, fine.journal, 0.01);
  assert_near(usual.gap, fine.gap, 0.03 * 0.46e-6);
}

RUN_TESTS(cmocka_unit_test(a_film_follows_its_tangent_only_within_reach_of_where_it_was_solved),
          cmocka_unit_test(most_steps_take_one_round_and_end_within_the_tolerance))
