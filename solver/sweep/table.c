#include "solver/sweep/table.h"

#include "solver/base/text.h"
#include "solver/results/results.h"
#include "solver/results/value.h"

#include <string.h>

enum { BLOCK_ROWS = 512 };

typedef struct {
  char *name;
  bool is_text;
  hid_t set;
  double *numbers; // of the present block
  char **texts;
} TableColumn;

typedef struct {
  ARRAY(TableColumn) columns;
  int swept;
  int **cell_of; // [headings][column]: where the column is in such a row, or 0 if it is not
  FILE *csv;
  Tally tally;
} Table;

static int find_column(const Table *table, const char *name, int guess) {
  for (int step = 0; step < table->columns.count; step++) {
    const int c = (guess + step) % table->columns.count;
    if (strcmp(table->columns.at[c].name, name) == 0) return c;
  }
  return -1;
}

// A column that earlier designs lack, such as a fifth pocket's, goes after the one that it follows here.
static void merge_headings(Table *table, const Cells *names) {
  for (int i = 1, next = 0; i < names->count; i++) {
    const int known = find_column(table, names->at[i], next);
    next = known >= 0 ? known + 1 : next + 1;
    if (known >= 0) continue;
    PUSH(table->columns, (TableColumn){0});
    TableColumn *place = table->columns.at + next - 1;
    memmove(place + 1, place, (size_t)(table->columns.count - next) * sizeof *place);
    *place = (TableColumn){copy_text(names->at[i])};
  }
}

// In sweep order, so that the columns do not depend on which design finished first.
static void find_columns(Table *table, JournalIndex *index) {
  Cells *names = NEW(Cells, index->headings.count);
  for (int64_t design = 0; design < index->designs; design++) {
    const int h = index->rows[design].headings;
    if (names[h].count) continue;
    csv_split(index->headings.at[h], ',', &names[h]);
    merge_headings(table, &names[h]);
  }
  table->cell_of = NEW(int *, index->headings.count);
  for (int h = 0; h < index->headings.count; h++) {
    table->cell_of[h] = NEW(int, table->columns.count);
    for (int i = 1, c = 0; i < names[h].count; i++) {
      c = find_column(table, names[h].at[i], c);
      table->cell_of[h][c] = i;
    }
    free(names[h].at);
  }
  free(names);
}

// NULL for text, and "" where the unit has no name here.
static const char *unit_of(const Table *table, const json_t *manifest, int c) {
  if (c < table->swept)
    return json_string_value(
        json_object_get(json_array_get(json_object_get(manifest, "keys"), (size_t)c), "unit"));
  if (c == table->swept || c >= table->columns.count - 2) return NULL;
  const Dimension dimension = path_dimension(&RESULTS, table->columns.at[c].name);
  return dimension < DIMENSIONS ? DIMENSION_INFO[dimension].si : "";
}

static void start_columns(Table *table, const json_t *manifest, hid_t file, hsize_t designs) {
  const hid_t group = store_group(file, "table"), space = H5Screate_simple(1, &designs, NULL),
              text = store_text_type(H5T_VARIABLE);
  json_t *order = json_array();
  for (int c = 0; c < table->columns.count; c++) {
    TableColumn *column = &table->columns.at[c];
    const char *unit = unit_of(table, manifest, c);
    char *name = store_name(column->name);
    column->is_text = !unit;
    column->set = stored(H5Dcreate2(group, name, unit ? H5T_NATIVE_DOUBLE : text, space, H5P_DEFAULT,
                                    H5P_DEFAULT, H5P_DEFAULT));
    if (unit) store_label(column->set, "unit", *unit ? unit : "SI");
    if (unit) column->numbers = NEW(double, BLOCK_ROWS);
    if (!unit) column->texts = NEW(char *, BLOCK_ROWS);
    json_array_append_new(order, json_string(name));
    csv_put_text(table->csv, column->name);
    fputc(c + 1 < table->columns.count ? ',' : '\n', table->csv);
    free(name);
  }
  store_json(file, "columns", order);
  json_decref(order);
  H5Tclose(text);
  H5Sclose(space);
  H5Gclose(group);
}

