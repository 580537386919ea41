#include "solver/dynamics/ritz.h"

#include "solver/numerics/dense.h"
#include "solver/numerics/matrix.h"
#include "solver/numerics/ranks.h"

#include <string.h>

// A solid's basis is far larger than the cache, so a pass over it serves several products, a chunk at a time.
enum { ROWS_AT_ONCE = 8, CHUNK = 512 };

static Extent find_extent(const double *vector, int size) {
  Extent extent = {.first = 0, .end = size};
  while (extent.first < size && vector[extent.first] == 0) extent.first++;
  while (extent.end > extent.first && vector[extent.end - 1] == 0) extent.end--;
  return extent;
}

static Extent overlap(Extent a, Extent b) {
  return (Extent){.first = a.first > b.first ? a.first : b.first, .end = a.end < b.end ? a.end : b.end};
}

// `forces` are the mass matrix times the next `count` vectors.
static void add_mass_rows(RitzModes *ritz, const double *forces, int count) {
  const Inertia *inertia = ritz->inertia;
  const int known = ritz->mass_rows.count;
  Extent loaded[ROWS_AT_ONCE];
  for (int k = 0; k < count; k++) {
    loaded[k] = find_extent(forces + (size_t)k * inertia->size, inertia->size);
    PUSH(ritz->extents, find_extent(inertia->basis.at[known + k], inertia->size));
    PUSH(ritz->mass_rows, NEW(double, known + k + 1));
  }
  for (int first = 0; first < inertia->size; first += CHUNK)
    for (int j = 0; j < known + count; j++) {
      const Extent moved = overlap(ritz->extents.at[j], (Extent){.first = first, .end = first + CHUNK});
      for (int k = j > known ? j - known : 0; k < count; k++) {
        const Extent both = overlap(moved, loaded[k]);
        if (both.first >= both.end) continue;
        ritz->mass_rows.at[known + k][j] +=
            dot(inertia->basis.at[j] + both.first, forces + (size_t)k * inertia->size + both.first,
                both.end - both.first);
      }
    }
  for (int k = known; k < known + count; k++) sum_over_ranks(inertia->comm, ritz->mass_rows.at[k], k + 1);
}

static Error extend_mass_matrix(RitzModes *ritz) {
  const Inertia *inertia = ritz->inertia;
  double *forces = NEW(double, (size_t)ROWS_AT_ONCE * inertia->size);
  Error error = SUCCESS;
  while (ritz->mass_rows.count < inertia->basis.count && !failed(error)) {
    const int known = ritz->mass_rows.count;
    const int count = (int)fmin(ROWS_AT_ONCE, inertia->basis.count - known);
    for (int k = 0; k < count && !failed(error); k++)
      error = inertia->type->apply_mass(inertia, inertia->basis.at[known + k],
                                        forces + (size_t)k * inertia->size);
    if (!failed(error)) add_mass_rows(ritz, forces, count);
  }
  free(forces);
  return error;
}

double ritz_mass(const RitzModes *ritz, int row, int column) {
  return row > column ? ritz->mass_rows.at[row][column] : ritz->mass_rows.at[column][row];
}

Error ritz_solve_rigid(const RitzModes *ritz, int count, double *momenta) {
  double mass[RIGID_AXES * RIGID_AXES];
  for (int i = 0; i < RIGID_AXES; i++)
    for (int j = 0; j < RIGID_AXES; j++) mass[i * RIGID_AXES + j] = ritz_mass(ritz, i, j);
  DenseLu *lu = dense_lu_create(RIGID_AXES);
  const bool is_regular = dense_lu_factor(lu, mass);
  if (is_regular)
    for (size_t k = 0; k < (size_t)count; k++) dense_lu_solve(lu, momenta + k * RIGID_AXES);
  dense_lu_destroy(lu);
  return is_regular ? SUCCESS : FAILURE(ERROR_SHAFT_MASS);
}

// With r the rigid vectors and e the elastic ones, `rigid_parts` is R = M_er M_rr^-1. A free mode has no
// momentum, so its elastic part v is an eigenvector of M_ee - R M_re, and its rigid part is -R' v.
static Error solve_condensed(RitzModes *ritz, const double *rigid_parts) {
  const size_t n = (size_t)ritz->count;
  double *matrix = NEW(double, n *n);
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j++) {
      const double condensed =
          dot(rigid_parts + i * RIGID_AXES, ritz->mass_rows.at[RIGID_AXES + j], RIGID_AXES);
      matrix[i * n + j] = ritz_mass(ritz, RIGID_AXES + i, RIGID_AXES + j) - condensed;
    }
  const Error error = matrix_diagonalise(matrix, ritz->count, ritz->eigenvalues);
  for (size_t mode = 0; mode < n; mode++) {
    const double *elastic_part = matrix + mode * n;
    double *shape = ritz->shapes + mode * ritz->vectors;
    memcpy(shape + RIGID_AXES, elastic_part, n * sizeof(double));
    matrix_add_product(1, ritz->count, RIGID_AXES, -1, elastic_part, AS_IS, rigid_parts, AS_IS, shape);
  }
  free(matrix);
  return error;
}

Error ritz_update(RitzModes *ritz) {
  TRY(extend_mass_matrix(ritz));
  if (!ritz->mass_rows.at) return FAILURE(ERROR_SHAFT_MASS);
  ritz->vectors = ritz->mass_rows.count;
  ritz->count = ritz->vectors - RIGID_AXES;
  const size_t n = (size_t)ritz->count;
  free(ritz->shapes);
  free(ritz->eigenvalues);
  ritz->shapes = NEW(double, n * ritz->vectors);
  ritz->eigenvalues = NEW(double, n);

  double *rigid_parts = NEW(double, n *RIGID_AXES);
  for (size_t k = 0; k < n; k++)
    memcpy(rigid_parts + k * RIGID_AXES, ritz->mass_rows.at[RIGID_AXES + k], RIGID_AXES * sizeof(double));
  Error error = ritz_solve_rigid(ritz, ritz->count, rigid_parts);
  if (!failed(error)) error = solve_condensed(ritz, rigid_parts);
  free(rigid_parts);
  return error;
}

void ritz_free(RitzModes *ritz) {
  for (int k = 0; k < ritz->mass_rows.count; k++) free(ritz->mass_rows.at[k]);
  free(ritz->mass_rows.at);
  free(ritz->extents.at);
  free(ritz->shapes);
  free(ritz->eigenvalues);
}

void ritz_expand(const RitzModes *ritz, int count, const double *weights, double *displacements) {
  const int size = ritz->inertia->size;
  memset(displacements, 0, sizeof(double) * count * size);
  for (int first = 0; first < size; first += CHUNK)
    for (int k = 0; k < ritz->vectors; k++) {
      const Extent extent = overlap(ritz->extents.at[k], (Extent){.first = first, .end = first + CHUNK});
      for (size_t set = 0; set < (size_t)count && extent.first < extent.end; set++) {
        const double weight = weights[set * ritz->vectors + k];
        if (weight != 0)
          add_multiple(displacements + set * size + extent.first, weight,
                       ritz->inertia->basis.at[k] + extent.first, extent.end - extent.first);
      }
    }
}
