#include "solver/support/film/film_support.h"

#include "solver/base/text.h"
#include "solver/support/film/film_heat.h"
#include "solver/support/film/film_lobes.h"
#include "solver/support/film/rocking.h"

#include <string.h>

static const double TRAVEL_IN_CLEARANCES = 20; // beyond it a one-sided film carries next to nothing
// Of the balance of forces: relaxation stops early, and a face's shapes are truncated.
static const double CLASSICAL_PRECISION = 1e-3, ELASTIC_PRECISION = 1e-5;
enum {
  LARGE_GRID = 100000, // nodes: its solve takes long enough to be announced
};

static double tilt_arm(const Surface *surface) {
  if (surface->kind == SURFACE_PLANE) return fmax(surface_extent(surface, U), surface_extent(surface, V)) / 2;
  return surface->kind == SURFACE_CYLINDER ? surface->box.high[V] : surface_largest_scale(surface);
}

static PocketFloor *describe_floors(const Bearing *spec) {
  PocketFloor *floors = NEW(PocketFloor, spec->film->layout.pocket_count);
  for (int i = 0; i < spec->film->layout.recesses.count; i++) {
    const Recess *recess = &spec->film->layout.recesses.at[i];
    const int k = recess->region - REGION_POCKET;
    if (k >= 0)
      floors[k] = (PocketFloor){.depth = spec->film->pocket_entries[k]->depth,
                                .is_closed = !recess->polygon.encircles};
  }
  return floors;
}

static void add_shape_coordinates(Support *support) {
  FilmSupport *self = support->state;
  self->shapes = support->spec->film->coupling_grid;
  self->shapes.values = NEW(double, (size_t)coupling_grid_points(&self->shapes) * MAX_SHAPES);
  self->shapes.last_sum =
      allocate(1, sizeof(ShapesSum) + sizeof(double) * coupling_grid_points(&self->shapes));
  self->modes.shapes = &self->shapes;
  for (int s = 0; s < MAX_SHAPES; s++) self->modes.axis[self->modes.analytic + s] = support->axes++;
  support->precision = ELASTIC_PRECISION;
}

static bool lies_along_shaft(const Bearing *bearing) {
  return bearing->type == BEARING_JOURNAL || bearing->type == BEARING_CONE;
}

static double travel_of(const Bearing *bearing) {
  if (bearing->type == BEARING_JOURNAL) return INFINITY;
  const double travel = TRAVEL_IN_CLEARANCES * bearing->film->clearance;
  return bearing->type == BEARING_CONE ? travel / fabs(bearing->film->layout.surface.normal_z) : travel;
}

// The edge of a cavity and that of a step cut the cells by chance, and leave no regular error to remove. A
// film with restrictors seldom has a cavity; any other must first show that it has none. A field of
// temperatures lies on one grid.
static Extrapolation plan_extrapolation(const Support *support) {
  const FilmSpec *film = support->spec->film;
  const ThermalSpec *thermal = &support->in_case->thermal;
  const bool has_field = thermal->source && thermal->model == HEAT_FIELD;
  if (has_field || film->layout.steps.count || film->cavitation == CAVITATION_ELROD) return EXTRAPOLATE_NEVER;
  const Network *network = film_support_of(support)->network;
  for (int k = 0; k < network->count; k++)
    if (!feed_holds_pressure(&network->feeds[k])) return EXTRAPOLATE_NOW;
  return EXTRAPOLATE_IF_FULL;
}

// The first grid is graded for the position that the case gives.
static void start_grids(Support *support, const SolveContext *solve) {
  FilmSupport *self = support->state;
  const Bearing *spec = support->spec;
  double q[MAX_AXES];
  for (int j = 0; j < self->modes.count; j++) {
    const int axis = self->modes.axis[j];
    q[j] = axis < RIGID_AXES ? or_else(spec->position.along[axis], 0) : 0;
  }
  LockedGrid *lock = solve->lock ? &solve->lock->bearings[spec - solve->spec->bearings.at] : NULL;
  self->grids = film_grids_start(&spec->film->grid, &self->modes, q, lock, plan_extrapolation(support));
}

