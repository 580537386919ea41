#include "solver/dynamics/sliced_beam.h"

#include "solver/beam/section.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/gauss.h"

#include <string.h>

enum { SPAN_SLICES = GAUSS_POINTS + 1 }; // a station, and the points behind it
// The artificial mass, as a share of the rotor's. It moves the true modes by about as much.
static const double ARTIFICIAL_MASS = 1e-7;

static int span_count(const SlicedBeam *sliced) { return sliced->beam.stations.count - 1; }

static double span_length(const SlicedBeam *sliced, int span) {
  return sliced->beam.stations.at[span + 1] - sliced->beam.stations.at[span];
}

// The length of shaft that a Gauss point stands for.
static double point_length(const SlicedBeam *sliced, int point) {
  return span_length(sliced, point / GAUSS_POINTS) * GAUSS_8.weights[point % GAUSS_POINTS];
}

static CrossSection point_section(const SlicedBeam *sliced, int point) {
  const double z = sliced->beam.z[point];
  return shaft_cross_section(sliced->beam.shaft, z, z);
}

static int slice_of_station(const SlicedBeam *sliced, int station) {
  return sliced->overhung + station * SPAN_SLICES;
}

static int slice_of_point(const SlicedBeam *sliced, int point) {
  return slice_of_station(sliced, point / GAUSS_POINTS) + 1 + point % GAUSS_POINTS;
}

// Among the overhung discs and the stations.
static int nearest_slice(const SlicedBeam *sliced, const Slices *slices, double z) {
  int nearest = 0;
  for (int s = 0; s < slices->count; s++) {
    const bool is_gauss_point = s > sliced->overhung && (s - sliced->overhung) % SPAN_SLICES != 0;
    if (!is_gauss_point && fabs(slices->z[s] - z) < fabs(slices->z[nearest] - z)) nearest = s;
  }
  return nearest;
}

// The integral of Lagrange's polynomial j from point i to the span's end, over the weight of point j. With P
// Legendre's polynomials and x the points on [-1, 1], it is
//   (1 - x_i) / 2 - sum over k > 0 of P_k(x_j) (P_k+1(x_i) - P_k-1(x_i)) / 2
static double share_behind(int i, int j) {
  const double x_i = 2 * GAUSS_8.places[i] - 1;
  const double x_j = 2 * GAUSS_8.places[j] - 1;
  double share = 1 - GAUSS_8.places[i];
  for (int k = 1; k < GAUSS_POINTS; k++)
    share -= legendre(k, x_j) * (legendre(k + 1, x_i) - legendre(k - 1, x_i)) / 2;
  return share;
}

static void set_point_masses(const SlicedBeam *sliced, int point, double min_density, double masses[WRENCH]) {
  const CrossSection section = point_section(sliced, point);
  const double per_area = fmax(section.material->density, min_density) * point_length(sliced, point);
  masses[AXIS_X] = masses[AXIS_Y] = masses[AXIS_Z] = per_area * section.area;
  masses[AXIS_RX] = masses[AXIS_RY] = sliced->beam.shaft->has_rotary_inertia ? per_area * section.inertia : 0;
  masses[AXIS_RZ] = 2 * per_area * section.inertia;
}

// Sets `overhung` too.
static Doubles place_slices(SlicedBeam *sliced) {
  const Beam *beam = &sliced->beam;
  const Shaft *shaft = beam->shaft;
  Doubles z = {0};
  for (int i = 0; i < shaft->discs.count; i++)
    if (shaft->discs.at[i].at < shaft->front) PUSH(z, shaft->discs.at[i].at);
  sort_doubles(z.at, z.count);
  sliced->overhung = z.count;
  for (int span = 0; span < span_count(sliced); span++) {
    PUSH(z, beam->stations.at[span]);
    for (int i = 0; i < GAUSS_POINTS; i++) PUSH(z, beam->z[span * GAUSS_POINTS + i]);
  }
  PUSH(z, beam->stations.at[span_count(sliced)]);
  return z;
}

