#include "solver/input/checks/check_mating.h"

// A face may lie this far from its film, as a share of the film's radius, beyond what its facets explain.
static const double MAX_OFFSET = 0.005;
static const double MAX_CHAMFERED = 0.04;    // the share of the film that may lie further off, as at chamfers
static const double PERCENT_ROUNDING = 1e-6; // keeps a whole percentage from being rounded up
// The coupling grid's cells: for each facet, and their bounds along u and v.
static const double CELLS_PER_FACET = 4;
static const int MIN_CELLS[2] = {[U] = 160, [V] = 32}, MAX_CELLS[2] = {[U] = 512, [V] = 128};
enum { CELL_MULTIPLE = 8, CELLS_PER_POCKET = 16 };
static const double GRID_ORDER =
    6; // the power of the cells' size in the error that they leave in a compliance
// As shares of a named surface's radius: how far its middle may lie off the axis, and its end from its z.
static const double MAX_GROUP_ECCENTRICITY = 0.25, MAX_GROUP_DISTANCE = 0.5;

// How well a film lies on a face.
typedef struct {
  double uncovered_share; // of the film, that has no facet opposite
  double distant_share;   // likewise that lies far from its facet
  double max_distance;    // of those
  double facet_size;      // a harmonic mean, which favours the small ones
} Fit;

static bool is_in_recess(const Bearing *bearing, int point) {
  double place[2];
  coupling_grid_place(&bearing->film->coupling_grid, point, place);
  for (int i = 0; i < bearing->film->layout.recesses.count; i++)
    if (polygon_contains(&bearing->film->layout.recesses.at[i].polygon, place)) return true;
  return false;
}

// Gives the side a new footprint.
static void lay_film_on_face(Bearing *bearing, int side) {
  Mate *mate = &bearing->mates[side];
  const Integers *facets = mate->group ? &mate->group->members : NULL;
  const Overlay overlay = {&bearing->film->coupling_grid, or_else(bearing->at, 0), side == MOVING ? 1 : -1,
                           mate->body->mesh, facets};
  footprint_destroy(mate->footprint);
  mate->footprint = footprint_create(&overlay);
}

static Fit measure_fit(const Bearing *bearing, const Mate *mate) {
  const Surface *surface = &bearing->film->layout.surface;
  const double radius = surface_largest_scale(surface);
  const double points = coupling_grid_points(&bearing->film->coupling_grid);
  const bool has_chords = surface_is_sleeve(surface) && !solid_mesh_is_quadratic(mate->body->mesh);
  Fit fit = {0};
  double mean_inverse_size = 0;
  for (int point = 0; point < mate->footprint->points; point++) {
    const Interpolation *facet = footprint_at(mate->footprint, point);
    if (facet->ties.count)
      mean_inverse_size += 1 / (facet->size * points);
    else
      fit.uncovered_share += 1 / points;
    const double sagitta = has_chords ? pow(facet->size, 2) / (4 * radius) : 0;
    const bool is_distant = facet->offset > MAX_OFFSET * radius + sagitta;
    // The pockets may be cut into the face.
    if (is_distant && !(facet->is_recessed && is_in_recess(bearing, point))) {
      fit.distant_share += 1 / points;
      fit.max_distance = fmax(fit.max_distance, facet->offset);
    }
  }
  fit.facet_size = 1 / mean_inverse_size;
  return fit;
}

static bool refuse_misfit(const Reader *reader, const Bearing *bearing, int side, Fit fit) {
  const Mate *mate = &bearing->mates[side];
  const char *key = mate->group ? group_key(side) : "type";
  const char *fix =
      mate->body->is_from_file
          ? "check the bearing's place and size and the mesh's unit, and leave oil holes out of the mesh"
          : "check the bearing's place and size";
  if (fit.uncovered_share > 0)
    return refuse_key(reader->fault, bearing->source, key,
                      "%.0f %% of the film has no face of the %s opposite it; %s",
                      ceil(100 * fit.uncovered_share - PERCENT_ROUNDING), mate->body->name, fix);
  return refuse_key(reader->fault, bearing->source, key,
                    "the face of the %s lies up to %s from %.0f %% of the film; %s", mate->body->name,
                    show(fit.max_distance, DIM_LENGTH).text, 100 * fit.distant_share, fix);
}

// A shaft's sections need not show a sleeve or a collar. A journal then bears on the section under it, and a
// film of another form through a rigid ring. Lowers `facet_size` to that of a face in 3D that is used.
static bool check_fit(const Reader *reader, Bearing *bearing, int side, double *facet_size) {
  Mate *mate = &bearing->mates[side];
  lay_film_on_face(bearing, side);
  const Fit fit = measure_fit(bearing, mate);
  const bool is_from_sections = mate->body->role == BODY_SHAFT && !mate->body->is_from_file;
  if (is_from_sections && bearing->type != BEARING_JOURNAL && fit.uncovered_share + fit.distant_share > 0) {
    footprint_destroy(mate->footprint);
    mate->footprint = NULL;
    return true;
  }
  if (!solid_mesh_is_section(mate->body->mesh)) *facet_size = fmin(*facet_size, fit.facet_size);
  if (fit.uncovered_share == 0 && (is_from_sections || fit.distant_share < MAX_CHAMFERED)) return true;
  return refuse_misfit(reader, bearing, side, fit);
}