static void create(Support *support, const SolveContext *solve) {
  const Bearing *spec = support->spec;
  const FilmSpec *film = spec->film;
  const Fluid *fluid = &solve->spec->fluid;
  const Shaft *shaft = &solve->spec->shaft;
  const bool bends = lies_along_shaft(spec) && shaft->source && shaft->model == SHAFT_BEAM;
  FilmSupport *self = NEW(FilmSupport, 1);
  *self = (FilmSupport){.solve = *solve,
                        .modes = gap_modes(&film->layout, film->clearance, bends),
                        .sliding = spec->type == BEARING_PAD ? film->velocity : support->speed,
                        .oil = {.viscosity = fluid->viscosity},
                        .pocket_viscosity = fluid->viscosity,
                        .floors = describe_floors(spec),
                        .needs_grid = true,
                        .network = network_create(spec, fluid)};
  support->state = self;
  self->modes.is_detailed |= film->is_turbulent;
  film_lobes_create(support);
  film_heat_create(support);
  start_grids(support, solve);

  support->half_length = lies_along_shaft(spec) ? film->length / 2 : 0;
  support->travel = travel_of(spec);
  support_set_units(support, film->clearance, tilt_arm(&film->layout.surface));
  support->analytic_axes = bends ? MAX_AXES : RIGID_AXES;
  support->axes = support->analytic_axes;
  if (film->coupling_grid.size[U]) add_shape_coordinates(support);
  film_states_create(support);
  film_floating_create(support);
  if (self->modes.shapes || self->freedom_count)
    self->compliance = NEW(double, (support->axes * support->axes));
  film_floating_add_compliance(support);
}

static void destroy(Support *support) {
  FilmSupport *self = support->state;
  film_pair_free(&self->film);
  network_destroy(self->network);
  film_grids_free(&self->grids);
  film_lobes_destroy(support);
  free(self->floors);
  free(self->oil.ratios);
  free(self->starting_pressures);
  free(self->shapes.values);
  free(self->shapes.last_sum);
  free(self->compliance);
}

// Sizing on the grid in use makes the centred pockets meet their ratio exactly, and most of the grid's
// error cancel in the pressures.
static Error size_restrictors(Support *support) {
  FilmSupport *self = support->state;
  if (!network_begin_sizing(self->network)) return SUCCESS;
  const Error error =
      film_pair_solve(&self->film, &(FilmMotion){.is_true_to_form = true}, network_balance(self->network));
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
  Error error = size_restrictors(support);
  if (!failed(error)) error = film_states_start(support);
  TRY(error_if_fatal(error));
  TRY(film_pair_set_oil(&self->film, self->oil));
  TRY(film_pair_adopt_cavity(&self->film, cavity));
  return error;
}

// The fine film, or the coarse one.
static Error add_film(Support *support, int level) {
  FilmSupport *self = support->state;
  const FilmSpec *film = support->spec->film;
  const Fluid *fluid = &support->in_case->fluid;
  const Doubles u = film_grids_lines(&self->grids, level, U);
  const Doubles v = film_grids_lines(&self->grids, level, V);
  if (level == FINE && self->solve.announce && (double)u.count * v.count > LARGE_GRID)
    self->solve.announce(support->spec->name, (int[]){u.count - 1, v.count - 1});
  const FilmSettings settings = {.viscosity = fluid->viscosity,
                                 .cavitation = film->cavitation,
                                 .is_classical = film_grids_is_classical(&self->grids),
                                 .cavitation_pressure = or_else(film->cavitation_pressure, 0),
                                 .turbulent_density = film->is_turbulent ? fluid->density : 0};
  return film_pair_add(&self->film, film_grid_create(self->solve.comm, &self->modes, u, v), settings);
}

