// A solved spindle's movement, stiffness and balance.
#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/beam/profile.h"
#include "solver/beam/section.h"
#include "solver/machine/spindle.h"
#include "solver/numerics/dense.h"

// The interface forces that answer a unit force on a interface coordinate, to be freed; and the compliances,
// along that interface coordinate and its two fellows from `first`. NULL and NAN if nothing resists it.
static double *respond(const Spindle *spindle, int first, int direction, double compliances[3]) {
  const int interface = first + direction;
  const Forcing forcing = spindle_forcing(spindle, interface);
  double *forces = NEW(double, spindle_interface_count(spindle)), rigid[RIGID_AXES];
  const bool is_held = unheld_axis(&spindle->holding, spindle->interfaces[interface].resultant,
                                   spindle->spec->shaft.length, 1e-9) < 0 &&
                       !failed(equilibrium_respond(spindle->equilibrium, &forcing, forces, rigid));
  forces[interface] = 1;
  for (int i = 0; i < 3; i++)
    compliances[i] = is_held ? spindle_movement(spindle, first + i, forces, rigid) : NAN;
  if (is_held) return forces;
  free(forces);
  return NULL;
}

// Integral action leaves only rounding of a compliance, and the stiffness is then infinite.
static double stiffness_from(const Spindle *spindle, double compliance) {
  return fabs(compliance) < 1e-17 && structure_has_states(&spindle->structure) ? INFINITY : 1 / compliance;
}

// A direction's stiffness is force over movement along it, the others being free. Fills in `responses`.
static void report_stiffness(const Spindle *spindle, int first, const char *stiffness_key,
                             const char *compliance_key, json_t *results, double **responses) {
  double compliance[3][3], stiffness[3];
  for (int direction = 0; direction < 3; direction++) {
    double column[3];
    responses[direction] = respond(spindle, first, direction, column);
    for (int i = 0; i < 3; i++) compliance[i][direction] = column[i];
    stiffness[direction] = responses[direction] ? stiffness_from(spindle, column[direction]) : 0;
  }
  put_vector(results, stiffness_key, stiffness, 3);
  put_matrix(results, compliance_key, compliance[0], 3, 3);
}

static void find_movement(const Spindle *spindle, int first, int count, double *movement) {
  for (int i = 0; i < count; i++)
    movement[i] = spindle_movement(spindle, first + i, spindle->forces, spindle->outcome.rigid);
}

static void report_tool_point(const Spindle *spindle, json_t *results) {
  const int first = spindle->structure.count + INTERFACE_TOOL;
  const Place *place = &spindle->tool_point;
  double movement[3], *responses[3];
  if (isnan(place->at)) return;
  find_movement(spindle, first, 3, movement);
  put_vector(results, "tool_point", (double[]){place->x, place->y, place->at}, 3);
  put_vector(results, "tool_displacement", movement, 3);
  report_stiffness(spindle, first, "tool_stiffness", "tool_compliance", results, responses);
  for (int i = 0; i < 3; i++) free(responses[i]);
}

static void report_loads(const Spindle *spindle, json_t *results) {
  const Case *spec = spindle->spec;
  json_t *list = put_list(results, "loads");
  double torque = 0;
  for (int i = 0; i < spec->loads.count; i++) {
    Loading loading = {0};
    double force[3];
    loading_add_load(&loading, spec, &spec->loads.at[i], force);
    double *wrench = loading.actions.at[0].wrench;
    for (int k = 0; k < WRENCH; k++) wrench[k] *= spindle->outcome.load_factor;
    json_t *entry = append_object(list);
    put_vector(entry, "force", wrench, 3);
    put_vector(entry, "moment", wrench + AXIS_RX, 3);
    torque -= wrench[AXIS_RZ];
    loading_free(&loading);
  }
  put_number(results, "drive_torque", torque);
}

static void report_balance(const Spindle *spindle, json_t *results) {
  const Shaft *shaft = &spindle->spec->shaft;
  double residual[WRENCH] = {0},
         mass = shaft->body ? shaft->body->mass : shaft_mass_before(shaft, shaft->length).mass;
  for (int i = 0; i < shaft->discs.count; i++) mass += shaft->discs.at[i].mass;
  for (int interface = 0; interface < spindle_interface_count(spindle); interface++)
    for (int i = 0; i < WRENCH; i++)
      residual[i] += spindle->forces[interface] * spindle->interfaces[interface].resultant[i];
  residual[AXIS_RX] -= spindle->holding.pivot * residual[AXIS_Y];
  residual[AXIS_RY] += spindle->holding.pivot * residual[AXIS_X];
  put_number(results, "mass", mass);
  put_vector(results, "residual_force", residual, 3);
  put_vector(results, "residual_moment", residual + 3, 3);
}

// A solid shaft's stress is that of its body.
static void report_bodies(Spindle *spindle, bool draws, Results *results) {
  double rigid[WRENCH] = {0};
  for (int axis = 0, mode = 0; axis < RIGID_AXES; axis++)
    if (spindle->holding.is_held[axis]) rigid[axis] = spindle->outcome.rigid[mode++];
  bodies_report(spindle->bodies, spindle->forces, rigid, draws, results);
  json_t *shaft = json_object_get(results->summary, "shaft");
  const json_t *body = find_path(results->summary, "bodies.shaft");
  if (!body) return;
  put_number(shaft, "max_stress", get_number(body, "max_stress"));
  put_number(shaft, "max_stress_at", get_entry(body, "max_stress_at", AXIS_Z));
  put_number(shaft, "safety_factor", get_number(body, "safety_factor"));
}

