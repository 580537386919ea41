// The steady temperatures of a structure.
//
// While the films' grids are being chosen, each film has one temperature. Its field comes on the last grid.
#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/machine/heat_state.h"
#include "solver/support/film/film_heat.h"

// In K: 0.02 % of an oil's viscosity. An optimisation takes differences, and needs less noise.
static const double TOLERANCE = 5e-3, SMOOTH_TOLERANCE = 2e-5, ROUGH_TOLERANCE = 0.1;
enum { SPEED_HALVINGS = 7 };

Heat *heat_create(const SolveContext *solve, HeatHost host) {
  const Case *spec = solve->spec;
  if (!spec->thermal.source) return NULL;
  Solid **solids = NEW(Solid *, spec->bodies.count);
  for (int b = 0; b < spec->bodies.count; b++) solids[b] = bodies_solid(host.bodies, &spec->bodies.at[b]);
  Heat *heat = NEW(Heat, 1);
  *heat = (Heat){
      host, heat_model_create(solve, host.structure->supports.at, host.structure->supports.count, solids),
      .tolerance = solve->lock ? SMOOTH_TOLERANCE : TOLERANCE};
  heat->temperatures = NEW(double, heat_count(heat));
  heat_model_start(heat->model, spec->thermal.reference_temperature, heat->temperatures);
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

// A film that is held under its contact gap from the start may halve.
static Error settle(void *context) {
  Heat *heat = context;
  if (heat->is_paused) return SUCCESS;
  if (heat->min_gap_ratio == 0) {
    const double gap_ratio = equilibrium_gap_ratio(heat->equilibrium, NULL);
    heat->min_gap_ratio = gap_ratio < 1 ? gap_ratio / 2 : 1;
  }
  heat->ending = heat_settle(heat, (TimeStep){0}, STEADY_MOMENT);
  heat->is_paused = heat->ending != HEAT_SETTLED;
  if (heat->is_paused && heat->is_rough) heat_go_cold(heat);
  return error_if_fatal(heat->error);
}

static bool settles_at(Heat *heat, double speed) {
  heat_model_set_speed(heat->model, speed);
  return heat_go_cold(heat) && heat_settle(heat, (TimeStep){0}, STEADY_MOMENT) == HEAT_SETTLED;
}

// Leaves the structure at the highest speed that has a steady state; if none has, where the gap closed.
static Outcome slow_down(Heat *heat) {
  const Support *culprit = heat->culprit;
  const double asked = heat->model->speed;
  double low = 0, high = asked;
  for (int round = 0; round < SPEED_HALVINGS && asked != 0; round++) {
    const double middle = (low + high) / 2;
    *(settles_at(heat, middle) ? &low : &high) = middle;
  }
  if (asked != 0) settles_at(heat, low != 0 ? low : asked);
  if (error_is_fatal(heat->error)) return outcome_of_error(heat->error);
  heat->highest_speed = low;
  char *rest =
      low == 0 ? copy_text("before the temperatures are steady")
               : format_text("and the results are for %.0f rpm, about the highest speed with a steady state",
                             in_usual_unit(low, DIM_SPIN));
  heat->reason = format_text("heat closes the gap at %s, %s", show(asked, DIM_SPIN).text, rest);
  free(rest);
  Outcome outcome = equilibrium_outcome(heat->equilibrium, VERDICT_BALANCED);
  outcome.verdict = VERDICT_CONTACT, outcome.culprit = culprit, outcome.reason = heat->reason;
  return outcome;
}

static Outcome explain(Heat *heat, Outcome outcome) {
  if (error_is_fatal(heat->error)) return outcome_of_error(heat->error);
  if (outcome.verdict != VERDICT_BALANCED || heat->ending == HEAT_SETTLED) return outcome;
  if (heat->ending == HEAT_CLOSED) return slow_down(heat);
  outcome.verdict = VERDICT_FAILED;
  outcome.error = heat->error;
  outcome.reason = heat->reason = heat_explain(heat->ending);
  return outcome;
}

// What has no answer on the first grids is tried again on the last, from cold.
static Outcome solve_on_grids(Heat *heat) {
  Structure *structure = heat->host.structure;
  const double tolerance = heat->tolerance;
  const bool wants_field = heat->model->spec->thermal.model == HEAT_FIELD && heat->model->spec->fluid.source;
  structure->settle = settle, structure->settler = heat;
  heat->is_rough = true;
  if (wants_field && heat->host.bodies) heat->tolerance = ROUGH_TOLERANCE;
  Outcome outcome = equilibrium_solve(heat->equilibrium);
  structure->settle = NULL;
  heat->is_rough = heat->is_paused = false;
  heat->tolerance = tolerance;
  if (outcome.verdict != VERDICT_BALANCED) return outcome;
  if (heat->ending == HEAT_SETTLED && !wants_field && !heat->host.bodies) return outcome;
  if (wants_field) heat->temperatures = heat_model_resolve(heat->model, heat->temperatures);
  heat->ending = heat_move_to(heat, heat->temperatures);
  if (heat->ending == HEAT_SETTLED && failed(settle(heat))) return outcome_of_error(heat->error);
  if (heat->ending != HEAT_SETTLED || !heat->host.bodies)
    return equilibrium_outcome(heat->equilibrium, VERDICT_BALANCED);
  structure->settle = settle;
  outcome = equilibrium_solve(heat->equilibrium);
  structure->settle = NULL;
  return outcome;
}

Outcome heat_solve(Heat *heat, Equilibrium *equilibrium) {
  if (!heat) return equilibrium ? equilibrium_solve(equilibrium) : (Outcome){0};
  if (heat->model->empty) return (Outcome){VERDICT_FAILED, .reason = "its heat is not sound"};
  heat->equilibrium = equilibrium;
  if (equilibrium) return explain(heat, solve_on_grids(heat));
  heat->ending = heat_settle(heat, (TimeStep){0}, STEADY_MOMENT);
  return explain(heat, (Outcome){0});
}

// A support's coordinates are the shaft's movement less its wall's.
void heat_add_growth(const Heat *heat, const Interface *interfaces, double *flexibility) {
  if (!heat || !heat->applied) return;
  const Structure *structure = heat->host.structure;
  const Conductor *beam = heat_model_beam(heat->model);
  const size_t count = (size_t)structure->count + EXTRA_INTERFACES,
               own = (size_t)structure->count + INTERFACE_HEAT;
  double *growth = NEW(double, count);
  for (size_t interface = 0; interface < count && beam; interface++)
    for (int i = 0; i < interfaces[interface].loading.actions.count; i++) {
      const Action *action = &interfaces[interface].loading.actions.at[i];
      growth[interface] +=
          action->wrench[AXIS_Z] *
          beam_growth(beam, heat->applied, heat->model->spec->thermal.reference_temperature, action->at);
    }
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    const Bearing *bearing = structure->supports.at[s]->spec;
    const Wall *wall = bearing->heat[FIXED].wall;
    for (int k = 0; k < 3 && wall; k++)
      growth[first + k] -= heat_model_wall_strain(heat->model, wall, heat->applied) *
                           ((k == AXIS_Z ? bearing->at : 0) - wall->anchor[k]);
  }
  for (size_t interface = 0; interface < count; interface++) {
    flexibility[interface * count + own] += growth[interface];
    flexibility[own * count + interface] += growth[interface];
  }
  free(growth);
}

