// A held direction keeps its diagonal and loses its couplings, as on a mesh in 3D.
#include "solver/solid/harmonic_system.h"

#include "mesh/solid/harmonics.h"
#include "solver/numerics/cholesky.h"
#include "solver/solid/harmonic_stiffness.h"

#include <float.h>

enum { HELD_U = 1, HELD_V = 2, HELD_W = 4, HELD_ALL = HELD_U | HELD_V | HELD_W };

typedef struct {
  BlockMatrix *matrix;
  Cholesky *factors;
} Harmonic;

struct HarmonicSystem {
  SolidMesh *mesh;
  unsigned char *held; // [node], in every harmonic
  int pin;             // the node that stops a free body's rigid movements, or -1
  int *starts;         // the pattern by nodes, as a BlockMatrix has it
  int *neighbours;     // [entry]
  int entries;
  PolynomialBlock *blocks; // [entry]
  ARRAY(Harmonic) harmonics;
};

static int node_count(const HarmonicSystem *system) { return system->mesh->nodes.count; }

static void insert_in_order(Integers *row, int node) {
  int place = row->count;
  while (place > 0 && row->at[place - 1] > node) place--;
  if (place > 0 && row->at[place - 1] == node) return;
  PUSH(*row, node);
  memmove(row->at + place + 1, row->at + place, (row->count - 1 - place) * sizeof(int));
  row->at[place] = node;
}

static void find_pattern(HarmonicSystem *system) {
  const SolidMesh *mesh = system->mesh;
  Integers *rows = NEW(Integers, node_count(system));
  for (const Element *element = mesh->elements.at; element < mesh->elements.at + mesh->elements.count;
       element++)
    for (int a = 0; a < SECTION_NODES; a++)
      for (int b = 0; b < SECTION_NODES; b++) insert_in_order(&rows[element->nodes[a]], element->nodes[b]);
  system->starts = NEW(int, node_count(system) + 1);
  for (int node = 0; node < node_count(system); node++)
    system->starts[node + 1] = system->starts[node] + rows[node].count;
  system->entries = system->starts[node_count(system)];
  system->neighbours = NEW(int, system->entries);
  for (int node = 0; node < node_count(system); node++) {
    for (int k = 0; k < rows[node].count; k++)
      system->neighbours[system->starts[node] + k] = rows[node].at[k];
    free(rows[node].at);
  }
  free(rows);
}

static void add_pair(HarmonicSystem *system, int row, int column, const PolynomialBlock *pair) {
  int entry = system->starts[row];
  while (system->neighbours[entry] != column) entry++;
  for (int power = 0; power < POWERS; power++)
    for (int i = 0; i < 9; i++)
      system->blocks[entry].of_power[power].at[i / 3][i % 3] += pair->of_power[power].at[i / 3][i % 3];
}

static void assemble(HarmonicSystem *system, const Material *materials) {
  const SolidMesh *mesh = system->mesh;
  Rule *rule = NEW(Rule, 1);
  element_rule(QUAD8, rule);
  system->blocks = NEW(PolynomialBlock, system->entries);
  for (const Element *element = mesh->elements.at; element < mesh->elements.at + mesh->elements.count;
       element++) {
    PolynomialBlock pairs[SECTION_NODES][SECTION_NODES];
    section_stiffness(mesh, element, rule, lame_constants(&materials[element->material]), pairs);
    for (int a = 0; a < SECTION_NODES; a++)
      for (int b = 0; b < SECTION_NODES; b++)
        add_pair(system, element->nodes[a], element->nodes[b], &pairs[a][b]);
  }
  free(rule);
}

// The outermost node has the longest lever against a turn or a tilt.
static int choose_pin(const SolidMesh *mesh) {
  int pin = 0;
  for (int node = 0; node < mesh->nodes.count; node++)
    if (section_radius(mesh, node) > section_radius(mesh, pin)) pin = node;
  return pin;
}

HarmonicSystem *harmonic_system_create(SolidMesh *section, const Profile *profile,
                                       const Material *materials) {
  HarmonicSystem *system = NEW(HarmonicSystem, 1);
  *system = (HarmonicSystem){.mesh = section,
                             .held = NEW(unsigned char, section->nodes.count),
                             .pin = profile->held_faces ? -1 : choose_pin(section)};
  for (int node = 0; node < section->nodes.count; node++)
    if (profile_holds(profile, section->nodes.at[node].at)) system->held[node] = HELD_ALL;
  find_pattern(system);
  assemble(system, materials);
  return system;
}

