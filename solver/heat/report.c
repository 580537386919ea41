// The results of heat: temperatures and the energy balance. It shares model.h.
#include "solver/heat/model.h"
#include "solver/heat/rolling_heat.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/ranks.h"
#include "solver/results/sums.h"
#include "solver/spec/oil.h"

static const double AGEING_TEMPERATURE = 373.15; // K, from which a mineral oil oxidises fast
static const double MAX_UNHEEDED_WARMING = 30;   // K, for an oil that is given one viscosity
static const double MAX_VISCOSITY_RATIO = 2;     // over the lands, for a film at one temperature
static const double MAX_IMBALANCE = 0.005;
// A field's defect shows only the error of its faces. On the bearings tried, the whole is up to twice that.
static const double DEFECT_SAFETY = 3;
// A field is rough if it is off by more than both: 2 % of a thick oil's viscosity, and 2 % of its own rise.
static const double MAX_FIELD_ERROR = 0.5, MAX_FIELD_ERROR_SHARE = 0.02;

static void check_oil(const HeatModel *model, const OilCells *cells, const OilReport *oil,
                      Warnings warnings) {
  const Fluid *fluid = &model->spec->fluid;
  const TrustedRange trusted = oil_trusted_range(fluid);
  const Particulars span = {.other = oil->least, .another = oil->peak};
  if (oil->peak > trusted.hottest)
    warn_with(warnings, WARNING_OIL_HOTTER_THAN_KNOWN, oil->peak, trusted.hottest, span);
  else if (oil->least < trusted.coldest)
    warn_with(warnings, WARNING_OIL_COLDER_THAN_KNOWN, oil->least, trusted.coldest, span);
  if (oil->peak > AGEING_TEMPERATURE) warn(warnings, WARNING_OIL_AGES, oil->peak, AGEING_TEMPERATURE);
  const double warming = oil->mean - model->spec->thermal.supply_temperature;
  if (!fluid->curve.count && fabs(warming) > MAX_UNHEEDED_WARMING)
    warn(warnings, WARNING_VISCOSITY_CONSTANT, warming, copysign(MAX_UNHEEDED_WARMING, warming));
  const double thinning = oil_viscosity(fluid, oil->inlet) / oil_viscosity(fluid, oil->outlet);
  const double ratio = fmax(thinning, 1 / thinning);
  if (!cells->is_field && ratio > MAX_VISCOSITY_RATIO)
    warn(warnings, WARNING_VISCOSITY_VARIES, ratio, MAX_VISCOSITY_RATIO);
}

static void check_faces(const HeatModel *model, const ThermalBearing *bearing, Warnings warnings) {
  static const Particulars ONLY_JOURNAL = {.word = "journal", .advice = "wider, so give it a fixed_wall"};
  static const Particulars ONLY_BORE = {.word = "bore",
                                        .advice = "narrower, so add the shaft to thermal.bodies"};
  const Shaft *shaft = &model->spec->shaft;
  const Bearing *spec = bearing->support->spec;
  const bool has_moving = wall_face_exists(&bearing->sides[MOVING].face);
  const bool has_fixed = wall_face_exists(&bearing->sides[FIXED].face);
  if (spec->at < shaft->front)
    warn(warnings, WARNING_RIM_AHEAD_OF_SHAFT, spec->at, shaft->front);
  else if (surface_is_sleeve(bearing_surface(spec)) && shaft->source && has_moving != has_fixed)
    warn_with(warnings, WARNING_ONE_FACE_GROWS, NAN, NAN, has_moving ? ONLY_JOURNAL : ONLY_BORE);
}

static OilHeatResult *report_film(const HeatModel *model, const ThermalBearing *bearing,
                                  const double *temperatures, Warnings warnings) {
  const OilReport oil = oil_cells_measure(&bearing->oil, temperatures);
  OilHeatResult *result = record_create(&OIL_HEAT_RESULT);
  result->inlet_temperature = oil.inlet;
  result->mean_temperature = oil.mean;
  result->peak_temperature = oil.peak;
  result->outlet_temperature = oil.outlet;
  result->viscosity = oil_viscosity(&model->spec->fluid, oil.mean);
  result->heat_to_oil = oil.carried;
  check_oil(model, &bearing->oil, &oil, warnings);
  check_faces(model, bearing, warnings);
  return result;
}

