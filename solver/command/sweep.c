// A sweep: its teams take designs as they come free, and its table is made from the rows on disk.
#include "solver/base/text.h"
#include "solver/command/commands.h"
#include "solver/input/keys/describe.h"
#include "solver/output/progress.h"
#include "solver/sweep/table.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

typedef struct {
  const Input *input;
  const Plan *plan;
  json_t *manifest;
  char *share, *rows;    // this run's name in DIR/rows, and that folder
  unsigned char *is_due; // of each design: in this share, and not yet finished
  int64_t total, due;
  int run;
} Sweep;

// Sets the rows of an earlier run aside if it did not finish, and otherwise removes them.
static void clear_rows(const Sweep *sweep) {
  const char *folder = sweep->input->options->folder;
  if (file_exists(sweep->rows, "sweep.json") && !file_exists(sweep->rows, "done")) {
    char *previous = format_text("%s/previous/rows/%s", folder, sweep->share);
    make_folder(previous);
    remove_folder(previous);
    if (rename(sweep->rows, previous) != 0) give_up("cannot write %s: %s", previous, strerror(errno));
    fprintf(stderr,
            "warning: an unfinished sweep was here; its rows are now in %s (--resume would have gone on with "
            "them)\n",
            previous);
    free(previous);
  }
  remove_folder(sweep->rows);
}

static void find_due(Sweep *sweep) {
  const Options *options = sweep->input->options;
  JournalIndex index = journal_index_create(sweep->plan->designs);
  sweep->run = journal_index_add(&index, sweep->rows);
  if (options->resumes && !options->shards) manifest_gather(sweep->manifest, options->folder, &index);
  for (int64_t design = 0; design < index.designs; design++) {
    const bool is_own = !options->shards || design % options->shards == options->shard - 1;
    sweep->is_due[design] = is_own && index.rows[design].file < 0;
    sweep->total += is_own;
    sweep->due += sweep->is_due[design];
  }
  journal_index_free(&index);
}

// On the first rank. False if the rows to be resumed are another sweep's.
static bool prepare_rows(Sweep *sweep) {
  const Options *options = sweep->input->options;
  claim(sweep->rows);
  json_t *earlier = manifest_read(sweep->rows);
  const bool has_earlier = earlier, is_same = manifests_match(sweep->manifest, earlier);
  json_decref(earlier);
  if (options->resumes && has_earlier && !is_same) return false;
  if (!options->resumes || !has_earlier) {
    clear_rows(sweep);
    make_folder(sweep->rows);
    claim(sweep->rows);
    manifest_write(sweep->rows, sweep->manifest);
  }
  char *inside = manifest_fields_folder(sweep->manifest),
       *fields = format_text("%s/%s", options->folder, inside);
  if (sweep->plan->wants_fields) make_folder(fields);
  free(fields);
  free(inside);
  find_due(sweep);
  return true;
}

static void solve_design(const Sweep *sweep, const Teams *teams, JournalWriter *writer, int64_t design) {
  const Input *input = sweep->input;
  Trial trial = trial_of_plan(sweep->plan, design, input->units);
  trial_solve(&trial, teams->comm, NULL, sweep->plan->wants_fields);
  Origin origin = input->origin;
  origin.spec = trial.spec;
  if (sweep->plan->wants_fields && trial.status == STATUS_OK)
    series_store(teams->comm, input->options->folder, sweep->manifest, &origin, design, &trial);
  if (teams->is_leader) journal_append(writer, sweep->plan, input->units, design, &trial);
  trial_free(&trial);
}

static void solve_due(const Sweep *sweep, Teams *teams) {
  JournalWriter writer = {0};
  if (sweep->input->speaks && teams->count > 1 && teams->counter == MPI_WIN_NULL)
    fputs("note: this MPI has no one-sided calls here, so the designs are dealt out in turn\n", stderr);
  Progress progress = progress_start(sweep->total, sweep->total - sweep->due);
  int64_t design = -1, passed = 0;
  for (int64_t ticket; (ticket = teams_take_ticket(teams)) < sweep->due;) {
    while (passed <= ticket) passed += sweep->is_due[++design];
    if (teams->is_leader && !writer.path) writer = journal_open(sweep->rows, sweep->run, teams->index);
    if (sweep->input->speaks) progress_show(&progress, ticket + 1 - teams->count);
    solve_design(sweep, teams, &writer, design);
  }
  if (writer.path) journal_close(&writer);
  MPI_Barrier(teams->world);
  progress_end(&progress);
}

