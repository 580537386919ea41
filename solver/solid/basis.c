// The reduced basis. It shares solid.h.
#include "solver/numerics/matrix.h"
#include "solver/numerics/ranks.h"
#include "solver/solid/state.h"

// In the energy norm, of a displacement whose stresses are reported.
static const double FIELD_TOLERANCE = 1e-5;

static const double MAX_OVERLAP = 1e-9; // of two vectors of the basis, in energy
enum { USUAL_VECTORS = 128 };           // for which there is room from the start
static const double MAX_RESERVED_BYTES = 2e8, CAPACITY_GROWTH = 1.5;
enum { CHUNK = 512 }; // rows of the basis that are taken at once, and stay in the cache

static size_t vector_size(const Solid *solid) { return (size_t)3 * solid->count; }

// Room that is not written to takes no memory, while each move of the basis has to touch all of it anew.
static void move_basis(Solid *solid, int count, int vectors) {
  const double reserved = fmin(USUAL_VECTORS, MAX_RESERVED_BYTES / (sizeof(Vertex) * (count + 1.0)));
  solid->capacity = (int)fmax(reserved, CAPACITY_GROWTH * vectors);
  double *moved = reallocate(NULL, sizeof(Vertex) * count * solid->capacity + 1);
  for (int k = 0; k < solid->vectors; k++) {
    double *vector =
        memcpy(moved + (size_t)3 * count * k, solid_basis(solid, k), sizeof(Vertex) * solid->count);
    memset(vector + vector_size(solid), 0, sizeof(Vertex) * (count - solid->count));
  }
  free(solid->basis);
  solid->basis = moved;
  solid->count = count;
}

void solid_lengthen(Solid *solid, int count) {
  if (count > solid->count) move_basis(solid, count, solid->vectors);
}

static void batch_free(Batch *batch) {
  free(batch->forces);
  free(batch->amplitudes);
  free(batch->rest);
}

// The first of the basis's vectors that may have anything from a row on.
static int first_vector_at(const Solid *solid, size_t row) {
  int first = 0;
  while (first < solid->vectors && (size_t)3 * solid->made_counts.at[first] <= row) first++;
  return first;
}

static Vectors basis_from(const Solid *solid, int first, size_t row) {
  return (Vectors){.count = solid->vectors - first,
                   .values = solid_basis(solid, first) + row,
                   .stride = vector_size(solid)};
}

static int chunk_from(const Batch *batch, size_t row) {
  return (int)fmin(CHUNK, (double)(batch->size - row));
}

// The work of the forces on each vector. Rows without force are passed over, as most of a film's are.
static void find_amplitudes(Batch *batch) {
  static const double NONE[CHUNK * BATCH];
  const Solid *solid = batch->solid;
  memset(batch->amplitudes, 0, sizeof(double) * solid->vectors * BATCH);
  for (size_t row = 0; row < batch->size && solid->vectors; row += CHUNK) {
    const double *forces = batch->forces + row * BATCH;
    if (memcmp(forces, NONE, sizeof(double) * chunk_from(batch, row) * BATCH) == 0) continue;
    const int first = first_vector_at(solid, row);
    matrix_add_projection(basis_from(solid, first, row), chunk_from(batch, row), BATCH, forces,
                          batch->amplitudes + (size_t)first * BATCH);
  }
  sum_over_ranks(solid->model->comm, batch->amplitudes, solid->vectors * BATCH);
}

void batch_load(Batch *batch, int count) {
  const Solid *solid = batch->solid;
  batch_free(batch);
  batch->size = (size_t)3 * count;
  batch->forces = NEW(double, batch_size(count));
  batch->rest = NEW(double, batch_size(count));
  batch->amplitudes = NEW(double, (size_t)solid->vectors *BATCH);
  for (int v = 0; v < batch->count; v++) solid_add_load(solid, &batch->loads[v], BATCH, batch->forces + v);
  find_amplitudes(batch);
  memset(batch->energies, 0, sizeof batch->energies);
  for (int i = 0; i < solid->vectors * BATCH; i++) batch->energies[i % BATCH] += pow(batch->amplitudes[i], 2);
}

void batch_lengthen(Batch *batch) {
  const size_t before = batch->size * BATCH, after = batch_size(batch->solid->count);
  if (after == before) return;
  batch->size = vector_size(batch->solid);
  batch->forces = reallocate(batch->forces, after * sizeof(double));
  batch->rest = reallocate(batch->rest, after * sizeof(double));
  memset(batch->rest + before, 0, (after - before) * sizeof(double));
}

void batch_add_known(const Batch *batch, double factor, double *sum) {
  for (size_t row = 0; row < batch->size && batch->solid->vectors; row += CHUNK) {
    const int first = first_vector_at(batch->solid, row);
    matrix_add_combination(basis_from(batch->solid, first, row), chunk_from(batch, row), BATCH, factor,
                           batch->amplitudes + (size_t)first * BATCH, sum + row * BATCH);
  }
}

