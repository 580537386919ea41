// A film with its feeds, as a support.
#include "solver/support/film/film_support.h"

#include "solver/base/text.h"
#include "solver/support/film/film_heat.h"

#include <string.h>

static const double TRAVEL_IN_CLEARANCES = 20;
static const double CLASSICAL_PRECISION = 1e-3, ELASTIC_PRECISION = 1e-5;
enum { LARGE_GRID = 100000, MAX_ELROD_NODES = 150000 }; // Elrod's rule factors a whole grid many times over

static void to_modes(const GapModes *modes, const double *by_axis, double *by_mode) {
  for (int j = 0; j < modes->count; j++) by_mode[j] = by_axis[modes->axis[j]];
}

static double tilt_arm(const Surface *surface) {
  if (surface->kind == SURFACE_PLANE) return fmax(surface_extent(surface, U), surface_extent(surface, V)) / 2;
  return surface->kind == SURFACE_CYLINDER ? surface->box.high[V] : surface_largest_scale(surface);
}

static PocketFloor *describe_floors(const Bearing *spec) {
  PocketFloor *floors = NEW(PocketFloor, spec->film->layout.pocket_count);
  for (int i = 0; i < spec->film->layout.recesses.count; i++) {
    const Recess *recess = &spec->film->layout.recesses.at[i];
    const int k = recess->region - REGION_POCKET;
    if (k >= 0) floors[k] = (PocketFloor){spec->film->pocket_entries[k]->depth, !recess->polygon.encircles};
  }
  return floors;
}

static void make_room_for_shapes(Support *support) {
  FilmSupport *self = support->state;
  self->shapes = support->spec->film->coupling_grid;
  self->shapes.values = NEW(double, (size_t)coupling_grid_points(&self->shapes) * MAX_SHAPES);
  self->modes.shapes = &self->shapes;
  for (int s = 0; s < MAX_SHAPES; s++) self->modes.axis[self->modes.analytic + s] = support->axes++;
  support->precision = ELASTIC_PRECISION;
}

static void create(Support *support, const SolveContext *solve) {
  const Bearing *spec = support->spec;
  const Shaft *shaft = &solve->spec->shaft;
  const bool is_journal = spec->type == BEARING_JOURNAL, is_long = is_journal || spec->type == BEARING_CONE,
             bends = is_long && shaft->source && shaft->model == SHAFT_BEAM;
  FilmSupport *self = support->state = NEW(FilmSupport, 1);
  *self = (FilmSupport){.solve = *solve,
                        .modes = gap_modes(&spec->film->layout, spec->film->clearance, bends),
                        .sliding = spec->type == BEARING_PAD ? spec->film->velocity : support->speed,
                        .oil = {solve->spec->fluid.viscosity},
                        .pocket_viscosity = solve->spec->fluid.viscosity,
                        .floors = describe_floors(spec),
                        .needs_grid = true,
                        .network = network_create(spec, &solve->spec->fluid)};
  self->modes.is_detailed |= spec->film->is_turbulent;
  if (film_heat_may_expand(spec)) self->modes.expansion = self->oil.expansion;
  double start[MAX_AXES] = {0}, q[MAX_AXES];
  for (int axis = 0; axis < RIGID_AXES; axis++) start[axis] = or_else(spec->position.along[axis], 0);
  to_modes(&self->modes, start, q);
  LockedGrid *lock = solve->lock ? &solve->lock->bearings[spec - solve->spec->bearings.at] : NULL;
  self->grids = film_grids_start(&spec->film->grid, &self->modes, q, lock);
  if (spec->film->cavitation == CAVITATION_ELROD) self->grids.max_nodes = MAX_ELROD_NODES;
  support->axes = support->analytic_axes = bends ? MAX_AXES : RIGID_AXES;
  if (spec->film->coupling_grid.size[U]) make_room_for_shapes(support);
  support->half_length = is_long ? spec->film->length / 2 : 0;
  support->travel = is_journal ? INFINITY : TRAVEL_IN_CLEARANCES * spec->film->clearance;
  if (spec->type == BEARING_CONE) support->travel /= fabs(spec->film->layout.surface.normal_z);
  support_set_units(support, spec->film->clearance, tilt_arm(&spec->film->layout.surface));
  film_states_create(support);
  if (self->modes.shapes) self->compliance = NEW(double, support->axes * support->axes);
  film_floating_create(support);
}

