// Checks a film bearing, and draws its layout.
#include "solver/base/text.h"
#include "solver/input/keys/reader.h"

enum { MAX_POCKETS = 200 };
static const double MAX_CELLS = 1e9, MAX_STEP_DEPTH = 50;

static bool check_diameters(const Reader *reader, const Node *map, double inner, double outer) {
  return inner < outer || refuse_key(reader->fault, map, "inner_diameter",
                                     "is %s; it must be less than the outer diameter, %s",
                                     show(inner, DIM_LENGTH).text, show(outer, DIM_LENGTH).text);
}

static bool check_width_and_length(const Reader *reader, const PocketSpec *entry, SurfaceKind surface) {
  const Node *map = entry->source;
  if (!need_key(reader, map, "length", "give the size across the sliding direction")) return false;
  if (surface == SURFACE_PLANE && !forbid_key(reader, map, "arc", "on a pad, where a shape has a width"))
    return false;
  if (!isnan(entry->arc)) return forbid_key(reader, map, "width", "beside arc");
  return need_key(reader, map, "width",
                  surface == SURFACE_PLANE ? "give the size along x" : "give it, or the arc");
}

static bool check_round_shape(const Reader *reader, const PocketSpec *entry, SurfaceKind surface) {
  const Node *map = entry->source;
  if (surface != SURFACE_PLANE && surface != SURFACE_DISC) {
    if (entry->shape == SHAPE_SECTOR)
      return refuse_key(reader->fault, map, "shape",
                        "is sector, which needs a flat face; on a journal use rectangle with an arc");
    return forbid_key(reader, map, "inner_diameter",
                      "on a journal, where a ring is a groove of a given length") &&
           forbid_key(reader, map, "outer_diameter",
                      "on a journal, where a ring is a groove of a given length") &&
           need_key(reader, map, "length", "give the groove's axial length");
  }
  return forbid_key(reader, map, "length", "on a flat face, where a ring has two diameters") &&
         need_key(reader, map, "inner_diameter", "give both diameters") &&
         need_key(reader, map, "outer_diameter", "give both diameters") &&
         (entry->shape == SHAPE_RING ||
          need_key(reader, map, "arc", "give the angle that the sector spans")) &&
         check_diameters(reader, map, entry->inner_diameter, entry->outer_diameter);
}

static bool check_shape_keys(const Reader *reader, const PocketSpec *entry, SurfaceKind surface) {
  if (entry->shape == SHAPE_RECTANGLE || entry->shape == SHAPE_ELLIPSE)
    return check_width_and_length(reader, entry, surface);
  if (entry->shape == SHAPE_SECTOR || entry->shape == SHAPE_RING)
    return check_round_shape(reader, entry, surface);
  return entry->shape != SHAPE_POLYGON || !loop_crosses_itself(entry->points.at, entry->points.count) ||
         refuse_key(reader->fault, entry->source, "points",
                    "cross or repeat; list each corner once, in order round the shape");
}

// `radius` turns an arc into a width. On a thrust face, a rectangle between two angles is a sector.
static bool make_shape(const Reader *reader, const PocketSpec *entry, const Surface *face, double radius,
                       Shape *shape) {
  const SurfaceKind surface = face->kind;
  *shape = (Shape){.kind = entry->shape,
                   .width = or_else(entry->width, entry->arc * radius),
                   .length = entry->length / (surface == SURFACE_CONE ? face->rise : 1),
                   .corner_radius = or_else(entry->corner_radius, 0),
                   .arc = entry->arc,
                   .inner_diameter = entry->inner_diameter,
                   .outer_diameter = or_else(entry->diameter, entry->outer_diameter),
                   .points = entry->points.at,
                   .point_count = entry->points.count};
  if (!check_shape_keys(reader, entry, surface)) return false;
  if (surface == SURFACE_DISC && entry->shape != SHAPE_SECTOR && !isnan(entry->arc)) {
    if (2 * radius < entry->length)
      return refuse_key(reader->fault, entry->source, "arc",
                        "needs a pitch_diameter of at least the length; give one, or a width");
    if (entry->shape == SHAPE_RECTANGLE) shape->kind = SHAPE_SECTOR;
    shape->inner_diameter = 2 * radius - entry->length;
    shape->outer_diameter = 2 * radius + entry->length;
  }
  if (shape->corner_radius == 0) return true;
  const double room = shape_max_corner_radius(shape);
  if (shape->corner_radius > room * (1 + 1e-9))
    return refuse_key(reader->fault, entry->source, "corner_radius",
                      "is %s, more than the shape has room for; use at most %s",
                      show(shape->corner_radius, DIM_LENGTH).text, show(room, DIM_LENGTH).text);
  shape->corner_radius = fmin(shape->corner_radius, room);
  return true;
}