static void check_range(const Spindle *spindle, const double nose[WRENCH], Warnings *warnings) {
  const Shaft *shaft = &spindle->spec->shaft;
  double slope = hypot(nose[AXIS_RX], nose[AXIS_RY]);
  for (int s = 0; s < spindle->structure.supports.count; s++)
    slope = fmax(slope, largest_magnitude(spindle->structure.supports.at[s]->q + AXIS_RX, 2));
  if (slope > 0.02)
    warn(warnings, "its slope reaches %.2g rad, beyond the small movements that the model takes", slope);
  if (!spindle->holding.is_held[AXIS_X] || !spindle->holding.is_held[AXIS_RX])
    warn(warnings,
         "its supports leave it free to %s; no load acts that way, so that movement is taken as zero",
         spindle->holding.is_held[AXIS_X] ? "tilt" : "move sideways");
  if (shaft->model == SHAFT_BEAM &&
      shaft->length < 2 * shaft_cross_section(shaft, shaft->length / 2, shaft->length / 2).diameter)
    warn(warnings, "it is under two diameters long, where beam theory is rough");
  if (shaft->body && !shaft->shear) warn(warnings, "a solid always shears, so `shear: false` has no effect");
}

// The diameter that the shaft has to pass through; NAN if the support has none.
static double opening(const Bearing *bearing) {
  if (bearing->type == BEARING_JOURNAL) return bearing->film->diameter;
  return bearing->rolling ? bearing->rolling->pitch_diameter - bearing->rolling->element_diameter : NAN;
}

static void check_fit(const Shaft *shaft, const Bearing *bearing, json_t *list) {
  char *subject = format_text("bearings.%s", bearing->name);
  Warnings warnings = {list, subject};
  if (bearing->type == BEARING_THRUST && shaft->body && !bearing->mates[MOVING].footprint)
    warn(&warnings, "no face of the shaft lies under all of it, so its collar is taken as rigid; add one to "
                    "the sections, or give it a `collar`");
  if ((bearing->type == BEARING_CONE || bearing->type == BEARING_SPHERE) && shaft->body &&
      !bearing->mates[MOVING].footprint)
    warn(&warnings, "the shaft's sections do not follow its face, so that is taken as a rigid ring on them; "
                    "draw it in the sections, or in a mesh");
  if (shaft->model != SHAFT_RIGID && shaft->sections.count) {
    const double nudge = 1e-9 * shaft->length, at = bearing->at;
    const double diameter = fmin(shaft_cross_section(shaft, at - nudge, at).diameter,
                                 shaft_cross_section(shaft, at + nudge, at).diameter);
    if (opening(bearing) < diameter * (1 - 1e-3))
      warn(&warnings, "the shaft, of %s there, does not fit through it; check its diameter and its place",
           show(diameter, DIM_LENGTH).text);
    if (shaft->body && bearing->type == BEARING_JOURNAL && bearing->film->diameter > diameter * (1 + 1e-2))
      warn(&warnings,
           "the shaft is only %s there, so the film bears on that, with no sleeve; give the section the "
           "journal's diameter",
           show(diameter, DIM_LENGTH).text);
    if (bearing->rolling && bearing->rolling->rows > 1 &&
        (bearing->rolling->rows - 1) * bearing->rolling->spacing > bearing->rolling->pitch_diameter)
      warn(&warnings, "its rows are far apart, yet the shaft between them is taken as rigid; give each as a "
                      "bearing of its own");
  }
  free(subject);
}

// The parts' growth is a drift, which the rule on deflection is not about.
static void remove_growth(const Spindle *spindle, double *const *responses, const double nose[WRENCH],
                          double loaded[WRENCH]) {
  const double *growth = spindle_forcing(spindle, spindle->structure.count + INTERFACE_HEAT).offset;
  for (int k = 0; k < WRENCH; k++)
    loaded[k] =
        nose[k] - (k < 3 && responses[k] ? dot(responses[k], growth, spindle_interface_count(spindle)) : 0);
}

void report_spindle(Spindle *spindle, bool draws, bool is_first_rank, Results *results) {
  const int first = spindle->structure.count + INTERFACE_NOSE;
  json_t *shaft = put_object(results->summary, "shaft");
  Warnings warnings = {json_object_get(results->summary, "warnings"), "shaft"};
  Loading all_forces = spindle_loading(spindle, spindle->forces);
  double nose[WRENCH], loaded[WRENCH], *responses[3];
  find_movement(spindle, first, WRENCH, nose);
  put_number(shaft, "load_factor", spindle->outcome.load_factor);
  put_vector(shaft, "nose_displacement", nose, 3);
  put_vector(shaft, "nose_rotation", nose + 3, 3);
  put_number(shaft, "nose_deflection", hypot(nose[AXIS_X], nose[AXIS_Y]));
  report_stiffness(spindle, first, "nose_stiffness", "nose_compliance", shaft, responses);
  report_tool_point(spindle, shaft);
  if (!spindle->spec->shaft.body) report_stress(&spindle->spec->shaft, &all_forces, shaft, &warnings);
  if (spindle->bodies) report_bodies(spindle, draws, results);
  report_balance(spindle, shaft);
  report_loads(spindle, shaft);
  report_budget(spindle, nose, responses, shaft);
  remove_growth(spindle, responses, nose, loaded);
  report_rules(spindle, loaded, shaft);
  check_range(spindle, nose, &warnings);
  for (int i = 0; i < spindle->spec->bearings.count; i++)
    check_fit(&spindle->spec->shaft, &spindle->spec->bearings.at[i], warnings.list);
  if (draws && !spindle->spec->shaft.body)
    draw_shaft(&spindle->spec->shaft, &all_forces, nose, is_first_rank, &results->parts);
  for (int i = 0; i < 3; i++) free(responses[i]);
  loading_free(&all_forces);
}
