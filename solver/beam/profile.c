#include "solver/beam/profile.h"

#include "solver/beam/samples.h"
#include "solver/beam/spin.h"

#include <string.h>

enum {
  USUAL_STATIONS = 200, // evenly spaced, beside those at the loads and steps
  SECTORS = 24,         // of the drawn body
  RING_POINTS = 2 * SECTORS,
  CELL_CORNERS = 8,
};
static const double PEAK_TOLERANCE =
    1e-9; // relative: of equal peaks the first is taken, whatever the rounding
static const double NOSE_TOLERANCE = 1e-9; // of the shaft's length

void report_stress(const Shaft *shaft, const Loading *all_forces, ShaftResult *result, Warnings warnings) {
  Beam beam = beam_create(shaft, spaced_stations(shaft, all_forces, USUAL_STATIONS));
  const Samples samples = take_samples(&beam, all_forces);
  double stress = 0, stress_at = 0;
  double moment = 0;
  Safety safety = UNKNOWN_SAFETY;
  bool is_known = true; // a section without a yield strength may be the weakest
  for (int i = 0; i < samples.count; i++) {
    const Sample *sample = &samples.at[i];
    const double here = peak_stress(&sample->section, sample->wrench);
    safety_add(&safety, shaft, &sample->section, here);
    if (is_of_workpiece(shaft, &sample->section)) continue;
    if (here > stress * (1 + PEAK_TOLERANCE)) stress_at = sample->z;
    stress = fmax(stress, here);
    moment = fmax(moment, hypot(sample->wrench[AXIS_RX], sample->wrench[AXIS_RY]));
    is_known &= !isnan(sample->section.material->yield_strength);
  }
  result->max_bending_moment = moment;
  result->max_stress = stress;
  result->max_stress_at = stress_at;
  result->safety_factor = is_known && stress > ROUNDING_STRESS ? safety.shaft : NAN;
  safety_check(safety, warnings);
  free(samples.at);
  beam_free(&beam);
}

// The clamped beam's deflection, plus the rigid movement that brings its nose to the true place.
static double *find_movements(const Beam *beam, const Loading *loading, const double nose[WRENCH]) {
  double *forces = beam_section_forces(beam, loading);
  double *movements = beam_deflection(beam, forces);
  double rigid[WRENCH];
  int at_nose = 0;
  while (beam->stations.at[at_nose] < -NOSE_TOLERANCE * beam->shaft->length) at_nose++;
  for (int i = 0; i < WRENCH; i++) rigid[i] = nose[i] - movements[at_nose * WRENCH + i];
  for (int station = 0; station < beam->stations.count; station++) {
    double here[WRENCH];
    memcpy(here, rigid, sizeof here);
    carry_movement(here, beam->stations.at[station]);
    for (int i = 0; i < WRENCH; i++) movements[station * WRENCH + i] += here[i];
  }
  free(forces);
  return movements;
}

static void add_shortening(const Beam *beam, double speed, double *movements) {
  for (int station = 0; station < beam->stations.count; station++)
    movements[station * WRENCH + AXIS_Z] +=
        speed * speed * spin_stretch(beam->shaft, beam->stations.at[station]);
}

static Part draw_line(const Samples *samples, const double *movements) {
  Part part = {.group = "shaft", .name = "line", .point_count = samples->count};
  double *z = part_add_field(&part, FIELD_LINE_Z);
  double *diameter = part_add_field(&part, FIELD_LINE_DIAMETER);
  double *bore = part_add_field(&part, FIELD_LINE_BORE);
  double *stress = part_add_field(&part, FIELD_LINE_STRESS);
  double *safety = part_add_field(&part, FIELD_LINE_SAFETY_FACTOR);
  double *displacement = part_add_field(&part, FIELD_LINE_DISPLACEMENT);
  double *rotation = part_add_field(&part, FIELD_LINE_ROTATION);
  double *force = part_add_field(&part, FIELD_LINE_FORCE);
  double *moment = part_add_field(&part, FIELD_LINE_MOMENT);
  for (int i = 0; i < samples->count; i++) {
    const Sample *sample = &samples->at[i];
    z[i] = sample->z;
    diameter[i] = sample->section.diameter;
    bore[i] = sample->section.bore;
    stress[i] = peak_stress(&sample->section, sample->wrench);
    safety[i] = sample->section.material->yield_strength / stress[i];
    const double *movement = movements + (size_t)sample->station * WRENCH;
    for (int k = 0; k < 3; k++) {
      displacement[3 * i + k] = movement[k];
      rotation[3 * i + k] = movement[AXIS_RX + k];
      force[3 * i + k] = sample->wrench[k];
      moment[3 * i + k] = sample->wrench[AXIS_RX + k];
    }
  }
  return part;
}

