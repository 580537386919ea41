// Gauss and Seidel's iteration in red-black order, which does not depend on the ranks.
#include "solver/film/relaxation.h"

#include <string.h>

static const double MIN_CHANGE = 1e-4; // in a sweep, over the largest value: the textbooks' rule for stopping
enum { MAX_SWEEPS = 200000 };
static const double WHOLE_STEP = 1 - 1e-6; // an arm of this share of the step ends on the grid
static const double NEAR_TIE = 1e-9; // of two arms' shares; it goes to u, so that rounding does not choose

enum { BACK = 0, FORWARD = 1, NO_LINK = -1, NO_AXIS = -1 };

typedef struct {
  int link;     // or NO_LINK
  int other;    // the junction at its far end
  double share; // of the step H
} Arm;

typedef struct {
  Arm arms[2][2]; // [axis][BACK or FORWARD]
  int edge_axis;  // along which the node is interpolated, or NO_AXIS
  int colour;
} NodeStencil;

struct Relaxation {
  NodeStencil *stencils; // [node]
  double *values;        // [junction]
  double *updates;       // [node]
};

typedef struct {
  double change, value;
} Largest;

static void set_arms(Relaxation *relaxation, const FilmGrid *grid, int l, double share) {
  const Link *link = &grid->links.at[l];
  const int axis = link->sweep > 0 ? U : V;
  if (film_grid_is_node(grid, link->to))
    relaxation->stencils[link->to - grid->regions].arms[axis][BACK] =
        (Arm){.link = l, .other = link->from, .share = share};
  if (film_grid_is_node(grid, link->from))
    relaxation->stencils[link->from - grid->regions].arms[axis][FORWARD] =
        (Arm){.link = l, .other = link->to, .share = share};
}

static int nearest_edge_axis(const NodeStencil *stencil) {
  int nearest = NO_AXIS;
  double least = WHOLE_STEP;
  for (int axis = U; axis <= V; axis++) {
    const Arm *arms = stencil->arms[axis];
    if (arms[BACK].link == NO_LINK || arms[FORWARD].link == NO_LINK) continue;
    const double share = fmin(arms[BACK].share, arms[FORWARD].share);
    if (share >= least) continue;
    least = share - NEAR_TIE;
    nearest = axis;
  }
  return nearest;
}

static NodeStencil without_arms(int colour) {
  const Arm none = {.link = NO_LINK};
  return (NodeStencil){.arms = {{none, none}, {none, none}}, .colour = colour};
}

Relaxation *relaxation_create(const FilmGrid *grid) {
  Relaxation *relaxation = NEW(Relaxation, 1);
  *relaxation = (Relaxation){.stencils = NEW(NodeStencil, grid->nodes),
                             .values = NEW(double, grid->junctions),
                             .updates = NEW(double, grid->nodes)};
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      if (film_grid_is_node(grid, junction))
        relaxation->stencils[junction - grid->regions] = without_arms((line + j) % 2);
    }
  for (int l = 0; l < grid->links.count; l++) set_arms(relaxation, grid, l, 1);
  for (int c = 0; c < grid->cuts.count; c++)
    set_arms(relaxation, grid, grid->cuts.at[c].link, grid->cuts.at[c].share);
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

static double interpolated_value(const Arm arms[2], const double *values) {
  const Arm *back = &arms[BACK], *forward = &arms[FORWARD];
  return (back->share * values[forward->other] + forward->share * values[back->other]) /
         (back->share + forward->share);
}

static double relaxed_value(const Film *film, const NodeStencil *stencil, double inflow) {
  const double *values = film->relaxation->values;
  if (stencil->edge_axis != NO_AXIS) return interpolated_value(stencil->arms[stencil->edge_axis], values);
  double conductance = 0;
  for (int axis = U; axis <= V; axis++)
    for (int way = BACK; way <= FORWARD; way++) {
      const Arm *arm = &stencil->arms[axis][way];
      if (arm->link == NO_LINK) continue;
      conductance += film->conductances[arm->link];
      inflow += film->conductances[arm->link] * values[arm->other];
    }
  return inflow / conductance;
}

static bool is_relaxed(const Film *film, int node, int colour) {
  return film->relaxation->stencils[node].colour == colour && !film->cavitated[film->grid->regions + node];
}

// All are found before any is set, as an odd number of lines round an axis makes neighbours of one colour.
static Error relax_colour(const Film *film, int colour, const double *inflow, Largest *largest) {
  const FilmGrid *grid = film->grid;
  const Relaxation *relaxation = film->relaxation;
  double *values = relaxation->values + grid->regions;
  for (int node = 0; node < grid->nodes; node++)
    if (is_relaxed(film, node, colour))
      relaxation->updates[node] = relaxed_value(film, &relaxation->stencils[node], inflow ? inflow[node] : 0);
  for (int node = 0; node < grid->nodes; node++) {
    if (!is_relaxed(film, node, colour)) continue;
    const double change = fabs(relaxation->updates[node] - values[node]);
    values[node] = relaxation->updates[node];
    if (change > largest->change) largest->change = change;
    if (fabs(values[node]) > largest->value) largest->value = fabs(values[node]);
  }
  return film_fill_ghosts(film, relaxation->values);
}

Error relaxation_solve(const Film *film, int pocket, const double *inflow, double *field) {
  const FilmGrid *grid = film->grid;
  double *values = film->relaxation->values;
  memset(values, 0, grid->junctions * sizeof(double));
  if (pocket != NO_POCKET) {
    values[REGION_POCKET + pocket] = 1;
    inflow = NULL; // it comes through the arms
  }
  for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    Largest largest = {0};
    for (int colour = 0; colour < 2; colour++) TRY(relax_colour(film, colour, inflow, &largest));
    const double change = max_over_ranks(grid->comm, largest.change);
    if (change > MIN_CHANGE * max_over_ranks(grid->comm, largest.value)) continue;
    memcpy(field, values + grid->regions, grid->nodes * sizeof(double));
    return SUCCESS;
  }
  return FAILURE(ERROR_RELAXATION);
}
