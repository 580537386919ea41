#include "solver/coupling/faces.h"

#include "solver/base/vector.h"
#include "solver/coupling/members.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/matrix.h"
#include "solver/support/film/rigid_modes.h"

// What is left of a surface mode, as a share of the face's largest: below the first it is no new shape, and
// below the second it is not missed if the film is full.
static const double MIN_SHAPE = 1e-4, MAX_DROPPED_SHAPE = 1e-3;

enum { MODES_AT_ONCE = 8 }; // which share one pass over the shapes

static double mean_product(const Face *face, const double *a, const double *b) {
  double sum = 0;
  for (int point = 0; point < face->points; point++) sum += face->shares[point] * a[point] * b[point];
  return sum;
}

// A mode's dual does unit work on it, and none on the others. On a cone they are not orthogonal.
static void find_duals(const Face *face) {
  const size_t points = (size_t)face->points;
  double products[RIGID_AXES * RIGID_AXES], at_point[RIGID_AXES];
  for (int i = 0; i < face->rigid; i++)
    for (int j = 0; j < face->rigid; j++)
      products[i * face->rigid + j] = mean_product(face, face->modes + i * points, face->modes + j * points);
  DenseLu *lu = dense_lu_create(face->rigid);
  dense_lu_factor(lu, products);
  for (size_t point = 0; point < points; point++) {
    for (int i = 0; i < face->rigid; i++) at_point[i] = face->shares[point] * face->modes[i * points + point];
    dense_lu_solve(lu, at_point);
    for (int i = 0; i < face->rigid; i++) face->duals[i * points + point] = at_point[i];
  }
  dense_lu_destroy(lu);
}

static void sample_rigid_modes(const Face *face, const GapModes *modes) {
  for (int point = 0; point < face->points; point++) {
    double place[2], harmonics[HARMONICS], profiles[MAX_AXES];
    coupling_grid_place(modes->shapes, point, place);
    gap_harmonics(modes, place[U], 0, harmonics);
    gap_profiles(modes, place[V], profiles);
    for (int j = 0; j < face->rigid; j++)
      face->modes[j * face->points + point] = harmonics[modes->harmonic[j]] * profiles[j];
  }
}

Face face_create(Support *support, int side, const Solid *solid, bool splits) {
  const GapModes *modes = film_flex_modes(support);
  const int points = coupling_grid_points(modes->shapes);
  const Face face = {.support = support,
                     .side = side,
                     .points = points,
                     .footprint = solid_footprint(solid, &support->spec->mates[side]),
                     .splits = splits,
                     .rigid = rigid_mode_count(modes),
                     .modes = NEW(double, (RIGID_AXES * points)),
                     .duals = NEW(double, (RIGID_AXES * points)),
                     .shares = NEW(double, points)};
  for (int point = 0; point < points; point++) face.shares[point] = coupling_grid_share(modes->shapes, point);
  sample_rigid_modes(&face, modes);
  find_duals(&face);
  return face;
}

void face_free(Face *face) {
  free(face->modes);
  free(face->duals);
  free(face->shares);
}

// Takes out of `values` each of `along`, as far as `measures` find it there.
static void remove_rigid(const Face *face, const double *along, const double *measures, double *values) {
  if (!face->splits) return;
  for (size_t mode = 0; mode < (size_t)face->rigid; mode++) {
    const double amount = dot(measures + mode * face->points, values, face->points);
    for (int point = 0; point < face->points; point++)
      values[point] -= amount * along[mode * face->points + point];
  }
}

void face_add_forces(const Face *face, double *forces, SolidLoad *load) {
  const double whole = dot(forces, forces, face->points);
  remove_rigid(face, face->duals, face->modes, forces);
  const double left = dot(forces, forces, face->points);
  if (left > 0) load->removed_share = fmax(whole / left - 1, 0);
  footprint_spread(face->footprint, forces, &load->forces);
}

void face_add_rigid_load(const Face *face, int mode, SolidLoad *load) {
  footprint_spread(face->footprint, face->duals + (size_t)mode * face->points, &load->forces);
}

void face_add_pressure(const Face *face, SolidLoad *load) {
  double *forces = NEW(double, face->points);
  film_flex_forces(face->support, forces);
  face_add_forces(face, forces, load);
  free(forces);
}

// How far a displacement opens the gap at each point, less what goes through the rigid coordinates.
static void find_surface_mode(const Face *face, const Solid *solid, const double *displacement,
                              double *mode) {
  solid_surface_mode(solid, face->footprint, displacement, mode);
  remove_rigid(face, face->modes, face->duals, mode);
}

static double root_mean_square(const Face *face, const double *values) {
  return sqrt(mean_product(face, values, values));
}

// Surface modes side by side, [point][mode], with their amplitudes on the film's shapes, [shape][mode].
typedef struct {
  int count;
  double *values;
  double amplitudes[MAX_SHAPES * MODES_AT_ONCE];
} SurfaceModes;

