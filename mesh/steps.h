// Shallow recesses that are part of the film, and how they deepen the gap along a line.
#pragma once
#include "mesh/layout.h"

// A part of a line that lies at one depth.
typedef struct {
  double low, high, depth;
} Stretch;
typedef ARRAY(Stretch) Stretches;

// The steps on the line along `axis` whose other coordinate is `level`, in no order. They replace those in
// `steps`.
void steps_scan(const Layout *layout, int axis, double level, Stretches *steps);
// The depth just after `from`, and where it next changes, or `to`. Of steps that overlap, the deepest counts.
Stretch steps_next(const Stretches *steps, double from, double to);
double steps_depth_at(const Layout *layout, const double point[2]);
