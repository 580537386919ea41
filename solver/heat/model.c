#include "solver/heat/model.h"

#include <string.h>

// In W/K. The first holds a wall at its temperature. The second gives a part that nothing warms or cools the
// ambient one.
static const double HELD_CONDUCTANCE = 1e8, MIN_CONDUCTANCE = 1e-11;

static void add_wall_boundary(HeatModel *model, Run node, HeatCondition condition, double weight) {
  Boundary boundary = boundary_create(&condition, node, NULL);
  boundary.weights[0] = model->is_first_rank ? weight : 0;
  boundary.total = weight;
  if (!boundary_is_source(&boundary))
    circuit_add_fixed(model->circuit, node.global, node.global, boundary.weights[0], 0);
  PUSH(model->boundaries, boundary);
}

static Run add_wall(HeatModel *model, const Wall *wall) {
  const Run node = circuit_add_common(model->circuit, 1);
  add_wall_boundary(model, node, (HeatCondition){.temperature = wall->temperature, .power = NAN},
                    or_else(wall->conductance, isnan(wall->temperature) ? 0 : HELD_CONDUCTANCE));
  add_wall_boundary(model, node, (HeatCondition){.power = wall->power}, 1);
  if (model->is_first_rank)
    circuit_add_fixed(model->circuit, node.global, node.global, 0,
                      or_else(wall->mass * wall->material.heat_capacity, 0));
  return node;
}

static void add_conductor(HeatModel *model, const HeatedBody *heated, Solid *const *solids) {
  Conductor conductor = {heated, &model->spec->shaft,
                         heated->body ? solids[heated->body - model->spec->bodies.at] : NULL,
                         .is_first_rank = model->is_first_rank};
  if (heated->body && !conductor.solid) return;
  if (heated->body)
    solid_conduct(&conductor, model->circuit);
  else
    beam_conduct(&conductor, model->circuit, heat_model_beam_stations(model, heated));
  PUSH(model->conductors, conductor);
}

static void add_station(HeatModel *model, ThermalBearing *station) {
  for (int side = 0; side < SIDES; side++) {
    const Wall *wall = station->support->spec->heat[side].wall;
    Run *node = wall ? &model->walls[wall - model->spec->thermal.walls.at] : NULL;
    if (node && !node->count) *node = add_wall(model, wall);
  }
  heat_model_place_sides(model, station);
  if (station->support->spec->film)
    station->oil = (OilCells){station->support,
                              model->spec,
                              {&station->sides[MOVING].face, &station->sides[FIXED].face},
                              model->is_first_rank,
                              .lumped = circuit_add_common(model->circuit, 2)};
}

HeatModel *heat_model_create(const SolveContext *solve, Support *const *supports, int count,
                             Solid *const *solids) {
  const ThermalSpec *thermal = &solve->spec->thermal;
  int rank;
  MPI_Comm_rank(solve->comm, &rank);
  HeatModel *model = NEW(HeatModel, 1);
  *model = (HeatModel){solve->comm, solve->spec, rank == 0,

                       circuit_create(solve->comm, thermal->ambient_temperature, thermal->warm_up.source),
                       .walls = NEW(Run, thermal->walls.count)};
  // The air is an unknown too, so that no circuit is empty.
  circuit_add_common(model->circuit, 1);
  for (int s = 0; s < count; s++) PUSH(model->stations, (ThermalBearing){supports[s]});
  for (int i = 0; i < thermal->bodies.count; i++) add_conductor(model, &thermal->bodies.at[i], solids);
  for (int s = 0; s < count; s++) add_station(model, &model->stations.at[s]);
  for (int i = 0; i < model->conductors.count; i++) heat_model_cover(model, &model->conductors.at[i]);
  circuit_add_leaks(model->circuit, MIN_CONDUCTANCE);
  return model;
}

void heat_model_destroy(HeatModel *model) {
  for (int i = 0; i < model->conductors.count; i++) {
    free(model->conductors.at[i].stations.at);
    free(model->conductors.at[i].volumes);
  }
  for (int s = 0; s < model->stations.count; s++) oil_flows_free(&model->stations.at[s].oil.flows);
  for (int i = 0; i < model->boundaries.count; i++) boundary_free(&model->boundaries.at[i]);
  circuit_destroy(model->circuit);
  void *parts[] = {model->conductors.at, model->walls, model->stations.at, model->boundaries.at, model};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

void heat_model_start(const HeatModel *model, double solids, double *temperatures) {
  for (int i = 0; i < circuit_count(model->circuit); i++) temperatures[i] = solids;
  for (const ThermalBearing *station = model->stations.at;
       station < model->stations.at + model->stations.count; station++) {
    for (int i = 0; i < station->oil.lumped.count; i++)
      temperatures[station->oil.lumped.local + i] = model->spec->thermal.supply_temperature;
    if (station->oil.is_field) oil_cells_start(&station->oil, temperatures);
  }
}

bool heat_model_wants_field(const HeatModel *model) {
  return model->spec->thermal.model == HEAT_FIELD && model->spec->fluid.source;
}

double *heat_model_resolve(HeatModel *model, double *temperatures) {
  const int before = circuit_count(model->circuit);
  for (int s = 0; s < model->stations.count; s++)
    if (model->stations.at[s].oil.support) oil_cells_resolve(&model->stations.at[s].oil, model->circuit);
  double *longer = NEW(double, circuit_count(model->circuit));
  memcpy(longer, temperatures, before * sizeof(double));
  free(temperatures);
  for (int s = 0; s < model->stations.count; s++)
    if (model->stations.at[s].oil.support) oil_cells_start(&model->stations.at[s].oil, longer);
  return longer;
}

// Each ring takes half, or all if the other is adiabatic.
static void add_rolling_heat(const HeatModel *model, const ThermalBearing *station, double *loads) {
  const double power = rolling_friction_torque(station->support) * fabs(station->support->speed);
  const int rings =
      wall_face_exists(&station->sides[MOVING].seat) + wall_face_exists(&station->sides[FIXED].seat);
  for (int side = 0; side < SIDES && model->is_first_rank; side++)
    if (wall_face_exists(&station->sides[side].seat))
      loads[station->sides[side].seat.nodes.local] += power / rings;
  for (int k = 0; k < SIDES * SIDES && rings == SIDES && model->is_first_rank; k++)
    circuit_add_changing(model->circuit, station->sides[k / SIDES].seat.nodes.global,
                         station->sides[k % SIDES].seat.nodes.global,
                         (k / SIDES == k % SIDES ? 1 : -1) *
                             ring_conductance(station->support->spec->rolling, station->support->speed));
}

Error heat_model_solve(HeatModel *model, TimeStep step, Moment moment, const double *temperatures,
                       double *change) {

  double *loads = NEW(double, circuit_count(model->circuit));
  for (int i = 0; i < model->boundaries.count; i++)
    boundary_load(&model->boundaries.at[i], model->spec->thermal.ambient_temperature, moment, loads);
  for (ThermalBearing *station = model->stations.at; station < model->stations.at + model->stations.count;
       station++) {
    if (station->oil.support) oil_cells_assemble(&station->oil, model->circuit, loads);
    if (station->support->spec->rolling) add_rolling_heat(model, station, loads);
  }
  const Error error = circuit_solve(model->circuit, step, loads, temperatures, change);
  free(loads);
  return error;
}
