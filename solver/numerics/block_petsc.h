// Copies between block matrices and PETSc's. Calls are collective, and the caller destroys the copy.
#pragma once
#include "solver/numerics/block_matrix.h"

// On each rank, the source's rows and columns must be multiples of 3.
Error block_matrix_from_petsc(Mat source, BlockMatrix **copy);
Error block_matrix_to_petsc(const BlockMatrix *matrix, MatType type, Mat *copy);
