// Where the bearings touch a body, and the conditions on what is left of its faces. It shares model.h.
#include "mesh/solid/section.h"
#include "solver/heat/model.h"
#include "solver/numerics/ranks.h"

// In W/(m2 K). It ties a film's wall to the face under it, and is as good as half a millimetre of steel.
static const double FACE_TRANSFER = 1e5;
static const double FACING = 0.5;      // the least cosine between two normals that point the same way
static const double SAME_PLANE = 1e-3; // as a share of a seat's reach

typedef enum { UNDER_FILM, UNDER_SEAT, IN_HOLDER } ContactKind;

typedef struct {
  ContactKind kind;
  const Bearing *spec;
  int side_index;
  ThermalSide *side;
  bool *marks;            // of a footprint's nodes, or of a group's facets; or NULL
  double area, expansion; // this rank's integrals
} Contact;

typedef struct {
  HeatModel *model;
  const Conductor *conductor;
  const SolidMesh *mesh; // NULL for a beam
  double size;
  ARRAY(Contact) contacts;
  int first_boundary;
} Cover;

static bool *mark(const Integers *members, int count) {
  bool *marks = NEW(bool, count);
  for (int i = 0; i < members->count; i++) marks[members->at[i]] = true;
  return marks;
}

static void list_contacts(Cover *cover, ThermalBearing *bearing, int side_index) {
  const Bearing *spec = bearing->support->spec;
  const Mate *mate = &spec->mates[side_index];
  const HeatedBody *body = cover->conductor->spec;
  ThermalSide *side = &bearing->sides[side_index];
  const bool is_face = cover->mesh && spec->heat[side_index].face == body;
  const bool is_seat = spec->heat[side_index].seat == body;
  Contact contact = {.spec = spec, .side_index = side_index, .side = side};
  if (is_face || side->beam == cover->conductor) {
    contact.kind = UNDER_FILM;
    contact.marks =
        is_face ? mark(&solid_footprint(cover->conductor->solid, mate)->nodes, cover->mesh->nodes.count)
                : NULL;
    PUSH(cover->contacts, contact);
  }
  if (!wall_face_exists(&side->seat)) return;
  if (is_face) {
    contact.kind = IN_HOLDER;
    contact.marks = NULL;
    PUSH(cover->contacts, contact);
  }
  if (is_seat) {
    contact.kind = UNDER_SEAT;
    contact.marks =
        cover->mesh && mate->group ? mark(&mate->group->members, cover->mesh->boundary.count) : NULL;
    PUSH(cover->contacts, contact);
  }
}

static bool is_facet_marked(const Cover *cover, const BodyPoint *point, const bool *marks) {
  const Facet *facet = &cover->mesh->boundary.at[point->cell];
  for (int a = 0; a < ELEMENTS[facet->kind].nodes; a++)
    if (!marks[facet->nodes[a]]) return false;
  return true;
}

static bool is_facet_held(const Cover *cover, const BodyPoint *point) {
  if (solid_mesh_is_section(cover->mesh))
    return profile_holds(&cover->conductor->spec->body->profile, point->at);
  const Facet *facet = &cover->mesh->boundary.at[point->cell];
  for (int a = 0; a < ELEMENTS[facet->kind].nodes; a++)
    if (!cover->conductor->spec->body->held[facet->nodes[a]]) return false;
  return true;
}

// Fills in the place on the film. A beam's sections need not follow the film, so there only z counts.
static bool is_under_film(const Cover *cover, const Contact *contact, const BodyPoint *point,
                          double place[2]) {
  const Surface *surface = bearing_surface(contact->spec);
  const double z = point->at[AXIS_Z] - or_else(contact->spec->at, 0);
  surface_nearest(surface, (double[]){point->at[AXIS_X], point->at[AXIS_Y], z}, place);
  if (!cover->mesh)
    place[V] =
        surface->kind == SURFACE_SPHERE ? surface->radius * asin(z / surface->radius) : z / surface->rise;
  if (!(place[V] >= surface->box.low[V] && place[V] <= surface->box.high[V])) return false;
  if (!cover->mesh) return radial_normal(point) > 0;
  const Parallel film = surface_parallel(surface, place[V]);
  const double cosine = film.normal_r * radial_normal(point) + film.normal_z * point->normal[AXIS_Z];
  const double facing = contact->side_index == MOVING ? -cosine : cosine;
  return facing > FACING && is_facet_marked(cover, point, contact->marks);
}

// A thrust film also meets the shoulder that it presses on, if the shaft has one there.
static bool is_under_seat(const Contact *contact, const BodyPoint *point) {
  if (contact->marks) return contact->marks[point->cell];
  const Bearing *spec = contact->spec;
  const double distance = fabs(point->at[AXIS_Z] - spec->at);
  const double reach = seat_reach(spec);
  if (radial_normal(point) > FACING) return distance < reach;
  const bool faces_film = -point->normal[AXIS_Z] * pushes_sign(spec->pushes) > FACING;
  return spec->type == BEARING_THRUST && distance < SAME_PLANE * reach && faces_film;
}

static bool is_in_contact(const Cover *cover, const Contact *contact, const BodyPoint *point,
                          double place[2]) {
  if (contact->kind == UNDER_FILM) return is_under_film(cover, contact, point, place);
  return contact->kind == UNDER_SEAT ? is_under_seat(contact, point) : is_facet_held(cover, point);
}

