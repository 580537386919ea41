// A film's grid as a hydraulic network: junctions, and the links of the five-point stencil between them.
//
// A junction is whatever has one pressure. Arrays over them hold first the regions, then this rank's land
// nodes, then the neighbouring ranks' nodes (ghosts). A link that meets an edge ends there, in that region's
// junction, which is Collatz's interpolation in flux form.
//
// Each rank owns a strip of whole lines of constant u. A sum over links is complete on owned nodes, partial
// on regions (add it over the ranks), and meaningless on ghosts.
#pragma once
#include "mesh/coupling_areas.h"
#include "mesh/gap.h"

#include <mpi.h>
#include <stdint.h>

typedef struct {
  int from, to;  // junctions, in the direction of rising u or v
  double aspect; // width / length
  double sweep;  // width x scale(v) along u, 0 along v: the area that a unit sliding rate sweeps over it
} Link;

// A link with an end in a region.
typedef struct {
  int link;
  double share; // of the cell's length
  double area;  // length x width, in square metres
} CutLink;

// A part of a link's length that lies at one depth.
typedef struct {
  double share, depth;
} LinkSection;

// A step's edge may run along a link's line, so a link is two strips side by side: before that line and after
// it.
enum { STRIP_BEFORE = 0, STRIP_AFTER = 1, STRIPS = 2 };

typedef struct {
  int axis;
  int starts[STRIPS + 1];      // each strip's sections run from its start to the next
  double strip_shares[STRIPS]; // of the link's width
  double scale;                // the surface's
  double bias;                 // what a pad's own radius adds to the gap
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
  Doubles lines[2];         // cells + 1 each; round an axis, the last line of u is the first again
  int line_count;           // the distinct lines of constant u
  int first_line, end_line; // those that this rank owns

  int regions, nodes, junctions;   // junctions = regions + owned nodes + ghosts
  int64_t first_node, total_nodes; // land nodes are numbered along v, then u, on any rank count
  int64_t *ghost_node;             // the number of each ghost
  int *junction;   // at each point of lines first_line - 1 to end_line; see film_grid_junction
  double *areas;   // [junction]
  double *weights; // [junction][mode]: the integral of N_j over the junction's area

  ARRAY(Link) links;
  ARRAY(CutLink) cuts;
  double *link_modes; // [link][mode]: the mean of N_j on the link

  // These are empty unless the film needs them.
  ARRAY(LinkDetail) details;   // [link], if the modes are detailed
  ARRAY(LinkSection) sections; // of the details
  ARRAY(AreaPiece) pieces;     // of all the areas, if waves pass
  CouplingAreas coupling;      // likewise, if the faces may deform
  ARRAY(LinkPlace) places;     // [link], if waves pass or the faces expand with heat
  Doubles link_errors;         // [link]: the mean of the errors of form, if there are any
} FilmGrid;

enum { JUNCTION_POLE = -1 }; // the centre of a disc where it is land: it has no area and is no unknown

// Collective. Takes over both sets of lines, and borrows what the modes point to.
FilmGrid *film_grid_create(MPI_Comm comm, const GapModes *modes, Doubles u_lines, Doubles v_lines);
void film_grid_destroy(FilmGrid *grid);
// From half way to the line before line i, to half way to the one after it.
double film_grid_dual_width(const Doubles *lines, int i, bool periodic);

static inline const Surface *film_grid_surface(const FilmGrid *grid) { return &grid->modes.layout->surface; }
// Where a line of constant u, owned or next to those, meets line j of constant v.
static inline int film_grid_junction(const FilmGrid *grid, int line, int j) {
  return grid->junction[(size_t)(line - grid->first_line + 1) * grid->lines[V].count + j];
}
// The junctions before it are those that count in a sum: regions and owned nodes.
static inline int film_grid_first_ghost(const FilmGrid *grid) { return grid->regions + grid->nodes; }
// Whether it is a land node that this rank owns.
static inline bool film_grid_is_node(const FilmGrid *grid, int junction) {
  return junction >= grid->regions && junction < film_grid_first_ghost(grid);
}
// The number among all ranks of a land node, owned or a ghost.
static inline int64_t film_grid_node_number(const FilmGrid *grid, int junction) {
  const int ghost = junction - film_grid_first_ghost(grid);
  return ghost >= 0 ? grid->ghost_node[ghost] : grid->first_node + junction - grid->regions;
}
