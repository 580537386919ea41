// The entries of a sparse matrix, as they come. Most that repeat a recent one are added to it at once.
#pragma once
#include "solver/base/array.h"
#include "solver/numerics/petsc.h"

// Two matrices share one pattern.
typedef enum { TRIPLET_CONDUCTANCE, TRIPLET_CAPACITY, TRIPLET_VALUES } TripletValue;

typedef struct {
  PetscInt row, column;
  double values[TRIPLET_VALUES];
} Triplet;

// It starts as zeros.
typedef struct {
  ARRAY(Triplet) list;
  int *recent; // [hash]: the index of the last triplet with that hash
  int buckets;
} Triplets;

void triplets_add(Triplets *triplets, Triplet triplet);
void triplets_clear(Triplets *triplets);
void triplets_free(Triplets *triplets);
// Collective. The square matrix of one of their values, summed over the ranks.
Error triplets_matrix(const Triplets *triplets, MPI_Comm comm, int64_t size, TripletValue value, Mat *matrix);
