// It also gives solid.h its estimate of the error.
#include "solver/solid/harmonic_solve.h"

#include "solver/base/vector.h"
#include "solver/numerics/dense.h"
#include "solver/solid/harmonic_body.h"

// Of the body's tolerance: the share of a load's work that may be left to the higher harmonics. A ring's is
// small, since the highest point of its face is reported, and that converges more slowly than the work.
static const double SHAFT_TAIL_SHARE = 0.3, RING_TAIL_SHARE = 0.02;
// Likewise of the work that a rough basis may miss. Its loads come from coarse films, whose steps are no
// guide.
static const double ROUGH_TAIL = 25;
static const double ROUNDING = 1e-22; // of the sum of a load's squared forces; a term with less has none
enum { MIN_STEP = 4 };                // harmonics added at once; later a third of those there are

// What each load does in the terms that have been solved.
typedef struct {
  double work, squares; // the second is the sum of its squared forces
} Effect;
typedef struct {
  Effect all, highest; // the second is of the upper half of the harmonics above the first
  double tail_squares; // of the harmonics beyond those solved
} Spectrum;

static HarmonicSystem *system_of(const Solid *solid) { return solid->model->harmonics->meshes.fine; }
static int last_harmonic(const Solid *solid) { return harmonic_of(solid_terms(solid) - 1); }

static void add_effect(const Solid *solid, int harmonic, Effect effect, Spectrum *spectrum) {
  spectrum->all.work += effect.work;
  spectrum->all.squares += effect.squares;
  if (harmonic < 2 || 2 * harmonic <= last_harmonic(solid)) return;
  spectrum->highest.work += effect.work;
  spectrum->highest.squares += effect.squares;
}

static double find_tail_squares(const Solid *solid, const SolidLoad *load) {
  double squares = 0;
  for (const NodalForce *entry = load->forces.at; entry < load->forces.at + load->forces.count; entry++)
    if (entry->node >= solid->count) squares += dot3(entry->force, entry->force);
  return squares;
}

// A body grows stiffer from each harmonic above the first to the next, so the compliance of the highest
// solved bounds that of the tail. Without any of those, the tail is taken for unknown.
static double tail_share(const Spectrum *spectrum) {
  const double squares = spectrum->all.squares + spectrum->tail_squares;
  if (spectrum->tail_squares <= ROUNDING * squares) return 0;
  if (!(spectrum->all.work > 0)) return 1;
  const bool is_sampled = spectrum->highest.squares > ROUNDING * squares;
  const Effect *sample = is_sampled ? &spectrum->highest : &spectrum->all;
  return sample->work / sample->squares * spectrum->tail_squares / spectrum->all.work;
}

// A term of one load, in a batch.
typedef struct {
  int load;
  size_t offset;
  double squares;
} Column;

// Lists those of a harmonic that have forces, and copies them one after another.
static int collect_columns(const Batch *batch, int harmonic, const double totals[BATCH], Column *columns,
                           double *vectors) {
  const int nodes = section_nodes(batch->solid);
  const size_t size = (size_t)3 * nodes;
  int count = 0;
  for (int term = first_term_of(harmonic); term < terms_up_to(harmonic); term++) {
    const size_t first = term * batch_size(nodes);
    double squares[BATCH];
    batch_dots(PETSC_COMM_SELF, nodes, batch->forces + first, batch->forces + first, squares);
    for (int v = 0; v < batch->count; v++) {
      if (squares[v] <= ROUNDING * totals[v]) continue;
      for (size_t i = 0; i < size; i++) vectors[count * size + i] = batch->forces[first + i * BATCH + v];
      columns[count++] = (Column){.load = v, .offset = first + v, .squares = squares[v]};
    }
  }
  return count;
}

// `vectors` is work space.
static Error solve_harmonic(Batch *batch, int harmonic, const double totals[BATCH], double *vectors,
                            Spectrum spectra[BATCH]) {
  const size_t size = (size_t)3 * section_nodes(batch->solid);
  Column columns[2 * BATCH];
  const int count = collect_columns(batch, harmonic, totals, columns, vectors);
  if (count > 0) TRY(harmonic_system_solve(system_of(batch->solid), harmonic, count, vectors));
  for (int c = 0; c < count; c++) {
    const size_t offset = columns[c].offset;
    Effect effect = {.squares = columns[c].squares};
    for (size_t i = 0; i < size; i++) {
      batch->rest[offset + i * BATCH] = vectors[c * size + i];
      effect.work += vectors[c * size + i] * batch->forces[offset + i * BATCH];
    }
    add_effect(batch->solid, harmonic, effect, &spectra[columns[c].load]);
  }
  return SUCCESS;
}

// The highest of the solid's harmonics in which the loads may have forces.
static int last_loaded(const Batch *batch) {
  const Solid *solid = batch->solid;
  int end = 1;
  for (const SolidLoad *load = batch->loads; load < batch->loads + batch->count; load++) {
    const int ends[] = {load->spread_nodes, load->heat_share != 0 ? solid->heated_count : 0,
                        load->body_share != 0 ? solid->model->count : 0};
    for (int i = 0; i < LENGTH(ends); i++) end = PetscMax(end, ends[i]);
    for (int i = 0; i < load->forces.count; i++) end = PetscMax(end, load->forces.at[i].node + 1);
  }
  return PetscMin(harmonic_of((end - 1) / section_nodes(solid)), last_harmonic(solid));
}

