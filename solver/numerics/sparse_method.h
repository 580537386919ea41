// The two ways to solve a SparseSystem. Each function does the work of its namesake in sparse.h.
#pragma once
#include "solver/numerics/cholesky.h"
#include "solver/numerics/sparse.h"

// The pattern outlives the state, except for the places, which only `create` may read. The
// direct method's `create` is the last to see the pattern's other arrays too.
typedef struct {
  Error (*create)(MPI_Comm comm, const char *prefix, const SparsePattern *pattern, void **state);
  void (*destroy)(void *state);
  double *(*values)(void *state);
  Error (*commit)(void *state);
  Error (*solve)(void *state, int count, double *right_sides, double *solutions);
  Error (*condense)(void *state, const Border *border, double *product);
} SparseMethod;

extern const SparseMethod DIRECT_METHOD; // direct.c
extern const SparseMethod KRYLOV_METHOD; // krylov.c

// Of a state of the direct method.
FactorCost direct_cost(const void *state);
// Whether PETSc's options name a solver for the system.
Error krylov_is_named(const char *prefix, const SparsePattern *pattern, bool *is_named);
