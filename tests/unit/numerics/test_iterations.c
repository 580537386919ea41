// Block matrices, conjugate gradients and multigrid on a chain of springs, and Anderson's acceleration.
// Also run on 3 ranks.
#include "solver/numerics/anderson.h"
#include "solver/numerics/batch_cg.h"
#include "solver/numerics/block_petsc.h"
#include "solver/numerics/multigrid.h"
#include "solver/numerics/ranks.h"
#include "tests/unit/harness.h"

static const Block SPRING = {{{4, 1, 0}, {1, 3, -1}, {0, -1, 2}}};
static const Block SKEW = {{{1, 2, 3}, {4, 5, 6}, {7, 8, 10}}};
static const Block IDENTITY = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

// This rank's share of so many items.
static int owned(int count) {
  int rank, ranks;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  return count * (rank + 1) / ranks - count * rank / ranks;
}

// The factor on a block at each row and column; zero outside the pattern.
typedef double Stencil(int row, int column);
static double chain(int row, int column) { return row == column ? 2 : abs(row - column) == 1 ? -1 : 0; }
static double coarse_chain(int row, int column) { return chain(row, column) / 2; }
static double interpolation(int row, int column) { return fmax(0, 1 - abs(row - 2 * column - 1) / 2.0); }

static BlockMatrix *matrix_of(int all_rows, int all_columns, Stencil *stencil, const Block *block) {
  const int rows = owned(all_rows), first = first_owned(MPI_COMM_WORLD, rows);
  int *starts = NEW(int, rows + 1);
  Integers indices = {0};
  for (int row = 0; row < rows; row++) {
    for (int column = 0; column < all_columns; column++)
      if (stencil(first + row, column) != 0) PUSH(indices, column);
    starts[row + 1] = indices.count;
  }
  BlockMatrix *matrix;
  assert_success(block_matrix_create(MPI_COMM_WORLD, rows, owned(all_columns), starts, indices.at, &matrix));
  for (int row = 0; row < rows; row++)
    for (int column = 0; column < all_columns; column++) {
      const double factor = stencil(first + row, column);
      for (int i = 0; i < 9 && factor != 0; i++)
        block_matrix_at(matrix, row, column)->at[i / 3][i % 3] = factor * block->at[i / 3][i % 3];
    }
  return matrix;
}

// The last vector of the batch is zero.
static double sample(int row, int i, int v) {
  return v == BATCH - 1 ? 0 : sin(0.05 * (v + 1) * row + i) + cos(row * row);
}

static double *sample_batch(int all_rows) {
  const int rows = owned(all_rows), first = first_owned(MPI_COMM_WORLD, rows);
  double *batch = NEW(double, batch_size(rows));
  for (int at = 0; at < rows * BATCH_ROW; at++)
    batch[at] = sample(first + at / BATCH_ROW, at / BATCH % 3, at % BATCH);
  return batch;
}

// Of the interpolation with skew blocks from 4 rows to 9, or of its transpose.
static void check_product(const double *product, bool is_transposed) {
  const int rows = owned(is_transposed ? 4 : 9), first = first_owned(MPI_COMM_WORLD, rows);
  for (int at = 0; at < rows * BATCH_ROW; at++) {
    const int row = first + at / BATCH_ROW, i = at / BATCH % 3;
    double sum = 0;
    for (int other = 0; other < (is_transposed ? 9 : 4); other++)
      for (int j = 0; j < 3; j++) {
        const double entry = is_transposed ? interpolation(other, row) * SKEW.at[j][i]
                                           : interpolation(row, other) * SKEW.at[i][j];
        sum += entry * sample(other, j, at % BATCH);
      }
    assert_near(product[at], sum, 1e-13);
  }
}

TEST(a_block_matrix_multiplies_after_a_trip_through_petsc) {
  BlockMatrix *original = matrix_of(9, 4, interpolation, &SKEW), *matrix;
  Mat copy;
  assert_success(block_matrix_to_petsc(original, MATAIJ, &copy));
  assert_success(block_matrix_from_petsc(copy, &matrix));
  double *coarse = sample_batch(4), *fine = sample_batch(9), *product = NEW(double, batch_size(9));
  assert_success(block_matrix_apply(matrix, 3, coarse, NULL, product));
  assert_success(block_matrix_apply(matrix, -2, coarse, product, product));
  check_product(product, false);
  assert_success(block_matrix_apply_transpose(matrix, fine, product));
  check_product(product, true);
  IGNORE_PETSC(MatDestroy(&copy));
  block_matrix_destroy(original);
  block_matrix_destroy(matrix);
  free(coarse);
  free(fine);
  free(product);
}

