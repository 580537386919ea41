#include "solver/results/feed_results.h"

#include "solver/results/quantity_rows.h"

#define OF RestrictorResult
static const Quantity RESTRICTOR_ROWS[] = {
    NUMBER(resistance, DIM_FLOW_RESISTANCE, "resistance", "its pressure drop over its flow"),
    NUMBER(diameter, DIM_LENGTH, "bore", "of a capillary or an orifice", OPTIONAL),
    NUMBER(length, DIM_LENGTH, "length", "of a capillary, a slot or a throttling land", OPTIONAL),
    NUMBER(opening, DIM_NUMBER, "opening", "of a regulator's gap, over that of the design", OPTIONAL),
    NUMBER(gain, DIM_NUMBER, "gain",
           "of a membrane: its opening's change for a pocket pressure as large as the supply's", OPTIONAL),
    NUMBER(gap, DIM_GAP, "gap", "over a membrane's sill", OPTIONAL),
    NUMBER(nozzle_gap, DIM_GAP, "nozzle gap", "between a follower's nozzle and its reference edge", OPTIONAL),
    NUMBER(setting, DIM_NUMBER, "setting", "of a valve, from -1 to 1 between its stops", OPTIONAL),
    NUMBER(reynolds_number, DIM_NUMBER, "Reynolds number", "of the flow through it", OPTIONAL),
};
const Record RESTRICTOR_RESULT = RECORD_OF(RESTRICTOR_ROWS);
#undef OF

#define OF PocketResult
static const Quantity POCKET_ROWS[] = {
    NUMBER(pressure, DIM_PRESSURE, "pressure"),
    NUMBER(flow, DIM_FLOW, "flow", "that its feed gives"),
    RECORD(restrictor, RESTRICTOR_RESULT, "restrictor", "the one to make, and its state"),
};
const Record POCKET_RESULT = RECORD_OF(POCKET_ROWS);
#undef OF

#define OF SupplyResult
static const Quantity SUPPLY_ROWS[] = {
    NUMBER(pressure, DIM_PRESSURE, "pressure", "at the bearings"),
    NUMBER(pump_pressure, DIM_PRESSURE, "pump pressure"),
    NUMBER(flow, DIM_FLOW, "flow", "that the bearings take"),
    NUMBER(relief_flow, DIM_FLOW, "relief flow", "through the relief valve"),
    NUMBER(pump_power, DIM_POWER, "pump power", "the pump's pressure times its whole flow"),
};
const Record SUPPLY_RESULT = RECORD_OF(SUPPLY_ROWS);
#undef OF

#define OF ControlLimitResult
static const Quantity CONTROL_LIMIT_ROWS[] = {
    NUMBER(load_factor, DIM_NUMBER, "load factor", "the multiple of the loads at which the control runs out"),
    WORD(cause, "cause", "`valve`, `gap` or `capacity`"),
    TEXT(bearing, "bearing", "where that happens"),
};
const Record CONTROL_LIMIT_RESULT = RECORD_OF(CONTROL_LIMIT_ROWS);
#undef OF
