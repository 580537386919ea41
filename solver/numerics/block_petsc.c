// Copies between block matrices and PETSc's.
#include "solver/base/array.h"
#include "solver/numerics/block_matrix.h"

typedef ARRAY(PetscInt) Columns;

// `found` is storage to work in.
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

static int global_column(const BlockMatrix *matrix, int k) {
  const int index = matrix->indices[k];
  return index < matrix->columns ? matrix->first_column + index
                                 : (int)matrix->ghost_columns[index - matrix->columns];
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

Error block_matrix_from_petsc(Mat source, BlockMatrix **copy) {
  PetscInt first;
  *copy = NULL;
  TRY_PETSC(MatGetOwnershipRange(source, &first, NULL));
  TRY(copy_pattern(source, first, copy));
  const BlockMatrix *matrix = *copy;
  for (int row = 0; row < 3 * matrix->rows; row++) {
    PetscInt count;
    const PetscInt *columns;
    const double *values;
    TRY_PETSC(MatGetRow(source, first + row, &count, &columns, &values));
    for (int i = 0, k = matrix->starts[row / 3]; i < count; i++) {
      while (global_column(matrix, k) != columns[i] / 3) k++;
      matrix->blocks[k].at[row % 3][columns[i] % 3] = values[i];
    }
    TRY_PETSC(MatRestoreRow(source, first + row, &count, &columns, &values));
  }
  return SUCCESS;
}

static Error preallocate(const BlockMatrix *matrix, Mat copy) {
  PetscInt *own = NEW(PetscInt, matrix->rows), *other = NEW(PetscInt, matrix->rows);
  for (int row = 0; row < matrix->rows; row++)
    for (int k = matrix->starts[row]; k < matrix->starts[row + 1]; k++)
      (matrix->indices[k] < matrix->columns ? own : other)[row]++;
  const PetscErrorCode code = MatXAIJSetPreallocation(copy, 3, own, other, NULL, NULL);
  free(own);
  free(other);
  return petsc_error(code);
}

Error block_matrix_to_petsc(const BlockMatrix *matrix, Mat *copy) {
  *copy = NULL;
  TRY_PETSC(MatCreate(matrix->comm, copy));
  TRY_PETSC(MatSetSizes(*copy, 3 * matrix->rows, 3 * matrix->rows, PETSC_DECIDE, PETSC_DECIDE));
  TRY_PETSC(MatSetType(*copy, MATAIJ));
  TRY(preallocate(matrix, *copy));
  for (int row = 0; row < matrix->rows; row++) {
    const int first = matrix->starts[row], count = matrix->starts[row + 1] - first;
    PetscInt *columns = NEW(PetscInt, count), global_row = matrix->first_column + row;
    double *values = NEW(double, 9 * count);
    for (int k = 0; k < count; k++) {
      columns[k] = global_column(matrix, first + k);
      for (int i = 0; i < 9; i++)
        values[(i / 3 * count + k) * 3 + i % 3] = matrix->blocks[first + k].at[i / 3][i % 3];
    }
    const PetscErrorCode code =
        MatSetValuesBlocked(*copy, 1, &global_row, count, columns, values, INSERT_VALUES);
    free(columns);
    free(values);
    TRY_PETSC(code);
  }
  TRY_PETSC(MatAssemblyBegin(*copy, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(MatAssemblyEnd(*copy, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(MatSetOption(*copy, MAT_SPD, PETSC_TRUE));
  return SUCCESS;
}
