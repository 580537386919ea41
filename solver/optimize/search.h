// The search for the best design: samples first, then descents from the best of them. It knows designs only
// as points in the unit cube, each with a value for each aim. Every rank follows the same search.
#pragma once
#include "solver/optimize/problem.h"

// A grid that gains a cell makes a step in the results, so designs that are compared closely share their
// grids.
typedef enum { GRIDS_OWN, GRIDS_LOCKED } GridChoice;

// What solves the designs. Its calls may be collective, and then so is all that takes a search.
typedef struct {
  // Gives each point's aims, one point after another; all NAN for a point that has no answer.
  void (*evaluate)(void *context, const double *points, int count, GridChoice grids, double *values);
  // Locks the grids at those of this point.
  void (*lock_grids)(void *context, const double *point);
  void *context;
} Evaluator;

typedef struct {
  const Problem *problem;
  Evaluator evaluator;
  int evaluations;

  // The candidates to start from: the designs that were solved on their own grids.
  int candidates;
  Doubles points, values;
  double *spreads; // of each aim over the samples
} Search;

// Solves the samples, which are the first candidates.
Search search_start(const Problem *problem, Evaluator evaluator, const Doubles *samples);
void search_free(Search *search);

void search_evaluate(Search *search, const double *points, int count, GridChoice grids, double *values);
// Returns the number of the first that it adds.
int search_add_candidates(Search *search, const double *points, int count);

// Both are valid until a candidate is added.
static inline const double *candidate_point(const Search *search, int candidate) {
  return search->points.at + (size_t)candidate * search->problem->dimensions;
}
static inline const double *candidate_values(const Search *search, int candidate) {
  return search->values.at + (size_t)candidate * search->problem->aims.count;
}
