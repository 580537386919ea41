// The public header, as a program on three ranks uses it. It runs in the cases folder.
#include <dlfcn.h>
#include <fenv.h>
#include <hydrospindle.h>
#include <malloc.h>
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

TEST(bad_input_is_returned_and_can_be_fixed) {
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

TEST(texts_lists_and_missing_values_are_told_apart) {
  HydrospindleCase *journal = load_journal();
  assert_false(hydrospindle_set(journal, "bearings.front.grid.cells", "[16, 6]"));
  assert_false(hydrospindle_run(journal, MPI_COMM_WORLD));
  const char *warning, *detail;
  int warnings, rows;
  assert_false(hydrospindle_count(journal, "warnings", &warnings));
  assert_true(warnings > 0);
  assert_false(hydrospindle_text(journal, "warnings.0", &warning));
  assert_false(hydrospindle_text(journal, "warning_details.0.text", &detail));
  assert_string_equal(warning, detail);
  assert_false(hydrospindle_count(journal, "bearings.front.stiffness", &rows));
  assert_int_equal(rows, 5);
  assert_true(number_at(journal, "version") == 1);
  expect_refusal(journal, hydrospindle_text(journal, "message", &detail), "has no value");
  expect_refusal(journal, hydrospindle_text(journal, "version", &detail), "is not a text");
  expect_refusal(journal, hydrospindle_count(journal, "bearings", &rows), "is not a list");
  expect_refusal(journal, hydrospindle_count(journal, "modes", &rows), "is no result of this run");
  hydrospindle_destroy(journal);
}

static const char FLOW[] = "bearings.front.flow";

static double solve_for(HydrospindleCase *loaded, MPI_Comm comm, const char *path) {
  if (hydrospindle_run(loaded, comm)) fail_msg("%s", hydrospindle_message(loaded));
  return number_at(loaded, path);
}

static double flow_of_new_journal(void) {
  HydrospindleCase *journal = load_journal();
  const double flow = solve_for(journal, MPI_COMM_SELF, FLOW);
  hydrospindle_destroy(journal);
  return flow;
}

// This program is built without PETSc, so it finds PETSc's functions where the library has loaded them.
#define PETSC_FUNCTION(name, ...) ((int (*)(__VA_ARGS__))dlsym(RTLD_DEFAULT, #name))

// NULL clears it.
static void set_petsc_option(const char *name, const char *value) {
  if (value)
    assert_false(PETSC_FUNCTION(PetscOptionsSetValue, void *, const char *, const char *)(NULL, name, value));
  else
    assert_false(PETSC_FUNCTION(PetscOptionsClearValue, void *, const char *)(NULL, name));
}

typedef int ErrorHandler(MPI_Comm comm, int line, const char *function, const char *file, int code, int type,
                         const char *message, void *context);

static int count_error(MPI_Comm comm, int line, const char *function, const char *file, int code, int type,
                       const char *message, void *count) {
  (void)comm, (void)line, (void)function, (void)file, (void)type, (void)message;
  ++*(int *)count;
  return code;
}

// For a sanitized build: PETSc loses the title of its options when one of them is wrong, and the stack of
// that leak ends at its allocator.
const char *__lsan_default_suppressions(void) { // NOLINT(bugprone-reserved-identifier)
  return "leak:PetscMallocAlign";
}

static void expect_petsc_error(HydrospindleCase *journal, const char *option) {
  set_petsc_option(option, "nonsense");
  assert_int_equal(hydrospindle_run(journal, MPI_COMM_WORLD), HYDROSPINDLE_TROUBLE);
  const char *message = hydrospindle_message(journal);
  if (!strstr(message, "PETSc stopped in") || !strstr(message, "nonsense"))
    fail_msg("%s: %s", option, message);
  expect_refusal(journal, hydrospindle_number(journal, FLOW, NULL), "there are no results");
  set_petsc_option(option, NULL);
}

TEST(an_error_in_petsc_returns_and_the_next_run_works) {
  HydrospindleCase *journal = load_journal();
  int hosts_errors = 0;
  assert_false(PETSC_FUNCTION(PetscPushErrorHandler, ErrorHandler *, void *)(count_error, &hosts_errors));
  const double flow = solve_for(journal, MPI_COMM_WORLD, FLOW);
  expect_petsc_error(journal, "-equilibrium_snes_type");
  assert_true(solve_for(journal, MPI_COMM_WORLD, FLOW) == flow);
  set_petsc_option("-film_direct_limit", "0");
  expect_petsc_error(journal, "-film_ksp_type");
  expect_petsc_error(journal, "-film_direct_limit");
  assert_true(solve_for(journal, MPI_COMM_WORLD, FLOW) == flow);
  hydrospindle_destroy(journal);

  // The host's own handler has seen none of them, and is in charge again.
  assert_int_equal(hosts_errors, 0);
  assert_true(PETSC_FUNCTION(PetscOptionsStringToReal, const char *, double *)("", &(double){0}));
  assert_int_equal(hosts_errors, 1);
  assert_false(PETSC_FUNCTION(PetscPopErrorHandler, void)());
}

TEST(the_hosts_traps_flags_and_rounding_are_kept_and_change_nothing) {
  const double expected = flow_of_new_journal();
  fenv_t usual;
  fegetenv(&usual);
  feclearexcept(FE_ALL_EXCEPT);
  feraiseexcept(FE_UNDERFLOW);
  fesetround(FE_UPWARD);
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
  const int traps = fegetexcept();

  const double flow = flow_of_new_journal();
  const int traps_after = fegetexcept();
  const int flags_after = fetestexcept(FE_ALL_EXCEPT);
  const int rounding_after = fegetround();
  fesetenv(&usual);

  assert_int_equal(traps_after, traps);
  assert_int_equal(flags_after, FE_UNDERFLOW);
  assert_int_equal(rounding_after, FE_UPWARD);
  assert_true(flow == expected);
}

// As with -fp_trap. Modes call LAPACK, round which PETSc turns its traps off and on again.
TEST(petscs_own_traps_are_kept) {
  enum { TRAPS_ON = 55 }; // PETSC_FP_TRAP_ON
  HydrospindleCase *rotor;
  assert_false(hydrospindle_load("dynamics/two_discs.yaml", &rotor));
  assert_false(PETSC_FUNCTION(PetscFPTrapPush, int)(TRAPS_ON));
  const int traps = fegetexcept();
  const double frequency = solve_for(rotor, MPI_COMM_SELF, "modes.0.frequency");
  const int traps_after = fegetexcept();
  assert_false(PETSC_FUNCTION(PetscFPTrapPop, void)());
  assert_true(traps & FE_INVALID);
  assert_int_equal(traps_after, traps);
  assert_true(frequency > 0);
  hydrospindle_destroy(rotor);
}

static double bytes_in_use(void) {
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd);
}

