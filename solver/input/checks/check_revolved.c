#include "solver/input/checks/check_revolved.h"

#include "mesh/solid/revolve.h"
#include "solver/base/text.h"
#include "solver/input/checks/bodies.h"
#include "solver/input/checks/check_fillets.h"
#include "solver/input/checks/check_material.h"

// Elements across a diameter, by default. A ring bends sharply at the pockets' edges, and wants more.
static const double ACROSS_SHAFT = 7, MIN_ACROSS_RING = 10, MAX_ACROSS_RING = 40;
static const double ACROSS_RING_SECTION = 6; // likewise along the longer side of a ring's cross-section
static const double MAX_ELEMENTS = 5e6;
enum { MIN_SECTORS = 12, QUADRANTS = 4 };
enum { MAX_DRAWN_SECTORS = 96 };          // of a body by harmonics, which they do not make more accurate
static const double MAX_COARSENING = 1.5; // of the usual size, for a loose tolerance

static const double PINHOLE = 0.01;           // of the bore that tapers to it
static const double MIN_JOINT_OVERLAP = 1e-6; // of the bore, by which neighbouring sections must overlap
static const double MIN_BUSH_RATIO = 1.002;   // of its diameters

static const double FACE_TOLERANCE = 1e-6; // m; within it a film is on a collar's back
// In thicknesses from a collar's face: a film that presses back from between them is meant to be on its back.
static const double MIN_OPPOSING_DEPTH = 0.01, MAX_OPPOSING_DEPTH = 1.25;

typedef struct {
  double given, usual; // the sizes of an element; the first is NAN without a `mesh_size`
  double diameter;     // on which the elements are as wide as they are long
} Sizing;

static double solids_tolerance(const Case *spec) {
  return spec->solids.source ? spec->solids.tolerance : USUAL_SOLID_TOLERANCE;
}

static int count_sectors(double diameter, double size, double most) {
  const double round_circumference = fmin(M_PI * diameter / size, most);
  return (int)fmax(MIN_SECTORS, QUADRANTS * ceil(round_circumference / QUADRANTS));
}

// A section's size is that of the coarser of its two meshes, from which the search for its tolerance starts.
static void size_profile(const Case *spec, Sizing sizing, Profile *profile) {
  const double size = or_else(sizing.given, sizing.usual);
  const double for_tolerance = fmin(cbrt(solids_tolerance(spec) / USUAL_SOLID_TOLERANCE), MAX_COARSENING);
  profile->is_graded = spec->solids.method == SOLIDS_HARMONICS;
  profile->reach = 2 * sizing.usual;
  profile->size = profile->is_graded ? 2 * or_else(sizing.given, for_tolerance * sizing.usual) : size;
  profile->sectors =
      count_sectors(sizing.diameter, size, profile->is_graded ? MAX_DRAWN_SECTORS : MAX_ELEMENTS);
}

// Takes over the name and the profile.
static Body *add_revolved(const Reader *reader, const Node *source, BodyRole role, char *name,
                          Profile *profile, Sizing sizing) {
  size_profile(reader->spec, sizing, profile);
  const double in_section = profile_elements(profile) * (profile->is_graded ? 4 : 1);
  if (in_section * profile->sectors >= MAX_ELEMENTS) {
    refuse_key(reader->fault, source, "mesh_size", "gives over 5 million elements; use a larger one");
    profile_free(profile);
    free(name);
    return NULL;
  }
  Body *body = add_body(reader, source, role, name,
                        profile->is_graded ? section_create(profile, 1) : revolve(profile));
  body->profile = *profile;
  body->tolerance = solids_tolerance(reader->spec);
  body->keeps_size = is_given(sizing.given);
  if (profile->is_graded) return body;
  free(body->held);
  body->held = revolved_holds(profile, body->mesh);
  return body;
}

// A bore that tapers to a point is given a pinhole there, as no element has one corner alone on the axis.
static Segment segment_of(const ShaftSection *section, double start) {
  Segment segment = {.z = {start, start + section->length}};
  for (int end = 0; end < 2; end++) {
    const double pinhole = PINHOLE * fmin(section->bore[1 - end], section->diameter[end]);
    segment.outer[end] = section->diameter[end] / 2;
    segment.inner[end] = (section->bore[end] > 0 ? section->bore[end] : pinhole) / 2;
  }
  return segment;
}

