// The bodies that the program meshes itself: a shaft from its sections, a bush and a thrust collar.
#include "mesh/solid/revolve.h"
#include "solver/base/text.h"
#include "solver/input/checks/bodies.h"

// Elements across a diameter, by default. A bush bends sharply at the pockets' edges, and wants more.
static const double ACROSS_SHAFT = 7, ACROSS_BUSH = 10;
static const double MAX_ELEMENTS = 5e6, PINHOLE = 0.01;
enum { MIN_SECTORS = 12 };

// `diameter` is the one on which the elements are as wide as they are long.
static Body *add_revolved(const Reader *reader, const Node *source, BodyRole role, char *name,
                          Profile *profile, double diameter) {
  profile->sectors =
      (int)fmax(MIN_SECTORS, 4 * ceil(fmin(M_PI * diameter / profile->size, MAX_ELEMENTS) / 4));
  if (profile_elements(profile) < MAX_ELEMENTS) return add_body(reader, source, role, name, revolve(profile));
  refuse_key(reader->fault, source, "mesh_size", "gives over 5 million elements; use a larger one");
  void *parts[] = {profile->segments.at, profile->fine.at, name};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  return NULL;
}

// A bore that tapers to a point is given a pinhole there, as no element has one corner alone on the axis.
static Segment trunk_of(const ShaftSection *section, double start) {
  Segment trunk = {{start, start + section->length}};
  for (int end = 0; end < 2; end++) {
    trunk.outer[end] = section->diameter[end] / 2;
    trunk.inner[end] = section->bore[end] == 0
                           ? PINHOLE * fmin(section->bore[1 - end], section->diameter[end]) / 2
                           : section->bore[end] / 2;
  }
  return trunk;
}

static const ShaftSection *length_at(const Shaft *shaft, int index) {
  index -= shaft->workpiece.source != NULL;
  return index < 0 ? &shaft->workpiece : &shaft->sections.at[index];
}

static bool check_joints(const Reader *reader, int count) {
  for (int i = 1; i < count; i++) {
    const ShaftSection *before = length_at(&reader->spec->shaft, i - 1),
                       *after = length_at(&reader->spec->shaft, i);
    if (fmin(before->diameter[1], after->diameter[0]) <= fmax(before->bore[1], after->bore[0]) * (1 + 1e-6))
      return refuse(
          reader->fault, after->source,
          "does not touch the %s ahead of it, as one lies within the other's bore; make them overlap",
          i == 1 && reader->spec->shaft.workpiece.source ? "workpiece" : "section");
  }
  return true;
}

static void mark_fine(const Case *spec, Profile *profile) {
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++) {
    const double half =
        bearing->type == BEARING_JOURNAL || bearing->type == BEARING_CONE ? bearing->film->length / 2 : 0;
    PUSH(profile->fine, (Feature){bearing->at - half, bearing->at + half});
  }
  for (int i = 0; i < spec->loads.count; i++)
    PUSH(profile->fine, (Feature){spec->loads.at[i].at, spec->loads.at[i].at});
}

Body *make_shaft_body(const Reader *reader) {
  const Shaft *shaft = &reader->spec->shaft;
  const int count = shaft->sections.count + (shaft->workpiece.source != NULL);
  if (!check_joints(reader, count)) return NULL;
  Profile profile = {0};
  double diameter = 0, start = shaft->front;
  for (int i = 0; i < count; start += length_at(shaft, i++)->length)
    PUSH(profile.segments, trunk_of(length_at(shaft, i), start));
  for (const ShaftSection *section = shaft->sections.at; section < shaft->sections.at + shaft->sections.count;
       section++)
    diameter += (section->diameter[0] + section->diameter[1]) / 2 * section->length / shaft->length;
  profile.size = or_else(shaft->mesh_size, diameter / ACROSS_SHAFT);
  mark_fine(reader->spec, &profile);
  Body *body = add_revolved(reader, shaft->source, BODY_SHAFT, copy_text("shaft"), &profile, diameter);
  if (!body) return NULL;
  for (int i = 0; i < count; i++) PUSH(body->materials, length_at(shaft, i)->material);
  body->has_workpiece = shaft->workpiece.source;
  pin_body(body);
  return body;
}

// Holds the nodes at a radius, or at a z; the other is NAN.
static void hold_ring(Body *body, double radius, double z) {
  for (int node = 0; node < body->mesh->nodes.count; node++) {
    const double *at = body->mesh->nodes.at[node].at;
    if (fabs(hypot(at[0], at[1]) - radius) < 1e-9 || fabs(at[2] - z) < 1e-9)
      body->held[node] = HELD_X | HELD_Y | HELD_Z;
  }
}

