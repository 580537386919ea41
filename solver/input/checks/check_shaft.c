#include "solver/input/checks/check_shaft.h"

#include "solver/input/checks/check_disc.h"
#include "solver/input/checks/check_load.h"
#include "solver/input/checks/check_material.h"
#include "solver/input/checks/check_mesh.h"
#include "solver/input/checks/shaft_places.h"

#include <string.h>

static const double MIN_MESH_SIZE = 1e-4; // of the shaft's length

static bool check_section(const Reader *reader, ShaftSection *section) {
  const Shaft *shaft = &reader->spec->shaft;
  for (int end = 0; end < 2; end++)
    if (section->bore[end] >= section->diameter[end])
      return refuse_key(
          reader->fault, section->source, "bore", "is %s; it must be less than the diameter, %s",
          show(section->bore[end], DIM_LENGTH).text, show(section->diameter[end], DIM_LENGTH).text);
  if (!check_material(reader, &section->material, &shaft->material)) return false;
  const bool needs_material = shaft->model != SHAFT_RIGID || is_given(reader->spec->gravity[0]);
  if (!needs_material || is_given(section->material.density)) return true;
  return need_key(reader, shaft->source, "material", "add it, such as 'material: steel'");
}

static bool check_sections(const Reader *reader, Shaft *shaft) {
  if (!shaft->sections.count)
    return refuse_key(reader->fault, shaft->source, "sections", "is missing or empty; add at least one");
  if (!forbid_key(reader, shaft->source, "materials", "without mesh")) return false;
  for (int i = 0; i < shaft->sections.count; i++) {
    if (!check_section(reader, &shaft->sections.at[i])) return false;
    shaft->length += shaft->sections.at[i].length;
  }
  if (shaft->workpiece.source && !check_section(reader, &shaft->workpiece)) return false;
  shaft->front = shaft->workpiece.source ? -shaft->workpiece.length : 0;
  return true;
}

static bool check_meshed(const Reader *reader, Shaft *shaft) {
  if (!forbid_keys(reader, shaft->source, KEYS("sections", "workpiece", "mesh_size"), "beside mesh"))
    return false;
  shaft->body = read_shaft_body(reader);
  return shaft->body != NULL;
}

static bool check_shaft_itself(const Reader *reader, Shaft *shaft) {
  if (!check_material(reader, &shaft->material, NULL)) return false;
  const bool has_shape = shaft->mesh.source ? check_meshed(reader, shaft) : check_sections(reader, shaft);
  if (!has_shape) return false;
  for (int i = 0; i < shaft->discs.count; i++)
    if (!check_disc(reader, &shaft->discs.at[i])) return false;
  if (!node_child(shaft->source, "rotary_inertia"))
    shaft->has_rotary_inertia = shaft->model != SHAFT_BEAM || shaft->shear;
  if (shaft->mesh_size < MIN_MESH_SIZE * (shaft->length - shaft->front))
    return refuse_key(reader->fault, shaft->source, "mesh_size",
                      "gives over 10,000 stations; use a larger one");
  shaft->drive_at = or_else(shaft->drive_at, shaft->length);
  if (!check_on_shaft(reader, shaft->source, "drive_at", shaft->drive_at, shaft->drive_at, 0)) return false;
  const Place *tool_point = &shaft->tool_point;
  return !tool_point->source || check_point_of_action(reader, tool_point->source, tool_point->at);
}

// How far along the shaft it reaches from its centre.
static double half_width(const Bearing *bearing) {
  if (bearing->type == BEARING_JOURNAL || bearing->type == BEARING_CONE) return bearing->film->length / 2;
  const RollingSpec *rolling = bearing->rolling;
  if (rolling && rolling->rows > 1) return (rolling->rows - 1) * rolling->spacing / 2;
  return 0;
}

static const char *stiffness_key(int axis) {
  if (axis_is_radial(axis)) return "radial_stiffness";
  return axis == AXIS_Z ? "axial_stiffness" : "tilt_stiffness";
}

