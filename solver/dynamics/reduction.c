#include "solver/dynamics/reduction.h"

#include "solver/dynamics/free_modes.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/matrix.h"

#include <string.h>

// An attachment mode is dropped if less than this share of its deflection is new, in the energy norm.
static const double ATTACHMENT_TOLERANCE = 1e-6;
// Likewise for one of the second order, which only corrects a correction.
static const double SECOND_ORDER_TOLERANCE = 1e-3;
// In cut-offs. An attachment mode above this needs no second order, whose part goes as the ratio's fourth
// power.
static const double SECOND_ORDER_RATIO = 4;

// The elastic shapes that keep their mass: the free modes below the cut-off, and then the attachment modes.
typedef struct {
  double *weights;     // [shape][Ritz mode]
  Doubles eigenvalues; // [shape]: 1 / w^2
} Shapes;

// An orthonormal basis of the attached interface coordinates' deflections, less their kept modes:
// [count][Ritz mode], to be freed, with room for as many more. `modal` is how far each mode moves each
// coordinate, [Ritz mode][interface].
static double *span_attachments(const FreeModes *modes, const double *modal, const bool *is_attached,
                                int *count) {
  const int n = modes->ritz.count;
  const size_t interfaces = (size_t)modes->ritz.inertia->interfaces;
  double *rows = NEW(double, (2 * interfaces + 1) * n);
  *count = 0;
  for (size_t interface = 0; interface < interfaces; interface++) {
    if (!is_attached[interface]) continue;
    double *row = rows + (size_t)*count * n;
    for (int k = 0; k < n; k++) row[k] = modal[k * interfaces + interface];
    const double min_norm = ATTACHMENT_TOLERANCE * sqrt(dot(row, row, n));
    memset(row, 0, modes->kept * sizeof(double));
    if (matrix_orthonormalise(rows, *count, n, min_norm, row)) ++*count;
  }
  return rows;
}

// Turns the rows of span_attachments so that their mass matrix is diagonal, and makes those whose mass counts
// the shapes after the free modes.
static Error set_attachment_modes(const FreeModes *modes, const double *rows, int count, Shapes *shapes) {
  const int n = modes->ritz.count;
  double *momenta = NEW(double, (size_t)count *n);
  for (int i = 0; i < count; i++)
    for (int k = 0; k < n; k++) momenta[i * n + k] = rows[i * n + k] * modes->ritz.eigenvalues[k];
  double *mass = matrix_product(count, n, count, momenta, AS_IS, rows, TRANSPOSED);
  double *eigenvalues = NEW(double, count);
  const Error error = matrix_diagonalise(mass, count, eigenvalues);
  const double *eigenvectors = mass;
  double *weights = shapes->weights + (size_t)modes->kept * n;
  shapes->eigenvalues.count = modes->kept;
  memset(weights, 0, (size_t)count * n * sizeof(double));
  matrix_add_product(count, count, n, 1, eigenvectors, AS_IS, rows, AS_IS, weights);
  for (int k = 0; k < count; k++) {
    if (free_modes_is_quasi_static(modes, frequency_of_eigenvalue(eigenvalues[k]))) break;
    PUSH(shapes->eigenvalues, eigenvalues[k]);
  }
  free(momenta);
  free(mass);
  free(eigenvalues);
  return error;
}

// Adds to the rows the deflections under the low attachment modes' inertia forces, and returns their new
// count. A Ritz mode's inertia forces deflect it by its eigenvalue.
static int add_second_order(const FreeModes *modes, const Shapes *shapes, double *rows, int count) {
  const int n = modes->ritz.count;
  for (int i = modes->kept; i < shapes->eigenvalues.count; i++) {
    if (frequency_of_eigenvalue(shapes->eigenvalues.at[i]) > SECOND_ORDER_RATIO * modes->cutoff) break;
    double *row = rows + (size_t)count * n;
    for (int k = 0; k < n; k++) row[k] = shapes->weights[(size_t)i * n + k] * modes->ritz.eigenvalues[k];
    const double min_norm = SECOND_ORDER_TOLERANCE * sqrt(dot(row, row, n));
    if (matrix_orthonormalise(rows, count, n, min_norm, row)) count++;
  }
  return count;
}

