#include "solver/output/terminal_spindle.h"

#include "mesh/gap.h"
#include "solver/output/terminal_rows.h"

#include <math.h>
#include <string.h>

enum { MAX_COLUMNS = 5, MIN_WIDTH = 9 };

// A row of two entries shows their magnitude.
static const Row SUPPORT_ROWS[] = {
    {"force x", "force", DIM_FORCE, AXIS_X, 1},
    {"force y", "force", DIM_FORCE, AXIS_Y, 1},
    {"force z", "force", DIM_FORCE, AXIS_Z, 1},
    {"moment", "moment", DIM_MOMENT, AXIS_X, 2},
    {"stiffness xx", "stiffness", DIM_STIFFNESS, AXIS_X, 1},
    {"stiffness yy", "stiffness", DIM_STIFFNESS, AXIS_Y, 1},
    {"stiffness zz", "stiffness", DIM_STIFFNESS, AXIS_Z, 1},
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

typedef struct {
  const char *names[MAX_COLUMNS];
  const json_t *bearings[MAX_COLUMNS];
  int count, width;
} Columns;

// A dash stands for what a support does not do, and for a pin's stiffness, which is only a stand-in.
static double support_value(const json_t *bearing, const Row *row) {
  const double first = row_value(bearing, row, 0);
  const double value = row->count == 2 ? hypot(first, row_value(bearing, row, 1)) : first;
  const bool is_pin = strcmp(get_text(bearing, "type"), "pinned") == 0;
  if (is_pin && row->dimension == DIM_STIFFNESS) return NAN;
  return fabs(value) > 1e-6 * DIMENSION_INFO[row->dimension].shown_in_si ? value : NAN;
}

static void print_across(FILE *stream, const Columns *columns, const Row *row) {
  double values[MAX_COLUMNS];
  for (int c = 0; c < columns->count; c++) values[c] = support_value(columns->bearings[c], row);
  print_cells(stream, row->label, values, columns->count, row->dimension, columns->width);
}

// NAN unless all the bearing's restrictors are alike.
static double restrictor_size(const json_t *bearing, const char *key) {
  const json_t *pockets = json_object_get(bearing, "pockets");
  const double first = get_number(json_object_get(json_array_get(pockets, 0), "restrictor"), key);
  for (size_t k = 1; k < json_array_size(pockets); k++) {
    const double size = get_number(json_object_get(json_array_get(pockets, k), "restrictor"), key);
    if (!(fabs(size - first) < 5e-3 * first)) return NAN;
  }
  return first;
}

static void print_columns(FILE *stream, const Columns *columns) {
  const int count = columns->count, width = columns->width;
  double values[MAX_COLUMNS], bores[MAX_COLUMNS], lengths[MAX_COLUMNS];
  fprintf(stream, "\n%-*s", LABEL_WIDTH + 2, "Supports");
  for (int c = 0; c < count; c++) fprintf(stream, " %*s", width, columns->names[c]);
  fprintf(stream, "\n  %-*s", LABEL_WIDTH, "type");
  for (int c = 0; c < count; c++) fprintf(stream, " %*s", width, get_text(columns->bearings[c], "type"));
  fputc('\n', stream);
  for (int i = 0; i < LENGTH(SUPPORT_ROWS); i++) print_across(stream, columns, &SUPPORT_ROWS[i]);
  for (int i = 0; i < LENGTH(DUTY_ROWS); i++) print_across(stream, columns, &DUTY_ROWS[i]);
  for (int c = 0; c < count; c++) {
    bores[c] = restrictor_size(columns->bearings[c], "diameter");
    lengths[c] = restrictor_size(columns->bearings[c], "length");
    values[c] = get_number(json_object_get(columns->bearings[c], "grid"), "error_estimate");
  }
  print_cells(stream, "restrictor bore", bores, count, DIM_LENGTH, width);
  print_cells(stream, "restrictor length", lengths, count, DIM_LENGTH, width);
  print_cells(stream, "grid error, about", values, count, DIM_SHARE, width);
}

void print_supports(FILE *stream, const json_t *bearings) {
  Columns columns = {.width = MIN_WIDTH};
  const char *name;
  json_t *bearing;
  json_object_foreach((json_t *)bearings, name, bearing) {
    columns.names[columns.count] = name;
    columns.bearings[columns.count++] = bearing;
    columns.width = (int)fmax(columns.width, (double)strlen(name));
    if (columns.count < MAX_COLUMNS) continue;
    print_columns(stream, &columns);
    columns = (Columns){.width = MIN_WIDTH};
  }
  if (columns.count) print_columns(stream, &columns);
}

static void print_residual(FILE *stream, const json_t *shaft) {
  double force = 0, moment = 0;
  for (int i = 0; i < 3; i++) {
    force = hypot(force, get_entry(shaft, "residual_force", i));
    moment = hypot(moment, get_entry(shaft, "residual_moment", i));
  }
  fprintf(stream, "  %-*s %9.0e  N, %.0e N m\n", LABEL_WIDTH, "residual of the balance", force, moment);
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
  fprintf(stream, "\nWhy the nose moves %s the axis\n",
          get_entry(budget, "direction", AXIS_Z) != 0 ? "along" : "across");
  print_shares(stream, budget, "");
  print_shares(stream, json_object_get(budget, "bodies"), "body ");
  print_shares(stream, json_object_get(budget, "bearings"), "bearing ");
  print_shares(stream, json_object_get(budget, "seats"), "seat of ");
  print_shares(stream, json_object_get(budget, "frame"), "frame: ");
}

static void print_rule(FILE *stream, const char *name, const char *place, const json_t *rule) {
  const json_t *met = json_object_get(rule, "met");
  fprintf(stream, "  %-*s %9.2f %-4s ", LABEL_WIDTH, name, 1e6 * get_number(rule, "value"),
          strstr(name, "slope") ? "urad" : "um");
  if (json_is_null(met))
    fprintf(stream, "not checked at %s: give shaft.runout_tolerance\n", place);
  else
    fprintf(stream, "%s at %s, limit %.4g\n", json_is_true(met) ? "met" : "NOT MET", place,
            1e6 * get_number(rule, "limit"));
}

void print_shaft(FILE *stream, const json_t *shaft) {
  const char *name, *place;
  json_t *places, *rule;
  fputs("\nShaft\n", stream);
  print_rows(stream, shaft, SHAFT_ROWS, LENGTH(SHAFT_ROWS));
  print_residual(stream, shaft);
  print_budget(stream, json_object_get(shaft, "budget"));
  fputs("\nDesign rules\n", stream);
  json_object_foreach(json_object_get(shaft, "design_rules"), name, places) {
    json_object_foreach(places, place, rule) print_rule(stream, name, place, rule);
  }
}
