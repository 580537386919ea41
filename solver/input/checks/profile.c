#include "solver/input/checks/profile.h"

#include "solver/input/checks/profile_readings.h"

#include <complex.h>

enum {
  MAX_TRACES = 64,
  MIN_ORDERS = 3, // from 0: a trace must show ovality
  FIT_SWEEPS = 4,
};
// Orders; so that even readings do not gain one at the Nyquist limit by the rounding of their angles.
static const double NYQUIST_TOLERANCE = 1e-3;

// The readings at one place across the film, by rising angle.
typedef struct {
  ProfileReading *at;
  int count;
  double complex terms[MAX_FORM_ORDER + 1];
} Trace;
typedef ARRAY(Trace) Traces;

static int by_place_then_angle(const void *first, const void *second) {
  const ProfileReading *a = first, *b = second;
  if (a->v != b->v) return a->v < b->v ? -1 : 1;
  if (a->angle != b->angle) return a->angle < b->angle ? -1 : 1;
  return a->row - b->row;
}

// A straightness measurement, and not one of roundness.
static bool is_along_axis(const ProfileTable *table) {
  return table->columns[COLUMN_ANGLE] == NO_COLUMN && table->columns[COLUMN_PLACE] != NO_COLUMN;
}

// A long measurement along the axis is averaged in stretches, each of which counts as a trace.
static bool split_traces(const Reader *reader, ProfileTable *table, Traces *traces) {
  ProfileReading *readings = table->readings.at;
  const int count = table->readings.count;
  const int min_length = is_along_axis(table) ? (count - 1) / MAX_TRACES + 1 : 1;
  qsort(readings, (size_t)count, sizeof *readings, by_place_then_angle);
  for (int first = 0; first < count;) {
    int end = first + 1;
    while (end < count && (end - first < min_length || readings[end].v == readings[end - 1].v)) end++;
    if (traces->count == MAX_TRACES)
      return profile_table_refuse(
          reader, table, readings[first].row, table->columns[COLUMN_PLACE],
          "starts a 65th trace; give all the readings of one trace the same value here");
    PUSH(*traces, (Trace){.at = readings + first, .count = end - first});
    first = end;
  }
  return true;
}

// Weights the readings by the trapezoidal rule. Returns how many orders they resolve: a wave needs more than
// two readings, even where they are furthest apart.
static double weight_round_turn(const Trace *trace) {
  double max_step = 0;
  for (int i = 0; i < trace->count; i++) {
    const bool is_last = i + 1 == trace->count;
    ProfileReading *reading = &trace->at[i];
    ProfileReading *next = &trace->at[is_last ? 0 : i + 1];
    const double step = next->angle - reading->angle + (is_last ? TURN : 0);
    reading->weight += step / (2 * TURN);
    next->weight += step / (2 * TURN);
    max_step = fmax(max_step, step);
  }
  return ceil(M_PI / max_step - NYQUIST_TOLERANCE);
}

// Also lowers `orders` to what the trace resolves.
static bool weight_readings(const Reader *reader, const ProfileTable *table, const Trace *trace,
                            int *orders) {
  if (is_along_axis(table)) {
    for (int i = 0; i < trace->count; i++) trace->at[i].weight = 1.0 / trace->count;
    *orders = 1;
    return true;
  }
  *orders = (int)fmin(*orders, weight_round_turn(trace));
  if (*orders >= MIN_ORDERS) return true;
  const int role = table->columns[COLUMN_ANGLE] == NO_COLUMN ? COLUMN_DEVIATION : COLUMN_ANGLE;
  return profile_table_refuse(
      reader, table, trace->at[0].row, table->columns[role],
      "starts a trace that leaves a quarter of the turn or more without a reading; cover the whole "
      "turn, and if the angles are not in degrees, give their unit as in 'angle [rad]'");
}

