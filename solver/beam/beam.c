#include "solver/beam/beam.h"

#include "solver/beam/section.h"
#include "solver/numerics/gauss.h"

#include <string.h>

static const double MAX_TAPER_PIECES = 200; // of one length, however thin its wall becomes

static const Strain STRAIN_OF[WRENCH] = {
    [AXIS_X] = STRAIN_SHEAR,    [AXIS_Y] = STRAIN_SHEAR,    [AXIS_Z] = STRAIN_STRETCH,
    [AXIS_RX] = STRAIN_BENDING, [AXIS_RY] = STRAIN_BENDING, [AXIS_RZ] = STRAIN_TWIST};

void add_stations(Doubles *stations, const Loading *loading) {
  for (int i = 0; i < loading->actions.count; i++) {
    const Action *action = &loading->actions.at[i];
    PUSH(*stations, action->at - action->half_length);
    PUSH(*stations, action->at + action->half_length);
  }
}

// A taper is cut into pieces over which its wall changes by at most a half.
static void add_length_stations(Doubles *stations, const ShaftSection *length, double start) {
  const double change =
      fabs(length->diameter[1] - length->diameter[0]) + fabs(length->bore[1] - length->bore[0]);
  const double wall = fmin(length->diameter[0] - length->bore[0], length->diameter[1] - length->bore[1]);
  const int pieces = 1 + (int)fmin(2 * change / wall, MAX_TAPER_PIECES);
  for (int piece = 0; piece <= pieces; piece++) PUSH(*stations, start + length->length * piece / pieces);
}

// Sorts them, keeps them on the shaft, and merges those that coincide.
static void order_stations(Doubles *stations, const Shaft *shaft) {
  for (int i = 0; i < stations->count; i++)
    stations->at[i] = clamp(stations->at[i], shaft->front, shaft->length);
  sort_distinct(stations, SAME_STATION * shaft->length);
}

static void set_flexibility(const Shaft *shaft, double z, double weight, double flexibility[WRENCH]) {
  if (shaft->model == SHAFT_RIGID) return;
  const CrossSection section = shaft_cross_section(shaft, z, z);
  const double young = section.material->youngs_modulus;
  const double shear_modulus = young / (2 * (1 + section.material->poisson_ratio));
  const double shear = shaft->shear ? weight / (shear_factor(&section) * shear_modulus * section.area) : 0;
  const double bending = weight / (young * section.inertia);
  flexibility[AXIS_X] = shear;
  flexibility[AXIS_Y] = shear;
  flexibility[AXIS_Z] = weight / (young * section.area);
  flexibility[AXIS_RX] = bending;
  flexibility[AXIS_RY] = bending;
  flexibility[AXIS_RZ] = weight / (shear_modulus * 2 * section.inertia);
}

Beam beam_create(const Shaft *shaft, Doubles stations) {
  for (int i = 0; i < shaft_segment_count(shaft); i++) {
    const ShaftSection *length = shaft_segment(shaft, i);
    const double start = shaft_segment_start(shaft, i);
    add_length_stations(&stations, length, start);
  }
  order_stations(&stations, shaft);
  const int points = (stations.count - 1) * GAUSS_POINTS;
  const Beam beam = {.shaft = shaft,
                     .stations = stations,
                     .points = points,
                     .z = NEW(double, points),
                     .flexibility = NEW(double, (size_t)WRENCH *points)};
  for (int point = 0; point < points; point++) {
    const double *ends = stations.at + point / GAUSS_POINTS;
    const double span = ends[1] - ends[0];
    beam.z[point] = ends[0] + span * GAUSS_8.places[point % GAUSS_POINTS];
    set_flexibility(shaft, beam.z[point], span * GAUSS_8.weights[point % GAUSS_POINTS],
                    beam.flexibility + (size_t)point * WRENCH);
  }
  return beam;
}

void beam_free(Beam *beam) {
  free(beam->stations.at);
  free(beam->z);
  free(beam->flexibility);
  *beam = (Beam){0};
}

double *beam_section_forces(const Beam *beam, const Loading *loading) {
  double *forces = NEW(double, ((size_t)WRENCH * beam->points));
  for (int point = 0; point < beam->points; point++)
    loading_resultant(loading, beam->shaft, beam->z[point], beam->z[point], forces + (size_t)point * WRENCH);
  return forces;
}

double beam_work(const Beam *beam, const double *forces, const double *other_forces, double parts[STRAINS]) {
  double sums[WRENCH] = {0};
  for (int first = 0; first < beam->points * WRENCH; first += WRENCH)
    for (int i = 0; i < WRENCH; i++)
      sums[i] += forces[first + i] * beam->flexibility[first + i] * other_forces[first + i];
  if (parts) memset(parts, 0, STRAINS * sizeof *parts);
  double total = 0;
  for (int i = 0; i < WRENCH; i++) {
    total += sums[i];
    if (parts) parts[STRAIN_OF[i]] += sums[i];
  }
  return total;
}

void carry_movement(double movement[WRENCH], double dz) {
  movement[AXIS_X] += movement[AXIS_RY] * dz;
  movement[AXIS_Y] -= movement[AXIS_RX] * dz;
}

// From the tail forwards, each slice adds its strain to all that lies ahead of it.
double *beam_deflection(const Beam *beam, const double *forces) {
  double *deflection = NEW(double, ((size_t)WRENCH * beam->stations.count));
  double movement[WRENCH] = {0};
  double z = beam->stations.at[beam->stations.count - 1];
  for (int point = beam->points - 1; point >= 0; point--) {
    carry_movement(movement, beam->z[point] - z);
    z = beam->z[point];
    for (int i = 0; i < WRENCH; i++)
      movement[i] += beam->flexibility[point * WRENCH + i] * forces[point * WRENCH + i];
    if (point % GAUSS_POINTS) continue;
    double *at_station = deflection + (size_t)(point / GAUSS_POINTS) * WRENCH;
    memcpy(at_station, movement, sizeof movement);
    carry_movement(at_station, beam->stations.at[point / GAUSS_POINTS] - z);
  }
  return deflection;
}
