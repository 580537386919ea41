// Heat and the balance of forces, solved in turns until they agree. Calls are collective, and all but the
// first take NULL for a case without heat.
#pragma once
#include "solver/coupling/bodies.h"

// The study that the heat is a part of.
typedef struct {
  Structure *structure;
  Bodies *bodies; // may be NULL
  void *context;
  // Takes in the present growth of the bodies and the walls. May be NULL.
  void (*refill)(void *context);
  // Puts the present state into `results`, as the study does for its own, with heat_report. Returns
  // whether there are any.
  bool (*record)(void *context, const Outcome *outcome, bool wants_fields, Results *results);
  // May be NULL.
  void (*nose)(void *context, const Outcome *outcome, double displacement[3]);
} HeatHost;

typedef struct Heat Heat;

Heat *heat_create(const SolveContext *solve, HeatHost host);
void heat_destroy(Heat *heat);
// As equilibrium_solve, but for the steady temperatures.
Outcome heat_solve(Heat *heat, Equilibrium *equilibrium);
// Adds the movements of a spindle's interface coordinates that the growth of a beam and of the walls makes.
void heat_add_growth(const Heat *heat, const Interface *interfaces, double *flexibility);
// Adds to the results of the supports and the bodies.
void heat_report(const Heat *heat, Results *results);
// Adds what takes other states to find: the nose's drift, the speed at which a clearance closes, and the
// warm-up. It leaves the supports at those, so it comes last.
void heat_conclude(Heat *heat, bool wants_fields, Results *results);
