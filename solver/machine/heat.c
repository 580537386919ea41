#include "solver/machine/heat.h"

#include "solver/machine/heat_state.h"
#include "solver/numerics/ranks.h"
#include "solver/support/film/film_heat.h"

// In K: 0.02 % of an oil's viscosity. An optimisation takes differences, and needs less noise.
static const double TOLERANCE = 5e-3, SMOOTH_TOLERANCE = 2e-5;

Heat *heat_create(State *state) {
  const Case *spec = state->spec;
  if (!spec->thermal.source) return NULL;
  Solid **solids = NEW(Solid *, spec->bodies.count);
  for (int b = 0; b < spec->bodies.count; b++) solids[b] = bodies_solid(state->bodies, &spec->bodies.at[b]);
  Heat *heat = NEW(Heat, 1);
  heat->state = state;
  heat->model =
      heat_model_create(&state->solve, state->structure.supports.at, state->structure.supports.count, solids);
  heat->tolerance = state->solve.lock ? SMOOTH_TOLERANCE : TOLERANCE;
  heat->temperatures = NEW(double, heat_count(heat));
  heat_fill_even(heat, spec->thermal.reference_temperature, heat->temperatures);
  free(solids);
  return heat;
}

void heat_destroy(Heat *heat) {
  if (!heat) return;
  heat_model_destroy(heat->model);
  free(heat->temperatures);
  free(heat->reason);
  free(heat);
}

int heat_count(const Heat *heat) { return circuit_count(heat->model->circuit); }

const double *heat_temperatures(const Heat *heat) { return heat->temperatures; }

bool heat_has_parts(const Heat *heat) {
  for (int i = 0; i < heat->state->spec->thermal.walls.count; i++)
    if (heat->model->walls[i].count) return true;
  return heat->model->conductors.count > 0;
}

const ThermalCircuit *heat_circuit(const Heat *heat) { return heat->model->circuit; }

const Support *heat_culprit(const Heat *heat) { return heat->culprit; }

double heat_contraction(const Heat *heat) { return heat->contraction; }

void heat_fill_even(const Heat *heat, double temperature, double *temperatures) {
  heat_model_start(heat->model, temperature, temperatures);
}

// A NAN counts as infinitely far.
double heat_distance(const Heat *heat, const double *a, const double *b) {
  double largest = 0;
  for (int i = 0; i < heat_count(heat); i++) {
    const double difference = fabs(a[i] - (b ? b[i] : 0));
    largest = fmax(largest, or_else(difference, INFINITY));
  }
  return max_over_ranks(heat->model->comm, largest);
}

// Each interface coordinate's axial forces do work on the beam's growth at their places.
static void add_beam_growth(const Heat *heat, double *growth) {
  const State *state = heat->state;
  const Conductor *beam = heat_model_beam(heat->model);
  if (!beam) return;
  const double reference = state->spec->thermal.reference_temperature;
  for (int interface = 0; interface < state_interface_count(state); interface++) {
    const Loading *loading = &state->interfaces[interface].loading;
    for (int i = 0; i < loading->actions.count; i++) {
      const Action *action = &loading->actions.at[i];
      if (action->wrench[AXIS_Z] == 0) continue;
      growth[interface] += action->wrench[AXIS_Z] * beam_growth(beam, heat->applied, reference, action->at);
    }
  }
}

// A support's coordinates are the shaft's movement less its wall's, which grows from its anchor.
static void add_wall_growth(const Heat *heat, double *growth) {
  const Structure *structure = &heat->state->structure;
  for (int s = 0; s < structure->supports.count; s++) {
    const int first = structure->supports.at[s]->first_coordinate;
    const Bearing *bearing = structure->supports.at[s]->spec;
    const Wall *wall = bearing->heat[FIXED].wall;
    if (!wall) continue;
    const double strain = heat_model_wall_strain(heat->model, wall, heat->applied);
    const double centre[3] = {0, 0, bearing->at};
    for (int k = 0; k < 3; k++) growth[first + k] -= strain * (centre[k] - wall->anchor[k]);
  }
}

void heat_add_growth(const Heat *heat, double *flexibility) {
  if (!heat->applied) return;
  const size_t count = (size_t)state_interface_count(heat->state);
  const size_t own = (size_t)heat->state->structure.count + INTERFACE_HEAT;
  double *growth = NEW(double, count);
  add_beam_growth(heat, growth);
  add_wall_growth(heat, growth);
  for (size_t interface = 0; interface < count; interface++) {
    flexibility[interface * count + own] += growth[interface];
    flexibility[own * count + interface] += growth[interface];
  }
  free(growth);
}

void heat_add_radial_growth(const Heat *heat, const Place *place, double displacement[3]) {
  const Conductor *beam = heat_model_beam(heat->model);
  if (!heat->applied || !beam) return;
  const double strain =
      beam_strain(beam, heat->applied, heat->state->spec->thermal.reference_temperature, place->at);
  displacement[AXIS_X] += strain * place->x;
  displacement[AXIS_Y] += strain * place->y;
}

void heat_report_refusal(const Heat *heat, Results *results) {
  if (heat->model->misplaced)
    results_refuse(results, heat->model->misplaced,
                   "meets no free part of its body; check its place, or use a smaller mesh_size");
}

// A cone's or a sphere's even growth on a solid cannot be told from a movement along z.
static double hot_clearance(const State *state, const Support *support) {
  const FilmSpec *film = support->spec->film;
  if (!film || !surface_is_sleeve(&film->layout.surface)) return NAN;
  if (film->layout.surface.kind != SURFACE_CYLINDER && film->coupling_grid.size[U]) return NAN;
  return film->clearance + film_heat_expansion(support) + bodies_thermal_opening(state->bodies, support);
}

static bool is_steady(const Heat *heat) {
  const OperatingPoint *point = &heat->state->point;
  const bool has_settled = !failed(heat->ending) || heat->highest_speed != 0;
  return point->regime == TEMPERATURES_STEADY && !point->start && has_settled;
}

Error heat_report(const Heat *heat, Results *results) {
  const State *state = heat->state;
  if (!heat->is_tried) warn_of(results_warnings(results, "thermal"), WARNING_CONTACT_WHEN_COLD);
  if (!heat->is_tried || !heat->has_flows || state->point.regime == TEMPERATURES_COLD) return SUCCESS;
  heat_model_report(heat->model, heat->temperatures, is_steady(heat), results);
  for (int s = 0; s < state->structure.supports.count; s++)
    results->bearings.at[s]->hot_clearance = hot_clearance(state, state->structure.supports.at[s]);
  if (heat->highest_speed != 0) results->thermal->highest_speed = heat->highest_speed;
  results->thermal->iterations = heat->iterations;
  return heat_model_draw(heat->model, heat->temperatures, &results->parts);
}
