// Where the bearings touch the bodies, and the conditions on what is left of the bodies' faces.
#include "solver/heat/model.h"

// In W/(m2 K). The first ties a film's wall to the face under it, and is as good as half a millimetre of
// steel. The second is typical of a ring's fit.
static const double FACE_TRANSFER = 1e5, FIT_TRANSFER = 5e3;
static const int MAX_WALL_CELLS[2] = {48, 16};
enum { BEAM_WALL_CELLS = 8 };

// Half the length of shaft that a ring or a collar sits on.
static double seat_reach(const Bearing *bearing) {
  const RollingSpec *rolling = bearing->rolling;
  if (bearing->film) return surface_extent(&bearing->film->layout.surface, V) / 3;
  return (rolling->rows > 1 ? (rolling->rows - 1) * rolling->spacing / 2 : 0) +
         fmax(fmax(rolling->element_diameter, or_else(rolling->roller_length, 0)),
              rolling->pitch_diameter / 8);
}

static bool lies_along(const Bearing *bearing) {
  return bearing->film && surface_is_sleeve(&bearing->film->layout.surface);
}

Doubles heat_model_beam_stations(const HeatModel *model, const HeatedBody *beam) {
  Doubles stations = {0};
  for (int s = 0; s < model->stations.count; s++) {
    const Bearing *bearing = model->stations.at[s].support->spec;
    const Surface *surface = bearing_surface(bearing);
    for (int k = 0; k <= BEAM_WALL_CELLS && lies_along(bearing); k++)
      PUSH(stations,
           bearing->at + surface_parallel(surface, surface->box.low[V] +
                                                       surface_extent(surface, V) * k / BEAM_WALL_CELLS)
                             .z);
    for (int sign = -1; sign <= 1 && !lies_along(bearing) && (bearing->film || bearing->rolling); sign += 2)
      PUSH(stations, bearing->at + sign * seat_reach(bearing));
  }
  for (int i = 0; i < beam->conditions.count; i++) {
    PUSH(stations, or_else(beam->conditions.at[i].from, 0));
    PUSH(stations, or_else(beam->conditions.at[i].to, 0));
  }
  return stations;
}

// Its cells are no smaller than the facets, so that each of its points has some of them.
static WallFace face_on_solid(ThermalCircuit *circuit, const Bearing *bearing, int side) {
  const Footprint *footprint = bearing->mates[side].footprint;
  const Surface *surface = &bearing->film->layout.surface;
  double size = 0;
  int cells[2];
  for (int point = 0; point < footprint->points; point++)
    size += footprint->interpolations[point].size / footprint->points;
  for (int axis = U; axis <= V; axis++)
    cells[axis] = (int)fmin(fmax(round(surface_extent(surface, axis) *
                                       surface_step_length(surface, axis, surface->box.high[V]) / size),
                                 axis == U ? 8 : 1),
                            MAX_WALL_CELLS[axis]);
  return wall_face_create(circuit, side == MOVING ? 1 : cells[U], cells[V] + 1);
}

static void join(const HeatModel *model, Run one, Run other, double conductance) {
  const int64_t ends[2] = {one.global, other.global};
  for (int k = 0; k < 4 && model->is_first_rank; k++)
    circuit_add_fixed(model->circuit, ends[k / 2], ends[k % 2], k / 2 == k % 2 ? conductance : -conductance,
                      0);
}

// The outer ring lies behind its fit in a wall, as it does in a housing.
static WallFace fit_outer_ring(HeatModel *model, const Bearing *bearing, Run wall) {
  const WallFace ring = wall_face_create(model->circuit, 1, 1);
  const double diameter = bearing->rolling->pitch_diameter + 2 * bearing->rolling->element_diameter,
               conductance = FIT_TRANSFER * M_PI * diameter * 2 * seat_reach(bearing);
  join(model, ring.nodes, wall, conductance);
  return ring;
}