// The first case may fill what is kept for all. CMakeLists.txt turns malloc's own cache off.
TEST(many_cases_leak_nothing) {
  enum { ROUNDS = 24 };
  assert_true(flow_of_new_journal() > 0);
  int rounds_with_growth = 0;
  for (int round = 0; round < ROUNDS; round++) {
    const double before = bytes_in_use();
    assert_true(flow_of_new_journal() > 0);
    if (bytes_in_use() > before) rounds_with_growth++;
  }
  assert_int_equal(rounds_with_growth, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(runs_on_some_ranks_and_leaves_signals_alone),
      cmocka_unit_test(two_cases_live_side_by_side),
      cmocka_unit_test(bad_input_is_returned_and_can_be_fixed),
      cmocka_unit_test(a_fault_on_one_rank_reaches_all),
      cmocka_unit_test(contact_has_results),
      cmocka_unit_test(texts_lists_and_missing_values_are_told_apart),
      cmocka_unit_test(an_error_in_petsc_returns_and_the_next_run_works),
      cmocka_unit_test(the_hosts_traps_flags_and_rounding_are_kept_and_change_nothing),
      cmocka_unit_test(petscs_own_traps_are_kept),
      cmocka_unit_test(many_cases_leak_nothing)};
  HydrospindleCase *early = load_journal();
  const int ran_without_mpi = hydrospindle_run(early, MPI_COMM_WORLD) != HYDROSPINDLE_TROUBLE;
  hydrospindle_destroy(early);
  MPI_Init(NULL, NULL);
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  MPI_Finalize();
  return failures || ran_without_mpi;
}
