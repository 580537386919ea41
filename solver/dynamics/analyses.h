// What the dynamic analyses share. Each is collective.
#pragma once
#include "solver/dynamics/model.h"
#include "solver/dynamics/modes.h"

typedef struct {
  Model model;
  Results *results;
  bool wants_fields, is_first_rank;
  bool is_unstable;
  const char *analysis; // the name of the one that is running, for a failure's message
} Dynamics;

static inline Warnings dynamics_warnings(const Dynamics *dynamics, const char *subject) {
  return (Warnings){json_object_get(dynamics->results->summary, "warnings"), subject};
}
// A table that the first rank holds, and that is also written as CSV.
static inline Part dynamics_sheet(const Dynamics *dynamics, const char *group, const char *name, int rows) {
  return (Part){group, name, dynamics->is_first_rank ? rows : 0, .is_sheet = true};
}
// Takes over a part, for the results if they want fields.
void dynamics_keep(const Dynamics *dynamics, Part part);

Error report_campbell(Dynamics *dynamics);
Error report_transient(Dynamics *dynamics);
// These take the linear model at the case's speed, and its roots.
Error report_response(Dynamics *dynamics, const Linear *linear, const Roots *roots);
void report_margins(const Dynamics *dynamics, const Linear *linear, const Roots *roots, json_t *stability);
void report_unbalance(const Dynamics *dynamics, const Linear *linear);
// The largest radius of the nose's orbit under the unbalance, at that model's speed.
double unbalance_orbit(const Model *model, const Linear *linear);
