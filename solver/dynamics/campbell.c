// The modes against speed. Each speed has its own equilibrium, and all share the shaft's coordinates, so a
// mode is followed from one to the next by its shape.
#include "solver/dynamics/analyses.h"

static const double MIN_LIKENESS = 0.25, SPEED_TOLERANCE = 1e-5;
enum { MAX_TRIALS = 14 };

typedef struct {
  double speed, orbit;
  bool is_solved;
  Modes modes;
} Sample;

// A mode's index at each step, or -1.
typedef ARRAY(int *) Branches;

typedef struct {
  const Dynamics *dynamics;
  const Reduction *shaft;
  int count;
  Sample *steps;
  Branches branches;
  Error error; // of the last speed that failed
} Campbell;

static Error find_modes_and_orbit(const Model *model, const Linear *linear, Sample *step) {
  TRY(modes_find(linear, model->state->spec->dynamics.modes.max_damping_ratio, &step->modes));
  if (!(model->unbalance > 0)) return SUCCESS;
  TRY(pencil_find_schur_form(linear->pencil));
  step->orbit = unbalance_orbit(model, linear);
  return SUCCESS;
}

static Error examine(const Model *model, const State *state, Sample *step) {
  Linear linear;
  Error error = linear_create(state, &model->shaft, SLOPES_FINE, &linear);
  if (!failed(error)) error = find_modes_and_orbit(model, &linear, step);
  linear_free(&linear);
  return error;
}

// It turns in the case's own sense. Each speed has a new state, so that it chooses its own grids.
static Error solve_at_speed(const Model *model, Sample *step) {
  const State *nominal = model->state;
  const SolveContext solve = {.comm = nominal->solve.comm, .spec = nominal->spec};
  OperatingPoint point = nominal_point(nominal->spec);
  point.speed = point.speed < 0 ? -step->speed : step->speed;
  State *state;
  Error error = state_create(nominal->machine, &solve, &state);
  if (!failed(error)) error = state_solve(state, point, DETAIL_CHECKS);
  if (!failed(error)) error = examine(model, state, step);
  state_destroy(state);
  return error;
}

// After a fatal error it solves no more.
static Sample solve_step(Campbell *campbell, double speed) {
  Sample step = {.speed = speed, .orbit = NAN};
  Error error = error_if_fatal(campbell->error);
  if (!failed(error)) error = solve_at_speed(&campbell->dynamics->model, &step);
  step.is_solved = !failed(error);
  if (step.is_solved) return step;
  campbell->error = error;
  modes_free(&step.modes);
  step.modes.least_damped = CMPLX(NAN, NAN);
  return step;
}

// The roots' nearness only decides between shapes that are alike.
static double kinship(const Reduction *shaft, const Mode *a, const Mode *b) {
  const double likeness =
      a->kind == KIND_FEED || b->kind == KIND_FEED ? a->kind == b->kind : modes_likeness(shaft, a, b);
  return likeness / (1 + 2 * cabs(a->root - b->root) / (cabs(a->root) + cabs(b->root)));
}

// Joins the likest pairs first. What is left over starts a branch.
static void extend_branches(Campbell *campbell, int before, int now) {
  const Modes *old = &campbell->steps[before].modes, *next = &campbell->steps[now].modes;
  const int count = next->list.count, branches = campbell->branches.count;
  double *scores = NEW(double, (size_t)branches *count + 1);
  bool *is_taken = NEW(bool, count);
  for (int i = 0; i < branches * count; i++) {
    const int index = campbell->branches.at[i / count][before];
    if (index >= 0) scores[i] = kinship(campbell->shaft, &old->list.at[index], &next->list.at[i % count]);
  }
  for (int best = 0; count && branches; best = 0) {
    for (int i = 0; i < branches * count; i++) best = scores[i] > scores[best] ? i : best;
    if (scores[best] < MIN_LIKENESS) break;
    campbell->branches.at[best / count][now] = best % count;
    is_taken[best % count] = true;
    for (int i = 0; i < branches * count; i++)
      if (i / count == best / count || i % count == best % count) scores[i] = 0;
  }
  for (int k = 0; k < count; k++) {
    if (is_taken[k]) continue;
    int *branch = NEW(int, campbell->count);
    for (int i = 0; i < campbell->count; i++) branch[i] = i == now ? k : -1;
    PUSH(campbell->branches, branch);
  }
  free(scores), free(is_taken);
}

static const Mode *mode_on(const Campbell *campbell, int branch, int step) {
  const int index = campbell->branches.at[branch][step];
  return index < 0 ? NULL : &campbell->steps[step].modes.list.at[index];
}

