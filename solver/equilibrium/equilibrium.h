// Finds the balance of a structure: by Newton's method, or along the load path where that fails. It refines
// the supports' grids on the way. A call that evaluates supports is collective.
#pragma once
#include "solver/equilibrium/structure.h"

typedef enum {
  VERDICT_BALANCED,
  VERDICT_CONTACT, // the faces touch, and the supports are at the most load that they carry
  VERDICT_ADRIFT,  // the part has left a support
  VERDICT_FAILED,  // the search found no balance
  VERDICT_STOPPED, // an error has ended it, and tells all that is known
} Verdict;

typedef struct {
  Verdict verdict;
  const Support *culprit; // that touches, or that the part has left
  double load_factor;     // on the applied forcing in the state reached, or NAN if that is no multiple of it
  bool is_unstable;
  int steps; // of Newton's method, on all grids
  double rigid[RIGID_AXES];
  const char *reason; // for a contact, if that is not the loads; or NULL
  Error error;        // why it stopped or failed, unless the culprit tells that
} Outcome;

static inline Outcome outcome_of_error(Error error) {
  return (Outcome){.verdict = VERDICT_STOPPED, .load_factor = NAN, .error = error};
}

typedef struct Equilibrium Equilibrium;

// It borrows the structure.
Error equilibrium_create(const Structure *structure, Equilibrium **created);
void equilibrium_destroy(Equilibrium *equilibrium);

// The multiple of the applied forcing that is to be balanced. It starts as 1.
void equilibrium_set_load_factor(Equilibrium *equilibrium, double load_factor);

// Collective. Solves and refines until every support meets its tolerance, and leaves them evaluated at the
// answer, or, on contact, at the greatest load that they carry.
Outcome equilibrium_solve(Equilibrium *equilibrium);
// Of the state that it is in.
Outcome equilibrium_outcome(Equilibrium *equilibrium, Verdict verdict);
// The least of the supports' gaps over their contact gaps. `which` may be NULL.
double equilibrium_gap_ratio(const Equilibrium *equilibrium, const Support **which);
// Collective. Follows a small change of the structure, on the present grids. If that fails or leaves a
// smaller gap ratio than asked, it returns why and keeps its coordinates, but the supports are not evaluated
// there.
Error equilibrium_rebalance(Equilibrium *equilibrium, double gap_ratio);
// The same, with short cuts. The supports are first evaluated at the `expected` unknowns, unless that is
// NULL. A film then follows its tangent while its gap changes by less than `reach`, as a share of the least.
Error equilibrium_follow(Equilibrium *equilibrium, double gap_ratio, const double *expected, double reach);
// A copy of its unknowns, to be freed. Zeros are the state of rest.
Doubles equilibrium_unknowns(const Equilibrium *equilibrium);
// Likewise with the Newton step that a balance still leaves, so that their error is far under its tolerance.
Doubles equilibrium_polished_unknowns(Equilibrium *equilibrium);
// The next solve starts from such unknowns.
void equilibrium_guess(Equilibrium *equilibrium, const double *unknowns);
// Collective. Newton's method alone, on the present grids, from such unknowns.
Error equilibrium_solve_from(Equilibrium *equilibrium, const double *unknowns);
// The changes of F and r that a little more forcing makes. It fails if the tangent is singular.
Error equilibrium_respond(Equilibrium *equilibrium, const Forcing *forcing, double *forces, double *rigid);
