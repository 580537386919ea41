// The patch of patch.h on which something at z acts on a shaft.
#include "mesh/solid/patch.h"

#include "solver/base/number.h"

static const double SAME_Z = 1e-6; // of the shaft's length
// The outer surface is where the normal is within 60 degrees of radial.
static const double MIN_OUTWARD_SHARE = 0.5;
// A band takes in a step of this share of its radius, and a taper of this slope, but not a flange beside it.
static const double MAX_STEP = 0.15, MAX_TAPER = 0.3;

// A band's weight varies within a facet, which is therefore sampled at this many points a side.
enum { BAND_SAMPLES = 6, FACET_SAMPLES = BAND_SAMPLES * BAND_SAMPLES };
// A band must have points all round the shaft, so on a coarse mesh it is widened until it has four facets'
// worth, or one ring's.
enum { MIN_BAND_FACETS = 4, MAX_WIDENINGS = 20 };
static const double WIDENING = 1.5;

typedef enum { REACHING_IN, WHOLLY_IN } Containment;

// The facets in a stretch of z.
static Integers facets_between(const SolidMesh *mesh, double low, double high, Containment containment) {
  Integers facets = {0};
  for (int f = 0; f < mesh->boundary.count; f++) {
    const Facet *facet = &mesh->boundary.at[f];
    double front = INFINITY, back = -INFINITY;
    for (int a = 0; a < ELEMENTS[facet->kind].corners; a++) {
      const double z = mesh->nodes.at[facet->nodes[a]].at[2];
      if (z < front) front = z;
      if (z > back) back = z;
    }
    const bool is_wholly_in = front >= low && back <= high;
    const bool reaches_in = back >= low && front <= high;
    if (containment == WHOLLY_IN ? is_wholly_in : reaches_in) PUSH(facets, f);
  }
  return facets;
}

static double radius_of(const PatchPoint *point) { return hypot(point->at[0], point->at[1]); }

// The radial part of the normal.
static double outward_share(const PatchPoint *point) {
  return (point->normal[0] * point->at[0] + point->normal[1] * point->at[1]) / radius_of(point);
}

// Of the outer surface at z; infinite beyond the shaft's ends.
static double radius_at(const SolidMesh *mesh, double z) {
  const Integers facets = facets_between(mesh, z, z, REACHING_IN);
  const Patch patch = patch_of_facets(mesh, &facets);
  double radius = 0;
  for (int p = 0; p < patch.count; p++) {
    const PatchPoint *point = &patch.at[p];
    const double outwards = outward_share(point);
    if (!(outwards > MIN_OUTWARD_SHARE)) continue;
    const double taper_to_z = (point->at[2] - z) * point->normal[2] / outwards;
    radius = fmax(radius, radius_of(point) + taper_to_z);
  }
  free(patch.at);
  free(facets.at);
  return radius > 0 ? radius : INFINITY;
}

// The seat of that radius within `reach` of z, weighted by a Hann window.
static Patch band(const SolidMesh *mesh, double z, double radius, double reach) {
  const Integers facets = facets_between(mesh, z - reach, z + reach, REACHING_IN);
  const int counts[2] = {BAND_SAMPLES, BAND_SAMPLES};
  Patch patch = {0};
  for (int sample = 0; sample < FACET_SAMPLES; sample++) {
    ShapeFunctions shapes[ELEMENT_KINDS];
    for (ElementKind kind = 0; kind < ELEMENT_KINDS; kind++)
      if (element_is_face(kind)) shapes[kind] = element_even_sample(kind, counts, sample);
    for (int i = 0; i < facets.count; i++) {
      const Facet *facet = &mesh->boundary.at[facets.at[i]];
      PatchPoint point = patch_point(mesh, facet, &shapes[facet->kind]);
      const double along = fabs(point.at[2] - z);
      const bool is_on_seat = fabs(radius_of(&point) - radius) < MAX_STEP * radius + MAX_TAPER * along;
      point.weight *= pow(cos(M_PI / 2 * along / reach), 2);
      if (is_on_seat && along < reach && outward_share(&point) > MIN_OUTWARD_SHARE) PUSH(patch, point);
    }
  }
  free(facets.at);
  return patch;
}

static Patch wide_enough_band(const SolidMesh *mesh, double z, double radius) {
  Patch patch = {0};
  const int min_points = FACET_SAMPLES * (solid_mesh_is_section(mesh) ? 1 : MIN_BAND_FACETS);
  for (int i = 0; i < MAX_WIDENINGS && patch.count < min_points; i++) {
    free(patch.at);
    patch = band(mesh, z, radius, radius / 2 * pow(WIDENING, i));
  }
  return patch;
}

// The flat face within `slack` of z that looks along the axis: along z if `way` is 1, and against it if -1.
static Patch flat_face(const SolidMesh *mesh, double z, double slack, double way) {
  const Integers facets = facets_between(mesh, z - slack, z + slack, WHOLLY_IN);
  Patch patch = patch_of_facets(mesh, &facets);
  int kept = 0;
  for (int p = 0; p < patch.count; p++)
    if (patch.at[p].normal[2] * way > 0) patch.at[kept++] = patch.at[p];
  patch.count = kept;
  free(facets.at);
  return patch;
}

Patch patch_of_shaft(const SolidMesh *mesh, double z) {
  const double slack = SAME_Z * (mesh->high[2] - mesh->low[2]);
  z = clamp(z, mesh->low[2], mesh->high[2]);
  const double radius_behind = radius_at(mesh, z + 2 * slack);
  const bool is_tail = z > mesh->high[2] - slack;
  const bool is_end = is_tail || z < mesh->low[2] + slack;
  const bool is_nose = fabs(z) < slack;
  if (is_end || is_nose) {
    // Round a workpiece, the nose's face counts if about a third of it is left.
    const double min_area = is_end ? 0 : radius_behind * radius_behind;
    const Patch face = flat_face(mesh, z, slack, is_tail ? 1 : -1);
    if (face.count > 0 && patch_weight(&face) >= min_area) return face;
    free(face.at);
  }
  // At a shoulder the seat is the smaller diameter.
  const double radius = fmin(radius_at(mesh, z - 2 * slack), radius_behind);
  return wide_enough_band(mesh, z, fmin(radius, mesh->high[0] - mesh->low[0]));
}
