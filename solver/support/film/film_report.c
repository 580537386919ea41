// A film's results, and warnings where its model is out of range.
#include "solver/base/dimension.h"
#include "solver/film/turbulence.h"
#include "solver/support/film/film_support.h"

static const double OIL_HEAT_CAPACITY = 1950; // J/(kg K), for a warning only
static const double AMBIENT_PRESSURE = 101325;
static const double DOUBLING_PRESSURE = 35e6; // of a mineral oil's viscosity

static double top_speed(const FilmSupport *self) {
  const Surface *surface = &self->modes.layout->surface;
  return fabs(self->sliding) * surface_largest_scale(surface);
}

// The pocket is at one pressure only if it is deep enough for the oil to return along it freely.
static void check_pocket_depth(const Support *support, const Recess *pocket, Warnings *warnings) {
  const FilmSupport *self = support->state;
  const Fluid *fluid = &support->in_case->fluid;
  const PocketFloor *floor = &self->floors[pocket->region - REGION_POCKET];
  const Box *box = &pocket->polygon.box;
  const double height = floor->depth + self->modes.clearance;
  const double run = (box->high[U] - box->low[U]) * surface_scale(&self->modes.layout->surface, box->high[V]);
  const double rise =
      floor->is_closed ? 6 * self->pocket_viscosity * top_speed(self) * run / (height * height) : 0;
  if (floor->depth < 5 * self->modes.clearance || rise > 0.05 * self->totals.max_pressure)
    warn(warnings,
         "a pocket %s deep is too shallow to be at one pressure, as the model takes it; deepen it, or draw "
         "it as a step round a small pocket",
         show(floor->depth, DIM_LENGTH).text);
  const double reynolds = fluid->density * top_speed(self) * height / self->pocket_viscosity;
  if (reynolds > 1000)
    warn(warnings,
         "the flow in a pocket is turbulent (Reynolds number %.0f), so its friction is higher than computed",
         reynolds);
}

static double report_pockets(const Support *support, json_t *results, Warnings *warnings) {
  const FilmSupport *self = support->state;
  const Network *network = self->network;
  json_t *pockets = put_list(results, "pockets");
  double pumping_power = 0;
  for (int k = 0; k < network->count; k++) {
    json_t *pocket = append_object(pockets);
    const double pressure = network->pressures[k], flow = network->flows[k];
    put_number(pocket, "pressure", pressure);
    put_number(pocket, "flow", flow);
    feed_report(&network->feeds[k], network->inputs[k], pocket, warnings);
    pumping_power += feed_pumping_power(&network->feeds[k], network->inputs[k], flow);
    if (network->is_starved[k] || pressure < -1e-9 * self->totals.max_pressure)
      warn(warnings,
           "pocket %d is starved: the film drags out more oil than its feed gives, so it draws air; raise "
           "the supply",
           k);
    if (flow < -1e-9 * self->measures.gross_flow)
      warn(warnings,
           "oil flows back out through the feed of pocket %d; a check valve there would change the results",
           k);
  }
  const Layout *layout = self->modes.layout;
  for (int i = 0; i < layout->recesses.count; i++)
    if (layout->recesses.at[i].region >= REGION_POCKET)
      check_pocket_depth(support, &layout->recesses.at[i], warnings);
  return pumping_power;
}

static double reference_pressure(const FilmSupport *self) {
  double supply = 0;
  for (int k = 0; k < self->network->count; k++)
    supply = fmax(supply, or_else(self->network->feeds[k].spec->supply_pressure, 0));
  return supply > 0 ? supply : self->totals.max_pressure;
}

// The stiffness against more of the same load; without a load, the mean of x and y.
static double radial_stiffness(const Support *support, double load) {
  const double(*k)[RIGID_AXES] = support->stiffness;
  if (load <= 1e-6 * support->gross_force) return (k[AXIS_X][AXIS_X] + k[AXIS_Y][AXIS_Y]) / 2;
  const double x = support->force[AXIS_X] / load, y = support->force[AXIS_Y] / load;
  return x * x * k[AXIS_X][AXIS_X] + x * y * (k[AXIS_X][AXIS_Y] + k[AXIS_Y][AXIS_X]) +
         y * y * k[AXIS_Y][AXIS_Y];
}

static void report_journal(const Support *support, json_t *results, json_t *coefficients) {
  const FilmSupport *self = support->state;
  const Bearing *spec = support->spec;
  const double *q = support->q, *force = support->force, load = hypot(force[AXIS_X], force[AXIS_Y]);
  const bool is_loaded = load > 1e-6 * support->gross_force;
  // From the load, -force, to the line of centres, in the sense of the rotation.
  const double attitude = atan2(force[AXIS_Y] * q[AXIS_X] - force[AXIS_X] * q[AXIS_Y],
                                -force[AXIS_X] * q[AXIS_X] - force[AXIS_Y] * q[AXIS_Y]);
  const double unit_load = self->oil.viscosity * fabs(self->sliding) / TURN * spec->film->length *
                           spec->film->diameter * pow(spec->film->diameter / 2 / spec->film->clearance, 2);
  const double eccentricity = hypot(q[AXIS_X], q[AXIS_Y]) / spec->film->clearance;
  put_number(results, "eccentricity", eccentricity);
  put_number(results, "attitude_angle",
             !is_loaded || eccentricity < 1e-6 ? NAN
             : self->sliding < 0               ? -attitude
                                               : attitude);
  put_number(coefficients, "sommerfeld", is_loaded ? unit_load / load : NAN);
}

