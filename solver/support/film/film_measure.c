// What a solved film gives beside its force: flows, friction and coefficients. It shares film_support.h.
#include "solver/support/film/film_heat.h"
#include "solver/support/film/film_support.h"

#include <string.h>

static const double SUCTION_ROUNDING = 1e-9; // of the peak pressure

static void measure_flows(FilmSupport *self) {
  Measures *measures = &self->measures;
  const Network *network = self->network;
  double fed = 0, gross = 0;
  for (int k = 0; k < network->count; k++) {
    fed += network->flows[k];
    gross += fabs(network->flows[k]);
  }
  measures->flow = network->count ? fed : self->totals.edge_outflow;
  measures->gross_flow = fmax(gross, self->totals.edge_outflow);
  const double imbalance = fed + network->shortfall + self->totals.cavity_inflow - self->totals.leakage;
  measures->flow_balance = measures->gross_flow > 0 ? fabs(imbalance) / measures->gross_flow : 0;
}

// A regulator may make the stiffness infinite, which no two grids would agree on, so they are compared
// without it.
static Error measure_coefficients(FilmSupport *self) {
  const size_t m = (size_t)self->modes.count;
  double *stiffness = NEW(double, (m * m));
  double *damping = NEW(double, (m * m));
  self->network->is_frozen = true;
  Error error = film_pair_linearise(&self->film, film_linearise_finely);
  if (!failed(error)) error = network_impedance(self->network, &self->film, 0, stiffness, damping, NULL);
  self->network->is_frozen = false;
  for (size_t i = 0; i < m && i < RIGID_AXES; i++) {
    memcpy(self->measures.stiffness[i], stiffness + i * m, m * sizeof(double));
    memcpy(self->measures.damping[i], damping + i * m, m * sizeof(double));
  }
  free(stiffness);
  free(damping);
  return error;
}

Shear film_support_shear(const Support *support) {
  const FilmSupport *self = support->state;
  const double density = support->spec->film->is_turbulent ? support->in_case->fluid.density : 0;
  const double eddy_rate = density * fabs(self->sliding) / self->oil.viscosity;
  double q[MAX_COORDINATES];
  film_floating_place(support, support->q, q);
  return film_pair_shear(&self->film, q, self->floors, eddy_rate);
}

static double friction_power(const Support *support) {
  const FilmSupport *self = support->state;
  const double on_lands = self->oil.viscosity * film_heat_drag(support) * self->shear.lands;
  const double in_pockets = self->pocket_viscosity * self->shear.pockets;
  return (on_lands + in_pockets) * self->sliding * self->sliding + self->totals.pressure_drag;
}

// The squeeze film damping of lands of width w is mu A w^2 / h^3.
static void measure_typical_sizes(FilmSupport *self) {
  const Surface *surface = &self->modes.layout->surface;
  const double gap = fmax(self->modes.clearance, gap_least(&self->modes, self->measures.q, NULL));
  const double land = self->grids.grading.narrowest_land;
  self->measures.typical_damping = self->oil.viscosity * self->shear.area * land * land / pow(gap, 3);
  self->measures.passing_rate =
      fabs(self->sliding) / (surface_is_periodic(surface) ? 1 : surface_extent(surface, U));
}

Error film_support_measure(Support *support) {
  FilmSupport *self = support->state;
  Measures *measures = &self->measures;
  if (self->is_measured) return error_if_fatal(self->coefficients_error);
  self->is_measured = true;
  film_floating_place(support, support->q, measures->q);
  for (int j = 0; j < self->modes.count; j++) {
    const int axis = self->modes.axis[j];
    measures->force[j] = support->force[axis];
    measures->arms[j] = support->spec->film->clearance / support->units[axis];
  }
  self->coefficients_error = measure_coefficients(self);
  TRY(error_if_fatal(self->coefficients_error));
  self->totals = film_pair_totals(&self->film);
  if (film_pair_is_extrapolated(&self->film))
    self->totals.max_pressure = film_pair_peak_pressure(&self->film);
  self->shear = film_support_shear(support);
  measure_flows(self);
  measure_typical_sizes(self);
  measures->friction_power = friction_power(support);
  measures->gross_force = support->gross_force;
  measures->max_pressure = self->totals.max_pressure;
  measures->pocket_pressures = self->network->pressures;
  measures->is_slack = film_is_slack(self->film.films[FINE]);
  measures->has_cavity = self->totals.cavitated_area > 0;
  measures->is_flow_kinked =
      !self->network->count && self->totals.min_pressure < -SUCTION_ROUNDING * self->totals.max_pressure;
  measures->nodes = film_pair_grid(&self->film)->total_nodes;
  return SUCCESS;
}