static bool draw_surface(const Reader *reader, Bearing *bearing) {
  Layout *layout = &bearing->film->layout;
  if (bearing->type == BEARING_PAD) {
    Shape shape;
    layout->surface = surface_plane((Box){{0, 0}, {1, 1}});
    if (!make_shape(reader, &bearing->film->outline, &layout->surface, 0, &shape)) return false;
    layout->outline = shape_draw(&shape, (Placement){{0, 0}, 0}, &layout->surface);
    layout->surface = surface_plane(layout->outline.box);
    return true;
  }
  if (bearing->type != BEARING_THRUST) {
    if (!draw_round_surface(reader, bearing)) return false;
  } else {
    if (!check_diameters(reader, bearing->source, bearing->film->inner_diameter,
                         bearing->film->outer_diameter))
      return false;
    layout->surface = surface_disc(bearing->film->inner_diameter, bearing->film->outer_diameter,
                                   pushes_sign(bearing->pushes));
  }
  layout->outline = shape_draw_surface(&layout->surface);
  return true;
}

// The radius of a pocket's centre on a thrust face.
static double pitch_radius(const Bearing *bearing, const PocketSpec *entry) {
  const bool is_round = entry->shape == SHAPE_CIRCLE || entry->shape == SHAPE_RING;
  const bool is_central =
      entry->count == 1 && (is_round || (bearing->film->inner_diameter == 0 && isnan(entry->arc)));
  return or_else(entry->pitch_diameter / 2,
                 is_central ? 0 : (bearing->film->inner_diameter + bearing->film->outer_diameter) / 4);
}

static bool refuse_overlap(const Reader *reader, const Node *entry, const Recess *recess,
                           const Recess *other) {
  char *name = recess->region == REGION_DRAIN ? copy_text("a drain")
                                              : format_text("pocket %d", recess->region - REGION_POCKET);
  if (other == recess)
    refuse(reader->fault, entry, "%s wraps round onto itself; make it narrower, or use a ring", name);
  else if (other->region == REGION_DRAIN)
    refuse(reader->fault, entry, "%s overlaps or touches a drain; leave a land between them", name);
  else
    refuse(reader->fault, entry,
           "%s overlaps or touches pocket %d; make them smaller or fewer, to leave a land between", name,
           other->region - REGION_POCKET);
  free(name);
  return false;
}

// The v of an entry's centre.
static double across_offset(const Bearing *bearing, const PocketSpec *entry) {
  const Surface *surface = &bearing->film->layout.surface;
  if (bearing->type == BEARING_PAD) return entry->y;
  if (bearing->type == BEARING_THRUST) return pitch_radius(bearing, entry);
  if (bearing->type != BEARING_SPHERE) return entry->z / surface->rise;
  return or_else(entry->latitude * surface->radius, (surface->box.low[V] + surface->box.high[V]) / 2);
}

static bool make_entry_shape(const Reader *reader, const Bearing *bearing, const PocketSpec *entry,
                             Shape *shape) {
  const Surface *surface = &bearing->film->layout.surface;
  if (bearing->type == BEARING_ARC_PAD && entry->count > 1)
    return refuse_key(reader->fault, entry->source, "count",
                      "would spread them round a whole turn; list each with its angle");
  return make_shape(reader, entry, surface, surface_scale(surface, across_offset(bearing, entry)), shape);
}

static Placement place_copy(const Bearing *bearing, const PocketSpec *entry, int copy) {
  return (Placement){{bearing->type == BEARING_PAD ? entry->x : 0, across_offset(bearing, entry)},
                     remainder(entry->angle + bearing->film->layout.pad_angle, TURN) +
                         TURN * copy / entry->count};
}

// What a pad leaves of the turn is its first recess.
static bool is_off_pad(const Layout *layout, const Recess *pocket) {
  return layout->pad_arc > 0 && layout_find_overlap(layout, pocket) == layout->recesses.at;
}

static bool draw_pockets(const Reader *reader, Bearing *bearing, const PocketSpec *entry) {
  Layout *layout = &bearing->film->layout;
  Shape shape = {0};
  if (!make_entry_shape(reader, bearing, entry, &shape)) return false;
  if (layout->pocket_count + entry->count > MAX_POCKETS)
    return refuse(reader->fault, entry->source, "brings the bearing to more than %d pockets; use fewer",
                  MAX_POCKETS);
  for (int copy = 0; copy < entry->count; copy++) {
    const Placement placement = place_copy(bearing, entry, copy);
    bearing->film->pocket_entries[layout->pocket_count] = entry;
    const Recess *pocket = layout_add_pocket(layout, shape_draw(&shape, placement, &layout->surface));
    if (!layout_encloses(layout, pocket) || is_off_pad(layout, pocket))
      return refuse(reader->fault, entry->source,
                    "pocket %d leaves the bearing's surface or touches its edge; make it smaller or move it, "
                    "to leave a land all round",
                    layout->pocket_count - 1);
    const Recess *other = layout_find_overlap(layout, pocket);
    if (other) return refuse_overlap(reader, entry->source, pocket, other);
  }
  return true;
}

