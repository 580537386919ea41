// Between a film's coupling grid and a body: forces one way, and displacements the other, by the same
// weights.
#include "solver/base/vector.h"
#include "solver/coupling/members.h"
#include "solver/numerics/dense.h"

// A part of a trace that is below this share of the face's largest is no new shape.
static const double MIN_SHAPE = 1e-4;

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

Face face_create(Support *support, int first, int side, bool splits) {
  const GapModes *modes = film_flex_modes(support);
  const int points = coupling_grid_points(modes->shapes);
  Face face = {support,
               first,
               side,
               points,
               support->spec->mates[side].footprint,
               splits,
               0,
               NEW(double, RIGID_AXES *points),
               NEW(double, RIGID_AXES *points),
               NEW(double, points)};
  for (int point = 0; point < points; point++) face.shares[point] = coupling_grid_share(modes->shapes, point);
  for (; face.rigid < modes->analytic && modes->axis[face.rigid] < RIGID_AXES; face.rigid++) {
    double *mode = face.modes + (size_t)face.rigid * points, place[2], harmonics[HARMONICS],
           profiles[MAX_AXES];
    for (int point = 0; point < points; point++) {
      coupling_grid_place(modes->shapes, point, place);
      gap_harmonics(modes, place[U], 0, harmonics);
      gap_profiles(modes, place[V], profiles);
      mode[point] = harmonics[modes->harmonic[face.rigid]] * profiles[face.rigid];
    }
  }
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
  for (size_t mode = 0; mode < (size_t)face->rigid && face->splits; mode++) {
    const double amount = dot(measures + mode * face->points, values, face->points);
    for (int point = 0; point < face->points; point++)
      values[point] -= amount * along[mode * face->points + point];
  }
}

static void interpolate_forces(const Face *face, const double *forces, SolidLoad *load) {
  const Footprint *footprint = face->footprint;
  const int first = load->forces.count;
  for (int i = 0; i < footprint->nodes.count; i++) PUSH(load->forces, (NodalForce){footprint->nodes.at[i]});
  for (int point = 0; point < face->points; point++) {
    const Interpolation *interpolation = &footprint->interpolations[point];
    for (const Tie *tie = interpolation->ties.at; tie < interpolation->ties.at + interpolation->ties.count;
         tie++)
      add_scaled(load->forces.at[first + tie->node].force, tie->weight * forces[point],
                 interpolation->direction);
  }
}

void face_add_forces(const Face *face, double *forces, SolidLoad *load) {
  remove_rigid(face, face->duals, face->modes, forces);
  interpolate_forces(face, forces, load);
}

void face_add_rigid_load(const Face *face, int mode, SolidLoad *load) {
  interpolate_forces(face, face->duals + (size_t)mode * face->points, load);
}

void face_add_pressure(const Face *face, SolidLoad *load) {
  double *forces = NEW(double, face->points);
  film_flex_forces(face->support, forces);
  face_add_forces(face, forces, load);
  free(forces);
}

// Gram and Schmidt's method, twice over against rounding.
static bool take_trace(const Face *face, double *trace, double *amplitudes) {
  GapShapes *shapes = film_flex_shapes(face->support);
  for (int pass = 0; pass < 2; pass++) {
    double found[MAX_SHAPES] = {0};
    for (size_t point = 0; point < (size_t)face->points; point++)
      for (int s = 0; s < shapes->count; s++)
        found[s] += face->shares[point] * trace[point] * shapes->values[point * MAX_SHAPES + s];
    for (int point = 0; point < face->points; point++)
      trace[point] -= gap_shapes_sum(shapes, shapes->count, found, point);
    for (int s = 0; s < shapes->count; s++) amplitudes[s] += found[s];
  }
  const double rest = sqrt(mean_product(face, trace, trace));
  if (rest <= MIN_SHAPE * face->largest) return true;
  if (shapes->count == MAX_SHAPES) return rest <= 10 * MIN_SHAPE * face->largest;
  for (size_t point = 0; point < (size_t)face->points; point++)
    shapes->values[point * MAX_SHAPES + shapes->count] = trace[point] / rest;
  amplitudes[shapes->count++] = rest;
  return true;
}

bool face_take_surface_modes(Face *face, Member *member, int interfaces, int first) {
  const size_t count = (size_t)(solid_basis_count(member->solid) - first);
  double *traces = NEW(double, count * face->points);
  bool has_room = true;
  for (size_t k = 0; k < count; k++) {
    double *trace = traces + k * face->points;
    solid_surface_mode(member->solid, face->footprint, solid_basis(member->solid, first + (int)k), trace);
    remove_rigid(face, face->modes, face->duals, trace);
    face->largest = fmax(face->largest, sqrt(mean_product(face, trace, trace)));
  }
  for (size_t k = 0; k < count; k++)
    has_room &= take_trace(face, traces + k * face->points,
                           member->generalised.at + (first + k) * interfaces + face->first +
                               face->support->analytic_axes);
  free(traces);
  return has_room;
}

void face_measure(const Face *face, const Member *member, const double *displacement, double *generalised) {
  const GapShapes *shapes = film_flex_shapes(face->support);
  double *trace = NEW(double, face->points),
         *amplitudes = generalised + face->first + face->support->analytic_axes;
  solid_surface_mode(member->solid, face->footprint, displacement, trace);
  remove_rigid(face, face->modes, face->duals, trace);
  for (size_t point = 0; point < (size_t)face->points; point++)
    for (int s = 0; s < shapes->count; s++)
      amplitudes[s] += face->shares[point] * trace[point] * shapes->values[point * MAX_SHAPES + s];
  free(trace);
}