// Whether the last fine film lies on the next coarse grid. Shapes may have changed since it was made.
static bool serves_as_coarse(const FilmSupport *self, const Film *last) {
  bool is_same = last && film_grids_is_paired(&self->grids) && !self->modes.shapes;
  for (int axis = U; axis <= V && is_same; axis++) {
    const Doubles lines = film_grids_lines(&self->grids, COARSE, axis);
    const Doubles *own = &film_grid(last)->lines[axis];
    is_same = lines.count == own->count && memcmp(lines.at, own->at, lines.count * sizeof(double)) == 0;
    free(lines.at);
  }
  return is_same;
}

// A film that is kept is made cold, as a new one is.
static Error renew_films(Support *support) {
  FilmSupport *self = support->state;
  Film *last = film_pair_take_fine(&self->film);
  if (!serves_as_coarse(self, last)) {
    film_destroy(last);
    TRY(add_film(support, FINE));
    return film_grids_is_paired(&self->grids) ? add_film(support, COARSE) : SUCCESS;
  }
  const Error error = add_film(support, FINE);
  film_pair_adopt(&self->film, last);
  TRY(error);
  return film_set_oil(last, (FilmOil){.viscosity = support->in_case->fluid.viscosity});
}

static Error change_grid(Support *support) {
  FilmSupport *self = support->state;
  const FilmCavity cavity = film_cavity(self->film.films[FINE]);
  Error error = renew_films(support);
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

// With the pockets' pressures following the movement.
static Error set_balanced_tangent(Support *support) {
  const FilmSupport *self = support->state;
  const int m = self->modes.count;
  const int *axis = self->modes.axis;
  double *tangent = NEW(double, (m * m));
  const Error error = network_impedance(self->network, &self->film, 0, tangent, NULL, NULL);
  for (int i = 0; i < m; i++)
    for (int j = 0; j < m; j++) support->tangent[axis[i]][axis[j]] = tangent[i * m + j];
  free(tangent);
  return error;
}

static Error solve_film(Support *support, const FilmMotion *motion) {
  FilmSupport *self = support->state;
  const Error error = film_pair_solve(&self->film, motion, film_states_apply(support, motion->q));
  TRY(error_if_fatal(error));
  if (!film_pair_is_broken(&self->film)) return error;
  film_grids_leave_pairs(&self->grids, self->is_final, film_pair_grid(&self->film)->total_nodes);
  TRY(change_grid(support));
  return film_pair_solve(&self->film, motion, film_states_apply(support, motion->q));
}

static Error evaluate(Support *support) {
  FilmSupport *self = support->state;
  const GapModes *modes = &self->modes;
  if (!(gap_ratio(support, support->q) > 0)) return FAILURE(ERROR_GAP_CLOSED);
  if (support->objection) return FAILURE(ERROR_RESTRICTOR_SIZE);
  if (self->needs_grid) TRY(change_grid(support));
  if (self->has_new_speed) TRY(film_pair_set_oil(&self->film, self->oil));
  self->has_new_speed = false;
  FilmMotion motion = {.sliding = self->sliding};
  film_floating_place(support, support->q, motion.q);
  self->is_measured = false;
  TRY(solve_film(support, &motion));
  TRY(film_pair_linearise(&self->film, film_linearise));
  const FilmResponse *response = film_pair_response(&self->film);
  support->gross_force = *response->gross_force;
  for (int i = 0; i < modes->count; i++) support->force[modes->axis[i]] = response->force[i];
  if (self->frees_pressures)
    film_states_linearise(support);
  else
    TRY(set_balanced_tangent(support));
  film_floating_linearise(support);
  return SUCCESS;
}

static Error refine(Support *support, double slack, bool *has_changed) {
  FilmSupport *self = support->state;
  TRY(rocking_check(support));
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
  film_heat_follow_speed(support);
  film_lobes_follow_speed(support);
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
