#include "solver/results/bearing_results.h"

#include "solver/results/quantity_rows.h"

#define OF RowResult
static const Quantity ROW_ROWS[] = {
    VECTOR(force, DIM_FORCE, "force", "on the shaft"),
    INTEGER(loaded_elements, "loaded elements"),
    NUMBER(max_element_load, DIM_FORCE, "greatest element load"),
    NUMBER(contact_pressure, DIM_PRESSURE, "contact pressure", "the greatest in any contact, by Hertz"),
    NUMBER(contact_angle, DIM_ANGLE, "contact angle", "of the most loaded element"),
    NUMBER(equivalent_load, DIM_FORCE, "equivalent load", "by ISO 281"),
    NUMBER(life_revolutions, DIM_NUMBER, "life in revolutions", "the basic rating life, L10"),
};
const Record ROW_RESULT = RECORD_OF(ROW_ROWS);
#undef OF

#define OF RollingResult
static const Quantity ROLLING_ROWS[] = {
    LIST_OF(rows, ROW_RESULT, "rows"),
    NUMBER(contact_pressure, DIM_PRESSURE, "contact pressure", "the greatest of its rows"),
    NUMBER(dynamic_load_rating, DIM_FORCE, "dynamic load rating", "of one row"),
    NUMBER(life_revolutions, DIM_NUMBER, "life in revolutions", "L10 of all its rows together"),
    NUMBER(life, DIM_TIME, "life", "the same, as a time at the speed"),
    VECTOR(lift_off_load, DIM_FORCE, "lift-off load",
           "the thrust, each way, at which a row of balls loses its preload", WHEN(has_balls)),
};
const Record ROLLING_RESULT = RECORD_OF(ROLLING_ROWS);
#undef OF

#define OF BearingResult
static const Quantity BEARING_ROWS[] = {
    WORD(type, "type"),
    VECTOR(position, DIM_GAP, "position", "of the moving part, relative to the fixed one"),
    VECTOR(force, DIM_FORCE, "force", "on the moving part"),
    VECTOR(moment, DIM_MOMENT, "moment", "on the moving part, about the bearing's centre"),
    MATRIX(stiffness, DIM_STIFFNESS, "stiffness",
           "direct and cross-coupled: a row for each force, and a column for each movement"),
    MATRIX(damping, DIM_DAMPING, "damping", "likewise"),
    GROUP(film, FILM_RESULT, "a film"),
    GROUP(rolling, ROLLING_RESULT, "balls or rollers"),
    RECORD(rigid, RIGID_TWIN_RESULT, "with rigid faces",
           "what the same film gives if its faces do not deform"),
    VECTOR(carried_load, DIM_FORCE, "carried load", "on contact, for a bearing alone", OPTIONAL),
    RECORD(bush, RING_RESULT, "bush"),
    RECORD(collar, RING_RESULT, "collar"),
    GROUP(oil_heat, OIL_HEAT_RESULT, "a film with `thermal`"),
    GROUP(rolling_heat, ROLLING_HEAT_RESULT, "balls or rollers with `thermal`"),
    NUMBER(hot_clearance, DIM_GAP, "hot clearance", "the mean radial clearance after thermal expansion",
           OPTIONAL),
    RECORD(control_limit, CONTROL_LIMIT_RESULT, "control limit",
           "with position feedback, for a bearing alone"),
};
const Record BEARING_RESULT = RECORD_OF(BEARING_ROWS);
#undef OF

#define OF TotalsResult
static const Quantity TOTALS_ROWS[] = {
    NUMBER(flow, DIM_FLOW, "flow"),
    NUMBER(pumping_power, DIM_POWER, "pumping power"),
    NUMBER(friction_power, DIM_POWER, "friction power"),
    NUMBER(total_power, DIM_POWER, "power into the oil"),
};
const Record TOTALS_RESULT = RECORD_OF(TOTALS_ROWS);
#undef OF
