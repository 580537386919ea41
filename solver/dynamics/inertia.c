#include "solver/dynamics/inertia.h"

void inertia_free(Inertia *inertia) {
  if (inertia->type) inertia->type->destroy(inertia);
  for (int k = 0; k < inertia->basis.count; k++) free(inertia->basis.at[k]);
  free(inertia->basis.at);
  free(inertia->generalised.at);
  free(inertia->slices.z);
  free(inertia->slices.masses);
  *inertia = (Inertia){0};
}

void inertia_add_rigid_vector(Inertia *inertia, const Interface *interfaces, int axis, double *displacement) {
  PUSH(inertia->basis, displacement);
  for (int interface = 0; interface < inertia->interfaces; interface++)
    PUSH(inertia->generalised, interfaces[interface].resultant[axis]);
}

void add_disc_masses(const Disc *disc, double masses[WRENCH]) {
  masses[AXIS_X] += disc->mass;
  masses[AXIS_Y] += disc->mass;
  masses[AXIS_Z] += disc->mass;
  masses[AXIS_RX] += disc->diametral_inertia;
  masses[AXIS_RY] += disc->diametral_inertia;
  masses[AXIS_RZ] += disc->polar_inertia;
}
