#include "solver/output/publish.h"

#include "solver/base/text.h"
#include "solver/output/sheets.h"
#include "solver/output/xdmf.h"

#include <errno.h>
#include <string.h>

// In the order in which they appear, so that a new summary means new fields.
enum { FIELDS, INDEX, SERIES, SUMMARY, FILES };
static const char *const NAMES[FILES] = {"results.h5", "results.xdmf", "warm_up.xdmf", "summary.json"};

void draft_fields(MPI_Comm comm, Draft *draft, const Origin *origin, const json_t *summary,
                  const Parts *parts) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  store_parts(comm, draft->draft_path, parts);
  MPI_Barrier(comm);
  if (rank) return;
  const hid_t file = store_open(draft->draft_path, false);
  store_origin(file, get_text(summary, "format"), origin);
  store_json(file, "summary", summary);
  store_close(file);
  draft_finish(draft);
}

void draft_json(Draft *draft, const json_t *value) {
  FILE *stream = draft_open(draft);
  json_dumpf(value, stream, JSON_INDENT(1) | JSON_REAL_PRECISION(15));
  fputc('\n', stream);
  draft_finish(draft);
}

static bool is_ok(const json_t *summary) { return strcmp(get_text(summary, "status"), "ok") == 0; }

static void keep_good_results(const char *folder, const Draft *drafts) {
  char *previous = format_text("%s/previous", folder);
  make_folder(previous);
  for (int i = 0; i < FILES; i++) {
    char *path = format_text("%s/%s", previous, NAMES[i]);
    if (rename(drafts[i].path, path) != 0 && errno != ENOENT)
      give_up("cannot write %s: %s", path, strerror(errno));
    free(path);
  }
  printf("The earlier results are kept in %s\n", previous);
  free(previous);
}

void publish_results(MPI_Comm comm, const char *folder, const Origin *origin, const json_t *summary,
                     const Parts *parts) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  Draft drafts[FILES];
  for (int i = 0; i < FILES; i++) drafts[i] = draft_create(folder, NAMES[i]);
  json_t *blocks = xdmf_describe(comm, parts), *frames = xdmf_describe_frames(comm, parts);
  const bool has_series = json_array_size(frames) > 0;
  draft_fields(comm, &drafts[FIELDS], origin, summary, parts);
  if (rank == 0) {
    xdmf_write(draft_open(&drafts[INDEX]), blocks, NAMES[FIELDS]);
    draft_finish(&drafts[INDEX]);
    if (has_series)
      xdmf_write_frames(draft_open(&drafts[SERIES]), frames, NAMES[FIELDS]), draft_finish(&drafts[SERIES]);
    draft_sheets(folder, parts);
    draft_json(&drafts[SUMMARY], summary);
    json_t *earlier = json_load_file(drafts[SUMMARY].path, 0, NULL);
    const bool keeps = !is_ok(summary) && is_ok(earlier);
    if (keeps) keep_good_results(folder, drafts);
    publish_sheets(folder, parts, earlier, keeps);
    if (json_object_get(earlier, "warm_up")) remove(drafts[SERIES].path);
    json_decref(earlier);
  }
  for (int i = 0; i < FILES; i++)
    (rank || (i == SERIES && !has_series) ? draft_free : draft_publish)(&drafts[i]);
  json_decref(blocks);
  json_decref(frames);
}
