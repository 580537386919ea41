// One design: check it, or solve it and write its results.
#include "solver/command/checkpoint_file.h"
#include "solver/command/commands.h"
#include "solver/input/keys/describe.h"
#include "solver/numerics/petsc.h"
#include "solver/output/deck.h"
#include "solver/output/files.h"
#include "solver/output/publish.h"
#include "solver/output/terminal.h"
#include "solver/study/study.h"

enum { LARGE_BODY = 10000 };

static void announce_grid(const char *bearing, const int cells[2]) {
  fprintf(stderr, "solving %s on %d x %d cells\n", bearing, cells[U], cells[V]);
}

static void announce_body(const Body *body) {
  if (body->mesh->nodes.count > LARGE_BODY)
    fprintf(stderr, "solving %s with %d unknowns\n", body->name, 3 * body->mesh->nodes.count);
}

int deliver_results(const Input *input, const Trial *trial) {
  if (trial->status == STATUS_INVALID) return input_refuse_late(input, &trial->fault);
  if (input->speaks) {
    print_summary(stdout, trial->summary);
    fputc('\n', stdout);
    fflush(stdout);
    print_troubles(stderr, trial->summary);
  }
  publish_results(input->comm, input->options->folder, &input->origin, trial->summary,
                  &trial->results->parts);
  if (input->speaks) printf("Results are in %s\n", input->options->folder);
  return trial->status == STATUS_OK ? EXIT_SOLVED : EXIT_NO_ANSWER;
}

static int solve(Input *input, Trial *trial) {
  const Case *spec = trial->spec;
  input->origin.spec = spec;
  input_prepare_folder(input);
  CheckpointFile file;
  if (!checkpoint_file_open(&file, input, spec)) return input_refuse(input, &input->fault);
  PetscLogStage stage;
  PETSC_OR_GIVE_UP(PetscLogStageRegister("Solve", &stage));
  PETSC_OR_GIVE_UP(PetscLogStagePush(stage));
  trial_run(trial,
            &(SolveContext){input->comm, spec, .announce = input->speaks ? announce_grid : NULL,
                            .announce_body = input->speaks ? announce_body : NULL,
                            .checkpoints = &file.checkpoints},
            true);
  PETSC_OR_GIVE_UP(PetscLogStagePop());
  const int code = deliver_results(input, trial);
  if (input->speaks && input->options->deck && trial->results->loaded_bodies.count)
    deck_write(input->options->deck, spec, trial->results);
  checkpoint_file_close(&file);

  return code;
}

static bool check_export(Input *input, const Case *spec) {
  if (!spec->bodies.count)
    return refuse(&input->fault, input->tree,
                  "has no solid body to --export; add one, such as 'shaft.model: solid'");
  return !spec->thermal.bodies.count ||
         refuse_key(&input->fault, spec->thermal.source, "bodies",
                    "cannot go with --export, whose deck has no temperatures; remove one of them");
}

int command_single(Input *input) {
  Trial trial = trial_read(node_copy(input->tree), input->units);
  int code = EXIT_SOLVED;
  if (!(input->options->command == COMMAND_RUN ? trial_admit : trial_agree)(&trial, input->comm))
    code = input_refuse(input, &trial.fault);
  else if (input->options->deck && !check_export(input, trial.spec))
    code = input_refuse(input, &input->fault);
  else if (input->options->command == COMMAND_RUN)
    code = solve(input, &trial);
  else if (input->speaks)
    describe_case(stdout, trial.spec);
  trial_free(&trial);
  return code;
}
