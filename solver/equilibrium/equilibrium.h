// The balance of a body on its supports, by the force method.
//
// The unknowns are the supports' coordinates q, one support after another, and the body's free rigid
// movements r. With F(q) the supports' forces,
//   q = R r + C F(q) + offset    the body, moved and bent, fits its supports
//   0 = R' F(q) + load           it is in balance
// A support's states come after its place. Each has its error in place of q in the first equation, whose
// right side is then what a sensor reads, or zero. A bearing alone is the case C = 0. The system is small and
// the same on every rank.
#pragma once
#include "solver/support/support.h"

typedef struct {
  double *offset;          // [coordinate]
  double load[RIGID_AXES]; // [mode]
} Forcing;

// When a structure is asked to improve itself: before any solve, before the grids are judged, and once they
// are final.
typedef enum { STAGE_START, STAGE_COARSE, STAGE_FINAL } Stage;

typedef struct {
  ARRAY(Support *) supports;
  int count, modes;             // of coordinates, and of free rigid movements
  double *rigid;                // R: [coordinate][RIGID_AXES], of which `modes` columns count
  double *compliance;           // C: [coordinate][coordinate]
  double mode_arms[RIGID_AXES]; // turn each rigid movement into a length
  // If the supports cannot carry both, the share of the second that they can is found.
  Forcing permanent, applied;
  bool starts_at_offset;
  // May be NULL. Called with the supports evaluated; tells whether it has changed them or the compliance. An
  // error from it, or from `settle`, ends the solve.
  Error (*adapt)(void *context, Stage stage, bool *has_changed);
  void *context;
  // May be NULL. Called at each balance, before the grids are judged; it may move on to another balance.
  Error (*settle)(void *settler);
  void *settler;
} Structure;

// Sizes the arrays for the supports that it holds, zeroed. Freeing destroys the supports too.
void structure_allocate(Structure *structure);
void structure_free(Structure *structure);
bool structure_has_states(const Structure *structure);

// What the supports take from the shared supply, as last evaluated.
typedef struct {
  int row; // of the first one's drop among the coordinates; 0 if none draws on it
  double drop, flow;
} SupplyDraw;
SupplyDraw structure_draw(const Structure *structure);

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
  Error error;        // why it stopped; or, if it failed, why a support could not be evaluated
} Outcome;

static inline Outcome outcome_of_error(Error error) {
  return (Outcome){.verdict = VERDICT_STOPPED, .load_factor = NAN, .error = error};
}

typedef struct Equilibrium Equilibrium;

Error equilibrium_create(const Structure *structure, Equilibrium **created);
void equilibrium_destroy(Equilibrium *equilibrium);

// The multiple of the applied forcing that is to be balanced. It starts as 1.
void equilibrium_set_load_factor(Equilibrium *equilibrium, double load_factor);

// Collective. Solves and refines until every support is content, and leaves them evaluated at the answer,
// or, on contact, at the greatest load that they carry.
Outcome equilibrium_solve(Equilibrium *equilibrium);
// Of the state that it is in.
Outcome equilibrium_outcome(Equilibrium *equilibrium, Verdict verdict);
// The least of the supports' gaps over their contact gaps. `which` may be NULL.
double equilibrium_gap_ratio(const Equilibrium *equilibrium, const Support **which);
// Collective. Follows a small change of the structure, on the present grids. If that fails or leaves a
// smaller gap ratio than asked, it returns why and keeps its coordinates, but the supports are not evaluated
// there.
Error equilibrium_rebalance(Equilibrium *equilibrium, double gap_ratio);
// A copy of its unknowns, to be freed. Zeros are the state of rest.
Doubles equilibrium_unknowns(const Equilibrium *equilibrium);
// Collective. Newton's method alone, on the present grids, from such unknowns.
Error equilibrium_solve_from(Equilibrium *equilibrium, const double *unknowns);
// The changes of F and r that a little more forcing makes.  It fails if the tangent is singular.
Error equilibrium_respond(Equilibrium *equilibrium, const Forcing *forcing, double *forces, double *rigid);
