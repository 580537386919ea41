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

typedef enum { VERDICT_BALANCED, VERDICT_CONTACT, VERDICT_ADRIFT, VERDICT_FAILED } Verdict;

typedef struct {
  Verdict verdict;
  const Support *culprit; // that touches, or that the part has left
  double load_factor; // the share of the applied forcing in the state reached, or NAN if it is no such share
  bool is_unstable;
  int steps; // of Newton's method, on all grids
  double rigid[RIGID_AXES];
  const char *reason; // why there is no answer, if that is not the loads; or NULL
  // With VERDICT_FAILED: a fatal error, or else why a support could not be evaluated, if that ended the
  // search.
  Error error;
} Outcome;

static inline Outcome outcome_of_error(Error error) {
  return (Outcome){.verdict = VERDICT_FAILED, .load_factor = NAN, .error = error};
}

typedef struct Equilibrium Equilibrium;

Error equilibrium_create(const Structure *structure, Equilibrium **created);
void equilibrium_destroy(Equilibrium *equilibrium);

// Collective. Solves and refines until every support is content, and leaves them evaluated at the answer,
// or, on contact, at the greatest load that they carry.
Outcome equilibrium_solve(Equilibrium *equilibrium);
// Of the state that it is in.
Outcome equilibrium_outcome(Equilibrium *equilibrium, Verdict verdict);
// The least of the supports' gaps over their contact gaps. `which` may be NULL.
double equilibrium_gap_ratio(const Equilibrium *equilibrium, const Support **which);
// Collective. Follows a small change of the structure, on the present grids. If that fails or leaves less
// room than asked, it returns why and keeps its coordinates, but the supports are not evaluated there.
Error equilibrium_rebalance(Equilibrium *equilibrium, double gap_ratio);
// The changes of F and r that a little more forcing makes.  It fails if the tangent is singular.
Error equilibrium_respond(Equilibrium *equilibrium, const Forcing *forcing, double *forces, double *rigid);
// Collective. Adds the load at which position feedback runs out, if there is any. It leaves the supports at
// other loads, so it comes last. Only a fatal error comes back.
Error equilibrium_report_control_limit(Equilibrium *equilibrium, json_t *results);
