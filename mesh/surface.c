#include "mesh/surface.h"

// Near a pole, a step round the axis is taken to be as long as at this share of the outer radius.
static const double MIN_RADIUS_SHARE = 1e-3;

Surface surface_plane(Box box) {
  return (Surface){.kind = SURFACE_PLANE, .box = box, .radius = 1, .normal_z = 1};
}

Surface surface_cylinder(double diameter, double length) {
  return (Surface){.kind = SURFACE_CYLINDER,
                   .box = {.low = {0, -length / 2}, .high = {TURN, length / 2}},
                   .radius = diameter / 2,
                   .rise = 1,
                   .normal_r = -1};
}

Surface surface_disc(double inner_diameter, double outer_diameter, double pushes) {
  return (Surface){.kind = SURFACE_DISC,
                   .box = {.low = {0, inner_diameter / 2}, .high = {TURN, outer_diameter / 2}},
                   .flare = 1,
                   .normal_z = pushes};
}

Surface surface_cone(const double diameters[2], double length) {
  const double growth = (diameters[1] - diameters[0]) / 2;
  const double side = hypot(growth, length);
  return (Surface){.kind = SURFACE_CONE,
                   .box = {.low = {0, -side / 2}, .high = {TURN, side / 2}},
                   .radius = (diameters[0] + diameters[1]) / 4,
                   .flare = growth / side,
                   .rise = length / side,
                   .normal_r = -length / side,
                   .normal_z = growth / side};
}

Surface surface_sphere(double diameter, const double latitudes[2]) {
  const double radius = diameter / 2;
  return (Surface){.kind = SURFACE_SPHERE,
                   .box = {.low = {0, radius * latitudes[0]}, .high = {TURN, radius * latitudes[1]}},
                   .radius = radius};
}

Parallel surface_parallel(const Surface *surface, double v) {
  if (surface->kind != SURFACE_SPHERE)
    return (Parallel){.z = surface->rise * v, .normal_r = surface->normal_r, .normal_z = surface->normal_z};
  const double latitude = v / surface->radius;
  return (Parallel){
      .z = surface->radius * sin(latitude), .normal_r = -cos(latitude), .normal_z = -sin(latitude)};
}

double surface_largest_scale(const Surface *surface) {
  const double low = surface->box.low[V], high = surface->box.high[V];
  if (surface->kind == SURFACE_SPHERE) return surface_scale(surface, clamp(0, low, high));
  return surface_scale(surface, surface->flare < 0 ? low : high);
}

bool surface_has_pole(const Surface *surface) { return surface_scale(surface, surface->box.low[V]) == 0; }

double surface_step_length(const Surface *surface, int axis, double v) {
  if (axis == V) return 1;
  return fmax(surface_scale(surface, v), MIN_RADIUS_SHARE * surface_scale(surface, surface->box.high[V]));
}

void surface_point(const Surface *surface, double u, double v, double point[3]) {
  const bool is_round = surface_is_periodic(surface);
  const double radius = surface_scale(surface, v);
  point[0] = is_round ? radius * cos(u) : u;
  point[1] = is_round ? radius * sin(u) : v;
  point[2] = surface_parallel(surface, v).z;
}

void surface_nearest(const Surface *surface, const double point[3], double place[2]) {
  const double radius = hypot(point[0], point[1]);
  place[U] = atan2(point[1], point[0]);
  if (surface->kind == SURFACE_SPHERE)
    place[V] = surface->radius * atan2(point[2], radius);
  else
    place[V] = surface->rise * point[2] + surface->flare * (radius - surface->radius);
}
