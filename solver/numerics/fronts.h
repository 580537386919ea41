// What the two halves of the factorisation share: fronts.c lays it out, and cholesky.c computes it.
//
// A front is the dense matrix of one group's nodes, its pivots, and the later nodes that they touch. Once
// the pivots are eliminated, the rest of it waits on a stack to be added into its parent's.
#pragma once
#include "solver/numerics/cholesky.h"
#include "solver/numerics/vectors.h"

typedef struct {
  int pivots, size;
  int first_child, next_sibling; // or -1; the latest child is first, as it is on top of the stack
  int rows;                      // where its rows start in `rows` and `in_parent`
  int entries_end;
} Front;

// A value of the matrix, and its place in its front.
typedef struct {
  int value, place;
} Entry;

struct Cholesky {
  int size;
  int *order;
  ARRAY(Front) fronts;
  ARRAY(int) rows; // of each front, by their place in `order`, rising
  int *in_parent;  // of each of those that is no pivot: its row in the parent front
  Entry *entries;
  size_t factor_size;
  double *factor; // each pivot's column from the diagonal down, with the diagonal inverted
  double *dense, *stack, *vectors;
};

// A front's columns are padded to whole vectors.
static inline int front_stride(const Front *front) { return (front->size + LANES - 1) / LANES * LANES; }
static inline size_t triangle(int size) { return (size_t)size * (size + 1) / 2; }
