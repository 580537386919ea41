// Each design's fields go to N.h5, and what XDMF needs to know of them to N.json.
#include "solver/base/text.h"
#include "solver/output/publish.h"
#include "solver/output/xdmf.h"
#include "solver/sweep/table.h"

#include <inttypes.h>
#include <string.h>

static Draft draft_of_design(const char *folder, const json_t *manifest, int64_t design, const char *ending) {
  char *fields = manifest_fields_folder(manifest), *place = format_text("%s/%s", folder, fields);
  char *name = format_text("%" PRId64 ".%s", design, ending);
  const Draft draft = draft_create(place, name);
  free(name);
  free(place);
  free(fields);
  return draft;
}

void series_store(MPI_Comm comm, const char *folder, const json_t *manifest, const Origin *origin,
                  int64_t design, const Trial *trial) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  Draft drafts[] = {draft_of_design(folder, manifest, design, "h5"),
                    draft_of_design(folder, manifest, design, "json")};
  json_t *blocks = xdmf_describe(comm, &trial->results->parts);
  draft_fields(comm, &drafts[0], origin, trial->summary, &trial->results->parts);
  if (rank == 0) draft_json(&drafts[1], blocks);
  for (int i = 0; i < LENGTH(drafts); i++) (rank ? draft_free : draft_publish)(&drafts[i]);
  json_decref(blocks);
}

static void write_series(FILE *stream, const char *folder, const json_t *manifest) {
  xdmf_begin_series(stream, "designs");
  for (int64_t design = 0; design < (int64_t)get_number(manifest, "designs"); design++) {
    Draft index = draft_of_design(folder, manifest, design, "json"),
          fields = draft_of_design(folder, manifest, design, "h5");
    json_t *blocks = json_load_file(index.path, 0, NULL);
    if (blocks) xdmf_add_step(stream, blocks, fields.path + strlen(folder) + 1, (double)design);
    json_decref(blocks);
    draft_free(&index);
    draft_free(&fields);
  }
  xdmf_end_series(stream);
}

// The fields of an earlier sweep go with its table.
static void remove_other_fields(const char *folder, const json_t *manifest) {
  char *all = format_text("%s/fields", folder);
  Names names = list_folder(all);
  for (int i = 0; i < names.count; i++) {
    const char *name = names.at[i], *own = get_text(manifest, "fingerprint");
    char *path = format_text("%s/%s", all, name);
    if (strcmp(name, own) != 0 && strlen(name) == strlen(own) && !name[strspn(name, "0123456789abcdef")])
      remove_folder(path);
    free(path);
  }
  names_free(&names);
  free(all);
}

void series_publish(const char *folder, const json_t *manifest) {
  if (strcmp(get_text(manifest, "table"), "sweep") != 0) return;
  Draft draft = draft_create(folder, "sweep.xdmf");
  if (get_number(manifest, "fields") > 0) {
    write_series(draft_open(&draft), folder, manifest);
    draft_finish(&draft);
    draft_publish(&draft);
  } else {
    remove(draft.path);
    draft_free(&draft);
  }
  remove_other_fields(folder, manifest);
}