static Body *add_ring(const Reader *reader, const Bearing *bearing, Ring *ring, BodyRole role, Segment trunk,
                      double diameter) {
  if (!check_material(reader, &ring->material, NULL)) return NULL;
  const double wall = trunk.outer[0] - trunk.inner[0], length = trunk.z[1] - trunk.z[0];
  const double usual = fmin(diameter / ACROSS_BUSH, fmax(wall, length) / 6);
  Profile profile = {.size = or_else(ring->mesh_size, fmax(usual, diameter / (4 * ACROSS_BUSH)))};
  PUSH(profile.segments, trunk);
  PUSH(profile.fine, (Feature){trunk.z[0], trunk.z[1]});
  Body *body = add_revolved(reader, ring->source, role,
                            format_text("%s_%s", bearing->name, ring->source->key), &profile, diameter);
  if (body) PUSH(body->materials, ring->material);
  return body;
}

Body *make_bush(const Reader *reader, Bearing *bearing) {
  Ring *bush = &bearing->film->bush;
  const double inner = bearing->film->diameter / 2, outer = bush->outer_diameter / 2,
               front = or_else(bearing->at, 0) - bearing->film->length / 2;
  const Segment trunk = {{front, front + bearing->film->length}, {inner, inner}, {outer, outer}};
  if (outer < 1.002 * inner) {
    refuse_key(reader->fault, bush->source, "outer_diameter", "must be more than the journal's, %s",
               show(bearing->film->diameter, DIM_LENGTH).text);
    return NULL;
  }
  Body *body = add_ring(reader, bearing, bush, BODY_BUSH, trunk, bearing->film->diameter);
  if (!body) return NULL;
  if (bush->held == BUSH_OUTER) hold_ring(body, outer, NAN);
  if (bush->held == BUSH_ENDS || bush->held == BUSH_FRONT) hold_ring(body, NAN, trunk.z[0]);
  if (bush->held == BUSH_ENDS || bush->held == BUSH_REAR) hold_ring(body, NAN, trunk.z[1]);
  bearing->mates[FIXED].body = body;
  return body;
}

// The thrust film that presses back from within the collar, or from up to a quarter of its thickness behind.
static Bearing *opposing_film(const Case *spec, const Bearing *bearing, double back) {
  for (Bearing *other = spec->bearings.at; other < spec->bearings.at + spec->bearings.count; other++)
    if (other->type == BEARING_THRUST && other->pushes != bearing->pushes &&
        fabs((other->at - bearing->at) / (back - bearing->at) - 0.63) < 0.62)
      return other;
  return NULL;
}

Body *make_collar(const Reader *reader, Bearing *bearing) {
  Ring *collar = &bearing->film->collar;
  const double face = or_else(bearing->at, 0), back = face + pushes_sign(bearing->pushes) * collar->thickness;
  const double inner = or_else(collar->bore, bearing->film->inner_diameter) / 2,
               outer = or_else(collar->outer_diameter, bearing->film->outer_diameter) / 2;
  Bearing *other = opposing_film(reader->spec, bearing, back);
  if (inner == 0 || 2 * inner > bearing->film->inner_diameter)
    refuse_key(reader->fault, collar->source, "bore",
               "is where the collar is held; it must be above zero, and at most the film's inner_diameter");
  if (2 * outer < bearing->film->outer_diameter)
    refuse_key(reader->fault, collar->source, "outer_diameter", "must be at least the film's");
  if (other && fabs(other->at - back) > 1e-6)
    refuse_key(reader->fault, collar->source, "thickness",
               "puts its other face at z = %s, but the opposing film '%s' is at %s; make them meet",
               show(back, DIM_LENGTH).text, other->name, show(other->at, DIM_LENGTH).text);
  if (other) forbid_key(reader, other->source, "collar", "on the second face of one collar");
  if (reader->fault->message) return NULL;
  const Segment trunk = {{fmin(face, back), fmax(face, back)}, {inner, inner}, {outer, outer}};
  Body *body = add_ring(reader, bearing, collar, BODY_COLLAR, trunk, inner + outer);
  if (body) hold_ring(body, inner, NAN);
  if (other) other->mates[MOVING].body = body;
  bearing->mates[MOVING].body = body;
  return body;
}
