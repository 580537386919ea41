// Vectors in space.
#pragma once
#include <math.h>

static inline double dot3(const double *a, const double *b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
static inline double norm3(const double *a) { return sqrt(dot3(a, a)); }

static inline void cross(const double *a, const double *b, double *product) {
  product[0] = a[1] * b[2] - a[2] * b[1];
  product[1] = a[2] * b[0] - a[0] * b[2];
  product[2] = a[0] * b[1] - a[1] * b[0];
}

static inline void add_scaled(double *sum, double factor, const double *a) {
  for (int i = 0; i < 3; i++) sum[i] += factor * a[i];
}

static inline void subtract3(const double *a, const double *b, double *difference) {
  for (int i = 0; i < 3; i++) difference[i] = a[i] - b[i];
}

// Returns the determinant.
static inline double invert3(double matrix[3][3], double inverse[3][3]) {
  double duals[3][3];
  for (int k = 0; k < 3; k++) cross(matrix[(k + 1) % 3], matrix[(k + 2) % 3], duals[k]);
  const double determinant = dot3(matrix[0], duals[0]);
  for (int i = 0; i < 9; i++) inverse[i / 3][i % 3] = duals[i % 3][i / 3] / determinant;
  return determinant;
}
