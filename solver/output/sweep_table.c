#include "solver/output/sweep_table.h"

#include "solver/base/text.h"
#include "solver/output/csv.h"
#include "solver/output/earlier_results.h"
#include "solver/output/series.h"
#include "solver/output/store.h"
#include "solver/output/store_case.h"
#include "solver/output/store_values.h"
#include "solver/output/sweep_columns.h"

#include <math.h>
#include <string.h>

enum { BLOCK_ROWS = 512 };
// Counted back from the end of a row; see journal.h.
enum { REASON_FROM_END = 2, WARNINGS_FROM_END = 1 };

// A column of the HDF5 file, with its part of the present block: numbers or texts, the other being NULL.
typedef struct {
  hid_t dataset;
  double *numbers;
  char **texts;
} Dataset;

typedef struct {
  const Manifest *manifest;
  SweepColumns columns;
  int count;         // of the columns
  int status_column; // which follows the swept keys
  Dataset *datasets;
  hid_t text_type;
  FILE *csv;
  Tally tally;
} Table;

// NULL for a column of text.
static const char *unit_of(const Table *table, int column) {
  if (column < table->status_column) return table->manifest->key_units.at[column];
  if (column == table->status_column || column >= table->count - REASON_FROM_END) return NULL;
  const Dimension dimension = path_dimension(&RESULTS, table->columns.names.at[column]);
  // Only rows that another release has written can hold a result that is not in the table.
  return dimension == DIMENSIONS ? "SI" : DIMENSION_INFO[dimension].si;
}

static Dataset create_dataset(const Table *table, hid_t group, const char *name, const char *unit) {
  const hid_t space = H5Screate_simple(1, &(hsize_t){table->manifest->designs}, NULL);
  Dataset column = {.dataset =
                        store_dataset(group, name, unit ? H5T_NATIVE_DOUBLE : table->text_type, space)};
  H5Sclose(space);
  if (unit) {
    store_label(column.dataset, "unit", unit);
    column.numbers = NEW(double, BLOCK_ROWS);
  } else {
    column.texts = NEW(char *, BLOCK_ROWS);
  }
  return column;
}

static void end_cell(const Table *table, int column) {
  fputc(column + 1 < table->count ? ',' : '\n', table->csv);
}

static void start_columns(Table *table, hid_t file) {
  const hid_t group = store_group(file, "table");
  Names escaped = {0};
  table->datasets = NEW(Dataset, table->count);
  for (int c = 0; c < table->count; c++) {
    const char *name = table->columns.names.at[c];
    PUSH(escaped, store_name(name));
    table->datasets[c] = create_dataset(table, group, escaped.at[c], unit_of(table, c));
    csv_put_text(table->csv, name);
    end_cell(table, c);
  }
  store_texts(file, "columns", escaped.count, (const char *const *)escaped.at);
  names_free(&escaped);
  H5Gclose(group);
}

static void close_columns(Table *table) {
  for (int c = 0; c < table->count; c++) {
    stored(H5Dclose(table->datasets[c].dataset));
    free(table->datasets[c].numbers);
    free(table->datasets[c].texts);
  }
  free(table->datasets);
}

static void write_block(const Table *table, hsize_t first_design, hsize_t rows) {
  const hid_t in_memory = H5Screate_simple(1, &rows, NULL);
  const hid_t in_file = H5Screate_simple(1, &(hsize_t){table->manifest->designs}, NULL);
  stored(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, &first_design, NULL, &rows, NULL));
  for (int c = 0; c < table->count; c++) {
    const Dataset *column = &table->datasets[c];
    if (column->texts) {
      stored(H5Dwrite(column->dataset, table->text_type, in_memory, in_file, H5P_DEFAULT, column->texts));
      for (hsize_t row = 0; row < rows; row++) free(column->texts[row]);
    } else {
      stored(H5Dwrite(column->dataset, H5T_NATIVE_DOUBLE, in_memory, in_file, H5P_DEFAULT, column->numbers));
    }
  }
  H5Sclose(in_file);
  H5Sclose(in_memory);
}

