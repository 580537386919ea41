// The real Schur form of a small dense matrix, which is stored column by column. Nothing here is collective.
#pragma once
#include "solver/base/error.h"

#include <stdbool.h>

// A = Q T Q', with T upper triangular but for a block of two for each complex pair. It owns its arrays.
typedef struct {
  double *triangle, *vectors; // T and Q, column by column; or NULLs
  double *real, *imaginary;   // the eigenvalues
} SchurForm;

// The eigenvalues alone take a third as long. The form is to be freed even if it fails.
Error schur_form_find(const double *matrix, int size, bool wants_only_eigenvalues, SchurForm *form);
void schur_form_free(SchurForm *form);
