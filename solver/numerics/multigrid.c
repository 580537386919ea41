#include "solver/numerics/multigrid.h"

#include "solver/base/array.h"
#include "solver/base/vector.h"

#include <petscksp.h>

// Above about this many rows, a further level is faster than a factorisation.
enum { MAX_FACTORED = 15000, SMOOTHING_STEPS = 2 };
static const double EIGENVALUE_MARGIN = 1.1;

typedef struct {
  const BlockMatrix *matrix, *from_coarser;
  Block *inverse_diagonal;
  double largest_eigenvalue;
  double *right_side, *solution; // of the next coarser level
  double *residual, *step;
} Level;

struct Multigrid {
  const BlockMatrix *matrix;
  ARRAY(BlockMatrix *) owned; // the matrices that it has made or taken over
  ARRAY(Level) levels;        // those that are smoothed
  KSP coarsest;
  Mat columns[2]; // its right-hand sides and its solutions
  int coarsest_rows;
  bool is_singular;
};

static Error find_max_factored(PetscInt *max_rows) {
  *max_rows = MAX_FACTORED;
  return petsc_error(PetscOptionsGetInt(NULL, "solid_", "-direct_limit", max_rows, NULL));
}

Error multigrid_is_direct(double unknowns, bool *is_factored) {
  PetscInt max_rows;
  TRY(find_max_factored(&max_rows));
  *is_factored = unknowns <= (double)max_rows;
  return SUCCESS;
}

// step = keep x step + factor x inverse diagonal x residual, and the solution takes that step.
static void relax(const Level *level, double keep, double factor, const double *restrict residual,
                  double *restrict step, double *restrict x) {
  for (size_t row = 0; row < (size_t)level->matrix->rows; row++)
    for (size_t i = 0; i < 3; i++) {
      const double *inverse = level->inverse_diagonal[row].at[i], *from = residual + row * BATCH_ROW;
      for (size_t v = 0, at = row * BATCH_ROW + i * BATCH; v < BATCH; v++, at++) {
        step[at] = keep * step[at] + factor * (inverse[0] * from[v] + inverse[1] * from[BATCH + v] +
                                               inverse[2] * from[2 * BATCH + v]);
        x[at] += step[at];
      }
    }
}

static Error apply_jacobi(const void *context, const double *residual, double *result) {
  const Level *level = context;
  memset(result, 0, sizeof(double) * BATCH_ROW * level->matrix->rows);
  relax(level, 0, 1, residual, level->step, result);
  return SUCCESS;
}

// Chebyshev's polynomials of the fourth kind, which need only the largest eigenvalue.
static Error smooth(const Level *level, const double *right_side, double *x, bool is_zero) {
  for (int k = 0; k < SMOOTHING_STEPS; k++, is_zero = false) {
    if (!is_zero) TRY(block_matrix_apply(level->matrix, -1, x, right_side, level->residual));
    relax(level, k ? (2 * k - 1.0) / (2 * k + 3) : 0, (8 * k + 4.0) / (2 * k + 3) / level->largest_eigenvalue,
          is_zero ? right_side : level->residual, level->step, x);
  }
  return SUCCESS;
}

static Error solve_coarsest(const Multigrid *multigrid, const double *right_side, double *x) {
  const size_t rows = (size_t)multigrid->coarsest_rows;
  double *columns;
  for (size_t i = 0; i < rows * BATCH && multigrid->is_singular; i++) x[i] = NAN;
  if (multigrid->is_singular) return SUCCESS;
  TRY_PETSC(MatDenseGetArray(multigrid->columns[0], &columns));
  for (size_t i = 0; i < rows * BATCH; i++) columns[i % BATCH * rows + i / BATCH] = right_side[i];
  TRY_PETSC(MatDenseRestoreArray(multigrid->columns[0], &columns));
  TRY_PETSC(KSPMatSolve(multigrid->coarsest, multigrid->columns[0], multigrid->columns[1]));
  TRY_PETSC(MatDenseGetArray(multigrid->columns[1], &columns));
  for (size_t i = 0; i < rows * BATCH; i++) x[i] = columns[i % BATCH * rows + i / BATCH];
  TRY_PETSC(MatDenseRestoreArray(multigrid->columns[1], &columns));
  return SUCCESS;
}

static Error cycle(const Multigrid *multigrid, int depth, const double *right_side, double *x) {
  if (depth == multigrid->levels.count) return solve_coarsest(multigrid, right_side, x);
  const Level *level = &multigrid->levels.at[depth];
  memset(x, 0, sizeof(double) * BATCH_ROW * level->matrix->rows);
  TRY(smooth(level, right_side, x, true));
  TRY(block_matrix_apply(level->matrix, -1, x, right_side, level->residual));
  TRY(block_matrix_apply_transpose(level->from_coarser, level->residual, level->right_side));
  TRY(cycle(multigrid, depth + 1, level->right_side, level->solution));
  TRY(block_matrix_apply(level->from_coarser, 1, level->solution, x, x));
  return smooth(level, right_side, x, false);
}

