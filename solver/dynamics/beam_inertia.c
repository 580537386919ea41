// A beam's mass lies at its Gauss points. Its strains there are integrated as the polynomial through them, so
// each span is an element of high degree, and a interface coordinate's answer is that of the static beam.
#include "solver/beam/section.h"
#include "solver/dynamics/inertia.h"
#include "solver/numerics/dense.h"
#include "solver/numerics/gauss.h"
#include "solver/numerics/matrix.h"

#include <string.h>

enum { SPAN_SLICES = GAUSS_POINTS + 1 }; // a station, and the points behind it
enum { MIN_SPANS = 6, MAX_SPANS = 100, MAX_SEEDS = 40 };
// In the energy norm, so that compliances and frequencies are good to the square of each.
static const double INTERFACE_TOLERANCE = 1e-7, MODE_TOLERANCE = 1e-3, ROUGH_TOLERANCE = 3e-2;
// Modes are found to about 1e-5 with the first, and a response to 0.3 % with the second, in less time.
static const double MODES_REACH = 4, RESPONSE_REACH = 2.5;
// A shaft without mass is lent this share of the whole, so that each of its shapes has a frequency.
static const double LENT_MASS = 1e-7;

// The four ways of deforming are independent, and the two planes of bending share one basis.
typedef enum { FAMILY_BENDING, FAMILY_STRETCH, FAMILY_TWIST, FAMILIES } Family;
typedef struct {
  Family family;
  int along, turn;
  double slope; // of the movement along, for a unit turn; 0 if the channel has no turn
} Channel;
static const Channel CHANNELS[] = {{FAMILY_BENDING, AXIS_X, AXIS_RY, 1},
                                   {FAMILY_BENDING, AXIS_Y, AXIS_RX, -1},
                                   {FAMILY_STRETCH, AXIS_Z, AXIS_RX, 0},
                                   {FAMILY_TWIST, AXIS_RZ, AXIS_RX, 0}};

// A strain is the section forces of one channel times the root of their flexibility, [point][2], so that its
// energy is its square.
typedef struct {
  Beam beam;
  int arms, drive; // slices ahead of the beam; the slice at the drive
  double behind[GAUSS_POINTS]
               [GAUSS_POINTS]; // the share of the second point's strain that lies behind the first
  double *roots;               // of the flexibility
  double *masses;              // of each entry of a displacement, with what is lent
  double **interface_forces;   // NULL for a interface coordinate that loads nothing
  Doubles strains[FAMILIES];
} BeamInertia;

// A displacement is stored axis by axis, so that each channel is one run of it.
static int entry_of(const Inertia *inertia, int index) {
  static const int RUNS[WRENCH] = {
      [AXIS_X] = 0, [AXIS_RY] = 1, [AXIS_Y] = 2, [AXIS_RX] = 3, [AXIS_Z] = 4, [AXIS_RZ] = 5};
  return RUNS[index % WRENCH] * inertia->slices.count + index / WRENCH;
}

static void slice(const Inertia *inertia, const double *displacement, double *movements) {
  for (int i = 0; i < inertia->size; i++) movements[i] = displacement[entry_of(inertia, i)];
}

// Takes over the slices' movements.
static void push_displacement(Inertia *inertia, double *movements) {
  double *displacement = NEW(double, inertia->size);
  for (int i = 0; i < inertia->size; i++) displacement[entry_of(inertia, i)] = movements[i];
  PUSH(inertia->vectors, displacement);
  free(movements);
}

static void set_rule(BeamInertia *self) {
  const double *places = GAUSS_8.places;
  for (int i = 0; i < GAUSS_POINTS; i++)
    for (int j = 0; j < GAUSS_POINTS; j++) {
      const double x = 2 * places[i] - 1;
      self->behind[i][j] = 1 - places[i];
      for (int k = 1; k < GAUSS_POINTS; k++)
        self->behind[i][j] -= legendre(k, 2 * places[j] - 1) * (legendre(k + 1, x) - legendre(k - 1, x)) / 2;
    }
}

static double span_length(const BeamInertia *self, int span) {
  return self->beam.stations.at[span + 1] - self->beam.stations.at[span];
}

