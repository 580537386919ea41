// The memory of a factorisation. It shares cholesky.h and fronts.h.
#include "solver/numerics/fronts.h"

FactorCost cholesky_cost(const Cholesky *cholesky) {
  const size_t of_side = cholesky->factor_size + cholesky->dense_size + cholesky->stack_size;
  return (FactorCost){.flops = cholesky->flops,
                      .entries = 2.0 * LANES * (double)cholesky->factor_size,
                      .bytes =
                          (double)(sizeof(Lanes) * (cholesky->sides * of_side + cholesky->vectors_size))};
}

double *cholesky_room_for_values(Cholesky *cholesky) {
  if (!cholesky->vectors) cholesky->vectors = (Lanes *)allocate_aligned(LANES * cholesky->vectors_size);
  return (double *)cholesky->vectors;
}

void allocate_values(Cholesky *cholesky) {
  if (cholesky->factor[0]) return;
  (void)cholesky_room_for_values(cholesky);
  for (int side = 0; side < cholesky->sides; side++) {
    cholesky->factor[side] = (Lanes *)allocate_aligned(LANES * cholesky->factor_size);
    cholesky->dense[side] = (Lanes *)allocate_aligned(LANES * cholesky->dense_size);
    cholesky->stack[side] = (Lanes *)allocate_aligned(LANES * cholesky->stack_size);
  }
}

void cholesky_destroy(Cholesky *cholesky) {
  if (!cholesky) return;
  if (cholesky->joining != MPI_COMM_NULL) MPI_Comm_free(&cholesky->joining);
  free(cholesky->row_of);
  free(cholesky->fronts);
  free(cholesky->rows.at);
  free(cholesky->in_parent);
  free(cholesky->entries);
  for (int side = 0; side < cholesky->sides; side++) {
    free(cholesky->factor[side]);
    free(cholesky->dense[side]);
    free(cholesky->stack[side]);
  }
  free(cholesky->vectors);
  free(cholesky);
}
