#include "solver/command/input.h"

#include "solver/command/runtime.h"
#include "solver/input/text/encoding.h"
#include "solver/output/files.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

// Only the first rank reads, so that all see the same text. Returns NULL, with errno set.
static char *share_file(const Input *input, const char *path, size_t largest, size_t *size) {
  char *text = input->speaks ? read_file_within(path, largest, size) : NULL;
  int64_t length = text ? (int64_t)*size : -errno;
  MPI_Bcast(&length, 1, MPI_INT64_T, 0, input->comm);
  if (length < 0) {
    errno = (int)-length;
    return text;
  }
  *size = (size_t)length;
  if (!text) text = NEW(char, length + 1);
  MPI_Bcast(text, (int)length, MPI_CHAR, 0, input->comm);
  return text;
}

static char *read_case_text(Input *input, const char *path) {
  size_t size = 0;
  const char *guess;
  char *bytes = share_file(input, path, LARGEST_CASE, &size);
  if (!bytes) {
    input->fault.message = explain_unread(path, LARGEST_CASE, "check the path");
    return NULL;
  }
  char *text = text_decode(bytes, size, path, &guess, &input->fault);
  if (guess && input->speaks)
    fprintf(stderr, "note: %s is read as %s; if its names look wrong, save it as UTF-8\n", path, guess);
  free(bytes);
  return text;
}

Input input_load(MPI_Comm comm, const Options *options) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  Input input = {comm, rank == 0, options, {options->case_file}, units_create()};
  if (!input.units) give_up(UNITS_MISSING);
  input.origin.text = read_case_text(&input, options->case_file);
  if (input.origin.text)
    input.tree = tree_parse(input.origin.text, strlen(input.origin.text), options->case_file, &input.fault);
  for (int i = 0; i < options->overrides.count && input.tree; i++) {
    PUSH(input.origin.overrides, options->overrides.at[i]);
    if (tree_assign(input.tree, options->overrides.at[i], &input.fault)) continue;
    node_destroy(input.tree);
    input.tree = NULL;
  }
  return input;
}

void input_free(Input *input) {
  node_destroy(input->tree);
  units_destroy(input->units);
  free((char *)input->origin.text);
  free(input->origin.overrides.at);
  free(input->fault.message);
}

static char *read_beside_case(const void *context, const char *name, char **path, size_t *size) {
  const Input *input = context;
  *path = path_beside(input->origin.file, name);
  return share_file(input, *path, LARGEST_TABLE, size);
}

FileSource input_files(const Input *input) { return (FileSource){read_beside_case, input}; }

// A rank to each design is fastest. Only solids, and grids too large to factor, gain from a team.
static bool has_large_grid(const Case *spec) {
  bool is_large = spec->bodies.count;
  for (int i = 0; i < spec->bearings.count; i++) {
    if (!spec->bearings.at[i].film) continue;
    const GridSpec *grid = &spec->bearings.at[i].film->grid;
    is_large |= grid->cells[U] ? (double)grid->cells[U] * grid->cells[V] > 2e5 : grid->tolerance < 5e-5;
  }
  return is_large;
}

Teams input_teams(const Input *input, const Case *sample, int64_t designs) {
  int size;
  MPI_Comm_size(input->comm, &size);
  const int usual = has_large_grid(sample) && designs < size ? size / (int)(designs ? designs : 1) : 1;
  return teams_create(input->comm,
                      input->options->ranks_per_design ? input->options->ranks_per_design : usual);
}

int input_refuse(const Input *input, const Fault *fault) {
  if (input->speaks) fprintf(stderr, "%s\n", fault->message);
  return EXIT_BAD_INPUT;
}

int input_refuse_late(const Input *input, const Fault *fault) {
  if (input->speaks) rmdir(input->options->folder);
  return input_refuse(input, fault);
}

void input_prepare_folder(const Input *input) {
  const char *folder = input->options->folder;
  if (input->speaks && input->options->deck) check_file_can_be_made(input->options->deck);
  if (input->speaks) make_folder(folder);
  // Shards share a folder, and claim their own files.
  if (input->speaks && !input->options->shards) claim(folder);
  MPI_Barrier(input->comm);
  // Every rank writes, and a cluster's nodes may not share the folder.
  if (access(folder, W_OK) != 0)
    give_up("not every rank can write in %s: %s; choose a folder that all share with -o", folder,
            strerror(errno));
}
