// A film's grid: the land nodes of a tensor grid and the links of the five-point stencil between them.
//
// Each rank owns a strip of whole lines of constant u. Values live in junctions: first one per region, then
// the owned land nodes, then the neighbours' nodes (ghosts). A link that meets an edge ends there, in that
// region's junction, which is Collatz's interpolation in flux form. A sum over links is complete on owned
// nodes, partial on regions (add it over the ranks), and meaningless on ghosts.
#pragma once
#include "mesh/gap.h"

#include <mpi.h>
#include <stdint.h>

typedef struct {
  int from, to;  // junctions, in the direction of rising u or v
  double aspect; // width / length
  double sweep;  // width x scale(v) along u, 0 along v: the area that a unit sliding rate sweeps over it
} Link;

typedef struct {
  int link;
  int axis;
  double length; // in that axis's coordinate
  double share;  // of the cell's length
  double area;   // length x width, in square metres
} Cut;

// A part of a link's length that lies at one depth.
typedef struct {
  double share, depth;
} Level;

// A link stands for a lane on each side of its line, since a step's edge may run along that.
typedef struct {
  int axis, starts[3]; // each lane's levels run from its start to the next
  double lane_shares[2];
  double scale, bias; // the surface's scale, and what a pad's own radius adds to the gap
} LinkDetail;

// Where a link lies: `width` along u, about (u, v).
typedef struct {
  double u, width, v;
} LinkPlace;

// A piece of a junction's area: `width` along u, about (u, v).
typedef struct {
  int junction;
  double area, u, width, v;
} AreaPiece;

typedef struct {
  MPI_Comm comm;
  GapModes modes;
  Doubles lines[2];                // cells + 1 each; round an axis, the last line of u is the first again
  int line_count;                  // the distinct lines of constant u
  int first_line, end_line;        // those that this rank owns
  int regions, nodes, junctions;   // junctions = regions + owned nodes + ghosts
  int64_t first_node, total_nodes; // land nodes are numbered along v, then u, on any rank count
  int64_t *ghost_node;
  int *junction; // of each node of lines first_line - 1 to end_line; see film_grid_junction
  ARRAY(Link) links;
  ARRAY(Cut) cuts;           // the links with an end in a region
  ARRAY(LinkDetail) details; // of each link, if the modes ask for them
  ARRAY(Level) levels;
  double *link_modes;      // [link][mode]: the mean of N_j on the link
  double *weights;         // [junction][mode]: the integral of N_j over the junction's area
  double *areas;           // [junction]
  ARRAY(AreaPiece) pieces; // of all the areas, if the faces may deform or waves pass
  ARRAY(LinkPlace) places; // of each link, if waves pass or the faces swell
  Doubles link_errors;     // the mean of the errors of form on each link, if there are any
} FilmGrid;

enum { JUNCTION_POLE = -1 }; // the centre of a disc where it is land: it has no area and is no unknown

// Collective. Takes over both sets of lines.
FilmGrid *film_grid_create(MPI_Comm comm, const GapModes *modes, Doubles u_lines, Doubles v_lines);
void film_grid_destroy(FilmGrid *grid);
// From half way to the line before line i, to half way to the one after it.
double film_grid_dual_width(const Doubles *lines, int i, bool periodic);

static inline int film_grid_junction(const FilmGrid *grid, int line, int j) {
  return grid->junction[(size_t)(line - grid->first_line + 1) * grid->lines[V].count + j];
}
// The end of the junctions that count in a sum: regions and owned nodes.
static inline int film_grid_first_ghost(const FilmGrid *grid) { return grid->regions + grid->nodes; }
static inline bool film_grid_is_node(const FilmGrid *grid, int junction) {
  return junction >= grid->regions && junction < film_grid_first_ghost(grid);
}