SlicedBeam sliced_beam_create(const Shaft *shaft, Doubles stations, Slices *slices) {
  SlicedBeam sliced = {.beam = beam_create(shaft, stations)};
  const int points = sliced.beam.points;
  sliced.root_flexibility = NEW(double, (size_t)points *WRENCH);
  for (int i = 0; i < points * WRENCH; i++) sliced.root_flexibility[i] = sqrt(sliced.beam.flexibility[i]);
  for (int i = 0; i < GAUSS_POINTS; i++)
    for (int j = 0; j < GAUSS_POINTS; j++) sliced.behind[i][j] = share_behind(i, j);

  const Doubles z = place_slices(&sliced);
  *slices =
      (Slices){.count = z.count, .z = z.at, .masses = allocate((size_t)z.count, sizeof *slices->masses)};
  for (int point = 0; point < points; point++)
    set_point_masses(&sliced, point, 0, slices->masses[slice_of_point(&sliced, point)]);
  for (int i = 0; i < shaft->discs.count; i++) {
    const Disc *disc = &shaft->discs.at[i];
    add_disc_masses(disc, slices->masses[nearest_slice(&sliced, slices, disc->at)]);
  }
  sliced.drive = nearest_slice(&sliced, slices, shaft->drive_at);
  return sliced;
}

void sliced_beam_free(SlicedBeam *sliced) {
  free(sliced->root_flexibility);
  beam_free(&sliced->beam);
}

double *sliced_beam_regular_masses(const SlicedBeam *sliced, const Slices *slices) {
  double total_mass = 0;
  for (int s = 0; s < slices->count; s++) total_mass += slices->masses[s][AXIS_X];
  double volume = 0;
  for (int point = 0; point < sliced->beam.points; point++)
    volume += point_section(sliced, point).area * point_length(sliced, point);
  const double min_density = ARTIFICIAL_MASS * total_mass / volume;

  double(*masses)[WRENCH] = allocate((size_t)slices->count, sizeof *masses);
  memcpy(masses, slices->masses, slices->count * sizeof *masses);
  for (int point = 0; point < sliced->beam.points; point++)
    set_point_masses(sliced, point, min_density, masses[slice_of_point(sliced, point)]);
  return masses[0];
}

// Adds the moment of a force that acts `lever` ahead of a section.
static void add_moment(double wrench[WRENCH], const double force[WRENCH], double lever) {
  wrench[AXIS_RY] -= force[AXIS_X] * lever;
  wrench[AXIS_RX] += force[AXIS_Y] * lever;
}

// Sums the loads on a span's points along one axis. `ahead` is the resultant at its start, and then at its
// end.
static void sum_loads(const SlicedBeam *sliced, int axis, double (*loads)[WRENCH], double ahead[WRENCH],
                      double (*forces)[WRENCH]) {
  for (int j = 0; j < GAUSS_POINTS; j++) {
    forces[j][axis] = ahead[axis];
    for (int i = 0; i < GAUSS_POINTS; i++) forces[j][axis] += sliced->behind[i][j] * loads[i][axis];
  }
  for (int i = 0; i < GAUSS_POINTS; i++) ahead[axis] += loads[i][axis];
}

// The transpose of deflect_span: the shear forces first, and then the moments, which those add to.
static void load_span(const SlicedBeam *sliced, int span, double (*loads)[WRENCH], double ahead[WRENCH],
                      double (*forces)[WRENCH]) {
  for (int axis = AXIS_X; axis <= AXIS_Z; axis++) sum_loads(sliced, axis, loads, ahead, forces);
  for (int j = 0; j < GAUSS_POINTS; j++)
    add_moment(loads[j], forces[j], span_length(sliced, span) * GAUSS_8.weights[j]);
  for (int axis = AXIS_RX; axis <= AXIS_RZ; axis++) sum_loads(sliced, axis, loads, ahead, forces);
}

