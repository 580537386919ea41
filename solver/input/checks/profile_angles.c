#include "solver/input/checks/profile_angles.h"

#include "solver/input/checks/profile_doubts.h"
#include "solver/input/checks/profile_outliers.h"
#include "solver/input/checks/profile_phases.h"
#include "solver/input/checks/profile_rows.h"
#include "solver/input/checks/profile_series.h"
#include "solver/numerics/running_mean.h"

// By which phases may miss a whole turn, with or without its closing one.
static const double WHOLE_STEPS = 1.5;
// Readings 360 apart repeat if they differ by under this share of their spread: where the heading says that
// these are angles, and where it does not.
static const double LOOSE_REPEAT = 0.5, CLOSE_REPEAT = 0.1;

static const double NEARLY_WHOLE = 0.95; // of a turn; ends so near each other close as degrees too
static const double MAX_BARE_TURNS = 4;  // in bare radians; more may be a part of a turn in degrees

static bool spans_turns(const Phases *phases, double period, double turns) {
  return turns >= 1 && phases->step <= period / 4 &&
         fabs(phases->span + phases->step - turns * period) <= WHOLE_STEPS * phases->step;
}

static void take_as_angles(ProfileTable *table, Trace *trace) {
  set_angles(trace, 0, DEGREES);
  profile_note(table, "angles", "as given%s", table->units[COLUMN_PHASE] ? "" : ", in degrees");
}

// How much readings that are `period` counts apart differ, over the spread of all. Noise does not count, nor
// drift if they overlap for long enough to tell it from form.
static double difference_across(const Trace *trace, double period) {
  double sum = 0, squares = 0, noise = 0, previous = NAN;
  int pairs = 0;
  RunningMean used = {0};
  for (int i = 0, later = 0; i < trace->count; i++) {
    const ProfileReading *reading = &trace->at[i];
    if (!reading_is_used(reading)) continue;
    running_mean_add(&used, reading->deviation);
    if (later < i) later = i;
    while (later + 1 < trace->count &&
           fabs(trace->at[later].phase - reading->phase) < period - COUNT_ROUNDING)
      later++;
    const double difference = trace->at[later].deviation - reading->deviation;
    if (!reading_is_used(&trace->at[later]) ||
        fabs(fabs(trace->at[later].phase - reading->phase) - period) > COUNT_ROUNDING)
      continue;
    if (pairs++) noise += pow(difference - previous, 2) / 2;
    sum += difference;
    squares += difference * difference;
    previous = difference;
  }
  if (!pairs) return INFINITY;
  const double drift = pairs > period / 2 ? sum * sum / pairs : 0;
  return used.squares > 0 ? sqrt(fmax(squares - drift - noise, 0) / pairs / running_variance(&used)) : 0;
}

static void take_as_count(ProfileTable *table, Trace *trace) {
  spread_over_turn(table, trace, "a column that counts the readings");
}

// In degrees. Diameters come again after half a turn.
static double period_of_readings(const ProfileTable *table) {
  return table->doubts.diameters ? DEGREES / 2 : DEGREES;
}

// 0 to 719 are two turns in degrees if the readings repeat, and otherwise one turn's count.
static void judge_long_count(ProfileTable *table, Trace *trace, bool says_angle) {
  const bool repeats =
      difference_across(trace, period_of_readings(table)) < (says_angle ? LOOSE_REPEAT : CLOSE_REPEAT);
  (repeats ? take_as_angles : take_as_count)(table, trace);
  if (repeats) profile_note(table, "angles", "they are no count, since the readings repeat after 360");
  // One turn of even orders alone repeats too, so a column that starts as a count does is still in doubt.
  const bool starts_at_one = fabs(trace->at[0].phase - 1) < COUNT_ROUNDING;
  if (repeats && (!says_angle || starts_at_one))
    profile_assume(
        table, "a column that rises by 1 holds degrees, since the readings repeat after 360; if it counts "
               "the readings of one turn, head it 'point'");
  if (!repeats && says_angle)
    profile_assume(
        table,
        "the column headed as angles only counts the readings of one turn, since it rises by 1 and its "
        "turns of 360 would disagree");
}

