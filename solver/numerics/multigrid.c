#include "solver/numerics/multigrid.h"

#include "solver/base/array.h"
#include "solver/base/vector.h"

#include <petscksp.h>

// Above about this many rows, a further level is faster than a factorisation.
enum { MAX_FACTORED = 15000, SMOOTHING_STEPS = 2 };
static const double EIGENVALUE_MARGIN = 1.1;

typedef struct {
  const BlockMatrix *matrix;
  BlockMatrix *from_coarser;
  Block *inverse_diagonal;
  double largest_eigenvalue;
  double *right_side, *solution; // of the next coarser level
  double *residual, *step;
} Level;

struct Multigrid {
  const BlockMatrix *matrix;
  ARRAY(Level) levels; // those that are smoothed
  KSP coarsest;
  Mat columns[2]; // its right-hand sides and its solutions
  int coarsest_rows;
  bool is_singular;
};

static int max_factored(void) {
  PetscInt value = MAX_FACTORED;
  REQUIRE(PetscOptionsGetInt(NULL, "solid_", "-direct_limit", &value, NULL));
  return (int)value;
}

bool multigrid_factors(double unknowns) { return unknowns <= max_factored(); }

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

static void apply_jacobi(const void *context, const double *residual, double *result) {
  const Level *level = context;
  memset(result, 0, sizeof(double) * BATCH_ROW * level->matrix->rows);
  relax(level, 0, 1, residual, level->step, result);
}

// Chebyshev's polynomials of the fourth kind, which need only the largest eigenvalue.
static void smooth(const Level *level, const double *right_side, double *x, bool is_zero) {
  for (int k = 0; k < SMOOTHING_STEPS; k++, is_zero = false) {
    if (!is_zero) block_matrix_apply(level->matrix, -1, x, right_side, level->residual);
    relax(level, k ? (2 * k - 1.0) / (2 * k + 3) : 0, (8 * k + 4.0) / (2 * k + 3) / level->largest_eigenvalue,
          is_zero ? right_side : level->residual, level->step, x);
  }
}

static void solve_coarsest(const Multigrid *multigrid, const double *right_side, double *x) {
  const size_t rows = (size_t)multigrid->coarsest_rows;
  double *columns;
  for (size_t i = 0; i < rows * BATCH && multigrid->is_singular; i++) x[i] = NAN;
  if (multigrid->is_singular) return;
  REQUIRE(MatDenseGetArray(multigrid->columns[0], &columns));
  for (size_t i = 0; i < rows * BATCH; i++) columns[i % BATCH * rows + i / BATCH] = right_side[i];
  REQUIRE(MatDenseRestoreArray(multigrid->columns[0], &columns));
  REQUIRE(KSPMatSolve(multigrid->coarsest, multigrid->columns[0], multigrid->columns[1]));
  REQUIRE(MatDenseGetArray(multigrid->columns[1], &columns));
  for (size_t i = 0; i < rows * BATCH; i++) x[i] = columns[i % BATCH * rows + i / BATCH];
  REQUIRE(MatDenseRestoreArray(multigrid->columns[1], &columns));
}

static void cycle(const Multigrid *multigrid, int depth, const double *right_side, double *x) {
  if (depth == multigrid->levels.count) {
    solve_coarsest(multigrid, right_side, x);
    return;
  }
  const Level *level = &multigrid->levels.at[depth];
  memset(x, 0, sizeof(double) * BATCH_ROW * level->matrix->rows);
  smooth(level, right_side, x, true);
  block_matrix_apply(level->matrix, -1, x, right_side, level->residual);
  block_matrix_apply_transpose(level->from_coarser, level->residual, level->right_side);
  cycle(multigrid, depth + 1, level->right_side, level->solution);
  block_matrix_apply(level->from_coarser, 1, level->solution, x, x);
  smooth(level, right_side, x, false);
}

static void add_level(Multigrid *multigrid, const BlockMatrix *matrix, BlockMatrix *from_coarser) {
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
  level.largest_eigenvalue =
      EIGENVALUE_MARGIN * batch_largest_eigenvalue(&(BatchSystem){matrix, apply_jacobi, &level});
  PUSH(multigrid->levels, level);
}

static void factor_coarsest(Multigrid *multigrid, Mat matrix) {
  MPI_Comm comm = PetscObjectComm((PetscObject)matrix);
  PC factors;
  PetscInt rows;
  REQUIRE(MatSetOption(matrix, MAT_SPD, PETSC_TRUE));
  REQUIRE(KSPCreate(comm, &multigrid->coarsest));
  REQUIRE(KSPSetOptionsPrefix(multigrid->coarsest, "solid_coarse_"));
  REQUIRE(KSPSetOperators(multigrid->coarsest, matrix, matrix));
  REQUIRE(KSPSetType(multigrid->coarsest, KSPPREONLY));
  REQUIRE(KSPGetPC(multigrid->coarsest, &factors));
#if defined(PETSC_HAVE_MUMPS)
  REQUIRE(PCSetType(factors, PCCHOLESKY));
  REQUIRE(PCFactorSetMatSolverType(factors, MATSOLVERMUMPS));
#else
  REQUIRE(PCSetType(factors, PCREDUNDANT));
#endif
  REQUIRE(KSPSetFromOptions(multigrid->coarsest));
  REQUIRE(KSPSetUp(multigrid->coarsest));
  PCFailedReason failure;
  REQUIRE(PCGetFailedReason(factors, &failure));
  multigrid->is_singular = failure != PC_NOERROR;
  REQUIRE(MatGetLocalSize(matrix, &rows, NULL));
  multigrid->coarsest_rows = (int)rows;
  for (int i = 0; i < 2; i++) {
    REQUIRE(MatCreateDense(comm, rows, PETSC_DECIDE, PETSC_DECIDE, BATCH, NULL, &multigrid->columns[i]));
    REQUIRE(MatAssemblyBegin(multigrid->columns[i], MAT_FINAL_ASSEMBLY));
    REQUIRE(MatAssemblyEnd(multigrid->columns[i], MAT_FINAL_ASSEMBLY));
  }
}

