// Above the first harmonic, the lowest frequency of each is higher than that of the one before.
#include "solver/solid/harmonic_modes.h"

#include "solver/numerics/dense.h"
#include "solver/solid/harmonic_body.h"
#include "solver/solid/harmonic_solve.h"

enum { ITERATIONS = 8, MAX_HARMONIC = 40 };
static const double MARGIN = 1.3; // Rayleigh's quotient is still somewhat high after those

// Inverse iteration, from an even radial movement with a slope that gives it some of every shape along z.
static Error find_lowest_frequency(const Solid *solid, const SolidMass *mass, int harmonic,
                                   double *frequency) {
  const SolidMesh *mesh = solid->model->mesh;
  const int size = 3 * mesh->nodes.count;
  double *moved = NEW(double, size), *forces = NEW(double, size);
  for (int node = 0; node < mesh->nodes.count; node++)
    moved[(size_t)3 * node] = 1 + (section_z(mesh, node) - mesh->low[2]) / (mesh->high[2] - mesh->low[2]);
  Error error = SUCCESS;
  for (int step = 0; step < ITERATIONS && !failed(error); step++) {
    error = solid_mass_apply_to_term(mass, moved, forces);
    const double inertia = dot(moved, forces, size);
    for (int i = 0; i < size; i++) moved[i] = forces[i] /= sqrt(inertia);
    if (!failed(error))
      error = harmonic_system_solve(solid->model->harmonics->meshes.fine, harmonic, 1, moved);
    *frequency = 1 / sqrt(dot(moved, forces, size));
  }
  free(moved);
  free(forces);
  return error;
}

// Each harmonic has its modes in pairs.
Error admit_modal_harmonics(Solid *solid, const SolidMass *mass, double frequency, int modes, int *terms) {
  int last = 1 + (modes + 1) / 2;
  for (; last < MAX_HARMONIC; last++) {
    double lowest;
    TRY(find_lowest_frequency(solid, mass, last + 1, &lowest));
    if (!(lowest < MARGIN * frequency)) break;
  }
  *terms = terms_up_to(last < MAX_HARMONIC ? last : MAX_HARMONIC);
  solid_lengthen(solid, *terms * section_nodes(solid));
  return SUCCESS;
}
