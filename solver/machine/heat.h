// The temperatures of a state. They and the balance of forces are solved in turns until they agree. Calls are
// collective.
#pragma once
#include "solver/machine/state.h"

// NULL for a case without heat. The state has its supports and its bodies.
Heat *heat_create(State *state);
void heat_destroy(Heat *heat);

// heat_steady.c. As equilibrium_solve, but at the steady temperatures. If heat closes a gap, the state is
// left at the highest speed at which it does not.
Outcome heat_solve_steady(Heat *heat);
// Whether that has left a state from which other points can be reached, as after a runaway it has.
bool heat_can_follow(const Heat *heat);
// heat_settle.c. Moves on to a point's temperatures, with the forces balanced on the way.
Error heat_follow(Heat *heat, const OperatingPoint *point);
// Whether it has a body or a wall, and so something to warm up.
bool heat_has_parts(const Heat *heat);
// After ERROR_GAP_CLOSED: whose gap it is.
const Support *heat_culprit(const Heat *heat);

// After a step in time: the `contraction` to expect of the next.
double heat_contraction(const Heat *heat);

// An array of temperatures holds this rank's.
int heat_count(const Heat *heat);
const double *heat_temperatures(const Heat *heat);
// Whose unknowns they are.
const ThermalCircuit *heat_circuit(const Heat *heat);
// The oil as supplied, and all else at one temperature.
void heat_fill_even(const Heat *heat, double temperature, double *temperatures);
// The largest difference, on any rank. `b` may be NULL for zeros.
double heat_distance(const Heat *heat, const double *a, const double *b);

// Adds to a spindle's flexibility the movements that the growth of a beam and of the walls makes.
void heat_add_growth(const Heat *heat, double *flexibility);
// Adds how far heat moves a point of a beam away from the axis.
void heat_add_radial_growth(const Heat *heat, const Place *place, double displacement[3]);
// Refuses a case that has a condition or a bearing on no part of its body.
void heat_report_refusal(const Heat *heat, Results *results);
// Adds to the results and the fields of the supports and the bodies.
Error heat_report(const Heat *heat, Results *results);
