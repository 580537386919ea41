// The orders of an error motion added up over a revolution.
#pragma once
#include "solver/runout/error_motion.h"

// What an indicator reads: a weighted sum of the points' outputs, from one order on.
typedef struct {
  int first_order;
  double weights[POINT_OUTPUTS];
} Indicator;

// The first order of a radial movement or a tilt is only eccentricity: the shaft still turns about a steady
// axis.
enum { WITH_ECCENTRICITY = 1, WITHOUT_ECCENTRICITY = 2 };

// All orders of the nose's movement along one rigid axis.
Indicator axis_indicator(int axis);
// Of NOSE_OUTPUTS or TOOL_OUTPUTS, in the direction at an angle from x.
Indicator radial_indicator(int point_outputs, double angle, int first_order);
// The slope of the axis towards that direction, without the eccentricity.
Indicator tilt_indicator(double angle);

// When the shaft has turned by an angle.
double indicator_reading(const ErrorMotion *motion, const Indicator *indicator, double angle);
// Over so many even samples of a revolution.
double indicator_peak_to_valley(const ErrorMotion *motion, Indicator indicator, int samples);
// Of one mount's film, with the high spots of its form.
double min_gap_in_revolution(const ErrorMotion *motion, int mount_index);
