#include "solver/beam/samples.h"

static const double JUMP_TOLERANCE = 1e-6; // of a section force, or of 1 N or N m if that is more

Doubles spaced_stations(const Shaft *shaft, const Loading *loading, int spaces) {
  const double length = shaft->length - shaft->front;
  Doubles stations = {0};
  for (int i = 0; i <= spaces; i++) PUSH(stations, shaft->front + length * i / spaces);
  add_stations(&stations, loading);
  return stations;
}

// `side` is -1 for just before the station, and 1 for just after.
static Sample sample_beside(const Beam *beam, const Loading *loading, int station, int side) {
  const Shaft *shaft = beam->shaft;
  const double z = beam->stations.at[station];
  const double cut = z + side * SAME_STATION * shaft->length;
  Sample sample = {.station = station, .z = z, .cut = cut, .section = shaft_cross_section(shaft, cut, z)};
  loading_resultant(loading, shaft, cut, z, sample.wrench);
  return sample;
}

Samples take_all_samples(const Beam *beam, const Loading *loading) {
  Samples samples = {0};
  for (int station = 1; station < beam->stations.count; station++) {
    PUSH(samples, sample_beside(beam, loading, station - 1, 1));
    PUSH(samples, sample_beside(beam, loading, station, -1));
  }
  return samples;
}

static bool is_jump(const Sample *before, const Sample *after) {
  bool differs = before->section.material != after->section.material;
  for (int i = 0; i < WRENCH; i++)
    differs |= fabs(before->wrench[i] - after->wrench[i]) > JUMP_TOLERANCE * (fabs(before->wrench[i]) + 1);
  return differs;
}

Samples take_samples(const Beam *beam, const Loading *loading) {
  Samples samples = take_all_samples(beam, loading);
  int kept = 1;
  for (int i = 1; i < samples.count; i++) {
    const Sample *last = &samples.at[kept - 1], *sample = &samples.at[i];
    if (sample->station != last->station || is_jump(last, sample)) samples.at[kept++] = *sample;
  }
  samples.count = kept;
  return samples;
}

// At the worse of two points: the outermost fibre, and the neutral axis, where the shear
// force peaks at V Q / (I t).
double peak_stress(const CrossSection *section, const double wrench[WRENCH]) {
  const double outer = section->diameter / 2, inner = section->bore / 2;
  const double axial = fabs(wrench[AXIS_Z]) / section->area;
  const double torsion = fabs(wrench[AXIS_RZ]) * outer / (2 * section->inertia);
  const double bending = hypot(wrench[AXIS_RX], wrench[AXIS_RY]) * outer / section->inertia;
  const double shear = hypot(wrench[AXIS_X], wrench[AXIS_Y]) *
                       (outer * outer + outer * inner + inner * inner) / (3 * section->inertia);
  return fmax(hypot(axial + bending, sqrt(3) * torsion), hypot(axial, sqrt(3) * (torsion + shear)));
}

void safety_add(Safety *safety, const Shaft *shaft, const CrossSection *section, double stress) {
  double *least = is_of_workpiece(shaft, section) ? &safety->workpiece : &safety->shaft;
  *least = fmin(*least, section->material->yield_strength / stress);
}

void safety_check(Safety safety, Warnings warnings) {
  if (safety.shaft < 1)
    warn(warnings, WARNING_SHAFT_YIELDS, safety.shaft, 1);
  else if (safety.workpiece < 1)
    warn(warnings, WARNING_WORKPIECE_YIELDS, safety.workpiece, 1);
}
