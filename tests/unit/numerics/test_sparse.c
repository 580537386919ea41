// The dissection, the factorisation and both methods of a sparse system, on random grids with holes.
// Also run on 3 ranks.
#include "solver/numerics/cholesky.h"
#include "solver/numerics/ranks.h"
#include "solver/numerics/sparse.h"
#include "tests/unit/harness.h"

#include <string.h>

enum { MAX_SIDE = 40, MAX_NODES = MAX_SIDE * MAX_SIDE, MAX_VECTORS = 11 };

typedef struct {
  TensorGrid grid;
  int rows, node_at[MAX_SIDE][MAX_SIDE]; // plus one
  int places[MAX_NODES][2], starts[MAX_NODES + 1], columns[5 * MAX_NODES];
  double values[5 * MAX_NODES], strengths[MAX_NODES];
  bool is_unsymmetric;
} Matrix;

static void sort_row(Matrix *matrix, int row) {
  for (int i = matrix->starts[row] + 1; i < matrix->starts[row + 1]; i++) {
    const int column = matrix->columns[i];
    const double value = matrix->values[i];
    int k = i;
    for (; k > matrix->starts[row] && matrix->columns[k - 1] > column; k--) {
      matrix->columns[k] = matrix->columns[k - 1];
      matrix->values[k] = matrix->values[k - 1];
    }
    matrix->columns[k] = column;
    matrix->values[k] = value;
  }
}

static void add_row(Matrix *matrix, int row) {
  static const int STEPS[4][2] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
  const TensorGrid *grid = &matrix->grid;
  int end = matrix->starts[row];
  double diagonal = 0.01;
  for (int s = 0; s < 4; s++) {
    int i = matrix->places[row][0] + STEPS[s][0], j = matrix->places[row][1] + STEPS[s][1];
    if (grid->is_periodic) i = (i + grid->size[0]) % grid->size[0];
    if (i < 0 || j < 0 || i == grid->size[0] || j == grid->size[1] || !matrix->node_at[i][j]) continue;
    matrix->columns[end] = matrix->node_at[i][j] - 1;
    matrix->values[end] = -matrix->strengths[row] * matrix->strengths[matrix->columns[end]];
    diagonal -= matrix->values[end++];
  }
  matrix->columns[end] = row;
  matrix->values[end] = diagonal;
  matrix->starts[row + 1] = end + 1;
  sort_row(matrix, row);
}

static Matrix *random_matrix(void) {
  Matrix *matrix = NEW(Matrix, 1);
  matrix->grid =
      (TensorGrid){{3 + (int)(random_share() * (MAX_SIDE - 3)), 1 + (int)(random_share() * (MAX_SIDE - 1))},
                   random_share() < 0.5,
                   matrix->places};
  const double holes = pow(random_share(), 2);
  for (int i = 0; i < matrix->grid.size[0]; i++)
    for (int j = 0; j < matrix->grid.size[1]; j++) {
      if (i + j > 0 && random_share() < holes) continue;
      matrix->places[matrix->rows][0] = i;
      matrix->places[matrix->rows][1] = j;
      matrix->strengths[matrix->rows] = 0.1 + random_share();
      matrix->node_at[i][j] = ++matrix->rows;
    }
  for (int row = 0; row < matrix->rows; row++) add_row(matrix, row);
  return matrix;
}

TEST(cholesky_solves_random_systems) {
  for (int trial = 0; trial < 100; trial++) {
    Matrix *matrix = random_matrix();
    const int n = matrix->rows, count = 1 + trial % MAX_VECTORS;
    double *wanted = NEW(double, n *count), *found = NEW(double, n *count);
    for (int i = 0; i < n * count; i++) wanted[i] = random_share() - 0.5;
    for (int i = 0; i < n * count; i++)
      for (int k = matrix->starts[i % n]; k < matrix->starts[i % n + 1]; k++)
        found[i] += matrix->values[k] * wanted[i / n * n + matrix->columns[k]];
    Cholesky *cholesky = cholesky_create(n, matrix->starts, matrix->columns, &matrix->grid);
    assert_true(cholesky_factor(cholesky, matrix->values));
    cholesky_solve(cholesky, count, found, found);
    for (int i = 0; i < n * count; i++) assert_near(found[i], wanted[i], 1e-11);
    matrix->values[0] = -1;
    assert_false(cholesky_factor(cholesky, matrix->values));
    cholesky_destroy(cholesky);
    free(wanted);
    free(found);
    free(matrix);
  }
}

