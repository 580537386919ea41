#include "mesh/solid/swept_forces.h"

#include "solver/base/number.h"
#include "solver/base/vector.h"
#include "solver/numerics/gauss.h"

enum { SECTOR_PLACES = 3 }; // its start, its middle and its end

// What a unit U, V or W of one term does on the parabola that is 1 at each of a sector's places, along x, y
// and z.
typedef double SectorWorks[3][SECTOR_PLACES][3];

typedef struct {
  const Swept *swept;
  int nodes, terms;   // of the section
  Vertex *forces;     // [term][node]
  SectorWorks *works; // [sector][term]
  Vertex *sums;       // [node of the swept mesh]
} Sweeper;

static void integrate_sector(int sectors, int sector, int term, SectorWorks works) {
  const double width = TURN / sectors;
  for (int q = 0; q < GAUSS_8.count; q++) {
    const double t = GAUSS_8.places[q], angle = width * (sector + t);
    const double parabolas[SECTOR_PLACES] = {(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)};
    const Phase phase = term_phase(term, angle);
    const double local[3][3] = {{phase.plain, 0, 0}, {0, phase.tangential, 0}, {0, 0, phase.plain}};
    const double cosine = cos(angle), sine = sin(angle);
    for (int i = 0; i < 3; i++) {
      double turned[3];
      turn_vector(cosine, sine, local[i], turned);
      for (int k = 0; k < SECTOR_PLACES; k++)
        add_scaled(works[i][k], width * GAUSS_8.weights[q] * parabolas[k] / term_weight(term), turned);
    }
  }
}

// A face has no node at its centre. It moves there by half of each middle node, less a quarter of each
// corner.
static void add_to_face(const Swept *swept, const Facet *edge, int sector, const double work[3],
                        Vertex *sums) {
  for (int end = 0; end < 2; end++) {
    add_scaled(sums[swept_node(swept, edge->nodes[end], 2 * sector + 1)].at, 0.5, work);
    add_scaled(sums[swept_node(swept, edge->nodes[2], 2 * (sector + end))].at, 0.5, work);
    for (int side = 0; side < 2; side++)
      add_scaled(sums[swept_node(swept, edge->nodes[end], 2 * (sector + side))].at, -0.25, work);
  }
}

// `edge` is the one that the node is the middle of, or NULL.
static void spread_on_sector(const Sweeper *sweeper, int node, const Facet *edge, int sector) {
  double works[SECTOR_PLACES][3] = {{0}};
  for (size_t term = 0; term < (size_t)sweeper->terms; term++)
    for (int i = 0; i < 3; i++) {
      const double force = sweeper->forces[term * sweeper->nodes + node].at[i];
      for (int k = 0; k < SECTOR_PLACES && force != 0; k++)
        add_scaled(works[k], force, sweeper->works[(size_t)sector * sweeper->terms + term][i][k]);
    }
  for (int k = 0; k < SECTOR_PLACES; k++) {
    if (edge && k == 1)
      add_to_face(sweeper->swept, edge, sector, works[k], sweeper->sums);
    else
      add_scaled(sweeper->sums[swept_node(sweeper->swept, node, 2 * sector + k)].at, 1, works[k]);
  }
}

static Sweeper sweeper_create(const Swept *swept, int nodes, const NodalForces *harmonics) {
  Sweeper sweeper = {.swept = swept, .nodes = nodes, .sums = NEW(Vertex, swept->mesh->nodes.count)};
  for (int i = 0; i < harmonics->count; i++)
    if (harmonics->at[i].node >= sweeper.terms * nodes) sweeper.terms = harmonics->at[i].node / nodes + 1;
  sweeper.forces = NEW(Vertex, (size_t)sweeper.terms * nodes);
  for (int i = 0; i < harmonics->count; i++)
    add_scaled(sweeper.forces[harmonics->at[i].node].at, 1, harmonics->at[i].force);
  sweeper.works = NEW(SectorWorks, (size_t)swept->sectors * sweeper.terms);
  for (int i = 0; i < swept->sectors * sweeper.terms; i++)
    integrate_sector(swept->sectors, i / sweeper.terms, i % sweeper.terms, sweeper.works[i]);
  return sweeper;
}

static NodalForces list_forces(const Vertex *sums, int count) {
  NodalForces listed = {0};
  for (int node = 0; node < count; node++) {
    const double *sum = sums[node].at;
    if (dot3(sum, sum) > 0) PUSH(listed, (NodalForce){.node = node, .force = {sum[0], sum[1], sum[2]}});
  }
  return listed;
}

NodalForces swept_forces(const Swept *swept, const SolidMesh *section, const NodalForces *harmonics) {
  const int nodes = section->nodes.count;
  const Sweeper sweeper = sweeper_create(swept, nodes, harmonics);
  const Facet **edges = NEW(const Facet *, nodes);
  bool *is_loaded = NEW(bool, nodes);
  for (int f = 0; f < section->boundary.count; f++)
    edges[section->boundary.at[f].nodes[2]] = &section->boundary.at[f];
  for (int i = 0; i < harmonics->count; i++) is_loaded[harmonics->at[i].node % nodes] = true;
  for (int node = 0; node < nodes; node++)
    for (int sector = 0; sector < swept->sectors && is_loaded[node]; sector++)
      spread_on_sector(&sweeper, node, edges[node], sector);
  const NodalForces listed = list_forces(sweeper.sums, swept->mesh->nodes.count);
  free(is_loaded);
  free(edges);
  free(sweeper.forces);
  free(sweeper.works);
  free(sweeper.sums);
  return listed;
}
