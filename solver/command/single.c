// One design: check it, or solve it and write its results.
#include "solver/analysis/study.h"
#include "solver/case/describe.h"
#include "solver/command/commands.h"
#include "solver/numerics/require.h"
#include "solver/output/publish.h"
#include "solver/output/terminal.h"

#include <unistd.h>

static void announce_grid(const char *bearing, const int cells[2]) {
  fprintf(stderr, "solving %s on %d x %d cells\n", bearing, cells[U], cells[V]);
}

int check_single(Input *input) {
  Case *spec = input_read_case(input, input->tree, &input->fault);
  if (!spec) return input_refuse(input, &input->fault);
  if (input->speaks) describe_case(stdout, spec);
  case_destroy(spec);
  return EXIT_SOLVED;
}

static int deliver(const Input *input, const Results *results) {
  if (results->status == STATUS_INVALID) {
    // Only a folder that is still empty goes.
    if (input->speaks) rmdir(input->options->folder);
    return input_refuse(input, &results->fault);
  }
  if (input->speaks) {
    print_summary(stdout, results->summary);
    fputc('\n', stdout);
    fflush(stdout);
    print_troubles(stderr, results->summary);
  }
  publish_results(input->comm, input->options->folder, &input->origin, results->summary, &results->parts);
  if (input->speaks) printf("Results are in %s\n", input->options->folder);
  return results->status == STATUS_OK ? EXIT_SOLVED : EXIT_NO_ANSWER;
}

int run_single(Input *input) {
  Case *spec = input_read_case(input, input->tree, &input->fault);
  if (!spec) return input_refuse(input, &input->fault);
  input_prepare_folder(input);
  PetscLogStage stage;
  REQUIRE(PetscLogStageRegister("Solve", &stage));
  REQUIRE(PetscLogStagePush(stage));
  Results results =
      study_run(&(Setting){input->comm, spec, .announce = input->speaks ? announce_grid : NULL}, true);
  REQUIRE(PetscLogStagePop());
  const int code = deliver(input, &results);
  results_free(&results);
  case_destroy(spec);
  return code;
}
