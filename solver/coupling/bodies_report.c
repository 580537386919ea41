// Each body's displacement and stress under the converged forces, from a solve of its own.
#include "solver/base/text.h"
#include "solver/coupling/members.h"

#include <string.h>

static SolidLoad whole_load(const Bodies *bodies, const Member *member, const double *forces) {
  SolidLoad load = {0};
  for (int interface = 0; interface < bodies->interfaces; interface++)
    solid_load_add(&load, forces[interface], &member->loads[interface]);
  for (int f = 0; f < member->faces.count; f++) face_add_pressure(&member->faces.at[f], &load);
  return load;
}

// The pins are only for the solve: the shaft's true movement is that of its drive.
static void place_shaft(const Bodies *bodies, const Member *member, const double rigid[WRENCH],
                        double *displacement) {
  double movement[WRENCH];
  for (int i = 0; i < WRENCH; i++) {
    double unit[WRENCH] = {0};
    SolidLoad gauge = {0};
    unit[i] = 1;
    member_add_at_drive(bodies, member, unit, &gauge);
    movement[i] = rigid[i] - solid_work(member->solid, &gauge, displacement);
    free(gauge.forces.at);
  }
  solid_add_rigid(member->solid, bodies->pivot, movement, displacement);
}

static BodyState state_of(const Member *member, SolidLoad load, const double *displacement) {
  BodyState state = {member->body, load};
  for (int node = 0; node < member->body->mesh->nodes.count && member->body->role == BODY_SHAFT; node++) {
    if (!member->body->held[node]) continue;
    solid_node_displacement(member->solid, displacement, node, state.pinned[state.pins++]);
  }
  return state;
}

static void report_faces(const Member *member, const double *displacement, json_t *bearings) {
  static const char *const KEYS[] = {[BODY_BUSH] = "bush", [BODY_COLLAR] = "collar"};
  const char *key = KEYS[member->body->role];
  for (const Face *face = member->faces.at; key && face < member->faces.at + member->faces.count; face++) {
    double *trace = NEW(double, face->points), most = -INFINITY;
    solid_surface_mode(member->solid, face->footprint, displacement, trace);
    for (int point = 0; point < face->points; point++) most = fmax(most, trace[point]);
    put_number(put_object(json_object_get(bearings, face->support->spec->name), key), "max_opening", most);
    free(trace);
  }
}

static void check_body(const Body *body, const SolidPeaks *peaks, json_t *list) {
  char *subject = format_text("bodies.%s", body->name);
  Warnings warnings = {list, subject};
  bool has_linear[ELEMENT_KINDS] = {false};
  for (int e = 0; e < body->mesh->elements.count; e++) has_linear[body->mesh->elements.at[e].kind] = true;
  if (has_linear[TET4] || has_linear[HEX8])
    warn(&warnings, "linear %s are too stiff, so it moves less than it should; mesh it with gmsh -order 2",
         has_linear[TET4] ? "tetrahedra" : "hexahedra");
  if (peaks->safety_factor < 1)
    warn(&warnings,
         "it yields at its peak stress (safety factor %.2f); unless that is at a sharp corner, the elastic "
         "results do not hold",
         peaks->safety_factor);
  if (peaks->workpiece_safety < 1)
    warn(&warnings, "the workpiece yields (safety factor %.2f), so the elastic results do not hold",
         peaks->workpiece_safety);
  free(subject);
}

static void report_body(const Member *member, const SolidLoad *load, const SolidPeaks *peaks, json_t *entry) {
  const Body *body = member->body;
  double wrench[WRENCH];
  solid_resultant(member->solid, load, (double[]){0, 0, 0}, wrench);
  put_integer(entry, "nodes", body->mesh->nodes.count);
  put_integer(entry, "elements", body->mesh->elements.count);
  put_number(entry, "mass", body->mass);
  put_vector(entry, "force", wrench, 3);
  put_vector(entry, "moment", wrench + 3, 3);
  put_number(entry, "max_displacement", peaks->displacement);
  put_number(entry, "max_stress", peaks->stress);
  put_vector(entry, "max_stress_at", peaks->stress_at, 3);
  put_number(entry, "safety_factor", peaks->safety_factor);
}

void bodies_report(Bodies *bodies, const double *forces, const double rigid[WRENCH], bool wants_fields,
                   Results *results) {
  json_t *all = json_object_get(results->summary, "bodies"),
         *warnings = json_object_get(results->summary, "warnings");
  if (!all) all = put_object(results->summary, "bodies");
  if (bodies->is_short)
    warn(&(Warnings){warnings, "bodies"},
         "the films' deformation is not resolved to the usual 0.1 %%; use fewer films on one body");
  for (Member *member = bodies->members.at; member < bodies->members.at + bodies->members.count; member++) {
    const SolidLoad load = whole_load(bodies, member, forces);
    double *displacement;
    const Error error = solid_displace(member->solid, &load, &displacement);
    if (failed(error)) {
      study_record_error(results, NULL, bodies_keep_error(bodies, error));
      free(load.forces.at);
      return;
    }
    if (member->body->role == BODY_SHAFT) place_shaft(bodies, member, rigid, displacement);
    solid_add_holder_growth(member->solid, displacement);
    SolidPeaks peaks;
    Parts drawn = {0}, *parts = wants_fields ? &results->parts : &drawn;
    Part part;
    study_record_error(results, NULL, solid_draw(member->solid, displacement, &peaks, &part));
    PUSH(*parts, part);
    report_body(member, &load, &peaks, put_object(all, member->body->name));
    report_faces(member, displacement, json_object_get(results->summary, "bearings"));
    check_body(member->body, &peaks, warnings);
    PUSH(results->states, state_of(member, load, displacement));
    parts_free(&drawn);
    free(displacement);
    if (failed(results->error)) return;
  }
}
