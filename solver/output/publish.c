#include "solver/output/publish.h"

#include "solver/base/text.h"
#include "solver/output/json_tree.h"
#include "solver/output/results_file.h"
#include "solver/output/sheets.h"
#include "solver/output/summary.h"
#include "solver/output/xdmf.h"

#include <errno.h>
#include <string.h>

static const char DATA_FILE[] = "results.h5";
static const char INDEX_FILE[] = "results.xdmf";
static const char WARM_UP_INDEX_FILE[] = "warm_up.xdmf";
static const char SUMMARY_FILE[] = "summary.json";

// The files that only some runs write, each with the entry of the summary that such a run has. A file of that
// name beside any other summary is the user's own.
static const struct {
  const char *name, *entry;
} OPTIONAL_FILES[] = {
    {"campbell.csv", "campbell"},       {"response.csv", "response"},    {"transient.csv", "transient"},
    {"warm_up.csv", "warm_up"},         {WARM_UP_INDEX_FILE, "warm_up"}, {"runout.csv", "runout"},
    {"runout_harmonics.csv", "runout"},
};

typedef ARRAY(Draft) Drafts;
typedef ARRAY(XdmfStep) XdmfSteps;

// Collective. The results proper, and then each frame of a warm-up.
static XdmfSteps describe_steps(MPI_Comm comm, const Parts *parts) {
  int last_frame = 0;
  for (int i = 0; i < parts->count; i++)
    if (parts->at[i].frame > last_frame) last_frame = parts->at[i].frame;
  XdmfSteps steps = {0};
  for (int frame = 0; frame <= last_frame; frame++) PUSH(steps, xdmf_describe(comm, parts, frame));
  return steps;
}

static Draft draft_index(const char *folder, const XdmfStep *step) {
  Draft draft = draft_create(folder, INDEX_FILE);
  xdmf_write(draft_open(&draft), step, DATA_FILE);
  draft_finish(&draft);
  return draft;
}

static Draft draft_warm_up_index(const char *folder, const XdmfStep *frames, int count) {
  Draft draft = draft_create(folder, WARM_UP_INDEX_FILE);
  FILE *stream = draft_open(&draft);
  xdmf_begin_series(stream, "warm_up");
  for (int i = 0; i < count; i++) xdmf_add_step(stream, &frames[i], DATA_FILE);
  xdmf_end_series(stream);
  draft_finish(&draft);
  return draft;
}

static Draft draft_summary(const char *folder, const Results *results) {
  Draft draft = draft_create(folder, SUMMARY_FILE);
  draft_json(&draft, value_to_json(value_of(&RESULTS, results)));
  return draft;
}

static void keep_main_files(const char *folder) {
  char *previous = format_text("%s/previous", folder);
  make_folder(previous);
  keep_as_previous(folder, DATA_FILE);
  keep_as_previous(folder, INDEX_FILE);
  keep_as_previous(folder, SUMMARY_FILE);
  printf("The earlier results are kept in %s\n", previous);
  free(previous);
}

static void remove_file(const char *folder, const char *name) {
  char *path = format_text("%s/%s", folder, name);
  if (remove(path) != 0 && errno != ENOENT) give_up("cannot replace %s: %s", path, strerror(errno));
  free(path);
}

// Removes the files of an earlier run that this one might not replace, or keeps them all.
static void clear_earlier_run(const char *folder, Status status) {
  char *path = format_text("%s/%s", folder, SUMMARY_FILE);
  json_t *earlier = json_load_file(path, 0, NULL);
  free(path);
  const bool was_ok = strcmp(member_text(earlier, "status"), STATUS_NAMES[STATUS_OK]) == 0;
  const bool is_kept = was_ok && status != STATUS_OK;
  if (is_kept) keep_main_files(folder);
  for (int i = 0; i < LENGTH(OPTIONAL_FILES); i++) {
    if (!json_object_get(earlier, OPTIONAL_FILES[i].entry)) continue;
    if (is_kept)
      keep_as_previous(folder, OPTIONAL_FILES[i].name);
    else
      remove_file(folder, OPTIONAL_FILES[i].name);
  }
  json_decref(earlier);
}

// On the first rank. The summary appears last, so that a new summary means that all else is new.
static void publish_beside(Draft *data, const char *folder, const Results *results, const XdmfSteps *steps) {
  const Parts *parts = &results->parts;
  Drafts drafts = {0};
  PUSH(drafts, draft_index(folder, &steps->at[0]));
  if (steps->count > 1) PUSH(drafts, draft_warm_up_index(folder, steps->at + 1, steps->count - 1));
  for (int i = 0; i < parts->count; i++)
    if (parts->at[i].is_sheet) PUSH(drafts, draft_sheet(folder, &parts->at[i]));
  PUSH(drafts, draft_summary(folder, results));

  clear_earlier_run(folder, results->status);
  draft_publish(data);
  for (int i = 0; i < drafts.count; i++) draft_publish(&drafts.at[i]);
  free(drafts.at);
}

void publish_results(MPI_Comm comm, const char *folder, const Origin *origin, const Results *results) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  XdmfSteps steps = describe_steps(comm, &results->parts);
  Draft data = draft_create(folder, DATA_FILE);
  draft_results_file(comm, &data, origin, results);
  if (rank == 0) publish_beside(&data, folder, results, &steps);
  draft_free(&data);
  for (int i = 0; i < steps.count; i++) xdmf_step_free(&steps.at[i]);
  free(steps.at);
}
