#include "mesh/solid/patch.h"

#include "solver/base/vector.h"

#include <string.h>

PatchPoint patch_point(const SolidMesh *mesh, const Facet *facet, const ShapeFunctions *shapes) {
  const FacetPoint point = facet_point(mesh, facet, shapes);
  const double area = norm3(point.normal);
  PatchPoint sample = {.mesh = mesh, .facet = facet, .weight = shapes->weight * area};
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

double patch_weight(const Patch *patch) {
  double weight = 0;
  for (int i = 0; i < patch->count; i++) weight += patch->at[i].weight;
  return weight;
}

static void share_among_nodes(const PatchPoint *point, int term, const double force[3], NodalForces *forces) {
  for (int a = 0; a < ELEMENTS[point->facet->kind].nodes; a++) {
    NodalForce share = {.node = term * point->mesh->nodes.count + point->facet->nodes[a]};
    add_scaled(share.force, point->values[a], force);
    PUSH(*forces, share);
  }
}

void patch_add_point_force(const PatchPoint *point, const double force[3], NodalForces *forces) {
  if (!solid_mesh_is_section(point->mesh)) {
    share_among_nodes(point, 0, force, forces);
    return;
  }
  const double angle = atan2(point->at[1], point->at[0]);
  double local[3];
  turn_vector(cos(angle), -sin(angle), force, local);
  for (int term = 0; term < RIGID_TERMS; term++) {
    const Phase phase = term_phase(term, angle);
    const double in_term[3] = {phase.plain * local[0], phase.tangential * local[1], phase.plain * local[2]};
    share_among_nodes(point, term, in_term, forces);
  }
}

void patch_centre(const Patch *patch, double centre[3]) {
  const double weight = patch_weight(patch);
  memset(centre, 0, 3 * sizeof(double));
  for (int i = 0; i < patch->count; i++) add_scaled(centre, patch->at[i].weight / weight, patch->at[i].at);
}

// The inertia tensor of the weights about a centre, inverted.
static void find_inverse_inertia(const Patch *patch, const double centre[3], double inverse[3][3]) {
  double inertia[3][3] = {{0}};
  for (int p = 0; p < patch->count; p++) {
    const PatchPoint *point = &patch->at[p];
    double arm[3];
    subtract3(point->at, centre, arm);
    for (int i = 0; i < 3; i++) {
      inertia[i][i] += point->weight * dot3(arm, arm);
      add_scaled(inertia[i], -point->weight * arm[i], arm);
    }
  }
  invert3(inertia, inverse);
}

// The traction is that which would accelerate the patch as a rigid body, with the weights for masses.
void patch_add_wrench(const Patch *patch, const double origin[3], const double wrench[6],
                      NodalForces *forces) {
  const double weight = patch_weight(patch);
  double centre[3], arm[3], moment[3];
  patch_centre(patch, centre);
  subtract3(origin, centre, arm);
  cross(arm, wrench, moment);
  add_scaled(moment, 1, wrench + 3);

  double inverse_inertia[3][3], angular[3];
  find_inverse_inertia(patch, centre, inverse_inertia);
  for (int i = 0; i < 3; i++) angular[i] = dot3(inverse_inertia[i], moment);
  for (int p = 0; p < patch->count; p++) {
    const PatchPoint *point = &patch->at[p];
    double turning[3], force[3];
    subtract3(point->at, centre, arm);
    cross(angular, arm, turning);
    for (int i = 0; i < 3; i++) force[i] = point->weight * (turning[i] + wrench[i] / weight);
    patch_add_point_force(point, force, forces);
  }
}

void patch_add_pressure(const Patch *patch, double pressure, NodalForces *forces) {
  for (int p = 0; p < patch->count; p++) {
    const PatchPoint *point = &patch->at[p];
    double force[3] = {0};
    add_scaled(force, -pressure * point->weight, point->normal);
    patch_add_point_force(point, force, forces);
  }
}