void heat_model_place_sides(HeatModel *model, ThermalBearing *station) {
  const Bearing *bearing = station->support->spec;
  for (int k = 0; k < SIDES && (bearing->film || bearing->rolling); k++) {
    const HeatMate *mate = &bearing->heat[k];
    Side *side = &station->sides[k];
    if (mate->seat && !mate->seat->body && lies_along(bearing)) {
      side->beam = heat_model_beam(model);
      side->face = wall_face_create(model->circuit, 1, BEAM_WALL_CELLS + 1);
      continue;
    }
    if (mate->seat) side->seat = wall_face_create(model->circuit, 1, 1);
    if (mate->wall) side->seat = (WallFace){model->walls[mate->wall - model->spec->thermal.walls.at], {1, 1}};
    if (mate->wall) side->expansion = or_else(mate->wall->material.expansion, 0);
    if (mate->wall && bearing->rolling && model->spec->shaft.source)
      side->seat = fit_outer_ring(model, bearing, side->seat.nodes);
    side->face = mate->face ? face_on_solid(model->circuit, bearing, k) : side->seat;
  }
}

typedef enum { UNDER_FILM, UNDER_SEAT, IN_HOLDER } ContactKind;

typedef struct {
  ContactKind kind;
  const Bearing *bearing;
  int side_index;
  Side *side;
  bool *marks;             // of a footprint's nodes, or of a group's facets; or NULL
  double area, expansions; // this rank's sums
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

static void list_contacts(Cover *cover, ThermalBearing *station, int k) {
  const Bearing *bearing = station->support->spec;
  const HeatMate *mate = &bearing->heat[k];
  const Mate *body = &bearing->mates[k];
  Side *side = &station->sides[k];
  const bool is_face = mate->face == cover->conductor->spec, has_seat = wall_face_exists(&side->seat);
  if (is_face || side->beam == cover->conductor)
    PUSH(cover->contacts,
         (Contact){UNDER_FILM, bearing, k, side,
                   is_face ? mark(&body->footprint->nodes, cover->mesh->nodes.count) : NULL});
  if (is_face && has_seat) PUSH(cover->contacts, (Contact){IN_HOLDER, bearing, k, side});
  if (mate->seat == cover->conductor->spec && has_seat)
    PUSH(cover->contacts,
         (Contact){UNDER_SEAT, bearing, k, side,
                   body->group ? mark(&body->group->members, cover->mesh->boundary.count) : NULL});
}

static bool has_all_nodes(const Cover *cover, const Spot *spot, const bool *marks,
                          const unsigned char *held) {
  const Facet *facet = &cover->mesh->boundary.at[spot->cell];
  for (int a = 0; a < ELEMENTS[facet->kind].nodes; a++)
    if (marks ? !marks[facet->nodes[a]] : !held[facet->nodes[a]]) return false;
  return true;
}

static double outwards(const Spot *spot) {
  return (spot->normal[0] * spot->at[0] + spot->normal[1] * spot->at[1]) /
         fmax(hypot(spot->at[0], spot->at[1]), 1e-30);
}

static bool is_under_film(const Cover *cover, const Contact *contact, const Spot *spot, double place[2]) {
  const Surface *surface = &contact->bearing->film->layout.surface;
  const double z = spot->at[2] - or_else(contact->bearing->at, 0);
  surface_nearest(surface, (double[]){spot->at[0], spot->at[1], z}, place);
  if (!cover->mesh)
    place[V] =
        surface->kind == SURFACE_SPHERE ? surface->radius * asin(z / surface->radius) : z / surface->rise;
  if (!(place[V] >= surface->box.low[V] && place[V] <= surface->box.high[V])) return false;
  if (!cover->mesh) return outwards(spot) > 0;
  const Parallel at = surface_parallel(surface, place[V]);
  const double facing = at.normal_r * outwards(spot) + at.normal_z * spot->normal[2];
  return (contact->side_index == MOVING ? -facing : facing) > 0.5 &&
         has_all_nodes(cover, spot, contact->marks, NULL);
}

// A thrust film also meets the shoulder that it presses on, if the shaft has one there.
static bool is_under_seat(const Contact *contact, const Spot *spot) {
  const Bearing *bearing = contact->bearing;
  const double distance = fabs(spot->at[2] - bearing->at), reach = seat_reach(bearing);
  if (contact->marks) return contact->marks[spot->cell];
  if (outwards(spot) > 0.5) return distance < reach;
  return bearing->type == BEARING_THRUST && distance < 1e-3 * reach &&
         spot->normal[2] * pushes_sign(bearing->pushes) < -0.5;
}

static bool touch(const Cover *cover, Contact *contact, const Spot *spot) {
  double place[2] = {0, 0};
  if (contact->kind == UNDER_FILM   ? !is_under_film(cover, contact, spot, place)
      : contact->kind == UNDER_SEAT ? !is_under_seat(contact, spot)
                                    : !has_all_nodes(cover, spot, NULL, cover->conductor->spec->body->held))
    return false;
  Probe wall = {0};
  wall_face_probe(contact->kind == UNDER_FILM ? &contact->side->face : &contact->side->seat,
                  bearing_surface(contact->bearing), place, &wall);
  spot_tie(cover->model->circuit, spot, &wall,
           spot->measure /
               (1 / (contact->kind == UNDER_FILM ? FACE_TRANSFER : FIT_TRANSFER) + spot->resistance));
  contact->area += spot->measure;
  contact->expansions += spot->measure * spot->material->expansion;
  return true;
}

// Every source counts, but only the last of the conditions that cool or hold a spot.
static void apply_conditions(const Cover *cover, const Spot *spot, bool is_in_volume, bool is_taken) {
  HeatModel *model = cover->model;
  for (Boundary *boundary = model->boundaries.at + model->boundaries.count - 1;
       boundary >= model->boundaries.at + cover->first_boundary; boundary--) {
    if (boundary->condition.is_in_volume != is_in_volume || !boundary_covers(boundary, spot, cover->size))
      continue;
    if (is_taken && !boundary_is_source(boundary)) continue;
    is_taken |= !boundary_is_source(boundary);
    boundary_add_spot(boundary, model->circuit, spot, cover->size);
  }
}

static void cover_face(void *context, const Spot *spot) {
  Cover *cover = context;
  bool is_taken = false;
  for (int i = 0; i < cover->contacts.count; i++) is_taken |= touch(cover, &cover->contacts.at[i], spot);
  apply_conditions(cover, spot, false, is_taken);
}

static void cover_volume(void *context, const Spot *spot) { apply_conditions(context, spot, true, false); }

static void finish(Cover *cover) {
  HeatModel *model = cover->model;
  for (Boundary *boundary = model->boundaries.at + cover->first_boundary;
       boundary < model->boundaries.at + model->boundaries.count; boundary++) {
    boundary_finish(boundary, model->comm);
    if (boundary->condition.source && boundary->total == 0 && boundary->condition.convection != 0)
      model->empty = boundary->condition.source;
  }
  for (Contact *contact = cover->contacts.at; contact < cover->contacts.at + cover->contacts.count;
       contact++) {
    double sums[2] = {contact->area, contact->expansions};
    MPI_Allreduce(MPI_IN_PLACE, sums, 2, MPI_DOUBLE, MPI_SUM, model->comm);
    if (contact->kind == UNDER_SEAT && sums[0] > 0) contact->side->expansion = sums[1] / sums[0];
    if (sums[0] == 0 && !model->empty) model->empty = contact->bearing->source;
    free(contact->marks);
  }
  free(cover->contacts.at);
}

void heat_model_cover(HeatModel *model, const Conductor *conductor) {
  const HeatedBody *heated = conductor->spec;
  const SolidMesh *mesh = heated->body ? heated->body->mesh : NULL;
  Cover cover = {model, conductor, mesh, mesh ? 0 : conductor->shaft->length,
                 .first_boundary = model->boundaries.count};
  for (int k = 0; k < 3 && mesh; k++) cover.size = fmax(cover.size, mesh->high[k] - mesh->low[k]);
  const HeatCondition air = {
      .convection = heated->convection, .temperature = NAN, .power = NAN, .from = NAN, .to = NAN};
  bool has_volume = false;
  for (int i = -1; i < heated->conditions.count; i++) {
    const HeatCondition *condition = i < 0 ? &air : &heated->conditions.at[i];
    PUSH(model->boundaries, boundary_create(condition, conductor->nodes, mesh));
    has_volume |= condition->is_in_volume;
  }
  for (int s = 0; s < model->stations.count; s++)
    for (int side = 0; side < SIDES; side++) list_contacts(&cover, &model->stations.at[s], side);
  (mesh ? solid_visit : beam_visit)(conductor, false, cover_face, &cover);
  if (has_volume) (mesh ? solid_visit : beam_visit)(conductor, true, cover_volume, &cover);
  finish(&cover);
}
