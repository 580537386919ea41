// The results of heat: temperatures and the energy balance.
#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/heat/model.h"
#include "solver/numerics/dense.h"
#include "solver/spec/oil.h"

static const double AGEING_TEMPERATURE = 373.15;
static const double MIN_POWER = 0.1; // W: the energy balance is a share of no less
enum { HEAT_INPUT, TO_OIL, TO_AIR, TO_COOLANT, FLOWS };

BodyTemperatures heat_model_measure(const HeatModel *model, const Conductor *conductor,
                                    const double *temperatures) {
  const double *own = temperatures + conductor->nodes.local;
  double sums[2] = {dot(conductor->volumes, own, conductor->nodes.count), 0}, peak = -INFINITY;
  for (int i = 0; i < conductor->nodes.count; i++)
    sums[1] += conductor->volumes[i], peak = fmax(peak, own[i]);
  MPI_Allreduce(MPI_IN_PLACE, sums, 2, MPI_DOUBLE, MPI_SUM, model->comm);
  MPI_Allreduce(MPI_IN_PLACE, &peak, 1, MPI_DOUBLE, MPI_MAX, model->comm);
  return (BodyTemperatures){sums[0] / sums[1], peak};
}

static void check_film(const HeatModel *model, const ThermalBearing *station, const OilReport *oil,
                       Warnings *warnings) {
  const Fluid *fluid = &model->spec->fluid;
  const Bearing *bearing = station->support->spec;
  if (oil_is_extrapolated(fluid, oil->peak) || oil_is_extrapolated(fluid, oil->least))
    warn(warnings, "its oil is between %s and %s, beyond where the viscosity is known; give more points",
         show(oil->least, DIM_TEMPERATURE).text, show(oil->peak, DIM_TEMPERATURE).text);
  if (oil->peak > AGEING_TEMPERATURE)
    warn(warnings, "its oil reaches %.0f degC, at which a mineral oil ages fast",
         in_usual_unit(oil->peak, DIM_TEMPERATURE));
  if (!fluid->curve.count && fabs(oil->mean - model->spec->thermal.supply_temperature) > 30)
    warn(warnings,
         "its oil warms by %.0f K, but its one viscosity stays constant; give a grade or viscosity_points",
         oil->mean - model->spec->thermal.supply_temperature);
  const double ratio = oil_viscosity(fluid, oil->inlet) / oil_viscosity(fluid, oil->outlet);
  if (!station->oil.is_field && fmax(ratio, 1 / ratio) > 2)
    warn(warnings,
         "its viscosity changes %.1f-fold over the lands, so one temperature is rough; use 'model: field'",
         fmax(ratio, 1 / ratio));
  const bool has_moving = wall_face_exists(&station->sides[MOVING].face),
             has_fixed = wall_face_exists(&station->sides[FIXED].face);
  if (bearing->at < model->spec->shaft.front)
    warn(warnings, "its rim is ahead of the shaft, and so takes no heat and does not grow");
  else if (surface_is_sleeve(&bearing->film->layout.surface) && model->spec->shaft.source &&
           has_moving != has_fixed)
    warn(warnings,
         "only its %s is described in `thermal`, and the other face does not grow; the real clearance is %s",
         has_moving ? "journal" : "bore",
         has_moving ? "wider, so give it a fixed_wall" : "narrower, so add the shaft to thermal.bodies");
}

static void report_film(const HeatModel *model, const ThermalBearing *station, const double *temperatures,
                        json_t *entry, Warnings *warnings, double flows[FLOWS]) {
  const OilReport oil = oil_cells_measure(&station->oil, temperatures);
  put_number(entry, "inlet_temperature", oil.inlet);
  put_number(entry, "mean_temperature", oil.mean);
  put_number(entry, "peak_temperature", oil.peak);
  put_number(entry, "outlet_temperature", oil.outlet);
  put_number(entry, "viscosity", oil_viscosity(&model->spec->fluid, oil.mean));
  put_number(entry, "heat_to_oil", oil.carried);
  flows[HEAT_INPUT] += get_number(entry, "total_power");
  flows[TO_OIL] += oil.carried;
  check_film(model, station, &oil, warnings);
}

