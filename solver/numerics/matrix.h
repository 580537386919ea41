// Products and eigenvectors of small dense matrices, stored row by row.
#pragma once
#include "solver/base/error.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum { AS_IS, TRANSPOSED } Transposition;

// Adds factor A B onto `sum`, which is rows x columns. A is rows x inner and B inner x columns, after any
// transposing.
void matrix_add_product(int rows, int inner, int columns, double factor, const double *a,
                        Transposition a_form, const double *b, Transposition b_form, double *sum);
// A B alone, to be freed.
double *matrix_product(int rows, int inner, int columns, const double *a, Transposition a_form,
                       const double *b, Transposition b_form);

// Long vectors, each `stride` after the one before.
typedef struct {
  int count;
  const double *values;
  size_t stride;
} Vectors;
// Sets products[i][j] to `factor` times the product of a's vector i and b's vector j.
void matrix_of_products(Vectors a, Vectors b, int length, double factor, double *products);

// The rows of a square matrix, in an order in which those that are coupled follow each other. To be freed.
int *matrix_order_by_blocks(const double *matrix, int size);

// Adds the product of each vector with each column of b, which is length x columns, onto sum[vector][column].
void matrix_add_projection(Vectors vectors, int length, int columns, const double *b, double *sum);

// Its transpose: adds `factor` times each combination of the vectors, by weights[vector][column], onto a
// column of `sum`.
void matrix_add_combination(Vectors vectors, int length, int columns, double factor, const double *weights,
                            double *sum);

// Replaces a symmetric matrix by its eigenvectors, one to a row, by falling eigenvalue. Blocks that are not
// coupled are solved apart, which is quicker and keeps their eigenvectors from mixing.
Error matrix_diagonalise(double *matrix, int size, double *eigenvalues);

// Takes out of `vector` its part along each of `count` orthonormal rows. If what is left is longer than
// `min_length`, it is scaled to length 1, and true is returned.
bool matrix_orthonormalise(const double *rows, int count, int size, double min_length, double *vector);
