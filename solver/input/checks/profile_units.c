#include "solver/input/checks/profile_units.h"

#include "solver/input/checks/idle_keys.h"
#include "solver/input/checks/profile_preamble.h"

// The first that the column after this one holds, or NULL.
static const char *unit_beside(const ProfileTable *table, int column, Dimension dimension) {
  const Sheet *sheet = &table->sheet;
  for (int row = 0; row < sheet->lines.count && column + 1 < sheet->headings.count; row++) {
    const char *cell = sheet_cell(sheet, row, column + 1);
    if (cell_is_missing(cell)) continue;
    const bool is_word = strlen(cell) > 1 && !cell_is_reading(cell);
    return is_word && units_fit(table->reader->units, cell, dimension) ? cell : NULL;
  }
  return NULL;
}

// From the heading, or from the next column; or NULL.
static const char *unit_in_table(ProfileTable *table, int role, Dimension dimension) {
  const int column = table->columns[role];
  const char *headed = sheet_unit(table->reader->units, &table->sheet, column, dimension);
  if (headed) return headed;
  const char *beside = unit_beside(table, column, dimension);
  table->units_follow[role] = beside != NULL;
  return beside;
}

// The case owns it; or NULL.
static const char *unit_above_table(const ProfileTable *table, Dimension dimension) {
  char *unit = preamble_unit(table->reader->units, &table->sheet, dimension);
  if (unit) PUSH(table->reader->spec->memory, unit);
  return unit;
}

static const char *find_phase_unit(ProfileTable *table) {
  if (profile_has_count_or_time(table)) return NULL;
  const char *unit = unit_in_table(table, COLUMN_PHASE, DIM_ANGLE);
  return unit || table->holds[COLUMN_PHASE] != HOLDS_ANGLE ? unit : unit_above_table(table, DIM_ANGLE);
}

// The case's `unit` yields to a column's own. It goes before the preamble's, which may be that of the places.
static const char *find_reading_unit(ProfileTable *table, int role) {
  const Reader *reader = table->reader;
  const char *given = table->profile->unit;
  const char *own = unit_in_table(table, role, DIM_LENGTH);
  const char *stated = own ? own : unit_above_table(table, DIM_LENGTH);
  if (!given) return stated;
  const bool is_main = role == (profile_has(table, COLUMN_DEVIATION) ? COLUMN_DEVIATION : COLUMN_X);
  const bool is_at_odds = is_main && stated && !units_are_equal(reader->units, stated, given, DIM_LENGTH);
  if (is_at_odds && own)
    note_idle(reader, table->profile->source, "unit",
              "where the file names another, which counts; remove it, or correct the file");
  else if (is_at_odds)
    add_doubt(reader, node_child(table->profile->source, "unit"), WARNING_VALUE_AMBIGUOUS, "a bare reading",
              "%s, though the lines above the file's table say %s; correct one of them", given, stated);
  return own ? own : given;
}

static const char *find_unit(ProfileTable *table, int role) {
  if (role == COLUMN_PHASE) return find_phase_unit(table);
  const bool is_place_of_deviations = role == COLUMN_PLACE && profile_has(table, COLUMN_DEVIATION);
  return is_place_of_deviations ? unit_in_table(table, role, DIM_LENGTH) : find_reading_unit(table, role);
}

void profile_find_units(ProfileTable *table) {
  for (int role = 0; role < COLUMN_ROLES; role++)
    if (profile_has(table, role)) table->units[role] = find_unit(table, role);
}
