// Which loads the bodies are shown, and when: the interface coordinates' at the start, and after each solve
// the films' pressures. The films' answers to their rigid movements serve their stiffness, and also foresee
// where the pressures will go.
#include "solver/coupling/members.h"
#include "solver/numerics/dense.h"

#include <string.h>

// In the energy norm, so that a compliance is good to the square of each.
static const double INTERFACE_TOLERANCE = 1e-3,
                    PRESSURE_TOLERANCES[] =
                        {[STAGE_START] = 1e-2, [STAGE_COARSE] = 3e-2, [STAGE_FINAL] = 1e-3},
                    RESPONSE_TOLERANCE = 2e-2;
enum { MAX_ROUNDS = 12, MAX_STRICTNESS = 10 };

typedef ARRAY(SolidLoad) Loads;

static Error teach(Bodies *bodies, Member *member, Loads *loads, double tolerance) {
  Error error = bodies->error;
  if (!failed(error)) error = solid_enrich_basis(member->solid, loads->at, loads->count, tolerance);
  for (int i = 0; i < loads->count; i++) free(loads->at[i].forces.at);
  free(loads->at);
  return bodies_keep_error(bodies, error);
}

static Error teach_interfaces(Bodies *bodies, Member *member) {
  Loads loads = {0};
  for (int interface = 0; interface < bodies->interfaces; interface++) {

    const SolidLoad *load = &member->loads[interface];
    if (member->is_gauge[interface] || (!load->forces.count && load->body_share == 0)) continue;
    PUSH(loads, (SolidLoad){0});
    solid_load_add(&loads.at[loads.count - 1], 1, load);
  }
  return teach(bodies, member, &loads, INTERFACE_TOLERANCE);
}

// An error in the deformation matters as a share of the least gap, so a large one is found more finely.
static double strictness(const Member *member) {
  double most = 1;
  for (const Face *face = member->faces.at; face < member->faces.at + member->faces.count; face++) {
    const Support *support = face->support;
    const double *amplitudes = support->q + support->analytic_axes;
    const double gap = support_gap_ratio(support, support->q) * support->spec->film->contact_gap;
    most = fmax(most, 3 * sqrt(dot(amplitudes, amplitudes, MAX_SHAPES)) / gap);
  }
  return fmin(most, MAX_STRICTNESS);
}

static Error teach_pressures(Bodies *bodies, Member *member, double tolerance) {
  Loads loads = {0};
  for (int f = 0; f < member->faces.count; f++) {
    PUSH(loads, (SolidLoad){0});
    face_add_pressure(&member->faces.at[f], &loads.at[f]);
  }
  return teach(bodies, member, &loads, tolerance);
}

static Error teach_responses(Bodies *bodies, Member *member) {
  Loads loads = {0};
  for (const Face *face = member->faces.at; face < member->faces.at + member->faces.count; face++) {
    double *forces = NEW(double, (size_t)MAX_RESPONSES * face->points);
    int count;
    // A film without coefficients only has no responses to offer.
    const Error error = error_if_fatal(film_flex_responses(face->support, forces, &count));
    for (int i = 0; i < count; i++) {
      PUSH(loads, (SolidLoad){0});
      face_add_forces(face, forces + (size_t)i * face->points, &loads.at[loads.count - 1]);
    }
    free(forces);
    if (failed(bodies_keep_error(bodies, error))) break;
  }
  return teach(bodies, member, &loads, RESPONSE_TOLERANCE);
}

// Returns whether the basis has grown.
static bool record_generalised(Bodies *bodies, Member *member) {
  const int first = member->generalised.count / bodies->interfaces, count = solid_basis_count(member->solid);
  for (int k = first; k < count; k++)
    for (int interface = 0; interface < bodies->interfaces; interface++)
      PUSH(member->generalised,
           solid_work(member->solid, &member->loads[interface], solid_basis(member->solid, k)));
  for (int f = 0; f < member->faces.count; f++)
    bodies->is_short |= !face_take_surface_modes(&member->faces.at[f], member, bodies->interfaces, first);
  return count > first;
}

// A film's own stiffness feels all of its fixed part's give, but only the shapes of the shaft's: the rest of
// that is the shaft's bending, which depends on the other supports.
static void add_own_compliance(const Bodies *bodies, const Member *member, const Face *face) {
  const int axes = face->support->axes, from = face->side == FIXED ? 0 : face->support->analytic_axes;
  double *compliance = film_flex_compliance(face->support);
  for (int k = 0; k < member->generalised.count; k += bodies->interfaces) {
    const double *generalised = member->generalised.at + k + face->first;
    for (int i = from; i < axes; i++)
      for (int j = from; j < axes; j++) compliance[i * axes + j] += generalised[i] * generalised[j];
  }
}

static void tell_films(const Bodies *bodies) {
  for (int pass = 0; pass < 2; pass++)
    for (const Member *member = bodies->members.at; member < bodies->members.at + bodies->members.count;
         member++)
      for (const Face *face = member->faces.at; face < member->faces.at + member->faces.count; face++) {
        if (pass == 0)
          memset(film_flex_compliance(face->support), 0,
                 sizeof(double) * face->support->axes * face->support->axes);
        if (pass == 1) add_own_compliance(bodies, member, face);
        film_flex_notice(face->support);
      }
}

Error bodies_adapt(Bodies *bodies, Stage stage, bool *has_grown) {
  *has_grown = false;
  if (stage < bodies->stage || failed(bodies->error)) return error_if_fatal(bodies->error);
  bodies->rounds = stage == bodies->stage ? bodies->rounds + 1 : 0;
  bodies->stage = stage;
  if (bodies->rounds >= MAX_ROUNDS) {
    bodies->is_short |= stage == STAGE_FINAL;
    return SUCCESS;
  }
  for (Member *member = bodies->members.at; member < bodies->members.at + bodies->members.count; member++) {
    if (stage == STAGE_START) TRY(teach_interfaces(bodies, member));
    TRY(teach_pressures(bodies, member, PRESSURE_TOLERANCES[stage] / strictness(member)));
    if (stage != STAGE_COARSE || strictness(member) > 2) TRY(teach_responses(bodies, member));
  }
  for (int m = 0; m < bodies->members.count; m++)
    *has_grown |= record_generalised(bodies, &bodies->members.at[m]);
  tell_films(bodies);
  return SUCCESS;
}

Error bodies_take_heat(Bodies *bodies, bool is_rough) {
  const int interface = bodies->structure->count + INTERFACE_HEAT;
  for (Member *member = bodies->members.at; member < bodies->members.at + bodies->members.count; member++) {
    Loads loads = {0};
    if (solid_is_heated(member->solid)) PUSH(loads, member->loads[interface]);
    TRY(teach(bodies, member, &loads, (is_rough ? 10 : 1) * INTERFACE_TOLERANCE));
    for (int k = 0; k < member->generalised.count / bodies->interfaces; k++)
      member->generalised.at[k * bodies->interfaces + interface] =
          solid_work(member->solid, &member->loads[interface], solid_basis(member->solid, k));
    record_generalised(bodies, member);
  }
  tell_films(bodies);
  return SUCCESS;
}
