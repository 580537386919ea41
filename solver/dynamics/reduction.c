// The basis is orthonormal in energy, so the free modes are the eigenvectors of its mass matrix, once the
// rigid movements are taken out, and each eigenvalue is 1 / w^2. The basis grows by the answers to the modes'
// own inertia forces until those bring nothing new, which is a block Davidson iteration.
#include "solver/dynamics/reduction.h"

#include "solver/numerics/dense.h"
#include "solver/numerics/matrix.h"

#include <string.h>

enum { MAX_ROUNDS = 300, MAX_MODES = 200, GUARD_MODES = 4, SEEDS = 2, SEEDED_ROUNDS = 2, PROBE_STEPS = 3 };
// A support's shape that is this far above the modes is left its flexibility alone.
static const double MASSLESS = 40, ATTACHMENT_TOLERANCE = 1e-6;

// The part of a vector that is not zero.
typedef struct {
  int first, end;
} Extent;

typedef struct {
  Inertia *inertia;
  ARRAY(Extent) extents;  // [vector]
  ARRAY(double *) masses; // each row of the basis's mass matrix, up to the diagonal
  int vectors, elastic;
  double *shapes;   // [mode][vector], each of unit energy
  double *inverses; // 1 / w^2 of each
  double bandwidth;
  int resolved; // the modes within reach of it
} Spectrum;

