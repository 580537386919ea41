// The heat of one structure: its bodies, its walls and its bearings as one circuit. It keeps no temperatures;
// those are arrays of this rank's values. The equations are in docs/heat.md. Calls are collective.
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
} Side;

typedef struct {
  Support *support;
  Side sides[SIDES];
  OilCells oil; // of a film
} ThermalBearing;

typedef struct {
  MPI_Comm comm;
  const Case *spec;
  bool is_first_rank;
  ThermalCircuit *circuit;
  ARRAY(Conductor) conductors;
  Run *walls; // [wall of the case]; empty for one that no support here has
  ARRAY(ThermalBearing) stations;
  ARRAY(Boundary) boundaries;
  const Node *empty; // a condition or a bearing that meets no part of its body, or NULL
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
// The change of the temperatures that balances the heat of the supports' last evaluation.
Error heat_model_solve(HeatModel *model, TimeStep step, Moment moment, const double *temperatures,
                       double *change);

// contacts.c: gives the bearings' sides their unknowns, and then adds all that is on a body's faces.
void heat_model_place_sides(HeatModel *model, ThermalBearing *station);
Doubles heat_model_beam_stations(const HeatModel *model, const HeatedBody *beam);
void heat_model_cover(HeatModel *model, const Conductor *conductor);

// effects.c. The first sets the supports' viscosities and strains, and the solids' temperatures; with NULL,
// to those of the cold machine.
Error heat_model_apply(const HeatModel *model, const double *temperatures);

double heat_model_wall_strain(const HeatModel *model, const Wall *wall, const double *temperatures);
const Conductor *heat_model_beam(const HeatModel *model);
// Not collective. Of a rolling bearing, and 0 for any other.
double rolling_friction_torque(const Support *support);

// Not collective. From one of its rings to the other.
double ring_conductance(const RollingSpec *spec, double speed);

// report.c

// Adds to results that have the bearings'. Only a steady state has an energy balance.
void heat_model_report(const HeatModel *model, const double *temperatures, bool is_steady, Results *results);
// drawing.c: adds fields to the parts that have been drawn.
Error heat_model_draw(const HeatModel *model, const double *temperatures, Parts *parts);