// An error in the film's flows and powers changes the whole rise by as much.
static OilFieldResult *report_field(const HeatModel *model, const OilCells *cells,
                                    const BearingResult *bearing, Warnings warnings) {
  const double supply = model->spec->thermal.supply_temperature;
  const OilHeatResult *oil = bearing->oil_heat;
  const double rise = fmax(fabs(oil->mean_temperature - supply), fabs(oil->outlet_temperature - supply));
  const double limit = fmax(MAX_FIELD_ERROR, MAX_FIELD_ERROR_SHARE * rise);
  OilFieldResult *result = record_create(&OIL_FIELD_RESULT);
  result->temperature_error =
      DEFECT_SAFETY * cells->defect + or_else(bearing->film->grid->error_estimate, 0) * rise;
  if (result->temperature_error > limit)
    warn(warnings, WARNING_TEMPERATURE_ERROR, result->temperature_error, limit);
  return result;
}

static double seat_temperature(const ThermalSide *side, const double *temperatures) {
  return wall_face_exists(&side->seat) ? temperatures[side->seat.nodes.local] : NAN;
}

static RollingHeatResult *report_rings(const ThermalBearing *bearing, const double *temperatures,
                                       Warnings warnings) {
  const Support *support = bearing->support;
  RollingHeatResult *result = record_create(&ROLLING_HEAT_RESULT);
  result->friction_torque =
      rolling_friction_torque(support->spec->rolling, support->speed, support->gross_force);
  result->friction_power = result->friction_torque * fabs(support->speed);
  result->inner_ring_temperature = seat_temperature(&bearing->sides[MOVING], temperatures);
  result->outer_ring_temperature = seat_temperature(&bearing->sides[FIXED], temperatures);
  const bool has_inner = !isnan(result->inner_ring_temperature);
  const bool has_outer = !isnan(result->outer_ring_temperature);
  if (has_inner != has_outer)
    warn_with(warnings, WARNING_ONE_RING_GROWS, NAN, NAN,
              (Particulars){.word = has_inner ? "inner" : "outer"});
  const bool lacks_expansion =
      support->spec->type == BEARING_BALL && isnan(support->spec->rolling->element_material.expansion);
  if (lacks_expansion && (has_inner || has_outer)) warn_of(warnings, WARNING_BALL_EXPANSION_UNKNOWN);
  return result;
}

// A rolling bearing whose rings are both adiabatic is no part of the circuit.
static void add_bearing_flows(const BearingResult *bearing, EnergyBalanceResult *balance) {
  const RollingHeatResult *rings = bearing->rolling_heat;
  if (rings && !(isnan(rings->inner_ring_temperature) && isnan(rings->outer_ring_temperature)))
    balance->heat_input += rings->friction_power;
  if (!bearing->oil_heat) return;
  balance->heat_input += bearing->film->total_power;
  balance->heat_to_oil += bearing->oil_heat->heat_to_oil;
}

static void add_boundary_flows(const HeatModel *model, const double *temperatures,
                               EnergyBalanceResult *balance) {
  enum { FROM_SOURCES, TO_AIR, TO_COOLANT, FLOWS };
  const double ambient = model->spec->thermal.ambient_temperature;
  double flows[FLOWS] = {0};
  for (int i = 0; i < model->boundaries.count; i++) {
    const Boundary *boundary = &model->boundaries.at[i];
    const bool is_air = isnan(boundary->condition.temperature) && !boundary->condition.history.count;
    const double loss = boundary_loss(boundary, ambient, STEADY_MOMENT, temperatures);
    if (boundary_is_source(boundary))
      flows[FROM_SOURCES] -= loss;
    else
      flows[is_air ? TO_AIR : TO_COOLANT] += loss;
  }
  sum_over_ranks(model->comm, flows, FLOWS);
  balance->heat_input += flows[FROM_SOURCES];
  balance->heat_to_air += flows[TO_AIR];
  balance->heat_to_coolant += flows[TO_COOLANT];
}

