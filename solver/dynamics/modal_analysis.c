// The supports raise the free shaft's modes by an unknown amount, so the bandwidth is found by trial.
#include "solver/dynamics/modal_analysis.h"

#include "solver/dynamics/mode_shapes.h"
#include "solver/dynamics/modes.h"

enum { MAX_WIDENINGS = 6 };
static const double BANDWIDTH_GROWTH = 2;       // while modes are missing
static const double BANDWIDTH_MARGIN = 1.1;     // over the highest mode, which moves as the basis grows
static const double BANDWIDTH_TOLERANCE = 1e-3; // the share by which a mode may lie beyond it

int modal_min_modes(const ModesSpec *asked) {
  return asked->count > MIN_ROTOR_MODES ? asked->count : MIN_ROTOR_MODES;
}

static int listed_count(const Modes *modes, const ModesSpec *asked) {
  return modes->list.count < asked->count ? modes->list.count : asked->count;
}

static double needed_bandwidth(const Reduction *shaft, const Modes *modes, const ModesSpec *asked) {
  const bool are_missing = modes->list.count < asked->count && !modes->is_complete;
  double needed = are_missing ? BANDWIDTH_GROWTH * shaft->bandwidth : 0;
  for (int k = 0; k < listed_count(modes, asked); k++) needed = fmax(needed, cabs(modes->list.at[k].root));
  return needed;
}

static Error replace_modes(const Rotor *rotor, const ModesSpec *asked, Modes *modes) {
  modes_free(modes);
  LinearModel linear;
  Error error = linear_model_create(rotor->state, &rotor->shaft, JACOBIAN_FINE_CAVITY, &linear);
  if (!failed(error)) error = modes_find(&linear, asked->max_damping_ratio, modes);
  linear_model_free(&linear);
  modes_drop_half_speed_whirl(modes, rotor->state);
  return error;
}

static Error find_lowest_modes(Rotor *rotor, const ModesSpec *asked, Modes *modes) {
  double needed = 0;
  for (int round = 0; round < MAX_WIDENINGS; round++) {
    TRY(rotor_reduce(rotor, BANDWIDTH_MARGIN * needed, modal_min_modes(asked)));
    TRY(replace_modes(rotor, asked, modes));
    needed = needed_bandwidth(&rotor->shaft, modes, asked);
    if (needed <= rotor->shaft.bandwidth * (1 + BANDWIDTH_TOLERANCE) || rotor->shaft.is_truncated) break;
  }
  return SUCCESS;
}

static void list_modes(const Analysis *analysis, const Modes *modes) {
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
  }
  if (analysis->wants_fields)
    mode_shapes_draw(&analysis->rotor.shaft, modes->list.at, count, analysis->is_first_rank, &results->parts);
}

Error report_modes(Analysis *analysis) {
  Modes modes = {0};
  const Error error = find_lowest_modes(&analysis->rotor, &analysis->asked->modes, &modes);
  if (!failed(error) && analysis->asked->modes.source) list_modes(analysis, &modes);
  modes_free(&modes);
  return error;
}
