// What the dynamic analyses share. Each is collective.
#pragma once
#include "solver/dynamics/model.h"
#include "solver/dynamics/modes.h"

typedef struct {
  Model model;
  const DynamicsSpec *asked;
  Results *results;
  bool wants_fields, is_first_rank;
  bool is_unstable;
  const char *analysis; // the name of the one that is running, for a failure's message
} Dynamics;

// A table that the first rank holds, and that is also written as CSV.
static inline Part dynamics_sheet(const Dynamics *dynamics, const char *group, const char *name, int rows) {
  return (Part){
      .group = group, .name = name, .point_count = dynamics->is_first_rank ? rows : 0, .is_sheet = true};
}
// dynamics.c. Takes over a part, for the results if they want fields.
void dynamics_keep(const Dynamics *dynamics, Part part);

// campbell.c and transient.c, which solve states of their own.
Error report_campbell(Dynamics *dynamics);
Error report_transient(Dynamics *dynamics);
// response.c, margins.c and unbalance.c. These take the linear model of the case's own state, and its roots.
Error report_response(Dynamics *dynamics, const Linear *linear, const Roots *roots);
void report_margins(const Dynamics *dynamics, const Linear *linear, const Roots *roots,
                    StabilityResult *result);
void report_unbalance(const Dynamics *dynamics, const Linear *linear);
// The largest radius of the nose's orbit under the unbalance, at that linear model's speed.
double unbalance_orbit(const Model *model, const Linear *linear);