// A shared supply's pump heats the oil with all that it wastes.
static EnergyBalanceResult *report_balance(const HeatModel *model, const double *temperatures,
                                           Results *results) {
  const SupplyResult *supply = results->supply;
  EnergyBalanceResult *balance = NEW(EnergyBalanceResult, 1);
  for (int i = 0; i < results->bearings.count; i++) add_bearing_flows(results->bearings.at[i], balance);
  add_boundary_flows(model, temperatures, balance);
  energy_balance_close(balance);
  const double wasted = supply ? supply->pump_power - supply->pressure * supply->flow : 0;
  balance->cooling_power = balance->heat_to_oil + wasted;
  if (balance->energy_balance > MAX_IMBALANCE)
    warn(results_warnings(results, "thermal"), WARNING_ENERGY_IMBALANCE, balance->energy_balance,
         MAX_IMBALANCE);
  return balance;
}

// Of this rank's part. Harmonics have to be summed first.
static double find_peak(const HeatModel *model, const Conductor *body, const double *temperatures) {
  const bool has_harmonics = body->terms > 1;
  const Doubles sampled = has_harmonics
                              ? conductor_sample(body, temperatures, model->spec->thermal.ambient_temperature)
                              : (Doubles){0};
  const double *values = has_harmonics ? sampled.at : temperatures + body->nodes.local;
  double peak = -INFINITY;
  for (int i = 0; i < (has_harmonics ? sampled.count : body->nodes.count); i++) peak = fmax(peak, values[i]);
  free(sampled.at);
  return peak;
}

static void report_body(const HeatModel *model, const Conductor *body, const double *temperatures,
                        BodyHeatResult *result) {
  enum { WEIGHTED, VOLUME, SUMS };
  const double *own = temperatures + body->nodes.local;
  double sums[SUMS] = {[WEIGHTED] = dot(body->volumes, own, body->nodes.count)};
  for (int i = 0; i < body->nodes.count; i++) sums[VOLUME] += body->volumes[i];
  sum_over_ranks(model->comm, sums, SUMS);

  result->mean_temperature = sums[WEIGHTED] / sums[VOLUME];
  result->peak_temperature = max_over_ranks(model->comm, find_peak(model, body, temperatures));
}

void heat_model_report(const HeatModel *model, const double *temperatures, bool is_steady, Results *results) {
  for (int s = 0; s < model->bearings.count; s++) {
    const ThermalBearing *bearing = &model->bearings.at[s];
    const Bearing *spec = bearing->support->spec;
    const Warnings warnings = results_bearing_warnings(results, spec->name);
    BearingResult *result = results_bearing(results, spec->name);
    if (spec->film) result->oil_heat = report_film(model, bearing, temperatures, warnings);
    if (bearing->oil.is_field) result->oil_field = report_field(model, &bearing->oil, result, warnings);
    if (spec->rolling) result->rolling_heat = report_rings(bearing, temperatures, warnings);
  }
  ThermalResult *thermal = results->thermal = record_create(&THERMAL_RESULT);
  if (is_steady) thermal->balance = report_balance(model, temperatures, results);
  for (int i = 0; i < model->conductors.count; i++) {
    const Conductor *body = &model->conductors.at[i];
    report_body(model, body, temperatures, map_add(&thermal->bodies, &BODY_HEAT_RESULT, body->spec->name));
  }
  for (int i = 0; i < model->spec->thermal.walls.count; i++) {
    if (!model->walls[i].count) continue;
    WallResult *wall = map_add(&thermal->walls, &WALL_RESULT, model->spec->thermal.walls.at[i].name);
    wall->temperature = temperatures[model->walls[i].local];
  }
}
