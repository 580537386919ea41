// Small dense algebra, quadrature and pencils, against closed forms.
#include "solver/numerics/dense.h"
#include "solver/numerics/gauss.h"
#include "solver/numerics/matrix.h"
#include "solver/numerics/pencil.h"
#include "tests/unit/harness.h"

TEST(gauss_rules_are_exact_to_their_degree) {
  const GaussRule *rules[] = {&GAUSS_2, &GAUSS_3, &GAUSS_4, &GAUSS_8};
  for (int r = 0; r < LENGTH(rules); r++)
    for (int degree = 0; degree < 2 * rules[r]->count; degree++) {
      double sum = 0;
      for (int i = 0; i < rules[r]->count; i++)
        sum += rules[r]->weights[i] * pow(rules[r]->places[i], degree);
      assert_near(sum, 1.0 / (degree + 1), 1e-15);
    }
}

TEST(lu_solves_rows_of_any_scale_and_knows_the_determinants_sign) {
  double matrix[] = {0, 2e-20, 1e-20, 3e15, 1e15, 0, 1, 0, 1}; // its determinant is -7e-5
  double values[] = {7e-20, 5e15, 4};
  DenseLu *lu = dense_lu_create(3);
  assert_true(dense_lu_factor(lu, matrix));
  dense_lu_solve(lu, values);
  for (int i = 0; i < 3; i++) assert_near(values[i], i + 1, 1e-14);
  assert_true(dense_lu_has_negative_determinant(lu));
  matrix[6] = matrix[8] = -1;
  assert_true(dense_lu_factor(lu, matrix));
  assert_false(dense_lu_has_negative_determinant(lu));
  assert_false(dense_lu_factor(lu, (double[]){1, 2, 4, 2, 4, 8, 0, 1, 0}));
  matrix[0] = NAN;
  assert_false(dense_lu_factor(lu, matrix));
  dense_lu_destroy(lu);
}

// Two columns in three have only a diagonal, and the rest are dominated by theirs.
TEST(lu_sets_aside_unknowns_that_feed_into_no_other_equation) {
  enum { SIZE = 150 };
  static double matrix[SIZE][SIZE];
  double wanted[SIZE], values[SIZE];
  for (int i = 0; i < SIZE; i++) {
    wanted[i] = random_share();
    for (int j = 0; j < SIZE; j += 3) matrix[i][j] = random_share();
    matrix[i][i] = SIZE;
  }
  DenseLu *lu = dense_lu_create(SIZE);
  for (int flipped = 1; flipped <= 3; flipped++) {
    matrix[flipped][flipped] = -SIZE;
    for (int i = 0; i < SIZE; i++) values[i] = dot(matrix[i], wanted, SIZE);
    assert_true(dense_lu_factor(lu, matrix[0]));
    dense_lu_solve(lu, values);
    for (int i = 0; i < SIZE; i++) assert_near(values[i], wanted[i], 1e-13);
    assert_true(dense_lu_has_negative_determinant(lu) == flipped % 2);
  }
  matrix[1][1] = 0;
  assert_false(dense_lu_factor(lu, matrix[0]));
  dense_lu_destroy(lu);
}

TEST(the_least_real_part_may_be_that_of_a_complex_pair) {
  double matrix[] = {-1, 5, 7, -5, -1, 2, 0, 0, 3};
  assert_near(dense_least_real_eigenvalue(matrix, 3), -1, 1e-14);
}

TEST(products_match_plain_sums) {
  enum { ROWS = 2, INNER = 7, COLUMNS = 3 };
  double a[ROWS * INNER], b[INNER * COLUMNS];
  for (int i = 0; i < LENGTH(a); i++) a[i] = random_share();
  for (int i = 0; i < LENGTH(b); i++) b[i] = random_share();
  for (int form = 0; form < 4; form++) {
    const bool turns_a = form & 1, turns_b = form & 2;
    double *product = matrix_product(ROWS, INNER, COLUMNS, a, turns_a ? TRANSPOSED : AS_IS, b,
                                     turns_b ? TRANSPOSED : AS_IS);
    for (int i = 0; i < ROWS; i++)
      for (int j = 0; j < COLUMNS; j++) {
        double sum = 0;
        for (int k = 0; k < INNER; k++)
          sum += a[turns_a ? k * ROWS + i : i * INNER + k] * b[turns_b ? j * INNER + k : k * COLUMNS + j];
        assert_near(product[i * COLUMNS + j], sum, 1e-14);
      }
    if (form == 2) assert_near(dot(a, b, INNER), product[0], 1e-14);
    free(product);
  }
}

// Two equal chains of three springs, interleaved as x and y are. Their eigenvalues are 2 + 2 cos(k pi / 4).
TEST(equal_eigenvalues_of_separate_blocks_do_not_mix) {
  enum { SIZE = 6 };
  double matrix[SIZE][SIZE] = {{0}}, values[SIZE];
  for (int i = 0; i < SIZE; i++) matrix[i][i] = 2;
  for (int i = 0; i + 2 < SIZE; i++) matrix[i][i + 2] = matrix[i + 2][i] = 1;
  assert_success(matrix_diagonalise(matrix[0], SIZE, values));
  for (int row = 0; row < SIZE; row++) {
    const int k = 1 + row / 2;
    assert_near(values[row], 2 + 2 * cos(k * M_PI / 4), 1e-14);
    for (int i = 0; i < SIZE; i++) {
      const int node = 1 + i / 2;
      assert_near(fabs(matrix[row][i]), i % 2 == row % 2 ? fabs(sin(k * node * M_PI / 4)) / sqrt(2) : 0,
                  1e-14);
    }
  }
  assert_true(matrix[0][2] > 0);
}

