// Lays a film over the faces of its bodies, and checks that a named face is where its bearing is.
#include "solver/base/vector.h"
#include "solver/input/checks/bodies.h"

// A face may lie this far from its film, as a share of the film's radius, beyond what its facets explain.
// Its pockets may be cut deeper, and chamfers may take up a small share of it.
static const double MAX_OFFSET = 0.005, MAX_CHAMFERED = 0.04;
static const double CELLS_PER_FACET = 4;
static const int MIN_CELLS[2] = {160, 32}, MAX_CELLS[2] = {512, 128};

typedef struct {
  double missed, off; // shares of the film that no facet covers, and that lie far from theirs
  double farthest;    // of those
  double facet_size;  // a mean that favours the small ones
} Fit;

static bool is_in_recess(const Bearing *bearing, int point) {
  double place[2];
  coupling_grid_place(&bearing->film->coupling_grid, point, place);
  for (int i = 0; i < bearing->film->layout.recesses.count; i++)
    if (polygon_contains(&bearing->film->layout.recesses.at[i].polygon, place)) return true;
  return false;
}

static Fit lay_over(Bearing *bearing, int side) {
  Mate *mate = &bearing->mates[side];
  const Surface *surface = &bearing->film->layout.surface;
  const Overlay overlay = {&bearing->film->coupling_grid, or_else(bearing->at, 0), side == MOVING ? 1 : -1,
                           mate->body->mesh, mate->group ? &mate->group->members : NULL};
  const double radius = surface_largest_scale(surface),
               points = coupling_grid_points(&bearing->film->coupling_grid);
  Fit fit = {0};
  footprint_destroy(mate->footprint);
  mate->footprint = footprint_create(&overlay);
  for (int point = 0; point < mate->footprint->points; point++) {
    const Interpolation *interpolation = &mate->footprint->interpolations[point];
    const double sagitta = solid_mesh_is_quadratic(overlay.mesh) || !surface_is_sleeve(surface)
                               ? 0
                               : pow(interpolation->size, 2) / (4 * radius);
    fit.missed += !interpolation->ties.count / points;
    if (interpolation->offset > MAX_OFFSET * radius + sagitta &&
        !(interpolation->is_recessed && is_in_recess(bearing, point))) {
      fit.off += 1 / points;
      fit.farthest = fmax(fit.farthest, interpolation->offset);
    }
    if (interpolation->ties.count) fit.facet_size += 1 / (interpolation->size * points);
  }
  fit.facet_size = 1 / fit.facet_size;
  return fit;
}

static bool refuse_misfit(const Reader *reader, const Bearing *bearing, int side, Fit fit) {
  const Mate *mate = &bearing->mates[side];
  const char *key = !mate->group ? "type" : side == MOVING ? "shaft_group" : "housing_group";
  const char *fix =
      mate->body->is_from_file
          ? "check the bearing's place and size and the mesh's unit, and leave oil holes out of the mesh"
          : "check the bearing's place and size";
  if (fit.missed > 0)
    return refuse_key(reader->fault, bearing->source, key,
                      "%.0f %% of the film has no face of the %s opposite it; %s",
                      ceil(100 * fit.missed - 1e-6), mate->body->name, fix);
  return refuse_key(reader->fault, bearing->source, key,
                    "the face of the %s lies up to %s from %.0f %% of the film; %s", mate->body->name,
                    show(fit.farthest, DIM_LENGTH).text, 100 * fit.off, fix);
}

// A shaft's sections need not show a sleeve or a collar. A journal then bears on the section under it, and a
// film of another form through a rigid ring.
static bool check_fit(const Reader *reader, Bearing *bearing, int side, double *facet_size) {
  Mate *mate = &bearing->mates[side];
  const Fit fit = lay_over(bearing, side);
  const bool is_sketched = mate->body->role == BODY_SHAFT && !mate->body->is_from_file;
  if (is_sketched && bearing->type != BEARING_JOURNAL && fit.missed + fit.off > 0) {
    footprint_destroy(mate->footprint);
    mate->footprint = NULL;
    return true;
  }
  *facet_size = fmin(*facet_size, fit.facet_size);
  return (fit.missed == 0 && (is_sketched || fit.off < MAX_CHAMFERED)) ||
         refuse_misfit(reader, bearing, side, fit);
}

static void size_coupling_grid(Bearing *bearing, double facet_size) {
  const Surface *surface = &bearing->film->layout.surface;
  bearing->film->coupling_grid.surface = surface;
  for (int axis = U; axis <= V; axis++) {
    const double length = surface_extent(surface, axis) * (axis == U ? surface_largest_scale(surface) : 1);
    const double cells = fmin(fmax(CELLS_PER_FACET * length / facet_size, MIN_CELLS[axis]), MAX_CELLS[axis]);
    bearing->film->coupling_grid.size[axis] = 8 * (int)ceil(cells / 8) + (axis == V);
  }
}

// The first pass finds how fine the facets are, and the second uses a coupling grid to suit them.
static bool check_film_mates(const Reader *reader, Bearing *bearing) {
  double facet_size = INFINITY;
  for (int pass = 0; pass < 2; pass++) {
    size_coupling_grid(bearing, facet_size);
    for (int side = 0; side < SIDES; side++)
      if (bearing->mates[side].body && !check_fit(reader, bearing, side, &facet_size)) return false;
  }
  if (!bearing->mates[MOVING].footprint && !bearing->mates[FIXED].footprint)
    bearing->film->coupling_grid = (GapShapes){0};
  return true;
}

// It must reach to within half its radius of z.
bool check_group_place(const Reader *reader, const Node *where, const Body *body, const MeshGroup *group,
                       double z, bool is_round) {
  const Patch patch = patch_of_facets(body->mesh, &group->members);
  double centre[3], arm[3], reach = 0, along = 0;
  patch_centre(&patch, centre);
  for (int i = 0; i < patch.count; i++) {
    subtract3(patch.at[i].at, centre, arm);
    reach = fmax(reach, hypot(patch.at[i].at[0], patch.at[i].at[1]));
    along = fmax(along, fabs(arm[2]));
  }
  free(patch.at);
  if ((!is_round || hypot(centre[0], centre[1]) < reach / 4) && fabs(centre[2] - z) < along + reach / 2)
    return true;
  return refuse(reader->fault, where,
                "has its middle at (%.4g, %.4g, %.4g) mm, away from where it is to act; check `at`, and the "
                "mesh's unit",
                1e3 * centre[0], 1e3 * centre[1], 1e3 * centre[2]);
}

bool check_mates(const Reader *reader, Bearing *bearing) {
  if (!bearing->mates[MOVING].body && !bearing->mates[FIXED].body) return true;
  const bool is_pad = bearing->type == BEARING_ARC_PAD; // a rigid one, on a rigid rim
  if (bearing->film && !is_pad)
    return (bearing->film->grid.method == METHOD_FLUX ||
            forbid_key(reader, bearing->film->grid.source, "method", "with a solid body")) &&
           check_film_mates(reader, bearing);
  for (int side = 0; side < SIDES && reader->spec->shaft.source; side++) {
    const Mate *mate = &bearing->mates[side];
    const Node *where = node_child(bearing->source, side == MOVING ? "shaft_group" : "housing_group");
    if (mate->body && mate->group &&
        !check_group_place(reader, where, mate->body, mate->group, bearing->at, !is_pad || side == MOVING))
      return false;
  }
  return true;
}
