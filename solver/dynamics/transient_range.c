// The model keeps a film full of oil, whatever its feeds give. So without a supply a turning shaft would ride
// on oil that is not there. Once the model has added as much as the film holds, the film counts as dry.
#include "solver/dynamics/transient_range.h"

#include "solver/dynamics/events.h"
#include "solver/dynamics/system_range.h"

static const double NO_SUPPLY = 0.01; // a share of it
// A film without a wedge loses no oil in the model, yet nothing cools it or keeps it in the gap. It counts as
// dry after so long, in s, and so many turns.
static const double MAX_UNFED_TIME = 10, MAX_UNFED_TURNS = 100;

// Its stored numbers end with their count, and then with this, which no sample is.
static const double END_MARK = -INFINITY;
enum { TRAILER_SIZE = 2 };

RangeWatch watch_create(const System *system, const Interface *interfaces) {
  return (RangeWatch){.system = system,
                      .shaft = shaft_range_create(system, interfaces),
                      .warnings = {.analysis = "transient", .dimension = DIM_TIME},
                      .lost_oil = NEW(double, system->mounts.count),
                      .dry_time = NAN};
}

void watch_free(RangeWatch *watch) {
  warning_log_free(&watch->warnings);
  shaft_range_destroy(watch->shaft);
  free(watch->lost_oil);
}

// The transient reports contact itself. The rest is what any pump that stands or starts brings about, and a
// cavity matters then only to a shaft that turns.
static void drop_expected(const RangeWatch *watch, double supply_share, WarningList *found) {
  warnings_drop(found, WARNING_FILM_UNDER_CONTACT_GAP);
  if (supply_share == 1) return;
  static const WarningKind OF_LOW_SUPPLY[] = {WARNING_POCKET_BACKFLOW, WARNING_REGULATOR_ON_STOP,
                                              WARNING_VALVE_ON_STOP, WARNING_CAVITY_REFILLED,
                                              WARNING_FILM_PRESSURE_HIGH};
  for (int i = 0; i < LENGTH(OF_LOW_SUPPLY); i++) warnings_drop(found, OF_LOW_SUPPLY[i]);
  if (watch->system->state->point.speed == 0) warnings_drop(found, WARNING_POCKET_STARVED);
}

static double inflow_of(const Mount *mount) {
  double inflow = 0;
  for (int k = 0; k < mount->pocket_count; k++) inflow += fmax(mount->pocket_flows[k].inflow, 0);
  return inflow;
}

static void note_dry(RangeWatch *watch, const Mount *mount, double time, const char *reason) {
  if (watch->dry && watch->dry_time <= time) return;
  watch->dry_time = time;
  watch->dry = mount;
  watch->dry_reason = reason;
}

// What is left of the supply makes up for as much as it gives.
static void count_lost_oil(RangeWatch *watch, int index, double time, double unfed, double supply_share) {
  const Mount *mount = &watch->system->mounts.at[index];
  const double rate = unfed - supply_share * inflow_of(mount);
  const double held = mount->film->shear.area * mount_film_spec(mount)->clearance;
  const double before = watch->lost_oil[index];
  watch->lost_oil[index] = fmax(before + rate * (time - watch->time), 0);
  if (watch->lost_oil[index] < held) return;
  note_dry(watch, mount, watch->time + (held - before) / rate, "has lost as much oil as it holds");
}

// The film with pockets whose gap is least, or NULL.
static const Mount *tightest_fed_film(const System *system) {
  const Mount *tightest = NULL;
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    if (mount->pocket_count && (!tightest || mount->min_gap < tightest->min_gap)) tightest = mount;
  }
  return tightest;
}

