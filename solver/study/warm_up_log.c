// A warm-up's table, frames and summary.
#include "solver/base/text.h"
#include "solver/output/result_units.h"
#include "solver/study/warm_up.h"

static const double SETTLED_SHARE = 0.05;

void log_row(WarmUpLog *log, double time) {
  const Heat *heat = log->heat;
  const Structure *structure = heat->host.structure;
  json_t *row = append_object(log->rows);
  put_number(row, "time", time);
  put_number(row, "speed", heat->model->speed);
  if (heat->host.nose) {
    double nose[3];
    json_t *shaft = put_object(row, "shaft");
    heat_nose(heat, nose);
    put_vector(shaft, "nose_displacement", nose, 3);
    for (int k = 0; k < 3; k++) nose[k] -= log->cold_nose[k];
    put_vector(shaft, "nose_thermal_displacement", nose, 3);
  }
  json_t *bearings = put_object(row, "bearings"), *warnings = put_list(row, "warnings");
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    json_t *entry = put_object(bearings, support->spec->name);
    if (support->spec->film)
      put_number(entry, "min_gap", support_gap_ratio(support, support->q) * support->spec->film->contact_gap);
  }
  heat_model_report(heat->model, heat->temperatures, false, row);
  if (json_array_size(warnings) > json_array_size(log->warnings)) {
    json_decref(log->warnings);
    log->warnings = json_incref(warnings);
  }
  json_object_del(row, "warnings");
}

void log_frame(WarmUpLog *log, double time) {
  Heat *heat = log->heat;
  Results state = {.summary = json_pack("{s:[], s:{}, s:i}", "warnings", "bearings", "newton_steps", 0)};
  const Outcome outcome =
      heat->equilibrium ? equilibrium_outcome(heat->equilibrium, VERDICT_BALANCED) : (Outcome){0};
  heat->host.record(heat->host.context, &outcome, true, &state);
  if (failed(state.error)) heat->error = state.error;
  log->frames++;
  for (Part *part = state.parts.at; part < state.parts.at + state.parts.count; part++) {
    part->frame = log->frames, part->time = time;
    PUSH(log->results->parts, *part);
  }
  state.parts.count = 0;
  results_free(&state);
}

typedef struct {
  Part *table;
  int row, column;
} Filler;

static void fill_cell(void *context, const char *path, const json_t *value) {
  Filler *filler = context;
  const Dimension dimension = result_dimension(path);
  if (filler->row == 0)
    part_add_named_field(filler->table, copy_text(path),
                         dimension < DIMENSIONS ? DIMENSION_INFO[dimension].si : "", 1);
  if (filler->table->point_count)
    filler->table->fields.at[filler->column++].values[filler->row] = number_of(value);
}

static double drift_between(const json_t *row, const json_t *other) {
  double square = 0;
  for (int k = 0; k < 3; k++)
    square +=
        pow(get_entry(json_object_get(row, "shaft"), "nose_thermal_displacement", k) -
                (other ? get_entry(json_object_get(other, "shaft"), "nose_thermal_displacement", k) : 0),
            2);
  return sqrt(square);
}

// The drift is counted from the start. It has settled once it stays within 5 % of its largest from its last.
static void report_drift(const json_t *rows, json_t *results) {
  const size_t count = json_array_size(rows);
  const json_t *first = json_array_get(rows, 0), *last = json_array_get(rows, count - 1);
  double most = 0, settled = 0;
  for (size_t i = 0; i < count; i++) most = fmax(most, drift_between(json_array_get(rows, i), first));
  for (size_t i = 0; i + 1 < count; i++) {
    const json_t *row = json_array_get(rows, i), *next = json_array_get(rows, i + 1);
    const double excess = drift_between(row, last) - SETTLED_SHARE * most,
                 fall = drift_between(row, last) - drift_between(next, last);
    if (excess > 0)
      settled = get_number(row, "time") +
                (get_number(next, "time") - get_number(row, "time")) * fmin(excess / fall, 1);
  }
  json_object_set(results, "nose_thermal_displacement",
                  json_object_get(json_object_get(last, "shaft"), "nose_thermal_displacement"));
  put_number(results, "max_drift", most);
  put_number(results, "settling_time", settled);
}

static void report_least_gap(const json_t *rows, json_t *results) {
  double least = INFINITY;
  for (size_t i = 0; i < json_array_size(rows); i++) {
    const char *name;
    json_t *bearing;
    json_object_foreach(json_object_get(json_array_get(rows, i), "bearings"), name, bearing) least =
        fmin(least, get_number(bearing, "min_gap"));
  }
  put_number(results, "min_gap", least);
}

static void pass_on_warnings(const WarmUpLog *log) {
  json_t *given = json_object_get(log->results->summary, "warnings");
  for (size_t i = 0; i < json_array_size(log->warnings); i++) {
    const json_t *warning = json_array_get(log->warnings, i);
    bool is_new = true;
    for (size_t k = 0; k < json_array_size(given); k++)
      is_new &= !json_equal(warning, json_array_get(given, k));
    if (is_new) warn(&(Warnings){given, "warm_up"}, "%s", json_string_value(warning));
  }
}

void log_finish(WarmUpLog *log) {
  const int count = (int)json_array_size(log->rows);
  json_t *results = json_object_get(log->results->summary, "warm_up");
  Part table = {"warm_up", "table", log->heat->model->is_first_rank ? count : 0, .is_sheet = true};
  for (int row = 0; row < count; row++)
    visit_leaves(json_array_get(log->rows, row), fill_cell, &(Filler){&table, row});
  put_integer(results, "steps", count);
  if (count) {
    PUSH(log->results->parts, table);
    put_number(results, "end_time", get_number(json_array_get(log->rows, count - 1), "time"));
    report_least_gap(log->rows, results);
    if (log->heat->host.nose) report_drift(log->rows, results);
  }
  pass_on_warnings(log);
  json_decref(log->rows);
  json_decref(log->warnings);
}
