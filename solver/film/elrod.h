// Cavitation that conserves mass, after Jakobsson, Floberg and Olsson (JFO), in Elrod's form. Calls are
// collective.
//
// A node has one unknown y: its pressure where the film is full, and in the cavity, where the pressure is
// fixed, the share of the gap that is filled, less 1. A link drags the filling of its upstream node along.
// For a given cavity all is linear in y, though not symmetric, so changes are solved for one by one.
#pragma once
#include "solver/film/state.h"

typedef struct Elrod {
  Mat matrix;
  KSP solver;
  // Over the junctions. A pocket's unknown is its pressure.
  double *unknowns; // y of the steady film
  double *change;   // of y, in the last response
  double *outflow;  // what the next balance is to cancel on the nodes
} Elrod;

// Replaces the steady solve.
Error elrod_solve(Film *film, PocketBalance balance, int max_rounds);
void elrod_destroy(Elrod *elrod);
// Finds the nodes' unknowns that balance the Elrod's `outflow` and the pockets' pressures in `unknowns`, and
// adds the flows that all those drive to `outflow`.
Error elrod_balance_nodes(const Film *film, double *unknowns);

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
