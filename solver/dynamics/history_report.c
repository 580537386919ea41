#include "solver/dynamics/history_report.h"

#include "solver/base/dimension.h"
#include "solver/dynamics/events.h"

// A movement counts as settled only if it is so within this share of the time after the last event, since the
// end of any run is near its own final value.
static const double LATEST_SETTLING = 0.6;
static const double FINAL_SHARE = 0.1;           // of the run, for the final orbit if nothing repeats
static const double MIN_SETTLING_BAND = 1e-13;   // m: less is rounding
static const double MIN_SAMPLES_PER_PERIOD = 20; // which miss a sine's peak by 1.2 % at most

static double time_of(const History *history, int sample) {
  return history_sample(history, sample)[TIME_COLUMN];
}

static const double *displacement_of(const History *history, int sample, OutputPoint point) {
  return history_sample(history, sample) + point_column(point);
}

// Halfway between a point's extremes along an axis, from one sample on.
static double mid_range(const History *history, OutputPoint point, int axis, int first) {
  double low = INFINITY, high = -INFINITY;
  for (int i = first; i < history_count(history); i++) {
    low = fmin(low, displacement_of(history, i, point)[axis]);
    high = fmax(high, displacement_of(history, i, point)[axis]);
  }
  return (low + high) / 2;
}

// The largest distance across the axis from the middle of a point's path, over the last `span` of the run.
static double final_orbit(const History *history, OutputPoint point, double span) {
  const int last = history_count(history) - 1;
  int first = last;
  while (first > 0 && time_of(history, first) > time_of(history, last) - span) first--;
  const double centre_x = mid_range(history, point, AXIS_X, first);
  const double centre_y = mid_range(history, point, AXIS_Y, first);
  double radius = 0;
  for (int i = first; i <= last; i++) {
    const double *at = displacement_of(history, i, point);
    radius = fmax(radius, hypot(at[AXIS_X] - centre_x, at[AXIS_Y] - centre_y));
  }
  return radius;
}

// From where the nose ends; or, if the excitation repeats, from where it is at the same phase of the last
// period.
static double distance_from_final(const History *history, int sample, double period) {
  const int last = history_count(history) - 1;
  const double end = time_of(history, last);
  const double final_time = period > 0 ? end - fmod(end - time_of(history, sample), period) : end;
  const double position = final_time / end * last; // among the samples
  const int before = (int)fmin(position, last - 1);
  const double *at = displacement_of(history, sample, AT_NOSE);
  const double *from = displacement_of(history, before, AT_NOSE);
  const double *to = displacement_of(history, before + 1, AT_NOSE);
  double square = 0;
  for (int axis = 0; axis < 3; axis++)
    square += pow(at[axis] - from[axis] - (position - before) * (to[axis] - from[axis]), 2);
  return sqrt(square);
}

// When the nose last comes within `band` of its final movement, from one sample on; -INFINITY if it always
// is.
static double last_entry_into_band(const History *history, const TransientSpec *asked, int first,
                                   double period, double band) {
  const int last = history_count(history) - 1;
  double next_distance = 0;
  for (int i = last; i >= first; i--) {
    const double distance = distance_from_final(history, i, period);
    if (distance > band) {
      const double share = (distance - band) / (distance - next_distance);
      return time_of(history, i) + share * asked->duration / last;
    }
    next_distance = distance;
  }
  return -INFINITY;
}

// From the start of the last event; NAN if it has not settled. The band is a share of the largest distance,
// or of a periodic orbit if that is more.
static double settling_time(const History *history, const TransientSpec *asked, double period, double orbit) {
  const double start = asked->events.at[asked->events.count - 1].time;
  const int count = history_count(history);
  const int first = (int)(start / asked->duration * (count - 1));
  double largest = period > 0 ? orbit : 0;
  for (int i = first; i < count; i++) largest = fmax(largest, distance_from_final(history, i, period));
  const double band = fmax(asked->settling_band * largest, MIN_SETTLING_BAND);
  const double time = fmax(last_entry_into_band(history, asked, first, period, band) - start, 0);
  return time + period < LATEST_SETTLING * (asked->duration - start) ? time : NAN;
}