// Those that are among the lowest at some speed, or that come below the speed.
static void keep_lowest_branches(Campbell *campbell) {
  int kept = 0;
  for (int b = 0; b < campbell->branches.count; b++) {
    bool is_low = false;
    for (int i = 0; i < campbell->count; i++)
      is_low |=
          mode_on(campbell, b, i) && (campbell->branches.at[b][i] < campbell->dynamics->asked->modes.count ||
                                      cimag(mode_on(campbell, b, i)->root) < campbell->steps[i].speed);
    if (is_low) campbell->branches.at[kept++] = campbell->branches.at[b];
    if (!is_low) free(campbell->branches.at[b]);
  }
  campbell->branches.count = kept;
}

static const Mode *likest(const Reduction *shaft, const Mode *wanted, const Modes *modes) {
  const Mode *best = NULL;
  double most = MIN_LIKENESS;
  for (const Mode *mode = modes->list.at; mode < modes->list.at + modes->list.count; mode++) {
    const double score = kinship(shaft, wanted, mode);
    if (score > most) best = mode, most = score;
  }
  return best;
}

// With a mode to follow, its frequency over the speed; without one, the least damping. NAN if it is lost.
static double excess(const Reduction *shaft, const Mode *followed, const Sample *step) {
  if (!followed) return step->is_solved ? or_else(damping_ratio_of(step->modes.least_damped), 1) + 1e-6 : NAN;
  const Mode *mode = likest(shaft, followed, &step->modes);
  return mode ? cimag(mode->root) - step->speed : NAN;
}

// The step at which the excess is zero, between two at which its signs differ; to be freed. The least damping
// has kinks where it passes from mode to mode, so false position gives way to bisection when it stalls.
static Sample find_zero(Campbell *campbell, const Mode *followed, const Sample *low, const Sample *high) {
  double speeds[2] = {low->speed, high->speed},
         values[2] = {excess(campbell->shaft, followed, low), excess(campbell->shaft, followed, high)};
  Sample step = {NAN};
  for (int trial = 0, last = -1, repeats = 0; trial < (followed ? 1 : 2) * MAX_TRIALS; trial++) {
    const double secant = values[0] / (values[0] - values[1]),
                 share = (!followed && (trial < 2 || repeats > 1)) || !(secant >= 0 && secant <= 1) ? 0.5
                                                                                                    : secant,
                 speed = speeds[0] + share * (speeds[1] - speeds[0]);
    if (fabs(speed - step.speed) < SPEED_TOLERANCE * speed) break;
    modes_free(&step.modes);
    step = solve_step(campbell, speed);
    const double value = excess(campbell->shaft, followed, &step);
    if (isnan(value)) break;
    const int side = (value > 0) != (values[0] > 0);
    speeds[side] = speed, values[side] = value;
    if (side == last) values[!side] /= 2;
    repeats = side == last ? repeats + 1 : 0, last = side;
  }
  return step;
}

// The list is by rising speed. Those of a double root stay in the order of their branches.
static void insert_by_speed(CampbellResult *result, CriticalSpeedResult *added) {
  static const double SAME_SPEED = 1e-7;
  PUSH(result->critical_speeds, added);
  CriticalSpeedResult **list = result->critical_speeds.at;
  for (int i = result->critical_speeds.count - 1;
       i > 0 && !(list[i - 1]->speed < added->speed * (1 + SAME_SPEED)); i--) {
    list[i] = list[i - 1];
    list[i - 1] = added;
  }
}

// Of a branch that meets the speed between a step and the one before it.
static CriticalSpeedResult *find_critical_speed(Campbell *campbell, int branch, int index) {
  const Mode *followed = mode_on(campbell, branch, index);
  Sample step = find_zero(campbell, followed, &campbell->steps[index - 1], &campbell->steps[index]);
  const Mode *found = likest(campbell->shaft, followed, &step.modes);
  const Mode *mode = found ? found : followed;
  CriticalSpeedResult *result = record_create(&CRITICAL_SPEED_RESULT);
  result->speed = step.speed;
  result->damping_ratio = damping_ratio_of(mode->root);
  result->movement = mode_describe(mode);
  result->branch = branch;
  result->has_unbalance = campbell->dynamics->model.unbalance > 0;
  if (damping_ratio_of(followed->root) > 0) result->nose_orbit = step.orbit;
  modes_free(&step.modes);
  return result;
}

static void report_critical_speeds(Campbell *campbell, CampbellResult *result) {
  for (int b = 0; b < campbell->branches.count; b++)
    for (int i = 1; i < campbell->count; i++) {
      const Mode *before = mode_on(campbell, b, i - 1), *after = mode_on(campbell, b, i);
      if (before && after && after->kind == KIND_BENDING &&
          (cimag(before->root) > campbell->steps[i - 1].speed) !=
              (cimag(after->root) > campbell->steps[i].speed))
        insert_by_speed(result, find_critical_speed(campbell, b, i));
    }
}

