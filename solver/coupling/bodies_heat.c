// The bodies' thermal strain, which is the load of one interface coordinate. It shares bodies.h.
#include "solver/coupling/members.h"

Solid *bodies_solid(const Bodies *bodies, const Body *body) {
  if (!bodies) return NULL;
  for (int m = 0; m < bodies->members.count; m++)
    if (bodies->members.at[m].body == body) return bodies->members.at[m].solid;
  return NULL;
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
