#include "solver/results/body_results.h"

#include "solver/results/quantity_rows.h"

#define OF ShareResult
static const Quantity SHARE_ROWS[] = {
    NUMBER(movement, DIM_GAP, "movement", "of the nose, along `direction`"),
    NUMBER(share, DIM_SHARE, "share", "of `total`"),
};
const Record SHARE_RESULT = RECORD_OF(SHARE_ROWS);
#undef OF

#define OF BudgetResult
static const Quantity BUDGET_ROWS[] = {
    VECTOR(direction, DIM_NUMBER, "direction",
           "of the nose's movement across the axis; or along it, if there is none across"),
    RECORD(bending, SHARE_RESULT, "bending", "of the shaft and the workpiece. Only of a beam"),
    RECORD(shear, SHARE_RESULT, "shear", "likewise. Only of a beam"),
    RECORD(stretch, SHARE_RESULT, "stretch", "likewise. Only of a beam"),
    MAP_OF(bodies, SHARE_RESULT, "bodies", "each one's own strain. Only with solid bodies", OPTIONAL),
    MAP_OF(bearings, SHARE_RESULT, "bearings", "each support's own compliance"),
    MAP_OF(seats, SHARE_RESULT, "seats", "of each support that has one"),
    RECORD(misalignment, SHARE_RESULT, "misalignment", "of all the supports together"),
    RECORD(growth, SHARE_RESULT, "growth", "the parts' thermal expansion alone. Only with `thermal`"),
    MAP_OF(frame, SHARE_RESULT, "frame",
           "each part's `compliance` times the force of the cuts or, without a cut, of the plain forces. It "
           "adds to `total` and to no other result"),
    NUMBER(total, DIM_GAP, "total", "the sum of those movements"),
};
const Record BUDGET_RESULT = RECORD_OF(BUDGET_ROWS);
#undef OF

#define OF RuleResult
static const Quantity SLOPE_RULE_ROWS[] = {
    NUMBER(value, DIM_TILT, "slope", "relative to the support's fixed part"),
    NUMBER(limit, DIM_TILT, "limit"),
    ANSWER(met, "met", "whether the slope is within the limit"),
};
const Record SLOPE_RULE_RESULT = RECORD_OF(SLOPE_RULE_ROWS);
#undef OF

#define OF RuleResult
static const Quantity LENGTH_RULE_ROWS[] = {
    NUMBER(value, DIM_GAP, "value"),
    NUMBER(limit, DIM_GAP, "limit"),
    ANSWER(met, "met", "whether the value is within the limit; null without one"),
};
const Record LENGTH_RULE_RESULT = RECORD_OF(LENGTH_RULE_ROWS);
#undef OF

#define OF DesignRulesResult
static const Quantity DESIGN_RULES_ROWS[] = {
    MAP_OF(
        film_slope, SLOPE_RULE_RESULT, "film slope",
        "the shaft's in each film, against 3e-4 rad. Only of films, and not of spheres or self-aligning pads",
        OPTIONAL),
    MAP_OF(film_misalignment, LENGTH_RULE_RESULT, "film misalignment",
           "that slope times the film's length, or a thrust face's outer diameter, against a third of the "
           "clearance. Only of the same films",
           OPTIONAL),
    MAP_OF(rolling_slope, SLOPE_RULE_RESULT, "rolling slope",
           "in the radial support nearest to the nose, against 1e-3 rad. Only if that is no film", OPTIONAL),
    MAP_OF(deflection, LENGTH_RULE_RESULT, "deflection",
           "of the `nose` across the axis, without thermal expansion, against a third of "
           "`shaft.runout_tolerance`"),
};
const Record DESIGN_RULES_RESULT = RECORD_OF(DESIGN_RULES_ROWS);
#undef OF

#define OF LoadResult
static const Quantity LOAD_ROWS[] = {
    VECTOR(force, DIM_FORCE, "force"),
    VECTOR(moment, DIM_MOMENT, "moment", "about the axis at its z"),
};
const Record LOAD_RESULT = RECORD_OF(LOAD_ROWS);
#undef OF

#define OF ToolPointResult
static const Quantity TOOL_POINT_ROWS[] = {
    VECTOR(tool_point, DIM_LENGTH, "tool point", "its place"),
    VECTOR(tool_displacement, DIM_GAP, "tool displacement",
           "off the axis it includes tilt and twist; never the frame"),
    VECTOR(tool_stiffness, DIM_STIFFNESS, "tool stiffness", "as `nose_stiffness`"),
    MATRIX(tool_compliance, DIM_COMPLIANCE, "tool compliance", "as `nose_compliance`"),
};
const Record TOOL_POINT_RESULT = RECORD_OF(TOOL_POINT_ROWS);
#undef OF

#define OF NoseDriftResult
static const Quantity NOSE_DRIFT_ROWS[] = {
    VECTOR(nose_elastic_displacement, DIM_GAP, "displacement when cold",
           "the nose's, with the sizes as given and the oil at the supply's temperature"),
    VECTOR(nose_thermal_displacement, DIM_GAP, "thermal drift", "`nose_displacement` less that"),
};
const Record NOSE_DRIFT_RESULT = RECORD_OF(NOSE_DRIFT_ROWS);
#undef OF

