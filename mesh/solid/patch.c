#include "mesh/solid/patch.h"

#include "solver/base/vector.h"

#include <string.h>

// A band's weight varies within a facet, which is therefore sampled on a coupling grid of this many points a
// side.
enum { BAND_SAMPLES = 6, MAX_WIDENINGS = 20 };

static PatchPoint patch_point(const SolidMesh *mesh, const Facet *facet, const ShapeFunctions *shapes) {
  const FacetPoint point = facet_point(mesh, facet, shapes);
  const double area = norm3(point.normal);
  PatchPoint sample = {facet, .weight = shapes->weight * area};
  memcpy(sample.values, shapes->values, sizeof sample.values);
  memcpy(sample.at, point.at, sizeof sample.at);
  add_scaled(sample.normal, 1 / area, point.normal);
  return sample;
}

Patch patch_of_facets(const SolidMesh *mesh, const Integers *facets) {
  Rule *rules = NEW(Rule, ELEMENT_KINDS);
  Patch patch = {0};
  for (int i = 0; i < facets->count; i++) {
    const Facet *facet = &mesh->boundary.at[facets->at[i]];
    Rule *rule = &rules[facet->kind];
    if (!rule->count) element_rule(facet->kind, rule);
    for (int q = 0; q < rule->count; q++) PUSH(patch, patch_point(mesh, facet, &rule->at[q]));
  }
  free(rules);
  return patch;
}

static double patch_weight(const Patch *patch) {
  double weight = 0;
  for (int i = 0; i < patch->count; i++) weight += patch->at[i].weight;
  return weight;
}

// The facets that reach into a stretch of z, or that lie wholly in it.
static Integers facets_between(const SolidMesh *mesh, double low, double high, bool wholly) {
  Integers facets = {0};
  for (int f = 0; f < mesh->boundary.count; f++) {
    const Facet *facet = &mesh->boundary.at[f];
    double least = INFINITY, most = -INFINITY;
    for (int a = 0; a < ELEMENTS[facet->kind].corners; a++) {
      const double z = mesh->nodes.at[facet->nodes[a]].at[2];
      least = z < least ? z : least, most = z > most ? z : most;
    }
    if (wholly ? least >= low && most <= high : most >= low && least <= high) PUSH(facets, f);
  }
  return facets;
}

static double outward_share(const PatchPoint *point) {
  return (point->normal[0] * point->at[0] + point->normal[1] * point->at[1]) /
         hypot(point->at[0], point->at[1]);
}

// Of the outer surface at z; infinite beyond the shaft's ends.
static double radius_at(const SolidMesh *mesh, double z) {
  const Integers facets = facets_between(mesh, z, z, false);
  const Patch patch = patch_of_facets(mesh, &facets);
  double radius = 0;
  for (const PatchPoint *point = patch.at; point < patch.at + patch.count; point++) {
    const double outwards = outward_share(point);
    if (outwards > 0.5)
      radius =
          fmax(radius, hypot(point->at[0], point->at[1]) + (point->at[2] - z) * point->normal[2] / outwards);
  }
  free(patch.at);
  free(facets.at);
  return radius > 0 ? radius : INFINITY;
}

// It follows the seat of that radius, and its tapers and small steps, but not a flange beside it.
static Patch band(const SolidMesh *mesh, double z, double radius, double reach) {
  const Integers facets = facets_between(mesh, z - reach, z + reach, false);
  Patch patch = {0};
  for (int sample = 0; sample < BAND_SAMPLES * BAND_SAMPLES; sample++) {
    ShapeFunctions shapes[ELEMENT_KINDS];
    for (ElementKind kind = TRI3; kind < ELEMENT_KINDS; kind++)
      shapes[kind] = element_even_sample(kind, (int[]){BAND_SAMPLES, BAND_SAMPLES}, sample);
    for (int i = 0; i < facets.count; i++) {
      const Facet *facet = &mesh->boundary.at[facets.at[i]];
      PatchPoint point = patch_point(mesh, facet, &shapes[facet->kind]);
      const double along = fabs(point.at[2] - z), step = fabs(hypot(point.at[0], point.at[1]) - radius);
      point.weight *= pow(cos(M_PI / 2 * (point.at[2] - z) / reach), 2);
      if (outward_share(&point) > 0.5 && along < reach && step < 0.15 * radius + 0.3 * along)
        PUSH(patch, point);
    }
  }
  free(facets.at);
  return patch;
}

