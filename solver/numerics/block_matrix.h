// A distributed sparse matrix of 3 x 3 blocks, which multiplies a batch of vectors in one pass.
//
// Such a product waits on memory, so eight vectors cost little more than one. A batch is laid out as
// [block row][3][BATCH]. Calls are collective.
#pragma once
#include "solver/numerics/petsc.h"

#include <petscmat.h>
#include <petscsf.h>
#include <stdbool.h>

enum { BATCH = 8, BATCH_ROW = 3 * BATCH };

typedef struct {
  double at[3][3];
} Block;

typedef struct {
  MPI_Comm comm;
  int rows, columns; // this rank's, in blocks
  int first_column, ghosts;
  int *starts, *indices; // an index from `columns` on is a ghost
  Block *blocks;
  PetscInt *ghost_columns;
  double *ghost_values;
  PetscSF exchange;
  MPI_Datatype row_type;
} BlockMatrix;

// Takes over a pattern whose indices are global, and rise along each row. The blocks start at zero.
Error block_matrix_create(MPI_Comm comm, int rows, int columns, int *starts, int *indices,
                          BlockMatrix **created);
void block_matrix_destroy(BlockMatrix *matrix);
// Not collective. The block must be in the pattern.
Block *block_matrix_at(const BlockMatrix *matrix, int row, int global_column);

// y = base + factor A x, where `base` may be NULL or y.
Error block_matrix_apply(const BlockMatrix *matrix, double factor, const double *x, const double *base,
                         double *y);
// y = A' x.
Error block_matrix_apply_transpose(const BlockMatrix *matrix, const double *x, double *y);
// Fetches the rows of x that other ranks own. The second then gives any row that the matrix reaches.
Error block_matrix_fetch(const BlockMatrix *matrix, const double *x);
const double *block_matrix_fetched(const BlockMatrix *matrix, const double *x, int global_column);

// block_petsc.c. The first needs sizes that are multiples of 3, and the second a square matrix.
Error block_matrix_from_petsc(Mat source, BlockMatrix **copy);
Error block_matrix_to_petsc(const BlockMatrix *matrix, Mat *copy);

// Each vector of one batch times its fellow in another.
void batch_dots(MPI_Comm comm, int rows, const double *a, const double *b, double dots[BATCH]);