// Leaves the whole displacements in the rest.
static Error solve_all(Batch *batch, Spectrum spectra[BATCH]) {
  const Solid *solid = batch->solid;
  double totals[BATCH];
  const int loaded = last_loaded(batch), count = terms_up_to(loaded) * section_nodes(solid);
  batch_load(batch, count);
  batch_dots(PETSC_COMM_SELF, count, batch->forces, batch->forces, totals);
  for (int v = 0; v < batch->count; v++)
    spectra[v] = (Spectrum){.tail_squares = find_tail_squares(solid, &batch->loads[v])};
  double *vectors = NEW(double, 2 * batch_size(section_nodes(solid)));
  Error error = SUCCESS;
  for (int harmonic = 0; harmonic <= loaded && !failed(error); harmonic++)
    error = solve_harmonic(batch, harmonic, totals, vectors, spectra);
  free(vectors);
  return error;
}

// A load that the basis need only answer roughly may leave more to the tail.
static bool is_resolved(const Batch *batch, const Spectrum spectra[BATCH], double tolerance) {
  const Body *body = batch->solid->model->body;
  const double share = body->role == BODY_SHAFT ? SHAFT_TAIL_SHARE : RING_TAIL_SHARE;
  const double allowed = fmax(share * body->tolerance, tolerance);
  for (int v = 0; v < batch->count; v++)
    if (tail_share(&spectra[v]) > allowed * (1 + batch->loads[v].removed_share)) return false;
  return true;
}

static void add_harmonics(Solid *solid) {
  const int last = last_harmonic(solid);
  const int next = MIN_STEP * (int)ceil((last + fmax(1, last / 3.0)) / MIN_STEP);
  solid_lengthen(solid, terms_up_to(next) * section_nodes(solid));
}

Error harmonic_solve(Batch *batch, double tolerance) {
  Spectrum spectra[BATCH];
  TRY(solve_all(batch, spectra));
  while (!is_resolved(batch, spectra, ROUGH_TAIL * tolerance * tolerance)) {
    add_harmonics(batch->solid);
    TRY(solve_all(batch, spectra));
  }
  TRY_PETSC(PetscInfo(NULL, "%s: %d loads, %d harmonics, %d vectors known\n", batch->solid->model->body->name,
                      batch->count, last_harmonic(batch->solid), batch->solid->vectors));
  if (batch->wants_whole) return SUCCESS;
  bool has_rest = false;
  for (int v = 0; v < batch->count; v++) {
    has_rest |= spectra[v].all.work - batch->energies[v] > tolerance * tolerance * spectra[v].all.work;
    batch->energies[v] = spectra[v].all.work;
  }
  if (has_rest) {
    batch_lengthen(batch);
    batch_add_known(batch, -1, batch->rest);
  } else {
    free(batch->rest);
    batch->rest = NULL;
  }
  return SUCCESS;
}

Error harmonic_multiply(const Solid *solid, const double *displacements, double *forces) {
  const size_t size = batch_size(section_nodes(solid));
  for (int term = 0; term < solid_terms(solid); term++) {
    const double *own = displacements + term * size;
    if (largest_magnitude(own, (int)size) > 0)
      TRY(harmonic_system_multiply(system_of(solid), harmonic_of(term), own, forces + term * size));
    else
      memset(forces + term * size, 0, size * sizeof(double));
  }
  return SUCCESS;
}

// The harmonics have all been factored, so nothing can fail but the coarse mesh, which then gives no
// estimate.
static double error_under(const Solid *solid, const SolidLoad *load) {
  const int size = 3 * section_nodes(solid);
  double *forces = NEW(double, (size_t)3 * solid->count);
  solid_add_load(solid, load, 1, forces);
  const double total = dot(forces, forces, 3 * solid->count);
  Spectrum spectrum = {.tail_squares = find_tail_squares(solid, load)};
  double missed = 0;
  for (int term = 0; term < solid_terms(solid); term++) {
    const double *own = forces + (size_t)term * size;
    const double squares = dot(own, own, size);
    Compliance compliance = {0};
    if (squares <= ROUNDING * total) continue;
    if (failed(
            mesh_pair_add_compliance(&solid->model->harmonics->meshes, harmonic_of(term), own, &compliance)))
      compliance.error = INFINITY;
    add_effect(solid, harmonic_of(term), (Effect){.work = compliance.work, .squares = squares}, &spectrum);
    missed += compliance.error + compliance.rounding;
  }
  free(forces);
  return spectrum.all.work > 0 ? missed / spectrum.all.work + tail_share(&spectrum) : 0;
}

// Free growth takes much work and is exact, so it could hide the error of the other loads.
double solid_error_estimate(const Solid *solid, const SolidLoad *load) {
  if (!solid->model->harmonics) return NAN;
  SolidLoad cold = *load;
  cold.heat_share = 0;
  const Compliance *trial = &solid->model->harmonics->trial;
  const double error = fmax(trial->error + trial->rounding, error_under(solid, &cold));
  return solid_is_heated(solid) ? fmax(error, error_under(solid, load)) : error;
}
