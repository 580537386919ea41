// The heat of one structure: its bodies, its walls and its bearings as one circuit. It keeps no temperatures;
// those are arrays of this rank's values. The equations are in docs/heat-theory.md. Calls are collective.
#pragma once
#include "solver/heat/boundary.h"
#include "solver/heat/oil_cells.h"
#include "solver/results/results.h"

// One side of a bearing.
typedef struct {
  WallFace face;         // what its film meets
  WallFace seat;         // what it sits on, at one temperature
  const Conductor *beam; // under all its length, instead of a seat
  double expansion;      // of the seat
} ThermalSide;

typedef struct {
  Support *support;
  ThermalSide sides[SIDES];
  OilCells oil; // of a film
} ThermalBearing;

typedef struct {
  MPI_Comm comm;
  const Case *spec;
  bool is_first_rank;
  ThermalCircuit *circuit;
  ARRAY(Conductor) conductors;
  NodeRange *walls; // [wall of the case]; empty for one that no support here has
  ARRAY(ThermalBearing) bearings;
  ARRAY(Boundary) boundaries;
  const Node *misplaced; // a condition or a bearing that meets no part of its body, or NULL
} HeatModel;

// `solids` has those of the case's bodies that are in the structure, and NULL for the others.
HeatModel *heat_model_create(const SolveContext *solve, Support *const *supports, int count,
                             Solid *const *solids);
void heat_model_destroy(HeatModel *model);
// The oil at the supply's temperature, and all else at another.
void heat_model_start(const HeatModel *model, double solids, double *temperatures);
// Whether the case asks for a field of temperatures in each film.
bool heat_model_wants_field(const HeatModel *model);
// Turns every film to its field, which lengthens the array.
double *heat_model_resolve(HeatModel *model, double *temperatures);

// solve.c. The change of the temperatures that balances the heat of the supports' last evaluation.
Error heat_model_solve(HeatModel *model, TimeStep step, Moment moment, const double *temperatures,
                       double *change);
// After a solve, and with its change made: estimates the errors of the fields, for the report.
Error heat_model_estimate_errors(HeatModel *model, const double *temperatures);

// sides.c. The first gives a bearing's sides their unknowns. The second tells where a beam needs nodes. The
// third is half the length of shaft that a ring or a collar sits on.
void heat_model_place_sides(HeatModel *model, ThermalBearing *bearing);
Doubles heat_model_beam_stations(const HeatModel *model, const HeatedBody *beam);
double seat_reach(const Bearing *spec);
static const double FIT_TRANSFER = 5e3; // W/(m2 K), typical of a ring's or a bush's fit

// contacts.c: adds all that is on a body's faces and in its volume, once the sides are placed.
void heat_model_cover(HeatModel *model, const Conductor *conductor);

// effects.c. The first sets the supports' viscosities and strains, and the solids' temperatures; with NULL,
// to those of the cold machine.
Error heat_model_apply(const HeatModel *model, const double *temperatures);
// The same, but the films keep their oil and the even growth of their faces, and so need no new solve.
Error heat_model_apply_to_parts(const HeatModel *model, const double *temperatures);

double heat_model_wall_strain(const HeatModel *model, const Wall *wall, const double *temperatures);
const Conductor *heat_model_beam(const HeatModel *model);
// report.c. Adds to results that have the bearings'. Only a steady state has an energy balance.
void heat_model_report(const HeatModel *model, const double *temperatures, bool is_steady, Results *results);
// drawing.c: adds fields to the parts that have been drawn.
Error heat_model_draw(const HeatModel *model, const double *temperatures, Parts *parts);
