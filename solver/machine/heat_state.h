// What the files that couple heat to the balance of forces share.
#pragma once
#include "solver/heat/model.h"
#include "solver/machine/heat.h"

typedef enum { HEAT_UNSOLVED, HEAT_SETTLED, HEAT_CLOSED, HEAT_RUNAWAY, HEAT_STUCK, HEAT_FAILED } HeatEnding;

struct Heat {
  HeatHost host;
  HeatModel *model;
  Equilibrium *equilibrium;
  double *temperatures;
  const double *applied; // what the supports and the bodies were last given; NULL if they are cold
  bool is_paused, is_rough, is_in_time;
  double tolerance;     // in K
  double min_gap_ratio; // that a film may be left with
  int iterations;
  HeatEnding ending;    // of the steady state
  double highest_speed; // with one, if the case's closes a gap; or 0
  const Support *culprit;
  char *reason;
  Error error; // a fatal one, after which nothing more is solved; or else that of the last linear solve
};

static inline int heat_count(const Heat *heat) { return circuit_count(heat->model->circuit); }
// The largest difference, on any rank. `b` may be NULL.
double heat_distance(const Heat *heat, const double *a, const double *b);

// heat_settle.c. Each leaves the supports balanced at the heat's temperatures, unless it returns false.
bool heat_go_cold(Heat *heat);
bool heat_set_speed(Heat *heat, double speed);
// These stop short where they must, and say why.
HeatEnding heat_move_to(Heat *heat, const double *target);
HeatEnding heat_settle(Heat *heat, TimeStep step, Moment moment);
// Why the temperatures have no answer, to be freed.
char *heat_explain(HeatEnding ending);
void heat_nose(const Heat *heat, double displacement[3]);

// warm_up.c
void warm_up(Heat *heat, bool wants_fields, Results *results);
