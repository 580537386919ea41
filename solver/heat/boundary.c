#include "solver/heat/boundary.h"

#include "solver/base/vector.h"

// A held face is behind this resistance, in m2 K/W: that of 5 um of steel. A held volume is drawn to its
// temperature within this share of the body's size.
static const double HELD_RESISTANCE = 1e-7, HELD_DEPTH = 1e-4;

Boundary boundary_create(const HeatCondition *condition, Run nodes, const SolidMesh *mesh) {
  Boundary boundary = {*condition, nodes, NEW(double, nodes.count), NEW(double, nodes.count)};
  if (!condition->members) return boundary;
  boundary.members = NEW(bool, condition->is_in_volume ? mesh->elements.count : mesh->boundary.count);
  for (int i = 0; i < condition->members->members.count; i++)
    boundary.members[condition->members->members.at[i]] = true;
  return boundary;
}

void boundary_free(Boundary *boundary) {
  void *parts[] = {boundary->weights, boundary->biases, boundary->members};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

static FaceKind face_of(const Spot *spot) {
  if (fabs(spot->normal[2]) > M_SQRT1_2) return spot->normal[2] < 0 ? FACE_FRONT : FACE_REAR;
  return spot->normal[0] * spot->at[0] + spot->normal[1] * spot->at[1] > 0 ? FACE_OUTER : FACE_INNER;
}

bool boundary_covers(const Boundary *boundary, const Spot *spot, double size) {
  const HeatCondition *condition = &boundary->condition;
  const double slack = 1e-7 * size;
  return !(spot->at[2] < condition->from - slack || spot->at[2] > condition->to + slack) &&
         (!boundary->members || boundary->members[spot->cell]) &&
         (condition->face == FACE_ANY || condition->face == face_of(spot));
}

void spot_tie(ThermalCircuit *circuit, const Spot *spot, const Probe *other, double conductance) {
  const Term *own = spot->probe.at, *own_end = own + spot->probe.count;
  double share = 0;
  for (const Term *a = own; a < own_end; a++) {
    if (a->local < 0) continue;
    share += a->weight;
    for (const Term *b = own; b < own_end; b++)
      circuit_add_fixed(circuit, a->global, b->global, conductance * a->weight * b->weight, 0);
    for (int k = 0; other && k < other->count; k++) {
      const double value = -conductance * a->weight * other->at[k].weight;
      circuit_add_fixed(circuit, a->global, other->at[k].global, value, 0);
      circuit_add_fixed(circuit, other->at[k].global, a->global, value, 0);
    }
  }
  for (int k = 0; other && k < other->count; k++)
    for (int l = 0; l < other->count; l++)
      circuit_add_fixed(circuit, other->at[k].global, other->at[l].global,
                        conductance * share * other->at[k].weight * other->at[l].weight, 0);
}

static double spot_weight(const Boundary *boundary, const Spot *spot, double size) {
  const HeatCondition *condition = &boundary->condition;
  if (boundary_is_source(boundary)) return spot->measure;
  if (condition->is_in_volume)
    return spot->measure * spot->material->conductivity / pow(HELD_DEPTH * size, 2);
  return condition->convection == 0
             ? 0
             : spot->measure / (or_else(1 / condition->convection, HELD_RESISTANCE) + spot->resistance);
}

void boundary_add_spot(Boundary *boundary, ThermalCircuit *circuit, const Spot *spot, double size) {
  const HeatCondition *condition = &boundary->condition;
  const double weight = spot_weight(boundary, spot, size);
  const double rise = or_else(dot3(condition->gradient, spot->at), 0) +
                      or_else(condition->radial_gradient, 0) * hypot(spot->at[0], spot->at[1]);
  if (!boundary_is_source(boundary) && weight > 0) spot_tie(circuit, spot, NULL, weight);
  for (const Term *term = spot->probe.at; term < spot->probe.at + spot->probe.count; term++) {
    if (term->local < 0) continue;
    boundary->weights[term->local - boundary->nodes.local] += weight * term->weight;
    boundary->biases[term->local - boundary->nodes.local] += weight * term->weight * rise;
  }
}

void boundary_finish(Boundary *boundary, MPI_Comm comm) {
  for (int i = 0; i < boundary->nodes.count; i++) boundary->total += boundary->weights[i];
  MPI_Allreduce(MPI_IN_PLACE, &boundary->total, 1, MPI_DOUBLE, MPI_SUM, comm);
}

static double temperature_at(const HeatCondition *condition, double ambient, double time) {
  if (!condition->history.count) return or_else(condition->temperature, ambient);
  const Reading *first = condition->history.at, *next = first, *last = first + condition->history.count - 1;
  while (next < last && next->time < time) next++;
  if (next == first || time >= last->time) return next->temperature;
  return next[-1].temperature +
         (next->temperature - next[-1].temperature) * (time - next[-1].time) / (next->time - next[-1].time);
}

// The load for a unit weight.
static double level_of(const Boundary *boundary, double ambient, Moment moment) {
  return boundary_is_source(boundary) ? moment.power_share * boundary->condition.power / boundary->total
                                      : temperature_at(&boundary->condition, ambient, moment.time) - ambient;
}

void boundary_load(const Boundary *boundary, double ambient, Moment moment, double *loads) {
  const double level = level_of(boundary, ambient, moment);
  for (int i = 0; i < boundary->nodes.count; i++)
    loads[boundary->nodes.local + i] += boundary->weights[i] * level + boundary->biases[i];
}

double boundary_loss(const Boundary *boundary, double ambient, Moment moment, const double *temperatures) {
  const double level = level_of(boundary, ambient, moment), *own = temperatures + boundary->nodes.local;
  double loss = 0;
  for (int i = 0; i < boundary->nodes.count; i++)
    loss += boundary->weights[i] * ((boundary_is_source(boundary) ? 0 : own[i] - ambient) - level) -
            boundary->biases[i];
  return loss;
}
