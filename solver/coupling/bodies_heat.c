// The bodies' thermal strain, which is the load of one interface coordinate.
#include "solver/coupling/members.h"

Solid *bodies_solid(const Bodies *bodies, const Body *body) {
  for (int m = 0; bodies && m < bodies->members.count; m++)
    if (bodies->members.at[m].body == body) return bodies->members.at[m].solid;
  return NULL;
}

static double mean_opening(const Bodies *bodies, const Member *member, const Face *face) {
  const GapShapes *shapes = film_flex_shapes(face->support);
  double amplitudes[MAX_SHAPES] = {0}, mean = 0;
  for (const double *generalised = member->generalised.at;
       generalised < member->generalised.at + member->generalised.count; generalised += bodies->interfaces)
    for (int s = 0; s < shapes->count; s++)
      amplitudes[s] += generalised[bodies->structure->count + INTERFACE_HEAT] *
                       generalised[face->first + face->support->analytic_axes + s];
  for (int point = 0; point < face->points; point++)
    mean += face->shares[point] * gap_shapes_sum(shapes, shapes->count, amplitudes, point);
  return mean;
}

double bodies_thermal_opening(const Bodies *bodies, const Support *support) {
  double opening = 0;
  for (int m = 0; bodies && m < bodies->members.count; m++)
    for (int f = 0; f < bodies->members.at[m].faces.count; f++)
      if (bodies->members.at[m].faces.at[f].support == support)
        opening += mean_opening(bodies, &bodies->members.at[m], &bodies->members.at[m].faces.at[f]);
  return opening;
}
