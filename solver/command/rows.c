#include "solver/command/rows.h"

#include "solver/base/text.h"

#include <time.h>

static const double NANOSECOND = 1e-9;

static double seconds_since_1970(void) {
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  return (double)now.tv_sec + NANOSECOND * (double)now.tv_nsec;
}

// NULL for a column of text. A viscosity may be of either kind, so the first value decides.
static const char *unit_of(const Column *column, Units *units) {
  return column->variable.is_number ? DIMENSION_INFO[plan_amount(units, column, 0).dimension].si : NULL;
}

static Manifest manifest_of(const Input *input, const Plan *plan, const char *table) {
  const Node *title = node_child(plan->root, "title");
  Manifest manifest = {.fingerprint = plan->fingerprint,
                       .started = seconds_since_1970(),
                       .release = HYDROSPINDLE_VERSION,
                       .table = table,
                       .title = title ? title->text : NULL,
                       .designs = plan->designs,
                       .shards = input->options->shards,
                       .has_fields = plan->wants_fields,
                       .origin = input->origin};
  for (int c = 0; c < plan->columns.count; c++)
    PUSH(manifest.key_units, unit_of(&plan->columns.at[c], input->units));
  return manifest;
}

Rows rows_create(const Input *input, const Plan *plan, const char *table) {
  const Options *options = input->options;
  char *shard = shard_name(options);
  char *name = format_text("rows/%s", shard ? shard : table);
  free(shard);
  return (Rows){.input = input,
                .manifest = manifest_of(input, plan, table),
                .name = name,
                .path = format_text("%s/%s", options->folder, name)};
}

void rows_free(Rows *rows) {
  manifest_free(&rows->manifest);
  free(rows->name);
  free(rows->path);
}

// Whose rows the folder has.
typedef enum { OF_NO_RUN, OF_THIS_CASE, OF_THIS_CASE_EARLIER, OF_OTHER_CASE, OF_OTHER_RELEASE } Earlier;

static Earlier find_earlier(const Rows *rows) {
  Manifest earlier;
  if (!manifest_read(rows->path, &earlier)) return OF_NO_RUN;
  const bool is_same_release = strcmp(earlier.release, rows->manifest.release) == 0;
  const bool is_same_case = earlier.fingerprint == rows->manifest.fingerprint;
  const bool may_be_older = earlier.may_be_older;
  manifest_free(&earlier);
  if (!is_same_release) return OF_OTHER_RELEASE;
  if (!is_same_case) return OF_OTHER_CASE;
  return may_be_older ? OF_THIS_CASE_EARLIER : OF_THIS_CASE;
}

bool rows_are_resumed(const Input *input, uint64_t fingerprint) {
  Manifest latest;
  bool is_same = false;
  if (input->is_root && input->options->resumes && manifest_read_newest(input->options->folder, &latest)) {
    is_same = latest.fingerprint == fingerprint;
    manifest_free(&latest);
  }
  MPI_Bcast(&is_same, 1, MPI_C_BOOL, 0, input->comm);
  return is_same;
}

bool rows_can_resume(const Rows *rows) {
  const Input *input = rows->input;
  bool is_refused = input->is_root && input->options->resumes && find_earlier(rows) == OF_OTHER_CASE;
  if (is_refused)
    fprintf(stderr,
            "%s: cannot resume: the case or a file that it names has changed since the rows in %s were made; "
            "undo the change, or run without --resume\n",
            input->options->case_file, rows->path);
  MPI_Bcast(&is_refused, 1, MPI_C_BOOL, 0, input->comm);
  return !is_refused;
}

static void set_aside(const Rows *rows, Earlier earlier) {
  char *previous = previous_folder(rows->input->options->folder);
  char *kept = format_text("%s/%s", previous, rows->name);
  move_own_files(rows->path, kept, FILES_OF_ROWS);
  if (earlier == OF_OTHER_RELEASE)
    fprintf(stderr, "warning: another release began this run, so it starts again; those rows are now in %s\n",
            kept);
  else if (!file_exists(kept, DONE_FILE))
    fprintf(stderr, "warning: an unfinished run was here; its rows are now in %s%s\n", kept,
            rows->input->options->resumes ? "" : " (--resume would have gone on with them)");
  free(previous);
  free(kept);
}

// Finished rows are in a table already, unless they are a shard's.
void rows_open(const Rows *rows) {
  const Options *options = rows->input->options;
  make_folder(rows->path);
  lock_folder(rows->path);
  const Earlier earlier = find_earlier(rows);
  if (options->resumes && earlier == OF_THIS_CASE_EARLIER)
    fputs("warning: an earlier build made the rows so far, and some results have been corrected since; run "
          "without --resume to solve them all again\n",
          stderr);
  if (options->resumes && (earlier == OF_THIS_CASE || earlier == OF_THIS_CASE_EARLIER)) return;
  if (earlier != OF_NO_RUN && (options->shards || !file_exists(rows->path, DONE_FILE)))
    set_aside(rows, earlier);
  remove_own_files(rows->path, FILES_OF_ROWS);
  manifest_write(rows->path, &rows->manifest);
}

void rows_mark_done(const Rows *rows) {
  Draft done = draft_create(rows->path, DONE_FILE);
  draft_open(&done);
  draft_finish(&done);
  draft_publish(&done);
}
