#include "solver/input/checks/check_shape.h"

bool check_diameters(const Reader *reader, const Node *map, double inner, double outer) {
  if (inner < outer) return true;
  return refuse_key(reader->fault, map, "inner_diameter",
                    "is %s; it must be less than the outer diameter, %s", show(inner, DIM_LENGTH).text,
                    show(outer, DIM_LENGTH).text);
}

static bool check_width_and_length(const Reader *reader, const PocketSpec *entry, SurfaceKind surface) {
  const Node *map = entry->source;
  if (!need_key(reader, map, "length", "give the size across the sliding direction")) return false;
  if (surface == SURFACE_PLANE && !forbid_key(reader, map, "arc", "on a pad, where a shape has a width"))
    return false;
  if (is_given(entry->arc)) return forbid_key(reader, map, "width", "beside arc");
  return need_key(reader, map, "width",
                  surface == SURFACE_PLANE ? "give the size along x" : "give it, or the arc");
}

static bool check_groove(const Reader *reader, const PocketSpec *entry) {
  const Node *map = entry->source;
  if (entry->shape == SHAPE_SECTOR)
    return refuse_key(reader->fault, map, "shape",
                      "is sector, which needs a flat face; on a journal use rectangle with an arc");
  if (!forbid_keys(reader, map, KEYS("inner_diameter", "outer_diameter"),
                   "on a journal, where a ring is a groove of a given length"))
    return false;
  return need_key(reader, map, "length", "give the groove's axial length");
}

static bool check_annulus(const Reader *reader, const PocketSpec *entry) {
  const Node *map = entry->source;
  if (!forbid_key(reader, map, "length", "on a flat face, where a ring has two diameters")) return false;
  if (!need_key(reader, map, "inner_diameter", "give both diameters")) return false;
  if (!need_key(reader, map, "outer_diameter", "give both diameters")) return false;
  if (entry->shape == SHAPE_SECTOR && !need_key(reader, map, "arc", "give the angle that the sector spans"))
    return false;
  return check_diameters(reader, map, entry->inner_diameter, entry->outer_diameter);
}

static bool check_shape_keys(const Reader *reader, const PocketSpec *entry, SurfaceKind surface) {
  const bool is_flat = surface == SURFACE_PLANE || surface == SURFACE_DISC;
  if (entry->shape == SHAPE_RECTANGLE || entry->shape == SHAPE_ELLIPSE)
    return check_width_and_length(reader, entry, surface);
  if (entry->shape == SHAPE_SECTOR || entry->shape == SHAPE_RING)
    return is_flat ? check_annulus(reader, entry) : check_groove(reader, entry);
  if (entry->shape == SHAPE_POLYGON && loop_crosses_itself(entry->points.at, entry->points.count))
    return refuse_key(reader->fault, entry->source, "points",
                      "cross or repeat; list each corner once, in order round the shape");
  return true;
}

// On a thrust face, a rectangle between two angles is a sector.
static bool bend_round_axis(const Reader *reader, const PocketSpec *entry, double radius, Shape *shape) {
  const double pitch_diameter = 2 * radius;
  if (pitch_diameter < entry->length)
    return refuse_key(reader->fault, entry->source, "arc",
                      "needs a pitch_diameter of at least the length; give one, or a width");
  if (entry->shape == SHAPE_RECTANGLE) shape->kind = SHAPE_SECTOR;
  shape->inner_diameter = pitch_diameter - entry->length;
  shape->outer_diameter = pitch_diameter + entry->length;
  return true;
}

static bool check_corner_radius(const Reader *reader, const Node *map, Shape *shape) {
  if (shape->corner_radius == 0) return true;
  const double max_radius = shape_max_corner_radius(shape);
  if (shape->corner_radius > max_radius * (1 + LIMIT_ROUNDING))
    return refuse_key(reader->fault, map, "corner_radius",
                      "is %s, more than the shape has room for; use at most %s",
                      show(shape->corner_radius, DIM_LENGTH).text, show(max_radius, DIM_LENGTH).text);
  shape->corner_radius = fmin(shape->corner_radius, max_radius);
  return true;
}

bool make_shape(const Reader *reader, const PocketSpec *entry, const Surface *surface, double radius,
                Shape *shape) {
  // On a cone the length is given along the axis, and drawn along the slant.
  const double axial_per_slant = surface->kind == SURFACE_CONE ? surface->rise : 1;
  *shape = (Shape){.kind = entry->shape,
                   .width = or_else(entry->width, entry->arc * radius),
                   .length = entry->length / axial_per_slant,
                   .corner_radius = or_else(entry->corner_radius, 0),
                   .arc = entry->arc,
                   .inner_diameter = entry->inner_diameter,
                   .outer_diameter = or_else(entry->diameter, entry->outer_diameter),
                   .points = entry->points.at,
                   .point_count = entry->points.count};
  if (!check_shape_keys(reader, entry, surface->kind)) return false;
  const bool is_bent = surface->kind == SURFACE_DISC && entry->shape != SHAPE_SECTOR && is_given(entry->arc);
  if (is_bent && !bend_round_axis(reader, entry, radius, shape)) return false;
  return check_corner_radius(reader, entry->source, shape);
}
