#include "solver/solid/mesh_pair.h"

#include "solver/base/vector.h"
#include "solver/numerics/dense.h"

// The coarse mesh's error over the fine one's, at least. It is 16 where the stress is smooth. At a square
// inner corner the error goes as the element's size to the power 1.09, and the finer element has an eighth of
// that size. That gives 9, but a coarse mesh of a thin wall or a short step gains less.
static const double ERROR_RATIO = 5.5;
enum { SPLIT = 2, NEWTON_STEPS = 5 };

// Newton's method on the element's map. The weights give any linear field exactly, and so any rigid movement.
static Embedding embed(const SolidMesh *coarse, const Element *element, const double at[3]) {
  double place[3] = {0};
  ShapeFunctions shapes = element_shapes(QUAD8, place);
  for (int step = 0; step < NEWTON_STEPS; step++) {
    const SectionPoint point = section_point(coarse, element, &shapes);
    const double miss[2] = {at[0] - point.radius, at[2] - point.z};
    double change = 0;
    for (int k = 0; k < 2; k++) {
      const double along = point.duals[k][0] * miss[0] + point.duals[k][1] * miss[1];
      place[k] += along;
      change += fabs(along);
    }
    if (change < 1e-12) break;
    shapes = element_shapes(QUAD8, place);
  }
  Embedding embedding = {.element = element};
  COPY_INTO(embedding.weights, shapes.values);
  return embedding;
}

static bool contains(const int coarse[2], const int fine[2]) {
  return coarse[0] == fine[0] / SPLIT && coarse[1] == (int)floor((double)fine[1] / SPLIT);
}

// Both meshes list their elements row by row.
static Embedding *embed_nodes(const SolidMesh *fine, const SolidMesh *coarse) {
  Embedding *embeddings = NEW(Embedding, fine->nodes.count);
  int row_start = 0;
  for (int e = 0; e < fine->elements.count; e++) {
    while (coarse->cells[row_start][0] < fine->cells[e][0] / SPLIT) row_start++;
    int parent = row_start;
    while (!contains(coarse->cells[parent], fine->cells[e])) parent++;
    for (int a = 0; a < SECTION_NODES; a++) {
      const int node = fine->elements.at[e].nodes[a];
      if (!embeddings[node].element)
        embeddings[node] = embed(coarse, &coarse->elements.at[parent], fine->nodes.at[node].at);
    }
  }
  return embeddings;
}

MeshPair mesh_pair_create(const Profile *profile, const Material *materials) {
  SolidMesh *fine = section_create(profile, SPLIT);
  SolidMesh *coarse = section_create(profile, 1);
  return (MeshPair){.fine = harmonic_system_create(fine, profile, materials),
                    .coarse = harmonic_system_create(coarse, profile, materials),
                    .embeddings = embed_nodes(fine, coarse)};
}

void mesh_pair_free(MeshPair *pair) {
  harmonic_system_destroy(pair->fine);
  harmonic_system_destroy(pair->coarse);
  free(pair->embeddings);
  *pair = (MeshPair){0};
}

static Error find_work(HarmonicSystem *system, int harmonic, const double *forces, Compliance *found) {
  const int size = 3 * harmonic_system_mesh(system)->nodes.count;
  double *moved = NEW(double, size);
  memcpy(moved, forces, size * sizeof(double));
  const Error error = harmonic_system_solve(system, harmonic, 1, moved);
  found->work = dot(forces, moved, size);
  found->rounding = failed(error) ? 0 : harmonic_system_rounding(system, harmonic, moved);
  free(moved);
  return error;
}

Error mesh_pair_add_compliance(const MeshPair *pair, int harmonic, const double *forces, Compliance *sum) {
  const int nodes = mesh_pair_fine(pair)->nodes.count;
  if (largest_magnitude(forces, 3 * nodes) == 0) return SUCCESS;
  Compliance fine, coarse;
  TRY(find_work(pair->fine, harmonic, forces, &fine));
  double *restricted = NEW(double, (size_t)3 * harmonic_system_mesh(pair->coarse)->nodes.count);
  for (size_t node = 0; node < (size_t)nodes; node++) {
    const Embedding *embedding = &pair->embeddings[node];
    for (int a = 0; a < SECTION_NODES; a++)
      add_scaled(restricted + (size_t)3 * embedding->element->nodes[a], embedding->weights[a],
                 forces + 3 * node);
  }
  const Error error = find_work(pair->coarse, harmonic, restricted, &coarse);
  free(restricted);
  sum->work += fine.work;
  sum->rounding += fine.rounding;
  sum->error += fabs(fine.work - coarse.work) / (ERROR_RATIO - 1);
  return error;
}
