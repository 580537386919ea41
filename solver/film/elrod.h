// Cavitation that conserves mass, after Jakobsson, Floberg and Olsson (JFO), in Elrod's form. Calls are
// collective.
//
// A node has one unknown y: its pressure where the film is full, and in the cavity, where the pressure is
// fixed, the share of the gap that is filled, less 1. A link drags the filling of its upstream node along.
// For a given cavity all is linear in y, though not symmetric, so each change is solved for.
#pragma once
#include "solver/film/state.h"
#include "solver/film/stencil.h"

enum { ELROD_BATCH = 4 }; // the changes that a solve takes for the cost of one

typedef struct Elrod {
  Stencil *stencil;   // NULL once it is released
  LinkSlopes *slopes; // [link]
  // Over the junctions. A pocket's unknown is its pressure.
  double *unknowns; // y of the steady film
  // These have a batch of such arrays, one after another.
  double *changes;          // of y, in the last responses
  double *outflows;         // what the next balance is to cancel on the nodes
  double *inflows, *solved; // the same on the owned nodes alone, for the solver
} Elrod;

// Replaces the steady solve.
Error elrod_solve(Film *film, PocketBalance balance, int max_rounds);
// As film_release_solver. Both take NULL.
void elrod_release_solver(Elrod *elrod);
void elrod_destroy(Elrod *elrod);
// Makes the film full again, as it is at rest.
void elrod_forget(Film *film);
// For `count` of a batch. Finds the nodes' unknowns that balance the Elrod's `outflows` and the pockets'
// pressures in `unknowns`, and adds the flows that all those drive to the regions' outflows. The nodes' are
// used up.
Error elrod_balance_nodes(const Film *film, int count, double *unknowns);

// elrod_edge.c. After the solve of a round, moves nodes into and out of the cavity, and tells whether any
// moved.
Error elrod_move_cavity(Film *film, int round, bool *has_moved);

// Likewise, once none moves. A node that is just full at just the cavity's pressure could be either, but the
// coefficients depend on which. This makes it full, however it was reached.
Error elrod_fill_ties(Film *film, bool *has_moved);

// The rest is in elrod_response.c, and gives this rank's part of each sum.

// The derivatives by the pockets' pressures: of the forces and of the pockets' outflows. Either may be NULL.
Error elrod_respond_to_pockets(const Film *film, double *forces, double *flows);
// Sets the derivatives in the film's response.
Error elrod_linearise(Film *film);
// As film_respond_to_gap, from the change of the junctions' outflows.
Error elrod_respond_to_gap(const Film *film, const double *outflows, const double *on_junctions,
                           double *by_gap, double *by_rate);
// Completes, on the nodes, a change of the pressures that holds the pockets' own.
Error elrod_pressure_change(const Film *film, const double *inflow, double *pressures);