// Moves what the readings hold of one order into the trace's term.
static void extract_order(Trace *trace, int order) {
  double complex term = 0;
  for (int i = 0; i < trace->count; i++) {
    const ProfileReading *reading = &trace->at[i];
    term += (order ? 2 : 1) * reading->weight * reading->deviation * cexp(-I * order * reading->angle);
  }
  for (int i = 0; i < trace->count; i++)
    trace->at[i].deviation -= creal(term * cexp(I * order * trace->at[i].angle));
  trace->terms[order] += term;
}

// Uneven angles let a little of each order into the others, which the later sweeps take back. The mean and
// the eccentricity go first, as they may dwarf the rest. The readings are left with what the series omits.
static void fit_series(Trace *trace, int orders) {
  for (int sweep = 0; sweep < FIT_SWEEPS; sweep++)
    for (int order = 0; order < orders && order <= 1; order++) extract_order(trace, order);
  for (int sweep = 0; sweep < FIT_SWEEPS; sweep++)
    for (int order = 0; order < orders; order++) extract_order(trace, order);
}

static double v_of(const Trace *trace) { return (trace->at[0].v + trace->at[trace->count - 1].v) / 2; }

// Takes an order's mean over the traces out of each, and if asked its least-squares slope too.
static void remove_trend(const Traces *traces, int order, bool removes_slope) {
  double middle = 0;
  for (int t = 0; t < traces->count; t++) middle += v_of(&traces->at[t]) / traces->count;
  double complex mean = 0, covariance = 0;
  double variance = 0;
  for (int t = 0; t < traces->count; t++) {
    const double offset = v_of(&traces->at[t]) - middle;
    mean += traces->at[t].terms[order] / traces->count;
    covariance += traces->at[t].terms[order] * offset;
    variance += offset * offset;
  }
  const double complex slope = removes_slope && traces->count > 1 ? covariance / variance : 0;
  for (int t = 0; t < traces->count; t++)
    traces->at[t].terms[order] -= mean + slope * (v_of(&traces->at[t]) - middle);
}

// Beyond the outermost traces the form stays as it is there.
static Form form_of(const Traces *traces, const Surface *surface, int orders) {
  Doubles sections = {0};
  for (int t = 0; t < traces->count; t++) PUSH(sections, v_of(&traces->at[t]));
  Form form = form_create(surface, sections, orders);
  for (int t = 0, s = 0; t < traces->count; t++) {
    const Trace *trace = &traces->at[t];
    const bool is_last = t + 1 == traces->count;
    for (; s < form.sections.count && (is_last || form.sections.at[s] <= v_of(trace)); s++)
      for (int order = 0; order < orders; order++) form.terms[s * orders + order] = trace->terms[order];
    for (int i = 0; i < trace->count; i++) form.omitted = fmax(form.omitted, fabs(trace->at[i].deviation));
  }
  return form;
}

// The mean radius is no error of form; the eccentricity and the tilt may be the instrument's.
static bool fit_traces(const Reader *reader, const MeasuredProfile *profile, ProfileTable *table,
                       Traces *traces, int *orders) {
  if (!split_traces(reader, table, traces)) return false;
  for (int t = 0; t < traces->count; t++)
    if (!weight_readings(reader, table, &traces->at[t], orders)) return false;
  for (int t = 0; t < traces->count; t++) fit_series(&traces->at[t], *orders);
  remove_trend(traces, 0, false);
  if (profile->is_centred) remove_trend(traces, 1, true);
  return true;
}

bool read_profile(const Reader *reader, const MeasuredProfile *profile, const Surface *surface,
                  int min_orders, Form *form) {
  ProfileTable table;
  Traces traces = {0};
  int orders = profile->max_order + 1;
  const bool is_read = profile_table_load(reader, profile, surface, &table) &&
                       fit_traces(reader, profile, &table, &traces, &orders);
  if (is_read) *form = form_of(&traces, surface, orders > min_orders ? orders : min_orders);
  profile_table_free(&table);
  free(traces.at);
  return is_read;
}