static void write_block(const Table *table, hsize_t start, hsize_t count) {
  const hid_t in_memory = H5Screate_simple(1, &count, NULL), in_file = H5Dget_space(table->columns.at[0].set),
              text = store_text_type(H5T_VARIABLE);
  stored(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, &start, NULL, &count, NULL));
  for (const TableColumn *column = table->columns.at; column < table->columns.at + table->columns.count;
       column++) {
    const void *values = column->is_text ? (void *)column->texts : (void *)column->numbers;
    stored(H5Dwrite(column->set, column->is_text ? text : H5T_NATIVE_DOUBLE, in_memory, in_file, H5P_DEFAULT,
                    values));
    for (hsize_t row = 0; row < count && column->is_text; row++) free(column->texts[row]);
  }
  H5Tclose(text);
  H5Sclose(in_file);
  H5Sclose(in_memory);
}

static void count_row(Table *table, const Cells *cells) {
  Tally *tally = &table->tally;
  const char *reason = csv_plain_text(cells->at[cells->count - 2]),
             *warnings = csv_plain_text(cells->at[cells->count - 1]);
  for (int status = 0; status < LENGTH(tally->by_status); status++)
    tally->by_status[status] += strcmp(cells->at[1 + table->swept], STATUS_NAMES[status]) == 0;
  tally->with_warnings += *warnings != '\0';
  if (*reason && !tally->first_reason) tally->first_reason = copy_text(reason);
  if (*warnings && !tally->first_warning) tally->first_warning = copy_text(warnings);
}

static void add_row(Table *table, const int *cell_of, const Cells *cells, int row) {
  for (int c = 0; c < table->columns.count; c++) {
    const TableColumn *column = &table->columns.at[c];
    const char *cell = cell_of[c] ? cells->at[cell_of[c]] : "";
    if (column->is_text) {
      column->texts[row] = copy_text(csv_plain_text(cell));
      csv_put_text(table->csv, column->texts[row]);
    } else {
      column->numbers[row] = *cell ? strtod(cell, NULL) : NAN;
      fputs(cell, table->csv);
    }
    fputc(c + 1 < table->columns.count ? ',' : '\n', table->csv);
  }
  count_row(table, cells);
}

static void add_rows(Table *table, JournalIndex *index) {
  Cells cells = {0};
  for (int64_t design = 0; design < index->designs; design++) {
    const int row = (int)(design % BLOCK_ROWS);
    journal_read_row(index, design, &cells);
    add_row(table, table->cell_of[index->rows[design].headings], &cells, row);
    if (row + 1 == BLOCK_ROWS || design + 1 == index->designs)
      write_block(table, (hsize_t)(design - row), (hsize_t)row + 1);
  }
  free(cells.at);
}

static void table_free(Table *table, int headings) {
  for (TableColumn *column = table->columns.at; column < table->columns.at + table->columns.count; column++) {
    stored(H5Dclose(column->set));
    free(column->name);
    free(column->numbers);
    free(column->texts);
  }
  for (int h = 0; h < headings; h++) free(table->cell_of[h]);
  free(table->cell_of);
  free(table->columns.at);
}

static Draft draft_table(const char *folder, const json_t *manifest, const char *ending) {
  char *name = format_text("%s.%s", get_text(manifest, "table"), ending);
  const Draft draft = draft_create(folder, name);
  free(name);
  return draft;
}

Tally table_publish(const char *folder, const json_t *manifest, JournalIndex *index) {
  Draft drafts[] = {draft_table(folder, manifest, "h5"), draft_table(folder, manifest, "csv")};
  Table table = {.swept = (int)json_array_size(json_object_get(manifest, "keys")),
                 .csv = draft_open(&drafts[1])};
  const hid_t file = store_open(drafts[0].draft_path, true);
  const Origin origin = manifest_origin(manifest);
  store_origin(file, get_text(manifest, "format"), &origin);
  free(origin.overrides.at);
  for (const char *const *key = (const char *[]){"title", "warnings", "evaluations", NULL}; *key; key++)
    if (json_object_get(manifest, *key)) store_json(file, *key, json_object_get(manifest, *key));
  find_columns(&table, index);
  start_columns(&table, manifest, file, (hsize_t)index->designs);
  add_rows(&table, index);
  table_free(&table, index->headings.count);
  store_close(file);
  for (int i = 0; i < LENGTH(drafts); i++) draft_finish(&drafts[i]);
  series_publish(folder, manifest);
  for (int i = 0; i < LENGTH(drafts); i++) draft_publish(&drafts[i]);
  return table.tally;
}
