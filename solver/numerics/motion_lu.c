#include "solver/numerics/motion_lu.h"

#include "solver/base/memory.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/matrix.h"

#include <string.h>

// A coordinate is   by_side (its right-hand side) + by_velocity (its velocity).
struct MotionLu {
  int size, coordinates, others;
  double *by_side, *by_velocity; // [coordinate]
  double *coupling;              // [other equation][coordinate]
  double *condensed;             // [other equation][other unknown]
  DenseLu *lu;                   // of that
};

MotionLu *motion_lu_create(int size, int coordinates) {
  const int others = size - coordinates;
  MotionLu *lu = NEW(MotionLu, 1);
  *lu = (MotionLu){.size = size,
                   .coordinates = coordinates,
                   .others = others,
                   .by_side = NEW(double, coordinates),
                   .by_velocity = NEW(double, coordinates),
                   .coupling = NEW(double, (size_t)others *coordinates),
                   .condensed = NEW(double, (size_t)others *others),
                   .lu = dense_lu_create(others)};
  return lu;
}

void motion_lu_destroy(MotionLu *lu) {
  if (!lu) return;
  free(lu->by_side);
  free(lu->by_velocity);
  free(lu->coupling);
  free(lu->condensed);
  dense_lu_destroy(lu->lu);
  free(lu);
}

bool motion_lu_factor(MotionLu *lu, const double *a, const double *e, double shift) {
  const size_t size = (size_t)lu->size, coordinates = (size_t)lu->coordinates, others = (size_t)lu->others;
  for (size_t k = 0; k < coordinates; k++) {
    lu->by_side[k] = 1 / (shift * e[k * size + k]);
    lu->by_velocity[k] = -a[k * size + coordinates + k] * lu->by_side[k];
  }
  for (size_t i = 0; i < others; i++) {
    const double *of_a = a + (coordinates + i) * size, *of_e = e + (coordinates + i) * size;
    double *row = lu->condensed + i * others;
    for (size_t j = 0; j < others; j++) row[j] = of_a[coordinates + j] + shift * of_e[coordinates + j];
    for (size_t k = 0; k < coordinates; k++) row[k] += of_a[k] * lu->by_velocity[k];
    memcpy(lu->coupling + i * coordinates, of_a, coordinates * sizeof(double));
  }
  return dense_lu_factor(lu->lu, lu->condensed);
}

void motion_lu_solve(const MotionLu *lu, int count, double *values) {
  const size_t size = (size_t)lu->size, coordinates = (size_t)lu->coordinates, others = (size_t)lu->others;
  double *moved = NEW(double, (count * coordinates));
  double *rest = NEW(double, (count * others));
  for (size_t side = 0; side < (size_t)count; side++) {
    for (size_t k = 0; k < coordinates; k++)
      moved[side * coordinates + k] = lu->by_side[k] * values[side * size + k];
    memcpy(rest + side * others, values + side * size + coordinates, others * sizeof(double));
  }
  matrix_add_product(count, lu->coordinates, lu->others, -1, moved, AS_IS, lu->coupling, TRANSPOSED, rest);
  dense_lu_solve_all(lu->lu, count, rest);
  for (size_t side = 0; side < (size_t)count; side++) {
    double *solution = values + side * size;
    memcpy(solution + coordinates, rest + side * others, others * sizeof(double));
    for (size_t k = 0; k < coordinates; k++)
      solution[k] = moved[side * coordinates + k] + lu->by_velocity[k] * solution[coordinates + k];
  }
  free(moved);
  free(rest);
}
