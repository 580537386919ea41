// The entries of a sparse matrix, as they come. Most that repeat a recent one are added to it at once.
#pragma once
#include "solver/base/array.h"
#include "solver/numerics/petsc.h"

#include <petscmat.h>

typedef struct {
  PetscInt row, column;
  double values[2];
} Entry;

typedef struct {
  ARRAY(Entry) list;
  int *recent, places; // [hash]: an entry's index
} Entries;

void entries_add(Entries *entries, Entry entry);
void entries_clear(Entries *entries);
void entries_free(Entries *entries);
// Collective. The square matrix of one of their two values, summed over the ranks.
Error entries_matrix(const Entries *entries, MPI_Comm comm, int64_t size, int value, Mat *matrix);
