// Graded spacing along one axis of a grid.
//
// An axis is cut into intervals at its breaks, which are always grid lines. Within an interval the lines
// follow a density, the largest that any feature asks for. Multiplying every interval's cells by one factor
// gives a family of similar grids, on which the error falls as the factor squared.
#pragma once
#include "solver/base/array.h"

#include <stdbool.h>

// At the distance d from [low, high] it asks for cells / sqrt((d + near) (d + far)) cells per unit length.
// With near = far cells grow in step with the distance. With near = 0 they also shrink as sqrt(d) within
// `far`, which keeps second order at a re-entrant corner.
typedef struct {
  double low, high, near, far, cells;
} Feature;

// What is asked of an axis. Its arrays start empty, and are pushed to.
typedef struct {
  double low, high;
  bool periodic;
  double min_cells; // over the whole axis, if nothing asks for more
  bool is_halved;   // refinement 1 has half of the cells that are asked for
  Doubles breaks;
  ARRAY(Feature) features;
} AxisPlan;

enum { AXIS_SAMPLES = 24 }; // at which the density is integrated, in each interval

// An interval's lines follow the density, or lie as even steps along a quarter of an ellipse do.
typedef enum { LINES_BY_DENSITY, LINES_CROWD_AT_LOW, LINES_CROWD_AT_HIGH } IntervalLines;

typedef struct {
  double low, high;
  IntervalLines lines;
  double wanted[AXIS_SAMPLES + 1]; // the cells asked for, up to each sample
  int cells;                       // at refinement 1
} Interval;

typedef ARRAY(Interval) Axis; // to be freed

// Consumes the plan. A periodic axis starts at its first break.
Axis axis_from_plan(AxisPlan *plan);
int axis_cells(const Axis *axis);
// Whether x lies between `low` and `high`, and is not the same break as either.
bool axis_plan_is_within(const AxisPlan *plan, double x, double low, double high);
// The interval that holds x. Round an axis, x may be in any turn.
Interval *axis_interval_at(const Axis *axis, double x);

// Each returns the cells + 1 grid lines, to be freed. With too few cells for its breaks, an axis is uniform.
Doubles axis_refined(const Axis *axis, int refinement);
Doubles axis_with_cells(const Axis *axis, int cells);
Doubles axis_uniform(double low, double high, int cells);