static Error copy_residual(const void *matrix, const double *residual, double *result) {
  memcpy(result, residual, batch_size(((const BlockMatrix *)matrix)->rows) * sizeof(double));
  return SUCCESS;
}

// By the multigrid, or with NULL by plain conjugate gradients. Returns the iterations.
static int check_solve(const BlockMatrix *matrix, int nodes, const Multigrid *multigrid) {
  const size_t size = batch_size(matrix->rows);
  double *wanted = sample_batch(nodes), *forces = NEW(double, size), *found = NEW(double, size);
  double energies[BATCH] = {0}, expected[BATCH];
  assert_success(block_matrix_apply(matrix, 1, wanted, NULL, forces));
  batch_dots(MPI_COMM_WORLD, matrix->rows, wanted, forces, expected);
  int iterations;
  const BatchSystem plain = {.matrix = matrix,
                             .precondition = copy_residual,
                             .context = matrix,
                             .max_iterations = MAX_CG_ITERATIONS};
  assert_success(multigrid ? multigrid_solve(multigrid, forces, 1e-10, energies, found, &iterations)
                           : batch_cg(&plain, forces, 1e-10, energies, found, &iterations));
  for (size_t i = 0; i < size; i++) assert_near(found[i], wanted[i], 1e-7);
  for (int v = 0; v < BATCH; v++) assert_near(energies[v], expected[v], 1e-9 * expected[v]);
  free(wanted);
  free(forces);
  free(found);
  return iterations;
}

// The chain of n nodes has n eigenvalues, the largest of them 2 + 2 cos(pi / (n + 1)).
TEST(conjugate_gradients_end_in_as_many_steps_as_there_are_eigenvalues) {
  BlockMatrix *matrix = matrix_of(9, 9, chain, &IDENTITY);
  assert_int_equal(check_solve(matrix, 9, NULL), 9);
  double largest;
  const BatchSystem plain = {.matrix = matrix,
                             .precondition = copy_residual,
                             .context = matrix,
                             .max_iterations = MAX_CG_ITERATIONS};
  assert_success(batch_largest_eigenvalue(&plain, &largest));
  assert_near(largest, 2 + 2 * cos(M_PI / 10), 1e-10);

  double *forces = sample_batch(9), *found = NEW(double, batch_size(9)), energies[BATCH] = {0};
  int iterations;
  forces[0] = NAN;
  assert_int_equal(batch_cg(&plain, forces, 1e-6, energies, found, &iterations).code, ERROR_SOLID_SOLVER);
  free(forces);
  free(found);
  block_matrix_destroy(matrix);
}

// Every other node is a corner, and those lie on a helix.
static Multigrid *make_multigrid(int corners, BlockMatrix **made) {
  const int nodes = 2 * corners + 1, first = first_owned(MPI_COMM_WORLD, owned(corners));
  double(*places)[3] = allocate((size_t)corners, sizeof *places);
  for (int i = 0; i < corners; i++) memcpy(places[i], (double[]){cos(i), sin(i), 0.3 * i}, sizeof places[i]);
  BlockMatrix *matrix = *made = matrix_of(nodes, nodes, chain, &SPRING);
  const MultigridStart start = {.matrix = matrix,
                                .corners = matrix_of(corners, corners, coarse_chain, &SPRING),
                                .from_corners = matrix_of(nodes, corners, interpolation, &IDENTITY),
                                .places = places[first]};
  Multigrid *multigrid;
  assert_success(multigrid_create(start, &multigrid));
  free(places);
  return multigrid;
}

// Returns the iterations.
static int check_multigrid(int corners) {
  BlockMatrix *matrix;
  Multigrid *multigrid = make_multigrid(corners, &matrix);
  const int iterations = check_solve(matrix, 2 * corners + 1, multigrid);
  multigrid_destroy(multigrid);
  block_matrix_destroy(matrix);
  return iterations;
}

static int check_multigrid_with(const char *option, const char *value, int corners) {
  assert_int_equal(PetscOptionsSetValue(NULL, option, value), 0);
  const int iterations = check_multigrid(corners);
  assert_int_equal(PetscOptionsClearValue(NULL, option), 0);
  return iterations;
}

