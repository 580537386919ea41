#include "solver/dynamics/free_modes.h"

#include "solver/numerics/dense.h"
#include "solver/numerics/ranks.h"

#include <string.h>

enum {
  MAX_ITERATIONS = 300,
  MAX_MODES = 200, // kept; the analyses' dense matrices cost the cube of this
  // Modes beyond those kept are iterated too, so that the last kept ones converge: a few, and one in so many.
  GUARD_MODES = 4,
  MODES_PER_GUARD = 4,
  // The first iterations add random vectors, which bring in the modes that no interface coordinate excites.
  RANDOM_ITERATIONS = 2,
  RANDOM_VECTORS = 2,
  INVERSE_ITERATIONS = 3, // in a search for missing modes
};
// In cut-offs. A shape's mass changes its response by the square of the ratio of frequencies, here 0.06 %.
static const double QUASI_STATIC_RATIO = 40;
// Frequencies this near count as equal, so that a mode is never parted from its twin in the other plane.
static const double JUST_ABOVE = 1.001, JUST_BELOW = 0.999;

bool free_modes_is_quasi_static(const FreeModes *modes, double frequency) {
  return !(frequency < QUASI_STATIC_RATIO * modes->cutoff);
}

// How many of the first `limit` modes lie below a frequency.
static int count_below(const RitzModes *ritz, int limit, double frequency) {
  int count = 0;
  while (count < limit && ritz_frequency(ritz, count) < frequency) count++;
  return count;
}

static double wanted_bandwidth(const RitzModes *ritz, double asked, int min_modes) {
  if (!ritz->count) return INFINITY;
  if (!min_modes) return asked;
  const int last = (min_modes < ritz->count ? min_modes : ritz->count) - 1;
  return fmax(asked, ritz_frequency(ritz, last));
}

static void set_bandwidth(FreeModes *modes, double asked, int min_modes) {
  const RitzModes *ritz = &modes->ritz;
  const double cutoff_ratio = ritz->inertia->cutoff_ratio;
  const double wanted = wanted_bandwidth(ritz, asked, min_modes);
  const double allowed = ritz->count > MAX_MODES ? ritz_frequency(ritz, MAX_MODES) / cutoff_ratio : INFINITY;
  modes->bandwidth = fmin(wanted, allowed);
  modes->is_truncated = allowed < wanted;
  modes->cutoff = cutoff_ratio * modes->bandwidth;
  modes->kept = count_below(ritz, ritz->count, JUST_ABOVE * modes->cutoff);
}

FreeModes free_modes_narrowed(const FreeModes *modes, double share) {
  FreeModes narrowed = *modes;
  narrowed.cutoff *= share;
  narrowed.kept = count_below(&modes->ritz, modes->kept, JUST_ABOVE * narrowed.cutoff);
  return narrowed;
}

// The modes that are iterated.
static int block_size(const FreeModes *modes) {
  const int guarded = modes->kept + modes->kept / MODES_PER_GUARD + GUARD_MODES;
  return guarded < modes->ritz.count ? guarded : modes->ritz.count;
}

// In [-1/2, 1/2), by a xorshift-multiply hash. It depends on the entry's number, not on the rank that has it.
static double random_entry(int64_t entry, int seed) {
  static const uint64_t GOLDEN_RATIO_BITS = 0x9e3779b97f4a7c15;
  uint64_t bits = ((uint64_t)entry << 8 | (uint64_t)seed) + 1;
  for (int pass = 0; pass < 3; pass++) bits = (bits ^ bits >> 31) * GOLDEN_RATIO_BITS;
  return (double)(bits >> 11) / 0x1p53 - 0.5;
}

static void fill_randomly(const Inertia *inertia, int seed, double *displacement) {
  for (int i = 0; i < inertia->size; i++) displacement[i] = random_entry(inertia->first + i, seed);
  if (inertia->type->divide_by_root_mass) inertia->type->divide_by_root_mass(inertia, displacement);
}