double *sliced_beam_section_forces(const SlicedBeam *sliced, const Slices *slices, double *loads) {
  double(*on_slice)[WRENCH] = (double(*)[WRENCH])loads;
  double drive_torque = on_slice[sliced->drive][AXIS_RZ];
  for (int s = 0; s < slices->count; s++) drive_torque -= on_slice[s][AXIS_RZ];
  on_slice[sliced->drive][AXIS_RZ] = drive_torque;

  double ahead[WRENCH] = {0};
  for (int s = 0; s < sliced->overhung; s++) {
    for (int axis = 0; axis < WRENCH; axis++) ahead[axis] += on_slice[s][axis];
    add_moment(ahead, ahead, slices->z[s + 1] - slices->z[s]);
  }
  double(*forces)[WRENCH] = allocate((size_t)sliced->beam.points, sizeof *forces);
  for (int span = 0; span < span_count(sliced); span++) {
    const int station = slice_of_station(sliced, span);
    for (int axis = 0; axis < WRENCH; axis++) ahead[axis] += on_slice[station][axis];
    load_span(sliced, span, on_slice + station + 1, ahead, forces + (size_t)span * GAUSS_POINTS);
  }
  return forces[0];
}

void sliced_beam_strain(const SlicedBeam *sliced, const Deformation *deformation, const double *forces,
                        double *strain) {
  const int along = deformation->along, tilt = deformation->tilt;
  for (size_t point = 0; point < (size_t)sliced->beam.points; point++) {
    const double *force = forces + point * WRENCH;
    const double *root = sliced->root_flexibility + point * WRENCH;
    strain[STRAIN_PARTS * point + STRAIN_ALONG] = root[along] * force[along];
    strain[STRAIN_PARTS * point + STRAIN_TILT] = deformation->slope * root[tilt] * force[tilt];
  }
}

// Adds up the points' increments along one axis, forwards from the station at the span's end.
static void sum_increments(const SlicedBeam *sliced, int axis, const double increments[GAUSS_POINTS],
                           double (*moved)[WRENCH]) {
  const double at_end = moved[SPAN_SLICES][axis];
  moved[0][axis] = at_end;
  for (int i = 0; i < GAUSS_POINTS; i++) {
    moved[0][axis] += increments[i];
    moved[1 + i][axis] = at_end + dot(sliced->behind[i], increments, GAUSS_POINTS);
  }
}

// The curvature gives the tilts; those and the shear give the movements. `moved` starts at the span's
// station.
static void deflect_span(const SlicedBeam *sliced, const Deformation *deformation, int span,
                         const double *strain, double (*moved)[WRENCH]) {
  const int along = deformation->along, tilt = deformation->tilt;
  const size_t first_point = (size_t)span * GAUSS_POINTS;
  const double *roots = sliced->root_flexibility + first_point * WRENCH;
  const double *strains = strain + first_point * STRAIN_PARTS;
  double increments[GAUSS_POINTS];
  for (int j = 0; j < GAUSS_POINTS; j++)
    increments[j] = deformation->slope * roots[j * WRENCH + tilt] * strains[j * STRAIN_PARTS + STRAIN_TILT];
  sum_increments(sliced, tilt, increments, moved);
  for (int j = 0; j < GAUSS_POINTS; j++) {
    const double by_strain = roots[j * WRENCH + along] * strains[j * STRAIN_PARTS + STRAIN_ALONG];
    const double lever = span_length(sliced, span) * GAUSS_8.weights[j];
    increments[j] = by_strain - deformation->slope * lever * moved[1 + j][tilt];
  }
  sum_increments(sliced, along, increments, moved);
}

double *sliced_beam_deflect(const SlicedBeam *sliced, const Slices *slices, const Deformation *deformation,
                            const double *strain) {
  double(*moved)[WRENCH] = allocate((size_t)slices->count, sizeof *moved);
  for (int span = span_count(sliced) - 1; span >= 0; span--)
    deflect_span(sliced, deformation, span, strain, moved + slice_of_station(sliced, span));
  const int front = slice_of_station(sliced, 0);
  for (int s = 0; s < sliced->overhung; s++) {
    COPY_INTO(moved[s], moved[front]);
    carry_movement(moved[s], slices->z[s] - slices->z[front]);
  }
  const double drive_twist = moved[sliced->drive][AXIS_RZ];
  for (int s = 0; s < slices->count; s++) moved[s][AXIS_RZ] -= drive_twist;
  return moved[0];
}
