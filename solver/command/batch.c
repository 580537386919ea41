#include "solver/command/batch.h"

#include "solver/base/text.h"
#include "solver/command/merge.h"
#include "solver/output/journal.h"
#include "solver/output/series.h"
#include "solver/sweep/design_row.h"

#include <inttypes.h>
#include <time.h>

static const char DONE_FILE[] = "done"; // an empty file, beside the rows of a run that has finished
static const double NANOSECOND = 1e-9;

typedef struct {
  const Input *input;
  const Options *options;
  const Plan *plan;
  Manifest manifest;
  char *rows_name; // of this run's folder of rows, from the results folder
  char *rows;      // its path

  bool *is_due;  // of each design: in this shard, and not yet finished
  int64_t due;   // how many are
  int64_t total; // in this shard; known on the first rank
  int run;       // how many runs have added to these rows before
} Batch;

static double seconds_since_1970(void) {
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  return (double)now.tv_sec + NANOSECOND * (double)now.tv_nsec;
}

// NULL for a column of text. A viscosity may be of either kind, so the first value decides.
static const char *unit_of(const Column *column, Units *units) {
  return column->variable.is_number ? DIMENSION_INFO[plan_amount(units, column, 0).dimension].si : NULL;
}

static Manifest manifest_of(const Input *input, const Plan *plan, ParetoResult *search) {
  const Node *title = node_child(plan->root, "title");
  Manifest manifest = {.fingerprint = plan->fingerprint,
                       .started = seconds_since_1970(),
                       .table = search ? PARETO_TABLE : SWEEP_TABLE,
                       .title = title ? title->text : NULL,
                       .designs = plan->designs,
                       .shards = input->options->shards,
                       .has_fields = plan->wants_fields,
                       .origin = input->origin,
                       .search = search};
  for (int c = 0; c < plan->columns.count; c++)
    PUSH(manifest.key_units, unit_of(&plan->columns.at[c], input->units));
  return manifest;
}

// Sets the rows of an earlier run aside if it did not finish, and otherwise removes them.
static void clear_rows(const Batch *batch) {
  if (file_exists(batch->rows, MANIFEST_FILE) && !file_exists(batch->rows, DONE_FILE)) {
    char *previous = format_text("%s/previous/%s", batch->options->folder, batch->rows_name);
    make_folder(previous); // for its parents
    remove_folder(previous);
    keep_as_previous(batch->options->folder, batch->rows_name);
    fprintf(stderr,
            "warning: an unfinished sweep was here; its rows are now in %s (--resume would have gone on with "
            "them)\n",
            previous);
    free(previous);
  }
  remove_folder(batch->rows);
}

// False if the rows to be resumed are another sweep's.
static bool prepare_rows(const Batch *batch) {
  lock_folder(batch->rows);
  Manifest earlier;
  if (batch->options->resumes && manifest_read(batch->rows, &earlier)) {
    const bool is_same = earlier.fingerprint == batch->manifest.fingerprint;
    manifest_free(&earlier);
    return is_same;
  }
  clear_rows(batch);
  make_folder(batch->rows);
  lock_folder(batch->rows);
  manifest_write(batch->rows, &batch->manifest);
  return true;
}

// A whole sweep that is resumed also takes up the rows of its shards.
static void find_due(Batch *batch) {
  const Options *options = batch->options;
  JournalIndex index = journal_index_create(batch->plan->designs);
  batch->run = journal_index_add(&index, batch->rows);
  if (options->resumes && !options->shards) manifest_gather_rows(&batch->manifest, options->folder, &index);
  for (int64_t design = 0; design < index.designs; design++) {
    const bool is_own = !options->shards || design % options->shards == options->shard - 1;
    batch->is_due[design] = is_own && !journal_has_row(&index, design);
    if (is_own) batch->total++;
    if (batch->is_due[design]) batch->due++;
  }
  journal_index_free(&index);
}

// On the first rank.
static bool prepare(Batch *batch) {
  const Options *options = batch->options;
  if (!prepare_rows(batch)) {
    fprintf(stderr,
            "%s: cannot resume: the case or the program has changed since the rows in %s were made; undo the "
            "change, or run without --resume\n",
            options->case_file, batch->rows);
    return false;
  }
  if (batch->plan->wants_fields) series_make_folder(options->folder, &batch->manifest);
  find_due(batch);
  if (options->resumes)
    printf("Resuming: %" PRId64 " of %" PRId64 " designs are left\n", batch->due, batch->total);
  fflush(stdout);
  return true;
}

