#include "solver/results/bearing_results.h"

#include "solver/results/quantity_rows.h"

#define OF RowResult
static const Quantity ROW_ROWS[] = {
    VECTOR(force, DIM_FORCE, "force", "on the shaft"),
    INTEGER(loaded_elements, "loaded elements", "how many balls or rollers carry load"),
    NUMBER(max_element_load, DIM_FORCE, "greatest element load", "on one ball or roller"),
    NUMBER(contact_pressure, DIM_PRESSURE, "contact pressure", "Hertz's peak, at the most loaded element"),
    NUMBER(contact_angle, DIM_ANGLE, "contact angle", "of the most loaded element"),
    NUMBER(equivalent_load, DIM_FORCE, "equivalent load", "[P of ISO 281](rolling-bearings.md#rating-life)"),
    NUMBER(life_revolutions, DIM_NUMBER, "life in revolutions", "the row's basic rating life, L10"),
};
const Record ROW_RESULT = RECORD_OF(ROW_ROWS);
#undef OF

#define OF RollingResult
static const Quantity ROLLING_ROWS[] = {
    LIST_OF(rows, ROW_RESULT, "rows", "counted from the nose"),
    NUMBER(contact_pressure, DIM_PRESSURE, "contact pressure", "Hertz's peak, in any contact"),
    NUMBER(dynamic_load_rating, DIM_FORCE, "dynamic load rating", "C of one row, as used"),
    NUMBER(life_revolutions, DIM_NUMBER, "life in revolutions", "L10 of all its rows together"),
    NUMBER(life, DIM_TIME, "life L10",
           "the same, as a time at the speed that the results are for; null at rest"),
    VECTOR(lift_off_load, DIM_FORCE, "lift-off load",
           "the axial load, along +z and along -z, that alone just frees the other side; null if none does. "
           "Only of balls",
           WHEN(has_balls)),
};
const Record ROLLING_RESULT = RECORD_OF(ROLLING_ROWS);
#undef OF

#define OF BearingResult
static const Quantity BEARING_ROWS[] = {
    WORD(type, "type", "as in the case"),
    VECTOR(position, DIM_GAP, "position",
           "of the moving part at the bearing's centre, relative to the fixed part"),
    VECTOR(force, DIM_FORCE, "force", "on the moving part; on a shaft, the support's reaction"),
    VECTOR(moment, DIM_MOMENT, "moment", "on the moving part, about the bearing's centre"),
    MATRIX(stiffness, DIM_STIFFNESS, "stiffness",
           "direct and cross-coupled, with the feeds responding and any elastic faces deforming"),
    MATRIX(damping, DIM_DAMPING, "damping",
           "likewise; of a spring or a rolling bearing, what the case gives"),
    GROUP(film, FILM_RESULT, "film", "only of a bearing with an oil film"),
    GROUP(rolling, ROLLING_RESULT, "rolling", "only of [balls and rollers](rolling-bearings.md)"),
    RECORD(
        rigid, RIGID_TWIN_RESULT, "with rigid faces",
        "what the same film gives undeformed: alone at the same `position` or `load`, and on a shaft under "
        "the same force and moment. Only with elastic faces, without `thermal`, and if it has an answer; "
        "otherwise `rigid_missing` says why not"),
    TEXT(rigid_missing, "no rigid comparison", "why a film whose faces deform has no `rigid`", OPTIONAL),
    VECTOR(carried_load, DIM_FORCE, "carried load",
           "the most on the way to the `load`. Only on contact, for a bearing alone", OPTIONAL),
    RECORD(bush, RING_RESULT, "bush", "only with an elastic `bush`"),
    RECORD(collar, RING_RESULT, "collar", "only with an elastic `collar`"),
    GROUP(oil_heat, OIL_HEAT_RESULT, "oil temperatures", "only of a film, with `thermal`"),
    GROUP(oil_field, OIL_FIELD_RESULT, "temperature field", "only of a film, with `thermal.model: field`"),
    GROUP(rolling_heat, ROLLING_HEAT_RESULT, "ring temperatures",
          "only of balls and rollers, with `thermal`"),
    NUMBER(hot_clearance, DIM_GAP, "hot clearance",
           "the clearance plus the mean thermal expansion of its faces. Only of a film round the shaft, with "
           "`thermal`; not of a cone or a sphere on a solid",
           OPTIONAL),
    NUMBER(centrifugal_growth, DIM_GAP, "centrifugal growth",
           "the mean by which its journal's [spin](spindle.md#centrifugal-growth) narrows the gap. Only of a "
           "film round a beam that turns; on a solid it is in `gap_change`",
           OPTIONAL),
    RECORD(control_limit, CONTROL_LIMIT_RESULT, "control limit",
           "where [position feedback](feeds.md#position-feedback) runs out. Only with that, for a bearing "
           "alone"),
};
const Record BEARING_RESULT = RECORD_OF(BEARING_ROWS);
#undef OF

#define OF TotalsResult
static const Quantity TOTALS_ROWS[] = {
    NUMBER(flow, DIM_FLOW, "flow", "of the films"),
    NUMBER(pumping_power, DIM_POWER, "pumping power", "of the films"),
    NUMBER(friction_power, DIM_POWER, "friction power",
           "of the films, and with `thermal` of the rolling bearings too"),
    NUMBER(total_power, DIM_POWER, "power into the oil",
           "the films' pumping and friction, without the rolling bearings'"),
};
const Record TOTALS_RESULT = RECORD_OF(TOTALS_ROWS);
#undef OF
