// A solved spindle's movement, stiffness and balance.
#include "solver/analysis/spindle.h"
#include "solver/body/profile.h"
#include "solver/body/section.h"
#include "solver/numerics/dense.h"

// The port forces that answer a unit force on a port, to be freed; and the compliances, along that port and
// its two fellows from `first`. NULL and NAN if nothing resists it.
static double *respond(const Spindle *spindle, int first, int direction, double compliances[3]) {
  const int port = first + direction;
  const Forcing forcing = spindle_forcing(spindle, port);
  double *forces = NEW(double, spindle_port_count(spindle)), rigid[RIGID_AXES];
  const bool is_held =
      unheld_axis(&spindle->holding, spindle->ports[port].resultant, spindle->spec->shaft.length, 1e-9) < 0 &&
      equilibrium_respond(spindle->equilibrium, &forcing, forces, rigid);
  forces[port] = 1;
  for (int i = 0; i < 3; i++)
    compliances[i] = is_held ? spindle_movement(spindle, first + i, forces, rigid) : NAN;
  if (is_held) return forces;
  free(forces);
  return NULL;
}

// A direction's stiffness is force over movement along it, the others being free. Fills in `responses`.
static void report_stiffness(const Spindle *spindle, int first, const char *stiffness_key,
                             const char *compliance_key, json_t *results, double **responses) {
  double compliance[3][3], stiffness[3];
  for (int direction = 0; direction < 3; direction++) {
    double column[3];
    responses[direction] = respond(spindle, first, direction, column);
    for (int i = 0; i < 3; i++) compliance[i][direction] = column[i];
    stiffness[direction] = responses[direction] ? 1 / column[direction] : 0;
  }
  put_vector(results, stiffness_key, stiffness, 3);
  put_matrix(results, compliance_key, compliance[0], 3, 3);
}

static void find_movement(const Spindle *spindle, int first, int count, double *movement) {
  for (int i = 0; i < count; i++)
    movement[i] = spindle_movement(spindle, first + i, spindle->forces, spindle->outcome.rigid);
}

static void report_tool_point(const Spindle *spindle, json_t *results) {
  const int first = spindle->structure.count + PORT_TOOL;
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
    json_t *entry = append_object(list);
    put_vector(entry, "force", force, 3);
    put_vector(entry, "moment", loading.actions.at[0].wrench + AXIS_RX, 3);
    torque -= loading.actions.at[0].wrench[AXIS_RZ];
    loading_free(&loading);
  }
  put_number(results, "drive_torque", torque * spindle->outcome.load_factor);
}

static void report_balance(const Spindle *spindle, const Loading *all_forces, json_t *results) {
  const Shaft *shaft = &spindle->spec->shaft;
  double residual[WRENCH], mass = shaft_mass_before(shaft, shaft->length).mass;
  for (int i = 0; i < shaft->discs.count; i++) mass += shaft->discs.at[i].mass;
  loading_resultant(all_forces, shaft, INFINITY, 0, residual);
  put_number(results, "mass", mass);
  put_vector(results, "residual_force", residual, 3);
  put_vector(results, "residual_moment", residual + 3, 3);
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
  const CrossSection middle = shaft_cross_section(shaft, shaft->length / 2, shaft->length / 2);
  if (shaft->model == SHAFT_BEAM && shaft->length < 2 * middle.diameter)
    warn(warnings, "it is under two diameters long, where beam theory is rough");
}

void report_spindle(Spindle *spindle, bool draws, bool is_first_rank, Results *results) {
  const int first = spindle->structure.count + PORT_NOSE;
  json_t *shaft = put_object(results->summary, "shaft");
  Warnings warnings = {json_object_get(results->summary, "warnings"), "shaft"};
  Loading all_forces = spindle_loading(spindle, spindle->forces);
  double nose[WRENCH], *responses[3];
  find_movement(spindle, first, WRENCH, nose);
  put_number(shaft, "load_factor", spindle->outcome.load_factor);
  put_vector(shaft, "nose_displacement", nose, 3);
  put_vector(shaft, "nose_rotation", nose + 3, 3);
  put_number(shaft, "nose_deflection", hypot(nose[AXIS_X], nose[AXIS_Y]));
  report_stiffness(spindle, first, "nose_stiffness", "nose_compliance", shaft, responses);
  report_tool_point(spindle, shaft);
  report_stress(&spindle->spec->shaft, &all_forces, shaft, &warnings);
  report_balance(spindle, &all_forces, shaft);
  report_loads(spindle, shaft);
  report_budget(spindle, nose, responses, shaft);
  report_rules(spindle, nose, shaft);
  check_range(spindle, nose, &warnings);
  if (draws) draw_shaft(&spindle->spec->shaft, &all_forces, nose, is_first_rank, &results->parts);
  for (int i = 0; i < 3; i++) free(responses[i]);
  loading_free(&all_forces);
}