typedef struct {
  double *points, *displacement, *axial_stress, *von_mises_stress;
} BodyFields;

// Each sample has an inner ring of points, then an outer one.
static void add_rings(const BodyFields *fields, int index, const Sample *sample, const double *movement) {
  const CrossSection *section = &sample->section;
  const double *wrench = sample->wrench;
  for (int k = 0; k < RING_POINTS; k++) {
    const size_t point = (size_t)index * RING_POINTS + k;
    const double radius = (k < SECTORS ? section->bore : section->diameter) / 2;
    const double angle = TURN * k / SECTORS;
    const double x = radius * cos(angle), y = radius * sin(angle);
    const double place[3] = {x, y, sample->z};
    const double moved[3] = {movement[AXIS_X] - movement[AXIS_RZ] * y,
                             movement[AXIS_Y] + movement[AXIS_RZ] * x,
                             movement[AXIS_Z] + movement[AXIS_RX] * y - movement[AXIS_RY] * x};
    for (int i = 0; i < 3; i++) {
      fields->points[3 * point + i] = place[i] + moved[i];
      fields->displacement[3 * point + i] = moved[i];
    }
    const double bending = (wrench[AXIS_RX] * y - wrench[AXIS_RY] * x) / section->inertia;
    const double normal = -wrench[AXIS_Z] / section->area - bending;
    const double torsion = wrench[AXIS_RZ] * radius / (2 * section->inertia);
    fields->axial_stress[point] = normal;
    fields->von_mises_stress[point] = hypot(normal, sqrt(3) * torsion);
  }
}

// The cells between a sample's rings and the next one's.
static void add_slice(Part *part, int64_t index) {
  enum { FACE_CORNERS = CELL_CORNERS / 2 };
  for (int k = 0; k < SECTORS; k++) {
    const int next = (k + 1) % SECTORS;
    const int face[FACE_CORNERS] = {k, SECTORS + k, SECTORS + next, next};
    int64_t *cell = part->cells + (size_t)CELL_CORNERS * part->cell_count;
    for (int corner = 0; corner < FACE_CORNERS; corner++) {
      cell[corner] = index * RING_POINTS + face[corner];
      cell[FACE_CORNERS + corner] = cell[corner] + RING_POINTS;
    }
    part->cell_count++;
  }
}

static Part draw_body(const Samples *samples, const double *movements) {
  const size_t count = (size_t)samples->count;
  Part part = {.group = "shaft",
               .name = "body",
               .point_count = samples->count * RING_POINTS,
               .corners = CELL_CORNERS,
               .topology = "Hexahedron",
               .points = NEW(double, count * 3 * RING_POINTS),
               .cells = NEW(int64_t, (count * CELL_CORNERS * SECTORS))};
  BodyFields fields = {.points = part.points};
  fields.displacement = part_add_field(&part, FIELD_BEAM_DISPLACEMENT);
  fields.axial_stress = part_add_field(&part, FIELD_BEAM_AXIAL_STRESS);
  fields.von_mises_stress = part_add_field(&part, FIELD_BEAM_VON_MISES_STRESS);
  for (int i = 0; i < samples->count; i++) {
    add_rings(&fields, i, &samples->at[i], movements + (size_t)samples->at[i].station * WRENCH);
    if (i > 0 && samples->at[i - 1].station != samples->at[i].station) add_slice(&part, i - 1);
  }
  return part;
}

void draw_shaft(const Shaft *shaft, double speed, const Loading *all_forces, const double nose[WRENCH],
                bool holds, Parts *parts) {
  const int spaces = (int)or_else(ceil((shaft->length - shaft->front) / shaft->mesh_size), USUAL_STATIONS);
  Beam beam = beam_create(shaft, spaced_stations(shaft, all_forces, spaces));
  const Samples samples = holds ? take_samples(&beam, all_forces) : (Samples){0};
  double *movements = find_movements(&beam, all_forces, nose);
  if (beam_feels_spin(shaft)) add_shortening(&beam, speed, movements);
  PUSH(*parts, draw_line(&samples, movements));
  PUSH(*parts, draw_body(&samples, movements));
  free(movements);
  free(samples.at);
  beam_free(&beam);
}
