#include "solver/dynamics/campbell.h"

#include "solver/dynamics/modal_analysis.h"
#include "solver/dynamics/mode_tracking.h"
#include "solver/dynamics/speed_search.h"

static const double SAME_SPEED = 1e-7; // the share by which the critical speeds of a double root may differ

typedef struct {
  Analysis *analysis;
  SpeedSolver solver;
  int count;
  SpeedSample *samples; // by rising speed
  Branches branches;
  BasisFit fit;              // of the rows
  WarningLog orbit_warnings; // of the orbits that are reported, so not of a search's trials
} Diagram;

static bool has_unbalance(const Diagram *diagram) { return diagram->analysis->rotor.unbalance > 0; }

// NULL where the branch has none.
static const Mode *mode_on(const Diagram *diagram, int branch, int sample) {
  const int index = diagram->branches.list.at[branch][sample];
  return index == NO_MODE ? NULL : &diagram->samples[sample].modes.list.at[index];
}

// Of the sample that has just failed.
static void warn_of_empty_row(const Diagram *diagram, const SpeedSample *sample) {
  const WarningKind kind = sample->is_balanced ? WARNING_SPEED_WITHOUT_MODES : WARNING_SPEED_UNSOLVED;
  char *cause = error_message(diagram->solver.error);
  warn_with(results_warnings(diagram->analysis->results, "campbell"), kind, sample->speed, NAN,
            (Particulars){.advice = cause});
  free(cause);
}

// Returns how many were solved. It stops at one for which the basis should be wider.
static int solve_samples(Diagram *diagram) {
  const Analysis *analysis = diagram->analysis;
  const CampbellSpec *asked = &analysis->asked->campbell;
  int solved = 0;
  int last_solved = 0;
  SpeedWalk *walk = speed_walk_create(analysis->rotor.state, asked->from, asked->to, asked->count);
  for (int i = 0; i < diagram->count; i++) {
    diagram->samples[i] =
        sample_speed(&diagram->solver, speed_walk_speed(walk, i), speed_walk_next(walk), &diagram->fit);
    if (error_is_fatal(diagram->solver.error)) break;
    if (!diagram->samples[i].is_solved) {
      warn_of_empty_row(diagram, &diagram->samples[i]);
      continue;
    }
    branches_extend(&diagram->branches, &analysis->rotor.shaft, last_solved,
                    &diagram->samples[last_solved].modes, i, &diagram->samples[i].modes);
    last_solved = i;
    solved++;
    if (basis_should_widen(&analysis->rotor, &diagram->fit)) break;
  }
  speed_walk_destroy(walk);
  return solved;
}

// Whether it is among the lowest modes at some speed, or comes below the speed.
static bool is_wanted(const Diagram *diagram, int branch) {
  for (int i = 0; i < diagram->count; i++) {
    const Mode *mode = mode_on(diagram, branch, i);
    if (!mode) continue;
    const bool is_among_lowest = diagram->branches.list.at[branch][i] < diagram->analysis->asked->modes.count;
    if (is_among_lowest || cimag(mode->root) < diagram->samples[i].speed) return true;
  }
  return false;
}

static void drop_unwanted_branches(Diagram *diagram) {
  for (int b = diagram->branches.list.count - 1; b >= 0; b--)
    if (!is_wanted(diagram, b)) branches_remove(&diagram->branches, b);
}

// Each is described at its highest speed.
static void report_branches(const Diagram *diagram, CampbellResult *result) {
  for (int b = 0; b < diagram->branches.list.count; b++) {
    int last = diagram->count - 1;
    while (!mode_on(diagram, b, last)) last--;
    PUSH(result->branches, mode_describe(mode_on(diagram, b, last)));
  }
}

// Whether a bending branch meets the speed between a sample and the one before it.
static bool crosses_speed(const Diagram *diagram, int branch, int sample) {
  const Mode *before = mode_on(diagram, branch, sample - 1);
  const Mode *after = mode_on(diagram, branch, sample);
  if (!before || !after || after->kind != MODE_BENDING) return false;
  const bool was_above = cimag(before->root) > diagram->samples[sample - 1].speed;
  const bool is_above = cimag(after->root) > diagram->samples[sample].speed;
  return was_above != is_above;
}