static bool check_joints(const Reader *reader, const Shaft *shaft) {
  for (int i = 1; i < shaft_segment_count(shaft); i++) {
    const ShaftSection *ahead = shaft_segment(shaft, i - 1);
    const ShaftSection *behind = shaft_segment(shaft, i);
    const double shared_outer = fmin(ahead->diameter[1], behind->diameter[0]);
    const double shared_inner = fmax(ahead->bore[1], behind->bore[0]);
    if (shared_outer <= shared_inner * (1 + MIN_JOINT_OVERLAP))
      return refuse(
          reader->fault, behind->source,
          "does not touch the %s ahead of it, as one lies within the other's bore; make them overlap",
          ahead == &shaft->workpiece ? "workpiece" : "section");
  }
  return true;
}

static void add_flat_seat(const Bearing *bearing, Profile *profile) {
  const FilmSpec *film = bearing->film;
  const Seat seat = {
      .low = film->inner_diameter / 2, .high = film->outer_diameter / 2, .at = or_else(bearing->at, 0)};
  PUSH(profile->flat_seats, seat);
}

static void add_point_seat(double z, Profile *profile) { PUSH(profile->seats, (Seat){.low = z, .high = z}); }

// The mesh stays fine under the bearings and the loads; a section's also at the nose, the drive and the
// discs.
static void add_seats(const Case *spec, Profile *profile) {
  for (int b = 0; b < spec->bearings.count; b++) {
    const Bearing *bearing = &spec->bearings.at[b];
    const bool has_length = bearing->type == BEARING_JOURNAL || bearing->type == BEARING_CONE;
    const double reach = has_length ? bearing->film->length / 2 : 0;
    PUSH(profile->seats, (Seat){.low = bearing->at - reach, .high = bearing->at + reach});
    if (bearing->type == BEARING_THRUST) add_flat_seat(bearing, profile);
    if (!bearing->film) PUSH(profile->supports, bearing->at);
  }
  for (int i = 0; i < spec->loads.count; i++) add_point_seat(spec->loads.at[i].at, profile);
  if (spec->solids.method != SOLIDS_HARMONICS) return;
  add_point_seat(0, profile);
  add_point_seat(spec->shaft.drive_at, profile);
  for (int i = 0; i < spec->shaft.discs.count; i++) add_point_seat(spec->shaft.discs.at[i].at, profile);
}

// Without the workpiece.
static double mean_diameter(const Shaft *shaft) {
  double mean = 0;
  for (int i = 0; i < shaft->sections.count; i++) {
    const ShaftSection *section = &shaft->sections.at[i];
    mean += (section->diameter[0] + section->diameter[1]) / 2 * section->length / shaft->length;
  }
  return mean;
}

Body *make_shaft_body(const Reader *reader) {
  const Shaft *shaft = &reader->spec->shaft;
  if (!check_joints(reader, shaft)) return NULL;
  const double diameter = mean_diameter(shaft);
  Profile profile = {0};
  double start = shaft->front;
  for (int i = 0; i < shaft_segment_count(shaft); i++) {
    PUSH(profile.segments, segment_of(shaft_segment(shaft, i), start));
    start += shaft_segment(shaft, i)->length;
  }
  if (!check_fillets(reader, shaft, &profile)) {
    profile_free(&profile);
    return NULL;
  }
  add_seats(reader->spec, &profile);
  const Sizing sizing = {.given = shaft->mesh_size, .usual = diameter / ACROSS_SHAFT, .diameter = diameter};
  Body *body = add_revolved(reader, shaft->source, BODY_SHAFT, copy_text("shaft"), &profile, sizing);
  if (!body || !check_fillets_are_meshed(reader, shaft, &body->profile)) return NULL;
  for (int i = 0; i < shaft_segment_count(shaft); i++)
    PUSH(body->materials, shaft_segment(shaft, i)->material);
  body->has_workpiece = shaft->workpiece.source != NULL;

  return body;
}

static double default_ring_mesh_size(Segment segment, double diameter) {
  const double longer_side = fmax(segment.outer[0] - segment.inner[0], segment.z[1] - segment.z[0]);
  const double size = fmin(diameter / MIN_ACROSS_RING, longer_side / ACROSS_RING_SECTION);
  return fmax(size, diameter / MAX_ACROSS_RING);
}

// Takes over the profile, which has one segment.
static Body *add_ring(const Reader *reader, const Bearing *bearing, Ring *ring, BodyRole role,
                      Profile *profile, double diameter) {
  if (!check_material(reader, &ring->material, NULL)) {
    profile_free(profile);
    return NULL;
  }
  const double usual = default_ring_mesh_size(profile->segments.at[0], diameter);
  const Sizing sizing = {.given = ring->mesh_size, .usual = usual, .diameter = diameter};
  char *name = format_text("%s_%s", bearing->name, ring->source->key);
  Body *body = add_revolved(reader, ring->source, role, name, profile, sizing);
  if (body) PUSH(body->materials, ring->material);
  return body;
}