// Two unequal lands, joined by one node.
TEST(dissection_separates_at_the_narrowest_land) {
  int places[22 * 11][2], nodes = 0, bridge = -1;
  for (int i = 0; i < 22; i++)
    for (int j = 0; j < 11; j++) {
      if (i == 4 && j != 1) continue;
      if (i == 4) bridge = nodes;
      places[nodes][0] = i;
      places[nodes++][1] = j;
    }
  const Dissection dissection = dissect(&(TensorGrid){.size = {22, 11}, .places = places}, nodes);
  const Supernode root = dissection.supernodes.at[dissection.supernodes.count - 1];
  assert_int_equal(root.nodes, 1);
  assert_int_equal(root.children, 2);
  assert_int_equal(dissection.order[nodes - 1], bridge);
  for (int i = 0; i + 1 < nodes; i++) assert_true((dissection.order[i] < bridge) == (i < bridge));
  free(dissection.order);
  free(dissection.supernodes.at);
}

// In entries a node. Separators along the axes give over 30.
TEST(diagonal_separators_keep_the_factor_small) {
  enum { SIDE = 127, NODES = SIDE * SIDE };
  int(*places)[2] = allocate(NODES, sizeof *places);
  int *starts = NEW(int, NODES + 1), *columns = NEW(int, 5 * NODES), count = 0;
  for (int node = 0; node < NODES; node++) {
    const int i = places[node][0] = node / SIDE, j = places[node][1] = node % SIDE;
    if (i > 0) columns[count++] = node - SIDE;
    if (j > 0) columns[count++] = node - 1;
    columns[count++] = node;
    if (j < SIDE - 1) columns[count++] = node + 1;
    if (i < SIDE - 1) columns[count++] = node + SIDE;
    starts[node + 1] = count;
  }
  Cholesky *cholesky =
      cholesky_create(NODES, starts, columns, &(TensorGrid){.size = {SIDE, SIDE}, .places = places});
  assert_in_range((int)(cholesky_cost(cholesky).entries / 2 / NODES), 10, 28);
  cholesky_destroy(cholesky);
  free(places);
  free(starts);
  free(columns);
}

// Scaling the columns keeps it an M-matrix.
static void make_unsymmetric(Matrix *matrix) {
  matrix->is_unsymmetric = true;
  for (int k = 0; k < matrix->starts[matrix->rows]; k++)
    matrix->values[k] *= matrix->strengths[matrix->columns[k]];
}

static double value_at(const Matrix *matrix, int row, int column) {
  int k = matrix->starts[row];
  while (matrix->columns[k] != column) k++;
  return matrix->values[k];
}

// Strips of whole lines. They are of any width, and often of one line or none.
static void draw_strip(const Matrix *matrix, int *first, int *rows) {
  int rank, ranks;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const int lines = matrix->grid.size[0];
  int start = 0, end = 0;
  for (int r = 0, line = 0; r < ranks; r++) {
    const int width = (int)(random_share() * (random_share() < 0.3 ? 3 : 2.0 * lines / ranks));
    if (r == rank) start = line;
    line += width;
    if (r == rank) end = r == ranks - 1 ? lines : line;
  }
  *first = *rows = 0;
  for (int node = 0; node < matrix->rows; node++) {
    *first += matrix->places[node][0] < start;
    *rows += matrix->places[node][0] >= start && matrix->places[node][0] < end;
  }
}

// A system for this rank's rows, with its values set. Every rank draws the same matrix.
static SparseSystem *share_out(const Matrix *matrix, int *first, int *rows) {
  draw_strip(matrix, first, rows);
  const int *starts = matrix->starts + *first;
  const int entries = starts[*rows] - starts[0];
  SparsePattern pattern = {.rows = *rows,
                           .total_rows = matrix->rows,
                           .starts = NEW(int, *rows + 1),
                           .columns = NEW(int, entries),
                           .grid = matrix->grid,
                           .is_unsymmetric = matrix->is_unsymmetric};
  pattern.grid.places = allocate((size_t)*rows, sizeof *matrix->places);
  memcpy(pattern.grid.places, matrix->places + *first, *rows * sizeof *matrix->places);
  memcpy(pattern.columns, matrix->columns + starts[0], entries * sizeof(int));
  for (int row = 0; row <= *rows; row++) pattern.starts[row] = starts[row] - starts[0];
  SparseSystem *system;
  assert_success(sparse_create(MPI_COMM_WORLD, "test_", pattern, &system));
  double *value = sparse_values(system);
  for (int row = *first; row < *first + *rows; row++)
    for (int k = matrix->starts[row]; k < matrix->starts[row + 1]; k++) {
      *value++ = matrix->values[k];
      if (matrix->is_unsymmetric) *value++ = value_at(matrix, matrix->columns[k], row);
    }
  return system;
}

// The second right-hand side is zero, and its first guess is not.
static void check_sparse_solve(bool is_unsymmetric) {
  Matrix *matrix = random_matrix();
  if (is_unsymmetric) make_unsymmetric(matrix);
  int first, rows;
  SparseSystem *system = share_out(matrix, &first, &rows);
  double *right_sides = NEW(double, 2 * rows), *found = NEW(double, 2 * rows);
  for (int row = 0; row < rows; row++) {
    for (int k = matrix->starts[first + row]; k < matrix->starts[first + row + 1]; k++)
      right_sides[row] += matrix->values[k] * cos(matrix->columns[k]);
    found[rows + row] = 1;
  }
  assert_success(sparse_commit(system));
  assert_success(sparse_solve(system, 2, right_sides, found));
  for (int row = 0; row < rows; row++) {
    assert_near(found[row], cos(first + row), 1e-9);
    assert_near(found[rows + row], 0, 0);
  }
  sparse_destroy(system);
  free(right_sides);
  free(found);
  free(matrix);
}

