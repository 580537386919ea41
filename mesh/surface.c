#include "mesh/surface.h"

Surface surface_plane(Box box) {
  return (Surface){.kind = SURFACE_PLANE, .box = box, .radius = 1, .normal_z = 1};
}

Surface surface_cylinder(double diameter, double length) {
  return (Surface){.kind = SURFACE_CYLINDER,
                   .box = {{0, -length / 2}, {TURN, length / 2}},
                   .radius = diameter / 2,
                   .rise = 1,
                   .normal_r = -1};
}

Surface surface_disc(double inner_diameter, double outer_diameter, double pushes) {
  return (Surface){.kind = SURFACE_DISC,
                   .box = {{0, inner_diameter / 2}, {TURN, outer_diameter / 2}},
                   .flare = 1,
                   .normal_z = pushes};
}

bool surface_has_pole(const Surface *surface) { return surface_scale(surface, surface->box.low[V]) == 0; }

double surface_step_length(const Surface *surface, int axis, double v) {
  if (axis == V) return 1;
  return fmax(surface_scale(surface, v), 1e-3 * surface_scale(surface, surface->box.high[V]));
}

void surface_point(const Surface *surface, double u, double v, double point[3]) {
  const bool round = surface_is_periodic(surface);
  point[0] = round ? surface_scale(surface, v) * cos(u) : u;
  point[1] = round ? surface_scale(surface, v) * sin(u) : v;
  point[2] = surface->rise * v;
}
