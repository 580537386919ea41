// A loaded body as another program would take it, in 3D. It shares solid.h.
#include "mesh/solid/swept_forces.h"
#include "solver/numerics/ranks.h"
#include "solver/solid/harmonic_body.h"
#include "solver/solid/harmonic_fields.h"

static void find_displacement(const Solid *solid, const double *displacement, int node, double value[3]) {
  const SolidModel *model = solid->model;
  if (model->harmonics) {
    harmonic_displacement_at(solid, displacement, node, value);
    return;
  }
  if (solid_owns(model, node)) memcpy(value, displacement + solid_offset(model, node), 3 * sizeof(double));
  sum_over_ranks(model->comm, value, 3);
}

static void sweep_loading(const SolidModel *model, const NodalForces *forces, LoadedBody *loaded) {
  const Swept swept = section_sweep(model->mesh, model->body->profile.sectors);
  loaded->forces = swept_forces(&swept, model->mesh, forces);
  loaded->mesh = swept.mesh;
  loaded->held = revolved_holds(&model->body->profile, swept.mesh);
  free(swept.rings);
}

LoadedBody solid_export(const Solid *solid, const NodalForces *forces, const double *displacement) {
  const SolidModel *model = solid->model;
  LoadedBody loaded = {0};
  if (model->harmonics)
    sweep_loading(model, forces, &loaded);
  else
    for (int i = 0; i < forces->count; i++) PUSH(loaded.forces, forces->at[i]);
  if (model->body->role != BODY_SHAFT) return loaded;
  const unsigned char *held = loaded.held ? loaded.held : model->body->held;
  for (int node = 0; node < model->drawn.mesh->nodes.count; node++)
    if (held[node]) find_displacement(solid, displacement, node, loaded.pinned[loaded.pins++]);
  return loaded;
}