static double point_length(const BeamInertia *self, int point) {
  return span_length(self, point / GAUSS_POINTS) * GAUSS_8.weights[point % GAUSS_POINTS];
}

static int slice_of_point(const BeamInertia *self, int point) {
  return self->arms + point + 1 + point / GAUSS_POINTS;
}

static int nearest_slice(const BeamInertia *self, const Slices *slices, double z) {
  int best = 0;
  for (int i = 0; i < slices->count; i += i < self->arms ? 1 : SPAN_SLICES)
    if (fabs(slices->z[i] - z) < fabs(slices->z[best] - z)) best = i;
  return best;
}

static void set_point_masses(const BeamInertia *self, int point, double min_density, double masses[WRENCH]) {
  const Shaft *shaft = self->beam.shaft;
  const CrossSection section = shaft_cross_section(shaft, self->beam.z[point], self->beam.z[point]);
  const double per_area = fmax(section.material->density, min_density) * point_length(self, point);
  masses[AXIS_X] = masses[AXIS_Y] = masses[AXIS_Z] = per_area * section.area;
  masses[AXIS_RX] = masses[AXIS_RY] = shaft->has_rotary_inertia ? per_area * section.inertia : 0;
  masses[AXIS_RZ] = 2 * per_area * section.inertia;
}

static Slices cut_slices(BeamInertia *self) {
  const Beam *beam = &self->beam;
  const Shaft *shaft = beam->shaft;
  Doubles z = {0};
  for (int i = 0; i < shaft->discs.count; i++)
    if (shaft->discs.at[i].at < shaft->front) PUSH(z, shaft->discs.at[i].at);
  sort_doubles(z.at, self->arms = z.count);
  for (int point = 0; point <= beam->points; point++) {
    if (point % GAUSS_POINTS == 0) PUSH(z, beam->stations.at[point / GAUSS_POINTS]);
    if (point < beam->points) PUSH(z, beam->z[point]);
  }
  const Slices slices = {z.count, z.at, allocate((size_t)z.count, sizeof *slices.masses)};
  for (int point = 0; point < beam->points; point++)
    set_point_masses(self, point, 0, slices.masses[slice_of_point(self, point)]);
  for (int i = 0; i < shaft->discs.count; i++)
    add_disc_masses(&shaft->discs.at[i], slices.masses[nearest_slice(self, &slices, shaft->discs.at[i].at)]);
  self->drive = nearest_slice(self, &slices, shaft->drive_at);
  return slices;
}

// The slices keep their true masses, by which a mode of the lent mass is told.
static double *lend_masses(const Inertia *inertia) {
  const BeamInertia *self = inertia->state;
  const Beam *beam = &self->beam;
  double *masses = NEW(double, inertia->size), whole = 0, volume = 0;
  for (int i = 0; i < inertia->size; i++)
    masses[entry_of(inertia, i)] = inertia->slices.masses[i / WRENCH][i % WRENCH];
  for (int s = 0; s < inertia->slices.count; s++) whole += inertia->slices.masses[s][AXIS_X];
  for (int point = 0; point < beam->points; point++)
    volume +=
        shaft_cross_section(beam->shaft, beam->z[point], beam->z[point]).area * point_length(self, point);
  for (int point = 0; point < beam->points; point++) {
    double lent[WRENCH];
    set_point_masses(self, point, LENT_MASS * whole / volume, lent);
    for (int i = 0; i < WRENCH; i++)
      masses[entry_of(inertia, slice_of_point(self, point) * WRENCH + i)] = lent[i];
  }
  return masses;
}

static void take_channel(const BeamInertia *self, const Channel *channel, const double *forces,
                         double *strain) {
  for (size_t point = 0; point < (size_t)self->beam.points; point++) {
    const double *force = forces + point * WRENCH, *root = self->roots + point * WRENCH;
    strain[2 * point] = root[channel->along] * force[channel->along];
    strain[2 * point + 1] = channel->slope * root[channel->turn] * force[channel->turn];
  }
}

