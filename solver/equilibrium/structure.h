// A body on its supports, as the force method sees it.
//
// The unknowns are the supports' coordinates q, one support after another, and the body's free rigid
// movements r. With F(q) the supports' forces,
//   q = R r + C F(q) + offset    the body, moved and bent, fits its supports
//   0 = R' F(q) + load           it is in balance
// A support's states come after its position. Each has its error in place of q in the first equation, whose
// right side is then what a sensor reads, or zero. A bearing alone is the case C = 0. The system is small and
// the same on every rank.
#pragma once
#include "solver/support/support.h"

typedef struct {
  double *offset;          // [coordinate]
  double load[RIGID_AXES]; // [mode]
} Forcing;

// When a structure is asked to adapt itself: before any solve, before the grids' errors are estimated, and
// once the grids are final.
typedef enum { STAGE_START, STAGE_COARSE, STAGE_FINAL } Stage;

typedef struct {
  ARRAY(Support *) supports;
  int count, modes;             // of coordinates, and of free rigid movements
  double *rigid;                // R: [coordinate][RIGID_AXES], of which `modes` columns count
  double *compliance;           // C: [coordinate][coordinate]
  double mode_arms[RIGID_AXES]; // turn each rigid movement into a length
  // If the supports cannot carry both, the share of the second that they can is found.
  Forcing permanent, applied;
  bool starts_at_offset; // the search starts from the permanent offset, and not from zero
  // May be NULL. Called with the supports evaluated; tells whether it has changed them or the compliance. An
  // error from it, or from `settle`, ends the solve.
  Error (*adapt)(void *context, Stage stage, bool *has_changed);
  void *context;
  // May be NULL. Called at each balance, before the grids are refined; it may move on to another balance.
  Error (*settle)(void *settler);
  void *settler;
} Structure;

// Numbers the coordinates of the supports that it holds, joins partners, and allocates the arrays, zeroed.
void structure_allocate(Structure *structure);
// Destroys the supports too.
void structure_free(Structure *structure);
bool structure_has_states(const Structure *structure);

// What the supports take from the shared supply, as last evaluated.
typedef struct {
  int row; // of the first one's drop among the coordinates; 0 if none draws on it
  double drop, flow;
} SupplyDraw;
SupplyDraw structure_draw(const Structure *structure);

// The equations that join the bearings on one supply, unscaled. The first of those carries the supply's
// balance with the flows of all, and the others have the same drop as the first.
void structure_set_supply_residual(const Structure *structure, double *residual);
void structure_set_supply_jacobian(const Structure *structure, double *jacobian, size_t stride);