static void finish(const Sweep *sweep) {
  const Options *options = sweep->input->options;
  if (options->shards) {
    printf("Shard %d of %d is done: %" PRId64 " designs. When all are, run hydrospindle merge on %s\n",
           options->shard, options->shards, sweep->total, options->folder);
  } else {
    JournalIndex index = journal_index_create(sweep->plan->designs);
    if (options->resumes) manifest_gather(sweep->manifest, options->folder, &index);
    if (!options->resumes) journal_index_add(&index, sweep->rows);
    if (publish_table(options->folder, sweep->manifest, &index) != EXIT_SOLVED)
      give_up("rows were removed from %s during the run", sweep->rows);
    journal_index_free(&index);
  }
  Draft mark = draft_create(sweep->rows, "done");
  draft_open(&mark);
  draft_finish(&mark);
  draft_publish(&mark);
}

int solve_plan(const Input *input, const Plan *plan, Teams *teams, const char *table_name, json_t *search) {
  const Options *options = input->options;
  Sweep sweep = {input, plan, manifest_create(plan, &input->origin, input->units, table_name),
                 .is_due = NEW(unsigned char, plan->designs)};
  put_integer(sweep.manifest, "shards", options->shards);
  if (search) json_object_update(sweep.manifest, search);
  sweep.share =
      options->shards ? format_text("%d-of-%d", options->shard, options->shards) : copy_text(table_name);
  sweep.rows = format_text("%s/rows/%s", options->folder, sweep.share);
  const bool is_ready = !input->speaks || prepare_rows(&sweep);
  int64_t shared[] = {is_ready, sweep.due, sweep.run};
  MPI_Bcast(shared, LENGTH(shared), MPI_INT64_T, 0, input->comm);
  MPI_Bcast(sweep.is_due, (int)plan->designs, MPI_UNSIGNED_CHAR, 0, input->comm);
  sweep.due = shared[1];
  sweep.run = (int)shared[2];
  if (!is_ready)
    fprintf(stderr,
            "%s: cannot resume: the case or the program has changed since the rows in %s were made; undo the "
            "change, or run without --resume\n",
            options->case_file, sweep.rows);
  if (input->speaks && is_ready && options->resumes)
    printf("Resuming: %" PRId64 " of %" PRId64 " designs are left\n", sweep.due, sweep.total);
  fflush(stdout);
  if (shared[0]) solve_due(&sweep, teams);
  if (shared[0] && input->speaks) finish(&sweep);
  json_decref(sweep.manifest);
  free(sweep.is_due);
  free(sweep.share);
  free(sweep.rows);
  return shared[0] ? EXIT_SOLVED : EXIT_BAD_INPUT;
}

static void describe_plan(const Plan *plan, const Case *spec) {
  describe_case(stdout, spec);
  printf("sweep: %" PRId64 " designs; the case above is one that is possible\n", plan->designs);
  for (const Column *column = plan->columns.at; column < plan->columns.at + plan->columns.count; column++) {
    Node *ends[] = {plan_value(column, 0), plan_value(column, (column->count - 1) * column->stride)};
    char *texts[] = {node_text(ends[0]), node_text(ends[1])};
    printf("  %s: %d values, the first %s and the last %s\n", column->variable.path, column->count, texts[0],
           texts[1]);
    for (int i = 0; i < 2; i++) node_destroy(ends[i]), free(texts[i]);
  }
}

static int use_plan(const Input *input, const Plan *plan, const Trial *sample) {
  if (sample->status == STATUS_INVALID) return input_refuse(input, &sample->fault);
  if (input->options->command == COMMAND_CHECK) {
    if (input->speaks) describe_plan(plan, sample->spec);
    return EXIT_SOLVED;
  }
  input_prepare_folder(input);
  Teams teams =
      input_teams(input, sample->spec, plan->designs / (input->options->shards ? input->options->shards : 1));
  const int code = solve_plan(input, plan, &teams, "sweep", NULL);
  teams_destroy(&teams);
  return code;
}

int command_sweep(Input *input) {
  Plan plan = plan_start(input->tree);
  int code = EXIT_BAD_INPUT;
  if (plan_read(&(Reader){NULL, input->units, &input->fault}, input_files(input), &plan)) {
    Trial sample = trial_find_possible(&plan, input->units);
    if (trial_agree(&sample, input->comm)) plan.fingerprint ^= sample.spec->mesh_hash;
    code = use_plan(input, &plan, &sample);
    trial_free(&sample);
  } else {
    input_refuse(input, &input->fault);
  }
  plan_free(&plan);
  return code;
}
