#include "solver/results/feed_results.h"

#include "solver/results/quantity_rows.h"

#define OF RestrictorResult
static const Quantity RESTRICTOR_ROWS[] = {
    NUMBER(resistance, DIM_FLOW_RESISTANCE, "resistance", "its pressure drop over its flow, at this state"),
    NUMBER(diameter, DIM_LENGTH, "bore", "only of a capillary or an orifice", OPTIONAL),
    NUMBER(length, DIM_LENGTH, "length", "only of a capillary, a slot or a throttling land", OPTIONAL),
    NUMBER(opening, DIM_NUMBER, "opening",
           "[g](feeds.md#regulators), which is 1 at the design point; of a throttling land, the cube root of "
           "G. Only of those and of regulators",
           OPTIONAL),
    NUMBER(gain, DIM_NUMBER, "gain",
           "the change of its opening for a pocket pressure as large as the supply's. Only of a membrane",
           OPTIONAL),
    NUMBER(gap, DIM_GAP, "gap", "over the sill. Only of a membrane with dimensions", OPTIONAL),
    NUMBER(nozzle_gap, DIM_GAP, "nozzle gap", "between the nozzle and its reference edge. Only of a follower",
           OPTIONAL),
    NUMBER(setting, DIM_NUMBER, "valve setting",
           "[u](feeds.md#position-feedback), from -1 to 1 between its stops. Only with position feedback",
           OPTIONAL),
    NUMBER(reynolds_number, DIM_NUMBER, "Reynolds number",
           "of the flow through it. Only where it has dimensions", OPTIONAL),
};
const Record RESTRICTOR_RESULT = RECORD_OF(RESTRICTOR_ROWS);
#undef OF

#define OF PocketResult
static const Quantity POCKET_ROWS[] = {
    NUMBER(pressure, DIM_PRESSURE, "pressure"),
    NUMBER(flow, DIM_FLOW, "flow", "through its feed"),
    RECORD(restrictor, RESTRICTOR_RESULT, "restrictor",
           "the one to make, and its state. Only of a feed that has one, so not of a `pump` or a `pressure`"),
};
const Record POCKET_RESULT = RECORD_OF(POCKET_ROWS);
#undef OF

#define OF SupplyResult
static const Quantity SUPPLY_ROWS[] = {
    NUMBER(pressure, DIM_PRESSURE, "pressure", "at the bearings"),
    NUMBER(pump_pressure, DIM_PRESSURE, "pump pressure", "before the line's loss"),
    NUMBER(flow, DIM_FLOW, "flow", "what the bearings take"),
    NUMBER(relief_flow, DIM_FLOW, "relief flow", "through the relief valve"),
    NUMBER(pump_power, DIM_POWER, "pump power", "the pump's pressure times its whole flow"),
};
const Record SUPPLY_RESULT = RECORD_OF(SUPPLY_ROWS);
#undef OF

#define OF ControlLimitResult
static const Quantity CONTROL_LIMIT_ROWS[] = {
    NUMBER(
        load_factor, DIM_NUMBER, "load factor",
        "the multiple of the loads at which it does, with a shaft's weight unchanged; null if none is found"),
    WORD(cause, "cause",
         "`valve`, `gap`, or `capacity` if the greatest load that is carried comes before either"),
    TEXT(bearing, "bearing", "where that happens"),
};
const Record CONTROL_LIMIT_RESULT = RECORD_OF(CONTROL_LIMIT_ROWS);
#undef OF
