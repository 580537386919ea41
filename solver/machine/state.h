// A machine at an operating point: its equilibrium, its results and its warnings. Every analysis gets its
// states from state_solve. Calls are collective.
//
// A state chooses its films' grids and its solids' bases at its first point. It can then be moved to other
// points, cheaply and on those grids; a point that should choose its own takes a new state.
#pragma once
#include "solver/machine/machine.h"
#include "solver/machine/operating_point.h"

// Each has all of the one before it.
typedef enum {
  DETAIL_CHECKS,   // the range checks, and the results that take no further solve
  DETAIL_STRESSES, // the solids' stresses with their checks
  DETAIL_RESULTS,  // the films' rigid twins
  DETAIL_FIELDS,   // the parts for viewing
} Detail;

typedef struct Heat Heat;

typedef struct {
  const Machine *machine;
  const Case *spec; // the machine's
  SolveContext solve;

  OperatingPoint point; // its speed is lower than was asked if heat closes a gap there
  Outcome outcome;
  Results *results; // the caller may take them, and leave NULL

  Structure structure;
  Equilibrium *equilibrium; // NULL without supports
  Bodies *bodies;           // NULL without solids
  Heat *heat;               // NULL without `thermal`
  bool is_started;

  // Of a spindle.
  Interface *interfaces; // the machine's, but for the weight of a solid shaft
  double *flexibility;   // [interface][interface]
  double *forces;        // [interface]: the reactions, zeros, and the factors on the real loads
} State;

// It borrows the machine. `solve` is copied.
Error state_create(const Machine *machine, const SolveContext *solve, State **state);
void state_destroy(State *state);

// Finds the balance at a point, replaces the results, and checks each model's range. The error is why it is
// not balanced there, which the results tell too; on contact they are those at the most load that is carried.
Error state_solve(State *state, OperatingPoint point, Detail detail);
// state_report.c. Replaces the results of the present balance, as for more detail.
Error state_report(State *state, Detail detail);

// The supports' coordinates, and then the EXTRA_INTERFACES.
static inline int state_interface_count(const State *state) {
  return state->structure.count + EXTRA_INTERFACES;
}
bool state_is_first_rank(const State *state);
