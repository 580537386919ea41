// Checks the shaft, and what stands on it and loads it.
#include "solver/input/checks/bodies.h"

#include <string.h>

// Handbook values: normalised C45 steel, grey iron EN-GJL-250 (0.1 % proof stress), tin bronze CuSn12.
static const Material NAMED_MATERIALS[] = {
    [MATERIAL_GIVEN] = {NULL, MATERIAL_GIVEN, NAN, NAN, NAN, NAN, NAN, NAN, NAN},
    [MATERIAL_STEEL] = {NULL, MATERIAL_STEEL, 210e9, 0.3, 7850, 305e6, 45, 470, 11.5e-6},
    [MATERIAL_CAST_IRON] = {NULL, MATERIAL_CAST_IRON, 110e9, 0.26, 7200, 165e6, 48, 460, 11e-6},
    [MATERIAL_BRONZE] = {NULL, MATERIAL_BRONZE, 100e9, 0.34, 8800, 150e6, 55, 380, 18.5e-6},
};

bool check_material(const Reader *reader, Material *material, const Material *fallback) {
  if (!material->source && fallback) {
    *material = *fallback;
    material->source = NULL;
    return true;
  }
  const Material *named = &NAMED_MATERIALS[material->name];
  material->youngs_modulus = or_else(material->youngs_modulus, named->youngs_modulus);
  material->poisson_ratio = or_else(material->poisson_ratio, named->poisson_ratio);
  material->density = or_else(material->density, named->density);
  material->yield_strength = or_else(material->yield_strength, named->yield_strength);
  material->conductivity = or_else(material->conductivity, named->conductivity);
  material->heat_capacity = or_else(material->heat_capacity, named->heat_capacity);
  material->expansion = or_else(material->expansion, named->expansion);
  if (material->name != MATERIAL_GIVEN || !material->source) return true;
  const char *reason = "give it, or name a material such as steel";
  return need_key(reader, material->source, "youngs_modulus", reason) &&
         need_key(reader, material->source, "poisson_ratio", reason) &&
         need_key(reader, material->source, "density", reason);
}

static bool check_section(const Reader *reader, ShaftSection *section) {
  const Shaft *shaft = &reader->spec->shaft;
  for (int end = 0; end < 2; end++)
    if (section->bore[end] >= section->diameter[end])
      return refuse_key(
          reader->fault, section->source, "bore", "is %s; it must be less than the diameter, %s",
          show(section->bore[end], DIM_LENGTH).text, show(section->diameter[end], DIM_LENGTH).text);
  if (!check_material(reader, &section->material, &shaft->material)) return false;
  const bool needs_material = shaft->model != SHAFT_RIGID || !isnan(reader->spec->gravity[0]);
  return !needs_material || !isnan(section->material.density) ||
         need_key(reader, shaft->source, "material", "add it, such as 'material: steel'");
}

static bool check_within(const Reader *reader, const Node *map, const char *key, double low, double high,
                         double least) {
  const Shaft *shaft = &reader->spec->shaft;
  const double slack = (shaft->body ? 1e-6 : 1e-9) * shaft->length;
  if (low >= least - slack && high <= shaft->length + slack) return true;
  return refuse_key(reader->fault, map, key,
                    "reaches z = %s, off the shaft, which runs from %s to %s; move it, or lengthen the shaft",
                    show(high > shaft->length ? high : low, DIM_LENGTH).text,
                    show(shaft->front, DIM_LENGTH).text, show(shaft->length, DIM_LENGTH).text);
}

// Anything ahead of the nose acts through the workpiece, or a rigid arm.
static bool check_station(const Reader *reader, const Node *map, double at) {
  return check_within(reader, map, "at", at, at, -INFINITY);
}

static double diameter_along(const ShaftSection *section, double along) {
  return section->diameter[0] + (section->diameter[1] - section->diameter[0]) * along / section->length;
}

// Of the shaft or the workpiece; 0 ahead of both.
static double diameter_at(const Shaft *shaft, double z) {
  if (z < 0) return z < shaft->front ? 0 : diameter_along(&shaft->workpiece, z - shaft->front);
  const ShaftSection *section = shaft->sections.at, *last = section + shaft->sections.count - 1;
  for (; section < last && z > section->length * (1 + 1e-9); section++) z -= section->length;
  return diameter_along(section, z);
}

