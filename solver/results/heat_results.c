#include "solver/results/heat_results.h"

#include "solver/results/quantity_rows.h"

#define OF OilHeatResult
static const Quantity OIL_HEAT_ROWS[] = {
    NUMBER(inlet_temperature, DIM_TEMPERATURE, "inlet temperature", "of the oil that enters the lands"),
    NUMBER(mean_temperature, DIM_TEMPERATURE, "mean temperature", "of the oil on the lands"),
    NUMBER(peak_temperature, DIM_TEMPERATURE, "peak temperature", "the highest mean across the gap"),
    NUMBER(outlet_temperature, DIM_TEMPERATURE, "outlet temperature", "of all the oil that leaves, mixed"),
    NUMBER(viscosity, DIM_VISCOSITY, "viscosity", "at the mean temperature"),
    NUMBER(heat_to_oil, DIM_POWER, "carried off by the oil"),
};
const Record OIL_HEAT_RESULT = RECORD_OF(OIL_HEAT_ROWS);
#undef OF

#define OF OilFieldResult
static const Quantity OIL_FIELD_ROWS[] = {
    NUMBER(temperature_error, DIM_TEMPERATURE_RISE, "temperature error",
           "an [estimate](heat.md#accuracy-of-the-field) of the grid's error in the inlet, mean and outlet "
           "temperatures"),
};
const Record OIL_FIELD_RESULT = RECORD_OF(OIL_FIELD_ROWS);
#undef OF

#define OF RollingHeatResult
static const Quantity ROLLING_HEAT_ROWS[] = {
    NUMBER(friction_torque, DIM_MOMENT, "friction torque",
           "by [Palmgren's formula](heat.md#rolling-bearings)"),
    NUMBER(friction_power, DIM_POWER, "friction power"),
    NUMBER(inner_ring_temperature, DIM_TEMPERATURE, "inner ring temperature",
           "null if `thermal` does not describe its seat"),
    NUMBER(outer_ring_temperature, DIM_TEMPERATURE, "outer ring temperature", "likewise"),
};
const Record ROLLING_HEAT_RESULT = RECORD_OF(ROLLING_HEAT_ROWS);
#undef OF

#define OF EnergyBalanceResult
static const Quantity ENERGY_BALANCE_ROWS[] = {
    NUMBER(heat_input, DIM_POWER, "heat made", "by the bearings, their restrictors and the sources"),
    NUMBER(heat_to_oil, DIM_POWER, "carried off by the oil"),
    NUMBER(heat_to_air, DIM_POWER, "carried off by the air", "the convection to `ambient_temperature`"),
    NUMBER(heat_to_coolant, DIM_POWER, "carried off by coolants", "to held and stated temperatures"),
    NUMBER(energy_balance, DIM_NUMBER, "energy balance",
           "the misfit of those four, as a share of the largest; a run warns over 0.5 %"),
    NUMBER(cooling_power, DIM_POWER, "oil cooler needed",
           "to bring the oil back to the supply's temperature, with what a shared supply wastes"),
};
const Record ENERGY_BALANCE_RESULT = RECORD_OF(ENERGY_BALANCE_ROWS);
#undef OF

#define OF BodyHeatResult
static const Quantity BODY_HEAT_ROWS[] = {
    NUMBER(mean_temperature, DIM_TEMPERATURE, "mean temperature", "over its volume"),
    NUMBER(peak_temperature, DIM_TEMPERATURE, "peak temperature"),
};
const Record BODY_HEAT_RESULT = RECORD_OF(BODY_HEAT_ROWS);
#undef OF

#define OF WallResult
static const Quantity WALL_ROWS[] = {
    NUMBER(temperature, DIM_TEMPERATURE, "temperature"),
};
const Record WALL_RESULT = RECORD_OF(WALL_ROWS);
#undef OF

#define OF ThermalResult
static const Quantity THERMAL_ROWS[] = {
    GROUP(balance, ENERGY_BALANCE_RESULT, "energy balance", "only if a steady state is found"),
    MAP_OF(bodies, BODY_HEAT_RESULT, "bodies", "only with `thermal.bodies`", OPTIONAL),
    MAP_OF(walls, WALL_RESULT, "walls", "only those of `thermal.walls` that are in use", OPTIONAL),
    NUMBER(highest_speed, DIM_SPIN, "highest steady speed",
           "found to 1 % of `speed`; the steady results are for it. Only if heat closes a gap at `speed`",
           OPTIONAL),
    INTEGER(iterations, "iterations", "between the temperatures and the forces"),
};
const Record THERMAL_RESULT = RECORD_OF(THERMAL_ROWS);
#undef OF

#define OF DriftResult
static const Quantity DRIFT_ROWS[] = {
    VECTOR(nose_thermal_displacement, DIM_GAP, "thermal drift", "of the nose, at the end"),
    NUMBER(max_drift, DIM_GAP, "greatest drift", "the nose's farthest from where it started"),
    NUMBER(settling_time, DIM_DURATION, "settling time",
           "from which the drift stays within 5 % of `max_drift` of its last value"),
};
const Record DRIFT_RESULT = RECORD_OF(DRIFT_ROWS);
#undef OF

#define OF WarmUpContactResult
static const Quantity WARM_UP_CONTACT_ROWS[] = {
    TEXT(contact_bearing, "bearing that touches"),
    NUMBER(contact_time, DIM_DURATION, "time of contact"),
    NUMBER(contact_speed, DIM_SPIN, "speed at contact"),
};
const Record WARM_UP_CONTACT_RESULT = RECORD_OF(WARM_UP_CONTACT_ROWS);
#undef OF

#define OF WarmUpResult
static const Quantity WARM_UP_ROWS[] = {
    GROUP(contact, WARM_UP_CONTACT_RESULT, "contact", "only if a gap closes"),
    INTEGER(steps, "steps", "the rows of its table"),
    NUMBER(end_time, DIM_DURATION, "end time", "only if it has steps", WHEN(has_steps)),
    NUMBER(min_gap, DIM_GAP, "least gap", "of any film at any time. Only if it has steps", WHEN(has_steps)),
    GROUP(drift, DRIFT_RESULT, "drift", "only with a shaft"),
};
const Record WARM_UP_RESULT = RECORD_OF(WARM_UP_ROWS);
#undef OF
