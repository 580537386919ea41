// Which loads the bodies' bases are enriched for, and when: the interface coordinates' at the start, and
// after each solve the films' pressures. The films' responses to their rigid movements serve their stiffness,
// and also foresee where the pressures will go. It shares bodies.h.
#include "solver/coupling/members.h"
#include "solver/numerics/dense.h"

#include <string.h>

// In the energy norm, so that a compliance is good to the square of each.
static const double INTERFACE_TOLERANCE = 1e-3;
static const double PRESSURE_TOLERANCES[] = {
    [STAGE_START] = 1e-2, [STAGE_COARSE] = 3e-2, [STAGE_FINAL] = 1e-3};
static const double RESPONSE_TOLERANCE = 2e-2;
static const double ROUGH_HEAT_TOLERANCE = 1e-2;

// An error in the deformation matters as a share of the least gap. The pressures' tolerance is divided by a
// strictness, which is this many times the deformation over that gap, from 1 up to a limit.
static const double STRICTNESS_PER_GAP = 3, MAX_STRICTNESS = 10;
static const double SOFT_STRICTNESS = 2; // above it the responses are needed on coarse grids too

enum { MAX_ROUNDS = 12 }; // of enrichment in one stage; a few are usual

typedef ARRAY(SolidLoad) Loads;

static SolidLoad *add_empty_load(Loads *loads) {
  PUSH(*loads, (SolidLoad){0});
  return &loads->at[loads->count - 1];
}

// Frees the loads.
static Error enrich(Bodies *bodies, Member *member, Loads *loads, double tolerance) {
  Error error = bodies->error;
  if (!failed(error)) error = solid_enrich_basis(member->solid, loads->at, loads->count, tolerance);
  for (int i = 0; i < loads->count; i++) free(loads->at[i].forces.at);
  free(loads->at);
  return bodies_keep_error(bodies, error);
}

static Error enrich_for_interfaces(Bodies *bodies, Member *member) {
  Loads loads = {0};
  for (int interface = 0; interface < bodies->interfaces; interface++) {
    const SolidLoad *load = &member->loads[interface];
    const bool has_forces = load->forces.count || load->body_share != 0;
    if (has_forces && !member->is_gauge[interface]) solid_load_add(add_empty_load(&loads), 1, load);
  }
  return enrich(bodies, member, &loads, INTERFACE_TOLERANCE);
}

static double strictness(const Member *member) {
  double largest = 1;
  for (int f = 0; f < member->faces.count; f++) {
    const Support *support = member->faces.at[f].support;
    const double *amplitudes = support->q + support->analytic_axes;
    const double deformation = sqrt(dot(amplitudes, amplitudes, MAX_SHAPES));
    const double gap = support_gap_ratio(support, support->q) * support->spec->film->contact_gap;
    largest = fmax(largest, STRICTNESS_PER_GAP * deformation / gap);
  }
  return fmin(largest, MAX_STRICTNESS);
}

static Error enrich_for_pressures(Bodies *bodies, Member *member, double tolerance) {
  Loads loads = {0};
  for (int f = 0; f < member->faces.count; f++)
    face_add_pressure(&member->faces.at[f], add_empty_load(&loads));
  return enrich(bodies, member, &loads, tolerance);
}

// A film without coefficients only has no responses to offer.
static Error add_responses(const Face *face, Loads *loads) {
  double *forces = NEW(double, (size_t)MAX_RESPONSES * face->points);
  int count;
  const Error error = film_flex_responses(face->support, forces, &count);
  for (int i = 0; i < count; i++)
    face_add_forces(face, forces + (size_t)i * face->points, add_empty_load(loads));
  free(forces);
  return error_if_fatal(error);
}

static Error enrich_for_responses(Bodies *bodies, Member *member) {
  Loads loads = {0};
  for (int f = 0; f < member->faces.count; f++) {
    const Error error = add_responses(&member->faces.at[f], &loads);
    if (failed(bodies_keep_error(bodies, error))) break;
  }
  return enrich(bodies, member, &loads, RESPONSE_TOLERANCE);
}

Error member_enrich_other(Bodies *bodies, const Member *member, Solid *other) {
  Member guest = *member;
  guest.solid = other;
  TRY(enrich_for_responses(bodies, &guest));
  return bodies->error;
}

static Error enrich_for_stage(Bodies *bodies, Member *member, Stage stage) {
  if (stage == STAGE_START) TRY(enrich_for_interfaces(bodies, member));
  const int known = solid_basis_count(member->solid);
  TRY(enrich_for_pressures(bodies, member, PRESSURE_TOLERANCES[stage] / strictness(member)));
  // Pressures that have not changed since the last round have the same responses.
  if (stage == STAGE_FINAL && bodies->rounds > 0 && solid_basis_count(member->solid) == known) return SUCCESS;
  // A ring may prove to be soft, so it has them from the start.
  const bool is_early = stage == STAGE_START && member->body->role != BODY_SHAFT;
  if (stage == STAGE_FINAL || is_early || strictness(member) > SOFT_STRICTNESS)
    TRY(enrich_for_responses(bodies, member));
  return SUCCESS;
}

