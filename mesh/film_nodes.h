// The first half of building a FilmGrid: sharing out its lines, and finding and numbering its land nodes.
#pragma once
#include "mesh/film_grid.h"

// The spans of the grid's lines: along[U][j] for every line of constant v, and along[V][k] for the line
// of constant u first_line - 1 + k.
typedef struct {
  Scan *along[2];
  int count[2];
} GridScans;

// Collective. Fills in the grid from `line_count` to `junction`. The scans are to be freed.
GridScans film_grid_find_nodes(FilmGrid *grid);
void grid_scans_free(GridScans *scans);

// The distinct line that `line`, from -1 to line_count, stands for; -1 beyond the edge of a plane.
int film_grid_wrap(const FilmGrid *grid, int line);
