// A film with its feeds, as a support; and what the files that make it up share. Calls that solve or measure
// the film are collective.
#pragma once

#include "solver/support/film/film_grids.h"
#include "solver/support/film/network.h"
#include "solver/support/support.h"

// A way in which a floating pad can move, and the film's force along it that its mounting balances.
typedef struct {
  double along[RIGID_AXES];
  double force;
} Freedom;
enum { MAX_FREEDOMS = 4 }; // an arc pad's: pressed on, and rocking three ways

typedef struct {
  SolveContext solve;
  GapModes modes;
  GapShapes shapes;
  double *compliance; // [axis][axis] of the faces, for the reported coefficients; NULL if they are rigid
  double sliding;     // the moving face's du/dt
  FilmOil oil;
  // The two parts of the oil's `expansion`: that by heat, and that by a spin of 1 rad/s.
  double thermal_expansion[EXPANSION_TERMS], spin_expansion[EXPANSION_TERMS];
  bool has_new_speed; // of whose expansion the film has yet to be told
  double pocket_viscosity;
  PocketFloor *floors; // [pocket]
  FilmGrids grids;
  bool needs_grid; // the film is to be made anew, on the present grid
  bool is_final;   // its grid meets the tolerance
  FilmPair film;
  Network *network;
  bool frees_pressures;       // they are the first of its states
  double *starting_pressures; // from which those count
  Freedom freedoms[MAX_FREEDOMS];
  int freedom_count;
  int freedom_axis;   // the first of them; they are its last states
  bool is_idle;       // it rocks, and its film carries nothing or next to nothing
  bool is_kept_level; // see rocking_keep_level

  // Of the last solve, once film_support_measure has been called.
  bool is_measured;
  Error coefficients_error; // why it has no stiffness and damping
  Measures measures;
  FilmTotals totals;
  Shear shear;
} FilmSupport;

extern const SupportType FILM_SUPPORT;

static inline FilmSupport *film_support_of(const Support *support) { return support->state; }

// film_measure.c

// Fills in the measures, the totals and the shear of the last solve. Only a fatal error comes back.
Error film_support_measure(Support *support);
Shear film_support_shear(const Support *support);

// film_states.c

void film_states_create(Support *support);
// Finds the pressures from which the states count. It needs a grid.
Error film_states_start(Support *support);
// Passes the gap's modes and the states to the feeds, and returns how the pockets are to be balanced.
PocketBalance film_states_apply(Support *support, const double *by_mode);
// Sets the errors and the tangent of a film whose pressures are states.
void film_states_linearise(Support *support);
// Sets the errors' derivatives by the partner's coordinates, but for its freedoms.
void film_states_linearise_across(Support *support);
// Warns of regulators that are unstable, and of a floating pad that has lost its hold.
void film_states_check(const Support *support, Warnings warnings);

// film_floating.c

void film_floating_create(Support *support);
// A typical one of its film, by which its errors are scaled.
double film_floating_stiffness(const Support *support);
// For the reported coefficients, a freedom is a very large compliance.
void film_floating_add_compliance(Support *support);
// The gap's modes at a support's coordinates, with the pad's own movement taken off.
void film_floating_place(const Support *support, const double *by_axis, double *by_mode);
// Completes the errors and the tangent.
void film_floating_linearise(Support *support);
// Fills in the columns of its freedoms, in the first rows of any derivatives by its coordinates.
void film_floating_add_columns(const Support *support, double (*tangent)[MAX_COORDINATES], int rows);
// Makes a pressed pad's error its force less `target`, of which `share` of a change of that force is left.
// Returns the stiffness that turns the error into a length.
double film_floating_press(Support *support, double target, double share);
void film_floating_report(const Support *support, FilmResult *result);

// film_partner.c

void film_partner_couple(Support *support);
FedFilms film_with_partner(const Support *support);
// Sets the part's unit movement along a rigid mode, among the zeroed modes of film_with_partner.
void film_rigid_movement(const Support *support, int mode, double *by_mode);
// The pressing force that is taken off for a unit rise in the governing pockets, or 0.
double film_governor_gain(const Support *support);
void film_governor_check(const Support *support, Warnings warnings);

// film_flex.c

// Sets the stiffness and damping at the whirl frequency, with the faces' compliance.
Error film_support_set_coefficients(Support *support);

// film_range.c: the warnings, once the coefficients are set.

void film_check_range(const Support *support, const FilmResult *result, Warnings warnings);

// film_report.c and film_part.c

Error film_support_report(Support *support, BearingResult *result, Warnings warnings);
void film_support_draw(const Support *support, Parts *parts);
