#include "solver/command/input.h"

#include "solver/base/text.h"
#include "solver/command/guard.h"
#include "solver/command/runtime.h"
#include "solver/input/checks/read_case.h"
#include "solver/input/text/encoding.h"
#include "solver/output/files.h"
#include "solver/study/doubts.h"
#include "solver/sweep/admit.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

// A grid of more cells, or of a tighter tolerance, is too large to factor.
static const double LARGE_GRID_CELLS = 2e5;
static const double TIGHT_GRID_TOLERANCE = 5e-5;

// Only the first rank reads, so that all see the same text. Returns NULL, with errno set.
static char *share_file(const Input *input, const char *path, size_t largest, size_t *size) {
  char *text = input->is_root ? read_file_within(path, largest, size) : NULL;
  int64_t length = text ? (int64_t)*size : -errno; // so a failure's cause reaches all ranks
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
  const char *encoding;
  char *bytes = share_file(input, path, LARGEST_CASE, &size);
  if (!bytes) {
    input->fault.message = explain_unread(path, LARGEST_CASE, "check the path");
    return NULL;
  }
  char *text = text_decode(bytes, size, path, &encoding, &input->fault);
  if (encoding && input->is_root)
    fprintf(stderr, "note: %s is read as %s; if its names look wrong, save it as UTF-8\n", path, encoding);
  free(bytes);
  return text;
}

Input input_load(MPI_Comm comm, const Options *options) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  Input input = {.comm = comm,
                 .is_root = rank == 0,
                 .options = options,
                 .origin.file = options->case_file,
                 .units = units_create(),
                 .blocks = NEW(Case, 1)};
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
  case_destroy(input->blocks);
  node_destroy(input->tree);
  units_destroy(input->units);
  free((char *)input->origin.text);
  free(input->origin.overrides.at);
  free(input->fault.message);
}

Reader input_reader(Input *input) {
  return (Reader){.spec = input->blocks, .units = input->units, .fault = &input->fault};
}

void input_warn_of_blocks(const Input *input, WarningList *list) {
  warn_of_doubts_like(input->blocks, WARNING_VALUE_AMBIGUOUS, list);
}

static char *read_beside_case(const void *context, const char *name, char **path, size_t *size) {
  const Input *input = context;
  *path = path_beside(input->origin.file, name);
  return share_file(input, *path, LARGEST_TABLE, size);
}

FileSource input_files(const Input *input) {
  return (FileSource){.read = read_beside_case, .context = input};
}

static bool is_large_grid(const GridSpec *grid) {
  if (grid->cells[U]) return (double)grid->cells[U] * grid->cells[V] > LARGE_GRID_CELLS;
  return grid->tolerance < TIGHT_GRID_TOLERANCE;
}

// A rank to each design is fastest. Only solids and large grids gain from a team.
static bool gains_from_team(const Case *spec) {
  for (int i = 0; i < spec->bearings.count; i++) {
    const FilmSpec *film = spec->bearings.at[i].film;
    if (film && is_large_grid(&film->grid)) return true;
  }
  return spec->bodies.count > 0;
}

Teams input_teams(const Input *input, const Case *sample, int64_t designs) {
  if (input->options->ranks_per_design) return teams_create(input->comm, input->options->ranks_per_design);
  int ranks;
  MPI_Comm_size(input->comm, &ranks);
  if (designs >= ranks || !gains_from_team(sample)) return teams_create(input->comm, 1);
  return teams_create(input->comm, designs ? ranks / (int)designs : ranks);
}

int input_refuse(const Input *input, const Fault *fault) {
  if (input->is_root) fprintf(stderr, "%s\n", fault->message);
  return EXIT_BAD_INPUT;
}

int input_refuse_late(const Input *input, const Fault *fault) {
  if (input->is_root) rmdir(input->options->folder);
  return input_refuse(input, fault);
}

// On the first rank. The folders are made first, since a path such as new/.. leads nowhere until then.
static void prepare_on_first_rank(Input *input, const Outputs *outputs, const Plan *plan) {
  if (outputs->deck) check_file_can_be_made(outputs->deck);
  make_folder(outputs->folder);
  // Shards share a folder, and each locks only that of its rows.
  if (!input->options->shards) lock_folder(outputs->folder);
  Names inputs = list_inputs(input->origin.file, input->tree, plan);
  input->fault.message = find_clash(&inputs, outputs);
  names_free(&inputs);
}

char *shard_name(const Options *options) {
  return options->shards ? format_text("%d-of-%d", options->shard, options->shards) : NULL;
}

bool input_prepare_folder(Input *input, FileGroups groups, const Case *spec, const Plan *plan) {
  const char *folder = input->options->folder;
  char *shard = shard_name(input->options);
  const Outputs outputs = {
      .folder = folder, .groups = groups, .spec = spec, .deck = input->options->deck, .shard_rows = shard};
  if (input->is_root) prepare_on_first_rank(input, &outputs, plan);
  free(shard);
  if (share_first_fault(&input->fault, input->comm)) return false;
  // Every rank writes, and a cluster's nodes may not share the folder.
  if (access(folder, W_OK) != 0)
    give_up("not every rank can write in %s: %s; choose a folder that all share with -o", folder,
            strerror(errno));
  return true;
}