// The flat face at z that looks the given way along the axis; none if it is under `least` in area.
static Patch flat_face(const SolidMesh *mesh, double z, double slack, double way, double least) {
  const Integers facets = facets_between(mesh, z - slack, z + slack, true);
  Patch patch = patch_of_facets(mesh, &facets);
  const int count = patch.count;
  patch.count = 0;
  for (int i = 0; i < count; i++)
    if (patch.at[i].normal[2] * way > 0) patch.at[patch.count++] = patch.at[i];
  if (patch_weight(&patch) < least) patch.count = 0;
  free(facets.at);
  return patch;
}

// At a shoulder the seat is the smaller diameter. Round a workpiece, the nose's face counts if enough is
// left.
Patch patch_of_shaft(const SolidMesh *mesh, double z) {
  const double slack = 1e-6 * (mesh->high[2] - mesh->low[2]);
  z = fmin(fmax(z, mesh->low[2]), mesh->high[2]);
  const double behind = radius_at(mesh, z + 2 * slack),
               radius = fmin(fmin(radius_at(mesh, z - 2 * slack), behind), mesh->high[0] - mesh->low[0]);
  const bool is_tail = z > mesh->high[2] - slack, is_end = is_tail || z < mesh->low[2] + slack;
  Patch patch = is_end || fabs(z) < slack
                    ? flat_face(mesh, z, slack, is_tail ? 1 : -1, is_end ? 0 : behind * behind)
                    : (Patch){0};
  // A band must have points all round the shaft, even on a coarse mesh.
  const int min_points = patch.count ? 0 : 4 * BAND_SAMPLES * BAND_SAMPLES;
  for (int i = 0; i < MAX_WIDENINGS && patch.count < min_points; i++) {
    free(patch.at);
    patch = band(mesh, z, radius, radius / 2 * pow(1.5, i));
  }
  return patch;
}

static void facet_add_force(const Facet *facet, const double *values, const double force[3],
                            NodalForces *forces) {
  for (int a = 0; a < ELEMENTS[facet->kind].nodes; a++)
    PUSH(*forces,
         (NodalForce){facet->nodes[a], {values[a] * force[0], values[a] * force[1], values[a] * force[2]}});
}

void patch_centre(const Patch *patch, double centre[3]) {
  const double weight = patch_weight(patch);
  memset(centre, 0, 3 * sizeof(double));
  for (int i = 0; i < patch->count; i++) add_scaled(centre, patch->at[i].weight / weight, patch->at[i].at);
}

void patch_add_wrench(const Patch *patch, const double origin[3], const double wrench[6],
                      NodalForces *forces) {
  const double weight = patch_weight(patch);
  double centre[3], arm[3], moment[3], inertia[3][3] = {{0}}, inverse[3][3], turn[3];
  patch_centre(patch, centre);
  for (const PatchPoint *point = patch->at; point < patch->at + patch->count; point++) {
    subtract3(point->at, centre, arm);
    for (int i = 0; i < 3; i++) {
      inertia[i][i] += point->weight * dot3(arm, arm);
      add_scaled(inertia[i], -point->weight * arm[i], arm);
    }
  }
  subtract3(origin, centre, arm);
  cross(arm, wrench, moment);
  add_scaled(moment, 1, wrench + 3);
  invert3(inertia, inverse);
  for (int i = 0; i < 3; i++) turn[i] = dot3(inverse[i], moment);
  for (const PatchPoint *point = patch->at; point < patch->at + patch->count; point++) {
    double force[3];
    subtract3(point->at, centre, arm);
    cross(turn, arm, force);
    for (int i = 0; i < 3; i++) force[i] = point->weight * (force[i] + wrench[i] / weight);
    facet_add_force(point->facet, point->values, force, forces);
  }
}

void patch_add_pressure(const Patch *patch, double pressure, NodalForces *forces) {
  for (const PatchPoint *point = patch->at; point < patch->at + patch->count; point++) {
    double force[3] = {0};
    add_scaled(force, -pressure * point->weight, point->normal);
    facet_add_force(point->facet, point->values, force, forces);
  }
}