TEST(multigrid_takes_few_iterations_at_any_size) {
  assert_in_range(check_multigrid(15), 4, 8);
  assert_in_range(check_multigrid(150), 4, 8);
}

// Without a preconditioner it would take hundreds.
TEST(multigrid_aggregates_a_level_too_large_to_factor) {
  assert_in_range(check_multigrid_with("-solid_direct_limit", "200", 150), 9, 30);
}

TEST(petscs_own_multigrid_gives_the_same_answer) {
  assert_in_range(check_multigrid_with("-solid_ksp_type", "cg", 15), 4, 12);
}

// Returns the iterations, or -1 if the solve did not converge.
static int iterations_with(const char *option, const char *value) {
  enum { CORNERS = 15, NODES = 2 * CORNERS + 1 };
  assert_int_equal(PetscOptionsSetValue(NULL, option, value), 0);
  BlockMatrix *matrix;
  Multigrid *multigrid = make_multigrid(CORNERS, &matrix);
  double *forces = sample_batch(NODES), *found = NEW(double, batch_size(matrix->rows)), energies[BATCH] = {0};
  int iterations;
  const Error error = multigrid_solve(multigrid, forces, 1e-10, energies, found, &iterations);
  assert_int_equal(PetscOptionsClearValue(NULL, option), 0);
  free(forces);
  free(found);
  multigrid_destroy(multigrid);
  block_matrix_destroy(matrix);
  return error.code == ERROR_SOLID_SOLVER ? -1 : iterations;
}

static void check_stopping_options(void) {
  const int usual = iterations_with("-solid_ksp_max_it", "100");
  assert_in_range(usual, 4, 12);
  assert_in_range(iterations_with("-solid_ksp_rtol", "1e-2"), 1, usual - 2);
  assert_int_equal(iterations_with("-solid_ksp_max_it", "2"), -1);
}

TEST(options_say_where_either_multigrid_stops) {
  check_stopping_options();
  assert_int_equal(PetscOptionsSetValue(NULL, "-solid_ksp_type", "cg"), 0);
  check_stopping_options();
  assert_int_equal(PetscOptionsClearValue(NULL, "-solid_ksp_type"), 0);
}

// x <- x + f with f_i = rate_i (1 - x_i). Returns this rank's largest error.
static double error_after(int steps, const double rates[3]) {
  const int count = owned(3), first = first_owned(MPI_COMM_WORLD, count);
  const double weights[3] = {1, 2, 3};
  double x[3] = {0}, f[3] = {0}, error = 0;
  Anderson *anderson = anderson_create(MPI_COMM_WORLD, count, weights + first);
  for (int step = 0; step < steps; step++) {
    for (int i = 0; i < count; i++) f[i] = rates[first + i] * (1 - x[i]);
    anderson_step(anderson, x, f);
    for (int i = 0; i < count; i++) x[i] += f[i];
  }
  anderson_destroy(anderson);
  for (int i = 0; i < count; i++) {
    assert_true(isfinite(x[i]));
    error = fmax(error, fabs(x[i] - 1));
  }
  return error;
}

// Alone, the first would still be 0.8 out after those steps.
TEST(anderson_solves_a_linear_iteration_in_a_step_for_each_rate) {
  assert_near(error_after(5, (double[]){0.05, 0.5, 1.5}), 0, 1e-4);
}

TEST(anderson_is_not_drawn_to_an_unstable_fixed_point) {
  assert_near(error_after(5, (double[]){-0.1, -0.1, -0.1}), pow(1.1, 5), 1e-12);
}

RUN_TESTS(cmocka_unit_test(a_block_matrix_multiplies_after_a_trip_through_petsc),
          cmocka_unit_test(conjugate_gradients_end_in_as_many_steps_as_there_are_eigenvalues),
          cmocka_unit_test(multigrid_takes_few_iterations_at_any_size),
          cmocka_unit_test(multigrid_aggregates_a_level_too_large_to_factor),
          cmocka_unit_test(petscs_own_multigrid_gives_the_same_answer),
          cmocka_unit_test(options_say_where_either_multigrid_stops),
          cmocka_unit_test(anderson_solves_a_linear_iteration_in_a_step_for_each_rate),
          cmocka_unit_test(anderson_is_not_drawn_to_an_unstable_fixed_point))
