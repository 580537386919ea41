// The Reynolds equation on one grid: the pressure for a given gap, and how forces and flows respond.
// The equations are in docs/theory.md. Every call that takes a Film is collective on its grid's ranks,
// and every number that it returns is the same on all of them.
#pragma once
#include "mesh/film_grid.h"
#include "solver/base/error.h"
#include "solver/spec/cavitation.h"

typedef struct {
  double viscosity; // Pa s
  Cavitation cavitation;
  bool is_classical;          // interpolated boundary nodes and point relaxation
  double cavitation_pressure; // with Elrod's rule
  double turbulent_density;   // the oil's if the film may be turbulent, which needs detailed modes; or else 0
} FilmSettings;

typedef struct {
  double q[MAX_COORDINATES], q_rate[MAX_COORDINATES]; // of each gap mode
  double sliding;                                     // the moving face's du/dt
  const double *injected;                             // flow into each owned node from elsewhere, or NULL
  bool is_true_to_form;                               // the errors of form are left out
} FilmMotion;

// A small change of the modes, of the pockets' pressures, and of the gap in a shape that is none of the
// modes.
typedef struct {
  FilmMotion motion;
  const double *pockets;
  const double *on_links;     // the shape's mean on each
  const double *volume_rates; // [junction]: the integral of its rate
} FilmChange;

// What heat has made of the oil and the gap.
typedef struct {
  double viscosity;
  double *ratios;                    // [junction]: of each node's viscosity to that, or NULL
  double expansion[EXPANSION_TERMS]; // see gap_expansion
} FilmOil;

// The flow from pocket k into the film is outflow[k] + the sum over l of admittance[k][l] P[l].
typedef struct {
  int count;
  double *outflow, *admittance;
} PocketFlows;

// Finds the pocket pressures at which the feeds supply those flows.
typedef struct {
  Error (*solve)(void *context, const PocketFlows *flows, double *pressures);
  void *context;
} PocketBalance;

// The film alone, linearised with the pocket pressures as inputs. F is the force along each gap mode and
// Q the outflow of each pocket. Each matrix has a row per result.
typedef struct {
  double *force;                      // [mode]
  double *force_by_q, *force_by_rate; // [mode][mode]
  double *force_by_pressure;          // [mode][pocket]
  double *flow_by_q, *flow_by_rate;   // [pocket][mode]
  double *gross_force;                // one value: the integral of |p|
} FilmResponse;

typedef struct {
  double max_pressure, min_pressure;
  double leakage;              // net flow out through the edges and drains
  double edge_outflow;         // what the pressure drives over the edges alone, where that is outwards
  double cavity_inflow;        // the flow that holding cavitated nodes at zero pressure adds
  double cavitated_area, area; // the half cells along the outline are in neither
  double pressure_drag;        // the power that the moving face spends against the pressure gradient
} FilmTotals;

// Rectangles in (u, v), one for each stretch of cavitated nodes on a grid line: an outline, not a field.
typedef ARRAY(Box) FilmCavity;

typedef struct Film Film;

// Takes over the grid.
Error film_create(FilmGrid *grid, FilmSettings settings, Film **created);
void film_destroy(Film *film);
// The cavitated zone, to start a solve on another grid from. `film` may be NULL. Its array is to be freed.
FilmCavity film_cavity(const Film *film);
// Before a first solve. The caller still frees the cavity's array.
Error film_adopt_cavity(Film *film, FilmCavity cavity);

// Until this is called it is cold, with the viscosity of its settings. It borrows the ratios.
Error film_set_oil(Film *film, FilmOil oil);

// Finds the pressures, with the pockets' from `balance`. The cavity starts from that of the last solve.
Error film_solve(Film *film, const FilmMotion *motion, PocketBalance balance);
// After a solve. Finds the forces, and the response about that state.
Error film_linearise(Film *film);
// After both. The discrete equations' own tangent has a cavity's edge on the nodes, which makes it of first
// order only. This puts the edge between them, for coefficients that are reported.
Error film_linearise_finely(Film *film);
// After a solve. Leaves what both would, at the cost of one.
Error film_linearise_only_finely(Film *film);

// Frees the matrix and its solver, which are the most of a film's memory. The next solve makes them again.
void film_release_solver(Film *film);

// These are not collective, and the film owns what they return. The flows need a solve, and the response a
// linearisation.
const FilmGrid *film_grid(const Film *film);
const PocketFlows *film_pocket_flows(const Film *film);
const FilmResponse *film_response(const Film *film);
// Whether all of the film is just at its cavitation pressure, so that the response is a mean over directions.
bool film_is_slack(const Film *film);

// After a solve.
FilmTotals film_totals(const Film *film);
// The pressure's forces on the points of the coupling grid of the gap's shapes.
void film_coupling_forces(const Film *film, double *forces);
// Their change for a small change of the modes, of their rates and of the pockets' pressures.
Error film_coupling_response(Film *film, const FilmMotion *change, const double *pocket_changes,
                             double *forces);
// After a linearisation. The response to a small change of the gap that is none of the modes.
//   on_links, on_junctions  its mean on each link, and its integral over each junction
//   by_gap, by_rate         what it, and a unit rate of it, add to the forces and then to the outflows
Error film_respond_to_gap(Film *film, const double *on_links, const double *on_junctions, double *by_gap,
                          double *by_rate);
// After a linearisation. The change of each junction's pressure, into an array of zeros.
Error film_pressure_response(Film *film, const FilmChange *change, double *pressures);
// Fills in the ghosts of an array over the junctions.
Error film_fill_ghosts(const Film *film, double *values);
// The pressure that loads a junction: with Gumbel's rule, never negative. Not collective.
double film_pressure(const Film *film, int junction);
// The share of the gap that holds oil; below 1 only with Elrod's rule. Not collective.
double film_filling(const Film *film, int junction);
