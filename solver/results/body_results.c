#include "solver/results/body_results.h"

#include "solver/results/quantity_rows.h"

#define OF ShareResult
static const Quantity SHARE_ROWS[] = {
    NUMBER(movement, DIM_GAP, "movement", "of the nose, along the budget's direction"),
    NUMBER(share, DIM_SHARE, "share", "of the total"),
};
const Record SHARE_RESULT = RECORD_OF(SHARE_ROWS);
#undef OF

#define OF BudgetResult
static const Quantity BUDGET_ROWS[] = {
    VECTOR(direction, DIM_NUMBER, "direction",
           "of the nose's movement across the axis; or along it, if there is none"),
    RECORD(bending, SHARE_RESULT, "bending", "of a beam"),
    RECORD(shear, SHARE_RESULT, "shear", "of a beam"),
    RECORD(stretch, SHARE_RESULT, "stretch", "of a beam"),
    MAP_OF(bodies, SHARE_RESULT, "bodies", "each solid's own strain", OPTIONAL),
    MAP_OF(bearings, SHARE_RESULT, "bearings"),
    MAP_OF(seats, SHARE_RESULT, "seats"),
    RECORD(misalignment, SHARE_RESULT, "misalignment"),
    RECORD(growth, SHARE_RESULT, "growth", "the parts' thermal expansion"),
    MAP_OF(frame, SHARE_RESULT, "frame", "the compliances that the case gives"),
    NUMBER(total, DIM_GAP, "total"),
};
const Record BUDGET_RESULT = RECORD_OF(BUDGET_ROWS);
#undef OF

#define OF RuleResult
static const Quantity SLOPE_RULE_ROWS[] = {
    NUMBER(value, DIM_TILT, "value"),
    NUMBER(limit, DIM_TILT, "limit"),
    ANSWER(met, "met"),
};
const Record SLOPE_RULE_RESULT = RECORD_OF(SLOPE_RULE_ROWS);
#undef OF

#define OF RuleResult
static const Quantity LENGTH_RULE_ROWS[] = {
    NUMBER(value, DIM_GAP, "value"),
    NUMBER(limit, DIM_GAP, "limit"),
    ANSWER(met, "met", "null without a limit"),
};
const Record LENGTH_RULE_RESULT = RECORD_OF(LENGTH_RULE_ROWS);
#undef OF

#define OF DesignRulesResult
static const Quantity DESIGN_RULES_ROWS[] = {
    MAP_OF(film_slope, SLOPE_RULE_RESULT, "film slope", "the shaft's slope in each film", OPTIONAL),
    MAP_OF(film_misalignment, LENGTH_RULE_RESULT, "film misalignment",
           "that slope times the film's span, against a third of its clearance", OPTIONAL),
    MAP_OF(rolling_slope, SLOPE_RULE_RESULT, "rolling slope", "in the front bearing, if that is no film",
           OPTIONAL),
    MAP_OF(deflection, LENGTH_RULE_RESULT, "deflection",
           "of the `nose`, against a third of the run-out tolerance"),
};
const Record DESIGN_RULES_RESULT = RECORD_OF(DESIGN_RULES_ROWS);
#undef OF

#define OF LoadResult
static const Quantity LOAD_ROWS[] = {
    VECTOR(force, DIM_FORCE, "force"),
    VECTOR(moment, DIM_MOMENT, "moment", "about the axis at its place"),
};
const Record LOAD_RESULT = RECORD_OF(LOAD_ROWS);
#undef OF

#define OF ToolPointResult
static const Quantity TOOL_POINT_ROWS[] = {
    VECTOR(tool_point, DIM_LENGTH, "tool point"),
    VECTOR(tool_displacement, DIM_GAP, "tool displacement"),
    VECTOR(tool_stiffness, DIM_STIFFNESS, "tool stiffness", "as at the nose"),
    MATRIX(tool_compliance, DIM_COMPLIANCE, "tool compliance"),
};
const Record TOOL_POINT_RESULT = RECORD_OF(TOOL_POINT_ROWS);
#undef OF

