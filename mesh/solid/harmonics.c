#include "mesh/solid/harmonics.h"

#include "solver/base/number.h"
#include "solver/base/vector.h"

Phase term_phase(int term, double angle) {
  if (term == 0) return (Phase){.plain = 1, .tangential = 1};
  const double cosine = cos(harmonic_of(term) * angle), sine = sin(harmonic_of(term) * angle);
  if (term % 2) return (Phase){.plain = cosine, .tangential = sine};
  return (Phase){.plain = sine, .tangential = -cosine};
}

double term_weight(int term) { return term == 0 ? TURN : M_PI; }

// Of a ring at a radius, when its centre moves by `centre`.
static void add_ring_movement(int term, double radius, const double centre[3], const double rotation[3],
                              double displacement[3]) {
  const double in_terms[RIGID_TERMS][3] = {{0, rotation[2] * radius, centre[2]},
                                           {centre[0], -centre[0], -rotation[1] * radius},
                                           {centre[1], -centre[1], rotation[0] * radius}};
  add_scaled(displacement, 1, in_terms[term]);
}

void node_add_rigid(const SolidMesh *mesh, int node, const double origin[3], const double movement[6],
                    double displacement[3]) {
  const int term = node / mesh->nodes.count;
  if (term >= RIGID_TERMS) return;
  const double *at = mesh->nodes.at[node % mesh->nodes.count].at;
  const double on_axis[3] = {0, 0, at[2]};
  double arm[3], moved[3];
  subtract3(solid_mesh_is_section(mesh) ? on_axis : at, origin, arm);
  cross(movement + 3, arm, moved);
  add_scaled(moved, 1, movement);
  if (solid_mesh_is_section(mesh))
    add_ring_movement(term, at[0], moved, movement + 3, displacement);
  else
    add_scaled(displacement, 1, moved);
}

// The force on a ring, and its moment about the ring's centre: the transpose of add_ring_movement.
static void find_ring_wrench(int term, double radius, const double force[3], double wrench[6]) {
  const double across = force[0] - force[1];
  const double in_terms[RIGID_TERMS][6] = {{0, 0, force[2], 0, 0, force[1] * radius},
                                           {across, 0, 0, 0, -force[2] * radius, 0},
                                           {0, across, 0, force[2] * radius, 0, 0}};
  memcpy(wrench, in_terms[term], sizeof in_terms[term]);
}

void node_add_wrench(const SolidMesh *mesh, int node, const double origin[3], const double force[3],
                     double wrench[6]) {
  const int term = node / mesh->nodes.count;
  if (term >= RIGID_TERMS) return;
  const double *at = mesh->nodes.at[node % mesh->nodes.count].at;
  const double on_axis[3] = {0, 0, at[2]};
  double own[6] = {force[0], force[1], force[2]};
  if (solid_mesh_is_section(mesh)) find_ring_wrench(term, at[0], force, own);
  double arm[3], moment[3];
  subtract3(solid_mesh_is_section(mesh) ? on_axis : at, origin, arm);
  cross(arm, own, moment);
  add_scaled(moment, 1, own + 3);
  add_scaled(wrench, 1, own);
  add_scaled(wrench + 3, 1, moment);
}
