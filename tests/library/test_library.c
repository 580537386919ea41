// The public header, as a program on three ranks uses it. It runs in the cases folder.
#include <hydrospindle.h>
#include <math.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>
// cmocka needs the headers above.
#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

static int own_rank(void) {
  int rank;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
}

static HydrospindleCase *load_journal(void) {
  HydrospindleCase *journal;
  assert_int_equal(hydrospindle_load("four_pocket_journal.yaml", &journal), HYDROSPINDLE_OK);
  assert_int_equal(hydrospindle_set(journal, "bearings.front.grid.cells", "[48, 20]"), HYDROSPINDLE_OK);
  return journal;
}

static double number_at(HydrospindleCase *solved, const char *path) {
  double number;
  if (hydrospindle_number(solved, path, &number)) fail_msg("%s", hydrospindle_message(solved));
  return number;
}

static void expect_refusal(const HydrospindleCase *refused, HydrospindleStatus status, const char *words) {
  assert_int_equal(status, HYDROSPINDLE_BAD_INPUT);
  if (!strstr(hydrospindle_message(refused), words))
    fail_msg("'%s' lacks '%s'", hydrospindle_message(refused), words);
}

// It comes first, so that PETSc starts while the third rank does something else.
TEST(runs_on_some_ranks_and_leaves_signals_alone) {
  MPI_Comm pair;
  MPI_Comm_split(MPI_COMM_WORLD, own_rank() < 2 ? 0 : MPI_UNDEFINED, 0, &pair);
  HydrospindleCase *journal = load_journal();
  signal(SIGHUP, SIG_IGN);
  if (pair == MPI_COMM_NULL) {
    expect_refusal(journal, hydrospindle_run(journal, pair), "communicator is null");
  } else {
    assert_int_equal(hydrospindle_run(journal, pair), HYDROSPINDLE_OK);
    assert_true(fabs(number_at(journal, "bearings.front.force.1") - 5000) < 1e-3);
    MPI_Comm_free(&pair);
  }
  assert_true(signal(SIGHUP, SIG_DFL) == SIG_IGN);
  hydrospindle_destroy(journal);
}

// At rest, with the restrictors sized by their ratio, the flow goes as the cube of the clearance.
TEST(two_cases_live_side_by_side) {
  HydrospindleCase *cases[] = {load_journal(), load_journal()};
  for (int i = 0; i < 2; i++) {
    assert_false(hydrospindle_set(cases[i], "bearings.front.load", "null") ||
                 hydrospindle_set(cases[i], "speed", "0"));
    assert_false(hydrospindle_set(cases[i], "Bearings.front.Clearance", i ? "40 мкм" : "20 um"));
  }
  assert_false(hydrospindle_run(cases[0], MPI_COMM_WORLD));
  const double flow = number_at(cases[0], "bearings.front.flow");
  hydrospindle_destroy(cases[0]);
  assert_false(hydrospindle_run(cases[1], MPI_COMM_SELF));
  assert_true(fabs(number_at(cases[1], "bearings.front.flow") / flow - 8) < 1e-8);
  int pockets;
  assert_false(hydrospindle_count(cases[1], "bearings.front.pockets", &pockets));
  assert_int_equal(pockets, 4);
  hydrospindle_destroy(cases[1]);
}

TEST(bad_input_is_returned_and_can_be_mended) {
  HydrospindleCase *journal;
  double number;
  const HydrospindleStatus status = hydrospindle_load("nowhere.yaml", &journal);
  expect_refusal(journal, status, "nowhere.yaml: cannot be read");
  expect_refusal(journal, hydrospindle_run(journal, MPI_COMM_WORLD), "was not loaded");
  hydrospindle_destroy(journal);
  journal = load_journal();
  expect_refusal(journal, hydrospindle_number(journal, "version", &number), "run the case first");
  expect_refusal(journal, hydrospindle_set(journal, "shaft.model..x", "1"), "empty step");
  expect_refusal(journal, hydrospindle_set(journal, "speed", NULL), "has no value");
  assert_false(hydrospindle_set(journal, "sweep", "{speed: [0]}"));
  expect_refusal(journal, hydrospindle_run(journal, MPI_COMM_WORLD), "set it to null");
  assert_false(hydrospindle_set(journal, "sweep", "null") || hydrospindle_run(journal, MPI_COMM_WORLD));
  assert_string_equal(hydrospindle_message(journal), "");
  expect_refusal(journal, hydrospindle_number(journal, "bearings.front.stiffness", &number),
                 "is not a number");
  assert_true(isnan(number));
  assert_false(hydrospindle_set(journal, "speed", "5 kg"));
  expect_refusal(journal, hydrospindle_number(journal, "version", &number), "run the case first");
  expect_refusal(journal, hydrospindle_run(journal, MPI_COMM_WORLD), "speed: '5 kg' is not");
  hydrospindle_destroy(journal);
}

TEST(a_fault_on_one_rank_reaches_all) {
  HydrospindleCase *journal = load_journal();
  if (own_rank() == 1) assert_false(hydrospindle_set(journal, "speed", "fast"));
  expect_refusal(journal, hydrospindle_run(journal, MPI_COMM_WORLD), "on rank 1");
  if (own_rank() == 1) assert_false(hydrospindle_set(journal, "speed", "1 rpm"));
  expect_refusal(journal, hydrospindle_run(journal, MPI_COMM_WORLD), "differs between the ranks");
  hydrospindle_destroy(journal);
}

TEST(contact_has_results) {
  HydrospindleCase *journal = load_journal();
  const char *text;
  assert_false(hydrospindle_set(journal, "speed", "0") ||
               hydrospindle_set(journal, "bearings.front.load.y", "1 MN"));
  assert_int_equal(hydrospindle_run(journal, MPI_COMM_WORLD), HYDROSPINDLE_NO_ANSWER);
  assert_non_null(strstr(hydrospindle_message(journal), "touch"));
  assert_false(hydrospindle_text(journal, "status", &text));
  assert_string_equal(text, "contact");
  hydrospindle_destroy(journal);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(runs_on_some_ranks_and_leaves_signals_alone),
                                     cmocka_unit_test(two_cases_live_side_by_side),
                                     cmocka_unit_test(bad_input_is_returned_and_can_be_mended),
                                     cmocka_unit_test(a_fault_on_one_rank_reaches_all),
                                     cmocka_unit_test(contact_has_results)};
  HydrospindleCase *early = load_journal();
  const int ran_without_mpi = hydrospindle_run(early, MPI_COMM_WORLD) != HYDROSPINDLE_TROUBLE;
  hydrospindle_destroy(early);
  MPI_Init(NULL, NULL);
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  MPI_Finalize();
  return failures || ran_without_mpi;
}
