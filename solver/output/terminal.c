#include "solver/output/terminal.h"

#include "solver/output/terminal_dynamics.h"
#include "solver/output/terminal_heat.h"
#include "solver/output/terminal_rows.h"
#include "solver/output/terminal_runout.h"
#include "solver/output/terminal_spindle.h"

#include "mesh/gap.h"
#include <math.h>
#include <string.h>

enum { MAX_SHOWN = 12 };

static const Row BEARING_ROWS[] = {
    {"displacement x, y, z", "position", DIM_GAP, 0, 3},
    {"tilt rx, ry", "position", DIM_TILT, 3, 2},
    {"force x, y, z", "force", DIM_FORCE, 0, 3},
    {"moment x, y", "moment", DIM_MOMENT, 0, 2},
    {"stiffness xx, yy, zz", "stiffness", DIM_STIFFNESS, 0, 3},
    {"tilt stiffness", "stiffness", DIM_TILT_STIFFNESS, 3, 2},
    {"damping xx, yy, zz", "damping", DIM_DAMPING, 0, 3},
    {"lift-off load +z, -z", "lift_off_load", DIM_FORCE, 0, 2},
};

static const Row TOTAL_ROWS[] = {{"flow", "flow", DIM_FLOW},
                                 {"power into the oil", "total_power", DIM_POWER}};

static void print_by_pocket(FILE *stream, const json_t *pockets, const Row *row) {
  const int count = (int)json_array_size(pockets);
  double values[MAX_SHOWN / 2];
  for (int k = 0; k < count && k < MAX_SHOWN; k++) {
    const int column = k % LENGTH(values);
    values[column] = number_of(find_path(json_array_get(pockets, k), row->key));
    if (k + 1 == count || column + 1 == LENGTH(values))
      print_values(stream, k == column ? row->label : "", values, column + 1, row->dimension);
  }
}

static void print_regulators(FILE *stream, const json_t *pockets) {
  print_by_pocket(stream, pockets, &(Row){"regulator openings", "restrictor.opening", DIM_NUMBER});
  print_by_pocket(stream, pockets, &(Row){"valve settings", "restrictor.setting", DIM_SHARE});
}

static void print_pockets(FILE *stream, const json_t *pockets) {
  const int count = (int)json_array_size(pockets);
  double shown_size = 0;
  print_by_pocket(stream, pockets, &(Row){"pocket pressures", "pressure", DIM_PRESSURE});
  if (count > MAX_SHOWN) fprintf(stream, "  %-*s and %d more\n", LABEL_WIDTH, "", count - MAX_SHOWN);
  print_regulators(stream, pockets);
  for (int k = 0; k < count; k++) {
    const json_t *restrictor = json_object_get(json_array_get(pockets, k), "restrictor");
    const double bore = get_number(restrictor, "diameter"), length = get_number(restrictor, "length");
    const double size = (isnan(bore) ? 1 : bore) * (isnan(length) ? 1 : length);
    if ((isnan(bore) && isnan(length)) || fabs(size - shown_size) < 2e-3 * size) continue;
    fprintf(stream, "  restrictor from pocket %-*d", LABEL_WIDTH - 23, k);
    if (!isnan(bore)) fprintf(stream, " %.3f mm bore%s", 1e3 * bore, isnan(length) ? "" : ",");
    fprintf(stream, isnan(length) ? "\n" : " %.1f mm long\n", 1e3 * length);
    shown_size = size;
  }
}

static void print_control_limit(FILE *stream, const json_t *owner) {
  const json_t *limit = json_object_get(owner, "control_limit");
  if (*get_text(limit, "cause"))
    fprintf(stream, "  %-*s %9.3f  times the load: %s of %s\n", LABEL_WIDTH, "control runs out at",
            get_number(limit, "load_factor"), get_text(limit, "cause"), get_text(limit, "bearing"));
}

// What the table of a shaft's supports has no room for.
static void print_regulated(FILE *stream, const char *name, const json_t *bearing, const json_t *body) {
  const bool has_valves = find_path(bearing, "pockets.0.restrictor.setting");
  if (!has_valves && !find_path(bearing, "pockets.0.restrictor.opening")) return;
  fprintf(stream, "\nFeed of %s\n", name);
  print_regulators(stream, json_object_get(bearing, "pockets"));
  if (has_valves) print_control_limit(stream, body);
}

static void print_carriage(FILE *stream, const json_t *carriage) {
  static const Row ROWS[] = {{"displacement x, y, z", "position", DIM_GAP, 0, 3},
                             {"tilt rx, ry, rz", "position", DIM_TILT, 3, 3},
                             {"stiffness xx, yy, zz", "stiffness", DIM_STIFFNESS, 0, 3},
                             {"tilt stiffness", "stiffness", DIM_TILT_STIFFNESS, 3, 3}};
  if (!carriage) return;
  fputs("\nCarriage\n", stream);
  print_rows(stream, carriage, ROWS, LENGTH(ROWS));
}

