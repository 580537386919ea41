// A transient's table, and the figures that sum it up.
#include "solver/base/dimension.h"
#include "solver/dynamics/events.h"
#include "solver/dynamics/history.h"

// A movement counts as settled only if it has stayed so for the rest of this share of the time since the last
// event.
static const double LATEST_SETTLING = 0.6, FINAL_SHARE = 0.1, STILL = 1e-13;
static const double MIN_SAMPLES_PER_PERIOD = 20;
enum { NOSE = 1 }; // the first of its columns

static const double *sample_of(const History *history, int index) {
  return history->samples.at + (size_t)index * history->width;
}

static void add_mount_columns(const Mount *mount, Part *sheet) {
  const char *name = mount->support->spec->name;
  for (int i = 0; i < 3; i++) part_add_field_of(sheet, FIELD_HISTORY_FORCE, "%s.force.%d", name, i);
  if (mount->film) part_add_field_of(sheet, FIELD_HISTORY_GAP, "%s", name);
  for (int k = 0; k < mount->pocket_count; k++) {
    part_add_field_of(sheet, FIELD_HISTORY_PRESSURE, "%s.pockets.%d", name, k);
    if (mount->pockets[k].opening != NO_UNKNOWN)
      part_add_field_of(sheet, FIELD_HISTORY_OPENING, "%s.pockets.%d", name, k);
  }
}

// The columns are in the order of a sample's numbers.
static void draw(const History *history, const Dynamics *dynamics) {
  const System *system = history->system;
  Part sheet =
      dynamics_sheet(dynamics, "transient", "history", dynamics->wants_fields ? history_count(history) : 0);
  part_add_field(&sheet, FIELD_HISTORY_TIME);
  for (int i = 0; i < 3 * history->points; i++)
    part_add_field_of(&sheet, FIELD_HISTORY_MOVEMENT, "%s.%c", POINT_NAMES[i / 3], "xyz"[i % 3]);
  for (int s = 0; s < system->mounts.count; s++) add_mount_columns(&system->mounts.at[s], &sheet);
  for (int column = 0; column < sheet.fields.count; column++)
    for (int i = 0; i < sheet.point_count; i++)
      sheet.fields.at[column].values[i] = sample_of(history, i)[column];
  dynamics_keep(dynamics, sheet);
}

// The largest distance across the axis from the middle of a point's path, over the run's last part.
static double final_orbit(const History *history, int column, double span) {
  const int count = history_count(history);
  int first = count - 1;
  while (first > 0 && sample_of(history, first)[0] > sample_of(history, count - 1)[0] - span) first--;
  double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY}, radius = 0;
  for (int i = 2 * first; i < 2 * count; i++) {
    low[i % 2] = fmin(low[i % 2], sample_of(history, i / 2)[column + i % 2]);
    high[i % 2] = fmax(high[i % 2], sample_of(history, i / 2)[column + i % 2]);
  }
  for (int i = first; i < count; i++) {
    const double *place = sample_of(history, i) + column;
    radius = fmax(radius, hypot(place[0] - (low[0] + high[0]) / 2, place[1] - (low[1] + high[1]) / 2));
  }
  return radius;
}

// From where the nose ends; or, if the excitation repeats, from where it is at the same phase of the last
// period.
static double distance_from_final(const History *history, int index, double period) {
  const int last = history_count(history) - 1;
  const double *sample = sample_of(history, index), end = sample_of(history, last)[0];
  const double later = period > 0 ? end - fmod(end - sample[0], period) : end, place = later / end * last;
  const int before = (int)fmin(place, last - 1);
  double square = 0;
  for (int i = NOSE; i < NOSE + 3; i++) {
    const double from = sample_of(history, before)[i], to = sample_of(history, before + 1)[i];
    square += pow(sample[i] - from - (place - before) * (to - from), 2);
  }
  return sqrt(square);
}

