// The classical form of the method. A node next to an edge that misses the grid is not balanced but
// interpolated, p = (delta p_inner + H p_edge) / (H + delta), and the field is relaxed point by point.
// The nodes are taken in the order of a chessboard's colours, which does not depend on the ranks.
#include "solver/film/state.h"

static const double MIN_CHANGE = 1e-4;
enum { MAX_SWEEPS = 200000, ARMS = 4 };

typedef struct {
  int links[ARMS], others[ARMS]; // back and on along u, then along v; -1 where there is no arm
  double shares[ARMS];           // of the step H
  int edge_axis;                 // along which the node is interpolated, or -1
  int colour;
} ClassicalStencil;

struct Relaxation {
  ClassicalStencil *stencils;
  double *values, *updates; // [junction], [node]
};

static void set_arm(Relaxation *relaxation, const FilmGrid *grid, int link, double share) {
  const Link *at = &grid->links.at[link];
  const int axis = at->sweep > 0 ? U : V, ends[2] = {at->to, at->from};
  for (int end = 0; end < 2; end++) {
    if (!film_grid_is_node(grid, ends[end])) continue;
    ClassicalStencil *stencil = &relaxation->stencils[ends[end] - grid->regions];
    stencil->links[2 * axis + end] = link;
    stencil->others[2 * axis + end] = ends[1 - end];
    stencil->shares[2 * axis + end] = share;
  }
}

static int nearest_edge_axis(const ClassicalStencil *stencil) {
  int axis = -1;
  double least = 1 - 1e-6;
  for (int arm = 0; arm < ARMS; arm++) {
    if (stencil->links[arm] < 0 || stencil->links[arm ^ 1] < 0 || stencil->shares[arm] >= least) continue;
    least = stencil->shares[arm] - 1e-9;
    axis = arm / 2;
  }
  return axis;
}

Relaxation *relaxation_create(const FilmGrid *grid) {
  Relaxation *relaxation = NEW(Relaxation, 1);
  *relaxation = (Relaxation){NEW(ClassicalStencil, grid->nodes), NEW(double, grid->junctions),
                             NEW(double, grid->nodes)};
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      if (film_grid_is_node(grid, junction))
        relaxation->stencils[junction - grid->regions] =
            (ClassicalStencil){{-1, -1, -1, -1}, .colour = (line + j) % 2};
    }
  for (int link = 0; link < grid->links.count; link++) set_arm(relaxation, grid, link, 1);
  for (int c = 0; c < grid->cuts.count; c++)
    set_arm(relaxation, grid, grid->cuts.at[c].link, grid->cuts.at[c].share);
  for (int node = 0; node < grid->nodes; node++)
    relaxation->stencils[node].edge_axis = nearest_edge_axis(&relaxation->stencils[node]);
  return relaxation;
}

void relaxation_destroy(Relaxation *relaxation) {
  if (!relaxation) return;
  free(relaxation->stencils);
  free(relaxation->values);
  free(relaxation->updates);
  free(relaxation);
}

static double relaxed_value(const Film *film, const ClassicalStencil *stencil, double inflow) {
  const double *values = film->relaxation->values;
  if (stencil->edge_axis >= 0) {
    const int back = 2 * stencil->edge_axis, on = back + 1;
    return (stencil->shares[back] * values[stencil->others[on]] +
            stencil->shares[on] * values[stencil->others[back]]) /
           (stencil->shares[back] + stencil->shares[on]);
  }
  double conductance = 0;
  for (int arm = 0; arm < ARMS; arm++) {
    if (stencil->links[arm] < 0) continue;
    conductance += film->conductances[stencil->links[arm]];
    inflow += film->conductances[stencil->links[arm]] * values[stencil->others[arm]];
  }
  return inflow / conductance;
}

// Raises extremes[0] to the largest change and extremes[1] to the largest value.
static Error relax_colour(const Film *film, int colour, const double *inflow, double extremes[2]) {
  const FilmGrid *grid = film->grid;
  const Relaxation *relaxation = film->relaxation;
  double *values = relaxation->values + grid->regions;
  for (int node = 0; node < grid->nodes; node++)
    if (relaxation->stencils[node].colour == colour && !film->cavitated[grid->regions + node])
      relaxation->updates[node] = relaxed_value(film, &relaxation->stencils[node], inflow ? inflow[node] : 0);
  for (int node = 0; node < grid->nodes; node++) {
    if (relaxation->stencils[node].colour != colour || film->cavitated[grid->regions + node]) continue;
    const double change = fabs(relaxation->updates[node] - values[node]);
    values[node] = relaxation->updates[node];
    if (change > extremes[0]) extremes[0] = change;
    if (fabs(values[node]) > extremes[1]) extremes[1] = fabs(values[node]);
  }
  return film_update_ghosts(film, MPI_DOUBLE, sizeof(double), relaxation->values);
}

Error relaxation_solve(const Film *film, int pocket, const double *inflow, double *field) {
  const FilmGrid *grid = film->grid;
  double *values = film->relaxation->values;
  memset(values, 0, grid->junctions * sizeof(double));
  if (pocket >= 0) values[REGION_POCKET + pocket] = 1;
  for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    double extremes[2] = {0, 0};
    for (int colour = 0; colour < 2; colour++)
      TRY(relax_colour(film, colour, pocket >= 0 ? NULL : inflow, extremes));
    MPI_Allreduce(MPI_IN_PLACE, extremes, 2, MPI_DOUBLE, MPI_MAX, grid->comm);
    if (extremes[0] > MIN_CHANGE * extremes[1]) continue;
    memcpy(field, values + grid->regions, grid->nodes * sizeof(double));
    return SUCCESS;
  }
  return FAILURE(ERROR_RELAXATION);
}