// The displacements whose inertia forces enrich the basis in one iteration, in this order.
typedef struct {
  int rigid; // their forces balance an interface coordinate's load on the free shaft
  int modes;
  int random, first_seed;
} Block;

static int block_count(const Block *block) { return block->rigid + block->modes + block->random; }

static void find_displacements(const RitzModes *ritz, const Block *block, double *displacements) {
  const Inertia *inertia = ritz->inertia;
  const size_t size = (size_t)inertia->size;
  for (int k = 0; k < block->rigid; k++)
    memcpy(displacements + k * size, inertia->basis.at[k], size * sizeof(double));
  ritz_expand(ritz, block->modes, ritz_shape(ritz, 0), displacements + block->rigid * size);
  for (int k = 0; k < block->random; k++)
    fill_randomly(inertia, block->first_seed + k, displacements + (block->rigid + block->modes + k) * size);
}

// Modes beyond the bandwidth only add their mass to those within it, so they may be rough. The last two
// arguments are work space.
static Error enrich_by_block(const FreeModes *modes, const Block *block, double *displacement,
                             double *forces) {
  Inertia *inertia = modes->ritz.inertia;
  const size_t size = (size_t)inertia->size;
  find_displacements(&modes->ritz, block, forces);
  for (int k = 0; k < block_count(block); k++) {
    memcpy(displacement, forces + k * size, size * sizeof(double));
    TRY(inertia->type->apply_mass(inertia, displacement, forces + k * size));
  }
  const int fine = block->rigid + count_below(&modes->ritz, block->modes, JUST_ABOVE * modes->bandwidth);
  TRY(inertia->type->enrich(inertia, forces, fine, ACCURACY_FINE));
  return inertia->type->enrich(inertia, forces + fine * size, block_count(block) - fine, ACCURACY_ROUGH);
}

static Error iterate(const FreeModes *modes, int iteration) {
  const Block block = {
      .rigid = iteration == 0 ? RIGID_AXES : 0,
      .modes = block_size(modes),
      .random = iteration < RANDOM_ITERATIONS ? RANDOM_VECTORS : 0,
      .first_seed = iteration * RANDOM_VECTORS,
  };
  const size_t size = (size_t)modes->ritz.inertia->size;
  double *displacement = NEW(double, size);
  double *forces = NEW(double, block_count(&block) * size);
  const Error error = enrich_by_block(modes, &block, displacement, forces);
  free(displacement);
  free(forces);
  return error;
}

// The weights of the vectors in the rigid movement and the known modes that some inertia forces belong to.
static Error project_on_known(const FreeModes *modes, const double *forces, double *weights) {
  const RitzModes *ritz = &modes->ritz;
  const Inertia *inertia = ritz->inertia;
  double *momenta = NEW(double, ritz->vectors);
  for (int j = 0; j < ritz->vectors; j++) momenta[j] = dot(inertia->basis.at[j], forces, inertia->size);
  sum_over_ranks(inertia->comm, momenta, ritz->vectors);
  memcpy(weights, momenta, RIGID_AXES * sizeof(double));
  const Error error = ritz_solve_rigid(ritz, 1, weights);
  for (int mode = 0; mode < block_size(modes); mode++) {
    if (free_modes_is_quasi_static(modes, ritz_frequency(ritz, mode))) break;
    const double *shape = ritz_shape(ritz, mode);
    const double participation = dot(shape, momenta, ritz->vectors) / ritz->eigenvalues[mode];
    for (int j = 0; j < ritz->vectors; j++) weights[j] += participation * shape[j];
  }
  free(momenta);
  return error;
}

