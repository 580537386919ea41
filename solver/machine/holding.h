// Which rigid movements of a shaft its supports resist. One that nothing resists and nothing loads stays at
// zero; one that is loaded is an error.
#pragma once
#include "solver/beam/loading.h"

typedef struct {
  double pivot; // the point of the axis that the tilts are about
  bool is_held[RIGID_AXES];
} Holding;

Holding find_holding(const Case *spec);
// The movement that nothing resists on which a wrench about the pivot does work, or -1. A force counts from
// `min_force` on, and a moment from that times `length`.
int unheld_axis(const Holding *holding, const double wrench[WRENCH], double length, double min_force);
