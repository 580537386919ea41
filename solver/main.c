#include "solver/case/describe.h"
#include "solver/command/commands.h"
#include "solver/command/runtime.h"

static int use_case(const Options *options) {
  Input input = input_load(MPI_COMM_WORLD, options);
  const int code = !input.tree                         ? input_refuse(&input, &input.fault)
                   : options->command == COMMAND_CHECK ? check_single(&input)
                                                       : run_single(&input);
  if (input.speaks && code != EXIT_BAD_INPUT) runtime_warn_of_unused_options();
  input_free(&input);
  return code;
}

static int obey(const Options *options) {
  if (!options->error && options->command < COMMAND_KEYS) return use_case(options);
  int rank;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (rank == 0 && options->error)
    fprintf(stderr, "hydrospindle: %s (see hydrospindle --help)\n", options->error);
  if (options->error) return EXIT_BAD_INPUT;
  if (rank == 0 && options->command == COMMAND_KEYS) describe_keys(stdout);
  if (rank == 0 && options->command == COMMAND_HELP) fputs(USAGE, stdout);
  if (rank == 0 && options->command == COMMAND_VERSION) puts("hydrospindle " HYDROSPINDLE_VERSION);
  return EXIT_SOLVED;
}

int main(int count, char **arguments) {
  Options options = options_parse(count, arguments);
  runtime_start(options.for_petsc.count - 1, options.for_petsc.at);
  const int code = obey(&options);
  runtime_stop();
  options_free(&options);
  return code;
}
