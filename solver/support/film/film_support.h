// What the files of the film support share.
#pragma once
#include "solver/film/shear.h"
#include "solver/support/film/film_grids.h"
#include "solver/support/film/network.h"
#include "solver/support/support.h"

// A way in which a floating pad can move, and the film's force along it that its mounting balances.
typedef struct {
  double along[RIGID_AXES], force;
} Freedom;
enum { MAX_FREEDOMS = 4 };

typedef struct {
  SolveContext solve;
  GapModes modes;
  GapShapes shapes;
  double *compliance; // [axis][axis] of the faces, for the reported coefficients; NULL if they are rigid
  double sliding;
  FilmOil oil;
  double pocket_viscosity;
  PocketFloor *floors;
  FilmGrids grids;
  bool needs_grid, is_final;
  Film *film;
  Network *network;
  bool frees_pressures;       // they are the first of its states
  double *starting_pressures; // from which those count
  Freedom freedoms[MAX_FREEDOMS];
  int freedom_count, freedom_axis; // they are the last

  // Of the last solve, once film_support_measure has been called.
  bool is_measured;
  Error coefficients_error; // why it has no stiffness and damping
  Measures measures;
  FilmTotals totals;
  Shear shear;
} FilmSupport;

extern const SupportType FILM_SUPPORT;

// Only a fatal error comes back.
Error film_support_measure(Support *support);
// Of the last solve.
Shear film_support_shear(const Support *support);
// film_states.c. The second needs a grid. The third tells the feeds of the place and the states, and returns
// how to balance them. The fourth sets the errors and the tangent of a film whose pressures are states.
void film_states_create(Support *support);
Error film_states_start(Support *support);
PocketBalance film_states_apply(Support *support, const double *by_mode);
void film_states_linearise(Support *support);
void film_states_linearise_across(Support *support); // by the partner's coordinates, but for its freedoms
void film_states_check(const Support *support, Warnings warnings);
// film_floating.c. The second gives the gap's modes, with the pad's own movement taken off. The third
// completes the errors and the tangent.
void film_floating_create(Support *support);
void film_floating_place(const Support *support, const double *by_axis, double *by_mode);
void film_floating_linearise(Support *support);
// Fills in the columns of its freedoms, in the first rows of any derivatives by its coordinates.
void film_floating_add_columns(const Support *support, double (*tangent)[MAX_COORDINATES], int rows);
// Makes a pressed pad's error its force less `target`, of which `share` of a change of that force is left.
// Returns the stiffness that turns the error into a length.
double film_floating_press(Support *support, double target, double share);
void film_floating_report(const Support *support, FilmResult *result);
// film_partner.c. The third sets, among the circuit's zeroed modes, the part's unit movement along a rigid
// mode. The gain is the pressing force taken off for a unit rise in the governing pockets, or 0.
void film_partner_couple(Support *support);
FedFilms film_with_partner(const Support *support);
void film_rigid_movement(const Support *support, int mode, double *by_mode);
double film_governor_gain(const Support *support);
void film_governor_check(const Support *support, Warnings warnings);
// film_flex.c: sets the stiffness and damping, with the faces giving way.
Error film_support_set_coefficients(Support *support);
// film_range.c, after that. The first is for each pocket, and the second for the rest.
void film_check_pocket(const Support *support, int pocket, Warnings warnings);
void film_check_range(const Support *support, const FilmResult *result, Warnings warnings);
// film_report.c and film_part.c
Error film_support_report(Support *support, BearingResult *result, Warnings warnings);
void film_support_draw(const Support *support, Parts *parts);
