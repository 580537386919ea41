#include "solver/sweep/manifest.h"

#include "solver/base/text.h"
#include "solver/output/publish.h"

#include <inttypes.h>
#include <string.h>
#include <time.h>

static const char NAME[] = "sweep.json";

// NULL for a column of text. A viscosity may be of either kind, so the first value decides.
static const char *column_unit(const Column *column, Units *units) {
  if (!column->variable.is_number) return NULL;
  Node *first = plan_value(column, 0);
  Dimension dimension = column->variable.key->dimension;
  if (first->text) free(variable_to_si(units, &column->variable, first->text, &(double){0}, &dimension));
  node_destroy(first);
  return DIMENSION_INFO[dimension].si;
}

json_t *manifest_create(const Plan *plan, const Origin *origin, Units *units, const char *table_name) {
  json_t *manifest = json_object();
  char fingerprint[17];
  snprintf(fingerprint, sizeof fingerprint, "%016" PRIx64, plan->fingerprint);
  put_text(manifest, "format", "hydrospindle-sweep");
  put_integer(manifest, "version", RESULTS_VERSION);
  put_text(manifest, "fingerprint", fingerprint);
  struct timespec now;
  timespec_get(&now, TIME_UTC);
  put_number(manifest, "started", (double)now.tv_sec + 1e-9 * (double)now.tv_nsec);
  put_text(manifest, "table", table_name);
  put_integer(manifest, "designs", plan->designs);
  put_integer(manifest, "fields", plan->wants_fields);
  json_t *keys = put_list(manifest, "keys"), *overrides = put_list(manifest, "overrides");
  for (int c = 0; c < plan->columns.count; c++)
    put_text(append_object(keys), "unit", column_unit(&plan->columns.at[c], units));
  for (int i = 0; i < origin->overrides.count; i++)
    put_text(append_object(overrides), "set", origin->overrides.at[i]);
  const Node *title = node_child(plan->root, "title");
  if (title && title->text) put_text(manifest, "title", title->text);
  put_text(manifest, "file", origin->file);
  put_text(manifest, "text", origin->text);
  return manifest;
}

void manifest_write(const char *folder, const json_t *manifest) {
  Draft draft = draft_create(folder, NAME);
  draft_json(&draft, manifest);
  draft_publish(&draft);
}

json_t *manifest_read(const char *folder) {
  char *path = format_text("%s/%s", folder, NAME);
  json_t *manifest = json_load_file(path, 0, NULL);
  free(path);
  return manifest;
}

bool manifests_match(const json_t *one, const json_t *other) {
  return strcmp(get_text(one, "fingerprint"), get_text(other, "fingerprint")) == 0;
}

Origin manifest_origin(const json_t *manifest) {
  Origin origin = {get_text(manifest, "file"), get_text(manifest, "text")};
  const json_t *overrides = json_object_get(manifest, "overrides");
  for (size_t i = 0; i < json_array_size(overrides); i++)
    PUSH(origin.overrides, get_text(json_array_get(overrides, i), "set"));
  return origin;
}

// Each sweep has its own, so that one that is killed leaves an earlier series whole.
char *manifest_fields_folder(const json_t *manifest) {
  return format_text("fields/%s", get_text(manifest, "fingerprint"));
}

void manifest_gather(const json_t *manifest, const char *results_folder, JournalIndex *index) {
  char *rows = format_text("%s/rows", results_folder);
  Names names = list_folder(rows);
  for (int i = 0; i < names.count; i++) {
    char *folder = format_text("%s/%s", rows, names.at[i]);
    json_t *theirs = manifest_read(folder);
    if (manifests_match(manifest, theirs)) journal_index_add(index, folder);
    json_decref(theirs);
    free(folder);
  }
  names_free(&names);
  free(rows);
}
