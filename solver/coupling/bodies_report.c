// Each body's displacement and stress under the converged forces, from a solve of its own. It shares
// bodies.h.
#include "solver/coupling/members.h"

#include <string.h>

static SolidLoad whole_load(const Bodies *bodies, const Member *member, const double *forces) {
  SolidLoad load = {0};
  for (int interface = 0; interface < bodies->interfaces; interface++)
    solid_load_add(&load, forces[interface], &member->loads[interface]);
  for (int f = 0; f < member->faces.count; f++) face_add_pressure(&member->faces.at[f], &load);
  return load;
}

// The share of a displacement that the basis misses, in the energy norm. The load's work on it is its energy,
// of which each vector of the basis has the square of the work on that.
static double basis_error(const Solid *solid, const SolidLoad *load, const double *displacement) {
  const double energy = solid_work(solid, load, displacement);
  double missed = energy;
  for (int k = 0; k < solid_basis_count(solid); k++)
    missed -= pow(solid_work(solid, load, solid_basis(solid, k)), 2);
  return energy > 0 ? sqrt(fmax(missed, 0) / energy) : 0;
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

static void keep_loading(const Bodies *bodies, const Member *member, const SolidLoad *load,
                         const double *displacement, Results *results) {
  LoadedBody loaded = solid_export(member->solid, &load->forces, displacement);
  loaded.body = (int)(member->body - bodies->spec->bodies.at);
  PUSH(results->loaded_bodies, loaded);
}

static double max_opening(const Member *member, const Face *face, const double *displacement) {
  double *openings = NEW(double, face->points);
  solid_surface_mode(member->solid, face->footprint, displacement, openings);
  double most = -INFINITY;
  for (int point = 0; point < face->points; point++) most = fmax(most, openings[point]);
  free(openings);
  return most;
}

static void report_ring(const Member *member, const double *displacement, Results *results) {
  const BodyRole role = member->body->role;
  if (role != BODY_BUSH && role != BODY_COLLAR) return;
  for (int f = 0; f < member->faces.count; f++) {
    const Face *face = &member->faces.at[f];
    BearingResult *bearing = results_bearing(results, face->support->spec->name);
    RingResult **ring = role == BODY_BUSH ? &bearing->bush : &bearing->collar;
    *ring = record_create(&RING_RESULT);
    (*ring)->max_opening = max_opening(member, face, displacement);
  }
}

static void check_body(const Body *body, const SolidPeaks *peaks, double error, Results *results) {
  const Warnings warnings = {.list = &results->warnings, .group = "bodies", .part = body->name};
  bool has[ELEMENT_KINDS] = {false};
  for (int e = 0; e < body->mesh->elements.count; e++) has[body->mesh->elements.at[e].kind] = true;
  if (has[TET4] || has[HEX8])
    warn_with(warnings, WARNING_LINEAR_ELEMENTS, NAN, NAN,
              (Particulars){.word = has[TET4] ? "tetrahedra" : "hexahedra"});
  const char *advice = body->keeps_size ? "lower its mesh_size, or remove that"
                                        : "raise solids.tolerance; a very slender shaft is better as a beam";
  if (error > body->tolerance)
    warn_with(warnings, WARNING_BODY_UNRESOLVED, error, body->tolerance, (Particulars){.advice = advice});
  if (peaks->safety_factor < 1) warn(warnings, WARNING_BODY_YIELDS, peaks->safety_factor, 1);
  if (peaks->workpiece_safety < 1) warn(warnings, WARNING_WORKPIECE_YIELDS, peaks->workpiece_safety, 1);
}

static void report_body(const Member *member, const SolidLoad *load, const SolidPeaks *peaks,
                        BodyResult *result) {
  const Body *body = member->body;
  double wrench[WRENCH];
  solid_resultant(member->solid, load, (double[]){0, 0, 0}, wrench);
  result->nodes = peaks->nodes;
  result->elements = peaks->elements;
  result->error_estimate = solid_error_estimate(member->solid, load);
  result->is_by_harmonics = peaks->harmonics >= 0;
  result->harmonics = peaks->harmonics;
  result->section_elements = solid_mesh(member->solid)->elements.count;
  result->mass = body->mass;
  COPY_INTO(result->force, wrench);
  COPY_INTO(result->moment, wrench + AXIS_RX);
  result->max_displacement = peaks->displacement;
  result->max_stress = peaks->stress;
  COPY_INTO(result->max_stress_at, peaks->stress_at);
  result->safety_factor = peaks->safety_factor;
}

static Error report_displaced(const Member *member, const SolidLoad *load, const double *displacement,
                              bool wants_fields, BodyResult *result, Results *results) {
  SolidPeaks peaks;
  Part part;
  const Error error = solid_draw(member->solid, displacement, &peaks, &part);
  if (wants_fields)
    PUSH(results->parts, part);
  else
    part_free(&part);
  TRY(error);
  report_body(member, load, &peaks, result);
  report_ring(member, displacement, results);
  check_body(member->body, &peaks, result->error_estimate, results);
  return SUCCESS;
}

static Error report_member(const Bodies *bodies, const Member *member, const double *forces,
                           const double rigid[WRENCH], bool wants_fields, Results *results) {
  const SolidLoad load = whole_load(bodies, member, forces);
  double *displacement;
  Error error = solid_displace(member->solid, &load, &displacement);
  if (failed(error)) {
    free(load.forces.at);
    return error;
  }
  BodyResult *result = map_add(&results->bodies, &BODY_RESULT, member->body->name);
  result->basis_error = basis_error(member->solid, &load, displacement);
  if (member->body->role == BODY_SHAFT) place_shaft(bodies, member, rigid, displacement);
  solid_add_holder_growth(member->solid, displacement);
  error = report_displaced(member, &load, displacement, wants_fields, result, results);
  if (wants_fields) keep_loading(bodies, member, &load, displacement, results);
  free(load.forces.at);
  free(displacement);
  return error;
}

Error bodies_report(const Bodies *bodies, const double *forces, const double rigid[WRENCH], bool wants_fields,
                    Results *results) {
  if (bodies->is_short) warn_of(results_warnings(results, "bodies"), WARNING_DEFORMATION_UNRESOLVED);
  for (int m = 0; m < bodies->members.count; m++)
    TRY(report_member(bodies, &bodies->members.at[m], forces, rigid, wants_fields, results));
  return SUCCESS;
}
