#include "solver/output/terminal_heat.h"

#include "solver/base/text.h"
#include "solver/output/terminal_rows.h"

static void print_bearing_heat(FILE *stream, const BearingResult *bearing) {
  const OilHeatResult *oil = bearing->oil_heat;
  const RollingHeatResult *rings = bearing->rolling_heat;
  if (!oil && !rings) return;
  fprintf(stream, "\nHeat of %s\n", bearing->name);
  if (oil) {
    const double temperatures[] = {oil->inlet_temperature, oil->peak_temperature, oil->outlet_temperature};
    print_values(stream, "oil inlet, peak, outlet", temperatures, LENGTH(temperatures), DIM_TEMPERATURE);
    if (bearing->oil_field)
      print_value(stream, "their error, about", bearing->oil_field->temperature_error, DIM_TEMPERATURE_RISE);
    print_value(stream, "mean viscosity", oil->viscosity, DIM_VISCOSITY);
  }
  if (rings) {
    const double temperatures[] = {rings->inner_ring_temperature, rings->outer_ring_temperature};
    print_values(stream, "inner and outer ring", temperatures, LENGTH(temperatures), DIM_TEMPERATURE);
  }
  print_value(stream, "hot clearance", bearing->hot_clearance, DIM_GAP);
}

static void print_body_heat(FILE *stream, const BodyHeatResult *body) {
  char *label = format_text("%s: mean, peak", body->name);
  const double temperatures[] = {body->mean_temperature, body->peak_temperature};
  print_values(stream, label, temperatures, LENGTH(temperatures), DIM_TEMPERATURE);
  free(label);
}

static void print_energy_balance(FILE *stream, const EnergyBalanceResult *balance) {
  print_value(stream, "heat made", balance->heat_input, DIM_POWER);
  print_value(stream, "carried off by the oil", balance->heat_to_oil, DIM_POWER);
  print_value(stream, "by the air", balance->heat_to_air, DIM_POWER);
  print_value(stream, "by coolants", balance->heat_to_coolant, DIM_POWER);
  print_value(stream, "oil cooler needed", balance->cooling_power, DIM_POWER);
  fprintf(stream, "  %-*s %9.0e\n", LABEL_WIDTH, "energy balance", balance->energy_balance + 0.0);
}

// `drift` may be NULL.
static void print_machine_heat(FILE *stream, const ThermalResult *thermal, const NoseDriftResult *drift) {
  fputs("\nHeat\n", stream);
  for (int i = 0; i < thermal->bodies.count; i++) print_body_heat(stream, thermal->bodies.at[i]);
  for (int i = 0; i < thermal->walls.count; i++)
    print_value(stream, thermal->walls.at[i]->name, thermal->walls.at[i]->temperature, DIM_TEMPERATURE);
  if (drift) {
    print_values(stream, "nose x, y, z when cold", drift->nose_elastic_displacement, 3, DIM_GAP);
    print_values(stream, "its thermal drift", drift->nose_thermal_displacement, 3, DIM_GAP);
  }
  if (thermal->balance) print_energy_balance(stream, thermal->balance);
}

static void print_warm_up(FILE *stream, const WarmUpResult *warm_up) {
  const DriftResult *drift = warm_up->drift;
  fputs("\nWarm-up\n", stream);
  print_value(stream, "followed for", warm_up->end_time, DIM_TIME);
  if (drift) {
    print_values(stream, "drift x, y, z at the end", drift->nose_thermal_displacement, 3, DIM_GAP);
    print_value(stream, "largest drift", drift->max_drift, DIM_GAP);
    print_value(stream, "settled within 5 % after", drift->settling_time, DIM_TIME);
  }
  print_value(stream, "least gap", warm_up->min_gap, DIM_GAP);
}

void print_heat(FILE *stream, const Results *results) {
  const NoseDriftResult *drift = results->shaft ? results->shaft->drift : NULL;
  for (int i = 0; i < results->bearings.count; i++) print_bearing_heat(stream, results->bearings.at[i]);
  if (results->thermal) print_machine_heat(stream, results->thermal, drift);
  if (results->warm_up) print_warm_up(stream, results->warm_up);
}
