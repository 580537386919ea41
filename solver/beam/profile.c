#include "solver/beam/profile.h"

#include "solver/beam/section.h"

#include <string.h>

enum { USUAL_STATIONS = 200, SECTORS = 24, RING_POINTS = 2 * SECTORS };
static const double ROUNDING_STRESS = 1e-3; // Pa: below it a shaft is unloaded, and has no safety factor

// One side of a station: forces and sections may jump there.
typedef struct {
  int station;
  double z, wrench[WRENCH];
  CrossSection section;
} Sample;
typedef ARRAY(Sample) Samples;

static Doubles spaced_stations(const Shaft *shaft, const Loading *loading, double spacing) {
  const double length = shaft->length - shaft->front;
  const int count = isnan(spacing) ? USUAL_STATIONS : (int)ceil(length / spacing);
  Doubles stations = {0};
  for (int i = 0; i <= count; i++) PUSH(stations, shaft->front + length * i / count);
  add_stations(&stations, loading);
  return stations;
}

static bool is_jump(const Sample *before, const Sample *after) {
  bool differs = before->section.material != after->section.material;
  for (int i = 0; i < WRENCH; i++)
    differs |= fabs(before->wrench[i] - after->wrench[i]) > 1e-6 * (fabs(before->wrench[i]) + 1);
  return differs;
}

static Samples take_samples(const Beam *beam, const Loading *loading) {
  const Shaft *shaft = beam->shaft;
  const double nudge = 1e-10 * shaft->length;
  Samples samples = {0};
  for (int k = 1; k + 1 < 2 * beam->stations.count; k++) {
    Sample sample = {k / 2, beam->stations.at[k / 2]};
    const double inside = sample.z + (k % 2 ? nudge : -nudge);
    loading_resultant(loading, shaft, inside, sample.z, sample.wrench);
    sample.section = shaft_cross_section(shaft, inside, sample.z);
    if (k % 2 == 0 || k == 1 || is_jump(&samples.at[samples.count - 1], &sample)) PUSH(samples, sample);
  }
  return samples;
}

// Von Mises's stress at the worse of two points: the outermost fibre, and the neutral axis, where the shear
// force peaks at V Q / (I t).
static double peak_stress(const Sample *sample) {
  const CrossSection *section = &sample->section;
  const double *wrench = sample->wrench, outer = section->diameter / 2, inner = section->bore / 2;
  const double axial = fabs(wrench[AXIS_Z]) / section->area,
               torsion = fabs(wrench[AXIS_RZ]) * outer / (2 * section->inertia);
  const double bending = hypot(wrench[AXIS_RX], wrench[AXIS_RY]) * outer / section->inertia;
  const double shear = hypot(wrench[AXIS_X], wrench[AXIS_Y]) *
                       (outer * outer + outer * inner + inner * inner) / (3 * section->inertia);
  return fmax(hypot(axial + bending, sqrt(3) * torsion), hypot(axial, sqrt(3) * (torsion + shear)));
}

void report_stress(const Shaft *shaft, const Loading *all_forces, ShaftResult *result, Warnings warnings) {
  Beam beam = beam_create(shaft, spaced_stations(shaft, all_forces, NAN));
  const Samples samples = take_samples(&beam, all_forces);
  double stress = 0, stress_at = 0, moment = 0, safety = NAN, workpiece_safety = NAN;
  bool is_known = true; // a section without a yield strength may be the weakest
  for (int i = 0; i < samples.count; i++) {
    const Sample *sample = &samples.at[i];
    const double here = peak_stress(sample), factor = sample->section.material->yield_strength / here;
    if (sample->section.material == &shaft->workpiece.material) {
      workpiece_safety = fmin(workpiece_safety, factor);
      continue;
    }
    if (here > stress * (1 + 1e-9)) stress_at = sample->z;
    stress = fmax(stress, here);
    moment = fmax(moment, hypot(sample->wrench[AXIS_RX], sample->wrench[AXIS_RY]));
    safety = fmin(safety, factor);
    is_known &= !isnan(sample->section.material->yield_strength);
  }
  result->max_bending_moment = moment;
  result->max_stress = stress;
  result->max_stress_at = stress_at;
  result->safety_factor = is_known && stress > ROUNDING_STRESS ? safety : NAN;
  if (safety < 1)
    warn(warnings, WARNING_SHAFT_YIELDS, safety, 1);
  else if (workpiece_safety < 1)
    warn(warnings, WARNING_WORKPIECE_YIELDS, workpiece_safety, 1);
  free(samples.at);
  beam_free(&beam);
}