static void report_coefficients(const Support *support, json_t *results) {
  const FilmSupport *self = support->state;
  const Bearing *spec = support->spec;
  const bool is_journal = spec->type == BEARING_JOURNAL;
  const double pressure = reference_pressure(self), viscosity = self->oil.viscosity;
  const double full_load =
      pressure * (is_journal ? spec->film->length * spec->film->diameter : self->shear.area);
  const bool is_radial = !bearing_holds(spec, AXIS_Z);
  const double load =
      is_radial ? hypot(support->force[AXIS_X], support->force[AXIS_Y]) : fabs(support->force[AXIS_Z]);
  const double stiffness = is_radial ? radial_stiffness(support, load) : support->stiffness[AXIS_Z][AXIS_Z];
  json_t *coefficients = put_object(results, "coefficients");
  put_number(coefficients, "Kw", load / full_load);
  put_number(coefficients, "KQ",
             self->measures.flow * viscosity / (pressure * pow(spec->film->clearance, 3)));
  put_number(coefficients, "Ks", stiffness * spec->film->clearance / full_load);
  put_number(coefficients, "Kf",
             self->measures.friction_power / (viscosity * pow(self->sliding, 2) * self->shear.plain));
  if (is_journal) report_journal(support, results, coefficients);
}

static void report_grid(const FilmSupport *self, json_t *results, Warnings *warnings) {
  const FilmGrid *mesh = film_grid(self->film);
  const FilmGrids *grids = &self->grids;
  json_t *grid = put_object(results, "grid"), *cells = put_list(grid, "cells");
  for (int axis = U; axis <= V; axis++)
    json_array_append_new(cells, json_integer(mesh->lines[axis].count - 1));
  put_integer(grid, "nodes", mesh->total_nodes);
  put_number(grid, "error_estimate", grids->estimate);
  if (grids->is_short && film_grids_is_classical(grids))
    warn(warnings, "the classical method leaves the flow balance off by %.1f %%, over its 2 %%",
         100 * self->measures.flow_balance);
  else if (grids->is_short)
    warn(warnings,
         "the grid's estimated error is %.2g %%, over the tolerance, at the largest grid that the program "
         "picks; "
         "set grid.cells to go further",
         100 * grids->estimate);
  if (isnan(grids->spec->tolerance) && grids->estimate > 0.01)
    warn(warnings, "the grid's estimated error is %.2g %%; remove the grid key to have 0.1 %%",
         100 * grids->estimate);
}

static void check_turbulence(const Support *support, Warnings *warnings) {
  const FilmSupport *self = support->state;
  const Fluid *fluid = &support->in_case->fluid;
  const Bearing *spec = support->spec;
  double gap = spec->film->clearance;
  for (int i = 0; i < spec->film->steps.count; i++)
    gap = fmax(gap, spec->film->clearance + spec->film->steps.at[i].depth);
  const double reynolds = fluid->density * top_speed(self) * gap / self->oil.viscosity;
  // Taylor's vortices start at Re sqrt(c / R) = 41.3.
  const double limit = surface_is_sleeve(&spec->film->layout.surface)
                           ? fmin(41.3 * sqrt(spec->film->diameter / 2 / gap), TRANSITION_END)
                           : TRANSITION_END;
  if (!spec->film->is_turbulent && reynolds > limit)
    warn(warnings,
         "the film is not laminar (Reynolds number %.0f, over %.0f): its friction and pressures are too low; "
         "set turbulence: true",
         reynolds, limit);
  if (spec->film->is_turbulent && reynolds > fmin(limit, TRANSITION_START) && reynolds < TRANSITION_END)
    warn(warnings,
         "the film is between laminar and turbulent (Reynolds number %.0f), where the correction is only a "
         "blend",
         reynolds);
}

// The cavity stores oil. That is counted for slow movements with the pockets' pressures fixed.
static void check_stored_oil(const Support *support, Warnings *warnings) {
  const FilmSupport *self = support->state;
  bool is_exact = support->in_case->whirl_frequency == 0;
  for (int k = 0; k < self->network->count; k++) is_exact &= feed_holds_pressure(&self->network->feeds[k]);
  if (support->spec->film->cavitation == CAVITATION_ELROD && self->totals.cavitated_area > 0 && !is_exact)
    warn(warnings, "its cavity stores oil, which the damping counts only for slow movements at fixed pocket "
                   "pressures; take the damping as an estimate");
}