static void broadcast_due(Batch *batch) {
  MPI_Comm comm = batch->input->comm;
  MPI_Bcast(batch->is_due, (int)batch->plan->designs, MPI_C_BOOL, 0, comm);
  MPI_Bcast(&batch->due, 1, MPI_INT64_T, 0, comm);
  MPI_Bcast(&batch->run, 1, MPI_INT, 0, comm);
}

static void solve_design(const Batch *batch, const Teams *teams, Journal *journal, int64_t design) {
  const Plan *plan = batch->plan;
  Trial trial = trial_of_plan(plan, design, batch->input->units);
  trial_solve(&trial, teams->comm, NULL, plan->wants_fields);
  if (plan->wants_fields && trial.status == STATUS_OK) {
    Origin origin = batch->input->origin;
    origin.spec = trial.spec;
    series_store(teams->comm, batch->options->folder, &batch->manifest, design, &origin, trial.results);
  }
  if (teams->is_leader) {
    TableRow row = design_row(plan, batch->input->units, design, &trial);
    journal_append(journal, &row);
    row_free(&row);
  }
  trial_free(&trial);
}

// Ticket n stands for the n-th design that is due.
static void solve_due(const Batch *batch, Teams *teams) {
  const bool is_root = batch->input->is_root;
  if (is_root && teams->count > 1 && teams->counter == MPI_WIN_NULL)
    fputs("note: this MPI has no one-sided calls here, so the designs are dealt out in turn\n", stderr);
  Journal journal = {0};
  Progress progress = progress_start(batch->total, batch->total - batch->due);
  int64_t design = -1;
  int64_t due_so_far = 0; // up to and with that design
  for (int64_t ticket = teams_take_ticket(teams); ticket < batch->due; ticket = teams_take_ticket(teams)) {
    while (due_so_far <= ticket)
      if (batch->is_due[++design]) due_so_far++;
    if (teams->is_leader && !journal.path) journal = journal_open(batch->rows, batch->run, teams->index);
    // Each team is still at work on one of the tickets taken.
    if (is_root) progress_show(&progress, ticket + 1 - teams->count);
    solve_design(batch, teams, &journal, design);
  }
  if (journal.path) journal_close(&journal);
  MPI_Barrier(teams->world);
  progress_end(&progress);
}

static void make_table(const Batch *batch) {
  const char *folder = batch->options->folder;
  JournalIndex index = journal_index_create(batch->plan->designs);
  if (batch->options->resumes)
    manifest_gather_rows(&batch->manifest, folder, &index);
  else
    journal_index_add(&index, batch->rows);
  if (deliver_table(folder, &batch->manifest, &index) != EXIT_SOLVED)
    give_up("rows were removed from %s during the run", batch->rows);
  journal_index_free(&index);
}

// On the first rank.
static void finish(const Batch *batch) {
  const Options *options = batch->options;
  if (options->shards)
    printf("Shard %d of %d is done: %" PRId64 " designs. When all are, run hydrospindle merge on %s\n",
           options->shard, options->shards, batch->total, options->folder);
  else
    make_table(batch);
  Draft done = draft_create(batch->rows, DONE_FILE);
  draft_open(&done);
  draft_finish(&done);
  draft_publish(&done);
}

int batch_solve(const Input *input, const Plan *plan, Teams *teams, ParetoResult *search) {
  const Options *options = input->options;
  Batch batch = {.input = input,
                 .options = options,
                 .plan = plan,
                 .manifest = manifest_of(input, plan, search),
                 .is_due = NEW(bool, plan->designs)};
  batch.rows_name = options->shards ? format_text("rows/%d-of-%d", options->shard, options->shards)
                                    : format_text("rows/%s", batch.manifest.table);
  batch.rows = format_text("%s/%s", options->folder, batch.rows_name);

  bool is_ready = !input->is_root || prepare(&batch);
  MPI_Bcast(&is_ready, 1, MPI_C_BOOL, 0, input->comm);
  if (is_ready) {
    broadcast_due(&batch);
    solve_due(&batch, teams);
    if (input->is_root) finish(&batch);
  }
  manifest_free(&batch.manifest);
  free(batch.is_due);
  free(batch.rows_name);
  free(batch.rows);
  return is_ready ? EXIT_SOLVED : EXIT_BAD_INPUT;
}
