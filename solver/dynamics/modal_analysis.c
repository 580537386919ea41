// The supports raise the free shaft's modes by an unknown amount, so the bandwidth is found by trial.
#include "solver/dynamics/modal_analysis.h"

#include "solver/dynamics/differences.h"
#include "solver/dynamics/mode_shapes.h"
#include "solver/dynamics/modes.h"
#include "solver/dynamics/stability.h"

static const double BANDWIDTH_GROWTH = 2; // while modes are missing

typedef struct {
  const ModesSpec *asked;
  Modes modes;
  Doubles errors; // of those that are listed
} ModeSearch;

int modal_min_modes(const ModesSpec *asked) { return asked->count > LOW_MODES ? asked->count : LOW_MODES; }

static int listed_count(const Modes *modes, const ModesSpec *asked) {
  return modes->list.count < asked->count ? modes->list.count : asked->count;
}

static double needed_bandwidth(const Reduction *shaft, const Modes *modes, const ModesSpec *asked) {
  const bool are_missing = modes->list.count < asked->count && !modes->is_complete;
  double needed = are_missing ? BANDWIDTH_GROWTH * shaft->bandwidth : 0;
  for (int k = 0; k < listed_count(modes, asked); k++) needed = fmax(needed, cabs(modes->list.at[k].root));
  return needed;
}

static void search_free(ModeSearch *search) {
  modes_free(&search->modes);
  free(search->errors.at);
  search->errors = (Doubles){0};
}

static Error compare_modes(void *context, const LinearModel *used, const LinearModel *check, BasisFit *fit) {
  ModeSearch *search = context;
  Modes *modes = &search->modes;
  search_free(search);
  TRY(modes_find(used, search->asked->max_damping_ratio, modes));
  modes_drop_half_speed_whirl(modes, used->system.state);
  fit->bandwidth = needed_bandwidth(used->system.shaft, modes, search->asked);
  Roots others = {0};
  if (check != used) TRY(pencil_roots(check->pencil, NO_VECTORS, &others));
  const double least_error = fit->error;
  for (int k = 0; k < listed_count(modes, search->asked); k++) {
    const double difference = check == used ? 0 : root_difference(modes->list.at[k].root, &others);
    PUSH(search->errors, fmax(least_error, difference));
    fit->error = fmax(fit->error, search->errors.at[k]);
  }
  roots_free(&others);
  return SUCCESS;
}

// The search is to be freed even if it fails.
static Error find_lowest_modes(Analysis *analysis, ModeSearch *search, BasisFit *fit) {
  *search = (ModeSearch){.asked = &analysis->asked->modes};
  const BasisGoal goal = {.min_modes = modal_min_modes(search->asked),
                          .tolerance = BASIS_TOLERANCE,
                          .jacobian = JACOBIAN_KEPT,
                          .compare = compare_modes,
                          .context = search};
  LinearModel linear;
  const Error error = basis_fit(&analysis->rotor, &goal, &linear, fit);
  linear_model_free(&linear);
  return error;
}

Error fit_basis_to_modes(Analysis *analysis, BasisFit *fit) {
  ModeSearch search;
  const Error error = find_lowest_modes(analysis, &search, fit);
  search_free(&search);
  return error;
}

static void list_modes(const Analysis *analysis, const ModeSearch *search) {
  const Modes *modes = &search->modes;
  Results *results = analysis->results;
  const int count = listed_count(modes, &analysis->asked->modes);
  results->has_modes = true;
  for (int k = 0; k < count; k++) {
    const Mode *mode = &modes->list.at[k];
    ModeResult *result = list_add(&results->modes, &MODE_RESULT);
    result->frequency = cimag(mode->root) / TURN;
    result->damping_ratio = damping_ratio_of(mode->root);
    result->natural_frequency = cabs(mode->root) / TURN;
    result->movement = mode_describe(mode);
    result->basis_error = search->errors.at[k];
  }
  if (analysis->wants_fields)
    mode_shapes_draw(&analysis->rotor.shaft, modes->list.at, count, analysis->is_first_rank, &results->parts);
}

static void check_range(const Analysis *analysis, const BasisFit *fit) {
  const Reduction *shaft = &analysis->rotor.shaft;
  analysis_check_basis(analysis, fit, "modes");
  if (shaft->is_truncated || basis_is_wide_enough(&analysis->rotor, fit)) return;
  warn_with(results_warnings(analysis->results, "modes"), WARNING_MODES_MISSING, shaft->bandwidth, NAN,
            (Particulars){.index = analysis->asked->modes.count});
}

Error report_modes(Analysis *analysis) {
  ModeSearch search;
  BasisFit fit;
  const Error error = find_lowest_modes(analysis, &search, &fit);
  if (!failed(error)) {
    list_modes(analysis, &search);
    check_range(analysis, &fit);
    stability_note_root(analysis, search.modes.least_damped, fit.error);
  }
  search_free(&search);
  return error;
}