// Fills in a span's first station and its points, from the station behind it.
static void displace_span(const BeamInertia *self, const Channel *channel, int span, const double *strain,
                          double (*moved)[WRENCH]) {
  const int parts[] = {channel->turn, channel->along};
  for (int part = 0; part < 2; part++) {
    double gains[GAUSS_POINTS];
    for (int j = 0; j < GAUSS_POINTS; j++) {
      const int point = span * GAUSS_POINTS + j;
      gains[j] = self->roots[point * WRENCH + parts[part]] * strain[2 * point + 1 - part];
      gains[j] = part == 0 ? channel->slope * gains[j]
                           : gains[j] - channel->slope * span_length(self, span) * GAUSS_8.weights[j] *
                                            moved[1 + j][channel->turn];
    }
    moved[0][parts[part]] = moved[SPAN_SLICES][parts[part]];
    for (int i = 0; i < GAUSS_POINTS; i++) {
      moved[0][parts[part]] += gains[i];
      moved[1 + i][parts[part]] = moved[SPAN_SLICES][parts[part]] + dot(self->behind[i], gains, GAUSS_POINTS);
    }
  }
}

static double *displace(const Inertia *inertia, const Channel *channel, const double *strain) {
  const BeamInertia *self = inertia->state;
  double(*moved)[WRENCH] = allocate((size_t)inertia->slices.count, sizeof *moved);
  for (int span = self->beam.stations.count - 2; span >= 0; span--)
    displace_span(self, channel, span, strain, moved + self->arms + (size_t)span * SPAN_SLICES);
  for (int arm = 0; arm < self->arms; arm++) {
    memcpy(moved[arm], moved[self->arms], sizeof *moved);
    carry_movement(moved[arm], inertia->slices.z[arm] - inertia->slices.z[self->arms]);
  }
  const double twist = moved[self->drive][AXIS_RZ];
  for (int i = 0; i < inertia->slices.count; i++) moved[i][AXIS_RZ] -= twist;
  return moved[0];
}

static void add_lever(double wrench[WRENCH], const double force[WRENCH], double length) {
  wrench[AXIS_RY] -= force[AXIS_X] * length;
  wrench[AXIS_RX] += force[AXIS_Y] * length;
}

// The transpose of displace_span. `ahead` is the resultant at the span's start, and then at its end.
static void load_span(const BeamInertia *self, int span, double (*loads)[WRENCH], double ahead[WRENCH],
                      double (*forces)[WRENCH]) {
  for (int axis = 0; axis < WRENCH; axis++) {
    for (int j = 0; j < GAUSS_POINTS && axis == AXIS_RX; j++)
      add_lever(loads[j], forces[j], span_length(self, span) * GAUSS_8.weights[j]);
    for (int j = 0; j < GAUSS_POINTS; j++) {
      forces[j][axis] = ahead[axis];
      for (int i = 0; i < GAUSS_POINTS; i++) forces[j][axis] += self->behind[i][j] * loads[i][axis];
    }
    for (int i = 0; i < GAUSS_POINTS; i++) ahead[axis] += loads[i][axis];
  }
}

// Of forces on the slices, whose torque is reacted at the drive; to be freed.
static double *section_forces(const Inertia *inertia, const double *on_slices) {
  const BeamInertia *self = inertia->state;
  double(*loads)[WRENCH] = allocate((size_t)inertia->slices.count, sizeof *loads);
  double(*forces)[WRENCH] = allocate((size_t)self->beam.points, sizeof *forces), ahead[WRENCH] = {0};
  slice(inertia, on_slices, loads[0]);
  for (int i = 0; i < inertia->slices.count; i++)
    loads[self->drive][AXIS_RZ] -= on_slices[entry_of(inertia, i * WRENCH + AXIS_RZ)];
  for (int at = 0, span = 0; at + 1 < inertia->slices.count; at++) {
    for (int axis = 0; axis < WRENCH; axis++) ahead[axis] += loads[at][axis];
    if (at < self->arms) {
      add_lever(ahead, ahead, inertia->slices.z[at + 1] - inertia->slices.z[at]);
      continue;
    }
    load_span(self, span, loads + at + 1, ahead, forces + (size_t)span * GAUSS_POINTS);
    at += GAUSS_POINTS, span++;
  }
  free(loads);
  return forces[0];
}

