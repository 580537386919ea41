// What the parts of the factorisation share: fronts.c is the symbolic one, cholesky.c the numeric, and
// substitution.c and condense.c use the factors.
//
// A front is the dense matrix of one supernode's nodes, its pivots, and the later nodes that they touch. Once
// the pivots are eliminated the rest of it, the update matrix, waits on a stack to be added into its
// parent's.
//
// A front's lower triangle is kept in bands of LANES rows. A band has a SIMD register for each column, up to
// the end of its tile on the diagonal. An unsymmetric matrix has a second such side, for the transpose of its
// upper triangle. L and U' are given the same diagonal, so that Cholesky's is the case in which the two sides
// are one.
#pragma once
#include "solver/numerics/cholesky.h"
#include "solver/numerics/simd.h"
#include "solver/numerics/strip.h"

enum { NO_FRONT = -1, MAX_SIDES = 2 };
// A solve takes this many SIMD registers of vectors in one pass.
enum { MAX_SOLVE_WIDTH = 2, MAX_SOLVE_VECTORS = MAX_SOLVE_WIDTH * LANES };

typedef struct {
  int pivots, size;
  int first_child, next_sibling; // the latest child is first, as it is on top of the stack
  int first_row;                 // where its rows start in `rows` and `in_parent`
  int entries_end;               // where its entries end; they start after the last front's
  int sender;                    // the rank whose last front this is a copy of, or NO_RANK
} Front;

// An entry of the matrix: its index among the values, and its place in its front's first side.
typedef struct {
  int value, place;
} FrontEntry;

struct Cholesky {
  MPI_Comm comm;    // of all ranks, or MPI_COMM_NULL
  MPI_Comm joining; // see Strip
  int receiver;     // the rank that gets the last front, or NO_RANK
  int nodes, size;  // this rank's own, and all its rows
  int inside_rows;  // those before the rows of the cuts
  int sides;
  int *row_of; // [node]: its place in the order of elimination
  int front_count;
  int inside_fronts; // those before the fronts of the cuts
  Front *fronts;     // children before parents
  Integers rows;     // of each front, rising; a spare row after all others fills up its last band
  uint16_t
      *in_parent; // of each of those that is no pivot: its row in the parent, which has up to 3 grid lines
  FrontEntry *entries;

  double flops;
  size_t factor_size, dense_size, stack_size; // in registers, of one side
  Lanes *factor[MAX_SIDES];                   // the pivots' columns of each band, with the diagonal inverted
  Lanes *dense[MAX_SIDES];                    // the present front
  Lanes *stack[MAX_SIDES]; // the other columns of each band, of the fronts without a parent yet
  size_t vectors_size;     // in registers
  Lanes *vectors;          // those being solved for, interleaved; see also cholesky_room_for_values
};

static inline int lesser(int a, int b) { return a < b ? a : b; }
static inline int band_count(const Front *front) { return (front->size + LANES - 1) / LANES; }
// In registers, as are the next three.
static inline size_t band_start(size_t band) { return LANES * band * (band + 1) / 2; }
static inline int factor_width(const Front *front, int band) {
  return lesser(LANES * (band + 1), front->pivots);
}
static inline size_t factor_length(const Front *front) {
  const int whole = front->pivots / LANES;
  return band_start((size_t)whole) + (size_t)(band_count(front) - whole) * front->pivots;
}
static inline size_t update_length(const Front *front) {
  return band_start((size_t)band_count(front)) - factor_length(front);
}
// In doubles. The row's entries are LANES apart.
static inline size_t row_start(size_t row) { return LANES * band_start(row / LANES) + row % LANES; }

// front_storage.c. Takes the memory of the values, unless it has it.
void allocate_values(Cholesky *cholesky);

// substitution.c. Passes the rows of a front without pivots between two ranks. x has `width` doubles to a
// row.
void send_rows(const Cholesky *cholesky, const Front *front, int rank, const double *x, size_t width);
void add_received_rows(const Cholesky *cholesky, const Front *front, int rank, double *x, size_t width);
