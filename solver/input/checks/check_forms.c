// Checks what is particular to each form of film, and draws its surface.
#include "solver/input/keys/reader.h"

static bool draw_cone(const Reader *reader, Bearing *bearing) {
  if (fabs(bearing->film->diameters[0] - bearing->film->diameters[1]) < 1e-3 * bearing->film->length)
    return refuse_key(reader->fault, bearing->source, "diameter",
                      "is the same at both ends; give [at low z, at high z], or use a journal");
  bearing->film->layout.surface = surface_cone(bearing->film->diameters, bearing->film->length);
  return true;
}

static bool draw_sphere(const Reader *reader, Bearing *bearing) {
  if (bearing->film->latitudes[0] >= bearing->film->latitudes[1])
    return refuse_key(reader->fault, bearing->source, "latitude", "must rise; give [at low z, at high z]");
  bearing->film->layout.surface = surface_sphere(bearing->film->diameter, bearing->film->latitudes);
  return true;
}

// A pad is a journal whose other part is all one drain.
static void draw_arc_pad(Bearing *bearing) {
  Layout *layout = &bearing->film->layout;
  layout->pad_arc = bearing->film->arc;
  layout->pad_angle = bearing->film->angle = remainder(bearing->film->angle, TURN);
  layout->pad_shortfall =
      bearing->film->clearance - or_else(bearing->film->bore_clearance, bearing->film->clearance);
  layout_add_drain(layout, shape_draw_groove(remainder(bearing->film->angle + M_PI, TURN),
                                             TURN - bearing->film->arc, &layout->surface));
}

bool draw_round_surface(const Reader *reader, Bearing *bearing) {
  bearing->film->diameter = (bearing->film->diameters[0] + bearing->film->diameters[1]) / 2;
  if (bearing->type == BEARING_CONE) return draw_cone(reader, bearing);
  if (bearing->film->diameters[0] != bearing->film->diameters[1])
    return refuse_key(reader->fault, bearing->source, "diameter", "has two values; give one, or use a cone");
  if (bearing->type == BEARING_SPHERE) return draw_sphere(reader, bearing);
  bearing->film->layout.surface = surface_cylinder(bearing->film->diameter, bearing->film->length);
  if (bearing->type == BEARING_ARC_PAD) draw_arc_pad(bearing);
  return true;
}

static bool check_pad_mounting(const Reader *reader, const Bearing *bearing) {
  const GapModes modes = gap_modes(&bearing->film->layout, bearing->film->clearance, false);
  if (gap_least(&modes, (double[MAX_AXES]){0}, NULL) <= bearing->film->contact_gap)
    return refuse_key(
        reader->fault, bearing->source, "arc",
        "is so wide that the pad's ends touch the centred shaft; narrow it, or raise bore_clearance");
  if (!(bearing->film->pressing_force > 0) && !bearing->film->is_self_aligning) return true;
  if (feed_has_sensor(&bearing->film->feed))
    return refuse_key(reader->fault, bearing->film->feed.source, "type",
                      "senses a place that a floating pad does not hold; use another feed, or fix the pad");
  return isnan(bearing->film->pressing_force) ||
         forbid_key(reader, bearing->source, "load", "beside pressing_force, which is the load");
}

static bool check_cavitation(const Reader *reader, Bearing *bearing) {
  const Node *map = bearing->source;
  if (bearing->film->grid.method == METHOD_CLASSICAL &&
      (bearing->film->cavitation == CAVITATION_ELROD || bearing->film->steps.count))
    return forbid_key(reader, bearing->film->grid.source, "method", "with steps or cavitation: elrod");
  if (bearing->film->cavitation != CAVITATION_ELROD)
    return forbid_key(reader, map, "cavitation_pressure", "without cavitation: elrod");
  return bearing->type == BEARING_PAD || bearing->film->layout.recesses.count ||
         bearing->film->cavitation_pressure < 0 ||
         refuse_key(
             reader->fault, map, "cavitation",
             "is elrod, but no oil can enter this film, so it would run dry; add a pocket or a drain, or a "
             "cavitation_pressure below 0");
}

// A partial pad is rigid and stands on a housing as a spring does, which shows only in a shaft's movement.
static bool check_faces(const Reader *reader, const Bearing *bearing) {
  return bearing->type != BEARING_ARC_PAD || reader->spec->shaft.source ||
         forbid_key(reader, bearing->source, "housing_group", "by a partial pad without a shaft");
}

bool check_form(const Reader *reader, Bearing *bearing) {
  return check_cavitation(reader, bearing) && check_faces(reader, bearing) &&
         check_pad_mounting(reader, bearing);
}
