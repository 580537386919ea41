#include "solver/input/checks/draw_recesses.h"

#include "solver/base/text.h"
#include "solver/input/checks/check_shape.h"

enum { MAX_POCKETS = 200 };
static const double MAX_STEP_DEPTH = 50; // clearances
// As shares of a turn: the least that a step, and that all drains, must leave of it.
static const double MIN_GAP_ROUND_STEP = 1e-5, MIN_LAND_BETWEEN_DRAINS = 1e-4;

// The radius of a pocket's centre on a thrust face.
static double pitch_radius(const FilmSpec *film, const PocketSpec *entry) {
  if (is_given(entry->pitch_diameter)) return entry->pitch_diameter / 2;
  const bool is_round = entry->shape == SHAPE_CIRCLE || entry->shape == SHAPE_RING;
  const bool may_cover_axis = film->inner_diameter == 0 && !is_given(entry->arc);
  const bool is_central = entry->count == 1 && (is_round || may_cover_axis);
  return is_central ? 0 : (film->inner_diameter + film->outer_diameter) / 4;
}

// The v of an entry's centre.
static double across_offset(const Bearing *bearing, const PocketSpec *entry) {
  const Surface *surface = &bearing->film->layout.surface;
  if (bearing->type == BEARING_PAD) return entry->y;
  if (bearing->type == BEARING_THRUST) return pitch_radius(bearing->film, entry);
  if (bearing->type != BEARING_SPHERE) return entry->z / surface->rise;
  return or_else(entry->latitude * surface->radius, (surface->box.low[V] + surface->box.high[V]) / 2);
}

static bool make_entry_shape(const Reader *reader, const Bearing *bearing, const PocketSpec *entry,
                             Shape *shape) {
  const Surface *surface = &bearing->film->layout.surface;
  if (bearing->type == BEARING_ARC_PAD && entry->count > 1)
    return refuse_key(reader->fault, entry->source, "count",
                      "would spread them round a whole turn; list each with its angle");
  const double radius = surface_scale(surface, across_offset(bearing, entry));
  return make_shape(reader, entry, surface, radius, shape);
}

static Polygon draw_copy(const Bearing *bearing, const PocketSpec *entry, const Shape *shape, int copy) {
  const Layout *layout = &bearing->film->layout;
  const double along = bearing->type == BEARING_PAD ? entry->x : 0;
  const double first_angle = remainder(entry->angle + layout->pad_angle, TURN);
  const Placement placement = {{along, across_offset(bearing, entry)},
                               first_angle + TURN * copy / entry->count};
  return shape_draw(shape, placement, &layout->surface);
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
    bearing->film->pocket_entries[layout->pocket_count] = entry;
    const Recess *pocket = layout_add_pocket(layout, draw_copy(bearing, entry, &shape, copy));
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

static bool wraps_onto_itself(const Polygon *polygon) {
  const double span = polygon->box.high[U] - polygon->box.low[U];
  return polygon->periodic && !polygon->encircles && span > TURN * (1 - MIN_GAP_ROUND_STEP);
}

static bool are_apart_along(const Box *box, const Box *other, int axis) {
  return box->low[axis] >= other->high[axis] || box->high[axis] <= other->low[axis];
}

static bool is_off_surface(const Polygon *polygon, const Surface *surface) {
  if (polygon->encircles && surface_has_pole(surface)) return false;
  if (!polygon->periodic && are_apart_along(&polygon->box, &surface->box, U)) return true;
  return are_apart_along(&polygon->box, &surface->box, V);
}

// A step may overlap pockets, drains and the film's edge.
static bool draw_steps(const Reader *reader, Bearing *bearing, const PocketSpec *entry) {
  Layout *layout = &bearing->film->layout;
  Shape shape = {0};
  if (!need_key(reader, entry->source, "depth", "give how much the step adds to the gap, such as 20 um"))
    return false;
  if (!make_entry_shape(reader, bearing, entry, &shape)) return false;
  if (entry->depth > MAX_STEP_DEPTH * bearing->film->clearance)
    return refuse_key(reader->fault, entry->source, "depth",
                      "is over %.0f clearances, which is no thin film; make it a pocket, or check its unit",
                      MAX_STEP_DEPTH);
  for (int copy = 0; copy < entry->count; copy++) {
    const Step step = {.polygon = draw_copy(bearing, entry, &shape, copy), .depth = entry->depth};
    PUSH(layout->steps, step);
    if (wraps_onto_itself(&step.polygon))
      return refuse(reader->fault, entry->source, "wraps round onto itself; make it narrower, or use a ring");
    if (is_off_surface(&step.polygon, &layout->surface))
      return refuse(reader->fault, entry->source, "lies off the bearing's surface; move it");
  }
  return true;
}

static bool draw_drains(const Reader *reader, Layout *layout, const DrainSpec *entry) {
  if (entry->arc * entry->count >= TURN * (1 - MIN_LAND_BETWEEN_DRAINS))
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

bool draw_recesses(const Reader *reader, Bearing *bearing) {
  FilmSpec *film = bearing->film;
  film->pocket_entries = reader_allocate(reader, MAX_POCKETS, sizeof(PocketSpec *));
  for (int i = 0; i < film->pockets.count; i++)
    if (!draw_pockets(reader, bearing, &film->pockets.at[i])) return false;
  for (int i = 0; i < film->drains.count; i++)
    if (!draw_drains(reader, &film->layout, &film->drains.at[i])) return false;
  for (int i = 0; i < film->steps.count; i++)
    if (!draw_steps(reader, bearing, &film->steps.at[i])) return false;
  return true;
}
