// A film's temperatures in the circuit: two for the whole of it, or one for each cell. The equations are in
// docs/heat-theory.md. Calls are collective.
#pragma once
#include "solver/heat/oil_faces.h"
#include "solver/heat/wall_face.h"

enum { OIL_INLET, OIL_MEAN, LUMPED_TEMPERATURES };

typedef struct {
  Support *support;
  const Case *spec;
  const WallFace *walls[SIDES];
  bool is_first_rank, is_field;
  NodeRange lumped;         // the oil that enters the lands, and its mean on them
  NodeRange regions, nodes; // of the field: the pockets and then the drains, and the land nodes
  OilFlows flows;           // of the last assembly, without their grid
  double outlet_ratio;      // the lumped outlet is this many times as far from the inlet as the mean is

  // Of the field.
  NodeFaces *faces;
  double *areas;           // [node], up to the land's edges
  FaceTransport transport; // in the last solve, without its gains
  double defect;           // in K: the mean size of what faces of a higher order would change
} OilCells;

typedef struct {
  double inlet, mean, peak, outlet, least;
  double carried; // the heat that the oil takes away, above the supply's temperature
} OilReport;

// Turns to the field, on the film's present grid, which must be its last. The second starts that from the
// lumped temperatures.
void oil_cells_resolve(OilCells *oil, ThermalCircuit *circuit);
void oil_cells_start(const OilCells *oil, double *temperatures);
void oil_cells_free(OilCells *oil);
// Adds the equations for the support's last evaluation.
void oil_cells_assemble(OilCells *oil, ThermalCircuit *circuit, double *loads);

// oil_order.c, for a field. The first adds what its faces carry beyond the circuit's streams. The second adds
// what faces of a higher order would carry beyond that, and the third takes in the temperatures that this
// makes.
Error oil_cells_load_faces(OilCells *oil, const double *temperatures, double *loads);
Error oil_cells_load_defects(const OilCells *oil, const double *temperatures, double *loads);
void oil_cells_note_errors(OilCells *oil, const double *errors);

// oil_state.c. The first gives the film its viscosities, or the supply's if `temperatures` is NULL.
Error oil_cells_apply(const OilCells *oil, const double *temperatures, FilmOil film_oil);
OilReport oil_cells_measure(const OilCells *oil, const double *temperatures);
Error oil_cells_draw(const OilCells *oil, const double *temperatures, Part *part);

// rho c.
static inline double oil_volumetric_capacity(const OilCells *oil) {
  return oil->spec->fluid.density * oil->spec->fluid.heat_capacity;
}
// A cell's unknown. The outside has none.
Term oil_cell_term(const OilCells *oil, const FilmGrid *grid, int cell);
// Where that of a field's cell is in an array of this rank's values. A ghost has none.
static inline int oil_cell_local(const OilCells *oil, const FilmGrid *grid, int cell) {
  if (film_grid_is_node(grid, cell)) return oil->nodes.local + cell - grid->regions;
  return oil_cell_term(oil, grid, cell).local;
}
// oil_walls.c: adds the exchange with both walls, and returns the lands' conductance to them.
double oil_walls_assemble(const OilCells *oil, ThermalCircuit *circuit, double *loads);
