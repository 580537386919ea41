#include "solver/input/checks/draw_surface.h"

#include "solver/input/checks/check_shape.h"

// Of a cone's diameters' difference to its length. With less it is a journal.
static const double MIN_TAPER = 1e-3;

// The outline is drawn on a plane of any size, which is then cut to it.
static bool draw_flat_pad(const Reader *reader, FilmSpec *film) {
  Layout *layout = &film->layout;
  layout->surface = surface_plane((Box){.low = {0, 0}, .high = {1, 1}});
  Shape shape;
  if (!make_shape(reader, &film->outline, &layout->surface, 0, &shape)) return false;
  layout->outline = shape_draw(&shape, (Placement){{0, 0}, 0}, &layout->surface);
  layout->surface = surface_plane(layout->outline.box);
  return true;
}

static bool draw_disc(const Reader *reader, Bearing *bearing) {
  FilmSpec *film = bearing->film;
  if (!check_diameters(reader, bearing->source, film->inner_diameter, film->outer_diameter)) return false;
  film->layout.surface =
      surface_disc(film->inner_diameter, film->outer_diameter, pushes_sign(bearing->pushes));
  return true;
}

static bool draw_cone(const Reader *reader, const Node *map, FilmSpec *film) {
  if (fabs(film->diameters[0] - film->diameters[1]) < MIN_TAPER * film->length)
    return refuse_key(reader->fault, map, "diameter",
                      "is the same at both ends; give [at low z, at high z], or use a journal");
  film->layout.surface = surface_cone(film->diameters, film->length);
  return true;
}

static bool draw_sphere(const Reader *reader, const Node *map, FilmSpec *film) {
  if (film->latitudes[0] >= film->latitudes[1])
    return refuse_key(reader->fault, map, "latitude", "must rise; give [at low z, at high z]");
  film->layout.surface = surface_sphere(film->diameter, film->latitudes);
  return true;
}

// A partial pad is a journal whose other part is all one drain.
static void cut_to_arc(FilmSpec *film) {
  Layout *layout = &film->layout;
  film->angle = remainder(film->angle, TURN);
  layout->pad_arc = film->arc;
  layout->pad_angle = film->angle;
  layout->pad_shortfall = film->clearance - or_else(film->bore_clearance, film->clearance);
  const double drain_angle = remainder(film->angle + M_PI, TURN);
  layout_add_drain(layout, shape_draw_groove(drain_angle, TURN - film->arc, &layout->surface));
}

static bool draw_sleeve(const Reader *reader, Bearing *bearing) {
  FilmSpec *film = bearing->film;
  film->diameter = (film->diameters[0] + film->diameters[1]) / 2;
  if (bearing->type == BEARING_CONE) return draw_cone(reader, bearing->source, film);
  if (film->diameters[0] != film->diameters[1])
    return refuse_key(reader->fault, bearing->source, "diameter", "has two values; give one, or use a cone");
  if (bearing->type == BEARING_SPHERE) return draw_sphere(reader, bearing->source, film);
  film->layout.surface = surface_cylinder(film->diameter, film->length);
  if (bearing->type == BEARING_ARC_PAD) cut_to_arc(film);
  return true;
}

bool draw_surface(const Reader *reader, Bearing *bearing) {
  if (bearing->type == BEARING_PAD) return draw_flat_pad(reader, bearing->film);
  const bool is_drawn =
      bearing->type == BEARING_THRUST ? draw_disc(reader, bearing) : draw_sleeve(reader, bearing);
  Layout *layout = &bearing->film->layout;
  if (is_drawn) layout->outline = shape_draw_surface(&layout->surface);
  return is_drawn;
}