#define OF ShaftResult
static const Quantity SHAFT_ROWS[] = {
    NUMBER(load_factor, DIM_NUMBER, "load factor", "1, or on contact the share of the loads that is carried"),
    VECTOR(nose_displacement, DIM_GAP, "nose displacement",
           "of the section at z = 0, weight and misalignment included"),
    VECTOR(nose_rotation, DIM_TILT, "nose rotation", "of that section, about x, y and z"),
    NUMBER(nose_deflection, DIM_GAP, "nose deflection", "its displacement across the axis"),
    VECTOR(nose_stiffness, DIM_STIFFNESS, "nose stiffness",
           "force over movement along each direction, the others being free; 0 where nothing resists, and "
           "null where integral action makes it infinite"),
    MATRIX(nose_compliance, DIM_COMPLIANCE, "nose compliance",
           "static, at this load; null where nothing resists"),
    GROUP(tool, TOOL_POINT_RESULT, "tool point", "only with a cut or a `tool_point`"),
    NUMBER(max_bending_moment, DIM_MOMENT, "peak bending moment",
           "the resultant of the two planes, the workpiece aside. Only of a beam or a rigid shaft", OPTIONAL),
    NUMBER(max_stress, DIM_PRESSURE, "peak stress",
           "by von Mises; in a beam it is nominal, and leaves the workpiece aside"),
    NUMBER(max_stress_at, DIM_LENGTH, "peak stress at", "its z"),
    NUMBER(safety_factor, DIM_NUMBER, "safety factor",
           "the least yield strength over stress; null without load, or if a section has no yield strength"),
    NUMBER(mass, DIM_MASS, "mass", "with its discs and its workpiece"),
    VECTOR(residual_force, DIM_FORCE, "residual force",
           "the sum of the loads, the weights and the reactions"),
    VECTOR(residual_moment, DIM_MOMENT, "residual moment", "likewise, about the nose"),
    LIST_OF(loads, LOAD_RESULT, "loads", "as they act on the shaft"),
    NUMBER(drive_torque, DIM_MOMENT, "drive torque",
           "what the drive puts on the shaft; 0 if the loads' torques balance"),
    RECORD(budget, BUDGET_RESULT, "budget",
           "[why the nose moves](spindle.md#the-budget). A part is negative if it moves the nose back"),
    RECORD(design_rules, DESIGN_RULES_RESULT, "design rules",
           "one that is not met does not change the status"),
    RECORD(control_limit, CONTROL_LIMIT_RESULT, "control limit",
           "where [position feedback](feeds.md#position-feedback) runs out. Only with that"),
    GROUP(drift, NOSE_DRIFT_RESULT, "thermal drift", "only with `thermal`"),
};
const Record SHAFT_RESULT = RECORD_OF(SHAFT_ROWS);
#undef OF

#define OF CarriageResult
static const Quantity CARRIAGE_ROWS[] = {
    VECTOR(position, DIM_GAP, "position", "its movement"),
    MATRIX(stiffness, DIM_STIFFNESS, "stiffness",
           "the sum of Lᵀ K L over its bearings, with L their levers; zero along the travel"),
    MATRIX(damping, DIM_DAMPING, "damping", "likewise"),
    MATRIX(compliance, DIM_COMPLIANCE, "compliance",
           "static, with a shared supply responding; null where nothing resists"),
    VECTOR(carried_load, DIM_FORCE, "carried load",
           "what its bearings balance; on contact, the most on the way to the loads"),
    RECORD(control_limit, CONTROL_LIMIT_RESULT, "control limit",
           "where [position feedback](feeds.md#position-feedback) runs out. Only with that"),
};
const Record CARRIAGE_RESULT = RECORD_OF(CARRIAGE_ROWS);
#undef OF

#define OF BodyResult
static const Quantity BODY_ROWS[] = {
    INTEGER(nodes, "nodes", "of its mesh in 3D"),
    INTEGER(elements, "elements", "likewise"),
    NUMBER(mass, DIM_MASS, "mass"),
    VECTOR(force, DIM_FORCE, "force", "the sum of its loads"),
    VECTOR(moment, DIM_MOMENT, "moment", "likewise, about the origin"),
    NUMBER(max_displacement, DIM_GAP, "greatest displacement"),
    NUMBER(max_stress, DIM_PRESSURE, "peak stress", "by von Mises"),
    VECTOR(max_stress_at, DIM_LENGTH, "peak stress at", "its place"),
    NUMBER(safety_factor, DIM_NUMBER, "safety factor", "the least yield strength over stress"),
    NUMBER(basis_error, DIM_SHARE, "estimated basis error",
           "the share of its displacement that [its reduced basis](solids.md#method) misses, in the energy "
           "norm"),
    NUMBER(error_estimate, DIM_SHARE, "estimated error",
           "of its compliances, from [its mesh and its harmonics](solids.md#bodies-of-revolution); null for "
           "a mesh in 3D"),
    INTEGER(harmonics, "highest harmonic", "that was solved. Only by harmonics", WHEN(is_by_harmonics)),
    INTEGER(section_elements, "elements of the section", "that were solved. Only by harmonics",
            WHEN(is_by_harmonics)),
};
const Record BODY_RESULT = RECORD_OF(BODY_ROWS);
#undef OF
