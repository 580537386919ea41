// A distributed sparse matrix of 3 x 3 blocks, which multiplies a batch of vectors in one pass.
//
// Such a product waits on memory, so eight vectors cost little more than one. A batch is laid out as
// [block row][3][BATCH]. Calls are collective unless they say otherwise.
#pragma once
#include "solver/numerics/petsc.h"

enum { BATCH = 8, BATCH_ROW = 3 * BATCH };

// The doubles in a batch of so many block rows.
static inline size_t batch_size(int rows) { return (size_t)rows * BATCH_ROW; }
// The dot product of each vector of `a` with the same one of `b`.
void batch_dots(MPI_Comm comm, int rows, const double *a, const double *b, double dots[BATCH]);

typedef struct {
  double at[3][3];
} Block;

// Compressed rows. All counts are of blocks.
typedef struct {
  MPI_Comm comm;
  int rows, columns; // those that this rank owns
  int first_column;  // the global number of its first
  int *starts;       // [row]: where its entries start, and last their count
  int *indices;      // [entry]: its column on this rank; from `columns` on, a ghost
  Block *blocks;     // [entry]

  // Ghosts are the columns of other ranks that this one's rows reach.
  int ghosts;
  PetscInt *ghost_columns; // their global numbers, rising
  double *ghost_values;    // a batch of them
  PetscSF exchange;
  MPI_Datatype row_type; // one block row of a batch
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

// Fetches the ghosts of x.
Error block_matrix_fetch(const BlockMatrix *matrix, const double *x);
// Not collective. After that, any block row of x that the matrix reaches.
const double *block_matrix_fetched(const BlockMatrix *matrix, const double *x, int global_column);