// A section is meshed for its tolerance, and the grid follows that. It must also pass the pockets' harmonics.
static double least_cells(const Bearing *bearing, int axis) {
  double cells = MIN_CELLS[axis];
  for (int side = 0; side < SIDES; side++) {
    const Body *body = bearing->mates[side].body;
    if (!body || !solid_mesh_is_section(body->mesh)) continue;
    cells = fmax(cells, MIN_CELLS[axis] * pow(USUAL_SOLID_TOLERANCE / body->tolerance, 1 / GRID_ORDER));
    if (axis == U) cells = fmax(cells, CELLS_PER_POCKET * bearing->film->layout.pocket_count);
  }
  return cells;
}

static int count_cells(const Bearing *bearing, double length, double facet_size, int axis) {
  const double cells =
      fmin(fmax(CELLS_PER_FACET * length / facet_size, least_cells(bearing, axis)), MAX_CELLS[axis]);
  return CELL_MULTIPLE * (int)ceil(cells / CELL_MULTIPLE);
}

// The grid closes on itself round the axis, and has a point more than cells across.
static void size_coupling_grid(const Bearing *bearing, double facet_size) {
  FilmSpec *film = bearing->film;
  const Surface *surface = &film->layout.surface;
  const double circumference = surface_extent(surface, U) * surface_largest_scale(surface);
  film->coupling_grid.surface = surface;
  film->coupling_grid.size[U] = count_cells(bearing, circumference, facet_size, U);
  film->coupling_grid.size[V] = count_cells(bearing, surface_extent(surface, V), facet_size, V) + 1;
}

// The solver lays the film anew on the section's final mesh.
static void tell_body(Case *spec, const Mate *mate) {
  if (!mate->footprint || !solid_mesh_is_section(mate->body->mesh)) return;
  Body *body = &spec->bodies.at[mate->body - spec->bodies.at];
  PUSH(body->mates, mate);
}

// The first pass finds how fine the facets are, and the second uses a coupling grid to suit them.
static bool check_film_mates(const Reader *reader, Bearing *bearing) {
  const GridSpec *grid = &bearing->film->grid;
  if (grid->method != METHOD_FLUX) return forbid_key(reader, grid->source, "method", "with a solid body");
  double facet_size = INFINITY;
  for (int pass = 0; pass < 2; pass++) {
    size_coupling_grid(bearing, facet_size);
    for (int side = 0; side < SIDES; side++)
      if (bearing->mates[side].body && !check_fit(reader, bearing, side, &facet_size)) return false;
  }
  if (!bearing->mates[MOVING].footprint && !bearing->mates[FIXED].footprint)
    bearing->film->coupling_grid = (GapShapes){0};
  for (int side = 0; side < SIDES; side++) tell_body(reader->spec, &bearing->mates[side]);
  return true;
}

bool check_group_place(const Reader *reader, const Node *where, const Body *body, const MeshGroup *group,
                       double z, bool is_round) {
  const Patch patch = patch_of_facets(body->mesh, &group->members);
  double centre[3];
  patch_centre(&patch, centre);
  double radius = 0, half_length = 0;
  for (int i = 0; i < patch.count; i++) {
    const double *at = patch.at[i].at;
    radius = fmax(radius, hypot(at[AXIS_X], at[AXIS_Y]));
    half_length = fmax(half_length, fabs(at[AXIS_Z] - centre[AXIS_Z]));
  }
  free(patch.at);
  const bool is_on_axis = hypot(centre[AXIS_X], centre[AXIS_Y]) < MAX_GROUP_ECCENTRICITY * radius;
  const bool is_near = fabs(centre[AXIS_Z] - z) < half_length + MAX_GROUP_DISTANCE * radius;
  if (is_near && (is_on_axis || !is_round)) return true;
  return refuse(reader->fault, where,
                "has its middle at %s mm, away from where it is to act; check `at`, and the mesh's unit",
                show_point(centre).text);
}

bool check_mates(const Reader *reader, Bearing *bearing) {
  if (!bearing->mates[MOVING].body && !bearing->mates[FIXED].body) return true;
  const bool is_pad = bearing->type == BEARING_ARC_PAD; // a rigid one, on a rigid rim
  if (bearing->film && !is_pad) return check_film_mates(reader, bearing);
  if (!reader->spec->shaft.source) return true;
  for (int side = 0; side < SIDES; side++) {
    const Mate *mate = &bearing->mates[side];
    if (!mate->body || !mate->group) continue;
    const Node *name = node_child(bearing->source, group_key(side));
    const bool is_round = !is_pad || side == MOVING;
    if (!check_group_place(reader, name, mate->body, mate->group, bearing->at, is_round)) return false;
  }
  return true;
}
