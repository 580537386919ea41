#include "solver/output/terminal.h"

#include "solver/case/units.h"
#include "solver/output/record.h"

#include <math.h>
#include <string.h>

enum { LABEL_WIDTH = 26, MOST_SHOWN = 12 };

typedef struct {
  const char *label, *key;
  Dimension dimension;
  int first, count; // of a list's entries or a matrix's diagonal; 0 for a number
} Row;

static const Row BEARING_ROWS[] = {
    {"displacement x, y, z", "position", DIM_GAP, 0, 3},
    {"tilt rx, ry", "position", DIM_TILT, 3, 2},
    {"force x, y, z", "force", DIM_FORCE, 0, 3},
    {"moment x, y", "moment", DIM_MOMENT, 0, 2},
    {"stiffness xx, yy, zz", "stiffness", DIM_STIFFNESS, 0, 3},
    {"tilt stiffness", "stiffness", DIM_TILT_STIFFNESS, 3, 2},
    {"damping xx, yy, zz", "damping", DIM_DAMPING, 0, 3},
    {"least gap", "min_gap", DIM_GAP},
    {"peak pressure", "max_pressure", DIM_PRESSURE},
    {"flow", "flow", DIM_FLOW},
    {"pumping power", "pumping_power", DIM_POWER},
    {"friction power", "friction_power", DIM_POWER},
    {"contact pressure", "contact_pressure", DIM_PRESSURE},
};

static const Row SHAFT_ROWS[] = {
    {"nose displacement x, y, z", "nose_displacement", DIM_GAP, 0, 3},
    {"nose slope rx, ry", "nose_rotation", DIM_TILT, 0, 2},
    {"nose stiffness x, y, z", "nose_stiffness", DIM_STIFFNESS, 0, 3},
    {"tool displacement x, y, z", "tool_displacement", DIM_GAP, 0, 3},
    {"tool stiffness x, y, z", "tool_stiffness", DIM_STIFFNESS, 0, 3},
    {"peak stress", "max_stress", DIM_PRESSURE},
    {"safety factor", "safety_factor", DIM_NUMBER},
    {"drive torque", "drive_torque", DIM_MOMENT},
};

static const Row TOTAL_ROWS[] = {{"flow", "flow", DIM_FLOW},
                                 {"power into the oil", "total_power", DIM_POWER}};

// Four figures of the largest value. A row that shows only zeros is left out.
static void print_values(FILE *stream, const char *label, const double *values, int count,
                         Dimension dimension) {
  const DimensionInfo *info = &DIMENSION_INFO[dimension];
  double largest = 0;
  for (int i = 0; i < count; i++) largest = fmax(largest, fabs(values[i]) / info->shown_in_si);
  if (largest < 1e-5) return;
  const int decimals = (int)fmax(0, 3 - floor(log10(largest) + 1e-5));
  const double scale = pow(10, decimals);
  fprintf(stream, "  %-*s", LABEL_WIDTH, label);
  for (int i = 0; i < count; i++)
    fprintf(stream, largest < 1e9 ? " %9.*f" : " %9.*e", decimals,
            round(values[i] / info->shown_in_si * scale) / scale + 0.0);
  fprintf(stream, "%s%s\n", *info->shown ? "  " : "", info->shown);
}

static void print_rows(FILE *stream, const json_t *object, const Row *rows, int count) {
  for (const Row *row = rows; row < rows + count; row++) {
    double values[3] = {get_number(object, row->key)};
    for (int i = 0, at = row->first; i < row->count; i++, at++) {
      const double diagonal = get_cell(object, row->key, at, at);
      values[i] = isnan(diagonal) ? get_entry(object, row->key, at) : diagonal;
    }
    print_values(stream, row->label, values, row->count ? row->count : 1, row->dimension);
  }
}

static void print_pockets(FILE *stream, const json_t *pockets) {
  const int count = (int)json_array_size(pockets);
  double pressures[MOST_SHOWN / 2], shown_size = 0;
  for (int k = 0; k < count && k < MOST_SHOWN; k++) {
    const int column = k % LENGTH(pressures);
    pressures[column] = get_number(json_array_get(pockets, k), "pressure");
    if (k + 1 == count || column + 1 == LENGTH(pressures))
      print_values(stream, k == column ? "pocket pressures" : "", pressures, column + 1, DIM_PRESSURE);
  }
  if (count > MOST_SHOWN) fprintf(stream, "  %-*s and %d more\n", LABEL_WIDTH, "", count - MOST_SHOWN);
  for (int k = 0; k < count; k++) {
    const json_t *restrictor = json_object_get(json_array_get(pockets, k), "restrictor");
    const double bore = get_number(restrictor, "diameter"), length = get_number(restrictor, "length");
    const double size = bore * (isnan(length) ? 1 : length);
    if (!restrictor || fabs(size - shown_size) < 2e-3 * size) continue;
    fprintf(stream, "  restrictor from pocket %-*d %.3f mm bore", LABEL_WIDTH - 23, k, 1e3 * bore);
    fprintf(stream, isnan(length) ? "\n" : ", %.1f mm long\n", 1e3 * length);
    shown_size = size;
  }
}