static void print_supply(FILE *stream, const json_t *supply) {
  static const Row ROWS[] = {{"pressure at the bearings", "pressure", DIM_PRESSURE},
                             {"flow to the bearings", "flow", DIM_FLOW},
                             {"flow over the relief valve", "relief_flow", DIM_FLOW},
                             {"pump power", "pump_power", DIM_POWER}};
  if (!supply) return;
  fputs("\nSupply\n", stream);
  print_rows(stream, supply, ROWS, LENGTH(ROWS));
}

static void print_bearing(FILE *stream, const char *name, const json_t *bearing) {
  const json_t *grid = json_object_get(bearing, "grid");
  fprintf(stream, "\n%s (%s)\n", name, get_text(bearing, "type"));
  print_rows(stream, bearing, BEARING_ROWS, LENGTH(BEARING_ROWS));
  print_rows(stream, bearing, DUTY_ROWS, LENGTH(DUTY_ROWS));
  print_pockets(stream, json_object_get(bearing, "pockets"));
  print_control_limit(stream, bearing);
  if (grid)
    fprintf(stream, "  %-*s %.0f x %.0f cells, error about %.2g %%, flow balance %.0e\n", LABEL_WIDTH, "grid",
            get_entry(grid, "cells", 0), get_entry(grid, "cells", 1),
            100 * get_number(grid, "error_estimate"), get_number(bearing, "flow_balance"));
}

static void print_body(FILE *stream, const char *name, const json_t *body) {
  static const Row ROWS[] = {{"largest displacement", "max_displacement", DIM_GAP},
                             {"peak stress", "max_stress", DIM_PRESSURE}};
  fprintf(stream, "\nBody %s (%.0f nodes)\n", name, get_number(body, "nodes"));
  print_rows(stream, body, ROWS, LENGTH(ROWS));
}

static void print_deformation(FILE *stream, const char *name, const json_t *bearing) {
  static const Row RANGE = {"gap change, least and most", "gap_change", DIM_GAP, 0, 2};
  const json_t *rigid = json_object_get(bearing, "rigid");
  if (!json_object_get(bearing, RANGE.key)) return;
  const int axis = strcmp(get_text(bearing, "type"), "thrust") == 0 ? AXIS_Z : AXIS_Y;
  fprintf(stream, "\nDeformation of %s\n", name);
  print_rows(stream, bearing, &RANGE, 1);
  print_values(
      stream, axis == AXIS_Z ? "stiffness zz; if rigid" : "stiffness yy; if rigid",
      (double[]){get_cell(bearing, "stiffness", axis, axis), get_cell(rigid, "stiffness", axis, axis)}, 2,
      DIM_STIFFNESS);
  print_values(stream, "tilt stiffness; if rigid",
               (double[]){get_cell(bearing, "stiffness", AXIS_RX, AXIS_RX),
                          get_cell(rigid, "stiffness", AXIS_RX, AXIS_RX)},
               2, DIM_TILT_STIFFNESS);
}

void print_summary(FILE *stream, const json_t *summary) {
  const json_t *shaft = json_object_get(summary, "shaft"), *totals = json_object_get(summary, "totals");
  json_t *bearings = json_object_get(summary, "bearings"), *bearing;
  const char *name;
  if (*get_text(summary, "title")) fprintf(stream, "%s\n", get_text(summary, "title"));
  if (strcmp(get_text(summary, "status"), "contact") == 0 && !json_object_get(summary, "transient") &&
      !strstr(get_text(summary, "message"), "as the shaft turns"))
    fputs(json_object_get(summary, "thermal")
              ? "CONTACT: heat closes a gap; the last line says where and when\n"
              : "CONTACT: this is the state at the most that is carried, not at the load asked for\n",
          stream);
  const json_t *carriage = json_object_get(summary, "carriage");
  if (shaft || carriage) {
    print_supports(stream, bearings);
    json_object_foreach(bearings, name, bearing)
        print_regulated(stream, name, bearing, shaft ? shaft : carriage);
  } else {
    json_object_foreach(bearings, name, bearing) print_bearing(stream, name, bearing);
  }
  if (json_object_size(bearings) > 1 && get_number(totals, "flow") > 0) {
    fputs("\nAll bearings\n", stream);
    print_rows(stream, totals, TOTAL_ROWS, LENGTH(TOTAL_ROWS));
  }
  print_supply(stream, json_object_get(summary, "supply"));
  print_carriage(stream, carriage);
  if (shaft) print_shaft(stream, shaft);
  json_object_foreach(json_object_get(summary, "bodies"), name, bearing) print_body(stream, name, bearing);
  json_object_foreach(bearings, name, bearing) print_deformation(stream, name, bearing);
  print_runout(stream, summary);
  print_heat(stream, summary);
  print_dynamics(stream, summary);
}

void print_troubles(FILE *stream, const json_t *summary) {
  const json_t *warnings = json_object_get(summary, "warnings");
  for (size_t i = 0; i < json_array_size(warnings); i++)
    fprintf(stream, "warning: %s\n", json_string_value(json_array_get(warnings, i)));
  if (*get_text(summary, "message"))
    fprintf(stream, "%s: %s\n", get_text(summary, "status"), get_text(summary, "message"));
}