// Gram and Schmidt's method on the rests' products in energy. It gives the combinations of them that are
// orthonormal, [kept][BATCH], leaving out each that adds less than its share of its load's energy.
static int find_combinations(const Batch *batch, double products[BATCH][BATCH], double tolerance,
                             double combinations[BATCH][BATCH]) {
  int kept = 0;
  for (int v = 0; v < batch->count; v++) {
    double *combination = combinations[kept];
    double energy = products[v][v];
    for (int i = 0; i < BATCH; i++) combination[i] = i == v;
    for (int k = 0; k < kept; k++) {
      double share = 0;
      for (int i = 0; i < BATCH; i++) share += combinations[k][i] * products[i][v];
      for (int i = 0; i < BATCH; i++) combination[i] -= share * combinations[k][i];
      energy -= share * share;
    }
    if (!(energy > tolerance * tolerance * batch->energies[v])) continue;
    for (int i = 0; i < BATCH; i++) combination[i] /= sqrt(energy);
    kept++;
  }
  return kept;
}

// `forces` holds the matrix times the rest.
static int choose_vectors(const Batch *batch, double tolerance, double combinations[BATCH][BATCH]) {
  double products[BATCH][BATCH] = {{0}};
  matrix_add_product(BATCH, (int)batch->size, BATCH, 1, batch->rest, TRANSPOSED, batch->forces, AS_IS,
                     *products);
  sum_over_ranks(batch->solid->model->comm, *products, BATCH * BATCH);
  return find_combinations(batch, products, tolerance, combinations);
}

static void add_vectors(const Batch *batch, double combinations[BATCH][BATCH], int count) {
  Solid *solid = batch->solid;
  solid->made_counts.count = solid->vectors;
  for (int k = 0; k < count; k++) PUSH(solid->made_counts, solid->count);
  if (solid->vectors + count > solid->capacity || !solid->basis)
    move_basis(solid, solid->count, solid->vectors + count);
  double *added = solid->basis + solid->vectors * batch->size;
  memset(added, 0, count * batch->size * sizeof(double));
  matrix_add_product(count, BATCH, (int)batch->size, 1, *combinations, AS_IS, batch->rest, TRANSPOSED, added);
  solid->vectors += count;
}

// Whether even the least rest that would be kept has only rounding along the basis.
static bool is_orthogonal(const Batch *batch, double tolerance) {
  for (int i = 0; i < batch->solid->vectors * BATCH; i++)
    if (fabs(batch->amplitudes[i]) > MAX_OVERLAP * tolerance * sqrt(batch->energies[i % BATCH])) return false;
  return true;
}

// Makes the rest orthogonal to the basis again, against rounding and an iteration's error. Its products with
// the forces are then right without a new product with the matrix.
static Error keep_what_is_new(Batch *batch, double tolerance) {
  const Solid *solid = batch->solid;
  double combinations[BATCH][BATCH];
  if (!batch->rest) return SUCCESS;
  TRY(solid->model->method->multiply(solid, batch->rest, batch->forces));
  find_amplitudes(batch);
  if (!is_orthogonal(batch, tolerance)) batch_add_known(batch, -1, batch->rest);
  add_vectors(batch, combinations, choose_vectors(batch, tolerance, combinations));
  return SUCCESS;
}

Error solid_enrich_basis(Solid *solid, const SolidLoad *loads, int count, double tolerance) {
  Error error = SUCCESS;
  for (int first = 0; first < count && !failed(error); first += BATCH) {
    Batch batch = {.solid = solid, .loads = loads + first, .count = (int)fmin(count - first, BATCH)};
    error = solid->model->method->solve(&batch, tolerance);
    if (!failed(error)) error = keep_what_is_new(&batch, tolerance);
    batch_free(&batch);
  }
  return error_in(error, solid->model->body->name);
}

void solid_truncate_basis(Solid *solid, int count) {
  if (count < solid->vectors) solid->vectors = count;
}

int solid_basis_count(const Solid *solid) { return solid->vectors; }
const double *solid_basis(const Solid *solid, int vector) {
  return solid->basis + vector * vector_size(solid);
}

Error solid_displace(Solid *solid, const SolidLoad *load, double **displacement) {
  Batch batch = {.solid = solid, .loads = load, .count = 1, .wants_whole = true};
  const Error error = solid->model->method->solve(&batch, FIELD_TOLERANCE);
  *displacement = NULL;
  if (!failed(error)) {
    *displacement = NEW(double, vector_size(solid));
    for (size_t i = 0; i < batch.size; i++) (*displacement)[i] = batch.rest[i * BATCH];
  }
  batch_free(&batch);
  return error_in(error, solid->model->body->name);
}
