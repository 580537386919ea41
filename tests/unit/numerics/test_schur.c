// The Schur form, by what defines it.
#include "solver/base/memory.h"
#include "solver/numerics/matrix.h"
#include "solver/numerics/schur.h"
#include "tests/unit/harness.h"

static void check_form(const double *matrix, int n) {
  SchurForm form, values;
  assert_success(schur_form_find(matrix, n, false, &form));
  assert_success(schur_form_find(matrix, n, true, &values));
  // Row by row these are the transposes, and A' = Q T' Q'.
  double *half = matrix_product(n, n, n, form.vectors, TRANSPOSED, form.triangle, AS_IS);
  double *whole = matrix_product(n, n, n, half, AS_IS, form.vectors, AS_IS);
  double *unit = matrix_product(n, n, n, form.vectors, AS_IS, form.vectors, TRANSPOSED);
  for (int column = 0; column < n; column++) {
    for (int row = 0; row < n; row++) {
      assert_near(whole[column * n + row], matrix[column * n + row], 1e-12);
      assert_near(unit[column * n + row], row == column, 1e-12);
      const bool is_in_pair = row == column + 1 && form.imaginary[column] > 0;
      if (row > column && !is_in_pair) assert_near(form.triangle[column * n + row], 0, 0);
    }
    double nearest = INFINITY;
    for (int k = 0; k < n; k++)
      nearest = fmin(nearest,
                     hypot(values.real[k] - form.real[column], values.imaginary[k] - form.imaginary[column]));
    assert_near(nearest, 0, 1e-10);
  }
  free(half);
  free(whole);
  free(unit);
  schur_form_free(&form);
  schur_form_free(&values);
}

TEST(full_matrices_and_those_of_two_blocks_are_made_triangular) {
  static const int SIZES[] = {1, 2, 3, 4, 7, 30, 90};
  for (int s = 0; s < LENGTH(SIZES); s++) {
    const int n = SIZES[s];
    double *matrix = NEW(double, (n * n));
    for (int i = 0; i < n * n; i++) matrix[i] = sin((double)i * i * i + 1);
    check_form(matrix, n);
    for (int i = 0; i < n * n; i++) matrix[i] *= (i / n < n / 2) == (i % n < n / 2);
    check_form(matrix, n);
    free(matrix);
  }
}

// Francis's shifts alone never split it.
TEST(a_cyclic_shift_has_the_roots_of_unity) {
  enum { N = 8 };
  double matrix[N * N] = {0};
  for (int k = 0; k < N; k++) matrix[k * N + (k + 1) % N] = 1;
  check_form(matrix, N);
  SchurForm form;
  assert_success(schur_form_find(matrix, N, true, &form));
  for (int k = 0; k < N; k++) assert_near(cos(N * atan2(form.imaginary[k], form.real[k])), 1, 1e-12);
  schur_form_free(&form);
}

RUN_TESTS(cmocka_unit_test(full_matrices_and_those_of_two_blocks_are_made_triangular),
          cmocka_unit_test(a_cyclic_shift_has_the_roots_of_unity))
