#include "solver/equilibrium/equilibrium.h"

#include "solver/equilibrium/newton.h"
#include "solver/equilibrium/pad_steps.h"
#include "solver/equilibrium/path.h"
#include "solver/equilibrium/soft_faces.h"
#include "solver/equilibrium/trust.h"
#include "solver/numerics/petsc.h"

#include <string.h>

// At contact the film is a hundredth of the clearance, where no model is good to the usual tolerance.
static const double SLACK_AT_CONTACT = 10;

enum { STEPS_BETWEEN_ADAPTING = 2 }; // of Newton's method, while soft faces open

static const char TIPPED[] =
    "the pad tips onto its leading edge, as its film has no balance on the pivot under this load; "
    "if that is light, press it on harder, lower the speed, or give an arc pad a larger bore_clearance";

// A rigid bearing without states, held at a given position, needs only evaluating.
static bool is_prescribed(const Structure *structure) {
  return structure->starts_at_offset && !structure->modes && !structure->adapt &&
         !structure_has_states(structure);
}

Error equilibrium_create(const Structure *structure, Equilibrium **created) {
  const int size = structure->count + structure->modes;
  const size_t length = (size_t)size + 1;
  Equilibrium *equilibrium = NEW(Equilibrium, 1);
  *equilibrium = (Equilibrium){.structure = structure,
                               .size = size,
                               .units = NEW(double, length),
                               .row_units = NEW(double, length),
                               .load_factor = 1,
                               .applied_share = 1,
                               .x = NEW(double, length),
                               .anchor = NEW(double, length),
                               .normal = NEW(double, length),
                               .origin_residual = NEW(double, length),
                               .forces = NEW(double, length),
                               .left_sides = NEW(double, length),
                               .jacobian = NEW(double, (length * length)),
                               .lu = dense_lu_create(size + 1),
                               .peak = NEW(double, length),
                               .peak_normal = NEW(double, length)};
  *created = equilibrium;
  scaled_system_set_units(equilibrium);
  scaled_system_reset(equilibrium);
  return is_prescribed(structure) ? SUCCESS : newton_create(equilibrium);
}

void equilibrium_destroy(Equilibrium *equilibrium) {
  if (!equilibrium) return;
  IGNORE_PETSC(SNESDestroy(&equilibrium->newton));
  IGNORE_PETSC(VecDestroy(&equilibrium->unknowns));
  dense_lu_destroy(equilibrium->lu);
  double *arrays[] = {equilibrium->units,  equilibrium->row_units,  equilibrium->x,
                      equilibrium->anchor, equilibrium->normal,     equilibrium->origin_residual,
                      equilibrium->forces, equilibrium->left_sides, equilibrium->jacobian,
                      equilibrium->peak,   equilibrium->peak_normal};
  for (int i = 0; i < LENGTH(arrays); i++) free(arrays[i]);
  free(equilibrium);
}

void equilibrium_set_load_factor(Equilibrium *equilibrium, double load_factor) {
  equilibrium->load_factor = load_factor;
  equilibrium->applied_share = load_factor;
  equilibrium->has_peak = false;
}

// The determinant is positive when every stiffness is, and changes sign with each real eigenvalue.
static bool is_unstable(Equilibrium *equilibrium) {
  scaled_system_fix_t(equilibrium);
  if (failed(scaled_system_factor(equilibrium))) return false;
  return dense_lu_has_negative_determinant(equilibrium->lu);
}

// A stepped or pocketed pad that tips at the start may balance nearer to the part, where the load will put
// it. So the load is first carried on level pads.
static Error solve_from_level_pads(Equilibrium *equilibrium) {
  if (!keep_pads_level(equilibrium->structure, true)) return FAILURE(ERROR_NEWTON);
  scaled_system_reset(equilibrium);
  const Error error = newton_solve(equilibrium);
  keep_pads_level(equilibrium->structure, false);
  TRY(error);
  TRY(restart_pads(equilibrium, equilibrium->x));
  return newton_solve(equilibrium);
}

static Error solve_on_present_grids(Equilibrium *equilibrium, Verdict *verdict) {
  *verdict = VERDICT_BALANCED;
  TRY(settle_pads(equilibrium, equilibrium->x));
  TRY(scaled_system_evaluate(equilibrium, equilibrium->x, NULL));
  if (!equilibrium->newton) return SUCCESS;
  Error (*const direct_ways[])(Equilibrium *) = {newton_solve, solve_from_level_pads,
                                                 soft_faces_solve_from_centre};
  for (int way = 0; way < LENGTH(direct_ways) && !equilibrium->has_peak; way++) {
    const Error error = direct_ways[way](equilibrium);
    TRY(error_if_fatal(error));
    if (!failed(error) && !is_unstable(equilibrium)) return SUCCESS;
  }
  return follow_path(equilibrium, verdict);
}

