// A small linear system (A + s E) x = b, at any complex s, and the roots at which it is singular. E may be
// singular. Matrices are stored row by row, and nothing here is collective.
//
// With P = A + shift E, only the unknowns that E acts on need be kept: their part of Z = P^-1 E has the
// eigenvalues 1 / (shift - root). Its Schur form then makes each further s cost one back-substitution.
#pragma once
#include "solver/base/array.h"
#include "solver/base/error.h"

#include <complex.h>
#include <stdbool.h>

// glibc gives this to GCC alone.
#ifndef CMPLX
#define CMPLX(real, imaginary) __builtin_complex((double)(real), (double)(imaginary))
#endif

typedef struct Pencil Pencil;

// Fails if it is singular at the shift, which should be of the size of the roots that matter.
// For the coordinates see motion_lu.h.
Error pencil_create(int size, int coordinates, const double *a, const double *e, double shift,
                    Pencil **created);
void pencil_destroy(Pencil *pencil);
// Finds the Schur form, unless it has it. The roots without their vectors then cost nothing more.
Error pencil_find_schur_form(Pencil *pencil);

typedef struct {
  double complex value;
  double complex *vector; // NULL unless asked for
} Root;
typedef ARRAY(Root) Roots;

// Appends the finite roots; of a complex pair, the one above the real axis.
// Those that are complex and smaller than `reach` get their vectors.
Error pencil_roots(Pencil *pencil, double reach, Roots *roots);
static const double NO_VECTORS = 0;
void roots_free(Roots *roots);

// The transfer functions from some right-hand sides, [input][size], to some sums of the unknowns,
// [output][size].
typedef struct Transfer Transfer;
// It borrows the pencil, which must have its Schur form.
Transfer *transfer_create(const Pencil *pencil, const double *inputs, int input_count, const double *outputs,
                          int output_count);
void transfer_destroy(Transfer *transfer);
// Fills in [output][input].
void transfer_at(const Transfer *transfer, double complex s, double complex *values);
