#include "solver/feed/supply.h"

#include "solver/feed/feed.h"

static double line_resistance(const Case *spec) {
  return or_else(spec->supply.line_length / bore_conductance(&spec->fluid, spec->supply.line_diameter), 0);
}

// Either the relief valve is open and sets the pump's pressure, or it is shut and the bearings take all.
SupplyBalance supply_balance(const Case *spec, double drop, double flow) {
  const SupplySpec *supply = &spec->supply;
  const double resistance = line_resistance(spec) + supply->relief_rise / supply->flow;
  const SupplyBalance relieving = {
      .error = drop + supply->relief_rise - resistance * flow, .by_drop = 1, .by_flow = -resistance};
  const double scale = supply->pressure / supply->flow;
  const SupplyBalance exhausted = {.error = scale * (supply->flow - flow), .by_flow = -scale};
  return relieving.error <= exhausted.error ? relieving : exhausted;
}

void supply_report(const Case *spec, double drop, double flow, SupplyResult *result, Warnings warnings) {
  const SupplySpec *supply = &spec->supply;
  const double pressure = supply->pressure - drop;
  const double at_pump = pressure + line_resistance(spec) * flow;
  const bool is_exhausted = supply_balance(spec, drop, flow).by_drop == 0;
  result->pressure = pressure;
  result->pump_pressure = at_pump;
  result->flow = flow;
  result->relief_flow = is_exhausted ? 0 : supply->flow - flow;
  result->pump_power = at_pump * supply->flow;
  if (is_exhausted) warn(warnings, WARNING_PUMP_EXHAUSTED, at_pump, supply->pressure);
  const double reynolds = bore_reynolds_number(&spec->fluid, flow, supply->line_diameter);
  if (reynolds > LAMINAR_BORE_LIMIT)
    warn(warnings, WARNING_SUPPLY_LINE_TURBULENT, reynolds, LAMINAR_BORE_LIMIT);
}
