// Thermal strain, as the load that has the same effect. It shares solid.h.
#include "solver/base/vector.h"
#include "solver/solid/state.h"

Error solid_set_rises(Solid *solid, const double *rises, int count, double holder_strain) {
  free(solid->rises);
  free(solid->heat_forces);
  solid->heated_count = rises ? count : 0;
  solid->rises = rises ? NEW(double, count) : NULL;
  solid->heat_forces = rises ? NEW(double, (size_t)3 * count) : NULL;
  solid->holder_strain = holder_strain;
  if (!rises) return SUCCESS;
  memcpy(solid->rises, rises, count * sizeof(double));
  solid_lengthen(solid, count);
  return solid->model->method->find_heat_forces(solid);
}

bool solid_is_heated(const Solid *solid) { return solid->rises; }

// A section's nodes lie at the angle 0, where its mean term is along x, y and z.
void solid_add_holder_growth(const Solid *solid, double *displacement) {
  const SolidModel *model = solid->model;
  const int count = solid_mesh_is_section(model->mesh) ? model->mesh->nodes.count : model->count;
  for (size_t node = 0; node < (size_t)count; node++) {
    double arm[3];
    subtract3(model->mesh->nodes.at[model->first + node].at, (double[]){0, 0, model->body->centre[2]}, arm);
    add_scaled(displacement + 3 * node, solid->holder_strain, arm);
  }
}
