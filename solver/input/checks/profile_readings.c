#include "solver/input/checks/profile_readings.h"

#include "solver/input/checks/profile_footer.h"
#include "solver/input/checks/profile_phases.h"
#include "solver/input/checks/profile_points.h"
#include "solver/input/checks/profile_sizes.h"
#include "solver/input/checks/profile_units.h"
#include "solver/input/text/number.h"

static const double EDGE_TOLERANCE = 1e-3; // of the film's width, by which a reading may lie beyond its edge
// Whole readings in this range have three digits, and are no logger's 999 for a reading that failed.
static const double THREE_DIGITS = 100, MIN_NO_READING_CODE = 999;

static const char *unit_in_row(const ProfileTable *table, int row, int role) {
  return table->units_follow[role] ? sheet_cell(&table->sheet, row, table->columns[role] + 1)
                                   : table->units[role];
}

static void note_columns(ProfileTable *table) {
  static const char *const USES[COLUMN_ROLES] = {[COLUMN_PHASE] = "places the readings round the turn",
                                                 [COLUMN_PLACE] = "places them across the face",
                                                 [COLUMN_DEVIATION] = "has the readings",
                                                 [COLUMN_X] = "has the points' x",
                                                 [COLUMN_Y] = "has the points' y"};
  for (int c = 0; c < table->sheet.headings.count; c++) {
    int role = 0;
    while (role < COLUMN_ROLES && table->columns[role] != c) role++;
    if (role < COLUMN_ROLES)
      profile_note_column(table, c, USES[role], table->units[role]);
    else if (*table->sheet.headings.at[c].name || *sheet_cell(&table->sheet, 0, c))
      profile_note_column(table, c, "is passed over", NULL);
  }
}

// NAN if it is missing. Leaves the value alone if there is no such column.
static bool read_length(const ProfileTable *table, int row, int role, double *value) {
  if (!profile_has(table, role)) return true;
  const char *cell = sheet_cell(&table->sheet, row, table->columns[role]);
  Number number;
  *value = NAN;
  if (cell_is_missing(cell)) return true;
  if (!table->units[role] && number_read(cell, &number) && !*number.rest && number.value != 0)
    return profile_refuse(table, row, role, "'%s' has no unit; head the column as in %s", cell,
                          role == COLUMN_PLACE ? "'z [mm]' or 'radius [mm]'"
                                               : "'deviation [um]', or give the profile a `unit`");
  return sheet_quantity(table->reader, &table->sheet, row, table->columns[role],
                        unit_in_row(table, row, role), role == COLUMN_DEVIATION ? DIM_GAP : DIM_LENGTH,
                        value);
}

static bool read_phase(ProfileTable *table, int row, double *phase) {
  if (!profile_has(table, COLUMN_PHASE)) return true;
  const int column = table->columns[COLUMN_PHASE];
  const char *cell = csv_plain_text(sheet_cell(&table->sheet, row, column));
  Number number;
  *phase = NAN;
  if (cell_is_missing(cell)) return true;
  const bool is_number = cell_is_reading(cell) && number_read(cell, &number) && !strchr(cell, ',');
  if (is_number && !table->units[COLUMN_PHASE] && (!*number.rest || profile_has_count_or_time(table))) {
    *phase = number.value;
    return true;
  }
  const char *unit = table->units[COLUMN_PHASE] ? unit_in_row(table, row, COLUMN_PHASE) : "deg";
  if (!sheet_quantity(table->reader, &table->sheet, row, column, unit, DIM_ANGLE, phase)) return false;
  *phase *= DEGREES / TURN;
  table->holds[COLUMN_PHASE] = HOLDS_ANGLE;
  return true;
}

