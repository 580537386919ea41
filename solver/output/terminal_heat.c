#include "solver/output/terminal_heat.h"

#include "solver/base/text.h"
#include "solver/output/terminal_rows.h"

#include <math.h>

static void print_temperatures(FILE *stream, const char *label, const json_t *object, const char *const *keys,
                               int count) {
  double values[3];
  bool has_any = false;
  for (int i = 0; i < count; i++) has_any |= !isnan(values[i] = get_number(object, keys[i]));
  if (has_any) print_values(stream, label, values, count, DIM_TEMPERATURE);
}

static void print_bearing(FILE *stream, const char *name, const json_t *bearing) {
  static const char *const OIL[] = {"inlet_temperature", "peak_temperature", "outlet_temperature"};
  static const char *const RINGS[] = {"inner_ring_temperature", "outer_ring_temperature"};
  static const Row ROWS[] = {{"mean viscosity", "viscosity", DIM_VISCOSITY},
                             {"hot clearance", "hot_clearance", DIM_GAP}};
  if (!json_object_get(bearing, OIL[0]) && !json_object_get(bearing, RINGS[0])) return;
  fprintf(stream, "\nHeat of %s\n", name);
  print_temperatures(stream, "oil inlet, peak, outlet", bearing, OIL, LENGTH(OIL));
  print_temperatures(stream, "inner and outer ring", bearing, RINGS, LENGTH(RINGS));
  print_rows(stream, bearing, ROWS, LENGTH(ROWS));
}

static void print_whole(FILE *stream, const json_t *thermal, const json_t *shaft) {
  static const char *const BODY[] = {"mean_temperature", "peak_temperature"}, *const WALL[] = {"temperature"};
  static const Row NOSE[] = {{"nose x, y, z when cold", "nose_elastic_displacement", DIM_GAP, 0, 3},
                             {"its thermal drift", "nose_thermal_displacement", DIM_GAP, 0, 3}};
  static const Row ROWS[] = {{"heat made", "heat_input", DIM_POWER},
                             {"carried off by the oil", "heat_to_oil", DIM_POWER},
                             {"by the air", "heat_to_air", DIM_POWER},
                             {"by coolants", "heat_to_coolant", DIM_POWER},
                             {"oil cooler needed", "cooling_power", DIM_POWER}};
  const char *name;
  json_t *part;
  fputs("\nHeat\n", stream);
  json_object_foreach(json_object_get(thermal, "bodies"), name, part) {
    char *label = format_text("%s: mean, peak", name);
    print_temperatures(stream, label, part, BODY, LENGTH(BODY));
    free(label);
  }
  json_object_foreach(json_object_get(thermal, "walls"), name, part)
      print_temperatures(stream, name, part, WALL, LENGTH(WALL));
  print_rows(stream, shaft, NOSE, LENGTH(NOSE));
  print_rows(stream, thermal, ROWS, LENGTH(ROWS));
  if (json_object_get(thermal, "energy_balance"))
    fprintf(stream, "  %-*s %9.0e\n", LABEL_WIDTH, "energy balance", get_number(thermal, "energy_balance"));
}

void print_heat(FILE *stream, const json_t *summary) {
  static const Row WARM_UP[] = {{"followed for", "end_time", DIM_TIME},
                                {"drift x, y, z at the end", "nose_thermal_displacement", DIM_GAP, 0, 3},
                                {"largest drift", "max_drift", DIM_GAP},
                                {"settled within 5 % after", "settling_time", DIM_TIME},
                                {"least gap", "min_gap", DIM_GAP}};
  const json_t *thermal = json_object_get(summary, "thermal"), *warm_up = json_object_get(summary, "warm_up");
  const char *name;
  json_t *bearing;
  json_object_foreach(json_object_get(summary, "bearings"), name, bearing)
      print_bearing(stream, name, bearing);
  if (thermal) print_whole(stream, thermal, json_object_get(summary, "shaft"));
  if (warm_up) fputs("\nWarm-up\n", stream);
  print_rows(stream, warm_up, WARM_UP, LENGTH(WARM_UP));
}