// From the start of the last event.
static double settling_time(const History *history, double period, double orbit) {
  const TransientSpec *spec = &history->model->state->spec->dynamics.transient;
  const double start = spec->events.at[spec->events.count - 1].time;
  const int count = history_count(history), first = (int)(start / spec->duration * (count - 1));
  double largest = period > 0 ? orbit : 0, after = 0;
  for (int i = first; i < count; i++) largest = fmax(largest, distance_from_final(history, i, period));
  const double band = fmax(spec->settling_band * largest, STILL);
  for (int i = count - 1; i >= first; i--) {
    const double distance = distance_from_final(history, i, period);
    if (distance > band) {
      const double time = sample_of(history, i)[0] +
                          (distance - band) / (distance - after) * spec->duration / (count - 1) - start;
      return time + period < LATEST_SETTLING * (spec->duration - start) ? fmax(time, 0) : NAN;
    }
    after = distance;
  }
  return period < LATEST_SETTLING * (spec->duration - start) ? 0 : NAN;
}

static void report_supports(const History *history, TransientResult *result) {
  const System *system = history->system;

  int tightest = 0;
  for (int s = 0; s < system->mounts.count; s++) {
    const Extremes *extremes = &history->extremes[s];
    TransientBearingResult *entry =
        map_add(&result->bearings, &TRANSIENT_BEARING_RESULT, system->mounts.at[s].support->spec->name);
    entry->max_force = extremes->max_force;
    entry->has_film = system->mounts.at[s].film;
    if (!entry->has_film) continue;
    entry->min_gap = extremes->min_gap;
    entry->min_gap_time = extremes->min_gap_time;
    entry->error_estimate = system->mounts.at[s].film->grids.estimate;
    if (extremes->min_gap < history->extremes[tightest].min_gap) tightest = s;
  }
  result->min_gap = history->extremes[tightest].min_gap;
  result->min_gap_time = history->extremes[tightest].min_gap_time;
}

// After a loss of supply, touching down is the answer that was asked for.
static void report_contact(const History *history, const Dynamics *dynamics, Warnings warnings) {
  const Course *course = &history->course;
  if (course->gap_ratio >= 1) return;
  const char *name = history->system->mounts.at[(int)course->touched].support->spec->name;
  const Shown time = show(course->touchdown_time, DIM_DURATION);
  if (!course->has_lifted)
    results_set_status(dynamics->results, STATUS_CONTACT,
                       "the faces of bearings.%s have not parted by the end of the transient", name);
  else if (events_have_cut_supply(history->model->state->spec, course->touchdown_time))
    warn_with(warnings, WARNING_TOUCHDOWN, course->touchdown_time, NAN, (Particulars){.bearing = name});
  else
    results_set_status(dynamics->results, STATUS_CONTACT,
                       "the faces of bearings.%s touch at %s of the transient", name, time.text);
}

void history_report(const History *history, const Dynamics *dynamics, TransientResult *result) {
  const Case *spec = history->model->state->spec;
  const TransientSpec *transient = &spec->dynamics.transient;
  const Course *course = &history->course;
  const Warnings warnings = results_warnings(dynamics->results, "transient");
  const bool is_whole = history_count(history) == transient->samples && course->gap_ratio >= 1;
  const double period = events_period(spec), span = period > 0 ? period : FINAL_SHARE * transient->duration,
               orbit = is_whole ? final_orbit(history, NOSE, span) : NAN,
               settling = is_whole ? settling_time(history, period, orbit) : NAN;
  result->end_time = course->time;
  COPY_INTO(result->nose_displacement, sample_of(history, history_count(history) - 1) + NOSE);
  result->peak_movement = course->peak_movement;
  result->nose_orbit = orbit;
  result->has_tool = history->points > AT_TOOL;
  if (result->has_tool) result->tool_orbit = is_whole ? final_orbit(history, NOSE + 3, span) : NAN;
  result->settling_time = settling;
  result->lift_off_time = course->has_lifted ? course->lift_off_time : NAN;
  result->touchdown_time = course->touchdown_time;
  report_supports(history, result);
  report_contact(history, dynamics, warnings);
  if (is_whole && isnan(settling)) warn_of(warnings, WARNING_NOT_SETTLED);
  const double samples_per_period = period * (transient->samples - 1) / transient->duration;
  if (period > 0 && samples_per_period < MIN_SAMPLES_PER_PERIOD)
    warn(warnings, WARNING_FEW_SAMPLES, samples_per_period, MIN_SAMPLES_PER_PERIOD);
  draw(history, dynamics);
}
