// Coarser levels for a matrix of elasticity, from PETSc's smoothed aggregation. Its options begin with
// -solid_pc_gamg_. Calls are collective.
#pragma once
#include "solver/numerics/petsc.h"

// Tells the matrix its rigid movements, which every level is to represent. `places` is [node][3].
Error aggregation_set_rigid_movements(Mat matrix, int nodes, const double *places);
// Coarsens until a level has at most `max_rows`. The caller destroys the PC, which owns the levels.
Error aggregation_create(Mat matrix, PetscInt max_rows, PC *aggregation);
// The matrix of a level. As in PETSc, level 0 is the coarsest.
Error aggregation_matrix(PC aggregation, PetscInt level, Mat *matrix);