static Error refine(const Structure *structure, double slack, bool *has_changed) {
  for (int s = 0; s < structure->supports.count; s++) {
    bool is_refined;
    TRY(support_refine(structure->supports.at[s], slack, &is_refined));
    *has_changed |= is_refined;
  }
  return SUCCESS;
}

static Error adapt(const Structure *structure, Stage stage, bool *has_changed) {
  return structure->adapt ? structure->adapt(structure->context, stage, has_changed) : SUCCESS;
}

// Adapts the structure and refines the grids, stopping at the first change.
static Error improve(const Structure *structure, Verdict verdict, bool *has_changed) {
  *has_changed = false;
  TRY(adapt(structure, STAGE_COARSE, has_changed));
  if (*has_changed) return SUCCESS;
  TRY(refine(structure, verdict == VERDICT_CONTACT ? SLACK_AT_CONTACT : 1, has_changed));
  if (*has_changed) return SUCCESS;
  return adapt(structure, STAGE_FINAL, has_changed);
}

static Error adapt_at_start(Equilibrium *equilibrium) {
  if (!equilibrium->structure->adapt) return SUCCESS;
  const Error error = scaled_system_evaluate(equilibrium, equilibrium->x, NULL);
  if (failed(error)) return error_if_fatal(error);
  bool has_changed;
  return adapt(equilibrium->structure, STAGE_START, &has_changed);
}

// The pressure under soft faces soon looks nothing like that at the start. A basis that is made for that
// alone would close the gap, so it is enriched on the way.
static Error adapt_to_soft_faces(Equilibrium *equilibrium) {
  bool has_changed = true;
  while (has_changed && equilibrium->structure->adapt && !equilibrium->has_peak) {
    scaled_system_fix_t(equilibrium);
    const Error error = newton_correct(equilibrium, STEPS_BETWEEN_ADAPTING, 1);
    TRY(error_if_fatal(error));
    if (!failed(error) || !equilibrium->has_soft_faces) break;
    if (failed(equilibrium->support_error) || equilibrium_gap_ratio(equilibrium, NULL) < 1) break;
    TRY(adapt(equilibrium->structure, STAGE_START, &has_changed));
  }
  return SUCCESS;
}

static Error solve_and_improve(Equilibrium *equilibrium, Verdict *verdict) {
  const Structure *structure = equilibrium->structure;
  TRY(adapt_at_start(equilibrium));
  TRY(adapt_to_soft_faces(equilibrium));
  bool has_changed = true;
  while (has_changed) {
    TRY(solve_on_present_grids(equilibrium, verdict));
    if (*verdict == VERDICT_ADRIFT) break;
    if (*verdict == VERDICT_BALANCED && structure->settle) TRY(structure->settle(structure->settler));
    TRY(improve(structure, *verdict, &has_changed));
  }
  return SUCCESS;
}

Outcome equilibrium_solve(Equilibrium *equilibrium) {
  Verdict verdict = VERDICT_FAILED;
  equilibrium->is_factored_at_answer = false;
  const Error error = solve_and_improve(equilibrium, &verdict);
  if (error_is_fatal(error)) return outcome_of_error(error);
  if (!failed(error)) return equilibrium_outcome(equilibrium, verdict);
  Outcome outcome = equilibrium_outcome(equilibrium, VERDICT_FAILED);
  // A support's failure, or the part's leaving one, tells more than how the search ended.
  const bool has_better_cause = failed(equilibrium->support_error) || outcome.culprit;
  outcome.error = has_better_cause ? equilibrium->support_error : error;
  return outcome;
}

Outcome equilibrium_outcome(Equilibrium *equilibrium, Verdict verdict) {
  const Structure *structure = equilibrium->structure;
  Outcome outcome = {
      .verdict = verdict, .load_factor = equilibrium->load_factor, .steps = equilibrium->steps};
  for (int k = 0; k < structure->modes; k++)
    outcome.rigid[k] = equilibrium->x[structure->count + k] * equilibrium->units[structure->count + k];
  if (outcome.verdict == VERDICT_BALANCED) {
    outcome.is_unstable = equilibrium->newton && is_unstable(equilibrium);
    return outcome;
  }
  const bool is_contact = outcome.verdict == VERDICT_CONTACT;
  const double carried_share =
      is_contact && equilibrium->is_load_path ? equilibrium->x[equilibrium->size] : NAN;
  outcome.culprit = is_contact ? equilibrium->touching : support_adrift(equilibrium, equilibrium->x);
  outcome.load_factor *= carried_share;
  if (is_contact && (equilibrium->has_tipped || equilibrium->starts_tipped)) outcome.reason = TIPPED;
  return outcome;
}