// A cone's or a sphere's even growth on a solid cannot be told from a movement along z.
static void report_clearances(const Heat *heat, json_t *bearings) {
  const Structure *structure = heat->host.structure;
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    const Bearing *bearing = support->spec;
    const Surface *surface = bearing_surface(bearing);
    if (bearing->film && surface_is_sleeve(surface) &&
        (surface->kind == SURFACE_CYLINDER || !bearing->film->coupling_grid.size[U]))
      put_number(json_object_get(bearings, bearing->name), "hot_clearance",
                 bearing->film->clearance + film_heat_expansion(support) +
                     bodies_thermal_opening(heat->host.bodies, support));
  }
}

void heat_report(const Heat *heat, Results *results) {
  if (!heat || failed(results->error)) return;
  if (heat->ending == HEAT_UNSOLVED) {
    warn(&(Warnings){json_object_get(results->summary, "warnings"), "thermal"},
         "the faces touch when cold, so no heat is computed");
    return;
  }
  const bool is_steady = (heat->ending == HEAT_SETTLED || heat->highest_speed != 0) && !heat->is_in_time;
  heat_model_report(heat->model, heat->temperatures, is_steady, results->summary);
  study_record_error(results, NULL, heat_model_draw(heat->model, heat->temperatures, &results->parts));
  report_clearances(heat, json_object_get(results->summary, "bearings"));
  json_t *thermal = json_object_get(results->summary, "thermal");
  if (heat->highest_speed != 0) put_number(thermal, "highest_speed", heat->highest_speed);
  put_integer(thermal, "iterations",
              (int64_t)or_else(get_number(thermal, "iterations"), 0) + heat->iterations);
}

// The cold machine has its dimensions as given, and its oil at the supply's temperature.
static void report_drift(Heat *heat, json_t *shaft, json_t *warnings) {
  double cold[3] = {NAN, NAN, NAN}, drift[3];
  if (heat_go_cold(heat))
    heat_nose(heat, cold);
  else
    warn(&(Warnings){warnings, "thermal"}, "the cold machine finds no balance, so the drift is not known");
  for (int k = 0; k < 3; k++) drift[k] = get_entry(shaft, "nose_displacement", k) - cold[k];
  put_vector(shaft, "nose_elastic_displacement", cold, 3);
  put_vector(shaft, "nose_thermal_displacement", drift, 3);
}

void heat_conclude(Heat *heat, bool wants_fields, Results *results) {
  if (!heat || failed(results->error)) return;
  if (heat->model->empty) {
    refuse(&results->fault, heat->model->empty,
           "meets no free part of its body; check its place, or use a smaller mesh_size");
    results->status = STATUS_INVALID;
  }
  if (heat->ending == HEAT_UNSOLVED || heat->ending == HEAT_FAILED || results->status == STATUS_INVALID)
    return;
  json_t *shaft = json_object_get(results->summary, "shaft");
  if (shaft) report_drift(heat, shaft, json_object_get(results->summary, "warnings"));

  if (heat->model->spec->thermal.warm_up.source) warm_up(heat, wants_fields, results);
  study_record_error(results, NULL, error_if_fatal(heat->error));
}
