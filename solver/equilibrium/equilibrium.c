#include "solver/equilibrium/newton.h"

// At contact the film is a hundredth of the clearance, where no model is good to the usual tolerance.
static const double SLACK_AT_CONTACT = 10;

void structure_allocate(Structure *structure) {
  for (int s = 0; s < structure->supports.count; s++) structure->count += structure->supports.at[s]->axes;
  for (int s = 0; s < structure->supports.count; s++)
    for (int t = 0; t < structure->supports.count; t++)
      if (bearing_partner(structure->supports.at[s]->spec) == structure->supports.at[t]->spec)
        structure->supports.at[s]->partner = structure->supports.at[t];
  const size_t n = (size_t)structure->count;
  structure->rigid = NEW(double, n *RIGID_AXES);
  structure->compliance = NEW(double, n *n);
  structure->permanent.offset = NEW(double, n);
  structure->applied.offset = NEW(double, n);
}

void structure_free(Structure *structure) {
  for (int s = 0; s < structure->supports.count; s++) support_destroy(structure->supports.at[s]);
  void *parts[] = {structure->supports.at, structure->rigid, structure->compliance,
                   structure->permanent.offset, structure->applied.offset};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

bool structure_has_states(const Structure *structure) {
  for (int s = 0; s < structure->supports.count; s++)
    if (structure->supports.at[s]->states) return true;
  return false;
}

// A misfit is measured in one length throughout, and a tilt by how far it moves the support's own rim.
static void set_units(Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  equilibrium->length = 1e-5;
  for (int s = 0, i = 0; s < structure->supports.count; s++)
    for (int axis = 0; axis < structure->supports.at[s]->axes; axis++, i++) {
      equilibrium->units[i] = structure->supports.at[s]->units[axis];
      equilibrium->row_units[i] = axis_is_tilt(axis) || axis >= support_first_state(structure->supports.at[s])
                                      ? equilibrium->units[i]
                                      : fmax(equilibrium->units[i], equilibrium->length);
    }
  for (int k = 0; k < structure->modes; k++)
    equilibrium->units[structure->count + k] = equilibrium->length / structure->mode_arms[k];
}

Error equilibrium_create(const Structure *structure, Equilibrium **created) {
  const int size = structure->count + structure->modes;
  Equilibrium *equilibrium = *created = NEW(Equilibrium, 1);
  *equilibrium = (Equilibrium){structure,
                               size,
                               .load_factor = 1,
                               .applied_share = 1,
                               .lu = dense_lu_create(size + 1),
                               .jacobian = NEW(double, (size_t)(size + 1) * (size + 1))};
  double **vectors[] = {&equilibrium->units,  &equilibrium->row_units,       &equilibrium->x,
                        &equilibrium->anchor, &equilibrium->normal,          &equilibrium->forces,
                        &equilibrium->best,   &equilibrium->origin_residual, &equilibrium->best_normal,
                        &equilibrium->places};
  double *block = NEW(double, (size_t)LENGTH(vectors) * (size + 1));
  for (int i = 0; i < LENGTH(vectors); i++) *vectors[i] = block + (size_t)i * (size + 1);
  set_units(equilibrium);
  newton_reset(equilibrium);
  if (structure->modes || !structure->starts_at_offset || structure->adapt || structure_has_states(structure))
    TRY(newton_create(equilibrium));
  return SUCCESS;
}

void equilibrium_destroy(Equilibrium *equilibrium) {
  if (!equilibrium) return;
  IGNORE_PETSC(SNESDestroy(&equilibrium->newton));
  IGNORE_PETSC(VecDestroy(&equilibrium->unknowns));
  dense_lu_destroy(equilibrium->lu);
  free(equilibrium->units); // the block of all the vectors
  free(equilibrium->jacobian);
  free(equilibrium);
}

void equilibrium_set_load_factor(Equilibrium *equilibrium, double load_factor) {
  equilibrium->load_factor = equilibrium->applied_share = load_factor;
  equilibrium->has_best = false;
}

// The determinant is positive when every stiffness is, and changes sign with each real eigenvalue.
static bool is_unstable(Equilibrium *equilibrium) {
  newton_fix_t(equilibrium);
  if (failed(newton_factor(equilibrium))) return false;
  return dense_lu_has_negative_determinant(equilibrium->lu);
}

static Error solve_on_present_grids(Equilibrium *equilibrium, Verdict *verdict) {
  *verdict = VERDICT_BALANCED;
  TRY(newton_evaluate(equilibrium, equilibrium->x, NULL));
  if (!equilibrium->newton) return SUCCESS;
  if (!equilibrium->has_best) {
    const Error error = newton_solve(equilibrium);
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

// It stops at the first change.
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
  const Error error = newton_evaluate(equilibrium, equilibrium->x, NULL);
  if (failed(error)) return error_if_fatal(error);
  bool has_changed;
  return adapt(equilibrium->structure, STAGE_START, &has_changed);
}

static Error solve_and_improve(Equilibrium *equilibrium, Verdict *verdict) {
  const Structure *structure = equilibrium->structure;
  TRY(adapt_at_start(equilibrium));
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
  equilibrium->is_responsive = false;
  const Error error = solve_and_improve(equilibrium, &verdict);
  if (error_is_fatal(error)) return outcome_of_error(error);
  if (!failed(error)) return equilibrium_outcome(equilibrium, verdict);
  Outcome outcome = equilibrium_outcome(equilibrium, VERDICT_FAILED);
  outcome.error = equilibrium->support_error;
  return outcome;
}

Outcome equilibrium_outcome(Equilibrium *equilibrium, Verdict verdict) {
  const Structure *structure = equilibrium->structure;
  Outcome outcome = {verdict, .load_factor = equilibrium->load_factor, .steps = equilibrium->steps};
  for (int k = 0; k < structure->modes; k++)
    outcome.rigid[k] = equilibrium->x[structure->count + k] * equilibrium->units[structure->count + k];
  if (outcome.verdict == VERDICT_BALANCED) {
    outcome.is_unstable = equilibrium->newton && is_unstable(equilibrium);
    return outcome;
  }
  const bool is_contact = outcome.verdict == VERDICT_CONTACT;
  outcome.culprit = is_contact ? equilibrium->touching : support_adrift(equilibrium, equilibrium->x);
  outcome.load_factor *= is_contact && equilibrium->is_load_path ? equilibrium->x[equilibrium->size] : NAN;
  return outcome;
}

Error equilibrium_respond(Equilibrium *equilibrium, const Forcing *forcing, double *forces, double *rigid) {
  const Structure *structure = equilibrium->structure;
  const int n = structure->count;
  if (!equilibrium->is_responsive) {
    newton_fix_t(equilibrium);
    TRY(newton_factor(equilibrium));
    equilibrium->is_responsive = true;
  }
  double *change = equilibrium->anchor;
  for (int i = 0; i < equilibrium->size; i++)
    change[i] = (i < n ? forcing->offset[i] : forcing->load[i - n]) / equilibrium->row_units[i];
  change[equilibrium->size] = 0;
  dense_lu_solve(equilibrium->lu, change);
  for (int i = 0; i < equilibrium->size; i++) change[i] *= equilibrium->units[i];
  for (int k = 0; k < structure->modes; k++) rigid[k] = change[n + k];
  for (int s = 0, first = 0; s < structure->supports.count; first += structure->supports.at[s++]->axes) {
    const Support *support = structure->supports.at[s];
    for (int axis = 0; axis < support->axes; axis++)
      forces[first + axis] = axis < support_first_state(support)
                                 ? -dot(support->tangent[axis], change + first, support->axes)
                                 : 0;
  }
  return SUCCESS;
}
