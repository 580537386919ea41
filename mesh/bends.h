// Where a boundary turns smoothly from the direction of one axis to that of the other, and grid lines that
// cross on it.
//
// A curve that cuts the cells by chance makes the error scatter from one grid to the next, which no
// extrapolation removes. With nodes at even steps along it, it is a chain of the cells' diagonals on every
// grid, and its error falls as regularly as the rest.
#pragma once
#include "mesh/axis.h"
#include "mesh/polygon.h"

// A rounded corner, or a quarter of an ellipse.
typedef struct {
  Box box;
  bool turns_back_at_high[2]; // along each axis: it is tangent to the box's high side, and not its low one
} Bend;

typedef ARRAY(Bend) Bends; // to be freed

// Appends those of a polygon.
void bends_find(const Polygon *polygon, Bends *bends);
// Once the plans have all other breaks. A bend that none of those divides gets an interval of its own along
// each axis, and is kept. The others are dropped, and only ask for fine cells where they turn back.
void bends_plan(Bends *bends, AxisPlan plans[2]);
// Makes the lines of the axes from those plans cross on the bends that were kept.
void bends_align(const Bends *bends, Axis axes[2]);