void inertia_free(Inertia *inertia) {
  if (inertia->destroy) inertia->destroy(inertia);
  for (int k = 0; k < inertia->vectors.count; k++) free(inertia->vectors.at[k]);
  void *parts[] = {inertia->vectors.at, inertia->generalised.at, inertia->slices.z, inertia->slices.masses,
                   inertia->state};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

static Extent find_extent(const double *vector, int size) {
  Extent extent = {0, size};
  while (extent.first < size && vector[extent.first] == 0) extent.first++;
  while (extent.end > extent.first && vector[extent.end - 1] == 0) extent.end--;
  return extent;
}

static Error extend_masses(Spectrum *spectrum) {
  const Inertia *inertia = spectrum->inertia;
  double *forces = NEW(double, inertia->size);
  Error error = SUCCESS;
  for (int k = spectrum->masses.count; k < inertia->vectors.count; k++) {
    error = inertia->weigh(inertia, inertia->vectors.at[k], forces);
    if (failed(error)) break;
    double *row = NEW(double, k + 1);
    const Extent loaded = find_extent(forces, inertia->size);
    PUSH(spectrum->extents, find_extent(inertia->vectors.at[k], inertia->size));
    for (int j = 0; j <= k; j++) {
      const Extent *moved = &spectrum->extents.at[j];
      if (moved->first < loaded.end && loaded.first < moved->end)
        row[j] = dot(inertia->vectors.at[j] + loaded.first, forces + loaded.first, loaded.end - loaded.first);
    }
    MPI_Allreduce(MPI_IN_PLACE, row, k + 1, MPI_DOUBLE, MPI_SUM, inertia->comm);
    PUSH(spectrum->masses, row);
  }
  free(forces);
  return error;
}

static double mass_between(const Spectrum *spectrum, int i, int j) {
  return i > j ? spectrum->masses.at[i][j] : spectrum->masses.at[j][i];
}

// Turns each of `count` momenta into the rigid movement that has it. False if there is no mass.
static bool solve_rigid(const Spectrum *spectrum, int count, double *momenta) {
  double rigid[RIGID_AXES][RIGID_AXES];
  for (int i = 0; i < RIGID_AXES * RIGID_AXES; i++)
    rigid[i / RIGID_AXES][i % RIGID_AXES] = mass_between(spectrum, i / RIGID_AXES, i % RIGID_AXES);
  DenseLu *lu = dense_lu_create(RIGID_AXES);
  const bool is_regular = dense_lu_factor(lu, rigid[0]);
  for (size_t k = 0; k < (size_t)count && is_regular; k++) dense_lu_solve(lu, momenta + k * RIGID_AXES);
  dense_lu_destroy(lu);
  return is_regular;
}

// For each elastic vector, the rigid movement that has its momentum; to be freed. NULL if there is no mass.
static double *find_drifts(const Spectrum *spectrum) {
  double *drifts = NEW(double, (size_t)spectrum->elastic *RIGID_AXES);
  for (size_t k = 0; k < (size_t)spectrum->elastic; k++)
    memcpy(drifts + k * RIGID_AXES, spectrum->masses.at[RIGID_AXES + k], RIGID_AXES * sizeof(double));
  const bool is_regular = solve_rigid(spectrum, spectrum->elastic, drifts);
  if (!is_regular) free(drifts);
  return is_regular ? drifts : NULL;
}

static Error find_modes(Spectrum *spectrum) {
  TRY(extend_masses(spectrum));
  if (!spectrum->masses.at) return FAILURE(ERROR_SHAFT_MASS);
  const size_t all = (size_t)(spectrum->vectors = spectrum->masses.count),
               n = (size_t)(spectrum->elastic = spectrum->vectors - RIGID_AXES);
  double *drifts = find_drifts(spectrum), *matrix = NEW(double, n *n);
  free(spectrum->shapes), free(spectrum->inverses);
  spectrum->shapes = NEW(double, n *all), spectrum->inverses = NEW(double, n);
  for (size_t i = 0; i < n && drifts; i++)
    for (size_t j = 0; j < n; j++)
      matrix[i * n + j] = mass_between(spectrum, RIGID_AXES + i, RIGID_AXES + j) -
                          dot(drifts + i * RIGID_AXES, spectrum->masses.at[RIGID_AXES + j], RIGID_AXES);
  const Error error =
      drifts ? matrix_diagonalise(matrix, (int)n, spectrum->inverses) : FAILURE(ERROR_SHAFT_MASS);
  for (size_t k = 0; k < n && !failed(error); k++) {
    memcpy(spectrum->shapes + k * all + RIGID_AXES, matrix + k * n, n * sizeof(double));
    matrix_add_product(1, (int)n, RIGID_AXES, -1, matrix + k * n, AS_IS, drifts, AS_IS,
                       spectrum->shapes + k * all);
  }
  free(drifts), free(matrix);
  return error;
}

static double frequency_of(double inverse) { return inverse > 0 ? 1 / sqrt(inverse) : INFINITY; }

static double massless_frequency(const Spectrum *spectrum) {
  return MASSLESS * spectrum->inertia->reach * spectrum->bandwidth;
}

// Returns whether the bandwidth had to be cut. The last mode is never parted from its twin.
static bool set_bandwidth(Spectrum *spectrum, double asked, int min_modes) {
  const int n = spectrum->elastic, last = (min_modes < n ? min_modes : n) - 1;
  const double reach = spectrum->inertia->reach;
  const double wanted = n ? fmax(asked, last >= 0 ? frequency_of(spectrum->inverses[last]) : 0) : INFINITY;
  spectrum->bandwidth =
      fmin(wanted, n > MAX_MODES ? frequency_of(spectrum->inverses[MAX_MODES]) / reach : wanted);
  spectrum->resolved = 0;
  while (spectrum->resolved < n &&
         frequency_of(spectrum->inverses[spectrum->resolved]) < 1.001 * reach * spectrum->bandwidth)
    spectrum->resolved++;
  return spectrum->bandwidth < wanted;
}

// `extents` may be NULL.
static void expand(const Inertia *inertia, const Extent *extents, const double *mix, int count,
                   double *restrict displacement) {
  memset(displacement, 0, inertia->size * sizeof(double));
  for (int k = 0; k < count; k++) {
    const double *restrict vector = inertia->vectors.at[k], share = mix[k];
    const Extent extent = share == 0 ? (Extent){0} : extents ? extents[k] : (Extent){0, inertia->size};
    for (int i = extent.first; i < extent.end; i++) displacement[i] += share * vector[i];
  }
}

// Noise that is the same on any number of ranks. It brings in the modes that no interface coordinate moves.
static void fill_noise(const Inertia *inertia, int seed, double *displacement) {
  for (int i = 0; i < inertia->size; i++) {
    uint64_t bits = ((uint64_t)(inertia->first + i) << 8 | (uint64_t)seed) + 1;
    for (int pass = 0; pass < 3; pass++) bits = (bits ^ bits >> 31) * 0x9e3779b97f4a7c15;
    displacement[i] = (double)(bits >> 11) / 0x1p53 - 0.5;
  }
  if (inertia->level) inertia->level(inertia, displacement);
}

static int wanted_modes(const Spectrum *spectrum) {
  const int wanted = spectrum->resolved + spectrum->resolved / 4 + GUARD_MODES;
  return wanted < spectrum->elastic ? wanted : spectrum->elastic;
}

// The rigid movements' inertia comes first: it balances a interface coordinate's load on the free shaft.
// Modes beyond the bandwidth only lend their mass to those within it, so they may be rough.
static Error learn_round(const Spectrum *spectrum, int round) {
  Inertia *inertia = spectrum->inertia;
  const int rigid = round ? 0 : RIGID_AXES, modes = wanted_modes(spectrum);
  const int count = rigid + modes + (round < SEEDED_ROUNDS ? SEEDS : 0);
  double *forces = NEW(double, (size_t)count * inertia->size), *displacement = NEW(double, inertia->size);
  Error error = SUCCESS;
  for (int k = 0, mode = -rigid; k < count && !failed(error); k++, mode++) {
    if (mode >= modes)
      fill_noise(inertia, round * SEEDS + mode - modes, displacement);
    else if (mode >= 0)
      expand(inertia, spectrum->extents.at, spectrum->shapes + (size_t)mode * spectrum->vectors,
             spectrum->vectors, displacement);
    error = inertia->weigh(inertia, mode < 0 ? inertia->vectors.at[k] : displacement,
                           forces + (size_t)k * inertia->size);
  }
  int fine = rigid;
  while (fine < rigid + modes && frequency_of(spectrum->inverses[fine - rigid]) < 1.001 * spectrum->bandwidth)
    fine++;
  if (!failed(error)) error = inertia->learn(inertia, forces, fine, false);
  if (!failed(error))
    error = inertia->learn(inertia, forces + (size_t)fine * inertia->size, count - fine, true);
  free(forces), free(displacement);
  return error;
}

// The inertia forces of a displacement, less those of the rigid movements and the known modes in it.
static Error weigh_unknown_part(const Spectrum *spectrum, double *displacement, double *forces) {
  const Inertia *inertia = spectrum->inertia;
  const int all = spectrum->vectors;
  TRY(inertia->weigh(inertia, displacement, forces));
  double *momenta = NEW(double, all), *mix = NEW(double, all), *known = NEW(double, inertia->size);
  for (int j = 0; j < all; j++) momenta[j] = dot(inertia->vectors.at[j], forces, inertia->size);
  MPI_Allreduce(MPI_IN_PLACE, momenta, all, MPI_DOUBLE, MPI_SUM, inertia->comm);
  solve_rigid(spectrum, 1, memcpy(mix, momenta, RIGID_AXES * sizeof(double)));
  for (int k = 0;
       k < wanted_modes(spectrum) && frequency_of(spectrum->inverses[k]) < massless_frequency(spectrum);
       k++) {
    const double *shape = spectrum->shapes + (size_t)k * all,
                 share = dot(shape, momenta, all) / spectrum->inverses[k];
    for (int j = 0; j < all; j++) mix[j] += share * shape[j];
  }
  expand(inertia, spectrum->extents.at, mix, all, known);
  for (int i = 0; i < inertia->size; i++) displacement[i] -= known[i];
  free(momenta), free(mix), free(known);
  return inertia->weigh(inertia, displacement, forces);
}

// A mode that one heavy disc rules is found at once, and its forces then lead to no other. Inverse iteration
// on noise, with the known modes taken out, brings in the lowest that are missing.
static Error probe(const Spectrum *spectrum, int seed) {
  Inertia *inertia = spectrum->inertia;
  double *displacement = NEW(double, inertia->size), *forces = NEW(double, inertia->size);
  Error error = SUCCESS;
  fill_noise(inertia, seed, displacement);
  for (int step = 0, known = 0; step < PROBE_STEPS && !failed(error) && known < inertia->vectors.count;
       step++) {
    known = inertia->vectors.count;
    error = weigh_unknown_part(spectrum, displacement, forces);
    if (!failed(error)) error = inertia->learn(inertia, forces, 1, true);
    memset(displacement, 0, inertia->size * sizeof(double));
    for (int k = known; k < inertia->vectors.count; k++)
      for (int i = 0; i < inertia->size; i++) displacement[i] += inertia->vectors.at[k][i];
  }
  free(displacement), free(forces);
  return error;
}

static bool has_grown(const Spectrum *spectrum) {
  return spectrum->inertia->vectors.count > spectrum->vectors;
}

// It ends when the modes bring nothing new, and a probe, if all modes are wanted, adds none within reach.
static Error converge(Spectrum *spectrum, double bandwidth, int min_modes, bool *is_short) {
  bool was_probed = false;
  for (int round = 0; round < MAX_ROUNDS; round++) {
    const Spectrum before = *spectrum;
    TRY(find_modes(spectrum));
    *is_short = set_bandwidth(spectrum, bandwidth, min_modes);
    if (was_probed && spectrum->resolved == before.resolved && spectrum->bandwidth > 0.999 * before.bandwidth)
      return SUCCESS;
    TRY(learn_round(spectrum, round));
    was_probed = !has_grown(spectrum) && spectrum->inertia->wants_every_mode && spectrum->elastic;
    if (was_probed) TRY(probe(spectrum, SEEDED_ROUNDS * SEEDS + round));
    if (!has_grown(spectrum)) return SUCCESS;
  }
  return FAILURE(ERROR_REDUCTION);
}

// An orthonormal basis, among the modes out of reach, of the answers to the attached interface coordinates:
// [shape][mode].
static double *span_attachments(const Spectrum *spectrum, const double *generalised, const bool *is_attached,
                                int *count) {
  const size_t n = (size_t)spectrum->elastic, interfaces = (size_t)spectrum->inertia->interfaces;
  double *rows = NEW(double, (interfaces + 1) * n);
  *count = 0;
  for (size_t interface = 0; interface < interfaces; interface++) {
    double *row = rows + *count * n;
    for (size_t k = 0; k < n; k++)
      row[k] = is_attached[interface] ? generalised[k * interfaces + interface] : 0;
    const double whole = sqrt(dot(row, row, (int)n));
    memset(row, 0, spectrum->resolved * sizeof(double));
    *count += matrix_orthonormalise(rows, *count, (int)n, ATTACHMENT_TOLERANCE * whole, row);
  }
  return rows;
}

// The kept shapes as mixes of the modes, [shape][mode], to be freed; it adds their 1 / w^2 to `inverses`.
static double *choose_shapes(const Spectrum *spectrum, const double *generalised, const bool *is_attached,
                             Doubles *inverses) {
  const int n = spectrum->elastic, low = spectrum->resolved;
  int added;
  double *rows = span_attachments(spectrum, generalised, is_attached, &added);
  double *weighted = NEW(double, (size_t)added *n), *values = NEW(double, added);
  for (int i = 0; i < added * n; i++) weighted[i] = rows[i] * spectrum->inverses[i % n];
  double *turn = matrix_product(added, n, added, weighted, AS_IS, rows, TRANSPOSED);
  double *kept = NEW(double, (size_t)(low + added) * n);
  if (failed(matrix_diagonalise(turn, added, values))) added = 0;
  matrix_add_product(added, added, n, 1, turn, AS_IS, rows, AS_IS, kept + (size_t)low * n);
  for (int k = 0; k < low; k++) {
    kept[k * n + k] = 1;
    PUSH(*inverses, spectrum->inverses[k]);
  }
  for (int k = 0; k < added && frequency_of(values[k]) < massless_frequency(spectrum); k++)
    PUSH(*inverses, values[k]);
  free(rows), free(weighted), free(values), free(turn);
  return kept;
}

static void keep_shapes(const Spectrum *spectrum, const bool *is_attached, double length,
                        Reduction *reduction) {
  const int n = spectrum->elastic, all = spectrum->vectors, interfaces = reduction->interfaces;
  double *generalised =
      matrix_product(n, all, interfaces, spectrum->shapes, AS_IS, spectrum->inertia->generalised.at, AS_IS);
  Doubles inverses = {0};
  double *kept = choose_shapes(spectrum, generalised, is_attached, &inverses);
  double *kept_generalised = matrix_product(inverses.count, n, interfaces, kept, AS_IS, generalised, AS_IS);
  matrix_add_product(n, inverses.count, interfaces, -1, kept, TRANSPOSED, kept_generalised, AS_IS,
                     generalised);
  reduction->residual =
      matrix_product(interfaces, n, interfaces, generalised, TRANSPOSED, generalised, AS_IS);
  reduction->count = RIGID_AXES + inverses.count;
  reduction->mixes = NEW(double, (size_t)reduction->count *all);
  reduction->frequencies = NEW(double, reduction->count);
  for (int axis = 0; axis < RIGID_AXES; axis++)
    reduction->mixes[axis * all + axis] = axis_is_tilt(axis) ? 1 / length : 1;
  for (int k = 0; k < inverses.count; k++) {
    reduction->frequencies[RIGID_AXES + k] = frequency_of(inverses.at[k]);
    matrix_add_product(1, n, all, sqrt(reduction->total_mass / inverses.at[k]), kept + (size_t)k * n, AS_IS,
                       spectrum->shapes, AS_IS, reduction->mixes + (size_t)(RIGID_AXES + k) * all);
  }
  free(generalised), free(kept), free(kept_generalised), free(inverses.at);
}

// A slice that spins at S and tilts obeys Id rx'' + Ip S ry' = Mx and Id ry'' - Ip S rx' = My. One without
// rotary inertia has neither term.
static void fill_gyroscopic(Reduction *reduction) {
  const Slices *slices = &reduction->inertia.slices;
  const size_t n = (size_t)reduction->count, count = (size_t)slices->count;
  double *about_x = NEW(double, 2 * n * count), *about_y = about_x + n * count;
  for (size_t i = 0; i < n * count; i++) {
    const double *masses = slices->masses[i % count], *moved = reduction->movements + i * WRENCH;
    about_x[i] = masses[AXIS_RX] > 0 ? masses[AXIS_RZ] * moved[AXIS_RX] : 0, about_y[i] = moved[AXIS_RY];
  }
  double *half = matrix_product((int)n, (int)count, (int)n, about_x, AS_IS, about_y, TRANSPOSED);
  for (size_t i = 0; i < n * n; i++) reduction->gyroscopic[i] = half[i] - half[i % n * n + i / n];
  free(about_x), free(half);
}

static void fill_matrices(const Spectrum *spectrum, Reduction *reduction) {
  const Inertia *inertia = spectrum->inertia;
  const size_t n = (size_t)reduction->count, all = (size_t)spectrum->vectors,
               size = (size_t)inertia->slices.count * WRENCH;
  double *displacement = NEW(double, inertia->size);
  reduction->generalised = matrix_product((int)n, (int)all, reduction->interfaces, reduction->mixes, AS_IS,
                                          inertia->generalised.at, AS_IS);
  reduction->mass = NEW(double, n *n), reduction->gyroscopic = NEW(double, n *n);
  reduction->movements = NEW(double, n *size);
  for (size_t i = 0; i < n; i++) {
    reduction->mass[i * n + i] = reduction->total_mass;
    for (size_t j = 0; j < RIGID_AXES && i < RIGID_AXES; j++)
      reduction->mass[i * n + j] = reduction->mixes[i * all + i] * mass_between(spectrum, (int)i, (int)j) *
                                   reduction->mixes[j * all + j];
    expand(inertia, spectrum->extents.at, reduction->mixes + i * all, (int)all, displacement);
    inertia->slice(inertia, displacement, reduction->movements + i * size);
  }
  fill_gyroscopic(reduction);
  free(displacement);
}

Error reduction_create(Inertia inertia, const bool *is_attached, double length, double bandwidth,
                       int min_modes, Reduction *reduction) {
  *reduction = (Reduction){inertia, .interfaces = inertia.interfaces};
  Spectrum spectrum = {&reduction->inertia};
  const Error error = converge(&spectrum, bandwidth, min_modes, &reduction->is_short);
  if (!failed(error)) {
    reduction->bandwidth = spectrum.bandwidth;
    reduction->total_mass = mass_between(&spectrum, AXIS_X, AXIS_X);
    keep_shapes(&spectrum, is_attached, length, reduction);
    fill_matrices(&spectrum, reduction);
  }
  for (int k = 0; k < spectrum.masses.count; k++) free(spectrum.masses.at[k]);
  free(spectrum.masses.at), free(spectrum.extents.at), free(spectrum.shapes), free(spectrum.inverses);
  return error;
}

void reduction_expand(const Reduction *reduction, const double *coordinates, double *displacement) {
  const int all = reduction->inertia.vectors.count;
  double *mix = matrix_product(1, reduction->count, all, coordinates, AS_IS, reduction->mixes, AS_IS);
  expand(&reduction->inertia, NULL, mix, all, displacement);
  free(mix);
}

void reduction_free(Reduction *reduction) {
  inertia_free(&reduction->inertia);
  void *parts[] = {reduction->mass,     reduction->gyroscopic, reduction->frequencies, reduction->generalised,
                   reduction->residual, reduction->mixes,      reduction->movements};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  *reduction = (Reduction){0};
}