static void add_vector(Inertia *inertia, const Channel *channel, const double *strain) {
  const BeamInertia *self = inertia->state;
  double *of_interface = NEW(double, 2 * self->beam.points);
  push_displacement(inertia, displace(inertia, channel, strain));
  for (int interface = 0; interface < inertia->interfaces; interface++) {
    if (self->interface_forces[interface])
      take_channel(self, channel, self->interface_forces[interface], of_interface);
    PUSH(inertia->generalised,
         self->interface_forces[interface] ? dot(of_interface, strain, 2 * self->beam.points) : 0);
  }
  free(of_interface);
}

static void learn_section_forces(Inertia *inertia, const double *forces, double tolerance) {
  BeamInertia *self = inertia->state;
  const int size = 2 * self->beam.points;
  const double least = tolerance * sqrt(beam_work(&self->beam, forces, forces, NULL));
  double *strain = NEW(double, size);
  for (const Channel *channel = CHANNELS; channel < CHANNELS + LENGTH(CHANNELS); channel++) {
    Doubles *known = &self->strains[channel->family];
    take_channel(self, channel, forces, strain);
    if (!matrix_orthonormalise(known->at, known->count / size, size, least, strain)) continue;
    for (int i = 0; i < size; i++) PUSH(*known, strain[i]);
    for (const Channel *alike = CHANNELS; alike < CHANNELS + LENGTH(CHANNELS); alike++)
      if (alike->family == channel->family) add_vector(inertia, alike, strain);
  }
  free(strain);
}

static Error learn(Inertia *inertia, const double *on_slices, int count, bool is_rough) {
  for (int k = 0; k < count; k++) {
    double *forces = section_forces(inertia, on_slices + (size_t)k * inertia->size);
    learn_section_forces(inertia, forces, is_rough ? ROUGH_TOLERANCE : MODE_TOLERANCE);
    free(forces);
  }
  return SUCCESS;
}

static Error weigh(const Inertia *inertia, const double *displacement, double *forces) {
  const double *masses = ((const BeamInertia *)inertia->state)->masses;
  for (int i = 0; i < inertia->size; i++) forces[i] = masses[i] * displacement[i];
  return SUCCESS;
}

static void level(const Inertia *inertia, double *displacement) {
  const double *masses = ((const BeamInertia *)inertia->state)->masses;
  for (int i = 0; i < inertia->size; i++) displacement[i] *= masses[i] > 0 ? 1 / sqrt(masses[i]) : 0;
}

static void destroy(Inertia *inertia) {
  BeamInertia *self = inertia->state;
  for (int interface = 0; interface < inertia->interfaces; interface++)
    free(self->interface_forces[interface]);
  for (int family = 0; family < FAMILIES; family++) free(self->strains[family].at);
  free(self->interface_forces);
  free(self->roots), free(self->masses);
  beam_free(&self->beam);
}

static void add_rigid_vectors(Inertia *inertia, const Interface *interfaces, double pivot) {
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    double *moved = NEW(double, inertia->size);
    for (size_t i = 0; i < (size_t)inertia->slices.count; i++) {
      moved[i * WRENCH + axis] = 1;
      carry_movement(moved + i * WRENCH, inertia->slices.z[i] - pivot);
    }
    push_displacement(inertia, moved);
    for (int interface = 0; interface < inertia->interfaces; interface++)
      PUSH(inertia->generalised, interfaces[interface].resultant[axis]);
  }
}

static Doubles find_stations(const Shaft *shaft, const Interface *interfaces, int count, int spans) {
  Doubles stations = {0};
  for (int interface = 0; interface < count; interface++)
    add_stations(&stations, &interfaces[interface].loading);
  for (int i = 0; i < shaft->discs.count; i++) PUSH(stations, shaft->discs.at[i].at);
  for (int i = 1; i < spans; i++) PUSH(stations, shaft->front + (shaft->length - shaft->front) * i / spans);
  PUSH(stations, shaft->drive_at);
  return stations;
}