TEST(orthonormalising_refuses_a_vector_in_the_span) {
  const double rows[] = {0.6, 0.8, 0};
  double outside[] = {3, 4, -2}, inside[] = {3, 4, 1e-9};
  assert_true(matrix_orthonormalise(rows, 1, 3, 1e-6, outside));
  assert_near(outside[0], 0, 1e-15);
  assert_near(outside[2], -1, 1e-15);
  assert_false(matrix_orthonormalise(rows, 1, 3, 1e-6, inside));
}

// A damped mass, whose spring's force is an unknown without a rate, and a lag that follows it:
//   s x = v,   m s v + c v + f = b_1,   f = k x,   (1 + tau s) y = GAIN x.
static const double MASS = 2, DAMPING = 300, STIFFNESS = 5e6, LAG = 1e-3, GAIN = 1e6;
enum { UNKNOWNS = 4 };

static Pencil *oscillator(void) {
  const double a[] = {0, -1, 0, 0, 0, DAMPING, 1, 0, -STIFFNESS, 0, 1, 0, -GAIN, 0, 0, 1};
  const double e[UNKNOWNS * UNKNOWNS] = {[0] = 1, [5] = MASS, [15] = LAG};
  Pencil *pencil;
  assert_success(pencil_create(UNKNOWNS, 1, a, e, 700, &pencil));
  return pencil;
}

TEST(a_pencil_has_the_roots_of_an_oscillator) {
  const double decay = DAMPING / (2 * MASS);
  const double complex swinging = CMPLX(-decay, sqrt(STIFFNESS / MASS - decay * decay));
  for (int wants_vectors = 0; wants_vectors < 2; wants_vectors++) {
    Pencil *pencil = oscillator();
    Roots roots = {0};
    assert_success(pencil_roots(pencil, wants_vectors ? INFINITY : NO_VECTORS, &roots));
    assert_int_equal(roots.count, 2);
    const int first = cimag(roots.at[0].value) > 0 ? 0 : 1;
    assert_near(cabs(roots.at[first].value - swinging), 0, 1e-9);
    assert_near(cabs(roots.at[1 - first].value + 1 / LAG), 0, 1e-9);
    if (wants_vectors) {
      const double complex *vector = roots.at[first].vector;
      assert_near(cabs(vector[1] / vector[0] / swinging - 1), 0, 1e-12);
      assert_near(cabs(vector[2] / vector[0] / STIFFNESS - 1), 0, 1e-12);
    }
    roots_free(&roots);
    pencil_destroy(pencil);
  }
}

TEST(a_pencil_has_the_transfer_functions_of_an_oscillator) {
  Pencil *pencil = oscillator();
  assert_success(pencil_find_schur_form(pencil));
  const double inputs[] = {0, 1, 0, 0, 0, 0, 0, 1}, outputs[] = {0, 0, 1, 0, 0, 0, 0, 1};
  Transfer *transfer = transfer_create(pencil, inputs, 2, outputs, 2);
  for (int i = 0; i < 8; i++) {
    const double complex s = CMPLX(-20 * i, 500 * i);
    const double complex x = 1 / (MASS * s * s + DAMPING * s + STIFFNESS), lag = 1 / (1 + LAG * s);
    const double complex expected[] = {STIFFNESS * x, 0, GAIN * x * lag, lag};
    double complex values[4];
    transfer_at(transfer, s, values);
    for (int k = 0; k < 4; k++) assert_near(cabs(values[k] - expected[k]), 0, 1e-11);
  }
  transfer_destroy(transfer);
  pencil_destroy(pencil);
}

TEST(a_pencil_that_is_singular_at_its_shift_is_refused) {
  Pencil *pencil;
  assert_int_equal(pencil_create(1, 0, (double[]){-2}, (double[]){1}, 2, &pencil).code,
                   ERROR_SINGULAR_MOTION);
  pencil_destroy(pencil);
}

TEST(products_of_few_and_of_many_vectors_are_their_dot_products) {
  enum { MAX_COUNT = 20, SIZE = 50, STRIDE = 53 };
  double values[MAX_COUNT * STRIDE], products[MAX_COUNT * MAX_COUNT];
  for (int i = 0; i < MAX_COUNT * STRIDE; i++) values[i] = sin(i * i);
  for (int count = 2; count < MAX_COUNT; count += 13) {
    const Vectors a = {.count = count, .values = values, .stride = SIZE};
    const Vectors b = {.count = count + 1, .values = values + 1, .stride = STRIDE};
    matrix_of_products(a, b, SIZE, -2, products);
    for (int i = 0; i < a.count; i++)
      for (int j = 0; j < b.count; j++)
        assert_near(products[i * b.count + j],
                    -2 * dot(a.values + i * a.stride, b.values + j * b.stride, SIZE), 1e-12);
  }
}

RUN_TESTS(cmocka_unit_test(products_of_few_and_of_many_vectors_are_their_dot_products),
          cmocka_unit_test(gauss_rules_are_exact_to_their_degree),
          cmocka_unit_test(lu_solves_rows_of_any_scale_and_knows_the_determinants_sign),
          cmocka_unit_test(lu_sets_aside_unknowns_that_feed_into_no_other_equation),
          cmocka_unit_test(the_least_real_part_may_be_that_of_a_complex_pair),
          cmocka_unit_test(products_match_plain_sums),
          cmocka_unit_test(equal_eigenvalues_of_separate_blocks_do_not_mix),
          cmocka_unit_test(orthonormalising_refuses_a_vector_in_the_span),
          cmocka_unit_test(a_pencil_has_the_roots_of_an_oscillator),
          cmocka_unit_test(a_pencil_has_the_transfer_functions_of_an_oscillator),
          cmocka_unit_test(a_pencil_that_is_singular_at_its_shift_is_refused))
