#include "solver/results/heat_results.h"

#include "solver/results/quantity_rows.h"

#define OF OilHeatResult
static const Quantity OIL_HEAT_ROWS[] = {
    NUMBER(inlet_temperature, DIM_TEMPERATURE, "inlet temperature", "of the oil that enters the lands"),
    NUMBER(mean_temperature, DIM_TEMPERATURE, "mean temperature", "of the oil on the lands"),
    NUMBER(peak_temperature, DIM_TEMPERATURE, "peak temperature"),
    NUMBER(outlet_temperature, DIM_TEMPERATURE, "outlet temperature"),
    NUMBER(viscosity, DIM_VISCOSITY, "viscosity", "at the mean temperature"),
    NUMBER(heat_to_oil, DIM_POWER, "carried off by the oil"),
};
const Record OIL_HEAT_RESULT = RECORD_OF(OIL_HEAT_ROWS);
#undef OF

#define OF RollingHeatResult
static const Quantity ROLLING_HEAT_ROWS[] = {
    NUMBER(friction_torque, DIM_MOMENT, "friction torque", "by Palmgren's formula"),
    NUMBER(friction_power, DIM_POWER, "friction power"),
    NUMBER(inner_ring_temperature, DIM_TEMPERATURE, "inner ring's temperature"),
    NUMBER(outer_ring_temperature, DIM_TEMPERATURE, "outer ring's temperature"),
};
const Record ROLLING_HEAT_RESULT = RECORD_OF(ROLLING_HEAT_ROWS);
#undef OF

#define OF EnergyBalanceResult
static const Quantity ENERGY_BALANCE_ROWS[] = {
    NUMBER(heat_input, DIM_POWER, "heat made", "by the bearings, their restrictors and the sources"),
    NUMBER(heat_to_oil, DIM_POWER, "carried off by the oil"),
    NUMBER(heat_to_air, DIM_POWER, "carried off by the air"),
    NUMBER(heat_to_coolant, DIM_POWER, "carried off by coolants",
           "through faces and walls of a given temperature"),
    NUMBER(energy_balance, DIM_NUMBER, "energy balance",
           "what is left over, as a share of the largest of those"),
    NUMBER(cooling_power, DIM_POWER, "oil cooler needed",
           "the oil's heat, and all that a shared supply's pump wastes"),
};
const Record ENERGY_BALANCE_RESULT = RECORD_OF(ENERGY_BALANCE_ROWS);
#undef OF

#define OF BodyHeatResult
static const Quantity BODY_HEAT_ROWS[] = {
    NUMBER(mean_temperature, DIM_TEMPERATURE, "mean temperature"),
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
    GROUP(balance, ENERGY_BALANCE_RESULT, "a steady state"),
    MAP_OF(bodies, BODY_HEAT_RESULT, "bodies", OPTIONAL),
    MAP_OF(walls, WALL_RESULT, "walls", OPTIONAL),
    NUMBER(highest_speed, DIM_SPIN, "highest speed",
           "that has a steady state, if heat closes a gap at the case's own", OPTIONAL),
    INTEGER(iterations, "iterations", "between the temperatures and the forces"),
};
const Record THERMAL_RESULT = RECORD_OF(THERMAL_ROWS);
#undef OF

#define OF DriftResult
static const Quantity DRIFT_ROWS[] = {
    VECTOR(nose_thermal_displacement, DIM_GAP, "thermal drift", "at the end"),
    NUMBER(max_drift, DIM_GAP, "greatest drift", "from the start"),
    NUMBER(settling_time, DIM_DURATION, "settling time",
           "after which the drift stays within 5 % of its greatest from its last"),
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
    GROUP(contact, WARM_UP_CONTACT_RESULT, "a gap that closes"),
    INTEGER(steps, "steps"),
    NUMBER(end_time, DIM_DURATION, "end time", WHEN(has_steps)),
    NUMBER(min_gap, DIM_GAP, "least gap", "of any film at any time", WHEN(has_steps)),
    GROUP(drift, DRIFT_RESULT, "a shaft"),
};
const Record WARM_UP_RESULT = RECORD_OF(WARM_UP_ROWS);
#undef OF
