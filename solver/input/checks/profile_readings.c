#include "solver/input/checks/profile_readings.h"

#include "solver/input/text/number.h"

#include <ctype.h>
#include <string.h>

static const double EDGE_TOLERANCE = 1e-3; // of the film's width, by which a reading may lie beyond its edge

bool profile_table_refuse(const Reader *reader, const ProfileTable *table, int row, int column,
                          const char *message) {
  const Node place = sheet_place(&table->sheet, row, column);
  return refuse(reader->fault, &place, "%s", message);
}

// A unit may follow the name, as in "z_mm".
static bool is_named(const Sheet *sheet, int column, const char *name) {
  const char *heading = sheet->headings.at[column].name;
  return strncasecmp(heading, name, strlen(name)) == 0 && !isalpha((unsigned char)heading[strlen(name)]);
}

// A number that starts no date or time of day.
static bool is_reading(const char *cell) {
  Number number;
  if (!number_read(cell, &number)) return false;
  return !*number.rest || !strchr(":-/", *number.rest);
}

// Remarks, labels, dates or times of day: it has no unit, no name that is looked for, and no reading.
static bool is_text_column(const Sheet *sheet, int column) {
  static const char *const NAMES[] = {"angle", "deviation", "z", "radius"};
  if (*sheet->headings.at[column].unit) return false;
  for (int i = 0; i < LENGTH(NAMES); i++)
    if (is_named(sheet, column, NAMES[i])) return false;
  for (int row = 0; row < sheet->lines.count; row++)
    if (is_reading(sheet_cell(sheet, row, column))) return false;
  return true;
}

// The place goes by its name. Of the others the deviation is the last, unless that is named as the angle.
static bool find_columns(const Reader *reader, const Surface *surface, ProfileTable *table) {
  const Sheet *sheet = &table->sheet;
  const char *place_name = surface->kind == SURFACE_DISC ? "radius" : "z";
  int place = NO_COLUMN, last = NO_COLUMN, before_last = NO_COLUMN;
  int others = 0;
  for (int c = 0; c < sheet->headings.count; c++) {
    if (place == NO_COLUMN && sheet->headings.count > 1 && is_named(sheet, c, place_name)) {
      place = c;
    } else if (!is_text_column(sheet, c)) {
      before_last = last;
      last = c;
      others++;
    }
  }
  const bool last_is_angle = others > 0 && is_named(sheet, last, "angle");
  if (others == 0 || others > 2 || (others == 1 && last_is_angle)) {
    const Node heading = sheet_place(sheet, HEADING_ROW, 0);
    return refuse(
        reader->fault, &heading,
        "needs the columns angle and deviation, and for several traces one headed '%s'; remove any others",
        place_name);
  }
  table->columns[COLUMN_PLACE] = place;
  table->columns[COLUMN_ANGLE] = last_is_angle ? last : before_last;
  table->columns[COLUMN_DEVIATION] = last_is_angle ? before_last : last;
  return true;
}

// The row above the first that is all numbers is taken for the headings, which it may not be.
static bool check_headings(const Reader *reader, const ProfileTable *table) {
  const Heading *headings = table->sheet.headings.at;
  for (int c = 0; c < table->sheet.headings.count; c++)
    if (number_read(headings[c].name, &(Number){0}))
      return profile_table_refuse(reader, table, HEADING_ROW, c,
                                  "is in a row of readings that are not all numbers; fix or remove the row");
  const int angle = table->columns[COLUMN_ANGLE];
  if (angle == NO_COLUMN || isnan(units_size_of(reader->units, headings[angle].name, DIM_LENGTH)))
    return true;
  return profile_table_refuse(
      reader, table, HEADING_ROW, angle,
      "is a length where angles are expected; head the column in one row, as in 'z [mm]'");
}

static double v_of_place(const Surface *surface, double place) {
  if (surface->kind == SURFACE_DISC) return place;
  if (surface->kind == SURFACE_SPHERE) return surface->radius * asin(place / surface->radius);
  return place / surface->rise;
}

static bool locate_reading(const Reader *reader, const ProfileTable *table, const Surface *surface,
                           double place, ProfileReading *reading) {
  const double low = surface->box.low[V], high = surface->box.high[V];
  const double tolerance = EDGE_TOLERANCE * (high - low);
  const double v = v_of_place(surface, place);
  reading->v = fmin(fmax(v, low), high);
  if (v >= low - tolerance && v <= high + tolerance) return true;
  const char *message = surface->kind == SURFACE_DISC
                            ? "lies off the face; give a radius between its edges"
                            : "lies off the bearing; count z from its centre, and keep within its length";
  return profile_table_refuse(reader, table, reading->row, table->columns[COLUMN_PLACE], message);
}

// Leaves the value alone if there is no such column. `unit` is for a bare number, and may be NULL.
static bool read_cell(const Reader *reader, const ProfileTable *table, int row, int role, const char *unit,
                      Dimension dimension, double *value) {
  const int column = table->columns[role];
  return column == NO_COLUMN || sheet_quantity(reader, &table->sheet, row, column, unit, dimension, value);
}

static bool read_row(const Reader *reader, const MeasuredProfile *profile, const Surface *surface, int row,
                     ProfileTable *table) {
  const bool has_place = table->columns[COLUMN_PLACE] != NO_COLUMN;
  ProfileReading reading = {.v = surface->box.low[V], .row = row};
  // Deviations alone are spread evenly over the turn.
  double angle = has_place ? 0 : TURN * row / table->sheet.lines.count;
  double place = 0;
  if (!read_cell(reader, table, row, COLUMN_ANGLE, "deg", DIM_ANGLE, &angle)) return false;
  if (!read_cell(reader, table, row, COLUMN_PLACE, NULL, DIM_LENGTH, &place)) return false;
  if (!read_cell(reader, table, row, COLUMN_DEVIATION, profile->unit, DIM_GAP, &reading.deviation))
    return false;
  if (has_place && !locate_reading(reader, table, surface, place, &reading)) return false;
  reading.angle = angle - TURN * floor(angle / TURN);
  PUSH(table->readings, reading);
  return true;
}

bool profile_table_load(const Reader *reader, const MeasuredProfile *profile, const Surface *surface,
                        ProfileTable *table) {
  const Node *source = profile->source;
  const Node *file_name = source->kind == NODE_MAP ? node_child(source, "file") : source;
  *table = (ProfileTable){0};
  if (!sheet_load(reader, file_name, &table->sheet)) return false;
  if (!find_columns(reader, surface, table)) return false;
  if (!check_headings(reader, table)) return false;
  for (int row = 0; row < table->sheet.lines.count; row++)
    if (!read_row(reader, profile, surface, row, table)) return false;
  return true;
}

void profile_table_free(ProfileTable *table) {
  sheet_free(&table->sheet);
  free(table->readings.at);
}
