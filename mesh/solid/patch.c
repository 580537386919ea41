#include "mesh/solid/patch.h"

#include "mesh/vector.h"

#include <string.h>

// A band's weight varies within a facet, which is therefore sampled on a lattice of this many points a side.
enum { BAND_SAMPLES = 6, MOST_WIDENINGS = 20 };

static PatchPoint patch_point(const SolidMesh *mesh, const Facet *facet, const Shapes *shapes) {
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

static double radius_near(const SolidMesh *mesh, double z, double slack) {
  const Integers facets = facets_between(mesh, z - slack, z + slack, false);
  double radius = 0;
  for (int i = 0; i < facets.count; i++) {
    const double *at = mesh->nodes.at[mesh->boundary.at[facets.at[i]].nodes[0]].at;
    radius = fmax(radius, hypot(at[0], at[1]));
  }
  free(facets.at);
  return radius;
}

static Patch band(const SolidMesh *mesh, double z, double reach) {
  const Integers facets = facets_between(mesh, z - reach, z + reach, false);
  Patch patch = {0};
  for (int sample = 0; sample < BAND_SAMPLES * BAND_SAMPLES; sample++) {
    Shapes shapes[ELEMENT_KINDS];
    for (ElementKind kind = TRI3; kind < ELEMENT_KINDS; kind++)
      shapes[kind] = element_even_sample(kind, (int[]){BAND_SAMPLES, BAND_SAMPLES}, sample);
    for (int i = 0; i < facets.count; i++) {
      const Facet *facet = &mesh->boundary.at[facets.at[i]];
      PatchPoint point = patch_point(mesh, facet, &shapes[facet->kind]);
      const double outwards =
          (point.normal[0] * point.at[0] + point.normal[1] * point.at[1]) / hypot(point.at[0], point.at[1]);
      point.weight *= pow(cos(M_PI / 2 * (point.at[2] - z) / reach), 2);
      if (outwards > 0.5 && fabs(point.at[2] - z) < reach) PUSH(patch, point);
    }
  }
  free(facets.at);
  return patch;
}

Patch patch_of_shaft(const SolidMesh *mesh, double z) {
  const double slack = 1e-6 * (mesh->high[2] - mesh->low[2]);
  z = fmin(fmax(z, mesh->low[2]), mesh->high[2]);
  const bool is_at_end = z < mesh->low[2] + slack || z > mesh->high[2] - slack || fabs(z) < slack;
  const Integers face = is_at_end ? facets_between(mesh, z - slack, z + slack, true) : (Integers){0};
  Patch patch = patch_of_facets(mesh, &face);
  free(face.at);
  // A band must have points all round the shaft, even on a coarse mesh.
  double reach = patch.count ? 0 : radius_near(mesh, z, slack) / 2;
  for (int i = 0; reach > 0 && i < MOST_WIDENINGS && patch.count < 4 * BAND_SAMPLES * BAND_SAMPLES;
       i++, reach *= 1.5) {
    free(patch.at);
    patch = band(mesh, z, reach);
  }
  return patch;
}

static void facet_add_force(const Facet *facet, const double *values, const double force[3],
                            NodalForces *forces) {
  for (int a = 0; a < ELEMENTS[facet->kind].nodes; a++)
    PUSH(*forces,
         (NodalForce){facet->nodes[a], {values[a] * force[0], values[a] * force[1], values[a] * force[2]}});
}

static double patch_weight(const Patch *patch) {
  double weight = 0;
  for (int i = 0; i < patch->count; i++) weight += patch->at[i].weight;
  return weight;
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
