// A condition on some nodes: they lose `weights` x (T - its temperature), or are given its power.
#pragma once
#include "solver/heat/conductor.h"

typedef struct {
  HeatCondition condition; // its temperature is NAN for the ambient air
  NodeRange nodes;
  double *weights, *biases; // [this rank's node]; a bias is what the gradients add to the load
  double total;             // of the weights on all ranks
  bool *members;            // [facet or element] of its group, or NULL
} Boundary;

// Where the circuit is in a schedule.
typedef struct {
  double time, power_share;
} Moment;
#define STEADY_MOMENT ((Moment){INFINITY, 1})

Boundary boundary_create(const HeatCondition *condition, NodeRange nodes, const SolidMesh *mesh);
void boundary_free(Boundary *boundary);
static inline bool boundary_is_source(const Boundary *boundary) { return !isnan(boundary->condition.power); }
bool boundary_covers(const Boundary *boundary, const BodyPoint *point, double size);
// `size` is the body's.
void boundary_add_point(Boundary *boundary, ThermalCircuit *circuit, const BodyPoint *point, double size);
// Collective, after the last point.
void boundary_finish(Boundary *boundary, MPI_Comm comm);

void boundary_load(const Boundary *boundary, double ambient, Moment moment, double *loads);
// This rank's part of the heat that it takes out.
double boundary_loss(const Boundary *boundary, double ambient, Moment moment, const double *temperatures);
// Adds G (T - T_other)^2 / 2 at a point, in the rows of this rank's nodes and their share of the other's.
// If `other` has no terms, its temperature is zero.
void tie_point(ThermalCircuit *circuit, const BodyPoint *point, const Probe *other, double conductance);