static void check_search(const Diagram *diagram, const SpeedFound *found, const char *sought) {
  if (!found->failure) return;
  warn_with(results_warnings(diagram->analysis->results, "campbell"), WARNING_SEARCH_FAILED, found->high,
            found->low, (Particulars){.word = sought, .advice = found->failure});
}

// The orbit of an undamped mode has no bound there, and is left out.
static CriticalSpeedResult *report_crossing(Diagram *diagram, int branch, int sample) {
  const Mode *followed = mode_on(diagram, branch, sample);
  const SpeedSample *high = &diagram->samples[sample];
  const SpeedFound search =
      find_critical_speed(&diagram->solver, high - 1, mode_on(diagram, branch, sample - 1), high, followed);
  check_search(diagram, &search, "a critical speed");
  SpeedSample critical = search.sample;
  const Mode *found = best_match(&diagram->analysis->rotor.shaft, followed, &critical.modes);
  const Mode *mode = found ? found : followed;
  CriticalSpeedResult *result = record_create(&CRITICAL_SPEED_RESULT);
  result->speed = critical.speed;
  result->damping_ratio = damping_ratio_of(mode->root);
  result->movement = mode_describe(mode);
  result->branch = branch;
  result->has_unbalance = has_unbalance(diagram);
  if (critical.is_solved && damping_ratio_of(followed->root) > 0) {
    result->nose_orbit = critical.nose_orbit;
    warning_log_add(&diagram->orbit_warnings, &critical.orbit_warnings, critical.speed);
  }
  speed_sample_free(&critical);
  return result;
}

// The list is by rising speed. Those of a double root stay in the order of their branches.
static void insert_by_speed(CampbellResult *result, CriticalSpeedResult *added) {
  PUSH(result->critical_speeds, added);
  CriticalSpeedResult **list = result->critical_speeds.at;
  for (int i = result->critical_speeds.count - 1; i > 0; i--) {
    if (list[i - 1]->speed < added->speed * (1 + SAME_SPEED)) break;
    list[i] = list[i - 1];
    list[i - 1] = added;
  }
}

static void report_critical_speeds(Diagram *diagram, CampbellResult *result) {
  for (int b = 0; b < diagram->branches.list.count; b++)
    for (int i = 1; i < diagram->count; i++)
      if (crosses_speed(diagram, b, i)) insert_by_speed(result, report_crossing(diagram, b, i));
}

static void set_onset(const SpeedSample *onset, WhirlOnsetResult *result) {
  const double frequency = cimag(onset->modes.least_damped);
  result->speed = onset->speed;
  result->frequency = frequency / TURN;
  result->whirl_ratio = frequency / onset->speed;
}

// It stays unknown if no sample is unstable.
static void report_onset(Diagram *diagram, WhirlOnsetResult *result) {
  const SpeedSample *stable = NULL;
  const SpeedSample *unstable = NULL;
  for (int i = 0; i < diagram->count; i++) {
    const SpeedSample *sample = &diagram->samples[i];
    if (root_grows(sample->modes.least_damped)) {
      unstable = sample;
      break;
    }
    if (sample->is_solved) stable = sample;
  }
  if (!unstable) return;
  if (stable) {
    SpeedFound onset = find_instability_onset(&diagram->solver, stable, unstable);
    check_search(diagram, &onset, "the onset of whirl");
    set_onset(&onset.sample, result);
    speed_sample_free(&onset.sample);
  } else {
    set_onset(unstable, result);
    warn(results_warnings(diagram->analysis->results, "campbell"), WARNING_UNSTABLE_AT_ALL_SPEEDS,
         unstable->speed, NAN);
  }
}

static void add_branch_columns(const Diagram *diagram, int branch, Part *sheet) {
  double *frequencies = part_add_field_of(sheet, FIELD_BRANCH_FREQUENCY, "%d", branch);
  double *damping_ratios = part_add_field_of(sheet, FIELD_BRANCH_DAMPING, "%d", branch);
  double *whirls = part_add_field_of(sheet, FIELD_BRANCH_WHIRL, "%d", branch);
  for (int row = 0; row < sheet->point_count; row++) {
    const Mode *mode = mode_on(diagram, branch, row);
    frequencies[row] = mode ? cimag(mode->root) / TURN : NAN;
    damping_ratios[row] = mode ? damping_ratio_of(mode->root) : NAN;
    whirls[row] = mode ? (double)mode->whirl : NAN;
  }
}