static Error add_level(Multigrid *multigrid, const BlockMatrix *matrix, const BlockMatrix *from_coarser) {
  const size_t size = (size_t)matrix->rows * BATCH_ROW, coarser = (size_t)from_coarser->columns * BATCH_ROW;
  Level level = {matrix,
                 from_coarser,
                 NEW(Block, matrix->rows),
                 0,
                 NEW(double, coarser),
                 NEW(double, coarser),
                 NEW(double, size),
                 NEW(double, size)};
  for (int row = 0; row < matrix->rows; row++)
    invert3(block_matrix_at(matrix, row, matrix->first_column + row)->at, level.inverse_diagonal[row].at);
  double estimate = 0;
  const Error error = batch_largest_eigenvalue(&(BatchSystem){matrix, apply_jacobi, &level}, &estimate);
  level.largest_eigenvalue = EIGENVALUE_MARGIN * estimate;
  PUSH(multigrid->levels, level);
  return error;
}

static Error factor_coarsest(Multigrid *multigrid, Mat matrix) {
  MPI_Comm comm = PetscObjectComm((PetscObject)matrix);
  PC factors;
  PetscInt rows;
  TRY_PETSC(MatSetOption(matrix, MAT_SPD, PETSC_TRUE));
  TRY_PETSC(KSPCreate(comm, &multigrid->coarsest));
  TRY_PETSC(KSPSetOptionsPrefix(multigrid->coarsest, "solid_coarse_"));
  TRY_PETSC(KSPSetOperators(multigrid->coarsest, matrix, matrix));
  TRY_PETSC(KSPSetType(multigrid->coarsest, KSPPREONLY));
  TRY_PETSC(KSPGetPC(multigrid->coarsest, &factors));
#if defined(PETSC_HAVE_MUMPS)
  TRY_PETSC(PCSetType(factors, PCCHOLESKY));
  TRY_PETSC(PCFactorSetMatSolverType(factors, MATSOLVERMUMPS));
#else
  TRY_PETSC(PCSetType(factors, PCREDUNDANT));
#endif
  TRY_PETSC(KSPSetFromOptions(multigrid->coarsest));
  TRY_PETSC(KSPSetUp(multigrid->coarsest));
  PCFailedReason failure;
  TRY_PETSC(PCGetFailedReason(factors, &failure));
  multigrid->is_singular = failure != PC_NOERROR;
  TRY_PETSC(MatGetLocalSize(matrix, &rows, NULL));
  multigrid->coarsest_rows = (int)rows;
  for (int i = 0; i < 2; i++) {
    TRY_PETSC(MatCreateDense(comm, rows, PETSC_DECIDE, PETSC_DECIDE, BATCH, NULL, &multigrid->columns[i]));
    TRY_PETSC(MatAssemblyBegin(multigrid->columns[i], MAT_FINAL_ASSEMBLY));
    TRY_PETSC(MatAssemblyEnd(multigrid->columns[i], MAT_FINAL_ASSEMBLY));
  }
  return SUCCESS;
}

static Error set_rigid_movements(Mat matrix, int rows, const double *places) {
  MPI_Comm comm = PetscObjectComm((PetscObject)matrix);
  Vec coordinates = NULL;
  MatNullSpace rigid = NULL;
  PetscErrorCode code = VecCreateMPIWithArray(comm, 3, 3 * rows, PETSC_DECIDE, places, &coordinates);
  if (!code) code = MatNullSpaceCreateRigidBody(coordinates, &rigid);
  if (!code) code = MatSetNearNullSpace(matrix, rigid);
  IGNORE_PETSC(MatNullSpaceDestroy(&rigid));
  IGNORE_PETSC(VecDestroy(&coordinates));
  return petsc_error(code);
}

static PetscErrorCode aggregate(Mat matrix, PetscInt max_rows, PC *aggregation) {
  MPI_Comm comm = PetscObjectComm((PetscObject)matrix);
  PetscBool has_levels;
  PetscFunctionBeginUser;
  PetscCall(PCCreate(comm, aggregation));
  PetscCall(PCSetOptionsPrefix(*aggregation, "solid_"));
  PetscCall(PCSetOperators(*aggregation, matrix, matrix));
  PetscCall(PCSetType(*aggregation, PCGAMG));
  PetscCall(PCGAMGSetCoarseEqLim(*aggregation, max_rows));
  PetscCall(PCSetFromOptions(*aggregation));
  PetscCall(PetscObjectTypeCompareAny((PetscObject)*aggregation, &has_levels, PCGAMG, PCML, PCHMG, ""));
  PetscCheck(has_levels, comm, PETSC_ERR_ARG_WRONG, "-solid_pc_type must be gamg, ml or hmg");
  PetscCall(PCSetUp(*aggregation));
  PetscFunctionReturn(0);
}

