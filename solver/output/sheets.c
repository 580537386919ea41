#include "solver/output/sheets.h"

#include "solver/base/text.h"
#include "solver/output/csv.h"

// A field of several components has a column for each, headed as in sweep.csv.
static void write_heading(FILE *stream, const Field *field, int component) {
  char *heading =
      field->components > 1 ? format_text("%s.%d", field->name, component) : copy_text(field->name);
  csv_put_text(stream, heading);
  free(heading);
}

enum { HEADINGS = -1 };

static void write_line(FILE *stream, const Part *part, int row) {
  for (int f = 0; f < part->fields.count; f++) {
    const Field *field = &part->fields.at[f];
    for (int k = 0; k < field->components; k++) {
      if (f || k) fputc(',', stream);
      if (row == HEADINGS)
        write_heading(stream, field, k);
      else
        csv_put_number(stream, field->values[(size_t)row * field->components + k]);
    }
  }
  fputc('\n', stream);
}

Draft draft_sheet(const char *folder, const Part *part) {
  Draft draft = draft_create_with_ending(folder, part->group, "csv");
  FILE *stream = draft_open(&draft);
  write_line(stream, part, HEADINGS);
  for (int row = 0; row < part->point_count; row++) write_line(stream, part, row);
  draft_finish(&draft);
  return draft;
}
