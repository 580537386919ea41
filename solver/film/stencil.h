// The five-point stencil as a sparse matrix over the land nodes. Calls are collective.
#pragma once
#include "mesh/film_grid.h"
#include "solver/base/error.h"
#include "solver/film/link_law.h"
#include "solver/numerics/border.h"

typedef struct Stencil Stencil;

// The derivatives of a link's flow by the unknowns at its ends.
typedef struct {
  double by_start, by_end;
} LinkSlopes;

// Borrows the grid.
Error stencil_create(const FilmGrid *grid, Stencil **created);
Error stencil_create_unsymmetric(const FilmGrid *grid, Stencil **created);
void stencil_destroy(Stencil *stencil);
// From each link's conductance. Ruptured edges are held at zero, and so are cavitated junctions if their
// inflow is zero too.
Error stencil_assemble(Stencil *stencil, const double *conductances, const unsigned char *cavitated,
                       const StepEdges *edges);
// From each link's slopes. The diagonal of a lossy junction is raised by the share `loss`.
Error stencil_assemble_unsymmetric(Stencil *stencil, const LinkSlopes *slopes, const unsigned char *is_lossy,
                                   double loss);
// For `count` fields on the owned nodes, one after another. `pressures` holds first guesses.
Error stencil_solve(Stencil *stencil, int count, double *inflows, double *pressures);
// As sparse_condense, with a row for each owned node.
Error stencil_condense(Stencil *stencil, const Border *border, double *product);