static Error choose_shapes(const FreeModes *modes, const double *modal, const Synthesis *synthesis,
                           Shapes *shapes) {
  const int n = modes->ritz.count;
  int attachments;
  double *rows = span_attachments(modes, modal, synthesis->is_attached, &attachments);
  *shapes = (Shapes){.weights = NEW(double, (size_t)(modes->kept + 2 * attachments) * n)};
  for (int k = 0; k < modes->kept; k++) {
    shapes->weights[k * n + k] = 1;
    PUSH(shapes->eigenvalues, modes->ritz.eigenvalues[k]);
  }
  Error error = set_attachment_modes(modes, rows, attachments, shapes);
  if (!failed(error) && synthesis->is_second_order)
    error = set_attachment_modes(modes, rows, add_second_order(modes, shapes, rows, attachments), shapes);
  free(rows);
  return error;
}

// R = D' D, where D is what is left of `modal` once the shapes are projected out. It leaves D in `modal`.
static double *find_residual_flexibility(const RitzModes *ritz, const Shapes *shapes, double *modal) {
  const int n = ritz->count;
  const int count = shapes->eigenvalues.count;
  const int interfaces = ritz->inertia->interfaces;
  double *by_shape = matrix_product(count, n, interfaces, shapes->weights, AS_IS, modal, AS_IS);
  matrix_add_product(n, count, interfaces, -1, shapes->weights, TRANSPOSED, by_shape, AS_IS, modal);
  free(by_shape);
  return matrix_product(interfaces, n, interfaces, modal, TRANSPOSED, modal, AS_IS);
}

// A shape of unit strain energy has its eigenvalue as its modal mass, and is scaled to `total_mass`.
static void set_coordinates(const RitzModes *ritz, const Shapes *shapes, double length,
                            Reduction *reduction) {
  const size_t vectors = (size_t)ritz->vectors;
  reduction->count = RIGID_AXES + shapes->eigenvalues.count;
  reduction->transformation = NEW(double, reduction->count *vectors);
  reduction->frequencies = NEW(double, reduction->count);
  for (int axis = 0; axis < RIGID_AXES; axis++)
    reduction->transformation[axis * vectors + axis] = axis_is_tilt(axis) ? 1 / length : 1;
  for (int k = 0; k < shapes->eigenvalues.count; k++) {
    const int coordinate = RIGID_AXES + k;
    const double eigenvalue = shapes->eigenvalues.at[k];
    const double scale = sqrt(reduction->total_mass / eigenvalue);
    const double *weights = shapes->weights + (size_t)k * ritz->count;
    double *row = reduction->transformation + coordinate * vectors;
    matrix_add_product(1, ritz->count, ritz->vectors, scale, weights, AS_IS, ritz->shapes, AS_IS, row);
    reduction->frequencies[coordinate] = frequency_of_eigenvalue(eigenvalue);
  }
}

// Only the rigid movements are coupled.
static void set_mass(const RitzModes *ritz, Reduction *reduction) {
  const size_t n = (size_t)reduction->count;
  reduction->mass = NEW(double, n *n);
  for (int i = 0; i < RIGID_AXES; i++)
    for (int j = 0; j < RIGID_AXES; j++) {
      const double scale_i = reduction->transformation[i * ritz->vectors + i];
      const double scale_j = reduction->transformation[j * ritz->vectors + j];
      reduction->mass[i * n + j] = scale_i * ritz_mass(ritz, i, j) * scale_j;
    }
  for (size_t i = RIGID_AXES; i < n; i++) reduction->mass[i * n + i] = reduction->total_mass;
}

static void set_slice_movements(const RitzModes *ritz, Reduction *reduction) {
  const Inertia *inertia = ritz->inertia;
  const size_t size = (size_t)inertia->slices.count * WRENCH;
  reduction->slice_movements = NEW(double, reduction->count *size);
  enum { AT_ONCE = 8 };
  double *displacements = NEW(double, (size_t)AT_ONCE * inertia->size);
  for (size_t k = 0; k < (size_t)reduction->count; k++) {
    const int ahead = (int)fmin(AT_ONCE, (double)(reduction->count - k));
    if (k % AT_ONCE == 0)
      ritz_expand(ritz, ahead, reduction->transformation + k * ritz->vectors, displacements);
    inertia->type->move_slices(inertia, displacements + k % AT_ONCE * inertia->size,
                               reduction->slice_movements + k * size);
  }
  free(displacements);
}