// A step may overlap pockets, drains and the film's edge.
static bool draw_steps(const Reader *reader, Bearing *bearing, const PocketSpec *entry) {
  Layout *layout = &bearing->film->layout;
  Shape shape = {0};
  if (!need_key(reader, entry->source, "depth", "give how much the step adds to the gap, such as 20 um") ||
      !make_entry_shape(reader, bearing, entry, &shape))
    return false;
  if (entry->depth > MAX_STEP_DEPTH * bearing->film->clearance)
    return refuse_key(reader->fault, entry->source, "depth",
                      "is over %.0f clearances, which is no thin film; make it a pocket, or check its unit",
                      MAX_STEP_DEPTH);
  for (int copy = 0; copy < entry->count; copy++) {
    PUSH(layout->steps,
         (Step){shape_draw(&shape, place_copy(bearing, entry, copy), &layout->surface), entry->depth});
    const Polygon *polygon = &layout->steps.at[layout->steps.count - 1].polygon;
    if (polygon->periodic && !polygon->encircles &&
        polygon->box.high[U] - polygon->box.low[U] > TURN * (1 - 1e-5))
      return refuse(reader->fault, entry->source, "wraps round onto itself; make it narrower, or use a ring");
    for (int axis = polygon->periodic ? V : U; axis <= V; axis++)
      if (!(polygon->encircles && surface_has_pole(&layout->surface)) &&
          (polygon->box.low[axis] >= layout->surface.box.high[axis] ||
           polygon->box.high[axis] <= layout->surface.box.low[axis]))
        return refuse(reader->fault, entry->source, "lies off the bearing's surface; move it");
  }
  return true;
}

static bool draw_drains(const Reader *reader, Layout *layout, const DrainSpec *entry) {
  if (entry->arc * entry->count >= TURN * (1 - 1e-4))
    return refuse_key(reader->fault, entry->source, "arc",
                      "leaves no land between the drains; use less than %s",
                      show(TURN / entry->count, DIM_ANGLE).text);
  for (int copy = 0; copy < entry->count; copy++) {
    const double angle = remainder(entry->angle, TURN) + TURN * copy / entry->count;
    const Recess *drain = layout_add_drain(layout, shape_draw_groove(angle, entry->arc, &layout->surface));
    const Recess *other = layout_find_overlap(layout, drain);
    if (other) return refuse_overlap(reader, entry->source, drain, other);
  }
  return true;
}

static bool check_grid(const Reader *reader, GridSpec *grid) {
  if (grid->cells[U] == 0) return forbid_key(reader, grid->source, "spacing", "without cells");
  grid->tolerance = NAN;
  if ((double)grid->cells[U] * grid->cells[V] * 5 > MAX_CELLS)
    return refuse_key(reader->fault, grid->source, "cells", "come to over 200 million; use fewer");
  return forbid_key(reader, grid->source, "tolerance", "beside cells, which fix the grid");
}

static bool check_gaps(const Reader *reader, Bearing *bearing) {
  const Surface *surface = &bearing->film->layout.surface;
  const double size = fmin(surface_extent(surface, V),
                           surface_extent(surface, U) * surface_scale(surface, surface->box.high[V]));
  if (bearing->film->clearance > 0.05 * size)
    return refuse_key(reader->fault, bearing->source, "clearance",
                      "is %s, no thin film in a bearing %s across; check its unit",
                      show(bearing->film->clearance, DIM_LENGTH).text, show(size, DIM_LENGTH).text);
  bearing->film->contact_gap = or_else(bearing->film->contact_gap, 0.01 * bearing->film->clearance);
  if (bearing->film->contact_gap >= 0.001 * bearing->film->clearance &&
      bearing->film->contact_gap < bearing->film->clearance)
    return true;
  return refuse_key(reader->fault, bearing->source, "contact_gap",
                    "must lie between 0.1 %% of the clearance and the clearance, %s",
                    show(bearing->film->clearance, DIM_GAP).text);
}

bool check_film(const Reader *reader, Bearing *bearing) {
  if (!draw_surface(reader, bearing) || !check_gaps(reader, bearing) || !check_feeds(reader, bearing) ||
      !check_grid(reader, &bearing->film->grid))
    return false;
  bearing->film->pocket_entries = reader_allocate(reader, MAX_POCKETS, sizeof(PocketSpec *));
  for (int i = 0; i < bearing->film->pockets.count; i++)
    if (!draw_pockets(reader, bearing, &bearing->film->pockets.at[i])) return false;
  for (int i = 0; i < bearing->film->drains.count; i++)
    if (!draw_drains(reader, &bearing->film->layout, &bearing->film->drains.at[i])) return false;
  for (int i = 0; i < bearing->film->steps.count; i++)
    if (!draw_steps(reader, bearing, &bearing->film->steps.at[i])) return false;
  return check_fed_pockets(reader, bearing) && check_form(reader, bearing) &&
         check_form_errors(reader, bearing);
}
