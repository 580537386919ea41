// The temperatures that each side of a bearing has: those of its film's wall, and that of its seat. It shares
// model.h.
#include "solver/heat/model.h"

// Of a wall on a solid, round the axis and across it.
static const int MIN_WALL_CELLS[2] = {8, 1}, MAX_WALL_CELLS[2] = {48, 16};
enum { BEAM_WALL_CELLS = 8 };
enum { WALL_CELLS_PER_WAVE = 4 }; // of a section's highest harmonic

// A collar is taken as two thirds as thick as its face is wide, and a ring as at least a quarter as wide as
// its pitch circle.
double seat_reach(const Bearing *spec) {
  if (spec->film) return surface_extent(bearing_surface(spec), V) / 3;
  const RollingSpec *rolling = spec->rolling;
  const double to_last_row = rolling->rows > 1 ? (rolling->rows - 1) * rolling->spacing / 2 : 0;
  const double element = fmax(rolling->element_diameter, or_else(rolling->roller_length, 0));
  return to_last_row + fmax(element, rolling->pitch_diameter / 8);
}

static bool makes_heat(const Bearing *spec) { return spec->film || spec->rolling; }

static bool is_sleeve(const Bearing *spec) { return spec->film && surface_is_sleeve(bearing_surface(spec)); }

static void add_bearing_stations(const Bearing *spec, Doubles *places) {
  if (!is_sleeve(spec)) {
    PUSH(*places, spec->at - seat_reach(spec));
    PUSH(*places, spec->at + seat_reach(spec));
    return;
  }
  const Surface *surface = bearing_surface(spec);
  for (int k = 0; k <= BEAM_WALL_CELLS; k++) {
    const double v = surface->box.low[V] + surface_extent(surface, V) * k / BEAM_WALL_CELLS;
    PUSH(*places, spec->at + surface_parallel(surface, v).z);
  }
}

Doubles heat_model_beam_stations(const HeatModel *model, const HeatedBody *beam) {
  Doubles places = {0};
  for (int s = 0; s < model->bearings.count; s++) {
    const Bearing *spec = model->bearings.at[s].support->spec;
    if (makes_heat(spec)) add_bearing_stations(spec, &places);
  }
  for (int i = 0; i < beam->conditions.count; i++) {
    PUSH(places, or_else(beam->conditions.at[i].from, 0));
    PUSH(places, or_else(beam->conditions.at[i].to, 0));
  }
  return places;
}

static const Footprint *footprint_on_solid(const HeatModel *model, const Bearing *spec, int side) {
  const Conductor *conductor = model->conductors.at;
  while (conductor->spec != spec->heat[side].face) conductor++;
  return solid_footprint(conductor->solid, &spec->mates[side]);
}

// Its cells are no smaller than the facets, so that each of its points has some of them.
static WallFace face_on_solid(const HeatModel *model, const Bearing *spec, int side) {
  const Footprint *footprint = footprint_on_solid(model, spec, side);
  const Surface *surface = bearing_surface(spec);
  const Body *body = spec->mates[side].body;
  double facet_size = 0;
  for (int i = 0; i < footprint->count; i++)
    facet_size += footprint->interpolations[i].size / footprint->count;
  int cells[2];
  for (int axis = U; axis <= V; axis++) {
    const double length =
        surface_extent(surface, axis) * surface_step_length(surface, axis, surface->box.high[V]);
    cells[axis] = (int)fmin(fmax(round(length / facet_size), MIN_WALL_CELLS[axis]), MAX_WALL_CELLS[axis]);
  }
  if (solid_mesh_is_section(body->mesh)) cells[U] = WALL_CELLS_PER_WAVE * section_heat_harmonics(body);
  return wall_face_create(model->circuit, side == MOVING ? 1 : cells[U], cells[V] + 1);
}

// The outer ring lies behind its fit in a wall, as it does in a housing.
static WallFace fit_outer_ring(const HeatModel *model, const Bearing *spec, NodeRange wall) {
  const WallFace ring = wall_face_create(model->circuit, 1, 1);
  const double diameter = spec->rolling->pitch_diameter + 2 * spec->rolling->element_diameter;
  const double conductance = FIT_TRANSFER * M_PI * diameter * 2 * seat_reach(spec);
  if (model->is_first_rank) circuit_join(model->circuit, ring.nodes.global, wall.global, conductance);
  return ring;
}

static WallFace seat_in_wall(const HeatModel *model, const Bearing *spec, const Wall *wall) {
  const NodeRange node = model->walls[wall - model->spec->thermal.walls.at];
  if (spec->rolling && model->spec->shaft.source) return fit_outer_ring(model, spec, node);
  return (WallFace){.nodes = node, .size = {1, 1}};
}

static ThermalSide place_side(const HeatModel *model, const Bearing *spec, int which) {
  const HeatMate *mate = &spec->heat[which];
  ThermalSide side = {0};
  if (mate->seat && !mate->seat->body && is_sleeve(spec)) {
    side.beam = heat_model_beam(model);
    side.face = wall_face_create(model->circuit, 1, BEAM_WALL_CELLS + 1);
    return side;
  }
  if (mate->seat) side.seat = wall_face_create(model->circuit, 1, 1);
  if (mate->wall) {
    side.seat = seat_in_wall(model, spec, mate->wall);
    side.expansion = or_else(mate->wall->material.expansion, 0);
  }
  side.face = mate->face ? face_on_solid(model, spec, which) : side.seat;
  return side;
}

void heat_model_place_sides(HeatModel *model, ThermalBearing *bearing) {
  const Bearing *spec = bearing->support->spec;
  if (!makes_heat(spec)) return;
  for (int side = 0; side < SIDES; side++) bearing->sides[side] = place_side(model, spec, side);
}