double equilibrium_gap_ratio(const Equilibrium *equilibrium, const Support **which) {
  return least_gap_ratio(equilibrium, equilibrium->x, which);
}

static void forget_answer(Equilibrium *equilibrium) {
  equilibrium->is_factored_at_answer = false;
  equilibrium->has_peak = false;
}

static Error rebalance(Equilibrium *equilibrium, double gap_ratio, const double *expected, double reach) {
  if (expected) {
    memcpy(equilibrium->x, expected, equilibrium->size * sizeof(double));
    TRY(scaled_system_evaluate(equilibrium, equilibrium->x, NULL));
  }
  equilibrium->reach = reach;
  TRY(scaled_system_evaluate(equilibrium, equilibrium->x, NULL));
  if (equilibrium->newton) TRY(newton_solve(equilibrium));
  return equilibrium_gap_ratio(equilibrium, NULL) >= gap_ratio ? SUCCESS : FAILURE(ERROR_GAP_CLOSED);
}

Error equilibrium_rebalance(Equilibrium *equilibrium, double gap_ratio) {
  return equilibrium_follow(equilibrium, gap_ratio, NULL, 0);
}

Error equilibrium_follow(Equilibrium *equilibrium, double gap_ratio, const double *expected, double reach) {
  const size_t bytes = (equilibrium->size + 1) * sizeof(double);
  double *start = allocate(1, bytes);
  memcpy(start, equilibrium->x, bytes);
  equilibrium->applied_share = equilibrium->load_factor;
  forget_answer(equilibrium);
  const Error error = rebalance(equilibrium, gap_ratio, equilibrium->newton ? expected : NULL, reach);
  equilibrium->reach = 0;
  if (failed(error)) memcpy(equilibrium->x, start, bytes);
  free(start);
  return error;
}

Doubles equilibrium_unknowns(const Equilibrium *equilibrium) {
  Doubles unknowns = {0};
  for (int i = 0; i < equilibrium->size; i++) PUSH(unknowns, equilibrium->x[i]);
  return unknowns;
}

void equilibrium_guess(Equilibrium *equilibrium, const double *unknowns) {
  memcpy(equilibrium->x, unknowns, equilibrium->size * sizeof(double));
  forget_answer(equilibrium);
}

Error equilibrium_solve_from(Equilibrium *equilibrium, const double *unknowns) {
  equilibrium_guess(equilibrium, unknowns);
  return newton_solve(equilibrium);
}

static Error factor_at_answer(Equilibrium *equilibrium) {
  if (equilibrium->is_factored_at_answer) return SUCCESS;
  scaled_system_fix_t(equilibrium);
  TRY(scaled_system_factor(equilibrium));
  equilibrium->is_factored_at_answer = true;
  return SUCCESS;
}

Doubles equilibrium_polished_unknowns(Equilibrium *equilibrium) {
  const Doubles unknowns = equilibrium_unknowns(equilibrium);
  double *step = NEW(double, equilibrium->size + 1);
  Error error = scaled_system_evaluate(equilibrium, equilibrium->x, step);
  if (!failed(error)) error = factor_at_answer(equilibrium);
  if (!failed(error)) {
    dense_lu_solve(equilibrium->lu, step);
    add_multiple(unknowns.at, -1, step, unknowns.count);
  }
  free(step);
  return unknowns;
}

static void find_force_changes(const Support *support, const double *change, double *forces) {
  const int first = support->first_coordinate;
  for (int axis = 0; axis < support->axes; axis++)
    forces[first + axis] =
        support_is_state(support, axis) ? 0 : -dot(support->tangent[axis], change + first, support->axes);
}

Error equilibrium_respond(Equilibrium *equilibrium, const Forcing *forcing, double *forces, double *rigid) {
  const Structure *structure = equilibrium->structure;
  const int n = structure->count;
  TRY(factor_at_answer(equilibrium));
  double *change = NEW(double, equilibrium->size + 1);
  for (int i = 0; i < n; i++) change[i] = forcing->offset[i] / equilibrium->row_units[i];
  for (int k = 0; k < structure->modes; k++) change[n + k] = forcing->load[k] / equilibrium->row_units[n + k];
  dense_lu_solve(equilibrium->lu, change);
  for (int i = 0; i < equilibrium->size; i++) change[i] *= equilibrium->units[i];
  for (int k = 0; k < structure->modes; k++) rigid[k] = change[n + k];
  for (int s = 0; s < structure->supports.count; s++)
    find_force_changes(structure->supports.at[s], change, forces);
  free(change);
  return SUCCESS;
}