// A tilt of the fixed part always counts, as the design rules measure the slope from it.
static bool check_mounting(const Reader *reader, const Bearing *bearing) {
  const char *when = "by a support that does not act that way";
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    if (bearing_holds(bearing, axis)) continue;
    if (!forbid_key(reader, bearing->seat.source, stiffness_key(axis), when)) return false;
    const bool is_offset = !axis_is_tilt(axis) && or_else(bearing->misalignment.along[axis], 0) != 0;
    if (is_offset) return forbid_key(reader, bearing->misalignment.source, axis_key(axis), when);
  }
  return true;
}

// Journals of different diameters may lie one within the other.
static bool journals_overlap(const Bearing *bearing, const Bearing *other) {
  if (bearing->type != BEARING_JOURNAL || other->type != BEARING_JOURNAL) return false;
  if (bearing->film->diameter != other->film->diameter) return false;
  const double min_distance = half_width(bearing) + half_width(other);
  return fabs(bearing->at - other->at) < min_distance * (1 - LIMIT_ROUNDING);
}

static bool check_support(const Reader *reader, const Bearing *bearing) {
  const Case *spec = reader->spec;
  if (bearing->type == BEARING_PAD)
    return refuse_key(reader->fault, bearing->source, "type",
                      "is pad, which cannot carry a shaft; use thrust or journal");
  // A partial pad may bear on a faceplate, which is a rigid arm ahead of the nose.
  const double min_z = bearing->type == BEARING_ARC_PAD ? -INFINITY : spec->shaft.front;
  const double reach = half_width(bearing);
  if (!check_on_shaft(reader, bearing->source, "at", bearing->at - reach, bearing->at + reach, min_z))
    return false;
  for (const Bearing *earlier = spec->bearings.at; earlier < bearing; earlier++)
    if (journals_overlap(bearing, earlier))
      return refuse_key(reader->fault, bearing->source, "at",
                        "makes it overlap the journal '%s'; move them apart", earlier->name);
  return check_mounting(reader, bearing);
}

// As a spring, in the spare entry that the reader leaves after the bearings.
static bool add_tailstock(const Reader *reader) {
  Case *spec = reader->spec;
  const Rates *rates = &spec->shaft.tailstock;
  if (!rates->source) return true;
  if (!need_key(reader, spec->shaft.source, "workpiece", "a tailstock needs one to hold") ||
      !need_key(reader, rates->source, "radial_stiffness", "give it, such as 100 N/um"))
    return false;
  for (int i = 0; i < spec->bearings.count; i++)
    if (strcmp(spec->bearings.at[i].name, "tailstock") == 0)
      return refuse(reader->fault, spec->bearings.at[i].source,
                    "has the name that the shaft's tailstock takes; rename it");
  SpringSpec *spring = reader_allocate(reader, 1, sizeof *spring);
  spring->stiffness =
      (Rates){.radial = rates->radial, .axial = or_else(rates->axial, 0), .tilt = or_else(rates->tilt, 0)};
  spec->bearings.at[spec->bearings.count++] = (Bearing){.source = rates->source,
                                                        .name = "tailstock",
                                                        .type = BEARING_SPRING,
                                                        .at = spec->shaft.front,
                                                        .seat = {.radial = NAN, .axial = NAN, .tilt = NAN},
                                                        .spring = spring};
  return true;
}

bool check_shaft(const Reader *reader) {
  Case *spec = reader->spec;
  if (!spec->shaft.source) return true;
  if (!check_shaft_itself(reader, &spec->shaft)) return false;
  for (int i = 0; i < spec->bearings.count; i++)
    if (!check_support(reader, &spec->bearings.at[i])) return false;
  for (int i = 0; i < spec->loads.count; i++)
    if (!check_load(reader, &spec->loads.at[i])) return false;
  for (int i = 0; i < spec->frame.count; i++) spec->frame.at[i].name = spec->frame.at[i].source->key;
  return add_tailstock(reader);
}
