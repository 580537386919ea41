#include "solver/study/warm_up_log.h"

#include "solver/base/text.h"
#include "solver/base/vector.h"
#include "solver/results/value.h"

static const double SETTLED_SHARE = 0.05;
enum { FIRST_COLUMN = 2 }; // after the time and the speed

// The columns are named at the first step, by the paths that their quantities have in a summary.
static void add_cell(WarmUpLog *log, const char *owner, const char *name, double value) {
  PUSH(log->cells, value);
  if (log->steps.count) return;
  char *path = format_text("%s.%s", owner, name);
  PUSH(log->columns, (LogColumn){.path = path, .dimension = path_dimension(&RESULTS, path)});
}

typedef struct {
  WarmUpLog *log;
  const char *owner;
} Cursor;

static void add_leaf(void *context, const char *path, Value value) {
  const Cursor *cursor = context;
  add_cell(cursor->log, cursor->owner, path, value.number);
}

// Every number of a value, which may be absent.
static void add_all(WarmUpLog *log, const char *owner, Value value) {
  value_visit_leaves(value, add_leaf, &(Cursor){log, owner});
}

static void add_vector(WarmUpLog *log, const char *path, const double vector[3]) {
  static const char *const INDICES[] = {"0", "1", "2"};
  for (int k = 0; k < 3; k++) add_cell(log, path, INDICES[k], vector[k]);
}

static void add_bearing(WarmUpLog *log, const BearingResult *bearing) {
  char *owner = format_text("bearings.%s", bearing->name);
  if (bearing->film) {
    add_cell(log, owner, "min_gap", bearing->film->min_gap);
    PUSH(log->gaps, bearing->film->min_gap);
  }
  add_all(log, owner, value_of(&OIL_HEAT_RESULT, bearing->oil_heat));
  add_all(log, owner, value_of(&ROLLING_HEAT_RESULT, bearing->rolling_heat));
  free(owner);
}

// A warm-up gives no damping.
static void log_warnings(WarmUpLog *log, Results *now, double time) {
  warnings_drop(&now->warnings, WARNING_CAVITY_STORES_OIL);
  warning_log_add(&log->warnings, &now->warnings, time);
}

void log_step(WarmUpLog *log, State *state, double time) {
  Results *now = state->results;
  LogStep step = {.time = time};
  PUSH(log->cells, time);
  PUSH(log->cells, state->point.speed);
  if (now->shaft) {
    for (int k = 0; k < 3; k++) step.drift[k] = now->shaft->nose_displacement[k] - log->cold_nose[k];
    add_vector(log, "shaft.nose_displacement", now->shaft->nose_displacement);
    add_vector(log, "shaft.nose_thermal_displacement", step.drift);
  }
  for (int i = 0; i < now->bearings.count; i++) add_bearing(log, now->bearings.at[i]);
  const Value thermal = value_of(&THERMAL_RESULT, now->thermal);
  add_all(log, "thermal.bodies", value_find(thermal, "bodies"));
  add_all(log, "thermal.walls", value_find(thermal, "walls"));
  if (now->shaft && now->shaft->tool)
    add_vector(log, "shaft.tool_displacement", now->shaft->tool->tool_displacement);
  PUSH(log->steps, step);
  log_warnings(log, now, time);
}

bool log_name_columns(WarmUpLog *log, State *state) {
  WarmUpLog first = {0};
  log_step(&first, state, 0);
  MOVE_ALL(log->columns, first.columns);
  log_free(&first);
  return log->cells.count == log->steps.count * (FIRST_COLUMN + log->columns.count);
}

Error log_stresses(WarmUpLog *log, State *state, double time) {
  if (!state->bodies) return SUCCESS;
  TRY(state_report(state, DETAIL_STRESSES));
  log_warnings(log, state->results, time);
  return SUCCESS;
}

Error log_frame(WarmUpLog *log, State *state, double time) {
  TRY(state_report(state, DETAIL_FIELDS));
  log_warnings(log, state->results, time);
  Parts *parts = &state->results->parts;
  log->frames++;
  for (int i = 0; i < parts->count; i++) {
    parts->at[i].frame = log->frames;
    parts->at[i].time = time;
  }
  MOVE_ALL(log->results->parts, *parts);
  return SUCCESS;
}

static Part make_table(const WarmUpLog *log, bool is_first_rank) {
  const int width = FIRST_COLUMN + log->columns.count;
  Part table = {.group = "warm_up",
                .name = "table",
                .point_count = is_first_rank ? log->steps.count : 0,
                .is_sheet = true};
  part_add_field(&table, FIELD_WARM_UP_TIME);
  part_add_field(&table, FIELD_WARM_UP_SPEED);
  for (int c = 0; c < log->columns.count; c++)
    part_add_column(&table, log->columns.at[c].path, log->columns.at[c].dimension);
  for (int c = 0; c < width; c++)
    for (int row = 0; row < table.point_count; row++)
      table.fields.at[c].values[row] = log->cells.at[row * width + c];
  return table;
}

static double drift_between(const LogStep *step, const LogStep *other) {
  double difference[3];
  for (int k = 0; k < 3; k++) difference[k] = step->drift[k] - other->drift[k];
  return norm3(difference);
}

// When the nose last comes within `band` of where it ends.
static double settling_time(const WarmUpLog *log, double band) {
  const LogStep *last = &log->steps.at[log->steps.count - 1];
  double time = 0;
  for (const LogStep *step = log->steps.at; step < last; step++) {
    const double distance = drift_between(step, last);
    if (!(distance > band)) continue;
    const double fall = distance - drift_between(step + 1, last);
    time = step->time + (step[1].time - step->time) * fmin((distance - band) / fall, 1);
  }
  return time;
}

// The greatest drift is counted from the start.
static DriftResult *report_drift(const WarmUpLog *log) {
  DriftResult *result = record_create(&DRIFT_RESULT);
  COPY_INTO(result->nose_thermal_displacement, log->steps.at[log->steps.count - 1].drift);
  result->max_drift = 0;
  for (int i = 0; i < log->steps.count; i++)
    result->max_drift = fmax(result->max_drift, drift_between(&log->steps.at[i], log->steps.at));
  result->settling_time = settling_time(log, SETTLED_SHARE * result->max_drift);
  return result;
}

void log_finish(WarmUpLog *log, const State *state, WarmUpResult *result) {
  result->steps = log->steps.count;
  result->has_steps = log->steps.count > 0;
  if (result->has_steps) {
    PUSH(log->results->parts, make_table(log, state_is_first_rank(state)));
    result->end_time = log->steps.at[log->steps.count - 1].time;
    for (int i = 0; i < log->gaps.count; i++) result->min_gap = fmin(result->min_gap, log->gaps.at[i]);
    if (machine_is_spindle(state->machine)) result->drift = report_drift(log);
  }
  warning_log_pass_on(&log->warnings, &log->results->warnings);
}

void log_free(WarmUpLog *log) {
  warning_log_free(&log->warnings);
  for (int c = 0; c < log->columns.count; c++) free(log->columns.at[c].path);
  free(log->columns.at);
  free(log->steps.at);
  free(log->cells.at);
  free(log->gaps.at);
}
