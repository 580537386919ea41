// Looks for the best design: samples first, then a descent from the best of them.
// Every rank follows the same search, and the teams share its solves. All calls are collective.
#pragma once
#include "solver/optimize/problem.h"
#include "solver/support/film/film_grids.h"
#include "solver/sweep/teams.h"
#include "solver/sweep/trial.h"

typedef struct Search Search;
struct Search {
  Problem *problem;
  Teams *teams;
  Units *units;
  // Told of each design of the plan that has been solved. May be NULL.
  void (*observe)(const Search *search, int design, Status status, const double *values);
  void *observer;

  int evaluations;
  Doubles points, values; // of the designs solved on their own grids, which are candidates to start from
  double *spreads;        // of each aim over the samples
};

// What one descent is after: an objective, and perhaps a bound on the other.
typedef struct {
  int objective;
  double other_bound; // NAN for none
} Goal;

typedef struct {
  double *point, *values; // borrowed from the search, until it next solves
  bool is_feasible;
  bool is_settled, is_at_wall; // whether it converged, and whether designs beside it have no answer
} Found;

// evaluate.c. Gives each point's aims, or NANs if it has no answer. `lock` may be NULL.
void search_evaluate(Search *search, const double *points, int count, GridLock *lock, double *values);
// Solves one point on every team.
Trial search_solve(Search *search, const double *point, GridLock *lock);
// Solves the points on their own grids, and keeps them as candidates.
void search_add_candidates(Search *search, const double *points, int count);
// Solves the samples, and checks the aims' paths against their results. False after a fault.
bool search_start(Search *search, Fault *fault);
void search_free(Search *search);

// goal.c. An aim's excess over its bound, as a share of it: positive if it is broken, and -1 if it has none.
double goal_excess(const Search *search, Goal goal, int aim, const double *values);
bool goal_is_met(const Search *search, Goal goal, const double *values);
// The best candidate: the feasible one with the best objective, or else the least infeasible; or -1.
int goal_best_candidate(const Search *search, Goal goal);

// descent.c. The point is NULL if no candidate has an answer.
Found search_descend(Search *search, Goal goal);
// pareto.c. The points that no other betters in both objectives, best in the first first; to be freed.
Doubles search_pareto(Search *search, Found *worst);
