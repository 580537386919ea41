#include "solver/output/result_reference.h"

#include "solver/base/text.h"
#include "solver/results/results.h"

#include <ctype.h>
#include <string.h>

static const char INTRODUCTION[] =
    "# Result reference\n\n"
    "Every result, field and warning, as `hydrospindle results` prints it. [Results](results.md) explains "
    "the\n"
    "files that hold them.\n\n"
    "A path names a value of `summary.json`, a column of a sweep, or an aim of an optimisation. NAME stands "
    "for a\n"
    "name and N for a number from 0, and an entry of a vector or a matrix adds its indices, as in\n"
    "`bearings.front.stiffness.0.1`. Values are in SI, and one that is not defined is `null`.\n\n"
    "Vectors of three or more are in the order x, y, z, rx, ry, rz; the unit after a semicolon is that of "
    "the\n"
    "tilts. A stiffness or a damping has a row for each force and a column for each movement, and a "
    "compliance\n"
    "the reverse. Four units are those of a matrix's four blocks, row by row.\n\n";

static const char FIELDS_INTRODUCTION[] =
    "\n## Fields and tables\n\n"
    "Each has a value at every point of a mesh, or in every row of a table, under these groups of\n"
    "[`results.h5`](results.md#resultsh5).\n";

static const char WARNINGS_INTRODUCTION[] =
    "\n## Warning codes\n\n"
    "[Results](results.md#warnings) explains the severities. The unit is that of `value` and `limit` in\n"
    "`warning_details`; a sentence shows them in engineering units, after the part that it is about.\n\n"
    "| code | severity | unit | says |\n|---|---|---|---|\n";

char *quantity_pattern(const char *owner, const Quantity *quantity) {
  if (quantity->type == QUANTITY_GROUP) return copy_text(owner);
  const char *entry = quantity->type == QUANTITY_LIST ? ".N" : quantity->type == QUANTITY_MAP ? ".NAME" : "";
  return format_text("%s%s%s%s", owner, *owner ? "." : "", quantity->name, entry);
}

const Quantity *quantity_content(const Quantity *quantity) {
  return quantity->record && quantity->record->is_bare ? quantity->record->quantities : quantity;
}

static bool has_members(const Quantity *quantity) { return quantity_content(quantity)->record; }

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

static void print_capitalised(FILE *stream, const char *text) {
  if (*text) fprintf(stream, "%c%s", toupper((unsigned char)*text), text + 1);
}

static void print_shape(FILE *stream, const Quantity *quantity) {
  const char *noun = quantity->type == QUANTITY_INTEGER ? "integer" : "number";
  switch (quantity->type) {
  case QUANTITY_NUMBER:
  case QUANTITY_INTEGER:
    if (quantity->columns)
      fprintf(stream, "%d × %d", quantity->rows, quantity->columns);
    else if (quantity->rows)
      fprintf(stream, "%d %ss", quantity->rows, noun);
    else
      fputs(noun, stream);
    break;
  case QUANTITY_ANSWER:
    fputs("true or false", stream);
    break;
  case QUANTITY_TEXT:
  case QUANTITY_WORD:
  case QUANTITY_CHOICE:
    fputs("text", stream);
    break;
  case QUANTITY_RECORD:
  case QUANTITY_GROUP:
  case QUANTITY_LIST:
  case QUANTITY_MAP:
    break;
  }
}

static const char *unit_at(const Quantity *quantity, int row, int column) {
  return DIMENSION_INFO[quantity_dimension(quantity, row, column)].si;
}

// If it has tilts, its last row and column are among them.
static void print_units(FILE *stream, const Quantity *quantity) {
  if (quantity->type != QUANTITY_NUMBER) return;
  if (quantity->unit_varies) {
    fputs("varies", stream);
    return;
  }
  const int last_row = quantity->rows - 1;
  const int last_column = quantity->columns - 1;
  fputs(unit_at(quantity, 0, 0), stream);
  if (quantity_dimension(quantity, last_row, 0) == quantity->dimension) return;
  if (quantity->columns) fprintf(stream, ", %s", unit_at(quantity, 0, last_column));
  fprintf(stream, "; %s", unit_at(quantity, last_row, 0));
  if (quantity->columns) fprintf(stream, ", %s", unit_at(quantity, last_row, last_column));
}