static bool check_disc_size(const Reader *reader, Disc *disc) {
  const Node *map = disc->source;
  const Shaft *shaft = &reader->spec->shaft;
  if (!forbid_key(reader, map, "polar_inertia", "without mass") ||
      !forbid_key(reader, map, "diametral_inertia", "without mass") ||
      !need_key(reader, map, "diameter", "give the disc's diameter and width, or its mass") ||
      !need_key(reader, map, "width", "give it beside the diameter") ||
      !check_material(reader, &disc->material, &shaft->material))
    return false;
  if (isnan(disc->material.density) && !isnan(reader->spec->gravity[0]))
    return need_key(reader, map, "material", "the disc's weight needs it; add it, such as 'material: steel'");
  if (shaft->body && !need_key(reader, map, "bore", "a disc on a shaft from a mesh needs it, or its mass"))
    return false;
  if (isnan(disc->bore)) disc->bore = diameter_at(shaft, disc->at);
  disc->mass =
      disc->material.density * disc->width * M_PI / 4 * (pow(disc->diameter, 2) - pow(disc->bore, 2));
  disc->polar_inertia = disc->mass * (pow(disc->diameter, 2) + pow(disc->bore, 2)) / 8;
  disc->diametral_inertia = disc->polar_inertia / 2 + disc->mass * pow(disc->width, 2) / 12;
  return disc->bore < disc->diameter ||
         refuse_key(reader->fault, map, "diameter", "must be more than the disc's bore, %s",
                    show(disc->bore, DIM_LENGTH).text);
}

static bool check_disc(const Reader *reader, Disc *disc) {
  const Node *map = disc->source;
  if (!check_station(reader, map, disc->at)) return false;
  if (!isnan(disc->mass)) {
    static const char *const SIZE_KEYS[] = {"diameter", "bore", "width", "material"};
    for (int i = 0; i < LENGTH(SIZE_KEYS); i++)
      if (!forbid_key(reader, map, SIZE_KEYS[i], "beside mass")) return false;
    disc->diametral_inertia = or_else(disc->diametral_inertia, or_else(disc->polar_inertia, 0) / 2);
    if (isnan(disc->polar_inertia) && disc->diametral_inertia > 0)
      return need_key(reader, map, "polar_inertia", "give it beside diametral_inertia");
    disc->polar_inertia = or_else(disc->polar_inertia, 0);
    return true;
  }
  return check_disc_size(reader, disc);
}

static bool check_cut_speed(const Reader *reader, const Load *cut) {
  return reader->spec->speed * cut->diameter != 0 ||
         need_key(reader, cut->source, "cutting_speed",
                  "give it, or the case's speed and the cut's diameter");
}

static bool check_cut(const Reader *reader, const Load *cut) {
  static const char *const FORMULA_KEYS[] = {"feed", "cp", "feed_exponent", "speed_exponent"};
  const Node *map = cut->source;
  if (!isnan(cut->tangential) + !isnan(cut->power) + !isnan(cut->depth) != 1)
    return refuse(reader->fault, map,
                  "needs exactly one of tangential, power and depth; give the one you know");
  for (int i = 0; i < LENGTH(FORMULA_KEYS) && isnan(cut->depth); i++)
    if (!forbid_key(reader, map, FORMULA_KEYS[i], "without depth")) return false;
  return (isnan(cut->radial) || forbid_key(reader, map, "radial_ratio", "beside radial")) &&
         (isnan(cut->axial) || forbid_key(reader, map, "axial_ratio", "beside axial")) &&
         (isnan(cut->depth) ||
          need_key(reader, map, "feed", "the turning formula needs the feed per revolution")) &&
         (isnan(cut->tangential) ? check_cut_speed(reader, cut)
                                 : forbid_key(reader, map, "cutting_speed", "beside tangential"));
}

static bool check_load(const Reader *reader, const Load *load) {
  if (!check_station(reader, load->source, load->at)) return false;
  if (load->type == LOAD_FORCE)
    return !isnan(load->moment[0]) ||
           need_key(reader, load->source, "force", "give a force, a moment or both");
  if (load->type == LOAD_CUT) return check_cut(reader, load);
  return load->diameter > 0 ||
         refuse_key(reader->fault, load->source, "diameter", "is zero; it must be greater");
}

static double half_width(const Bearing *bearing) {
  if (bearing->type == BEARING_JOURNAL || bearing->type == BEARING_CONE) return bearing->film->length / 2;
  return bearing->rolling && bearing->rolling->rows > 1
             ? (bearing->rolling->rows - 1) * bearing->rolling->spacing / 2
             : 0;
}