static void tally_row(Tally *tally, int64_t design, const char *status_name, const Cells *cells) {
  const char *reason = csv_plain_text(cells->at[cells->count - REASON_FROM_END]);
  const char *warnings = csv_plain_text(cells->at[cells->count - WARNINGS_FROM_END]);
  const Status status = status_named(status_name);
  if (status != STATUSES) tally->by_status[status]++;

  if (*reason && !tally->first_reason) tally->first_reason = copy_text(reason);
  tally_warnings(&tally->warnings, design, warnings);
}

static void add_row(Table *table, const int *cell_of, const Cells *cells, int64_t design) {
  const int row = (int)(design % BLOCK_ROWS);

  for (int c = 0; c < table->count; c++) {
    const Dataset *column = &table->datasets[c];
    const char *cell = cell_of[c] == NO_CELL ? "" : cells->at[cell_of[c]];
    if (column->texts) {
      column->texts[row] = copy_text(csv_plain_text(cell));
      csv_put_text(table->csv, column->texts[row]);
    } else {
      column->numbers[row] = *cell ? strtod(cell, NULL) : NAN;
      fputs(cell, table->csv);
    }
    end_cell(table, c);
    if (c == table->status_column) tally_row(&table->tally, design, cell, cells);
  }
}

static void add_rows(Table *table, JournalIndex *index) {
  Cells cells = {0};
  for (int64_t first = 0; first < index->designs; first += BLOCK_ROWS) {
    const int64_t left = index->designs - first;
    const int rows = left < BLOCK_ROWS ? (int)left : BLOCK_ROWS;
    for (int row = 0; row < rows; row++) {
      const int64_t design = first + row;
      journal_read_row(index, design, &cells);
      add_row(table, table->columns.cell_of[index->rows[design].headings], &cells, design);
    }
    write_block(table, (hsize_t)first, (hsize_t)rows);
  }
  free(cells.at);
}

static Tally write_table(hid_t file, FILE *csv, const Manifest *manifest, JournalIndex *index) {
  Table table = {.manifest = manifest,
                 .columns = sweep_columns_find(index),
                 .status_column = manifest->key_units.count,
                 .text_type = store_text_type(H5T_VARIABLE),
                 .csv = csv};
  table.count = table.columns.names.count;
  start_columns(&table, file);
  add_rows(&table, index);
  close_columns(&table);
  H5Tclose(table.text_type);
  sweep_columns_free(&table.columns);
  return table.tally;
}

Tally sweep_table_publish(const char *folder, const Manifest *manifest, JournalIndex *index) {
  Draft hdf5 = draft_create_with_ending(folder, manifest->table, "h5");
  Draft csv = draft_create_with_ending(folder, manifest->table, "csv");
  FILE *stream = draft_open(&csv);
  const hid_t file = store_create(hdf5.draft_path, H5P_DEFAULT);
  store_origin(file, SWEEP_FORMAT, &manifest->origin);
  if (manifest->title) store_text(file, "title", manifest->title);
  if (manifest->about) store_members(file, value_of(&TABLE_RESULT, manifest->about));
  const Tally tally = write_table(file, stream, manifest, index);
  store_close(file);

  draft_finish(&hdf5);
  draft_finish(&csv);
  NewResults files = {.kind = manifest_files(manifest),
                      .is_of_search = manifest_files(manifest) == FILES_OF_PARETO_SET,
                      .has_answer = tally.by_status[STATUS_OK] > 0};
  if (manifest->has_fields) PUSH(files.drafts, series_draft_index(folder, manifest));
  PUSH(files.drafts, hdf5);
  PUSH(files.drafts, csv);
  replace_results(folder, &files);
  if (manifest_files(manifest) == FILES_OF_SWEEP) series_remove_others(folder, manifest);
  return tally;
}