void harmonic_system_destroy(HarmonicSystem *system) {
  if (!system) return;
  for (int n = 0; n < system->harmonics.count; n++) {
    block_matrix_destroy(system->harmonics.at[n].matrix);
    cholesky_destroy(system->harmonics.at[n].factors);
  }
  solid_mesh_destroy(system->mesh);
  free(system->harmonics.at);
  free(system->held);
  free(system->starts);
  free(system->neighbours);
  free(system->blocks);
  free(system);
}

const SolidMesh *harmonic_system_mesh(const HarmonicSystem *system) { return system->mesh; }

// A point of the axis has one displacement, from whichever side it is reached.
static unsigned held_in(const HarmonicSystem *system, int harmonic, int node) {
  static const unsigned ON_AXIS[] = {HELD_U | HELD_V, HELD_W, HELD_ALL};
  static const unsigned AT_PIN[] = {HELD_V | HELD_W, HELD_U | HELD_W, 0};
  const int kind = harmonic < 2 ? harmonic : 2;
  if (section_radius(system->mesh, node) == 0) return ON_AXIS[kind];
  return node == system->pin ? AT_PIN[kind] : system->held[node];
}

// In the first harmonic it also has V = -U. So there U stands for both in the factors, and V for nothing.
static bool is_tied(const HarmonicSystem *system, int harmonic, int node) {
  return harmonic == 1 && section_radius(system->mesh, node) == 0;
}

static Block tie_block(Block block, bool ties_row, bool ties_column, bool is_diagonal) {
  for (int k = 0; k < 3 && ties_row; k++) {
    block.at[0][k] -= block.at[1][k];
    block.at[1][k] = 0;
  }
  for (int k = 0; k < 3 && ties_column; k++) {
    block.at[k][0] -= block.at[k][1];
    block.at[k][1] = 0;
  }
  if (ties_row && is_diagonal) block.at[1][1] = block.at[0][0];
  return block;
}

static Block evaluate_block(const HarmonicSystem *system, int harmonic, int row, int entry) {
  const int column = system->neighbours[entry];
  const unsigned held_rows = held_in(system, harmonic, row), held_columns = held_in(system, harmonic, column);
  const Block *powers = system->blocks[entry].of_power;
  const double n = harmonic, weight = term_weight(first_term_of(harmonic));
  Block block;
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++) {
      const bool is_cut = ((held_rows >> i | held_columns >> j) & 1) && (row != column || i != j);
      block.at[i][j] =
          is_cut ? 0 : weight * (powers[0].at[i][j] + n * (powers[1].at[i][j] + n * powers[2].at[i][j]));
    }

  return block;
}

static Error create_matrix(const HarmonicSystem *system, int harmonic, BlockMatrix **matrix) {
  const int nodes = node_count(system);
  int *starts = NEW(int, nodes + 1);
  int *indices = NEW(int, system->entries);
  memcpy(starts, system->starts, (nodes + 1) * sizeof(int));
  memcpy(indices, system->neighbours, system->entries * sizeof(int));
  TRY(block_matrix_create(PETSC_COMM_SELF, nodes, nodes, starts, indices, matrix));
  for (int row = 0; row < nodes; row++)
    for (int entry = system->starts[row]; entry < system->starts[row + 1]; entry++)
      (*matrix)->blocks[entry] = evaluate_block(system, harmonic, row, entry);
  return SUCCESS;
}

// The nodes lie on a grid of half cells. Its places are to be freed.
static TensorGrid find_grid(const SolidMesh *mesh) {
  TensorGrid grid = {.places = allocate(mesh->nodes.count, sizeof *grid.places), .is_elastic_section = true};
  int first_layer = 0;
  for (int e = 0; e < mesh->elements.count; e++) first_layer = (int)fmin(first_layer, mesh->cells[e][1]);
  for (int a = 0; a < SECTION_NODES; a++) {
    double own[3];
    element_node_place(QUAD8, a, own);
    for (int e = 0; e < mesh->elements.count; e++) {
      int *place = grid.places[mesh->elements.at[e].nodes[a]];
      place[0] = 2 * mesh->cells[e][0] + 1 + (int)own[1];
      place[1] = 2 * (mesh->cells[e][1] - first_layer) + 1 + (int)own[0];
      for (int axis = 0; axis < 2; axis++)
        if (place[axis] >= grid.size[axis]) grid.size[axis] = place[axis] + 1;
    }
  }
  return grid;
}

