#include "solver/heat/boundary.h"

#include "solver/base/vector.h"
#include "solver/numerics/ranks.h"

// A held face is behind this resistance, in m2 K/W: that of 5 um of steel. A held volume is drawn to its
// temperature within this share of the body's size.
static const double HELD_RESISTANCE = 1e-7, HELD_DEPTH = 1e-4;
static const double ROUNDING = 1e-7; // of a place, as a share of the body's size

Boundary boundary_create(const HeatCondition *condition, NodeRange nodes, const SolidMesh *mesh) {
  Boundary boundary = {.condition = *condition,
                       .nodes = nodes,
                       .weights = NEW(double, nodes.count),
                       .biases = NEW(double, nodes.count)};
  if (!condition->members) return boundary;
  boundary.members = NEW(bool, condition->is_in_volume ? mesh->elements.count : mesh->boundary.count);
  for (int i = 0; i < condition->members->members.count; i++)
    boundary.members[condition->members->members.at[i]] = true;
  return boundary;
}

void boundary_free(Boundary *boundary) {
  free(boundary->weights);
  free(boundary->biases);
  free(boundary->members);
}

static FaceKind face_of(const BodyPoint *point) {
  const double axial = point->normal[AXIS_Z];
  if (fabs(axial) > M_SQRT1_2) return axial < 0 ? FACE_FRONT : FACE_REAR;
  return radial_normal(point) > 0 ? FACE_OUTER : FACE_INNER;
}

bool boundary_covers(const Boundary *boundary, const BodyPoint *point, double size) {
  const HeatCondition *condition = &boundary->condition;
  const double z = point->at[AXIS_Z];
  if (z < condition->from - ROUNDING * size || z > condition->to + ROUNDING * size) return false;
  if (boundary->members && !boundary->members[point->cell]) return false;
  return condition->face == FACE_ANY || condition->face == face_of(point);
}

// The mean square of a harmonic is half that of its amplitude.
static void hold_higher_terms(ThermalCircuit *circuit, const BodyPoint *point, double conductance) {
  const Probe *own = &point->probe;
  for (int64_t term = 1; term <= point->higher_terms; term++)
    for (const Term *a = own->at; a < own->at + own->count; a++)
      for (const Term *b = own->at; b < own->at + own->count; b++)
        circuit_add_fixed(circuit, a->global + term * point->stride, b->global + term * point->stride,
                          conductance / 2 * a->weight * b->weight, 0);
}

void tie_point(ThermalCircuit *circuit, const BodyPoint *point, const Probe *other, double conductance) {
  const Probe *own = &point->probe;
  double owned_share = 0;
  hold_higher_terms(circuit, point, conductance);
  for (const Term *a = own->at; a < own->at + own->count; a++) {
    if (a->local < 0) continue;
    owned_share += a->weight;
    for (const Term *b = own->at; b < own->at + own->count; b++)
      circuit_add_fixed(circuit, a->global, b->global, conductance * a->weight * b->weight, 0);
    for (const Term *b = other->at; b < other->at + other->count; b++) {
      const double across = -conductance * a->weight * b->weight;
      circuit_add_fixed(circuit, a->global, b->global, across, 0);
      circuit_add_fixed(circuit, b->global, a->global, across, 0);
    }
  }
  for (const Term *a = other->at; a < other->at + other->count; a++)
    for (const Term *b = other->at; b < other->at + other->count; b++)
      circuit_add_fixed(circuit, a->global, b->global, conductance * owned_share * a->weight * b->weight, 0);
}

// A source's measure, or a conductance.
static double point_weight(const Boundary *boundary, const BodyPoint *point, double size) {
  const HeatCondition *condition = &boundary->condition;
  if (boundary_is_source(boundary)) return point->measure;
  if (condition->is_in_volume)
    return point->measure * point->material->conductivity / pow(HELD_DEPTH * size, 2);
  if (condition->convection == 0) return 0;
  const double resistance = or_else(1 / condition->convection, HELD_RESISTANCE) + point->resistance;
  return point->measure / resistance;
}

void boundary_add_point(Boundary *boundary, ThermalCircuit *circuit, const BodyPoint *point, double size) {
  const HeatCondition *condition = &boundary->condition;
  const double weight = point_weight(boundary, point, size);
  const double centre[3] = {0, 0, point->at[AXIS_Z]};
  const double rise = or_else(dot3(condition->gradient, point->higher_terms ? centre : point->at), 0) +
                      or_else(condition->radial_gradient, 0) * hypot(point->at[0], point->at[1]);
  if (!boundary_is_source(boundary) && weight > 0) tie_point(circuit, point, &(Probe){0}, weight);
  for (const Term *term = point->probe.at; term < point->probe.at + point->probe.count; term++) {
    if (term->local < 0) continue;
    boundary->weights[term->local - boundary->nodes.local] += weight * term->weight;
    double *bias = &boundary->biases[term->local - boundary->nodes.local];
    *bias += weight * term->weight * rise;
    // Round a ring, a gradient across the axis is the first harmonic.
    for (size_t axis = AXIS_X; axis <= AXIS_Y && point->higher_terms; axis++)
      bias[(1 + axis) * point->stride] +=
          weight / 2 * term->weight * or_else(condition->gradient[axis], 0) * point->at[AXIS_X];
  }
}

void boundary_finish(Boundary *boundary, MPI_Comm comm) {
  for (int i = 0; i < boundary->nodes.count; i++) boundary->total += boundary->weights[i];
  sum_over_ranks(comm, &boundary->total, 1);
}

// A history is straight between its readings, and level beyond them.
static double temperature_at(const HeatCondition *condition, double ambient, double time) {
  if (!condition->history.count) return or_else(condition->temperature, ambient);
  const Reading *first = condition->history.at;
  const Reading *last = first + condition->history.count - 1;
  if (time <= first->time) return first->temperature;
  if (time >= last->time) return last->temperature;
  const Reading *after = first;
  while (after->time < time) after++;
  const Reading *before = after - 1;
  const double share = (time - before->time) / (after->time - before->time);
  return before->temperature + share * (after->temperature - before->temperature);
}

// The load for a unit weight.
static double level_of(const Boundary *boundary, double ambient, Moment moment) {
  if (boundary_is_source(boundary)) return moment.power_share * boundary->condition.power / boundary->total;
  return temperature_at(&boundary->condition, ambient, moment.time) - ambient;
}

void boundary_load(const Boundary *boundary, double ambient, Moment moment, double *loads) {
  const double level = level_of(boundary, ambient, moment);
  for (int i = 0; i < boundary->nodes.count; i++)
    loads[boundary->nodes.local + i] += boundary->weights[i] * level + boundary->biases[i];
}

double boundary_loss(const Boundary *boundary, double ambient, Moment moment, const double *temperatures) {
  const double level = level_of(boundary, ambient, moment);
  double loss = 0;
  for (int i = 0; i < boundary->nodes.count; i++) {
    if (boundary->weights[i] == 0) continue; // as in a harmonic, which carries no heat in all
    const double rise = boundary_is_source(boundary) ? 0 : temperatures[boundary->nodes.local + i] - ambient;
    loss += boundary->weights[i] * (rise - level) - boundary->biases[i];
  }
  return loss;
}