// Ties the point to the bearing if it is in that contact, and tells whether it is.
static bool touch(const Cover *cover, Contact *contact, const BodyPoint *point) {
  double place[2] = {0, 0};
  if (!is_in_contact(cover, contact, point, place)) return false;
  const bool is_film = contact->kind == UNDER_FILM;
  const WallFace *face = is_film ? &contact->side->face : &contact->side->seat;
  const Surface *surface = bearing_surface(contact->spec);
  const double resistance = 1 / (is_film ? FACE_TRANSFER : FIT_TRANSFER) + point->resistance;
  if (point->higher_terms && face->size[U] > 1) {
    wall_face_tie_ring(face, surface, place, point, point->measure / resistance, cover->model->circuit);
  } else {
    Probe wall = {0};
    wall_face_probe(face, surface, place, &wall);
    tie_point(cover->model->circuit, point, &wall, point->measure / resistance);
  }
  contact->area += point->measure;
  contact->expansion += point->measure * point->material->expansion;
  return true;
}

// Every source counts, but only the last of the conditions that cool or hold a point.
static void apply_conditions(const Cover *cover, const BodyPoint *point, bool is_in_volume, bool is_taken) {
  HeatModel *model = cover->model;
  for (int i = model->boundaries.count - 1; i >= cover->first_boundary; i--) {
    Boundary *boundary = &model->boundaries.at[i];
    if (boundary->condition.is_in_volume != is_in_volume || !boundary_covers(boundary, point, cover->size))
      continue;
    if (is_taken && !boundary_is_source(boundary)) continue;
    is_taken |= !boundary_is_source(boundary);
    boundary_add_point(boundary, model->circuit, point, cover->size);
  }
}

static void cover_face(void *context, const BodyPoint *point) {
  Cover *cover = context;
  bool is_taken = false;
  for (int i = 0; i < cover->contacts.count; i++) is_taken |= touch(cover, &cover->contacts.at[i], point);
  apply_conditions(cover, point, false, is_taken);
}

static void cover_volume(void *context, const BodyPoint *point) {
  apply_conditions(context, point, true, false);
}

static void finish_boundary(HeatModel *model, Boundary *boundary) {
  const HeatCondition *condition = &boundary->condition;
  boundary_finish(boundary, model->comm);
  if (condition->source && boundary->total == 0 && condition->convection != 0)
    model->misplaced = condition->source;
}

// A seat expands as the mean of the materials under it.
static void finish_contact(HeatModel *model, Contact *contact) {
  sum_over_ranks(model->comm, &contact->area, 1);
  sum_over_ranks(model->comm, &contact->expansion, 1);
  if (contact->kind == UNDER_SEAT && contact->area > 0)
    contact->side->expansion = contact->expansion / contact->area;
  if (contact->area == 0 && !model->misplaced) model->misplaced = contact->spec->source;
  free(contact->marks);
}

static double size_of(const Conductor *conductor, const SolidMesh *mesh) {
  if (!mesh) return conductor->shaft->length;
  double size = 0;
  for (int k = 0; k < 3; k++) size = fmax(size, mesh->high[k] - mesh->low[k]);
  return size;
}

// The air comes first, so that each condition overrides it. Returns whether any is in the volume.
static bool add_boundaries(const Cover *cover) {
  const HeatedBody *body = cover->conductor->spec;
  const HeatCondition air = {
      .convection = body->convection, .temperature = NAN, .power = NAN, .from = NAN, .to = NAN};
  PUSH(cover->model->boundaries, boundary_create(&air, cover->conductor->nodes, cover->mesh));
  bool has_volume = false;
  for (int i = 0; i < body->conditions.count; i++) {
    const HeatCondition *condition = &body->conditions.at[i];
    PUSH(cover->model->boundaries, boundary_create(condition, cover->conductor->nodes, cover->mesh));
    has_volume |= condition->is_in_volume;
  }
  return has_volume;
}

void heat_model_cover(HeatModel *model, const Conductor *conductor) {
  const SolidMesh *mesh = conductor->solid ? solid_mesh(conductor->solid) : NULL;
  Cover cover = {.model = model,
                 .conductor = conductor,
                 .mesh = mesh,
                 .size = size_of(conductor, mesh),
                 .first_boundary = model->boundaries.count};
  const bool has_volume = add_boundaries(&cover);
  for (int s = 0; s < model->bearings.count; s++)
    for (int side = 0; side < SIDES; side++) list_contacts(&cover, &model->bearings.at[s], side);
  void (*visit)(const Conductor *, bool, BodyPointVisitor *, void *) = beam_visit;
  if (mesh) visit = solid_mesh_is_section(mesh) ? section_visit : solid_visit;
  visit(conductor, false, cover_face, &cover);
  if (has_volume) visit(conductor, true, cover_volume, &cover);
  for (int i = cover.first_boundary; i < model->boundaries.count; i++)
    finish_boundary(model, &model->boundaries.at[i]);
  for (int i = 0; i < cover.contacts.count; i++) finish_contact(model, &cover.contacts.at[i]);
  free(cover.contacts.at);
}