static void count_unfed_time(RangeWatch *watch, double time, double supply_share, WarningList *found) {
  const double period = TURN / fabs(watch->system->state->point.speed);
  const Mount *film = tightest_fed_film(watch->system);
  const bool is_unfed = film && supply_share < NO_SUPPLY;
  watch->unfed_for = is_unfed ? watch->unfed_for + time - watch->time : 0;
  if (watch->unfed_for > period)
    warn_of((Warnings){.list = found, .part = "supply"}, WARNING_TURNS_WITHOUT_SUPPLY);
  const double excess = watch->unfed_for - fmax(MAX_UNFED_TIME, MAX_UNFED_TURNS * period);
  if (excess >= 0)
    note_dry(watch, film, time - excess, "has turned without oil for longer than the model holds");
}

// Only with Elrod's rule does the user expect the cavity to keep its oil.
static void check_cavity(const Mount *mount, Shortage shortage, WarningList *found) {
  if (shortage.has_cavity && mount_film_spec(mount)->cavitation == CAVITATION_ELROD)
    warn_of((Warnings){.list = found, .group = "bearings", .part = mount_name(mount)},
            WARNING_CAVITY_REFILLS_AT_ONCE);
}

Error watch_step(RangeWatch *watch, double time, const double *values, Excitation excitation) {
  const System *system = watch->system;
  const double supply_share = excitation.supply_share;
  WarningList found = {0};
  Shortage *shortages = NEW(Shortage, system->mounts.count);
  const Error error = system_check_range(system, values, supply_share, &found, shortages);
  shaft_range_check_instant(watch->shaft, values, excitation.forces, &found);
  const bool is_cut =
      supply_share < NO_SUPPLY || events_have_cut_supply(system->state, (watch->time + time) / 2);
  for (int s = 0; s < system->mounts.count; s++) {
    check_cavity(&system->mounts.at[s], shortages[s], &found);
    if (is_cut && system->mounts.at[s].pocket_count)
      count_lost_oil(watch, s, time, shortages[s].unfed_flow, supply_share);
    else
      watch->lost_oil[s] = 0;
  }
  count_unfed_time(watch, time, supply_share, &found);
  watch->time = fmin(time, watch->dry_time);
  drop_expected(watch, supply_share, &found);
  warning_log_add(&watch->warnings, &found, watch->time);
  free(shortages);
  return error;
}

void watch_report(RangeWatch *watch, Results *results) {
  const Warnings warnings = results_warnings(results, "transient");
  if (watch->dry)
    warn_with(warnings, WARNING_FILM_RUNS_DRY, watch->dry_time, NAN,
              (Particulars){.bearing = mount_name(watch->dry),
                            .word = show_time(watch->dry_time).text,
                            .advice = watch->dry_reason});
  warning_log_pass_on(&watch->warnings, &results->warnings);
}

static void pass_watch(Archive *archive, RangeWatch *watch) {
  for (int s = 0; s < watch->system->mounts.count; s++) pass_number(archive, &watch->lost_oil[s]);
  pass_number(archive, &watch->unfed_for);
  pass_warning_log(archive, &watch->warnings);
}

void watch_append(const RangeWatch *watch, Doubles *numbers) {
  Archive archive = {.numbers = *numbers};
  RangeWatch unchanged = *watch;
  pass_watch(&archive, &unchanged);
  const int count = archive.numbers.count - numbers->count;
  *numbers = archive.numbers;
  PUSH(*numbers, count);
  PUSH(*numbers, END_MARK);
}

Doubles numbers_before_watch(const Doubles *numbers) {
  const int last = numbers->count - 1;
  if (numbers->count < TRAILER_SIZE || numbers->at[last] != END_MARK) return *numbers;
  const int before_trailer = numbers->count - TRAILER_SIZE;
  const double own = clamp(numbers->at[last - 1], 0, before_trailer);
  return (Doubles){.at = numbers->at, .count = before_trailer - (int)own};
}

void watch_restore(RangeWatch *watch, double time, const Doubles *numbers) {
  const int start = numbers_before_watch(numbers).count;
  watch->time = time;
  if (start == numbers->count) return;
  const Doubles own = {.at = numbers->at + start, .count = numbers->count - TRAILER_SIZE - start};
  pass_watch(&(Archive){.numbers = own, .is_read = true}, watch);
}