static PC aggregate(Mat matrix, int rows, const double *places, int max_rows) {
  MPI_Comm comm = PetscObjectComm((PetscObject)matrix);
  Vec coordinates;
  MatNullSpace rigid;
  PC aggregation;
  REQUIRE(VecCreateMPIWithArray(comm, 3, 3 * rows, PETSC_DECIDE, places, &coordinates));
  REQUIRE(MatNullSpaceCreateRigidBody(coordinates, &rigid));
  REQUIRE(MatSetNearNullSpace(matrix, rigid));
  REQUIRE(MatNullSpaceDestroy(&rigid));
  REQUIRE(VecDestroy(&coordinates));
  REQUIRE(PCCreate(comm, &aggregation));
  REQUIRE(PCSetOptionsPrefix(aggregation, "solid_"));
  REQUIRE(PCSetOperators(aggregation, matrix, matrix));
  REQUIRE(PCSetType(aggregation, PCGAMG));
  REQUIRE(PCGAMGSetCoarseEqLim(aggregation, max_rows));
  REQUIRE(PCSetFromOptions(aggregation));
  REQUIRE(PCSetUp(aggregation));
  return aggregation;
}

// An aggregate of one node, such as a held one, has no rotations, and their rows are empty.
static void fill_empty_rows(Mat matrix) {
  Vec diagonal;
  double *values, largest;
  PetscInt rows;
  REQUIRE(MatCreateVecs(matrix, &diagonal, NULL));
  REQUIRE(MatGetDiagonal(matrix, diagonal));
  REQUIRE(VecMax(diagonal, NULL, &largest));
  REQUIRE(VecGetLocalSize(diagonal, &rows));
  REQUIRE(VecGetArray(diagonal, &values));
  for (int row = 0; row < rows; row++)
    if (values[row] < 1e-20 * largest) values[row] = largest;
  REQUIRE(VecRestoreArray(diagonal, &values));
  REQUIRE(MatDiagonalSet(matrix, diagonal, INSERT_VALUES));
  REQUIRE(VecDestroy(&diagonal));
}

// PETSc numbers its levels from the coarsest.
static void adopt_levels(Multigrid *multigrid, const BlockMatrix *finest, PC aggregation) {
  PetscInt count;
  REQUIRE(PCMGGetLevels(aggregation, &count));
  for (PetscInt level = count - 1; level >= 0; level--) {
    KSP smoother;
    Mat matrix, interpolation;
    REQUIRE(PCMGGetSmoother(aggregation, level, &smoother));
    REQUIRE(KSPGetOperators(smoother, &matrix, NULL));
    fill_empty_rows(matrix);
    if (level == 0) {
      factor_coarsest(multigrid, matrix);
      return;
    }
    REQUIRE(PCMGGetInterpolation(aggregation, level, &interpolation));
    add_level(multigrid, level == count - 1 ? finest : block_matrix_from_petsc(matrix),
              block_matrix_from_petsc(interpolation));
  }
}

Multigrid *multigrid_create(MultigridStart start) {
  Multigrid *multigrid = NEW(Multigrid, 1);
  const BlockMatrix *last = start.corners ? start.corners : start.matrix;
  const int max_rows = max_factored();
  if (start.corners) add_level(multigrid, start.matrix, start.from_corners);
  Mat matrix = block_matrix_to_petsc(last);
  PetscInt rows;
  REQUIRE(MatGetSize(matrix, &rows, NULL));
  if (rows <= max_rows) {
    factor_coarsest(multigrid, matrix);
  } else {
    PC aggregation = aggregate(matrix, last->rows, start.places, max_rows);
    adopt_levels(multigrid, last, aggregation);
    REQUIRE(PCDestroy(&aggregation));
  }
  if (multigrid->levels.count < 2) block_matrix_destroy(start.corners);
  REQUIRE(MatDestroy(&matrix));
  multigrid->matrix = start.matrix;
  return multigrid;
}

void multigrid_destroy(Multigrid *multigrid) {
  if (!multigrid) return;
  for (int depth = 0; depth < multigrid->levels.count; depth++) {
    const Level *level = &multigrid->levels.at[depth];
    if (depth) block_matrix_destroy((BlockMatrix *)level->matrix);
    block_matrix_destroy(level->from_coarser);
    void *parts[] = {level->inverse_diagonal, level->right_side, level->solution, level->residual,
                     level->step};
    for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  }
  REQUIRE(KSPDestroy(&multigrid->coarsest));
  for (int i = 0; i < 2; i++) REQUIRE(MatDestroy(&multigrid->columns[i]));
  free(multigrid->levels.at);
  free(multigrid);
}

static void apply_cycle(const void *multigrid, const double *residual, double *result) {
  cycle(multigrid, 0, residual, result);
}

BatchSystem multigrid_system(const Multigrid *multigrid) {
  return (BatchSystem){multigrid->matrix, apply_cycle, multigrid};
}