static void report_onset(Campbell *campbell, WhirlOnsetResult *result, Warnings warnings) {
  const Sample *step = campbell->steps, *end = step + campbell->count, *stable = NULL;
  for (; step < end && !root_grows(step->modes.least_damped); step++)
    stable = step->is_solved ? step : stable;
  Sample found = step < end && stable ? find_zero(campbell, NULL, stable, step) : (Sample){NAN};
  const Sample *onset = step < end && !stable ? step : &found;
  const double frequency = isnan(onset->speed) ? NAN : cimag(onset->modes.least_damped);
  result->speed = onset->speed;
  result->frequency = frequency / TURN;
  result->whirl_ratio = frequency / onset->speed;
  if (onset == step) warn(warnings, WARNING_UNSTABLE_AT_ALL_SPEEDS, onset->speed, NAN);
  modes_free(&found.modes);
}

static void draw(const Campbell *campbell) {
  const int n = campbell->branches.count;
  Part sheet = dynamics_sheet(campbell->dynamics, "campbell", "modes", campbell->count);
  double *speeds = part_add_field(&sheet, FIELD_CAMPBELL_SPEED),
         *least = part_add_field(&sheet, FIELD_CAMPBELL_LEAST_DAMPING),
         *orbits = campbell->dynamics->model.unbalance > 0 ? part_add_field(&sheet, FIELD_CAMPBELL_NOSE_ORBIT)
                                                           : NULL;
  for (int i = 0; i < sheet.point_count; i++) {
    speeds[i] = campbell->steps[i].speed, least[i] = damping_ratio_of(campbell->steps[i].modes.least_damped);
    if (orbits) orbits[i] = campbell->steps[i].orbit;
  }
  for (int b = 0; b < n; b++) {
    double *frequencies = part_add_field_of(&sheet, FIELD_BRANCH_FREQUENCY, "%d", b),
           *ratios = part_add_field_of(&sheet, FIELD_BRANCH_DAMPING, "%d", b),
           *whirls = part_add_field_of(&sheet, FIELD_BRANCH_WHIRL, "%d", b);
    for (int i = 0; i < sheet.point_count; i++) {
      const Mode *mode = mode_on(campbell, b, i);
      frequencies[i] = mode ? cimag(mode->root) / TURN : NAN;
      ratios[i] = mode ? damping_ratio_of(mode->root) : NAN;
      whirls[i] = mode ? mode->whirl : NAN;
    }
  }
  dynamics_keep(campbell->dynamics, sheet);
}

static void report(Campbell *campbell, Warnings warnings) {
  CampbellResult *result = campbell->dynamics->results->campbell = record_create(&CAMPBELL_RESULT);
  for (int b = 0; b < campbell->branches.count; b++) {
    int last = campbell->count - 1;
    while (!mode_on(campbell, b, last)) last--;
    PUSH(result->branches, mode_describe(mode_on(campbell, b, last)));
  }
  report_critical_speeds(campbell, result);
  result->whirl_onset = record_create(&WHIRL_ONSET_RESULT);
  report_onset(campbell, result->whirl_onset, warnings);
  draw(campbell);
}

Error report_campbell(Dynamics *dynamics) {
  const CampbellSpec *spec = &dynamics->asked->campbell;
  Campbell campbell = {dynamics, &dynamics->model.shaft, spec->count, NEW(Sample, spec->count)};
  const Warnings warnings = results_warnings(dynamics->results, "campbell");
  int solved = 0;
  for (int i = 0, before = 0; i < spec->count; i++) {
    const double speed = spec->from + (spec->to - spec->from) * i / (spec->count - 1);
    campbell.steps[i] = solve_step(&campbell, speed);
    if (error_is_fatal(campbell.error)) break;
    if (!campbell.steps[i].is_solved) {
      warn(warnings, WARNING_SPEED_UNSOLVED, speed, NAN);
      continue;
    }
    extend_branches(&campbell, before, i);
    before = i, solved++;
  }
  keep_lowest_branches(&campbell);
  if (solved && !error_is_fatal(campbell.error)) report(&campbell, warnings);
  for (int i = 0; i < spec->count; i++) modes_free(&campbell.steps[i].modes);
  for (int b = 0; b < campbell.branches.count; b++) free(campbell.branches.at[b]);
  free(campbell.branches.at), free(campbell.steps);
  return solved ? error_if_fatal(campbell.error) : campbell.error;
}
