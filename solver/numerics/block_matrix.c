#include "solver/numerics/block_matrix.h"

#include "solver/base/array.h"
#include "solver/numerics/ranks.h"
#include "solver/numerics/simd.h"

// The SIMD registers that hold one component of a batch's block row, and all three.
enum { PER_COMPONENT = BATCH / LANES, PER_ROW = 3 * PER_COMPONENT };

static bool owns_column(const BlockMatrix *matrix, int column) {
  return column >= matrix->first_column && column < matrix->first_column + matrix->columns;
}

static int local_column(const BlockMatrix *matrix, int column) {
  if (owns_column(matrix, column)) return column - matrix->first_column;
  PetscInt ghost = 0;
  IGNORE_PETSC(PetscFindInt(column, matrix->ghosts, matrix->ghost_columns, &ghost)); // a search cannot fail
  return matrix->columns + (int)ghost;
}

static Error find_ghosts(BlockMatrix *matrix) {
  ARRAY(PetscInt) outside = {0};
  for (int k = 0; k < matrix->starts[matrix->rows]; k++)
    if (!owns_column(matrix, matrix->indices[k])) PUSH(outside, matrix->indices[k]);
  matrix->ghost_columns = outside.at;
  PetscInt count = outside.count;
  if (count) TRY_PETSC(PetscSortRemoveDupsInt(&count, outside.at));
  matrix->ghosts = (int)count;
  matrix->ghost_values = NEW(double, batch_size(matrix->ghosts));
  return SUCCESS;
}

Error block_matrix_create(MPI_Comm comm, int rows, int columns, int *starts, int *indices,
                          BlockMatrix **created) {
  BlockMatrix *matrix = *created = NEW(BlockMatrix, 1);
  *matrix = (BlockMatrix){.comm = comm,
                          .rows = rows,
                          .columns = columns,
                          .first_column = first_owned(comm, columns),
                          .starts = starts,
                          .indices = indices,
                          .blocks = NEW(Block, starts[rows])};
  MPI_Type_contiguous(BATCH_ROW, MPI_DOUBLE, &matrix->row_type);
  MPI_Type_commit(&matrix->row_type);
  TRY(find_ghosts(matrix));
  for (int k = 0; k < starts[rows]; k++) indices[k] = local_column(matrix, indices[k]);
  return petsc_ghost_exchange(comm, columns, matrix->ghosts, matrix->ghost_columns, &matrix->exchange);
}

void block_matrix_destroy(BlockMatrix *matrix) {
  if (!matrix) return;
  IGNORE_PETSC(PetscSFDestroy(&matrix->exchange));
  MPI_Type_free(&matrix->row_type);
  free(matrix->starts);
  free(matrix->indices);
  free(matrix->blocks);
  free(matrix->ghost_columns);
  free(matrix->ghost_values);
  free(matrix);
}

Block *block_matrix_at(const BlockMatrix *matrix, int row, int global_column) {
  const int wanted = local_column(matrix, global_column);
  int k = matrix->starts[row];
  while (matrix->indices[k] != wanted) k++;
  return &matrix->blocks[k];
}

Error block_matrix_fetch(const BlockMatrix *matrix, const double *x) {
  TRY_PETSC(PetscSFBcastBegin(matrix->exchange, matrix->row_type, x, matrix->ghost_values, MPI_REPLACE));
  TRY_PETSC(PetscSFBcastEnd(matrix->exchange, matrix->row_type, x, matrix->ghost_values, MPI_REPLACE));
  return SUCCESS;
}

// A block row of x, by its column on this rank.
INLINE Lanes *row_of(const BlockMatrix *matrix, const double *x, int index) {
  if (index < matrix->columns) return (Lanes *)(x + batch_size(index));
  return (Lanes *)(matrix->ghost_values + batch_size(index - matrix->columns));
}

const double *block_matrix_fetched(const BlockMatrix *matrix, const double *x, int global_column) {
  return (const double *)row_of(matrix, x, local_column(matrix, global_column));
}

HOT static void multiply(const BlockMatrix *matrix, double factor, const double *x, const Lanes *base,
                         Lanes *y) {
  for (size_t row = 0; row < (size_t)matrix->rows; row++) {
    Lanes sums[PER_ROW] = {{0}};
    for (int k = matrix->starts[row]; k < matrix->starts[row + 1]; k++) {
      const Block *block = &matrix->blocks[k];
      const Lanes *from = row_of(matrix, x, matrix->indices[k]);
      for (int j = 0; j < 3; j++)
        for (int i = 0; i < 3; i++)
          for (int part = 0; part < PER_COMPONENT; part++)
            sums[i * PER_COMPONENT + part] += block->at[i][j] * from[j * PER_COMPONENT + part];
    }
    for (size_t i = 0; i < PER_ROW; i++) {
      const size_t at = row * PER_ROW + i;
      y[at] = base ? base[at] + factor * sums[i] : factor * sums[i];
    }
  }
}

Error block_matrix_apply(const BlockMatrix *matrix, double factor, const double *x, const double *base,
                         double *y) {
  TRY(block_matrix_fetch(matrix, x));
  multiply(matrix, factor, x, (const Lanes *)base, (Lanes *)y);
  return SUCCESS;
}

// What belongs to other ranks is added to the ghosts.
HOT static void add_transposed_product(const BlockMatrix *matrix, const Lanes *x, double *y) {
  for (size_t row = 0; row < (size_t)matrix->rows; row++) {
    const Lanes *from = x + row * PER_ROW;
    for (int k = matrix->starts[row]; k < matrix->starts[row + 1]; k++) {
      const Block *block = &matrix->blocks[k];
      Lanes *to = row_of(matrix, y, matrix->indices[k]);
      for (int j = 0; j < 3; j++)
        for (int part = 0; part < PER_COMPONENT; part++) {
          Lanes sum = to[j * PER_COMPONENT + part];
          for (int i = 0; i < 3; i++) sum += block->at[i][j] * from[i * PER_COMPONENT + part];
          to[j * PER_COMPONENT + part] = sum;
        }
    }
  }
}

Error block_matrix_apply_transpose(const BlockMatrix *matrix, const double *x, double *y) {
  memset(y, 0, batch_size(matrix->columns) * sizeof(double));
  memset(matrix->ghost_values, 0, batch_size(matrix->ghosts) * sizeof(double));
  add_transposed_product(matrix, (const Lanes *)x, y);
  TRY_PETSC(PetscSFReduceBegin(matrix->exchange, matrix->row_type, matrix->ghost_values, y, MPI_SUM));
  TRY_PETSC(PetscSFReduceEnd(matrix->exchange, matrix->row_type, matrix->ghost_values, y, MPI_SUM));
  return SUCCESS;
}

void batch_dots(MPI_Comm comm, int rows, const double *a, const double *b, double dots[BATCH]) {
  double sums[BATCH] = {0};
  for (size_t i = 0; i < batch_size(rows); i += BATCH)
    for (int v = 0; v < BATCH; v++) sums[v] += a[i + v] * b[i + v];
  MPI_Allreduce(sums, dots, BATCH, MPI_DOUBLE, MPI_SUM, comm);
}
