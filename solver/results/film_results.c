#include "solver/results/film_results.h"

#include "solver/results/quantity_rows.h"

#define OF CoefficientsResult
static const Quantity COEFFICIENTS_ROWS[] = {
    NUMBER(Kw, DIM_NUMBER, "Kw", "the load coefficient"),
    NUMBER(KQ, DIM_NUMBER, "KQ", "the flow coefficient"),
    NUMBER(Ks, DIM_NUMBER, "Ks", "the stiffness coefficient"),
    NUMBER(Kf, DIM_NUMBER, "Kf", "the friction coefficient"),
    NUMBER(sommerfeld, DIM_NUMBER, "Sommerfeld number", "of a loaded journal", WHEN(is_journal)),
};
const Record COEFFICIENTS_RESULT = RECORD_OF(COEFFICIENTS_ROWS);
#undef OF

#define OF JournalResult
static const Quantity JOURNAL_ROWS[] = {
    NUMBER(eccentricity, DIM_NUMBER, "eccentricity", "the journal's displacement over the clearance"),
    NUMBER(attitude_angle, DIM_ANGLE, "attitude angle",
           "from the load to the line of centres, with the rotation"),
};
const Record JOURNAL_RESULT = RECORD_OF(JOURNAL_ROWS);
#undef OF

#define OF GridResult
static const Quantity GRID_ROWS[] = {
    INTEGERS(cells, "cells", "along and across the sliding"),
    INTEGER(nodes, "nodes", "on the lands"),
    NUMBER(error_estimate, DIM_SHARE, "estimated error", "by Richardson's extrapolation from a coarser grid"),
};
const Record GRID_RESULT = RECORD_OF(GRID_ROWS);
#undef OF

#define OF FilmResult
static const Quantity FILM_ROWS[] = {
    NUMBER(flow, DIM_FLOW, "flow", "what the feeds supply; for a plain bearing, what leaks over its edges"),
    NUMBER(flow_balance, DIM_NUMBER, "flow balance", "inflow less outflow, as a share of the flow"),
    NUMBER(min_gap, DIM_GAP, "least gap", "the least film thickness"),
    VECTOR(pad_position, DIM_GAP, "pad's movement", "how far a floating pad has moved", OPTIONAL),
    VECTOR(gap_change, DIM_GAP, "gap from deformation",
           "the least and the most by which the faces' deformation opens the film", OPTIONAL),
    NUMBER(max_pressure, DIM_PRESSURE, "peak pressure"),
    NUMBER(cavitated_share, DIM_SHARE, "cavitated share", "of the lands' area"),
    NUMBER(friction_power, DIM_POWER, "friction power"),
    NUMBER(pocket_friction_power, DIM_POWER, "friction over the pockets",
           "the part of it over the pockets' floors"),
    NUMBER(friction_force, DIM_FORCE, "friction force", "on a pad, as a magnitude", OPTIONAL),
    NUMBER(friction_torque, DIM_MOMENT, "friction torque", "on any other moving part, as a magnitude",
           OPTIONAL),
    LIST_OF(pockets, POCKET_RESULT, "pockets"),
    NUMBER(pumping_power, DIM_POWER, "pumping power",
           "supply pressure times flow; with a pump, pocket pressure times flow"),
    NUMBER(total_power, DIM_POWER, "power into the oil", "pumping and friction, which all turns into heat"),
    RECORD(coefficients, COEFFICIENTS_RESULT, "coefficients", "without dimensions"),
    GROUP(journal, JOURNAL_RESULT, "a journal"),
    RECORD(grid, GRID_RESULT, "grid"),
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
    NUMBER(max_opening, DIM_GAP, "opening", "the most by which its deformation opens the film"),
};
const Record RING_RESULT = RECORD_OF(RING_ROWS);
#undef OF