TEST(the_direct_and_the_iterative_method_solve_on_any_ranks) {
  for (int trial = 0; trial < 200; trial++) check_sparse_solve(trial % 2);
  assert_int_equal(PetscOptionsSetValue(NULL, "-test_direct_limit", "0"), 0);
  check_sparse_solve(false);
  check_sparse_solve(true);
  assert_int_equal(PetscOptionsClearValue(NULL, "-test_direct_limit"), 0);
}

// Not one cycle of multigrid, which would pass for a solution.
TEST(an_unsymmetric_system_without_iterations_gets_petscs_factors) {
  assert_int_equal(PetscOptionsSetValue(NULL, "-test_ksp_type", "preonly"), 0);
  check_sparse_solve(true);
  assert_int_equal(PetscOptionsClearValue(NULL, "-test_ksp_type"), 0);
}

enum { BORDER_COLUMNS = 3, BORDER_SPACING = 37 };

static void check_condensed(void) {
  Matrix *matrix = random_matrix();
  int first, rows;
  SparseSystem *system = share_out(matrix, &first, &rows);
  Border border = {.columns = BORDER_COLUMNS};
  double *columns = NEW(double, BORDER_COLUMNS *rows), *solved = NEW(double, BORDER_COLUMNS *rows);
  for (int row = 0; row < rows; row++) {
    const int column = (first + row) % BORDER_SPACING;
    if (column >= BORDER_COLUMNS) continue;
    PUSH(border.entries, (BorderEntry){.row = row, .column = column, .value = cos(first + row)});
    columns[column * rows + row] = cos(first + row);
  }
  double found[BORDER_COLUMNS * BORDER_COLUMNS] = {0}, wanted[BORDER_COLUMNS * BORDER_COLUMNS] = {0};
  assert_success(sparse_commit(system));
  assert_success(sparse_condense(system, &border, found));
  assert_success(sparse_solve(system, BORDER_COLUMNS, columns, solved));
  for (int i = 0; i < LENGTH(wanted); i++)
    for (int row = 0; row < rows; row++)
      wanted[i] += columns[i / BORDER_COLUMNS * rows + row] * solved[i % BORDER_COLUMNS * rows + row];
  sum_over_ranks(MPI_COMM_WORLD, found, LENGTH(found));
  sum_over_ranks(MPI_COMM_WORLD, wanted, LENGTH(wanted));
  for (int i = 0; i < LENGTH(wanted); i++) assert_near(found[i], wanted[i], 1e-9);
  sparse_destroy(system);
  free(border.entries.at);
  free(columns);
  free(solved);
  free(matrix);
}

TEST(a_border_is_condensed_as_solves_would_on_any_ranks) {
  for (int trial = 0; trial < 50; trial++) check_condensed();
}

TEST(each_method_reports_its_own_failure) {
  static double right_side[MAX_NODES], found[MAX_NODES];
  for (int i = 0; i < MAX_NODES; i++) right_side[i] = cos(i);
  Matrix *matrix = random_matrix();
  for (int k = 0; k < matrix->starts[matrix->rows]; k++) matrix->values[k] *= -1;
  const ErrorCode expected[] = {ERROR_FILM_FACTORS, ERROR_FILM_SOLVER};
  for (int method = 0; method < LENGTH(expected); method++) {
    int first, rows;
    SparseSystem *system = share_out(matrix, &first, &rows);
    assert_success(sparse_commit(system));
    assert_int_equal(sparse_solve(system, 1, right_side, found).code, expected[method]);
    sparse_destroy(system);
    assert_int_equal(PetscOptionsInsertString(NULL, "-test_pc_type none -test_ksp_max_it 1"), 0);
  }
  assert_int_equal(PetscOptionsClearValue(NULL, "-test_pc_type"), 0);
  assert_int_equal(PetscOptionsClearValue(NULL, "-test_ksp_max_it"), 0);
  free(matrix);
}

RUN_TESTS(cmocka_unit_test(cholesky_solves_random_systems),
          cmocka_unit_test(dissection_separates_at_the_narrowest_land),
          cmocka_unit_test(diagonal_separators_keep_the_factor_small),
          cmocka_unit_test(the_direct_and_the_iterative_method_solve_on_any_ranks),
          cmocka_unit_test(an_unsymmetric_system_without_iterations_gets_petscs_factors),
          cmocka_unit_test(a_border_is_condensed_as_solves_would_on_any_ranks),
          cmocka_unit_test(each_method_reports_its_own_failure))