// Of a run that has reached its end with its faces apart.
static void report_final_movement(const History *history, const TransientSpec *asked,
                                  TransientResult *result) {
  const double period = events_period(history->system->state);
  const double span = period > 0 ? period : FINAL_SHARE * asked->duration;
  result->nose_orbit = final_orbit(history, AT_NOSE, span);
  if (result->has_tool) result->tool_orbit = final_orbit(history, AT_TOOL, span);
  result->settling_time = settling_time(history, asked, period, result->nose_orbit);
}

static void report_supports(const History *history, TransientResult *result) {
  const Extremes *tightest = &history->extremes[0];
  for (int s = 0; s < history->system->mounts.count; s++) {
    const Mount *mount = &history->system->mounts.at[s];
    const Extremes *extremes = &history->extremes[s];
    TransientBearingResult *entry = map_add(&result->bearings, &TRANSIENT_BEARING_RESULT, mount_name(mount));
    entry->max_force = extremes->max_force;
    entry->has_film = mount->film != NULL;
    if (!mount->film) continue;
    entry->min_gap = extremes->min_gap;
    entry->min_gap_time = extremes->min_gap_time;
    entry->error_estimate = mount->film->grids.estimate;
    if (extremes->min_gap < tightest->min_gap) tightest = extremes;
  }
  result->min_gap = tightest->min_gap;
  result->min_gap_time = tightest->min_gap_time;
}

// Of faces that touch at the end. After a loss of supply, touching down is the answer that was asked for.
static void report_contact(const History *history, Results *results) {
  const ContactLog *contact = &history->contact;
  const char *name = mount_name(&history->system->mounts.at[contact->touching]);
  if (!contact->has_lifted)
    results_set_status(results, STATUS_CONTACT,
                       "the faces of bearings.%s have not parted by the end of the transient", name);
  else if (events_have_cut_supply(history->system->state, contact->touchdown_time))
    warn_with(results_warnings(results, "transient"), WARNING_TOUCHDOWN, contact->touchdown_time, NAN,
              (Particulars){.bearing = name});
  else
    results_set_status(results, STATUS_CONTACT, "the faces of bearings.%s touch at %s of the transient", name,
                       show(contact->touchdown_time, DIM_DURATION).text);
}

static void check_sampling(const TransientSpec *asked, double period, Warnings warnings) {
  const double samples_per_period = period * (asked->samples - 1) / asked->duration;
  if (period > 0 && samples_per_period < MIN_SAMPLES_PER_PERIOD)
    warn(warnings, WARNING_FEW_SAMPLES, samples_per_period, MIN_SAMPLES_PER_PERIOD);
}

void history_report(const History *history, const Analysis *analysis, TransientResult *result) {
  const State *state = history->system->state;
  const TransientSpec *asked = &analysis->asked->transient;
  const ContactLog *contact = &history->contact;
  const int count = history_count(history);
  const bool is_touching = contact->gap_ratio < 1;
  const bool is_whole = count == asked->samples && !is_touching;
  result->end_time = contact->time;
  COPY_INTO(result->nose_displacement, displacement_of(history, count - 1, AT_NOSE));
  result->peak_movement = history->peak_movement;
  result->has_tool = state_has_point(state, AT_TOOL);
  if (is_whole) report_final_movement(history, asked, result);
  if (contact->has_lifted) result->lift_off_time = contact->lift_off_time;
  result->touchdown_time = contact->touchdown_time;
  report_supports(history, result);

  const Warnings warnings = results_warnings(analysis->results, "transient");
  if (is_touching) report_contact(history, analysis->results);
  if (is_whole && isnan(result->settling_time)) warn_of(warnings, WARNING_NOT_SETTLED);
  check_sampling(asked, events_period(state), warnings);

  Part sheet = analysis_sheet(analysis, "transient", "history", count);
  history_tabulate(history, &sheet);
  analysis_keep_sheet(analysis, sheet);
}
