#include "solver/numerics/block_matrix.h"

#include "solver/base/array.h"
#include "solver/numerics/vectors.h"

enum { PER_ENTRY = BATCH / LANES, PER_ROW = 3 * PER_ENTRY };

static int compare_columns(const void *a, const void *b) {
  const PetscInt first = *(const PetscInt *)a, second = *(const PetscInt *)b;
  return (first > second) - (first < second);
}

static int local_column(const BlockMatrix *matrix, int column) {
  const int own = column - matrix->first_column;
  if (own >= 0 && own < matrix->columns) return own;
  const PetscInt wanted = column;
  const PetscInt *ghost =
      bsearch(&wanted, matrix->ghost_columns, (size_t)matrix->ghosts, sizeof wanted, compare_columns);
  return matrix->columns + (int)(ghost - matrix->ghost_columns);
}

static Error find_ghosts(BlockMatrix *matrix) {
  ARRAY(PetscInt) outside = {0};
  for (int k = 0; k < matrix->starts[matrix->rows]; k++)
    if (matrix->indices[k] < matrix->first_column ||
        matrix->indices[k] >= matrix->first_column + matrix->columns)
      PUSH(outside, matrix->indices[k]);
  matrix->ghost_columns = outside.at;
  PetscInt count = outside.count;
  if (count) TRY_PETSC(PetscSortRemoveDupsInt(&count, outside.at));
  matrix->ghosts = (int)count;
  matrix->ghost_values = NEW(double, (size_t)count *BATCH_ROW);
  return SUCCESS;
}

Error block_matrix_create(MPI_Comm comm, int rows, int columns, int *starts, int *indices,
                          BlockMatrix **created) {
  BlockMatrix *matrix = *created = NEW(BlockMatrix, 1);
  *matrix = (BlockMatrix){
      comm, rows, columns, .starts = starts, .indices = indices, .blocks = NEW(Block, starts[rows])};
  MPI_Type_contiguous(BATCH_ROW, MPI_DOUBLE, &matrix->row_type);
  MPI_Type_commit(&matrix->row_type);
  MPI_Scan(&columns, &matrix->first_column, 1, MPI_INT, MPI_SUM, comm);
  matrix->first_column -= columns;
  TRY(find_ghosts(matrix));
  for (int k = 0; k < starts[rows]; k++) indices[k] = local_column(matrix, indices[k]);
  return petsc_ghost_exchange(comm, columns, matrix->ghosts, matrix->ghost_columns, &matrix->exchange);
}

void block_matrix_destroy(BlockMatrix *matrix) {
  if (!matrix) return;
  IGNORE_PETSC(PetscSFDestroy(&matrix->exchange));
  MPI_Type_free(&matrix->row_type);
  void *parts[] = {matrix->starts,        matrix->indices,      matrix->blocks,
                   matrix->ghost_columns, matrix->ghost_values, matrix};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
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

INLINE Lanes *row_of(const BlockMatrix *matrix, const double *x, int index) {
  return (Lanes *)(index < matrix->columns
                       ? x + (size_t)index * BATCH_ROW
                       : matrix->ghost_values + (size_t)(index - matrix->columns) * BATCH_ROW);
}

const double *block_matrix_fetched(const BlockMatrix *matrix, const double *x, int global_column) {
  return (const double *)row_of(matrix, x, local_column(matrix, global_column));
}

HOT static void multiply(const BlockMatrix *matrix, double factor, const double *x, const Lanes *base,
                         Lanes *y) {
  for (size_t row = 0; row < (size_t)matrix->rows; row++) {
    Lanes sums[PER_ROW] = {{0}};
    for (int k = matrix->starts[row]; k < matrix->starts[row + 1]; k++) {
      const Lanes *from = row_of(matrix, x, matrix->indices[k]);
      for (int j = 0; j < 3; j++)
        for (int i = 0; i < PER_ROW; i++)
          sums[i] += matrix->blocks[k].at[i / PER_ENTRY][j] * from[j * PER_ENTRY + i % PER_ENTRY];
    }
    for (int i = 0; i < PER_ROW; i++)
      y[row * PER_ROW + i] = base ? base[row * PER_ROW + i] + factor * sums[i] : factor * sums[i];
  }
}

Error block_matrix_apply(const BlockMatrix *matrix, double factor, const double *x, const double *base,
                         double *y) {
  TRY(block_matrix_fetch(matrix, x));
  multiply(matrix, factor, x, (const Lanes *)base, (Lanes *)y);
  return SUCCESS;
}

HOT static void scatter(const BlockMatrix *matrix, const Lanes *x, double *y) {
  for (size_t row = 0; row < (size_t)matrix->rows; row++)
    for (int k = matrix->starts[row]; k < matrix->starts[row + 1]; k++) {
      Lanes *to = row_of(matrix, y, matrix->indices[k]);
      for (int j = 0; j < PER_ROW; j++) {
        Lanes sum = to[j];
        for (int i = 0; i < 3; i++)
          sum += matrix->blocks[k].at[i][j / PER_ENTRY] *
                 x[row * PER_ROW + (size_t)i * PER_ENTRY + j % PER_ENTRY];
        to[j] = sum;
      }
    }
}

Error block_matrix_apply_transpose(const BlockMatrix *matrix, const double *x, double *y) {
  memset(y, 0, sizeof(double) * BATCH_ROW * matrix->columns);
  memset(matrix->ghost_values, 0, sizeof(double) * BATCH_ROW * matrix->ghosts);
  scatter(matrix, (const Lanes *)x, y);
  TRY_PETSC(PetscSFReduceBegin(matrix->exchange, matrix->row_type, matrix->ghost_values, y, MPI_SUM));
  TRY_PETSC(PetscSFReduceEnd(matrix->exchange, matrix->row_type, matrix->ghost_values, y, MPI_SUM));
  return SUCCESS;
}

void batch_dots(MPI_Comm comm, int rows, const double *a, const double *b, double dots[BATCH]) {
  double sums[BATCH] = {0};
  for (size_t i = 0; i < (size_t)rows * BATCH_ROW; i += BATCH)
    for (int v = 0; v < BATCH; v++) sums[v] += a[i + v] * b[i + v];
  MPI_Allreduce(sums, dots, BATCH, MPI_DOUBLE, MPI_SUM, comm);
}
