#include "solver/results/film_results.h"

#include "solver/results/quantity_rows.h"

#define OF CoefficientsResult
static const Quantity COEFFICIENTS_ROWS[] = {
    NUMBER(Kw, DIM_NUMBER, "load coefficient Kw", "the load over the supply pressure and the area"),
    NUMBER(KQ, DIM_NUMBER, "flow coefficient KQ",
           "the flow times the viscosity, over the supply pressure and the clearance cubed"),
    NUMBER(Ks, DIM_NUMBER, "stiffness coefficient Ks",
           "the stiffness times the clearance, over the supply pressure and the area"),
    NUMBER(Kf, DIM_NUMBER, "friction coefficient Kf",
           "the friction over that of a plain, even film; null at rest"),
    NUMBER(sommerfeld, DIM_NUMBER, "Sommerfeld number", "null without a load. Only of a journal",
           WHEN(is_journal)),
};
const Record COEFFICIENTS_RESULT = RECORD_OF(COEFFICIENTS_ROWS);
#undef OF

#define OF JournalResult
static const Quantity JOURNAL_ROWS[] = {
    NUMBER(eccentricity, DIM_NUMBER, "eccentricity",
           "the eccentricity ratio, or the displacement over the clearance. Only of a journal"),
    NUMBER(attitude_angle, DIM_ANGLE, "attitude angle",
           "from the load to the line of centres, with the rotation; null if it is centred or unloaded. Only "
           "of a journal"),
};
const Record JOURNAL_RESULT = RECORD_OF(JOURNAL_ROWS);
#undef OF

#define OF GridResult
static const Quantity GRID_ROWS[] = {
    INTEGERS(cells, "cells",
             "along and across the sliding; of the finer grid, if it is extrapolated from two"),
    INTEGER(nodes, "nodes", "on the lands"),
    NUMBER(error_estimate, DIM_SHARE, "estimated grid error",
           "by [Richardson extrapolation](theory.md#the-grid-and-its-error) from a coarser grid"),
};
const Record GRID_RESULT = RECORD_OF(GRID_ROWS);
#undef OF

#define OF FilmResult
static const Quantity FILM_ROWS[] = {
    NUMBER(flow, DIM_FLOW, "flow", "what the feeds supply; for a plain bearing, what leaks over its edges"),
    NUMBER(flow_balance, DIM_NUMBER, "flow balance",
           "the difference of inflow and outflow, as a share of the flow"),
    NUMBER(min_gap, DIM_GAP, "least gap", "the minimum film thickness, without any steps"),
    VECTOR(pad_position, DIM_GAP, "pad's movement",
           "how far it has moved. Only of a [floating pad](bearing-forms.md#floating-pads)", OPTIONAL),
    VECTOR(gap_change, DIM_GAP, "gap from deformation",
           "the least and the most that deformation and thermal expansion add to the gap. Only with elastic "
           "faces",
           OPTIONAL),
    NUMBER(max_pressure, DIM_PRESSURE, "peak pressure", "gauge, as are all pressures"),
    NUMBER(cavitated_share, DIM_SHARE, "cavitated share", "of the lands' area"),
    NUMBER(friction_power, DIM_POWER, "friction power", "over the lands and the pockets"),
    NUMBER(pocket_friction_power, DIM_POWER, "friction over the pockets",
           "the part of it over the pockets' floors"),
    NUMBER(friction_force, DIM_FORCE, "friction force",
           "on the moving part, as a magnitude. Only of a flat pad", OPTIONAL),
    NUMBER(friction_torque, DIM_MOMENT, "friction torque",
           "on the moving part, as a magnitude. Only of the other forms", OPTIONAL),
    LIST_OF(pockets, POCKET_RESULT, "pockets", "in the order of the case; empty for a plain bearing"),
    NUMBER(pumping_power, DIM_POWER, "pumping power",
           "supply pressure times flow; with a pump, pocket pressure times flow"),
    NUMBER(total_power, DIM_POWER, "power into the oil", "pumping and friction, which all turns into heat"),
    RECORD(coefficients, COEFFICIENTS_RESULT, "coefficients", "[without dimensions](theory.md#coefficients)"),
    GROUP(journal, JOURNAL_RESULT, "journal"),
    RECORD(grid, GRID_RESULT, "grid", "on which the film was solved"),
};
const Record FILM_RESULT = RECORD_OF(FILM_ROWS);
#undef OF

#define OF RigidTwinResult
static const Quantity RIGID_TWIN_ROWS[] = {
    VECTOR(position, DIM_GAP, "position"),   VECTOR(force, DIM_FORCE, "force"),
    VECTOR(moment, DIM_MOMENT, "moment"),    MATRIX(stiffness, DIM_STIFFNESS, "stiffness"),
    MATRIX(damping, DIM_DAMPING, "damping"), NUMBER(flow, DIM_FLOW, "flow"),
    NUMBER(min_gap, DIM_GAP, "least gap"),
};
const Record RIGID_TWIN_RESULT = RECORD_OF(RIGID_TWIN_ROWS);
#undef OF

#define OF RingResult
static const Quantity RING_ROWS[] = {
    NUMBER(max_opening, DIM_GAP, "opening", "the most that its face moves away from the film"),
};
const Record RING_RESULT = RECORD_OF(RING_ROWS);
#undef OF