// A meaning that starts with a preposition goes on from its label, as in "Force on the shaft".
static const char *joint_before(const char *meaning) {
  static const char *const PREPOSITIONS[] = {"of ",   "on ",    "at ",    "in ",      "by ",
                                             "over ", "about ", "along ", "between ", "through "};
  for (int i = 0; i < LENGTH(PREPOSITIONS); i++)
    if (starts_with(meaning, PREPOSITIONS[i])) return " ";
  return starts_with(meaning, "only ") ? ", " : ": ";
}

// A meaning tells with the word "only" when its quantity is present.
static void print_meaning(FILE *stream, const Quantity *quantity) {
  const bool may_be_absent = quantity->is_optional || quantity->has_guard;
  const bool says_when = quantity->meaning && strcasestr(quantity->meaning, "only");
  print_capitalised(stream, quantity->label);
  if (quantity->meaning) fprintf(stream, "%s%s", joint_before(quantity->meaning), quantity->meaning);
  if (may_be_absent && !says_when) fputs(". Only where it applies", stream);
}

// A table gets its head with its first row, so that none is empty.
typedef struct {
  FILE *stream;
  bool has_head;
} Table;

static void print_row(Table *table, const char *path, const Quantity *quantity) {
  FILE *stream = table->stream;
  if (!table->has_head) fputs("\n| path | value | unit | meaning |\n|---|---|---|---|\n", stream);
  table->has_head = true;
  fprintf(stream, "| `%s` | ", path);
  print_shape(stream, quantity_content(quantity));
  fputs(" | ", stream);
  print_units(stream, quantity_content(quantity));
  fputs(" | ", stream);
  print_meaning(stream, quantity);
  fputs(" |\n", stream);
}

// Its row, and those of all that it holds.
static void print_rows(Table *table, const char *owner, const Quantity *quantity) {
  char *path = quantity_pattern(owner, quantity);
  if (quantity->type != QUANTITY_GROUP) print_row(table, path, quantity);
  for (int q = 0; has_members(quantity) && q < quantity->record->count; q++)
    print_rows(table, path, &quantity->record->quantities[q]);
  free(path);
}

// A group without a meaning is only a matter of the code.
static bool has_section(const Quantity *quantity) {
  return has_members(quantity) && (quantity->type != QUANTITY_GROUP || quantity->meaning);
}

static void print_introduction(FILE *stream, const char *path, const Quantity *quantity) {
  if (quantity->type == QUANTITY_GROUP) {
    print_capitalised(stream, quantity->meaning);
  } else {
    fprintf(stream, "`%s`", path);
    if (quantity->meaning) fprintf(stream, ": %s", quantity->meaning);
  }
  fputs(".\n", stream);
}

// The table of those of a record's quantities that have no section of their own.
static void print_plain_members(FILE *stream, const char *path, const Record *record) {
  Table table = {.stream = stream};
  for (int q = 0; q < record->count; q++)
    if (!has_section(&record->quantities[q])) print_rows(&table, path, &record->quantities[q]);
}

static void print_subsection(FILE *stream, const char *owner, const char *title, const Quantity *quantity) {
  char *path = quantity_pattern(owner, quantity);
  fputs("\n### ", stream);
  print_capitalised(stream, title);
  fprintf(stream, ": %s\n\n", quantity->label);
  print_introduction(stream, path, quantity);
  Table table = {.stream = stream};
  for (int q = 0; q < quantity->record->count; q++)
    print_rows(&table, path, &quantity->record->quantities[q]);
  free(path);
}