Body *make_bush(const Reader *reader, Bearing *bearing) {
  FilmSpec *film = bearing->film;
  Ring *bush = &film->bush;
  const double inner = film->diameter / 2, outer = bush->outer_diameter / 2;
  if (outer < MIN_BUSH_RATIO * inner) {
    refuse_key(reader->fault, bush->source, "outer_diameter", "must be more than the journal's, %s",
               show(film->diameter, DIM_LENGTH).text);
    return NULL;
  }
  const double front = or_else(bearing->at, 0) - film->length / 2;
  const double rear = front + film->length;
  static const unsigned HELD_FACES[] = {[BUSH_OUTER] = HELD_OUTSIDE,
                                        [BUSH_ENDS] = HELD_FRONT | HELD_REAR,
                                        [BUSH_FRONT] = HELD_FRONT,
                                        [BUSH_REAR] = HELD_REAR};
  Profile profile = {.held_faces = HELD_FACES[bush->held]};
  PUSH(profile.segments, (Segment){.z = {front, rear}, .inner = {inner, inner}, .outer = {outer, outer}});
  PUSH(profile.seats, (Seat){.low = front, .high = rear});
  Body *body = add_ring(reader, bearing, bush, BODY_BUSH, &profile, film->diameter);
  if (!body) return NULL;
  bearing->mates[FIXED].body = body;
  return body;
}

// The thrust film that presses on the collar's back, or NULL.
static Bearing *find_opposing_film(const Case *spec, const Bearing *bearing, double back) {
  for (int b = 0; b < spec->bearings.count; b++) {
    Bearing *other = &spec->bearings.at[b];
    if (other->type != BEARING_THRUST || other->pushes == bearing->pushes) continue;
    const double depth = (other->at - bearing->at) / (back - bearing->at);
    if (depth > MIN_OPPOSING_DEPTH && depth < MAX_OPPOSING_DEPTH) return other;
  }
  return NULL;
}

static bool check_collar_covers_film(const Reader *reader, const FilmSpec *film, double inner, double outer) {
  const Node *map = film->collar.source;
  if (inner == 0 || 2 * inner > film->inner_diameter)
    return refuse_key(
        reader->fault, map, "bore",
        "is where the collar is held; it must be above zero, and at most the film's inner_diameter");
  if (2 * outer < film->outer_diameter)
    return refuse_key(reader->fault, map, "outer_diameter", "must be at least the film's");
  return true;
}

static bool check_opposing_film(const Reader *reader, const Ring *collar, const Bearing *other, double back) {
  if (fabs(other->at - back) > FACE_TOLERANCE)
    return refuse_key(reader->fault, collar->source, "thickness",
                      "puts its other face at z = %s, but the opposing film '%s' is at %s; make them meet",
                      show(back, DIM_LENGTH).text, other->name, show(other->at, DIM_LENGTH).text);
  return forbid_key(reader, other->source, "collar", "on the second face of one collar");
}

Body *make_collar(const Reader *reader, Bearing *bearing) {
  FilmSpec *film = bearing->film;
  Ring *collar = &film->collar;
  const double face = or_else(bearing->at, 0);
  const double back = face + pushes_sign(bearing->pushes) * collar->thickness;
  const double inner = or_else(collar->bore, film->inner_diameter) / 2;
  const double outer = or_else(collar->outer_diameter, film->outer_diameter) / 2;
  if (!check_collar_covers_film(reader, film, inner, outer)) return NULL;
  Bearing *other = find_opposing_film(reader->spec, bearing, back);
  if (other && !check_opposing_film(reader, collar, other, back)) return NULL;
  const Segment segment = {
      .z = {fmin(face, back), fmax(face, back)}, .inner = {inner, inner}, .outer = {outer, outer}};
  Profile profile = {.held_faces = HELD_INSIDE};
  PUSH(profile.segments, segment);
  // In 3D the elements keep their size through the thickness.
  if (reader->spec->solids.method == SOLIDS_MESH)
    PUSH(profile.seats, (Seat){.low = segment.z[0], .high = segment.z[1]});
  add_flat_seat(bearing, &profile);
  if (other) add_flat_seat(other, &profile);
  Body *body = add_ring(reader, bearing, collar, BODY_COLLAR, &profile, inner + outer);
  if (!body) return NULL;
  bearing->mates[MOVING].body = body;
  if (other) other->mates[MOVING].body = body;
  return body;
}