// The clamped beam's deflection, plus the rigid movement that brings its nose to the true place.
static double *find_movements(const Beam *beam, const Loading *loading, const double nose[WRENCH]) {
  double *forces = beam_section_forces(beam, loading), *movements = beam_deflection(beam, forces),
         rigid[WRENCH];
  int at_nose = 0;
  while (beam->stations.at[at_nose] < -1e-9 * beam->shaft->length) at_nose++;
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

static Part draw_line(const Samples *samples, const double *movements) {
  Part part = {"shaft", "line", samples->count};
  double *z = part_add_field(&part, FIELD_LINE_Z), *diameter = part_add_field(&part, FIELD_LINE_DIAMETER);
  double *bore = part_add_field(&part, FIELD_LINE_BORE), *stress = part_add_field(&part, FIELD_LINE_STRESS);
  double *safety = part_add_field(&part, FIELD_LINE_SAFETY_FACTOR);
  double *vectors[] = {part_add_field(&part, FIELD_LINE_DISPLACEMENT),
                       part_add_field(&part, FIELD_LINE_ROTATION), part_add_field(&part, FIELD_LINE_FORCE),
                       part_add_field(&part, FIELD_LINE_MOMENT)};
  for (int i = 0; i < samples->count; i++) {
    const Sample *sample = &samples->at[i];
    z[i] = sample->z;
    diameter[i] = sample->section.diameter;
    bore[i] = sample->section.bore;
    stress[i] = peak_stress(sample);
    safety[i] = sample->section.material->yield_strength / stress[i];
    for (int k = 0; k < WRENCH; k++) {
      vectors[k / 3][3 * i + k % 3] = movements[sample->station * WRENCH + k];
      vectors[2 + k / 3][3 * i + k % 3] = sample->wrench[k];
    }
  }
  return part;
}

// Each sample has an inner ring of points, then an outer one. The fields are those of draw_body.
static void add_rings(Part *part, int index, const Sample *sample, const double *movement) {
  const double *wrench = sample->wrench, *turn = movement + AXIS_RX;
  for (int k = 0; k < RING_POINTS; k++) {
    const size_t point = (size_t)index * RING_POINTS + k;
    const double radius = (k < SECTORS ? sample->section.bore : sample->section.diameter) / 2,
                 angle = TURN * k / SECTORS;
    const double x = radius * cos(angle), y = radius * sin(angle);
    const double moved[3] = {movement[AXIS_X] - turn[2] * y, movement[AXIS_Y] + turn[2] * x,
                             movement[AXIS_Z] + turn[0] * y - turn[1] * x};
    const double place[3] = {x, y, sample->z};
    for (int i = 0; i < 3; i++) {
      part->points[3 * point + i] = place[i] + moved[i];
      part->fields.at[0].values[3 * point + i] = moved[i];
    }
    const double normal = -wrench[AXIS_Z] / sample->section.area -
                          (wrench[AXIS_RX] * y - wrench[AXIS_RY] * x) / sample->section.inertia;
    part->fields.at[1].values[point] = normal;
    part->fields.at[2].values[point] =
        hypot(normal, sqrt(3) * wrench[AXIS_RZ] * radius / (2 * sample->section.inertia));
  }
}

static void add_slice(Part *part, int64_t index) {
  for (int k = 0; k < SECTORS; k++, part->cell_count++) {
    const int next = (k + 1) % SECTORS, face[4] = {k, SECTORS + k, SECTORS + next, next};
    for (int corner = 0; corner < 8; corner++)
      part->cells[(size_t)8 * part->cell_count + corner] =
          (index + corner / 4) * RING_POINTS + face[corner % 4];
  }
}

static Part draw_body(const Samples *samples, const double *movements) {
  const size_t count = (size_t)samples->count;
  Part part = {"shaft",
               "body",
               samples->count * RING_POINTS,
               .corners = 8,
               .topology = "Hexahedron",
               .points = NEW(double, count * 3 * RING_POINTS),
               .cells = NEW(int64_t, count * 8 * SECTORS)};
  part_add_field(&part, FIELD_BEAM_DISPLACEMENT);
  part_add_field(&part, FIELD_BEAM_AXIAL_STRESS);
  part_add_field(&part, FIELD_BEAM_VON_MISES_STRESS);
  for (int i = 0; i < samples->count; i++) {
    add_rings(&part, i, &samples->at[i], movements + (size_t)samples->at[i].station * WRENCH);
    if (i > 0 && samples->at[i - 1].station != samples->at[i].station) add_slice(&part, i - 1);
  }
  return part;
}

void draw_shaft(const Shaft *shaft, const Loading *all_forces, const double nose[WRENCH], bool holds,
                Parts *parts) {
  Beam beam = beam_create(shaft, spaced_stations(shaft, all_forces, shaft->mesh_size));
  const Samples samples = holds ? take_samples(&beam, all_forces) : (Samples){0};
  double *movements = find_movements(&beam, all_forces, nose);
  PUSH(*parts, draw_line(&samples, movements));
  PUSH(*parts, draw_body(&samples, movements));
  free(movements);
  free(samples.at);
  beam_free(&beam);
}