static void destroy(Support *support) {
  FilmSupport *self = support->state;
  film_destroy(self->film);
  network_destroy(self->network);
  film_grids_free(&self->grids);
  free(self->floors);
  free(self->oil.ratios);
  free(self->starting_pressures);
  free(self->shapes.values);
  free(self->compliance);
}

// Sizing on the grid in use makes the centred pockets meet their ratio exactly, and most of the grid's
// error cancel in the pressures.
static Error size_restrictors(Support *support, Film *film) {
  FilmSupport *self = support->state;
  if (!network_begin_sizing(self->network)) return SUCCESS;
  const Error error =
      film_solve(film, &(FilmMotion){.is_true_to_form = true}, network_balance(self->network));
  const int pocket = network_end_sizing(self->network);
  TRY(error);
  if (pocket < 0) return SUCCESS;
  if (!support->objection)
    support->objection = format_text(
        "pocket %d takes in oil from its neighbours at its pressure_ratio, so no restrictor gives "
        "that ratio; raise it, or give the restrictor's size",
        pocket);
  return FAILURE(ERROR_RESTRICTOR_SIZE);
}

// A film that cannot start still takes the oil and the cavity, which go on from it to the next.
static Error start_film(Support *support, FilmCavity cavity) {
  FilmSupport *self = support->state;
  Error error = size_restrictors(support, self->film);
  if (!failed(error)) error = film_states_start(support);
  TRY(error_if_fatal(error));
  TRY(film_set_oil(self->film, self->oil));
  TRY(film_adopt_cavity(self->film, cavity));
  return error;
}

static Error change_grid(Support *support) {
  FilmSupport *self = support->state;
  const Doubles u = film_grids_lines(&self->grids, U), v = film_grids_lines(&self->grids, V);
  if (self->solve.announce && (double)u.count * v.count > LARGE_GRID)
    self->solve.announce(support->spec->name, (int[]){u.count - 1, v.count - 1});
  const FilmSettings settings = {support->in_case->fluid.viscosity, support->spec->film->cavitation,
                                 film_grids_is_classical(&self->grids),
                                 or_else(support->spec->film->cavitation_pressure, 0),
                                 support->spec->film->is_turbulent ? support->in_case->fluid.density : 0};
  const FilmCavity cavity = film_cavity(self->film);
  film_destroy(self->film);
  Error error = film_create(film_grid_create(self->solve.comm, &self->modes, u, v), settings, &self->film);
  if (!failed(error)) error = start_film(support, cavity);
  free(cavity.at);
  self->needs_grid = failed(error);
  return error;
}

static double gap_ratio(const Support *support, const double *by_axis) {
  const FilmSupport *self = support->state;
  double q[MAX_COORDINATES];
  film_floating_place(support, by_axis, q);
  return gap_least(&self->modes, q, NULL) / support->spec->film->contact_gap;
}

static Error set_balanced_tangent(Support *support) {
  const FilmSupport *self = support->state;
  const int m = self->modes.count, *axis = self->modes.axis;
  double *tangent = NEW(double, m *m);
  const Error error = network_impedance(self->network, self->film, 0, tangent, NULL, NULL);
  for (int i = 0; i < m; i++)
    for (int j = 0; j < m; j++) support->tangent[axis[i]][axis[j]] = tangent[i * m + j];
  free(tangent);
  return error;
}

