// What the two halves of the factorisation share: fronts.c is the symbolic one, and cholesky.c the numeric.
//
// A front is the dense matrix of one supernode's nodes, its pivots, and the later nodes that they touch. Once
// the pivots are eliminated the rest of it, the update matrix, waits on a stack to be added into its
// parent's.
#pragma once
#include "solver/numerics/cholesky.h"
#include "solver/numerics/simd.h"

enum { NO_FRONT = -1 };
// A solve takes this many SIMD registers of vectors in one pass.
enum { MAX_SOLVE_WIDTH = 2, MAX_SOLVE_VECTORS = MAX_SOLVE_WIDTH * LANES };

typedef struct {
  int pivots, size;
  int first_child, next_sibling; // the latest child is first, as it is on top of the stack
  int first_row;                 // where its rows start in `rows` and `in_parent`
  int entries_end;               // where its entries end; they start after the last front's
} Front;

// An entry of the matrix: its index among the values, and its place in its front.
typedef struct {
  int value, place;
} FrontEntry;

struct Cholesky {
  int size;
  int *order; // the nodes, as they are eliminated
  int front_count;
  Front *fronts;  // children before parents
  Integers rows;  // of each front, by their place in `order`, rising
  int *in_parent; // of each of those that is no pivot: its row in the parent front
  FrontEntry *entries;
  size_t factor_size;
  double *factor;  // each pivot's column from the diagonal down, with the diagonal inverted
  double *dense;   // the present front, column by column
  double *stack;   // the lower triangles of the update matrices
  double *vectors; // those being solved for, interleaved
};

// A front's columns are padded to whole SIMD registers.
static inline int front_stride(const Front *front) { return (front->size + LANES - 1) / LANES * LANES; }
static inline int update_size(const Front *front) { return front->size - front->pivots; }
static inline size_t triangle(int size) { return (size_t)size * (size + 1) / 2; }