#define OF NoseDriftResult
static const Quantity NOSE_DRIFT_ROWS[] = {
    VECTOR(nose_elastic_displacement, DIM_GAP, "displacement when cold"),
    VECTOR(nose_thermal_displacement, DIM_GAP, "thermal drift",
           "the nose's displacement less that when cold"),
};
const Record NOSE_DRIFT_RESULT = RECORD_OF(NOSE_DRIFT_ROWS);
#undef OF

#define OF ShaftResult
static const Quantity SHAFT_ROWS[] = {
    NUMBER(load_factor, DIM_NUMBER, "load factor",
           "the share of the loads that is carried; under 1 only on contact"),
    VECTOR(nose_displacement, DIM_GAP, "nose displacement"),
    VECTOR(nose_rotation, DIM_TILT, "nose rotation"),
    NUMBER(nose_deflection, DIM_GAP, "nose deflection", "its displacement across the axis"),
    VECTOR(nose_stiffness, DIM_STIFFNESS, "nose stiffness",
           "force over movement along each direction, the others being free"),
    MATRIX(nose_compliance, DIM_COMPLIANCE, "nose compliance",
           "a row for each movement, and a column for each force"),
    GROUP(tool, TOOL_POINT_RESULT, "a tool point"),
    NUMBER(max_bending_moment, DIM_MOMENT, "peak bending moment", "of a beam", OPTIONAL),
    NUMBER(max_stress, DIM_PRESSURE, "peak stress", "by von Mises; nominal in a beam"),
    NUMBER(max_stress_at, DIM_LENGTH, "peak stress at", "its z"),
    NUMBER(safety_factor, DIM_NUMBER, "safety factor", "against yield"),
    NUMBER(mass, DIM_MASS, "mass", "with its discs and its workpiece"),
    VECTOR(residual_force, DIM_FORCE, "residual force", "the sum of loads and reactions"),
    VECTOR(residual_moment, DIM_MOMENT, "residual moment", "likewise, about the nose"),
    LIST_OF(loads, LOAD_RESULT, "loads", "as they act on the shaft"),
    NUMBER(drive_torque, DIM_MOMENT, "drive torque", "that balances the loads"),
    RECORD(budget, BUDGET_RESULT, "budget", "why the nose moves"),
    RECORD(design_rules, DESIGN_RULES_RESULT, "design rules"),
    RECORD(control_limit, CONTROL_LIMIT_RESULT, "control limit", "with position feedback"),
    GROUP(drift, NOSE_DRIFT_RESULT, "`thermal`"),
};
const Record SHAFT_RESULT = RECORD_OF(SHAFT_ROWS);
#undef OF

#define OF CarriageResult
static const Quantity CARRIAGE_ROWS[] = {
    VECTOR(position, DIM_GAP, "position", "of its origin"),
    MATRIX(stiffness, DIM_STIFFNESS, "stiffness", "the sum of its bearings'"),
    MATRIX(damping, DIM_DAMPING, "damping"),
    MATRIX(compliance, DIM_COMPLIANCE, "compliance",
           "at rest, with the supply responding; null where nothing resists"),
    VECTOR(carried_load, DIM_FORCE, "carried load"),
    RECORD(control_limit, CONTROL_LIMIT_RESULT, "control limit", "with position feedback"),
};
const Record CARRIAGE_RESULT = RECORD_OF(CARRIAGE_ROWS);
#undef OF

#define OF BodyResult
static const Quantity BODY_ROWS[] = {
    INTEGER(nodes, "nodes"),
    INTEGER(elements, "elements"),
    NUMBER(mass, DIM_MASS, "mass"),
    VECTOR(force, DIM_FORCE, "force", "the sum of its loads"),
    VECTOR(moment, DIM_MOMENT, "moment", "likewise, about the origin"),
    NUMBER(max_displacement, DIM_GAP, "greatest displacement"),
    NUMBER(max_stress, DIM_PRESSURE, "peak stress", "by von Mises"),
    VECTOR(max_stress_at, DIM_LENGTH, "peak stress at"),
    NUMBER(safety_factor, DIM_NUMBER, "safety factor", "against yield"),
};
const Record BODY_RESULT = RECORD_OF(BODY_ROWS);
#undef OF