static Error evaluate(Support *support) {
  FilmSupport *self = support->state;
  const GapModes *modes = &self->modes;
  if (!(gap_ratio(support, support->q) > 0)) return FAILURE(ERROR_GAP_CLOSED);
  if (support->objection) return FAILURE(ERROR_RESTRICTOR_SIZE);
  if (self->needs_grid) TRY(change_grid(support));
  FilmMotion motion = {.sliding = self->sliding};
  film_floating_place(support, support->q, motion.q);
  self->is_measured = false;
  TRY(film_solve(self->film, &motion, film_states_apply(support, motion.q)));
  TRY(film_linearise(self->film));
  const FilmResponse *response = film_response(self->film);
  support->gross_force = *response->gross_force;
  for (int i = 0; i < modes->count; i++) support->force[modes->axis[i]] = response->force[i];
  if (self->frees_pressures)
    film_states_linearise(support);
  else
    TRY(set_balanced_tangent(support));
  film_floating_linearise(support);
  return SUCCESS;
}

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
  double *stiffness = NEW(double, 2 * m * m), *damping = stiffness + m * m;
  self->network->is_frozen = true;
  Error error = film_linearise_finely(self->film);
  if (!failed(error)) error = network_impedance(self->network, self->film, 0, stiffness, damping, NULL);
  self->network->is_frozen = false;
  for (size_t i = 0; i < m && i < RIGID_AXES; i++) {
    memcpy(self->measures.stiffness[i], stiffness + i * m, m * sizeof(double));
    memcpy(self->measures.damping[i], damping + i * m, m * sizeof(double));
  }
  free(stiffness);
  return error;
}

Shear film_support_shear(const Support *support) {
  const FilmSupport *self = support->state;
  const double eddy_rate = support->spec->film->is_turbulent
                               ? support->in_case->fluid.density * fabs(self->sliding) / self->oil.viscosity
                               : 0;
  double q[MAX_COORDINATES];
  film_floating_place(support, support->q, q);
  return film_shear(film_grid(self->film), q, self->floors, eddy_rate);
}

Error film_support_measure(Support *support) {
  FilmSupport *self = support->state;
  Measures *measures = &self->measures;
  if (self->is_measured) return error_if_fatal(self->coefficients_error);
  self->is_measured = true;
  film_floating_place(support, support->q, measures->q);
  to_modes(&self->modes, support->force, measures->force);
  for (int j = 0; j < self->modes.count; j++)
    measures->arms[j] = support->spec->film->clearance / support->units[self->modes.axis[j]];
  self->coefficients_error = measure_coefficients(self);
  TRY(error_if_fatal(self->coefficients_error));
  self->totals = film_totals(self->film);
  self->shear = film_support_shear(support);
  measure_flows(self);
  const double drag = self->oil.viscosity * film_heat_drag(support) * self->shear.lands +
                      self->pocket_viscosity * self->shear.pockets;
  measures->friction_power = drag * self->sliding * self->sliding + self->totals.pressure_drag;
  measures->gross_force = support->gross_force;
  measures->max_pressure = self->totals.max_pressure;
  measures->pocket_pressures = self->network->pressures;
  measures->has_cavity = self->totals.cavitated_area > 0;
  measures->nodes = film_grid(self->film)->total_nodes;
  return SUCCESS;
}

static Error refine(Support *support, double slack, bool *has_changed) {
  FilmSupport *self = support->state;
  // On a shaft another film may still move this one, but that is no error of this one's grid.
  if (self->is_final) return SUCCESS;
  TRY(film_support_measure(support));
  self->needs_grid = film_grids_advance(&self->grids, &self->measures, slack);
  self->is_final = !self->needs_grid;
  if (film_grids_is_classical(&self->grids)) support->precision = CLASSICAL_PRECISION;
  *has_changed = self->needs_grid;
  return SUCCESS;
}

// A pad keeps its own velocity, unless it is under a rotary table.
static void set_speed(Support *support) {
  FilmSupport *self = support->state;
  const Bearing *bearing = support->spec;
  if (bearing->type != BEARING_PAD)
    self->sliding = support->speed;
  else if (support->in_case->carriage.type == CARRIAGE_ROTARY)
    self->sliding = support->speed * hypot(bearing->centre[AXIS_X], bearing->centre[AXIS_Y]);
}

const SupportType FILM_SUPPORT = {.create = create,
                                  .destroy = destroy,
                                  .evaluate = evaluate,
                                  .gap_ratio = gap_ratio,
                                  .refine = refine,
                                  .set_speed = set_speed,
                                  .report = film_support_report,
                                  .draw = film_support_draw,
                                  .couple = film_partner_couple};