// The factorisation takes the blocks entry by entry.
static bool factor(const HarmonicSystem *system, int number, Harmonic *harmonic) {
  const BlockMatrix *matrix = harmonic->matrix;
  const int rows = 3 * matrix->rows;
  int *starts = NEW(int, rows + 1);
  int *columns = NEW(int, (size_t)9 * system->entries);
  double *values = NEW(double, (size_t)9 * system->entries);
  int count = 0;
  for (int row = 0; row < rows; row++) {
    for (int entry = matrix->starts[row / 3]; entry < matrix->starts[row / 3 + 1]; entry++) {
      const int node = row / 3, other = matrix->indices[entry];
      const bool ties[2] = {is_tied(system, number, node), is_tied(system, number, other)};
      const Block block = ties[0] || ties[1]
                              ? tie_block(matrix->blocks[entry], ties[0], ties[1], node == other)
                              : matrix->blocks[entry];
      for (int j = 0; j < 3; j++) {
        columns[count] = 3 * other + j;
        values[count++] = block.at[row % 3][j];
      }
    }
    starts[row + 1] = count;
  }
  const TensorGrid grid = find_grid(system->mesh);
  harmonic->factors = cholesky_create(rows, starts, columns, &grid);
  const bool is_positive = cholesky_factor(harmonic->factors, values);
  free(grid.places);
  free(starts);
  free(columns);
  free(values);
  return is_positive;
}

static Error prepare(HarmonicSystem *system, int harmonic, const Harmonic **prepared) {
  while (system->harmonics.count <= harmonic) PUSH(system->harmonics, (Harmonic){0});
  Harmonic *own = &system->harmonics.at[harmonic];
  *prepared = own;
  if (own->factors) return SUCCESS;
  if (!own->matrix) TRY(create_matrix(system, harmonic, &own->matrix));
  if (factor(system, harmonic, own)) return SUCCESS;
  cholesky_destroy(own->factors);
  own->factors = NULL;
  return FAILURE(ERROR_SOLID_SINGULAR);
}

static void constrain_forces(const HarmonicSystem *system, int harmonic, int node, double force[3]) {
  const unsigned held = held_in(system, harmonic, node);
  if (is_tied(system, harmonic, node)) force[0] -= force[1];
  for (int k = 0; k < 3; k++)
    if (held >> k & 1) force[k] = 0;
}

Error harmonic_system_solve(HarmonicSystem *system, int harmonic, int count, double *vectors) {
  const Harmonic *own;
  TRY(prepare(system, harmonic, &own));
  const size_t size = (size_t)3 * node_count(system);
  for (int node = 0; node < node_count(system); node++)
    for (size_t v = 0; v < (size_t)count && held_in(system, harmonic, node); v++)
      constrain_forces(system, harmonic, node, vectors + v * size + (size_t)3 * node);
  cholesky_solve(own->factors, count, vectors, vectors);
  for (int node = 0; node < node_count(system); node++)
    for (size_t v = 0; v < (size_t)count && is_tied(system, harmonic, node); v++)
      vectors[v * size + (size_t)3 * node + 1] = -vectors[v * size + (size_t)3 * node];
  return SUCCESS;
}

// Each diagonal entry is rounded, and then acts as a weak spring to the ground.
double harmonic_system_rounding(const HarmonicSystem *system, int harmonic, const double *displacement) {
  double work = 0;
  for (int node = 0; node < node_count(system); node++) {
    const Block *diagonal = block_matrix_at(system->harmonics.at[harmonic].matrix, node, node);
    for (int k = 0; k < 3; k++) work += diagonal->at[k][k] * pow(displacement[(size_t)3 * node + k], 2);
  }
  return DBL_EPSILON * work;
}

Error harmonic_system_multiply(HarmonicSystem *system, int harmonic, const double *displacements,
                               double *forces) {
  const Harmonic *own;
  TRY(prepare(system, harmonic, &own));
  return block_matrix_apply(own->matrix, 1, displacements, NULL, forces);
}