static void tabulate(const Diagram *diagram) {
  Part sheet = analysis_sheet(diagram->analysis, "campbell", "modes", diagram->count);
  double *speeds = part_add_field(&sheet, FIELD_CAMPBELL_SPEED);
  double *least_damping = part_add_field(&sheet, FIELD_CAMPBELL_LEAST_DAMPING);
  double *orbits = has_unbalance(diagram) ? part_add_field(&sheet, FIELD_CAMPBELL_NOSE_ORBIT) : NULL;
  for (int row = 0; row < sheet.point_count; row++) {
    const SpeedSample *sample = &diagram->samples[row];
    speeds[row] = sample->speed;
    least_damping[row] = damping_ratio_of(sample->modes.least_damped);
    if (orbits) orbits[row] = sample->nose_orbit;
  }
  for (int b = 0; b < diagram->branches.list.count; b++) add_branch_columns(diagram, b, &sheet);
  analysis_keep_sheet(diagram->analysis, sheet);
}

static void drop_rows(Diagram *diagram) {
  for (int i = 0; i < diagram->count; i++) speed_sample_free(&diagram->samples[i]);
  branches_free(&diagram->branches);
  diagram->branches = (Branches){.speeds = diagram->count};
}

// The basis that serves the case's own speed mostly serves all. If not, they are solved again on a wider one.
static Error solve_rows(Diagram *diagram) {
  Rotor *rotor = &diagram->analysis->rotor;
  const double top_speed = diagram->analysis->asked->campbell.to;
  TRY(rotor_reduce(rotor, top_speed, modal_min_modes(&diagram->analysis->asked->modes)));
  TRY(fit_basis_to_modes(diagram->analysis, &diagram->fit));
  diagram->fit.bandwidth = rotor->shaft.is_truncated ? fmax(diagram->fit.bandwidth, top_speed) : top_speed;
  while (true) {
    diagram->fit.error = 0;
    const int solved = solve_samples(diagram);
    if (!solved || error_is_fatal(diagram->solver.error)) return diagram->solver.error;
    if (!basis_should_widen(rotor, &diagram->fit)) return SUCCESS;
    drop_rows(diagram);
    TRY(basis_widen(rotor, &diagram->fit));
  }
}

static void log_orbits(Diagram *diagram) {
  for (SpeedSample *row = diagram->samples; row < diagram->samples + diagram->count; row++)
    if (row->is_solved) warning_log_add(&diagram->orbit_warnings, &row->orbit_warnings, row->speed);
}

static Error solve_and_report(Diagram *diagram) {
  TRY(solve_rows(diagram));
  log_orbits(diagram);
  drop_unwanted_branches(diagram);
  CampbellResult *result = diagram->analysis->results->campbell = record_create(&CAMPBELL_RESULT);
  report_branches(diagram, result);
  report_critical_speeds(diagram, result);
  result->whirl_onset = record_create(&WHIRL_ONSET_RESULT);
  report_onset(diagram, result->whirl_onset);
  result->basis_error = diagram->fit.error;
  analysis_check_basis(diagram->analysis, &diagram->fit, "campbell");
  tabulate(diagram);
  return error_if_fatal(diagram->solver.error);
}

Error report_campbell(Analysis *analysis) {
  const int count = analysis->asked->campbell.count;
  Diagram diagram = {
      .analysis = analysis,
      .solver = speed_solver_create(&analysis->rotor),
      .count = count,
      .samples = NEW(SpeedSample, count),
      .branches.speeds = count,
      .orbit_warnings = {.analysis = "campbell", .dimension = DIM_SPIN},
  };
  const Error error = solve_and_report(&diagram);
  warning_log_pass_on(&diagram.solver.warnings, &analysis->results->warnings);
  warning_log_pass_on(&diagram.orbit_warnings, &analysis->results->warnings);
  drop_rows(&diagram);
  free(diagram.samples);
  return error;
}
