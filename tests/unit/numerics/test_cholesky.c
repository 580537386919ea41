// The factorisation, on random grids with holes.
#include "solver/numerics/cholesky.h"
#include "tests/unit/harness.h"

enum { MAX_SIDE = 40, MAX_NODES = MAX_SIDE * MAX_SIDE, MAX_VECTORS = 11 };

typedef struct {
  TensorGrid grid;
  int rows, node_at[MAX_SIDE][MAX_SIDE]; // plus one
  int places[MAX_NODES][2], starts[MAX_NODES + 1], columns[5 * MAX_NODES];
  double values[5 * MAX_NODES], strengths[MAX_NODES];
} Matrix;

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

TEST(solves_random_systems) {
  for (int trial = 0; trial < 150; trial++) {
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
    matrix->values[matrix->starts[1] - 1] = -1;
    assert_false(cholesky_factor(cholesky, matrix->values));
    cholesky_destroy(cholesky);
    free(wanted);
    free(found);
    free(matrix);
  }
}

RUN_TESTS(cmocka_unit_test(solves_random_systems))
