// The second half of building a FilmGrid: the links and the areas that one side of a cell gives.
#pragma once
#include "mesh/film_grid.h"

// The stretch of a grid line between two of the grid's points.
typedef struct {
  int axis;
  int from, to;                       // the junctions at its ends
  double low, high;                   // along the axis
  int line;                           // its index among the grid's lines of the other coordinate
  double level;                       // that coordinate
  double width;                       // of the dual cell, in that coordinate
  double snap;                        // the layout's, along the axis
  bool is_owned;                      // whether this rank counts the parts that touch none of its nodes
  const double *harmonics, *profiles; // of the gap's modes, over the whole side
} CellSide;

// `scan` is of the side's line. Sides come in rising order along that, and `cursor` skips the spans passed.
void film_grid_add_side(FilmGrid *grid, const CellSide *side, const Scan *scan, int *cursor);
