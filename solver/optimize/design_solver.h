// Solves a search's points as designs, which the teams share. All of it is collective on the world.
#pragma once
#include "solver/optimize/search.h"
#include "solver/support/film/film_grids.h"
#include "solver/sweep/teams.h"
#include "solver/sweep/trial.h"

// It borrows all but its lock.
typedef struct {
  Problem *problem; // whose plan it sets to the points that it solves
  const Teams *teams;
  Units *units;
  // Told of each design of the plan that has been solved, with its aims. May be NULL.
  void (*observe)(void *observer, int design, Status status, const double *values);
  void *observer;
  GridLock lock;
} DesignSolver;

Evaluator design_solver_evaluator(DesignSolver *solver);
// Refuses an aim that is not among the results of the first sample that has any.
bool design_solver_check_aims(DesignSolver *solver, const Doubles *samples, Fault *fault);
void design_solver_free(DesignSolver *solver);