static bool read_row(ProfileTable *table, int row) {
  ProfileReading reading = {.row = row};
  if (!read_phase(table, row, &reading.phase)) return false;
  if (!read_length(table, row, COLUMN_PLACE, &reading.place)) return false;
  if (!read_length(table, row, COLUMN_X, &reading.x)) return false;
  if (!read_length(table, row, COLUMN_Y, &reading.y)) return false;
  if (!read_length(table, row, COLUMN_DEVIATION, &reading.deviation)) return false;
  if (table->holds[COLUMN_PLACE] == HOLDS_DIAMETER) reading.place /= 2;
  if (!isnan(reading.phase + reading.place + reading.x + reading.y)) PUSH(table->readings, reading);
  return true;
}

static double v_of_place(const Surface *surface, double place) {
  if (surface->kind == SURFACE_DISC) return place;
  if (surface->kind == SURFACE_SPHERE) return surface->radius * asin(place / surface->radius);
  return place / surface->rise;
}

// One circle of points on a cylinder is the same at any height, so its z may be the machine's own.
static bool is_one_circle(const ProfileTable *table) {
  if (!profile_has(table, COLUMN_X) || table->surface->kind != SURFACE_CYLINDER) return false;
  for (int i = 0; i < table->readings.count; i++)
    if (fabs(table->readings.at[i].place - table->readings.at[0].place) >
        EDGE_TOLERANCE * surface_extent(table->surface, V))
      return false;
  return true;
}

static bool locate_readings(ProfileTable *table) {
  const Surface *surface = table->surface;
  const double low = surface->box.low[V], high = surface->box.high[V];
  const double tolerance = EDGE_TOLERANCE * (high - low);
  const bool is_disc = surface->kind == SURFACE_DISC;
  const bool has_places = (profile_has(table, COLUMN_PLACE) || (is_disc && profile_has(table, COLUMN_X))) &&
                          !is_one_circle(table);
  for (int i = 0; i < table->readings.count; i++) {
    ProfileReading *reading = &table->readings.at[i];
    const double v = has_places ? v_of_place(surface, reading->place) : low;
    if (!has_places) reading->place = NAN;
    reading->v = fmin(fmax(v, low), high);
    if ((v >= low - tolerance && v <= high + tolerance) || isnan(reading->deviation)) continue;
    return profile_refuse(table, reading->row, COLUMN_PLACE,
                          is_disc
                              ? "lies off the face; give a radius between its edges"
                              : "lies off the bearing; count z from its centre, and keep within its length");
  }
  return true;
}

// Beside 850, and with no sure decimal mark in the file, a deviation of 1.250 is likelier to be 1250.
static bool check_thousands(const ProfileTable *table) {
  if (table->sheet.has_sure_mark || !profile_has(table, COLUMN_DEVIATION)) return true;
  int grouped_row = -1, large_wholes = 0;
  for (int row = 0; row < table->sheet.lines.count; row++) {
    Number number;
    if (!number_read(sheet_cell(&table->sheet, row, table->columns[COLUMN_DEVIATION]), &number)) continue;
    if (number.may_be_grouped && fabs(number.value) >= THREE_DIGITS) return true;
    if (number.may_be_grouped && grouped_row < 0) grouped_row = row;
    large_wholes +=
        !number.mark && fabs(number.value) >= THREE_DIGITS && fabs(number.value) < MIN_NO_READING_CODE;
  }
  if (grouped_row < 0 || !large_wholes) return true;
  return profile_refuse(table, grouped_row, COLUMN_DEVIATION,
                        "may have a thousands separator, as other readings are large whole numbers; save the "
                        "numbers without one");
}

bool profile_read_rows(ProfileTable *table) {
  profile_find_units(table);
  note_columns(table);
  int present = 0;
  for (int row = 0; row < table->sheet.lines.count; row++)
    if (!read_row(table, row)) return false;
  profile_drop_footer(table);
  for (int i = 0; i < table->readings.count; i++) present += !isnan(table->readings.at[i].deviation);
  if (!present)
    return profile_refuse(table, 0, COLUMN_DEVIATION, "every row lacks a number; fill the column in");
  if (profile_has(table, COLUMN_X) && !profile_points_to_polar(table)) return false;
  return check_thousands(table) && locate_readings(table) && profile_convert_sizes(table);
}