// About how many half waves of each family the shaft holds at a frequency. A bending wave is as the slower of
// Euler and Bernoulli's and a shear wave.
static void count_half_waves(const Shaft *shaft, double frequency, double counts[FAMILIES]) {
  for (int i = 0; i < shaft_length_count(shaft) && shaft->model == SHAFT_BEAM; i++) {
    double start;
    const ShaftSection *length = shaft_length(shaft, i, &start);
    const CrossSection section =
        shaft_cross_section(shaft, start + length->length / 2, start + length->length / 2);
    const double stretch = frequency * sqrt(section.material->density / section.material->youngs_modulus),
                 twist = stretch * sqrt(2 * (1 + section.material->poisson_ratio)),
                 bending =
                     hypot(sqrt(stretch * sqrt(section.area / section.inertia)), shaft->shear ? twist : 0);
    const double numbers[FAMILIES] = {bending, stretch, twist};
    for (int family = 0; family < FAMILIES; family++)
      counts[family] += numbers[family] * length->length / M_PI;
  }
}

// The answers to the inertia of cosine waves are near the modes, which saves most of the rounds that find
// those.
static void learn_waves(Inertia *inertia, const double counts[FAMILIES]) {
  const Slices *slices = &inertia->slices;
  const double front = slices->z[0], length = slices->z[slices->count - 1] - front;
  double *loads = NEW(double, inertia->size);
  for (const Channel *channel = CHANNELS; channel < CHANNELS + LENGTH(CHANNELS); channel++)
    for (int wave = 1; wave < fmin(1.2 * counts[channel->family] + 1, MAX_SEEDS) && channel->along != AXIS_Y;
         wave++) {
      memset(loads, 0, inertia->size * sizeof(double));
      for (int s = 0; s < slices->count; s++)
        loads[entry_of(inertia, s * WRENCH + channel->along)] =
            slices->masses[s][channel->along] * cos(wave * M_PI * (slices->z[s] - front) / length);
      double *forces = section_forces(inertia, loads);
      learn_section_forces(inertia, forces, MODE_TOLERANCE);
      free(forces);
    }
  free(loads);
}

// A span follows a whole wave to about 1e-8.
Inertia beam_inertia(const State *state, const Interface *interfaces, int count, double bandwidth,
                     int min_modes) {
  const Shaft *shaft = &state->spec->shaft;
  BeamInertia *self = NEW(BeamInertia, 1);
  Inertia inertia = {MPI_COMM_SELF,
                     .interfaces = count,
                     .reach = state->spec->dynamics.modes.source ? MODES_REACH : RESPONSE_REACH,
                     .wants_every_mode =
                         state->spec->dynamics.modes.source || state->spec->dynamics.campbell.source,
                     .weigh = weigh,
                     .level = level,
                     .learn = learn,
                     .slice = slice,
                     .destroy = destroy,
                     .state = self};
  double waves[FAMILIES] = {0};
  count_half_waves(shaft, inertia.reach * bandwidth, waves);
  const int spans = (int)fmin(MIN_SPANS + fmax(waves[FAMILY_BENDING], min_modes) / 2, MAX_SPANS);
  self->beam = beam_create(shaft, find_stations(shaft, interfaces, count, spans));
  self->roots = NEW(double, (size_t)self->beam.points *WRENCH);
  for (int i = 0; i < self->beam.points * WRENCH; i++) self->roots[i] = sqrt(self->beam.flexibility[i]);
  set_rule(self);
  inertia.slices = cut_slices(self);
  inertia.size = inertia.slices.count * WRENCH;
  self->masses = lend_masses(&inertia);
  add_rigid_vectors(&inertia, interfaces, state->machine->holding.pivot);
  self->interface_forces = NEW(double *, count);
  // The weight stays as it is, so nothing asks for its answer.
  for (int interface = 0; interface < count; interface++)
    if (interfaces[interface].loading.actions.count && interface != state->structure.count + INTERFACE_WEIGHT)
      self->interface_forces[interface] = beam_section_forces(&self->beam, &interfaces[interface].loading);
  for (int interface = 0; interface < count; interface++)
    if (self->interface_forces[interface])
      learn_section_forces(&inertia, self->interface_forces[interface], INTERFACE_TOLERANCE);
  learn_waves(&inertia, waves);
  return inertia;
}
