// What the files of the film solver share.
#pragma once
#include "solver/film/film.h"
#include "solver/numerics/sparse.h"

#include <petscsf.h>

typedef struct Stencil Stencil;
typedef struct Elrod Elrod;

// What stands for h^3 in a link's conductance and for h in its drag, each with its derivative by the gap.
typedef struct {
  double cube, cube_slope, gap, gap_slope;
} LinkLaw;
typedef struct Relaxation Relaxation;

struct Film {
  FilmGrid *grid;
  FilmSettings settings;
  FilmMotion motion;
  FilmOil oil;
  int pockets, modes;

  double *gaps, *conductances; // [link]
  LinkLaw *laws;               // [link], if the grid has details
  double *sources;             // [junction]: the outflow at zero pressure
  double *pressures;           // [junction]
  unsigned char *cavitated;    // [junction]
  // Fields on the owned nodes, one after another: the pressure due to the sources, that due to a unit
  // pressure in each pocket, and the influence of a unit inflow on each mode's force.
  double *fields;
  double *work; // room for the right-hand sides, or for one value per junction and mode

  PocketFlows flows;
  FilmResponse response;
  PetscSF ghosts;
  Stencil *stencil;
  Elrod *elrod; // once its rule has met a cavity
  Relaxation *relaxation;
};

static inline double *film_field(const Film *film, int index) {
  return film->fields + (size_t)index * film->grid->nodes;
}

// Copies the owners' values of an array over junctions into its ghosts.
Error film_update_ghosts(const Film *film, MPI_Datatype type, size_t size, void *values);
void film_sum_over_ranks(const Film *film, double *values, int count);
double film_max_over_ranks(const Film *film, double value);
// The net flow out of each junction at the present pressures. It is zero on nodes with a full film.
void film_net_outflow(const Film *film, double *outflow);
// Solves for `count` fields from the `first`, given their right-hand sides, which it changes.
Error film_solve_fields(Film *film, int first, int count, double *inflows);

// energy.c: divides the conductances by the viscosities' ratios.
void film_apply_viscosities(Film *film);

// links.c
LinkLaw link_law(const Film *film, int link, double gap);

// elrod.c. The first replaces the steady solve, and the second sets the response's derivatives.
Error elrod_solve(Film *film, PocketBalance balance, int max_rounds);
Error elrod_linearise(Film *film);
// Completes, on the nodes, a change of the pressures that holds the pockets' own.
Error elrod_pressure_change(const Film *film, const double *inflow, double *pressures);
// As film_respond_to_gap, from the change of the junctions' outflows, but this rank's part alone.
Error elrod_respond_to_gap(const Film *film, const double *outflows, const double *on_junctions,
                           double *by_gap, double *by_rate);
double elrod_link_filling(const Film *film, int link);
void elrod_destroy(Elrod *elrod);

// stencil.c: the five-point stencil as a symmetric matrix. Cavitated nodes are held at zero.
Error stencil_create(const FilmGrid *grid, Stencil **created);
void stencil_destroy(Stencil *stencil);
Error stencil_assemble(Stencil *stencil, const Film *film);
SparseSystem *stencil_system(const Stencil *stencil);

// relaxation.c: the classical form. `pocket` is at unit pressure, unless it is -1.
Relaxation *relaxation_create(const FilmGrid *grid);
void relaxation_destroy(Relaxation *relaxation);
Error relaxation_solve(const Film *film, int pocket, const double *inflow, double *field);

// cavitation.c: moves nodes into and out of the cavitated set, and tells whether any moved.
Error cavitation_update(Film *film, int round, bool *has_moved);
bool cavitation_is_present(const Film *film);
// Changes the conductances so that links end on the edge of the cavity, which must be present.
Error cavitation_cut_links(Film *film);

// The derivative of a link's flow by its gap.
static inline double film_flow_by_gap(const Film *film, int l) {
  const Link *link = &film->grid->links.at[l];
  const double drop = film->pressures[link->from] - film->pressures[link->to];
  const double dragged =
      film->motion.sliding * link->sweep / 2 * (film->elrod ? elrod_link_filling(film, l) : 1);
  if (!film->laws) return 3 * film->conductances[l] / film->gaps[l] * drop + dragged;
  const LinkLaw *law = &film->laws[l];
  return law->cube_slope / law->cube * film->conductances[l] * drop + law->gap_slope * dragged;
}
