// The bodies' thermal strain, which is the load of one interface coordinate. It shares bodies.h.
#include "solver/base/vector.h"
#include "solver/coupling/members.h"

// NULL if it is not among them.
static const Member *member_of(const Bodies *bodies, const Body *body) {
  for (int m = 0; m < bodies->members.count; m++)
    if (bodies->members.at[m].body == body) return &bodies->members.at[m];
  return NULL;
}

Solid *bodies_solid(const Bodies *bodies, const Body *body) {
  const Member *member = bodies ? member_of(bodies, body) : NULL;
  return member ? member->solid : NULL;
}

static double mean_opening(const Bodies *bodies, const Member *member, const Face *face) {
  const GapShapes *shapes = film_flex_shapes(face->support);
  double amplitudes[MAX_SHAPES] = {0};
  for (int k = 0; k < member_vector_count(bodies, member); k++) {
    const double *generalised = member_generalised(bodies, member, k);
    const double by_heat = generalised[extra_interface(bodies, INTERFACE_HEAT)];
    for (int s = 0; s < shapes->count; s++)
      amplitudes[s] += by_heat * generalised[face_first_shape(face) + s];
  }
  double mean = 0;
  for (int point = 0; point < face->points; point++)
    mean += face->shares[point] * gap_shapes_sum(shapes, shapes->count, amplitudes, point);
  return mean;
}

double bodies_thermal_opening(const Bodies *bodies, const Support *support) {
  if (!bodies) return 0;
  double opening = 0;
  for (int m = 0; m < bodies->members.count; m++) {
    const Member *member = &bodies->members.at[m];
    for (int f = 0; f < member->faces.count; f++)
      if (member->faces.at[f].support == support)
        opening += mean_opening(bodies, member, &member->faces.at[f]);
  }
  return opening;
}

// Forces away from the patch's centre, across the axis, whose work on a displacement is the even radial
// strain that fits it best. They do no work on a rigid movement.
static SolidLoad radial_strain_gauge(const Solid *solid, const Patch *patch, const double centre[3]) {
  SolidLoad gauge = {0};
  double polar_moment = 0;
  for (const PatchPoint *point = patch->at; point < patch->at + patch->count; point++) {
    const double arm[3] = {point->at[AXIS_X] - centre[AXIS_X], point->at[AXIS_Y] - centre[AXIS_Y], 0};
    polar_moment += point->weight * dot3(arm, arm);
    double force[3] = {0};
    add_scaled(force, point->weight, arm);
    patch_add_point_force(point, force, &gauge.forces);
  }
  double wrench[WRENCH];
  solid_resultant(solid, &gauge, centre, wrench);
  for (int i = 0; i < WRENCH; i++) wrench[i] = -wrench[i];
  patch_add_wrench(patch, centre, wrench, &gauge.forces);
  for (int i = 0; i < gauge.forces.count; i++)
    for (int k = 0; k < 3; k++) gauge.forces.at[i].force[k] /= polar_moment;
  return gauge;
}

void bodies_add_radial_growth(const Bodies *bodies, const Place *place, double displacement[3]) {
  const Member *member = member_of(bodies, bodies->spec->shaft.body);
  if (!solid_is_heated(member->solid)) return;
  const SolidMesh *mesh = solid_mesh(member->solid);
  const Patch patch = place->group ? patch_of_facets(mesh, &solid_mesh_group(mesh, place->group)->members)
                                   : patch_of_shaft(mesh, place->at);
  double centre[3];
  patch_centre(&patch, centre);
  const SolidLoad gauge = radial_strain_gauge(member->solid, &patch, centre);
  double strain = 0;
  for (int k = 0; k < member_vector_count(bodies, member); k++) {
    const double by_heat = member_generalised(bodies, member, k)[extra_interface(bodies, INTERFACE_HEAT)];
    strain += by_heat * solid_work(member->solid, &gauge, solid_basis(member->solid, k));
  }
  displacement[AXIS_X] += strain * (place->x - centre[AXIS_X]);
  displacement[AXIS_Y] += strain * (place->y - centre[AXIS_Y]);
  free(gauge.forces.at);
  free(patch.at);
}
