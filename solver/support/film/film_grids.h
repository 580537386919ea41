// Leads a film through its grids: from a coarse one, and on until two of them agree well enough.
// Where it is extrapolated, each of those is a pair of grids; see film_pair.h.
// It only decides; the same calls give the same decisions on every rank.
#pragma once
#include "mesh/grading.h"
#include "solver/results/warning.h"
#include "solver/spec/case.h"
#include "solver/support/film/film_pair.h"
#include "solver/support/film/grid_convergence.h"

static const double CLASSICAL_BALANCE = 0.02; // the flow balance at which the classical method stops

// What a solve on one grid gave. Vectors and matrices are by gap mode.
typedef struct {
  double q[MAX_COORDINATES], force[MAX_COORDINATES];
  double stiffness[RIGID_AXES][MAX_COORDINATES], damping[RIGID_AXES][MAX_COORDINATES]; // of the first modes
  double arms[MAX_COORDINATES]; // turn each mode into a length
  double gross_force, flow, gross_flow, flow_balance, friction_power, max_pressure;
  const double *pocket_pressures;
  // What a full film of this size has by its nature, to tell results from rounding: its squeeze film damping,
  // and the rate at which the face passes it.
  double typical_damping, passing_rate;
  int64_t nodes;
  bool has_cavity;
  bool is_flow_kinked; // without feeds and with suction, it is the outward part of what crosses the edges

  bool is_slack; // see film_is_slack: its pressure is no more than rounding
} Measures;

// Makes neighbouring designs use like grids, so that their results differ smoothly. The first solve that
// is given a lock fills it in; later ones follow it, if their grids have as many intervals.
typedef struct {
  bool is_set, is_paired;
  Grading grading;
  int refinement;
} LockedGrid;

typedef struct GridLock {
  int count;
  LockedGrid *bearings;
} GridLock;

void grid_lock_free(GridLock *lock);

typedef enum {
  EXTRAPOLATE_NEVER,
  EXTRAPOLATE_IF_FULL, // once a single grid has shown no cavity
  EXTRAPOLATE_NOW,     // until a cavity, contact or slow convergence ends it
} Extrapolation;

typedef struct {
  const GridSpec *spec;
  const GapModes *modes;
  LockedGrid *lock;
  Extrapolation extrapolation;
  Grading grading;
  int refinement;         // of the graded axes, while the program chooses; in a pair, the coarse grid's
  int last_refinement;    // where a lock says to stop, or 0
  int halvings;           // from the cells asked for, while leading up to them
  int classical_cells[2]; // zeros until the classical method's turn
  int regrades, classical_halvings; // so far
  bool has_left_pairs;

  Measures coarse;
  double coarse_cells; // along u; 0 if there is no coarse grid to compare with
  double *coarse_pressures;
  GridConvergence convergence;
  double estimate;           // of the relative error on the present grid; NAN without a coarse one
  double reference_estimate; // that of the default method, which the classical one is compared with
  bool is_short;             // it stopped short of what was asked
  bool is_unsettled;         // and did so because a result converges too slowly
} FilmGrids;

// It borrows the spec, the modes and the lock, which may be NULL. The grid is graded for the position q.
// A lock that is set, given cells and the classical method overrule `extrapolation`.
FilmGrids film_grids_start(const GridSpec *spec, const GapModes *modes, const double *q, LockedGrid *lock,
                           Extrapolation extrapolation);
void film_grids_free(FilmGrids *grids);
// The lines along an axis of the present FINE grid, or of a pair's COARSE one; to be freed.
Doubles film_grids_lines(const FilmGrids *grids, int level, int axis);
bool film_grids_is_paired(const FilmGrids *grids);
bool film_grids_is_classical(const FilmGrids *grids);
// Takes the results on the present grid, and returns whether there is a next one. The error may be `slack`
// times the tolerance.
bool film_grids_advance(FilmGrids *grids, const Measures *fine, double slack);
// A cavity has opened on the present pair, whose fine grid has so many nodes. Makes the next grid a single
// one: the first again, or after the last pair one that is about as accurate.
void film_grids_leave_pairs(FilmGrids *grids, bool is_last, int64_t nodes);
// grid_warnings.c: warns if the last grid, which gave those results, is not good enough, or its film is
// slack.
void film_grids_check(const FilmGrids *grids, const Measures *last, Warnings warnings);

// grid_error.c: how far two grids' results differ, and the largest of that.
Differences measures_differences(const GapModes *modes, const Measures *coarse, const Measures *fine);
double measures_difference(const GapModes *modes, const Measures *coarse, const Measures *fine);
// The result's name, and the weight that its difference has.
const char *grid_measure_name(GridMeasure result);
double grid_measure_weight(GridMeasure result);
