#include "solver/base/text.h"
#include "solver/command/commands.h"
#include "solver/command/runtime.h"
#include "solver/command/tools.h"
#include "solver/input/keys/describe.h"

// Refuses flags that the case gives no meaning to.
static bool check_flags(Input *input, bool sweeps, bool optimizes) {
  const Options *options = input->options;
  int size;
  MPI_Comm_size(input->comm, &size);
  if (sweeps && optimizes)
    return refuse_key(&input->fault, input->tree, "optimize", "cannot go with a sweep; remove one of them");
  const bool has_checkpoints = !optimizes && node_child(input->tree, "transient");
  if (!sweeps && ((options->resumes && !has_checkpoints) || options->shards))
    return refuse_key(&input->fault, input->tree, "sweep",
                      "is missing, and %s needs one; add it, or drop the flag",
                      options->shards ? "--shard" : "--resume");
  if (options->deck && (sweeps || optimizes))
    return refuse_key(&input->fault, input->tree, sweeps ? "sweep" : "optimize",
                      "cannot go with --export, which is for one design; remove one of them");
  if (options->ranks_per_design <= size) return true;
  input->fault.message =
      format_text("hydrospindle: --ranks-per-design is %d, but the run has %d; start more ranks",
                  options->ranks_per_design, size);
  return false;
}

static int use_case(const Options *options) {
  Input input = input_load(MPI_COMM_WORLD, options);
  const bool sweeps = node_child(input.tree, "sweep"), optimizes = node_child(input.tree, "optimize");
  int code;
  if (input.tree && check_flags(&input, sweeps, optimizes))
    code = sweeps ? command_sweep(&input) : optimizes ? command_optimize(&input) : command_single(&input);
  else
    code = input_refuse(&input, &input.fault);
  if (input.speaks && code != EXIT_BAD_INPUT) runtime_warn_of_unused_options();
  input_free(&input);
  return code;
}

static int obey(const Options *options) {
  if (!options->error && options->command < COMMAND_MERGE) return use_case(options);
  int rank;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (rank == 0 && options->error)
    fprintf(stderr, "hydrospindle: %s (see hydrospindle --help)\n", options->error);
  if (options->error) return EXIT_BAD_INPUT;
  if (rank == 0 && options->command == COMMAND_MERGE) return command_merge(options->case_file);
  if (rank == 0 && options->command == COMMAND_KEYS) describe_keys(stdout);
  if (rank == 0 && options->command == COMMAND_HELP) fputs(USAGE, stdout);
  if (rank == 0 && options->command == COMMAND_VERSION) puts("hydrospindle " HYDROSPINDLE_VERSION);
  return EXIT_SOLVED;
}

int main(int count, char **arguments) {
  if (count > 1 && is_tool(arguments[1])) return tool_run(count, arguments);
  Options options = options_parse(count, arguments);
  runtime_start(options.for_petsc.count - 1, options.for_petsc.at);
  const int code = obey(&options);
  runtime_stop();
  options_free(&options);
  return code;
}