static void check_flow_regime(const Support *support, Warnings *warnings) {
  const FilmSupport *self = support->state;
  const Fluid *fluid = &support->in_case->fluid;
  const Bearing *spec = support->spec;
  check_turbulence(support, warnings);
  check_stored_oil(support, warnings);
  if (self->totals.max_pressure > DOUBLING_PRESSURE)
    warn(warnings, "at its peak of %.0f MPa the oil thickens and the faces yield, and the model has neither",
         self->totals.max_pressure / 1e6);
  const Surface *surface = &spec->film->layout.surface;
  const double least =
      fmin(surface_scale(surface, surface->box.low[V]), surface_scale(surface, surface->box.high[V]));
  const double inner_speed = spec->type == BEARING_THRUST ? 0 : self->sliding * least;
  const double flung = 0.15 * fluid->density * (pow(top_speed(self), 2) - inner_speed * inner_speed);
  if (flung > 0.05 * self->totals.max_pressure)
    warn(warnings,
         "the oil's centrifugal pressure, about %.2g MPa, is left out: the real flow is higher and the load "
         "lower",
         flung / 1e6);
}

static void check_state(const Support *support, double least_gap, double power, Warnings *warnings) {
  const FilmSupport *self = support->state;
  const Bearing *spec = support->spec;
  const double warming =
      power / (support->in_case->fluid.density * OIL_HEAT_CAPACITY * self->measures.gross_flow);
  if (!support->in_case->thermal.source && warming > 30 && self->measures.gross_flow > 0)
    warn(warnings,
         "without cooling the oil would warm by about %.0f K; the model keeps one viscosity, so give that of "
         "the warm oil, or add a `thermal` block",
         warming);
  if (spec->film->cavitation == CAVITATION_NONE && self->totals.min_pressure < -AMBIENT_PRESSURE)
    warn(warnings,
         "the pressure falls to %.3g MPa, below a vacuum; a real film cavitates, so use cavitation: reynolds",
         self->totals.min_pressure / 1e6);
  if (self->network->count && self->totals.cavity_inflow > 0.05 * self->measures.gross_flow)
    warn(warnings,
         "%.0f %% of the film cavitates, and the model refills it with %.0f %% of the flow that no feed "
         "gives; "
         "flows and pocket pressures are uncertain",
         100 * self->totals.cavitated_area / self->totals.area,
         100 * self->totals.cavity_inflow / self->measures.gross_flow);
  if (least_gap < 0.999 * spec->film->contact_gap)
    warn(warnings, "the least gap, %s, is under the contact gap: real faces would touch",
         show(least_gap, DIM_GAP).text);
  if (least_gap > 3 * spec->film->clearance)
    warn(warnings, "the film has opened to %.1f times its clearance; check that the load presses on it",
         least_gap / spec->film->clearance);
}

static void report_gap_change(const FilmSupport *self, json_t *results) {
  const GapShapes *shapes = &self->shapes;
  double range[2] = {INFINITY, -INFINITY};
  for (int point = 0; point < coupling_grid_points(shapes); point++) {
    double place[2];
    coupling_grid_place(shapes, point, place);
    const double change =
        gap_shapes_sum(shapes, shapes->count, self->measures.q + self->modes.analytic, point) +
        gap_expansion(shapes->surface, self->oil.expansion, place[V]);
    range[0] = fmin(range[0], change), range[1] = fmax(range[1], change);
  }
  put_vector(results, "gap_change", range, 2);
}

void film_support_report(Support *support, json_t *results, Warnings *warnings) {
  if (failed(film_support_set_coefficients(support)))
    warn(warnings, "its stiffness and damping could not be solved for, and are left out");
  const FilmSupport *self = support->state;
  const Measures *measures = &self->measures;
  const double least_gap = gap_least(&self->modes, measures->q, NULL), friction = measures->friction_power;
  put_number(results, "flow", measures->flow);
  put_number(results, "flow_balance", measures->flow_balance);
  put_number(results, "min_gap", least_gap);
  film_floating_report(support, results);
  if (self->modes.shapes) report_gap_change(self, results);
  put_number(results, "max_pressure", measures->max_pressure);
  put_number(results, "cavitated_share", self->totals.cavitated_area / self->totals.area);
  put_number(results, "friction_power", friction);
  put_number(results, "pocket_friction_power",
             self->pocket_viscosity * pow(self->sliding, 2) * self->shear.pockets);
  put_number(results, support->spec->type == BEARING_PAD ? "friction_force" : "friction_torque",
             self->sliding != 0 ? friction / fabs(self->sliding) : 0);
  const double pumping_power = report_pockets(support, results, warnings);
  put_number(results, "pumping_power", pumping_power);
  put_number(results, "total_power", pumping_power + friction);
  report_coefficients(support, results);
  report_grid(self, results, warnings);
  check_flow_regime(support, warnings);
  film_states_check(support, warnings);
  film_range_check(support, warnings);
  check_state(support, least_gap, pumping_power + friction, warnings);
}
