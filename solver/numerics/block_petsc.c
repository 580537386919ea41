// Copies between block matrices and PETSc's.
#include "solver/base/array.h"
#include "solver/numerics/block_matrix.h"

static void add_block_row(Mat source, PetscInt first_row, Integers *indices) {
  ARRAY(PetscInt) found = {0};
  for (PetscInt row = first_row; row < first_row + 3; row++) {
    PetscInt count;
    const PetscInt *columns;
    REQUIRE(MatGetRow(source, row, &count, &columns, NULL));
    for (int k = 0; k < count; k++)
      if (k == 0 || columns[k] / 3 != columns[k - 1] / 3) PUSH(found, columns[k] / 3);
    REQUIRE(MatRestoreRow(source, row, &count, &columns, NULL));
  }
  PetscInt count = found.count;
  if (found.at) REQUIRE(PetscSortRemoveDupsInt(&count, found.at));
  for (int k = 0; found.at && k < count; k++) PUSH(*indices, (int)found.at[k]);
  free(found.at);
}

static int global_column(const BlockMatrix *matrix, int k) {
  const int index = matrix->indices[k];
  return index < matrix->columns ? matrix->first_column + index
                                 : (int)matrix->ghost_columns[index - matrix->columns];
}

BlockMatrix *block_matrix_from_petsc(Mat source) {
  PetscInt rows, own_columns, first;
  REQUIRE(MatGetLocalSize(source, &rows, &own_columns));
  REQUIRE(MatGetOwnershipRange(source, &first, NULL));
  int *starts = NEW(int, rows / 3 + 1);
  Integers indices = {0};
  for (int row = 0; row < rows / 3; row++) {
    add_block_row(source, first + 3 * row, &indices);
    starts[row + 1] = indices.count;
  }
  MPI_Comm comm = PetscObjectComm((PetscObject)source);
  BlockMatrix *matrix = block_matrix_create(comm, (int)rows / 3, (int)own_columns / 3, starts, indices.at);
  for (int row = 0; row < rows; row++) {
    PetscInt count;
    const PetscInt *columns;
    const double *values;
    REQUIRE(MatGetRow(source, first + row, &count, &columns, &values));
    for (int i = 0, k = starts[row / 3]; i < count; i++) {
      while (global_column(matrix, k) != columns[i] / 3) k++;
      matrix->blocks[k].at[row % 3][columns[i] % 3] = values[i];
    }
    REQUIRE(MatRestoreRow(source, first + row, &count, &columns, &values));
  }
  return matrix;
}

static Mat preallocate(const BlockMatrix *matrix) {
  PetscInt *own = NEW(PetscInt, matrix->rows), *other = NEW(PetscInt, matrix->rows);
  for (int row = 0; row < matrix->rows; row++)
    for (int k = matrix->starts[row]; k < matrix->starts[row + 1]; k++)
      (matrix->indices[k] < matrix->columns ? own : other)[row]++;
  Mat copy;
  REQUIRE(MatCreate(matrix->comm, &copy));
  REQUIRE(MatSetSizes(copy, 3 * matrix->rows, 3 * matrix->rows, PETSC_DECIDE, PETSC_DECIDE));
  REQUIRE(MatSetType(copy, MATAIJ));
  REQUIRE(MatXAIJSetPreallocation(copy, 3, own, other, NULL, NULL));
  free(own);
  free(other);
  return copy;
}

Mat block_matrix_to_petsc(const BlockMatrix *matrix) {
  Mat copy = preallocate(matrix);
  for (int row = 0; row < matrix->rows; row++) {
    const int first = matrix->starts[row], count = matrix->starts[row + 1] - first;
    PetscInt *columns = NEW(PetscInt, count), global_row = matrix->first_column + row;
    double *values = NEW(double, 9 * count);
    for (int k = 0; k < count; k++) {
      columns[k] = global_column(matrix, first + k);
      for (int i = 0; i < 9; i++)
        values[(i / 3 * count + k) * 3 + i % 3] = matrix->blocks[first + k].at[i / 3][i % 3];
    }
    REQUIRE(MatSetValuesBlocked(copy, 1, &global_row, count, columns, values, INSERT_VALUES));
    free(columns);
    free(values);
  }
  REQUIRE(MatAssemblyBegin(copy, MAT_FINAL_ASSEMBLY));
  REQUIRE(MatAssemblyEnd(copy, MAT_FINAL_ASSEMBLY));
  REQUIRE(MatSetOption(copy, MAT_SPD, PETSC_TRUE));
  return copy;
}