static void print_section(FILE *stream, const Quantity *quantity) {
  const Record *record = quantity->record;
  char *path = quantity_pattern("", quantity);
  fputs("\n## ", stream);
  print_capitalised(stream, quantity->label);
  fputs("\n\n", stream);
  print_introduction(stream, path, quantity);
  print_plain_members(stream, path, record);
  for (int q = 0; q < record->count; q++)
    if (has_section(&record->quantities[q]))
      print_subsection(stream, path, quantity->label, &record->quantities[q]);
  free(path);
}

// As Markdown makes a heading's anchor.
static void print_link(FILE *stream, const char *heading) {
  fputs("- [", stream);
  print_capitalised(stream, heading);
  fputs("](#", stream);
  for (const char *at = heading; *at; at++) fputc(*at == ' ' ? '-' : tolower((unsigned char)*at), stream);
  fputs(")\n", stream);
}

static void print_contents(FILE *stream) {
  print_link(stream, "The run");
  for (int q = 0; q < RESULTS.count; q++)
    if (has_section(&RESULTS.quantities[q])) print_link(stream, RESULTS.quantities[q].label);
  print_link(stream, "Fields and tables");
  print_link(stream, "Warning codes");
}

static void print_field(FILE *stream, const FieldInfo *field) {
  fputs("| `", stream);
  for (const char *at = field->name; *at; at++)
    if (*at != '<' && *at != '>') fputc(*at, stream);
  fprintf(stream, "` | %d | %s | ", field->components, DIMENSION_INFO[field->dimension].si);
  print_capitalised(stream, field->meaning ? field->meaning : "");
  fputs(" |\n", stream);
}

static bool is_first_of_its_part(int kind) {
  for (int earlier = 0; earlier < kind; earlier++)
    if (strcmp(FIELD_INFO[earlier].part, FIELD_INFO[kind].part) == 0) return false;
  return true;
}

static void print_fields_of(FILE *stream, const char *part) {
  const bool has_named_parts = !strchr(part, '/');
  fprintf(stream, "\n### /%s%s\n\n", part, has_named_parts ? "/NAME" : "");
  fputs("| name | components | unit | meaning |\n|---|---|---|---|\n", stream);
  for (int kind = 0; kind < FIELD_KINDS; kind++)
    if (strcmp(FIELD_INFO[kind].part, part) == 0) print_field(stream, &FIELD_INFO[kind]);
}

// What the page shows for the blank of a sentence that starts at `blank`, such as "{value:.2f}".
static const char *stand_in_for(const char *blank) {
  static const struct {
    const char *start, *shown;
  } STAND_INS[] = {{"{value", "*value*"}, {"{limit", "*limit*"}, {"{index", "N"}, {"{bearing", "NAME"}};
  for (int i = 0; i < LENGTH(STAND_INS); i++)
    if (starts_with(blank, STAND_INS[i].start)) return STAND_INS[i].shown;
  return "…";
}

static void print_warning(FILE *stream, const WarningInfo *warning) {
  fprintf(stream, "| `%s` | %s | %s | ", warning->code, SEVERITY_NAMES[warning->severity],
          DIMENSION_INFO[warning->dimension].si);
  for (const char *at = warning->sentence; *at; at++) {
    if (*at == '{') {
      fputs(stand_in_for(at), stream);
      at = strchr(at, '}');
    } else {
      fputc(*at, stream);
    }
  }
  fputs(" |\n", stream);
}

void print_result_reference(FILE *stream) {
  fputs(INTRODUCTION, stream);
  print_contents(stream);
  fputs("\n## The run\n", stream);
  print_plain_members(stream, "", &RESULTS);
  for (int q = 0; q < RESULTS.count; q++)
    if (has_section(&RESULTS.quantities[q])) print_section(stream, &RESULTS.quantities[q]);
  fputs(FIELDS_INTRODUCTION, stream);
  for (int kind = 0; kind < FIELD_KINDS; kind++)
    if (is_first_of_its_part(kind)) print_fields_of(stream, FIELD_INFO[kind].part);
  fputs(WARNINGS_INTRODUCTION, stream);
  for (int kind = 0; kind < WARNING_KINDS; kind++) print_warning(stream, &WARNING_INFO[kind]);
}
