// A transient's table, and the figures that sum it up.
#include "solver/base/dimension.h"
#include "solver/base/text.h"
#include "solver/dynamics/events.h"
#include "solver/dynamics/history.h"

// A movement counts as settled only if it has stayed so for the rest of this share of the time since the last
// event.
static const double LATEST_SETTLING = 0.6, FINAL_SHARE = 0.1, STILL = 1e-13;
enum { NOSE = 1 }; // the first of its columns

static const double *sample_of(const History *history, int index) {
  return history->samples.at + (size_t)index * history->width;
}

// Takes over the name.
static void add_column(const History *history, Part *sheet, char *name, const char *unit) {
  const int column = sheet->fields.count;
  double *values = part_add_named_field(sheet, name, unit, 1);
  for (int i = 0; i < sheet->point_count; i++) values[i] = sample_of(history, i)[column];
}

static void draw(const History *history, const Dynamics *dynamics) {
  const System *system = history->system;
  Part sheet =
      dynamics_sheet(dynamics, "transient", "history", dynamics->wants_fields ? history_count(history) : 0);
  add_column(history, &sheet, copy_text("time"), "s");
  for (int i = 0; i < 3 * history->points; i++)
    add_column(history, &sheet, format_text("%s.%c", POINT_NAMES[i / 3], "xyz"[i % 3]), "m");
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++) {
    const char *name = mount->support->spec->name;
    for (int i = 0; i < 3; i++)
      add_column(history, &sheet, format_text("bearings.%s.force.%d", name, i), "N");
    if (mount->film) add_column(history, &sheet, format_text("bearings.%s.min_gap", name), "m");
    for (int k = 0; k < mount->pocket_count; k++) {
      add_column(history, &sheet, format_text("bearings.%s.pockets.%d.pressure", name, k), "Pa");
      if (mount->pockets[k].opening != NO_UNKNOWN)
        add_column(history, &sheet, format_text("bearings.%s.pockets.%d.opening", name, k), "1");
    }
  }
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
  const TransientSpec *spec = &history->model->spindle->spec->dynamics.transient;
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

static void report_supports(const History *history, json_t *results) {
  const System *system = history->system;
  json_t *bearings = json_object();
  int tightest = 0;
  for (int s = 0; s < system->mounts.count; s++) {
    const Extremes *extremes = &history->extremes[s];
    json_t *entry = put_object(bearings, system->mounts.at[s].support->spec->name);
    put_number(entry, "max_force", extremes->max_force);
    if (!system->mounts.at[s].film) continue;
    put_number(entry, "min_gap", extremes->min_gap);
    put_number(entry, "min_gap_time", extremes->min_gap_time);
    put_number(entry, "error_estimate", system->mounts.at[s].film->grids.estimate);
    if (extremes->min_gap < history->extremes[tightest].min_gap) tightest = s;
  }
  put_number(results, "min_gap", history->extremes[tightest].min_gap);
  put_number(results, "min_gap_time", history->extremes[tightest].min_gap_time);
  json_object_set_new(results, "bearings", bearings);
}

// After a loss of supply, touching down is the answer that was asked for.
static void report_contact(const History *history, const Dynamics *dynamics, Warnings *warnings) {
  const Course *course = &history->course;
  if (course->gap_ratio >= 1) return;
  const char *name = history->system->mounts.at[(int)course->touched].support->spec->name;
  const Shown time = show(course->touchdown_time, DIM_DURATION);
  if (!course->has_lifted)
    study_set_status(
        dynamics->results, STATUS_CONTACT,
        format_text("the faces of bearings.%s have not parted by the end of the transient", name));
  else if (events_have_cut_supply(history->model->spindle->spec, course->touchdown_time))
    warn(warnings, "the faces of bearings.%s touch down at %s, where the run ends", name, time.text);
  else
    study_set_status(dynamics->results, STATUS_CONTACT,
                     format_text("the faces of bearings.%s touch at %s of the transient", name, time.text));
}

void history_report(const History *history, const Dynamics *dynamics, json_t *results) {
  const Case *spec = history->model->spindle->spec;
  const TransientSpec *transient = &spec->dynamics.transient;
  const Course *course = &history->course;
  Warnings warnings = dynamics_warnings(dynamics, "transient");
  const bool is_whole = history_count(history) == transient->samples && course->gap_ratio >= 1;
  const double period = events_period(spec), span = period > 0 ? period : FINAL_SHARE * transient->duration,
               orbit = is_whole ? final_orbit(history, NOSE, span) : NAN,
               settling = is_whole ? settling_time(history, period, orbit) : NAN;
  put_number(results, "end_time", course->time);
  put_vector(results, "nose_displacement", sample_of(history, history_count(history) - 1) + NOSE, 3);
  put_number(results, "peak_movement", course->peak_movement);
  put_number(results, "nose_orbit", orbit);
  if (history->points > AT_TOOL)
    put_number(results, "tool_orbit", is_whole ? final_orbit(history, NOSE + 3, span) : NAN);
  put_number(results, "settling_time", settling);
  put_number(results, "lift_off_time", course->has_lifted ? course->lift_off_time : NAN);
  put_number(results, "touchdown_time", course->touchdown_time);
  report_supports(history, results);
  report_contact(history, dynamics, &warnings);
  if (is_whole && isnan(settling))
    warn(&warnings, "the nose has not settled, or not for long enough to tell; lengthen the run");
  if (period > 0 && period * (transient->samples - 1) < 20 * transient->duration)
    warn(&warnings, "a period of the excitation has under 20 samples, so the orbit and the settling time are "
                    "rough; raise `samples`");
  draw(history, dynamics);
}