static void print_bearing(FILE *stream, const char *name, const json_t *bearing) {
  const json_t *grid = json_object_get(bearing, "grid");
  fprintf(stream, "\n%s (%s)\n", name, get_text(bearing, "type"));
  // A pin's stiffness is only a stand-in for a rigid hold.
  print_rows(stream, bearing, BEARING_ROWS,
             strcmp(get_text(bearing, "type"), "pinned") == 0 ? 4 : LENGTH(BEARING_ROWS));
  print_pockets(stream, json_object_get(bearing, "pockets"));
  if (get_number(bearing, "life") > 0)
    fprintf(stream, "  %-*s %9.4g  h\n", LABEL_WIDTH, "rating life L10", get_number(bearing, "life") / 3600);
  if (grid)
    fprintf(stream, "  %-*s %.0f x %.0f cells, error about %.2g %%, flow balance %.0e\n", LABEL_WIDTH, "grid",
            get_entry(grid, "cells", 0), get_entry(grid, "cells", 1),
            100 * get_number(grid, "error_estimate"), get_number(bearing, "flow_balance"));
}

static void print_shares(FILE *stream, const json_t *group, const char *prefix) {
  const char *name;
  json_t *entry;
  json_object_foreach((json_t *)group, name, entry) {
    const double share = get_number(entry, "share");
    if (fabs(share) >= 5e-4)
      fprintf(stream, "  %s%-*s %9.3f um %6.1f %%\n", prefix, LABEL_WIDTH - (int)strlen(prefix), name,
              1e6 * get_number(entry, "movement"), 100 * share);
  }
}

static void print_budget(FILE *stream, const json_t *budget) {
  if (!(fabs(get_number(budget, "total")) > 1e-12)) return;
  fputs("\nWhy the nose moves\n", stream);
  print_shares(stream, budget, "");
  print_shares(stream, json_object_get(budget, "bearings"), "bearing ");
  print_shares(stream, json_object_get(budget, "seats"), "seat of ");
  print_shares(stream, json_object_get(budget, "frame"), "frame: ");
}

static void print_rules(FILE *stream, const json_t *rules) {
  fputs("\nDesign rules\n", stream);
  for (size_t i = 0; i < json_array_size(rules); i++) {
    const json_t *rule = json_array_get(rules, i), *met = json_object_get(rule, "met");
    const char *name = get_text(rule, "rule"), *bearing = get_text(rule, "bearing");
    const char *unit = strncmp(name, "slope", 5) == 0 ? "urad" : "um";
    fprintf(stream, "  %-*s %9.2f %-4s ", LABEL_WIDTH, name, 1e6 * get_number(rule, "value"), unit);
    if (json_is_null(met))
      fputs("not checked: give shaft.runout_tolerance", stream);
    else
      fprintf(stream, "%s, limit %.4g", json_is_true(met) ? "met" : "NOT MET",
              1e6 * get_number(rule, "limit"));
    fprintf(stream, *bearing ? " (%s)\n" : "\n", bearing);
  }
}

void print_summary(FILE *stream, const json_t *summary) {
  const json_t *shaft = json_object_get(summary, "shaft"), *totals = json_object_get(summary, "totals");
  json_t *bearings = json_object_get(summary, "bearings"), *bearing;
  const char *name;
  if (*get_text(summary, "title")) fprintf(stream, "%s\n", get_text(summary, "title"));
  if (strcmp(get_text(summary, "status"), "contact") == 0)
    fputs("CONTACT: this is the state at the most that is carried, not at the load asked for\n", stream);
  json_object_foreach(bearings, name, bearing) print_bearing(stream, name, bearing);
  if (json_object_size(bearings) > 1 && get_number(totals, "flow") > 0) {
    fputs("\nAll bearings\n", stream);
    print_rows(stream, totals, TOTAL_ROWS, LENGTH(TOTAL_ROWS));
  }
  if (!shaft) return;
  fputs("\nShaft\n", stream);
  print_rows(stream, shaft, SHAFT_ROWS, LENGTH(SHAFT_ROWS));
  print_budget(stream, json_object_get(shaft, "budget"));
  print_rules(stream, json_object_get(shaft, "design_rules"));
}

void print_troubles(FILE *stream, const json_t *summary) {
  const json_t *warnings = json_object_get(summary, "warnings");
  for (size_t i = 0; i < json_array_size(warnings); i++)
    fprintf(stream, "warning: %s\n", json_string_value(json_array_get(warnings, i)));
  if (*get_text(summary, "message"))
    fprintf(stream, "%s: %s\n", get_text(summary, "status"), get_text(summary, "message"));
}
