#include "solver/output/sheets.h"

#include "solver/base/text.h"
#include "solver/output/csv.h"
#include "solver/output/files.h"

#include <errno.h>
#include <string.h>

// The group of each table, and the key of the summary that goes with it.
static const struct {
  const char *group, *key;
} SHEETS[] = {{"campbell", "campbell"}, {"response", "response"}, {"transient", "transient"},
              {"warm_up", "warm_up"},   {"runout", "runout"},     {"runout_harmonics", "runout"}};

// A field of several components has a column for each, headed as in sweep.csv.
static void write_sheet(FILE *stream, const Part *part) {
  for (int row = -1; row < part->point_count; row++) {
    for (const Field *field = part->fields.at; field < part->fields.at + part->fields.count; field++)
      for (int k = 0; k < field->components; k++) {
        if (k || field > part->fields.at) fputc(',', stream);
        if (row >= 0) {
          csv_put_number(stream, field->values[(size_t)row * field->components + k]);
          continue;
        }
        char *heading = field->components > 1 ? format_text("%s.%d", field->name, k) : copy_text(field->name);
        csv_put_text(stream, heading);
        free(heading);
      }
    fputc('\n', stream);
  }
}

static Draft draft_of_sheet(const char *folder, const Part *part) {
  char *name = format_text("%s.csv", part->group);
  const Draft draft = draft_create(folder, name);
  free(name);
  return draft;
}

void draft_sheets(const char *folder, const Parts *parts) {
  for (int i = 0; i < parts->count; i++) {
    if (!parts->at[i].is_sheet) continue;
    Draft draft = draft_of_sheet(folder, &parts->at[i]);
    write_sheet(draft_open(&draft), &parts->at[i]);
    draft_finish(&draft);
    draft_free(&draft);
  }
}

void publish_sheets(const char *folder, const Parts *parts, const json_t *earlier, bool keeps_earlier) {
  for (int i = 0; i < LENGTH(SHEETS); i++) {
    if (!json_object_get(earlier, SHEETS[i].key)) continue;
    char *path = format_text("%s/%s.csv", folder, SHEETS[i].group),
         *kept = format_text("%s/previous/%s.csv", folder, SHEETS[i].group);
    if ((keeps_earlier ? rename(path, kept) : remove(path)) != 0 && errno != ENOENT)
      give_up("cannot replace %s: %s", path, strerror(errno));
    free(path), free(kept);
  }
  for (int i = 0; i < parts->count; i++) {
    if (!parts->at[i].is_sheet) continue;
    Draft draft = draft_of_sheet(folder, &parts->at[i]);
    draft_publish(&draft);
  }
}