static void report_rings(const HeatModel *model, const ThermalBearing *station, const double *temperatures,
                         json_t *entry, Warnings *warnings, double flows[FLOWS]) {
  const double torque = rolling_friction_torque(station->support, model->speed);
  double rings[SIDES];
  for (int k = 0; k < SIDES; k++)
    rings[k] =
        wall_face_exists(&station->sides[k].seat) ? temperatures[station->sides[k].seat.nodes.local] : NAN;
  put_number(entry, "friction_torque", torque);
  put_number(entry, "friction_power", torque * fabs(model->speed));
  put_number(entry, "inner_ring_temperature", rings[MOVING]);
  put_number(entry, "outer_ring_temperature", rings[FIXED]);
  if (!isnan(rings[MOVING]) || !isnan(rings[FIXED])) flows[HEAT_INPUT] += torque * fabs(model->speed);
  if (isnan(rings[MOVING]) != isnan(rings[FIXED]))
    warn(warnings,
         "only the seat of its %s ring is described in `thermal`, so that takes all its heat, and grows "
         "alone; describe both",
         isnan(rings[FIXED]) ? "inner" : "outer");
}

static void add_boundary_flows(const HeatModel *model, const double *temperatures, double flows[FLOWS]) {
  double own[FLOWS] = {0};
  for (const Boundary *boundary = model->boundaries.at;
       boundary < model->boundaries.at + model->boundaries.count; boundary++) {
    const HeatCondition *condition = &boundary->condition;
    const double loss =
        boundary_loss(boundary, model->spec->thermal.ambient_temperature, STEADY_MOMENT, temperatures);
    if (boundary_is_source(boundary))
      own[HEAT_INPUT] -= loss;
    else
      own[isnan(condition->temperature) && !condition->history.count ? TO_AIR : TO_COOLANT] += loss;
  }
  MPI_Allreduce(MPI_IN_PLACE, own, FLOWS, MPI_DOUBLE, MPI_SUM, model->comm);
  for (int k = 0; k < FLOWS; k++) flows[k] += own[k];
}

static json_t *object_in(json_t *parent, const char *key) {
  json_t *found = json_object_get(parent, key);
  return found ? found : put_object(parent, key);
}

// Bearings that stand alone add to one balance. A shared supply's pump heats the oil with all that it wastes.
static void report_balance(double flows[FLOWS], json_t *summary) {
  static const char *const KEYS[FLOWS] = {"heat_input", "heat_to_oil", "heat_to_air", "heat_to_coolant"};
  json_t *thermal = json_object_get(summary, "thermal");
  const json_t *supply = json_object_get(summary, "supply");
  for (int k = 0; k < FLOWS; k++)
    put_number(thermal, KEYS[k], flows[k] += or_else(get_number(thermal, KEYS[k]), 0));
  const double largest = largest_magnitude(flows, FLOWS),
               imbalance = flows[HEAT_INPUT] - flows[TO_OIL] - flows[TO_AIR] - flows[TO_COOLANT];
  put_number(thermal, "energy_balance", fabs(imbalance) / fmax(largest, MIN_POWER));
  put_number(thermal, "cooling_power",
             flows[TO_OIL] + or_else(get_number(supply, "pump_power") -
                                         get_number(supply, "pressure") * get_number(supply, "flow"),
                                     0));
  if (get_number(thermal, "energy_balance") > 0.005)
    warn(&(Warnings){json_object_get(summary, "warnings"), "thermal"}, "its energy balance is off by %.2g %%",
         100 * get_number(thermal, "energy_balance"));
}

void heat_model_report(const HeatModel *model, const double *temperatures, bool is_steady, json_t *summary) {
  const ThermalSpec *spec = &model->spec->thermal;
  json_t *thermal = object_in(summary, "thermal");
  double flows[FLOWS] = {0};
  for (const ThermalBearing *station = model->stations.at;
       station < model->stations.at + model->stations.count; station++) {
    const Bearing *bearing = station->support->spec;
    json_t *entry = json_object_get(json_object_get(summary, "bearings"), bearing->name);
    char *subject = format_text("bearings.%s", bearing->name);
    Warnings warnings = {json_object_get(summary, "warnings"), subject};
    if (station->oil.support) report_film(model, station, temperatures, entry, &warnings, flows);
    if (bearing->rolling) report_rings(model, station, temperatures, entry, &warnings, flows);
    free(subject);
  }
  add_boundary_flows(model, temperatures, flows);
  if (is_steady) report_balance(flows, summary);
  for (const Conductor *body = model->conductors.at; body < model->conductors.at + model->conductors.count;
       body++) {
    const BodyTemperatures found = heat_model_measure(model, body, temperatures);
    json_t *entry = put_object(object_in(thermal, "bodies"), body->spec->name);
    put_number(entry, "mean_temperature", found.mean);
    put_number(entry, "peak_temperature", found.peak);
  }
  for (int i = 0; i < spec->walls.count; i++)
    if (model->walls[i].count)
      put_number(put_object(object_in(thermal, "walls"), spec->walls.at[i].name), "temperature",
                 temperatures[model->walls[i].local]);
}