// 0 to 299 are degrees with a gap, or one turn's count. The smear decides, or else whether the readings close
// on themselves, or else the heading.
static void judge_short_count(ProfileTable *table, Trace *trace, bool says_angle) {
  const Phases phases = survey_phases(trace);
  const bool may_be_degrees = TURN * (1 - phases.span / DEGREES) <= MAX_TRACE_GAP;
  const double as_degrees = may_be_degrees ? smear_with(table, trace, 0, DEGREES) : INFINITY;
  const Verdict verdict = compare_smears(as_degrees, smear_with(table, trace, phases.least, phases.span + 1));
  const bool closes = trace_closing_error(table, trace).value == 0;
  const bool is_count = says_angle ? closes && verdict == SECOND_FITS
                                   : verdict == SECOND_FITS || (verdict == BOTH_FIT && closes);
  const bool is_nearly_whole = phases.span > NEARLY_WHOLE * DEGREES;
  (is_count ? take_as_count : take_as_angles)(table, trace);
  if (is_count && says_angle)
    profile_assume(
        table, "the column headed as angles only counts the readings of one turn, since it rises by 1 and "
               "they close on themselves before 360");
  else if (is_count && verdict == BOTH_FIT)
    profile_assume(table, "a column that rises by 1 counts the readings of one turn, and holds no degrees");
  else if (closes && verdict == BOTH_FIT && !is_nearly_whole)
    profile_assume(
        table,
        "a column that rises by 1 holds degrees, though its readings would also close as one turn; if it "
        "counts them, head it 'point'");
}

// Bare numbers that make too little of a turn as degrees, but just whole turns in another unit.
static bool take_in_other_unit(ProfileTable *table, Trace *trace, const Phases *phases) {
  const double turns = round(phases->span / TURN);
  const bool are_radians = turns <= MAX_BARE_TURNS && spans_turns(phases, TURN, turns);
  if (table->units[COLUMN_PHASE] || (!are_radians && !spans_turns(phases, 1, 1))) return false;
  set_angles(trace, 0, are_radians ? TURN : 1);
  profile_note(table, "angles", "in %s, by their range", are_radians ? "radians" : "turns");
  return true;
}

// A two-point gauge has seen the whole face after half a turn.
static bool is_half_turn_of_diameters(const ProfileTable *table, const Phases *phases) {
  return table->doubts.diameters && table->holds[COLUMN_PHASE] != HOLDS_COUNT &&
         spans_turns(phases, DEGREES / 2, 1);
}

// 0 to 179 may also count a whole turn of them, which then repeat after 90.
static void judge_half_turn(ProfileTable *table, Trace *trace, const Phases *phases) {
  if (phases->counts && difference_across(trace, DEGREES / 4) < CLOSE_REPEAT) {
    take_as_count(table, trace);
    profile_assume(
        table,
        "a column that rises by 1 counts the diameters of one turn, since they repeat after half of it");
    return;
  }
  table->is_mirrored = true;
  take_as_angles(table, trace);
  profile_note(table, "angles", "each diameter stands for both its ends");
}

// An encoder's column may be in degrees, whatever its heading. A count's steps would be 1.
static void judge_wide_steps(ProfileTable *table, Trace *trace, const Phases *phases) {
  const bool repeats =
      phases->span > DEGREES && difference_across(trace, period_of_readings(table)) < CLOSE_REPEAT;
  (repeats ? take_as_angles : take_as_count)(table, trace);
  if (repeats)
    profile_assume(table, "the column headed as a count holds degrees, since the readings repeat after 360");
}

static void spread_times(ProfileTable *table, Trace *trace) {
  spread_over_turn(table, trace, "their times");
  profile_assume(table, "the readings, which have times but no angles, last just one turn");
}

static void judge_column(ProfileTable *table, Trace *trace) {
  const Holds holds = table->holds[COLUMN_PHASE];
  const Phases phases = survey_phases(trace);
  const bool is_one_turn = spans_turns(&phases, DEGREES, 1);
  const bool is_long = phases.span > DEGREES;
  const Heading *heading = &table->sheet.headings.at[table->columns[COLUMN_PHASE]];
  if (holds == HOLDS_TIME && (*heading->unit || !is_one_turn)) {
    spread_times(table, trace);
  } else if (holds == HOLDS_COUNT && phases.counts) {
    take_as_count(table, trace);
  } else if (holds == HOLDS_COUNT && *heading->name && !is_one_turn) {
    judge_wide_steps(table, trace, &phases);
  } else if (is_half_turn_of_diameters(table, &phases)) {
    judge_half_turn(table, trace, &phases);
  } else if (phases.counts && !is_one_turn) {
    (is_long ? judge_long_count : judge_short_count)(table, trace, holds == HOLDS_ANGLE);
  } else if (!take_in_other_unit(table, trace, &phases)) {
    take_as_angles(table, trace);
  }
}

// An outlier would swamp every comparison. The rows' order is enough to find those, until the angles are
// known.
static void hide_outliers(const ProfileTable *table, Trace *trace) {
  ProfileTable uncounted = *table;
  for (int i = 0; i < trace->count; i++) trace->at[i].angle = TURN * i / trace->count;
  trace_hide_outliers(&uncounted, trace);
}

void profile_find_angles(ProfileTable *table, Trace *trace) {
  if (profile_has(table, COLUMN_X)) return;
  hide_outliers(table, trace);
  (profile_has(table, COLUMN_PHASE) ? judge_column : spread_rows)(table, trace);
  for (int i = 0; i < trace->count; i++) trace->at[i].is_outlier = false;
}