static Error fill_diagonal(Mat matrix, Vec diagonal) {
  double *values, largest;
  PetscInt rows;
  TRY_PETSC(MatGetDiagonal(matrix, diagonal));
  TRY_PETSC(VecMax(diagonal, NULL, &largest));
  TRY_PETSC(VecGetLocalSize(diagonal, &rows));
  TRY_PETSC(VecGetArray(diagonal, &values));
  for (int row = 0; row < rows; row++)
    if (values[row] < 1e-20 * largest) values[row] = largest;
  TRY_PETSC(VecRestoreArray(diagonal, &values));
  return petsc_error(MatDiagonalSet(matrix, diagonal, INSERT_VALUES));
}

// An aggregate of one node, such as a held one, has no rotations, and their rows are empty.
static Error fill_empty_rows(Mat matrix) {
  Vec diagonal;
  TRY_PETSC(MatCreateVecs(matrix, &diagonal, NULL));
  const Error error = fill_diagonal(matrix, diagonal);
  IGNORE_PETSC(VecDestroy(&diagonal));
  return error;
}

static Error keep_copy(Multigrid *multigrid, Mat source, const BlockMatrix **kept) {
  BlockMatrix *copy;
  const Error error = block_matrix_from_petsc(source, &copy);
  PUSH(multigrid->owned, copy);
  *kept = copy;
  return error;
}

// PETSc numbers its levels from the coarsest.
static Error adopt_levels(Multigrid *multigrid, const BlockMatrix *finest, PC aggregation) {
  PetscInt count;
  TRY_PETSC(PCMGGetLevels(aggregation, &count));
  for (PetscInt level = count - 1;; level--) {
    KSP smoother;
    Mat matrix, interpolation;
    TRY_PETSC(PCMGGetSmoother(aggregation, level, &smoother));
    TRY_PETSC(KSPGetOperators(smoother, &matrix, NULL));
    TRY(fill_empty_rows(matrix));
    if (level == 0) return factor_coarsest(multigrid, matrix);
    const BlockMatrix *blocks = finest, *from_coarser;
    if (level < count - 1) TRY(keep_copy(multigrid, matrix, &blocks));
    TRY_PETSC(PCMGGetInterpolation(aggregation, level, &interpolation));
    TRY(keep_copy(multigrid, interpolation, &from_coarser));
    TRY(add_level(multigrid, blocks, from_coarser));
  }
}

// The caller destroys PETSc's copy of the last level and its aggregation.
static Error build_levels(Multigrid *multigrid, MultigridStart start, Mat *copy, PC *aggregation) {
  const BlockMatrix *last = start.corners ? start.corners : start.matrix;
  PetscInt rows, max_rows;
  TRY(find_max_factored(&max_rows));
  if (start.corners) TRY(add_level(multigrid, start.matrix, start.from_corners));
  TRY(block_matrix_to_petsc(last, copy));
  TRY_PETSC(MatGetSize(*copy, &rows, NULL));
  if (rows <= max_rows) return factor_coarsest(multigrid, *copy);
  TRY(set_rigid_movements(*copy, last->rows, start.places));
  TRY_PETSC(aggregate(*copy, max_rows, aggregation));
  return adopt_levels(multigrid, last, *aggregation);
}

Error multigrid_create(MultigridStart start, Multigrid **created) {
  Multigrid *multigrid = *created = NEW(Multigrid, 1);
  multigrid->matrix = start.matrix;
  PUSH(multigrid->owned, start.from_corners);
  Mat copy = NULL;
  PC aggregation = NULL;
  const Error error = build_levels(multigrid, start, &copy, &aggregation);
  IGNORE_PETSC(PCDestroy(&aggregation));
  IGNORE_PETSC(MatDestroy(&copy));
  // Corners that are factored are not smoothed.
  if (multigrid->levels.count < 2)
    block_matrix_destroy(start.corners);
  else
    PUSH(multigrid->owned, start.corners);
  return error;
}

void multigrid_destroy(Multigrid *multigrid) {
  if (!multigrid) return;
  for (int depth = 0; depth < multigrid->levels.count; depth++) {
    const Level *level = &multigrid->levels.at[depth];
    void *parts[] = {level->inverse_diagonal, level->right_side, level->solution, level->residual,
                     level->step};
    for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  }
  IGNORE_PETSC(KSPDestroy(&multigrid->coarsest));
  for (int i = 0; i < 2; i++) IGNORE_PETSC(MatDestroy(&multigrid->columns[i]));
  for (int i = 0; i < multigrid->owned.count; i++) block_matrix_destroy(multigrid->owned.at[i]);
  free(multigrid->owned.at);
  free(multigrid->levels.at);
  free(multigrid);
}

static Error apply_cycle(const void *multigrid, const double *residual, double *result) {
  return cycle(multigrid, 0, residual, result);
}

BatchSystem multigrid_system(const Multigrid *multigrid) {
  return (BatchSystem){multigrid->matrix, apply_cycle, multigrid};
}
