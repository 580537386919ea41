#include "solver/heat/model.h"

// In W/K. The first holds a wall at its temperature. The second gives a part that nothing warms or cools the
// ambient one.
static const double HELD_CONDUCTANCE = 1e8, MIN_CONDUCTANCE = 1e-11;

static void add_wall_boundary(HeatModel *model, NodeRange node, HeatCondition condition, double weight) {
  Boundary boundary = boundary_create(&condition, node, NULL);
  boundary.weights[0] = model->is_first_rank ? weight : 0;
  boundary.total = weight;
  if (!boundary_is_source(&boundary))
    circuit_add_fixed(model->circuit, node.global, node.global, boundary.weights[0], 0);
  PUSH(model->boundaries, boundary);
}

static NodeRange add_wall(HeatModel *model, const Wall *wall) {
  const NodeRange node = circuit_add_common(model->circuit, 1);
  const double conductance = wall_is_held(wall) ? HELD_CONDUCTANCE : or_else(wall->conductance, 0);
  // A held wall is at its temperature from the first instant.
  const double capacity = wall_is_held(wall) ? 0 : or_else(wall->mass * wall->material.heat_capacity, 0);
  add_wall_boundary(model, node, (HeatCondition){.temperature = wall->temperature, .power = NAN},
                    conductance);
  add_wall_boundary(model, node, (HeatCondition){.power = wall->power}, 1);
  if (model->is_first_rank) circuit_add_fixed(model->circuit, node.global, node.global, 0, capacity);
  return node;
}

static void add_conductor(HeatModel *model, const HeatedBody *heated, Solid *const *solids) {
  Conductor conductor = {.spec = heated,
                         .shaft = &model->spec->shaft,
                         .solid = heated->body ? solids[heated->body - model->spec->bodies.at] : NULL,
                         .terms = 1,
                         .is_first_rank = model->is_first_rank};
  if (heated->body && !conductor.solid) return;
  if (heated->body && solid_mesh_is_section(heated->body->mesh))
    section_conduct(&conductor, model->circuit);
  else if (heated->body)
    solid_conduct(&conductor, model->circuit);
  else
    beam_conduct(&conductor, model->circuit, heat_model_beam_stations(model, heated));
  PUSH(model->conductors, conductor);
  if (heated->body && ELEMENTS[heated->body->mesh->elements.at[0].kind].dimension == 3)
    circuit_note_volume_mesh(model->circuit);
}

static void add_bearing(HeatModel *model, ThermalBearing *bearing) {
  for (int side = 0; side < SIDES; side++) {
    const Wall *wall = bearing->support->spec->heat[side].wall;
    NodeRange *node = wall ? &model->walls[wall - model->spec->thermal.walls.at] : NULL;
    if (node && !node->count) *node = add_wall(model, wall);
  }
  heat_model_place_sides(model, bearing);
  if (bearing->support->spec->film)
    bearing->oil = (OilCells){.support = bearing->support,
                              .spec = model->spec,
                              .walls = {&bearing->sides[MOVING].face, &bearing->sides[FIXED].face},
                              .is_first_rank = model->is_first_rank,
                              .lumped = circuit_add_common(model->circuit, LUMPED_TEMPERATURES)};
}

HeatModel *heat_model_create(const SolveContext *solve, Support *const *supports, int count,
                             Solid *const *solids) {
  const ThermalSpec *thermal = &solve->spec->thermal;
  int rank;
  MPI_Comm_rank(solve->comm, &rank);
  HeatModel *model = NEW(HeatModel, 1);
  *model = (HeatModel){.comm = solve->comm,
                       .spec = solve->spec,
                       .is_first_rank = rank == 0,
                       .circuit =
                           circuit_create(solve->comm, thermal->ambient_temperature, thermal->warm_up.source),
                       .walls = NEW(NodeRange, thermal->walls.count)};
  // The air is an unknown too, so that no circuit is empty.
  circuit_add_common(model->circuit, 1);
  for (int s = 0; s < count; s++) PUSH(model->bearings, (ThermalBearing){.support = supports[s]});
  for (int i = 0; i < thermal->bodies.count; i++) add_conductor(model, &thermal->bodies.at[i], solids);
  for (int s = 0; s < count; s++) add_bearing(model, &model->bearings.at[s]);
  for (int i = 0; i < model->conductors.count; i++) heat_model_cover(model, &model->conductors.at[i]);
  circuit_add_leaks(model->circuit, MIN_CONDUCTANCE);
  return model;
}

void heat_model_destroy(HeatModel *model) {
  for (int i = 0; i < model->conductors.count; i++) {
    free(model->conductors.at[i].stations.at);
    free(model->conductors.at[i].volumes);
    free(model->conductors.at[i].expansions);
  }
  for (int s = 0; s < model->bearings.count; s++) oil_cells_free(&model->bearings.at[s].oil);
  for (int i = 0; i < model->boundaries.count; i++) boundary_free(&model->boundaries.at[i]);
  circuit_destroy(model->circuit);
  free(model->conductors.at);
  free(model->walls);
  free(model->bearings.at);
  free(model->boundaries.at);
  free(model);
}

void heat_model_start(const HeatModel *model, double solids, double *temperatures) {
  for (int i = 0; i < circuit_count(model->circuit); i++) temperatures[i] = solids;
  for (int c = 0; c < model->conductors.count; c++) {
    const Conductor *body = &model->conductors.at[c];
    for (int i = conductor_mean_count(body); i < body->nodes.count; i++)
      temperatures[body->nodes.local + i] = model->spec->thermal.ambient_temperature;
  }
  for (int s = 0; s < model->bearings.count; s++) {
    const ThermalBearing *bearing = &model->bearings.at[s];
    for (int i = 0; i < bearing->oil.lumped.count; i++)
      temperatures[bearing->oil.lumped.local + i] = model->spec->thermal.supply_temperature;
    if (bearing->oil.is_field) oil_cells_start(&bearing->oil, temperatures);
  }
}

bool heat_model_wants_field(const HeatModel *model) {
  return model->spec->thermal.model == HEAT_FIELD && model->spec->fluid.source;
}

double *heat_model_resolve(HeatModel *model, double *temperatures) {
  const int before = circuit_count(model->circuit);
  for (int s = 0; s < model->bearings.count; s++)
    if (model->bearings.at[s].oil.support) oil_cells_resolve(&model->bearings.at[s].oil, model->circuit);
  double *longer = NEW(double, circuit_count(model->circuit));
  memcpy(longer, temperatures, before * sizeof(double));
  free(temperatures);
  for (int s = 0; s < model->bearings.count; s++)
    if (model->bearings.at[s].oil.support) oil_cells_start(&model->bearings.at[s].oil, longer);
  return longer;
}