// A slice that spins at S and tilts obeys
//   Id rx'' + Ip S ry' = Mx,   Id ry'' - Ip S rx' = My,
// so G = H - H', where H is the sum over the slices of rx Ip ry'. One without rotary inertia has no such
// term.
static void set_gyroscopic(const Slices *slices, Reduction *reduction) {
  const int n = reduction->count;
  const size_t count = (size_t)slices->count;
  double *weighted_rx = NEW(double, n *count);
  double *ry = NEW(double, n *count);
  for (size_t k = 0; k < (size_t)n; k++)
    for (size_t s = 0; s < count; s++) {
      const double *moved = reduction->slice_movements + (k * count + s) * WRENCH;
      const bool has_rotary_inertia = slices->masses[s][AXIS_RX] > 0;
      weighted_rx[k * count + s] = has_rotary_inertia ? slices->masses[s][AXIS_RZ] * moved[AXIS_RX] : 0;
      ry[k * count + s] = moved[AXIS_RY];
    }
  double *half = matrix_product(n, slices->count, n, weighted_rx, AS_IS, ry, TRANSPOSED);
  reduction->gyroscopic = NEW(double, (size_t)n *n);
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) reduction->gyroscopic[i * n + j] = half[i * n + j] - half[j * n + i];
  free(weighted_rx);
  free(ry);
  free(half);
}

static Error synthesise(const FreeModes *found, const Synthesis *synthesis, double length,
                        Reduction *reduction) {
  const FreeModes narrowed = free_modes_narrowed(found, synthesis->cutoff_share);
  const FreeModes *modes = &narrowed;
  const RitzModes *ritz = &modes->ritz;
  const int interfaces = reduction->interfaces;
  const double *by_vector = ritz->inertia->generalised.at;
  reduction->bandwidth = modes->bandwidth;
  reduction->is_truncated = modes->is_truncated;
  reduction->cutoff = modes->cutoff;
  reduction->low_band = ritz->count < LOW_MODES ? INFINITY : ritz_frequency(ritz, LOW_MODES - 1);
  reduction->total_mass = ritz_mass(ritz, AXIS_X, AXIS_X);

  double *modal =
      matrix_product(ritz->count, ritz->vectors, interfaces, ritz->shapes, AS_IS, by_vector, AS_IS);
  Shapes shapes;
  const Error error = choose_shapes(modes, modal, synthesis, &shapes);
  if (!failed(error)) {
    reduction->residual_flexibility = find_residual_flexibility(ritz, &shapes, modal);
    set_coordinates(ritz, &shapes, length, reduction);
    reduction->generalised = matrix_product(reduction->count, ritz->vectors, interfaces,
                                            reduction->transformation, AS_IS, by_vector, AS_IS);
    set_mass(ritz, reduction);
    set_slice_movements(ritz, reduction);
    set_gyroscopic(&ritz->inertia->slices, reduction);
  }
  free(modal);
  free(shapes.weights);
  free(shapes.eigenvalues.at);
  return error;
}

Error reduction_create(Inertia inertia, const ReductionGoal *goal, Reduction *used, Reduction *check) {
  const Resolution *asked = &goal->resolution;
  *used = (Reduction){.inertia = inertia, .interfaces = inertia.interfaces};
  *check = (Reduction){.interfaces = inertia.interfaces};
  FreeModes modes;
  Error error = asked->is_rough
                    ? free_modes_estimate(&used->inertia, asked->bandwidth, asked->min_modes, &modes)
                    : free_modes_find(&used->inertia, asked->bandwidth, asked->min_modes, &modes);
  if (!failed(error)) error = synthesise(&modes, &goal->used, goal->length, used);
  if (!failed(error) && !asked->is_rough) error = synthesise(&modes, &goal->check, goal->length, check);
  free_modes_free(&modes);
  return error;
}

void reduction_free(Reduction *reduction) {
  inertia_free(&reduction->inertia);
  free(reduction->mass);
  free(reduction->gyroscopic);
  free(reduction->frequencies);
  free(reduction->generalised);
  free(reduction->residual_flexibility);
  free(reduction->transformation);
  free(reduction->slice_movements);
  *reduction = (Reduction){0};
}

void reduction_expand(const Reduction *reduction, const double *coordinates, double *displacement) {
  const Inertia *inertia = &reduction->inertia;
  const int vectors = inertia->basis.count;
  double *weights =
      matrix_product(1, reduction->count, vectors, coordinates, AS_IS, reduction->transformation, AS_IS);
  memset(displacement, 0, inertia->size * sizeof(double));
  for (int k = 0; k < vectors; k++)
    add_multiple(displacement, weights[k], inertia->basis.at[k], inertia->size);
  free(weights);
}