// A tilt of the fixed part always counts, as the design rules measure the slope from it.
static bool check_mounting(const Reader *reader, const Bearing *bearing) {
  static const char *const OFFSETS[] = {"x", "y", "z", NULL, NULL};
  static const char *const RATES[] = {"radial_stiffness", "radial_stiffness", "axial_stiffness",
                                      "tilt_stiffness", "tilt_stiffness"};
  const char *reason = "by a support that does not act that way";
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    if (bearing_holds(bearing, axis)) continue;
    if (!forbid_key(reader, bearing->seat.source, RATES[axis], reason)) return false;
    if (OFFSETS[axis] && or_else(bearing->misalignment.along[axis], 0) != 0)
      return forbid_key(reader, bearing->misalignment.source, OFFSETS[axis], reason);
  }
  return true;
}

static bool check_support(const Reader *reader, const Bearing *bearing) {
  if (bearing->type == BEARING_PAD)
    return refuse_key(reader->fault, bearing->source, "type",
                      "is pad, which cannot carry a shaft; use thrust or journal");
  const double half = half_width(bearing);
  // A pad may bear on a faceplate, which is a rigid arm ahead of the nose.
  if (!check_within(reader, bearing->source, "at", bearing->at - half, bearing->at + half,
                    bearing->type == BEARING_ARC_PAD ? -INFINITY : reader->spec->shaft.front))
    return false;
  for (const Bearing *other = reader->spec->bearings.at; other < bearing; other++) {
    const bool both_journals = bearing->type == BEARING_JOURNAL && other->type == BEARING_JOURNAL;
    if (both_journals && bearing->film->diameter == other->film->diameter &&
        fabs(bearing->at - other->at) < (half + half_width(other)) * (1 - 1e-9))
      return refuse_key(reader->fault, bearing->source, "at",
                        "makes it overlap the journal '%s'; move them apart", other->name);
  }
  return check_mounting(reader, bearing);
}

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
  spring->stiffness = (Rates){NULL, rates->radial, or_else(rates->axial, 0), or_else(rates->tilt, 0)};
  spec->bearings.at[spec->bearings.count++] = (Bearing){.source = rates->source,
                                                        .name = "tailstock",
                                                        .type = BEARING_SPRING,
                                                        .at = spec->shaft.front,
                                                        .seat = {NULL, NAN, NAN, NAN},
                                                        .spring = spring};
  return true;
}

static bool check_meshed(const Reader *reader, Shaft *shaft) {
  static const char *const UNUSED[] = {"sections", "workpiece", "mesh_size"};
  for (int i = 0; i < LENGTH(UNUSED); i++)
    if (!forbid_key(reader, shaft->source, UNUSED[i], "beside mesh")) return false;
  shaft->body = read_shaft_body(reader);
  return shaft->body;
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

static bool check_body(const Reader *reader, Shaft *shaft) {
  if (!check_material(reader, &shaft->material, NULL) ||
      !(shaft->mesh.source ? check_meshed : check_sections)(reader, shaft))
    return false;
  for (int i = 0; i < shaft->discs.count; i++)
    if (!check_disc(reader, &shaft->discs.at[i])) return false;
  if (!node_child(shaft->source, "rotary_inertia"))
    shaft->has_rotary_inertia = shaft->model != SHAFT_BEAM || shaft->shear;
  shaft->drive_at = or_else(shaft->drive_at, shaft->length);
  if (shaft->mesh_size < 1e-4 * (shaft->length - shaft->front))
    return refuse_key(reader->fault, shaft->source, "mesh_size",
                      "gives over 10,000 stations; use a larger one");
  return check_within(reader, shaft->source, "drive_at", shaft->drive_at, shaft->drive_at, 0) &&
         (!shaft->tool_point.source || check_station(reader, shaft->tool_point.source, shaft->tool_point.at));
}

bool check_shaft(const Reader *reader) {
  Case *spec = reader->spec;
  if (!check_body(reader, &spec->shaft)) return false;
  for (int i = 0; i < spec->bearings.count; i++)
    if (!check_support(reader, &spec->bearings.at[i])) return false;
  for (int i = 0; i < spec->loads.count; i++)
    if (!check_load(reader, &spec->loads.at[i])) return false;
  for (int i = 0; i < spec->frame.count; i++) spec->frame.at[i].name = spec->frame.at[i].source->key;
  return add_tailstock(reader);
}
