#include "solver/command/single.h"

#include "solver/command/checkpointing.h"
#include "solver/input/keys/describe.h"
#include "solver/numerics/petsc.h"
#include "solver/output/deck.h"
#include "solver/output/files.h"
#include "solver/output/publish.h"
#include "solver/output/terminal.h"
#include "solver/sweep/admit.h"

enum { LARGE_BODY_NODES = 10000 }; // a body of more takes long enough to be announced

static void announce_grid(const char *bearing, const int cells[2]) {
  fprintf(stderr, "solving %s on %d x %d cells\n", bearing, cells[U], cells[V]);
}

static void announce_body(const Body *body) {
  if (!solid_mesh_is_section(body->mesh) && body->mesh->nodes.count > LARGE_BODY_NODES)
    fprintf(stderr, "solving %s with %d unknowns\n", body->name, 3 * body->mesh->nodes.count);
}

int deliver_results(const Input *input, const Origin *origin, const Trial *trial) {
  if (trial->status == STATUS_INVALID) return input_refuse_late(input, &trial->fault);
  if (input->is_root) {
    print_summary(stdout, trial->results);
    fputc('\n', stdout);
    fflush(stdout);
    print_troubles(stderr, trial->results);
  }
  publish_results(input->comm, input->options->folder, origin, trial->results);
  if (input->is_root) printf("Results are in %s\n", input->options->folder);
  return trial->status == STATUS_OK ? EXIT_SOLVED : EXIT_NO_ANSWER;
}

// It has a stage of its own in PETSc's -log_view.
static void solve(const Input *input, Trial *trial, const Checkpointing *checkpointing) {
  const SolveContext context = {.comm = input->comm,
                                .spec = trial->spec,
                                .announce = input->is_root ? announce_grid : NULL,
                                .announce_body = input->is_root ? announce_body : NULL,
                                .checkpoints = &checkpointing->transient.checkpoints,
                                .warm_up_checkpoints = &checkpointing->warm_up.checkpoints};
  PetscLogStage stage;
  PETSC_OR_GIVE_UP(PetscLogStageRegister("Solve", &stage));
  PETSC_OR_GIVE_UP(PetscLogStagePush(stage));
  trial_run(trial, &context, true);
  PETSC_OR_GIVE_UP(PetscLogStagePop());
}

static int solve_and_deliver(Input *input, Trial *trial) {
  if (!input_prepare_folder(input, FILES_OF_DESIGN | FILES_OF_CHECKPOINTS, trial->spec, NULL))
    return input_refuse(input, &input->fault);
  Checkpointing checkpointing;
  if (!checkpointing_start(&checkpointing, input, trial->spec)) return input_refuse(input, &input->fault);
  solve(input, trial, &checkpointing);

  Origin origin = input->origin;
  origin.spec = trial->spec;
  const int code = deliver_results(input, &origin, trial);
  if (input->is_root && input->options->deck && trial->results->loaded_bodies.count)
    deck_write(input->options->deck, trial->spec, trial->results);
  checkpointing_end(&checkpointing);
  return code;
}

static bool check_export(Input *input, const Case *spec) {
  if (!spec->bodies.count)
    return refuse(&input->fault, input->tree,
                  "has no solid body to --export; add one, such as 'shaft.model: solid'");
  if (spec->thermal.bodies.count)
    return refuse_key(&input->fault, spec->thermal.source, "bodies",
                      "cannot go with --export, whose deck has no temperatures; remove one of them");
  return true;
}

static int use_trial(Input *input, Trial *trial) {
  const bool solves = input->options->command == COMMAND_RUN;
  const bool is_valid = solves ? trial_admit(trial, input->comm) : trial_agree(trial, input->comm);
  if (!is_valid) return input_refuse(input, &trial->fault);
  if (input->options->deck && !check_export(input, trial->spec)) return input_refuse(input, &input->fault);
  if (solves) return solve_and_deliver(input, trial);
  if (input->is_root) describe_case(stdout, trial->spec);
  return EXIT_SOLVED;
}

int command_single(Input *input) {
  Trial trial = trial_read(node_copy(input->tree), input->units);
  const int code = use_trial(input, &trial);
  trial_free(&trial);
  return code;
}
