// Small dense linear systems, the same on every rank. Matrices are stored row by row.
#pragma once
#include <stdbool.h>

typedef struct DenseLu DenseLu;

DenseLu *dense_lu_create(int size);
void dense_lu_destroy(DenseLu *lu);
// Factors a copy of the matrix, with each row scaled to a largest entry of 1. False if it is singular or not
// finite.
bool dense_lu_factor(DenseLu *lu, const double *matrix);
// Replaces the right-hand side by the solution.
void dense_lu_solve(const DenseLu *lu, double *values);
// Likewise for `count` of them, one after another.
void dense_lu_solve_all(const DenseLu *lu, int count, double *values);
bool dense_lu_has_negative_determinant(const DenseLu *lu);

// The least real part of the eigenvalues, or NAN. It overwrites the matrix.
double dense_least_real_eigenvalue(double *matrix, int size);

// Of this rank's values.
double dot(const double *a, const double *b, int count);
// Adds to `sum` each of `count` rows, which are `length` long, times its factor.
void add_rows(double *sum, const double *factors, const double *rows, int count, int length);
// Adds to each of `count` sums the product of its row and a vector.
void add_row_products(double *sums, const double *rows, const double *vector, int count, int length);
void add_multiple(double *sum, double factor, const double *values, int count);
double largest_magnitude(const double *values, int count);
