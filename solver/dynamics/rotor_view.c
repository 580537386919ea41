#include "solver/dynamics/rotor_view.h"

#include "solver/dynamics/solid_inertia.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/matrix.h"
#include "solver/numerics/ranks.h"

#include <string.h>

// Of each vector of the basis along the rigid movements, [vector][RIGID_AXES].
static Error find_momenta(const Inertia *inertia, double *momenta) {
  double *forces = NEW(double, inertia->size);
  Error error = SUCCESS;
  for (int axis = 0; axis < RIGID_AXES && !failed(error); axis++) {
    error = inertia->type->apply_mass(inertia, inertia->basis.at[axis], forces);
    for (int k = 0; k < inertia->basis.count; k++)
      momenta[k * RIGID_AXES + axis] = dot(inertia->basis.at[k], forces, inertia->size);
  }
  free(forces);
  sum_over_ranks(inertia->comm, momenta, inertia->basis.count * RIGID_AXES);
  return error;
}

// Inertia relief: takes out of each elastic vector's row the rigid movement that has its momentum.
static Error relieve(const Inertia *inertia, double *momenta, double *rows) {
  const int elastic = inertia->basis.count - RIGID_AXES;
  double *rigid_parts = momenta + (size_t)RIGID_AXES * RIGID_AXES;
  DenseLu *mass = dense_lu_create(RIGID_AXES);
  const bool is_regular = dense_lu_factor(mass, momenta);
  for (size_t k = 0; k < (size_t)elastic && is_regular; k++)
    dense_lu_solve(mass, rigid_parts + k * RIGID_AXES);
  dense_lu_destroy(mass);
  matrix_add_product(elastic, RIGID_AXES, inertia->interfaces, -1, rigid_parts, AS_IS,
                     inertia->generalised.at, AS_IS, rows);
  return is_regular ? SUCCESS : FAILURE(ERROR_SHAFT_MASS);
}

// An elastic coordinate's weights on the elastic vectors are orthonormal once it has unit strain energy. So
// R = D' D, where D is what is left of the rows without those shapes.
static void set_interfaces(const Inertia *inertia, const Doubles *rows, Reduction *reduction) {
  const int interfaces = inertia->interfaces, vectors = inertia->basis.count;
  const int elastic = vectors - RIGID_AXES;
  double *generalised = NEW(double, (size_t)reduction->count *interfaces);
  double *left = memcpy(NEW(double, rows->count), rows->at, rows->count * sizeof(double));
  memcpy(generalised, reduction->generalised, sizeof(double) * RIGID_AXES * interfaces);
  for (size_t k = RIGID_AXES; k < (size_t)reduction->count; k++) {
    const double *weights = reduction->transformation + k * vectors + RIGID_AXES;
    const double stiffness = dot(weights, weights, elastic);
    double *moved = generalised + k * interfaces;
    matrix_add_product(1, elastic, interfaces, 1, weights, AS_IS, rows->at, AS_IS, moved);
    matrix_add_product(elastic, 1, interfaces, -1 / stiffness, weights, AS_IS, moved, AS_IS, left);
  }
  reduction->generalised = generalised;
  reduction->residual_flexibility =
      matrix_product(interfaces, rows->count / interfaces, interfaces, left, TRANSPOSED, left, AS_IS);
  free(left);
}

static bool has_films(const State *state) {
  for (int b = 0; b < state->spec->bearings.count; b++)
    if (state->spec->bearings.at[b].film) return true;
  return false;
}

Error rotor_view_create(const Rotor *rotor, const State *state, RotorView *view) {
  *view = (RotorView){.rotor = *rotor};
  if (state->spec->shaft.model != SHAFT_SOLID || !has_films(state)) return SUCCESS;
  const Inertia *inertia = &rotor->shaft.inertia;
  double *momenta = NEW(double, (size_t)inertia->basis.count *RIGID_AXES);
  Doubles rows;
  Error error = solid_inertia_measure_at(inertia, state, &rows);
  if (!failed(error)) error = find_momenta(inertia, momenta);
  if (!failed(error)) error = relieve(inertia, momenta, rows.at);
  view->has_its_own = !failed(error);
  if (view->has_its_own) {
    set_interfaces(inertia, &rows, &view->rotor.shaft);
    set_interfaces(inertia, &rows, &view->rotor.check);
  }
  free(momenta);
  free(rows.at);
  return error;
}

void rotor_view_free(RotorView *view) {
  if (!view->has_its_own) return;
  free(view->rotor.shaft.generalised);
  free(view->rotor.shaft.residual_flexibility);
  free(view->rotor.check.generalised);
  free(view->rotor.check.residual_flexibility);
}