// The film's shapes from one on, as rows for the coupling grid's points.
static Vectors shapes_from(const Face *face, int first) {
  return (Vectors){
      .count = face->points, .values = film_flex_shapes(face->support)->values + first, .stride = MAX_SHAPES};
}

// The shapes are orthonormal in the mean over the face.
static void add_amplitudes(const Face *face, int first_shape, const double *modes, int count,
                           double *amplitudes) {
  const int shapes = film_flex_shapes(face->support)->count - first_shape;
  double *weighted = NEW(double, (size_t)face->points *count);
  for (size_t point = 0; point < (size_t)face->points; point++)
    for (int k = 0; k < count; k++)
      weighted[point * count + k] = face->shares[point] * modes[point * count + k];
  matrix_add_combination(shapes_from(face, first_shape), shapes, count, 1, weighted, amplitudes);
  free(weighted);
}

// Gram and Schmidt's method, twice over against rounding. It takes the shapes from one on out of the modes.
static void remove_shapes(const Face *face, int first_shape, SurfaceModes *modes) {
  const int shapes = film_flex_shapes(face->support)->count - first_shape;
  for (int pass = 0; pass < 2 && shapes > 0; pass++) {
    double found[MAX_SHAPES * MODES_AT_ONCE] = {0};
    add_amplitudes(face, first_shape, modes->values, modes->count, found);
    for (int i = 0; i < shapes * modes->count; i++) {
      modes->amplitudes[first_shape * modes->count + i] += found[i];
      found[i] = -found[i];
    }
    matrix_add_projection(shapes_from(face, first_shape), shapes, modes->count, found, modes->values);
  }
}

// What is left of a mode becomes a shape. False if it is missed, as the film can take no more.
static bool add_shape(const Face *face, const double *mode, double *amplitudes) {
  GapShapes *shapes = film_flex_shapes(face->support);
  const double rest = root_mean_square(face, mode);
  if (rest <= MIN_SHAPE * face->largest) return true;
  if (shapes->count == MAX_SHAPES) return rest <= MAX_DROPPED_SHAPE * face->largest;
  const int added = shapes->count++;
  for (size_t point = 0; point < (size_t)face->points; point++)
    shapes->values[point * MAX_SHAPES + added] = mode[point] / rest;
  amplitudes[added] = rest;
  return true;
}

// A few modes, [mode][point], which it spoils. The shapes that there are go out of all of them at once.
static bool express_in_shapes(const Face *face, double *modes, int count, double *amplitudes, int stride) {
  const size_t points = (size_t)face->points;
  const int known = film_flex_shapes(face->support)->count;
  SurfaceModes all = {.count = count, .values = NEW(double, (points * count))};
  for (size_t point = 0; point < points; point++)
    for (size_t k = 0; k < (size_t)count; k++) all.values[point * count + k] = modes[k * points + point];
  remove_shapes(face, 0, &all);
  bool all_fit = true;
  for (size_t k = 0; k < (size_t)count; k++) {
    SurfaceModes one = {.count = 1, .values = modes + k * points};
    for (size_t point = 0; point < points; point++) one.values[point] = all.values[point * count + k];
    for (size_t s = 0; s < (size_t)known; s++) one.amplitudes[s] = all.amplitudes[s * count + k];
    remove_shapes(face, known, &one);
    all_fit &= add_shape(face, one.values, one.amplitudes);
    for (int s = 0; s < film_flex_shapes(face->support)->count; s++)
      amplitudes[k * stride + s] += one.amplitudes[s];
  }
  free(all.values);
  return all_fit;
}

bool face_take_surface_modes(Face *face, const Solid *solid, int first, double *generalised, int interfaces) {
  const size_t count = (size_t)(solid_basis_count(solid) - first);
  double *modes = NEW(double, count * face->points);
  for (size_t k = 0; k < count; k++) {
    double *mode = modes + k * face->points;
    find_surface_mode(face, solid, solid_basis(solid, first + (int)k), mode);
    face->largest = fmax(face->largest, root_mean_square(face, mode));
  }
  bool all_fit = true;
  for (size_t k = 0; k < count; k += MODES_AT_ONCE) {
    double *amplitudes = generalised + (first + k) * interfaces + face_first_shape(face);
    all_fit &= express_in_shapes(face, modes + k * face->points,
                                 (int)fmin((double)(count - k), MODES_AT_ONCE), amplitudes, interfaces);
  }
  free(modes);
  return all_fit;
}

void face_measure(const Face *face, const Member *member, const double *displacement, double *generalised) {
  double *mode = NEW(double, face->points);
  find_surface_mode(face, member->solid, displacement, mode);
  add_amplitudes(face, 0, mode, 1, generalised + face_first_shape(face));
  free(mode);
}
