#include "solver/command/checkpointing.h"

#include "solver/base/text.h"
#include "solver/output/checkpoint.h"
#include "solver/output/files.h"

#include <inttypes.h>

static const double SECONDS_BETWEEN_LINES = 10;

static void save(void *context, const Doubles *numbers, double time, double duration) {
  Checkpointing *self = context;
  if (!self->input->is_root) return;
  checkpoint_write(self->input->options->folder, self->fingerprint, numbers);
  if (throttle_is_due(&self->progress, SECONDS_BETWEEN_LINES))
    fprintf(stderr, "transient at %.4g of %.4g s\n", time, duration);
}

static char *fingerprint_of(const Node *tree, const Case *spec) {
  char *text = node_text(tree);
  char *fingerprint = format_text("%s %" PRIx64 " %s", HYDROSPINDLE_VERSION, spec->mesh_hash, text);
  free(text);
  return fingerprint;
}

static void set_aside(const char *folder) {
  char *previous = format_text("%s/previous", folder);
  make_folder(previous);
  keep_as_previous(folder, CHECKPOINT_FILE);
  printf("The checkpoint of an unfinished run is kept in %s; --resume would have gone on from it\n",
         previous);
  free(previous);
}

// On the first rank. False if there is one to resume from that cannot be used.
static bool take_up_earlier(Checkpointing *self) {
  const Options *options = self->input->options;
  if (!file_exists(options->folder, CHECKPOINT_FILE)) return true;
  if (!options->resumes) {
    set_aside(options->folder);
    return true;
  }
  self->checkpoints.saved = checkpoint_read(options->folder, self->fingerprint);
  if (!self->checkpoints.saved.count) return false;
  fprintf(stderr, "resuming the transient from %s\n", self->path);
  return true;
}

static void broadcast_numbers(const Input *input, Doubles *numbers) {
  MPI_Bcast(&numbers->count, 1, MPI_INT, 0, input->comm);
  if (!numbers->count) return;
  if (!input->is_root) numbers->at = NEW(double, numbers->count);
  MPI_Bcast(numbers->at, numbers->count, MPI_DOUBLE, 0, input->comm);
}

static void release(Checkpointing *self) {
  free(self->checkpoints.saved.at);
  free(self->path);
  free(self->fingerprint);
}

bool checkpointing_start(Checkpointing *self, Input *input, const Case *spec) {
  *self = (Checkpointing){.checkpoints = {.save = save, .context = self},
                          .input = input,
                          .path = format_text("%s/%s", input->options->folder, CHECKPOINT_FILE),
                          .fingerprint = fingerprint_of(input->tree, spec),
                          .progress = throttle_start()};
  bool can_start = !input->is_root || take_up_earlier(self);
  MPI_Bcast(&can_start, 1, MPI_C_BOOL, 0, input->comm);
  if (can_start) {
    broadcast_numbers(input, &self->checkpoints.saved);
    return true;
  }
  input->fault.message = format_text(
      "%s: is damaged, or was written for another case or release; run that case, or drop --resume",
      self->path);
  release(self);
  return false;
}

void checkpointing_end(Checkpointing *self) {
  if (self->input->is_root) remove(self->path);
  release(self);
}
