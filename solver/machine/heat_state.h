// What the files that couple heat to the balance of forces share.
#pragma once
#include "solver/heat/model.h"
#include "solver/machine/heat.h"

struct Heat {
  State *state;
  HeatModel *model;
  double *temperatures;
  const double *applied; // what the supports and the bodies were last given; NULL if they are cold
  double tolerance;      // of the steady state, in K
  double min_gap_ratio;  // that a film may be left with
  int iterations;
  double last_change; // the largest of the last round, in K
  const Support *culprit;
  bool has_flows; // the oil's have been found on the present cells

  // Of a step in time.
  double reach;       // of the films' tangents, as equilibrium_follow takes it; 0 outside a step
  double contraction; // as in an OperatingPoint

  // While the grids are being chosen.
  bool is_rough;  // they are not final
  bool is_paused; // the forces are solved without the temperatures

  // How the search for the steady state has ended. It does not start if the faces touch when cold.
  bool is_tried;
  Error ending;
  double highest_speed; // that has a steady state, if the point's closes a gap; or 0
  char *reason;
};

// heat_settle.c. On success each leaves the supports balanced at the heat's temperatures. The last two stop
// short where they must.
Error heat_go_cold(Heat *heat);
Error heat_move_to(Heat *heat, const double *target);
Error heat_settle(Heat *heat, TimeStep step, Moment moment, double tolerance);