// Takes the rigid movements and the known modes out of a displacement, whose inertia forces are given.
static Error deflate(const FreeModes *modes, const double *forces, double *displacement) {
  const int size = modes->ritz.inertia->size;
  double *weights = NEW(double, modes->ritz.vectors);
  double *known = NEW(double, size);
  const Error error = project_on_known(modes, forces, weights);
  ritz_expand(&modes->ritz, 1, weights, known);
  for (int i = 0; i < size; i++) displacement[i] -= known[i];
  free(weights);
  free(known);
  return error;
}

// Each step goes on from the vectors that the last one added. `forces` is work space.
static Error iterate_inversely(const FreeModes *modes, double *displacement, double *forces) {
  Inertia *inertia = modes->ritz.inertia;
  for (int step = 0; step < INVERSE_ITERATIONS; step++) {
    const int first_new = inertia->basis.count;
    TRY(inertia->type->apply_mass(inertia, displacement, forces));
    TRY(deflate(modes, forces, displacement));
    TRY(inertia->type->apply_mass(inertia, displacement, forces));
    TRY(inertia->type->enrich(inertia, forces, 1, ACCURACY_ROUGH));
    if (inertia->basis.count == first_new) break;
    memset(displacement, 0, inertia->size * sizeof(double));
    for (int k = first_new; k < inertia->basis.count; k++)
      for (int i = 0; i < inertia->size; i++) displacement[i] += inertia->basis.at[k][i];
  }
  return SUCCESS;
}

// A mode that one heavy disc rules is found at once, and its forces then lead to no other. Deflated inverse
// iteration on a random vector brings in the lowest that are missing.
static Error search_for_missing(const FreeModes *modes, int iteration) {
  const Inertia *inertia = modes->ritz.inertia;
  double *displacement = NEW(double, inertia->size);
  double *forces = NEW(double, inertia->size);
  fill_randomly(inertia, RANDOM_ITERATIONS * RANDOM_VECTORS + iteration, displacement);
  const Error error = iterate_inversely(modes, displacement, forces);
  free(displacement);
  free(forces);
  return error;
}

static bool has_new_vectors(const RitzModes *ritz) { return ritz->inertia->basis.count > ritz->vectors; }

// It ends when the modes bring nothing new and, if every mode is wanted, a search finds none below the
// cut-off.
Error free_modes_find(Inertia *inertia, double bandwidth, int min_modes, FreeModes *modes) {
  *modes = (FreeModes){.ritz.inertia = inertia};
  bool has_searched = false;
  for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const int kept_before = modes->kept;
    const double bandwidth_before = modes->bandwidth;
    TRY(ritz_update(&modes->ritz));
    set_bandwidth(modes, bandwidth, min_modes);
    const bool is_unchanged = modes->kept == kept_before && modes->bandwidth > JUST_BELOW * bandwidth_before;
    if (has_searched && is_unchanged) return SUCCESS;

    TRY(iterate(modes, iteration));
    has_searched = !has_new_vectors(&modes->ritz) && inertia->wants_every_mode && modes->ritz.count;
    if (has_searched) TRY(search_for_missing(modes, iteration));
    if (!has_new_vectors(&modes->ritz)) return SUCCESS;
  }
  return FAILURE(ERROR_REDUCTION);
}

Error free_modes_estimate(Inertia *inertia, double bandwidth, int min_modes, FreeModes *modes) {
  *modes = (FreeModes){.ritz.inertia = inertia};
  const size_t size = (size_t)inertia->size;
  double *forces = NEW(double, RIGID_AXES *size);
  Error error = SUCCESS;
  for (int axis = 0; axis < RIGID_AXES && !failed(error); axis++)
    error = inertia->type->apply_mass(inertia, inertia->basis.at[axis], forces + axis * size);
  if (!failed(error)) error = inertia->type->enrich(inertia, forces, RIGID_AXES, ACCURACY_ROUGH);
  free(forces);
  TRY(error);
  TRY(ritz_update(&modes->ritz));
  set_bandwidth(modes, bandwidth, min_modes);
  return SUCCESS;
}

void free_modes_free(FreeModes *modes) { ritz_free(&modes->ritz); }
