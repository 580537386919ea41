// A multigrid smoother: Chebyshev's iteration of the fourth kind on block Jacobi, for a batch of vectors.
// Unlike that of the first kind, it needs only the largest eigenvalue. Calls are collective.
#pragma once
#include "solver/numerics/block_matrix.h"

enum { SMOOTHING_STEPS = 2 }; // before the coarse correction, and again after it

typedef struct Chebyshev Chebyshev;

// Borrows the matrix, which is symmetric and positive definite.
Error chebyshev_create(const BlockMatrix *matrix, Chebyshev **created);
void chebyshev_destroy(Chebyshev *smoother);
// Both use `work`, a batch of the size of x. The first sets x, and the second improves it.
Error chebyshev_smooth_from_zero(const Chebyshev *smoother, const double *right_side, double *x,
                                 double *work);
Error chebyshev_smooth(const Chebyshev *smoother, const double *right_side, double *x, double *work);