// Of the basis's new vectors. Returns whether there are any.
static bool record_generalised(Bodies *bodies, Member *member) {
  const int first = member_vector_count(bodies, member);
  const int count = solid_basis_count(member->solid);
  for (int k = first; k < count; k++)
    for (int interface = 0; interface < bodies->interfaces; interface++)
      PUSH(member->generalised,
           solid_work(member->solid, &member->loads[interface], solid_basis(member->solid, k)));
  for (int f = 0; f < member->faces.count; f++)
    if (!face_take_surface_modes(&member->faces.at[f], member->solid, first, member->generalised.at,
                                 bodies->interfaces))
      bodies->is_short = true;
  return count > first;
}

// A film's own stiffness feels all of its fixed part's compliance, but only the shapes of the shaft's: the
// rest of that is the shaft's bending, which depends on the other supports.
static void add_own_compliance(const Bodies *bodies, const Member *member, const Face *face) {
  const int axes = face->support->axes;
  const int from = face->side == FIXED ? 0 : face->support->analytic_axes;
  double *compliance = film_flex_compliance(face->support);
  for (int k = 0; k < member_vector_count(bodies, member); k++) {
    const double *generalised = member_generalised(bodies, member, k) + face->support->first_coordinate;
    for (int i = from; i < axes; i++)
      for (int j = from; j < axes; j++) compliance[i * axes + j] += generalised[i] * generalised[j];
  }
}

static void clear_compliances(const Member *member) {
  for (int f = 0; f < member->faces.count; f++) {
    Support *support = member->faces.at[f].support;
    memset(film_flex_compliance(support), 0, sizeof(double) * support->axes * support->axes);
  }
}

// A film may have a face on each of two members, so all are cleared first.
static void update_films(const Bodies *bodies) {
  for (int m = 0; m < bodies->members.count; m++) clear_compliances(&bodies->members.at[m]);
  for (int m = 0; m < bodies->members.count; m++) {
    const Member *member = &bodies->members.at[m];
    for (int f = 0; f < member->faces.count; f++) {
      add_own_compliance(bodies, member, &member->faces.at[f]);
      film_flex_notice(member->faces.at[f].support);
    }
  }
}

// The bodies never go back to an earlier stage.
static bool is_past(const Bodies *bodies, Stage stage) {
  if (stage == bodies->stage) return false;
  return stage == STAGE_START || bodies->stage == STAGE_FINAL;
}

Error bodies_adapt(Bodies *bodies, Stage stage, bool *has_grown) {
  *has_grown = false;
  if (is_past(bodies, stage) || failed(bodies->error)) return error_if_fatal(bodies->error);
  bodies->rounds = stage == bodies->stage ? bodies->rounds + 1 : 0;
  bodies->stage = stage;
  if (bodies->rounds >= MAX_ROUNDS) {
    if (stage == STAGE_FINAL) bodies->is_short = true;
    return SUCCESS;
  }
  for (int m = 0; m < bodies->members.count; m++)
    TRY(enrich_for_stage(bodies, &bodies->members.at[m], stage));
  for (int m = 0; m < bodies->members.count; m++)
    *has_grown |= record_generalised(bodies, &bodies->members.at[m]);
  update_films(bodies);
  return SUCCESS;
}

// An interface coordinate's load has changed, so its work on the old vectors is found again.
static Error take_new_load(Bodies *bodies, Member *member, int extra, double tolerance) {
  const int interface = extra_interface(bodies, extra);
  const SolidLoad *load = &member->loads[interface];
  const bool is_hot = load->heat_share != 0 && solid_is_heated(member->solid);
  Loads loads = {0};
  if (is_hot || load->forces.count || load->body_share != 0) solid_load_add(add_empty_load(&loads), 1, load);
  TRY(enrich(bodies, member, &loads, tolerance));
  for (int k = 0; k < member_vector_count(bodies, member); k++)
    member_generalised(bodies, member, k)[interface] =
        solid_work(member->solid, load, solid_basis(member->solid, k));
  record_generalised(bodies, member);
  return SUCCESS;
}

Error bodies_take_heat(Bodies *bodies, bool is_rough) {
  const double tolerance = is_rough ? ROUGH_HEAT_TOLERANCE : INTERFACE_TOLERANCE;
  for (int m = 0; m < bodies->members.count; m++)
    TRY(take_new_load(bodies, &bodies->members.at[m], INTERFACE_HEAT, tolerance));
  update_films(bodies);
  return SUCCESS;
}

// A basis that is still empty takes the load in with all the others.
Error bodies_set_speed(Bodies *bodies, double speed, bool *has_changed) {
  *has_changed = false;
  for (int m = 0; m < bodies->members.count; m++) {
    Member *member = &bodies->members.at[m];
    const bool turns = member->body->role == BODY_SHAFT || member->body->role == BODY_COLLAR;
    if (!turns || fabs(member->spin) == fabs(speed)) continue;
    *has_changed = true;
    member_set_spin(bodies, member, speed);
    if (solid_basis_count(member->solid))
      TRY(take_new_load(bodies, member, INTERFACE_WEIGHT, INTERFACE_TOLERANCE));
  }
  if (*has_changed) update_films(bodies);
  return SUCCESS;
}
