#include "solver/numerics/block_petsc.h"

#include "solver/base/array.h"
#include "solver/numerics/ranks.h"

typedef ARRAY(PetscInt) Columns;

static int global_column(const BlockMatrix *matrix, int entry) {
  const int index = matrix->indices[entry];
  if (index < matrix->columns) return matrix->first_column + index;
  return (int)matrix->ghost_columns[index - matrix->columns];
}

// Appends the block columns that the three rows from `first_row` reach. `found` is storage to work in.
static Error add_block_row(Mat source, PetscInt first_row, Columns *found, Integers *indices) {
  found->count = 0;
  for (PetscInt row = first_row; row < first_row + 3; row++) {
    PetscInt count;
    const PetscInt *columns;
    TRY_PETSC(MatGetRow(source, row, &count, &columns, NULL));
    for (int k = 0; k < count; k++)
      if (k == 0 || columns[k] / 3 != columns[k - 1] / 3) PUSH(*found, columns[k] / 3);
    TRY_PETSC(MatRestoreRow(source, row, &count, &columns, NULL));
  }
  if (!found->at) return SUCCESS;
  PetscInt count = found->count;
  TRY_PETSC(PetscSortRemoveDupsInt(&count, found->at));
  for (int k = 0; k < count; k++) PUSH(*indices, (int)found->at[k]);
  return SUCCESS;
}

static Error copy_pattern(Mat source, PetscInt first, BlockMatrix **copy) {
  PetscInt rows, own_columns;
  TRY_PETSC(MatGetLocalSize(source, &rows, &own_columns));
  int *starts = NEW(int, rows / 3 + 1);
  Integers indices = {0};
  Columns found = {0};
  Error error = SUCCESS;
  for (int row = 0; row < rows / 3 && !failed(error); row++) {
    error = add_block_row(source, first + 3 * row, &found, &indices);
    starts[row + 1] = indices.count;
  }
  free(found.at);
  if (failed(error)) {
    free(starts);
    free(indices.at);
    return error;
  }
  MPI_Comm comm = PetscObjectComm((PetscObject)source);
  return block_matrix_create(comm, (int)rows / 3, (int)own_columns / 3, starts, indices.at, copy);
}

// `row` is one of this rank's scalar rows, the first of which has the global number `first`.
static Error copy_row_from_petsc(Mat source, PetscInt first, int row, const BlockMatrix *copy) {
  PetscInt count;
  const PetscInt *columns;
  const double *values;
  TRY_PETSC(MatGetRow(source, first + row, &count, &columns, &values));
  int entry = copy->starts[row / 3];
  for (int i = 0; i < count; i++) {
    while (global_column(copy, entry) != columns[i] / 3) entry++;
    copy->blocks[entry].at[row % 3][columns[i] % 3] = values[i];
  }
  return petsc_error(MatRestoreRow(source, first + row, &count, &columns, &values));
}

Error block_matrix_from_petsc(Mat source, BlockMatrix **copy) {
  PetscInt first;
  *copy = NULL;
  TRY_PETSC(MatGetOwnershipRange(source, &first, NULL));
  TRY(copy_pattern(source, first, copy));
  for (int row = 0; row < 3 * (*copy)->rows; row++) TRY(copy_row_from_petsc(source, first, row, *copy));
  return SUCCESS;
}

static Error preallocate(const BlockMatrix *matrix, Mat copy) {
  PetscInt *owned = NEW(PetscInt, matrix->rows);
  PetscInt *ghosts = NEW(PetscInt, matrix->rows);
  for (int row = 0; row < matrix->rows; row++)
    for (int k = matrix->starts[row]; k < matrix->starts[row + 1]; k++) {
      if (matrix->indices[k] < matrix->columns)
        owned[row]++;
      else
        ghosts[row]++;
    }
  const PetscErrorCode code = MatXAIJSetPreallocation(copy, 3, owned, ghosts, NULL, NULL);
  free(owned);
  free(ghosts);
  return petsc_error(code);
}

static Error copy_row_to_petsc(const BlockMatrix *matrix, int row, PetscInt global_row, Mat copy) {
  const int first = matrix->starts[row];
  const int count = matrix->starts[row + 1] - first;
  PetscInt *columns = NEW(PetscInt, count);
  double *values = NEW(double, 9 * count); // [3][count][3]
  for (int k = 0; k < count; k++) {
    columns[k] = global_column(matrix, first + k);
    for (int i = 0; i < 3; i++)
      for (int j = 0; j < 3; j++) values[(i * count + k) * 3 + j] = matrix->blocks[first + k].at[i][j];
  }
  const PetscErrorCode code =
      MatSetValuesBlocked(copy, 1, &global_row, count, columns, values, INSERT_VALUES);
  free(columns);
  free(values);
  return petsc_error(code);
}

Error block_matrix_to_petsc(const BlockMatrix *matrix, MatType type, Mat *copy) {
  *copy = NULL;
  TRY_PETSC(MatCreate(matrix->comm, copy));
  TRY_PETSC(MatSetSizes(*copy, 3 * matrix->rows, 3 * matrix->columns, PETSC_DECIDE, PETSC_DECIDE));
  TRY_PETSC(MatSetType(*copy, type));
  TRY(preallocate(matrix, *copy));
  const int first_row = first_owned(matrix->comm, matrix->rows);
  for (int row = 0; row < matrix->rows; row++) TRY(copy_row_to_petsc(matrix, row, first_row + row, *copy));
  return petsc_assemble(*copy);
}
