// The feeds' laws. The first tests walk the table of laws, so a new feed gets them by its row. It needs a
// closed form of its own among the rest.
#include "solver/base/text.h"
#include "solver/feed/laws.h"
#include "solver/results/results.h"
#include "tests/unit/harness.h"

#include <string.h>

static const double SUPPLY = 4e6, VISCOSITY = 0.02, DENSITY = 870; // as in feed_of
static const double PRESSURE = 1.8e6, OPPOSITE_PRESSURE = 1.5e6;
static const double DROP = 2.2e6;

static const Section *section_under(const Section *section, const char *name) {
  return section_key(section, name)->section;
}
static const Section *feed_keys(void) {
  return section_under(section_under(&CASE_SECTION, "bearings"), "feed");
}

// Of the first pocket of a journal. It lives until the next call.
static Feed feed_of(const char *keys) {
  char *yaml = format_text(
      "fluid: {viscosity: 20 mPa s, density: 870 kg/m3}\n"
      "bearings: {a: {type: journal, diameter: 80 mm, length: 80 mm, clearance: 30 um, load: {y: 0},\n"
      "  pockets: {shape: rectangle, count: 4, arc: 60 deg, length: 50 mm}, feed: {%s}}}",
      keys);
  const Case *spec = case_of(yaml);
  free(yaml);
  return feed_create(&spec->bearings.at[0], 0, &spec->fluid);
}

// Its default, the middle of its range, or one of its usual unit.
static double typical_value(Units *units, const Parameter *parameter) {
  double value = DIMENSION_INFO[parameter->dimension].shown_in_si;
  if (parameter->range == BETWEEN) value = (parameter->low + parameter->high) / 2;
  if (parameter->fallback) assert_null(units_read(units, parameter->fallback, parameter->dimension, &value));
  return value;
}

// A feed of unit size with a typical value for every key that any law takes, on the journal of feed_of.
static Feed typical_feed(Units *units, int type, double pressure_ratio, FeedSpec *spec) {
  *spec = (FeedSpec){.type = type,
                     .traits = FEED_LAWS[type]->traits,
                     .supply_pressure = SUPPLY,
                     .pressure_ratio = pressure_ratio,
                     .diameter = 0.02,
                     .length = 0.03,
                     .width = 0.01,
                     .gap = 50e-6,
                     .arc = 1,
                     .gain = 0.8,
                     .min_opening = 0.05,
                     .max_opening = 20,
                     .thickness = 1e-3,
                     .sill_diameter = {2e-3, 4e-3},
                     .youngs_modulus = 210e9,
                     .poisson_ratio = 0.3,
                     .band = 5e-6,
                     .travel = 0.7,
                     .nozzle_gap = 20e-6,
                     .nozzle_gain = 0.5};
  const Parameter *parameters = FEED_LAWS[type]->parameters;
  for (int i = 0; i < MAX_FEED_PARAMETERS && parameters[i].name; i++)
    spec->parameters[i] = typical_value(units, &parameters[i]);
  Feed feed = feed_of("type: pressure, supply_pressure: 4 MPa");
  feed.spec = spec;
  feed.size = 1;
  return feed;
}

static void check_slopes(const Feed *feed, Dual (*function)(const Feed *, const double *),
                         const double *inputs) {
  static const double STEP = 1e-5; // of an input's scale
  const double scales[FEED_INPUTS] = {[IN_SUPPLY] = SUPPLY, [IN_PRESSURE] = SUPPLY, [IN_OPPOSITE] = SUPPLY,
                                      [IN_SIGNAL] = 1,      [IN_DEMAND] = SUPPLY,   [IN_OPPOSITE_SIGNAL] = 1};
  const Dual exact = function(feed, inputs);
  for (int i = 0; i < FEED_INPUTS; i++) {
    double moved[FEED_INPUTS];
    memcpy(moved, inputs, sizeof moved);
    moved[i] = inputs[i] + STEP * scales[i];
    const double above = function(feed, moved).value;
    moved[i] = inputs[i] - STEP * scales[i];
    const double difference = (above - function(feed, moved).value) / (2 * STEP);
    if (!(fabs(exact.by[i] * scales[i] - difference) <= 1e-7 * (fabs(exact.value) + fabs(difference))))
      fail_msg("%s by input %d: %.10g, not %.10g", feed_law(feed->spec)->name, i, exact.by[i] * scales[i],
               difference);
  }
}

static void check_moving_part(const Feed *feed, const double *inputs) {
  static const double STEP = 1e-6;
  check_slopes(feed, feed_opening, inputs);
  double slope, unused;
  const double steady = feed_inflow(feed, inputs).value;
  assert_near(feed_inflow_at(feed, inputs, feed_opening(feed, inputs).value, &unused).value, steady,
              1e-12 * steady);
  feed_inflow_at(feed, inputs, 1.2, &slope);
  const double above = feed_inflow_at(feed, inputs, 1.2 + STEP, &unused).value;
  const double below = feed_inflow_at(feed, inputs, 1.2 - STEP, &unused).value;
  assert_near(slope, (above - below) / (2 * STEP), 1e-7 * fabs(slope));
}

// Each is sized both by a ratio and by its dimensions, and has either kind of valve.
static void every_derivative_meets_its_difference(void **units) {
  enum { TRIALS = 8 };
  for (int type = 0; type < FEED_LAW_COUNT; type++)
    for (int trial = 0; trial < TRIALS && FEED_LAWS[type]->inflow; trial++) {
      FeedSpec spec;
      Feed feed = typical_feed(*units, type, trial % 2 ? 0.5 : NAN, &spec);
      feed.opposite = &feed;
      spec.valve = trial < TRIALS / 2 ? VALVE_MEMBRANE : VALVE_SPOOL;
      const double inputs[FEED_INPUTS] = {[IN_SUPPLY] = SUPPLY * (0.9 + 0.1 * random_share()),
                                          [IN_PRESSURE] = SUPPLY * (0.35 + 0.25 * random_share()),
                                          [IN_OPPOSITE] = SUPPLY * (0.35 + 0.25 * random_share()),
                                          [IN_SIGNAL] = 0.5 * random_share() - 0.25,
                                          [IN_DEMAND] = SUPPLY * (1 + random_share()),
                                          [IN_OPPOSITE_SIGNAL] = 0.5 * random_share() - 0.25};
      check_slopes(&feed, feed_inflow, inputs);
      if (FEED_LAWS[type]->opening) check_moving_part(&feed, inputs);
    }
}

static void every_restrictor_passes_the_flow_that_it_is_sized_for(void **units) {
  static const double FLOW = 3e-6, RATIO = 0.4;
  for (int type = 0; type < FEED_LAW_COUNT; type++) {
    if (!FEED_LAWS[type]->inflow) continue;
    FeedSpec spec;
    Feed feed = typical_feed(*units, type, RATIO, &spec);
    feed_size_for(&feed, FLOW);
    const double inputs[FEED_INPUTS] = {[IN_SUPPLY] = SUPPLY,
                                        [IN_PRESSURE] = RATIO * SUPPLY,
                                        [IN_OPPOSITE] = RATIO * SUPPLY,
                                        [IN_DEMAND] = NAN};
    assert_near(feed_inflow(&feed, inputs).value, FLOW, 1e-14 * FLOW);
    if (FEED_LAWS[type]->opening) assert_near(feed_opening(&feed, inputs).value, 1, 1e-14);
  }
}

static void check_takes(int type, const char *const *names) {
  for (int i = 0; names && names[i]; i++) {
    const Key *key = section_key(feed_keys(), names[i]);
    if (!key || !(key->when & WHEN(BY_FEED, type)))
      fail_msg("%s names '%s', which is no key of it", FEED_LAWS[type]->name, names[i]);
  }
}

TEST(the_laws_and_the_keys_agree) {
  for (int type = 0; type < FEED_LAW_COUNT; type++) {
    const FeedLaw *law = FEED_LAWS[type];
    check_takes(type, law->keys);
    check_takes(type, law->size_keys);
    assert_true(!law->size_keys || law->given_size);
    assert_true(!law->opening == !law->conductance);
  }
  // A key that no law takes would pass for all of them.
  for (int k = 0; k < feed_keys()->count; k++) {
    const Key *key = &feed_keys()->keys[k];
    if (!key->selects && !(key->when & SELECTOR_MASK(BY_FEED))) fail_msg("no law takes '%s'", key->name);
    for (int other = 0; other < k; other++)
      if (strcmp(key->name, feed_keys()->keys[other].name) == 0)
        fail_msg("'%s' is a key twice; rename it, or share it through FeedSpec", key->name);
  }
}

// With the signal on this side, and its negative opposite. A feed that is to be sized has a unit size.
static double flow_of(const char *keys, double signal) {
  char *all = format_text("supply_pressure: 4 MPa, %s", keys);
  Feed feed = feed_of(all);
  free(all);
  if (isnan(feed.size)) feed.size = 1;
  const double inputs[FEED_INPUTS] = {
      [IN_SUPPLY] = SUPPLY, [IN_PRESSURE] = PRESSURE, [IN_OPPOSITE] = OPPOSITE_PRESSURE,
      [IN_SIGNAL] = signal, [IN_DEMAND] = NAN,        [IN_OPPOSITE_SIGNAL] = -signal};
  return feed_inflow(&feed, inputs).value;
}

#define assert_flow(keys, signal, expected) assert_near(flow_of(keys, signal), expected, 1e-9 * (expected))

static double slot_flow(double width, double gap, double length) {
  return DROP * width * pow(gap, 3) / (12 * VISCOSITY * length);
}

TEST(fixed_restrictors_meet_their_closed_forms) {
  const double poiseuille = DROP * M_PI * pow(0.3e-3, 4) / (8 * VISCOSITY * 0.1);
  assert_flow("type: capillary, diameter: 0.6 mm, length: 100 mm", 0, poiseuille);
  assert_flow("type: self_adjusting, diameter: 0.6 mm, length: 100 mm", 0, poiseuille);
  assert_flow("type: orifice, diameter: 0.4 mm, discharge_coefficient: 0.7", 0,
              0.7 * M_PI * 0.2e-3 * 0.2e-3 * sqrt(2 * DROP / DENSITY));
  assert_flow("type: slot, width: 10 mm, gap: 60 um, length: 5 mm", 0, slot_flow(0.01, 60e-6, 0.005));
  assert_flow("type: internal, length: 2 mm", 0.25, 1.25 * slot_flow(0.04 * TURN / 6, 30e-6, 0.002));
}

TEST(a_pump_gives_its_flow_and_a_fixed_pressure_any) {
  const Feed pump = feed_of("type: pump, flow: 0.6 L/min");
  assert_near(feed_inflow(&pump, (double[FEED_INPUTS]){[IN_PRESSURE] = PRESSURE}).value, 1e-5, 1e-18);
  assert_false(feed_holds_pressure(&pump));
  const Feed fixed = feed_of("type: pressure, supply_pressure: 1 MPa");
  assert_true(feed_holds_pressure(&fixed));
}

TEST(regulators_meet_their_closed_forms) {
  const double imbalance = (PRESSURE - OPPOSITE_PRESSURE) / SUPPLY;
  assert_flow("type: membrane, pressure_ratio: 0.4, gain: 2", 0, DROP * pow(1 + 2 * (0.45 - 0.4), 3));
  assert_flow("type: membrane, pressure_ratio: 0.4, gain: 20, most_opening: 1.5", 0, DROP * pow(1.5, 3));
  assert_flow("type: double_membrane, pressure_ratio: 0.4, gain: 2", 0, DROP * pow(1 + 2 * imbalance, 3));
  assert_flow("type: feedback, pressure_ratio: 0.5, law: p, band: 5 um", 0.5, DROP * pow(1.35, 3));
  assert_flow("type: feedback, pressure_ratio: 0.5, law: p, band: 5 um, valve: spool", 0.5, DROP / 0.65);
  const double nozzles = 1 / (1 + pow(0.8, 3)) - 1 / (1 + pow(1.2, 3));
  assert_flow("type: follower, pressure_ratio: 0.5, nozzle_gap: 20 um, nozzle_gain: 0.5", 0.2,
              DROP * pow(1 + 0.5 * nozzles, 3));
}

TEST(a_floating_ring_is_the_sum_of_its_slots) {
  enum { PIECES = 20000 };
  const double arc = TURN / 3, eccentricity = 2 * (PRESSURE - OPPOSITE_PRESSURE) / SUPPLY;
  double flow = 0;
  for (int i = 0; i < PIECES; i++) {
    const double angle = arc * ((i + 0.5) / PIECES - 0.5);
    flow += slot_flow(0.02 * arc / PIECES, 50e-6 * (1 + eccentricity * cos(angle)), 0.01);
  }
  assert_flow("type: floating_ring, diameter: 40 mm, gap: 50 um, length: 10 mm, arc: 120 deg, gain: 2", 0,
              flow);
}

// A clamped plate's centre moves by p a^4 / (64 D), and the flow over the sill is radial between parallel
// faces. The drop on so small a sill bends the plate by under a millionth of the gap.
TEST(a_membrane_bends_as_a_clamped_plate) {
  const double rigidity = 210e9 * pow(1e-3, 3) / (12 * (1 - 0.3 * 0.3));
  const double gap = 40e-6 + PRESSURE * pow(0.01, 4) / (64 * rigidity);
  const double expected = DROP * M_PI * pow(gap, 3) / (6 * VISCOSITY * log(2));
  const double flow = flow_of(
      "type: membrane, diameter: 20 mm, thickness: 1 mm, sill_diameter: [5 um, 10 um], gap: 40 um", 0);
  assert_near(flow, expected, 3e-6 * expected);
}

// Where the piston balances, at p + p_opposite = ps, the pair passes just what is asked of it.
TEST(a_self_adjusting_pair_meets_its_demand) {
  static const double DEMAND = 5e-6;
  Feed feed = feed_of("type: self_adjusting, supply_pressure: 4 MPa, diameter: 0.6 mm, length: 100 mm");
  feed.opposite = &feed;
  const double inputs[FEED_INPUTS] = {
      [IN_SUPPLY] = SUPPLY, [IN_PRESSURE] = PRESSURE, [IN_OPPOSITE] = DROP, [IN_DEMAND] = DEMAND};
  assert_near(feed_inflow(&feed, inputs).value, DEMAND * DROP / SUPPLY, 1e-18);
}

// At a trickle only the creeping flow into its ends counts.
TEST(a_stubby_capillary_passes_the_limit_that_its_warning_names) {
  const Feed feed = feed_of("type: capillary, supply_pressure: 4 MPa, diameter: 0.5 mm, length: 4 mm");
  const double inputs[FEED_INPUTS] = {[IN_SUPPLY] = SUPPLY, [IN_PRESSURE] = SUPPLY - 1};
  Results *results = results_create(NULL);
  PocketResult *pocket = record_create(&POCKET_RESULT);
  feed_report(&feed, inputs, pocket, results_warnings(results, "part"));
  assert_int_equal(results->warnings.count, 1);
  const Warning *warning = results->warnings.at[0];
  assert_int_equal(warning->kind, WARNING_CAPILLARY_SHORT);
  assert_true(warning->value > warning->limit);
  record_destroy(&POCKET_RESULT, pocket);
  results_destroy(results);
}

RUN_TESTS(cmocka_unit_test(every_derivative_meets_its_difference),
          cmocka_unit_test(every_restrictor_passes_the_flow_that_it_is_sized_for),
          cmocka_unit_test(the_laws_and_the_keys_agree),
          cmocka_unit_test(fixed_restrictors_meet_their_closed_forms),
          cmocka_unit_test(a_pump_gives_its_flow_and_a_fixed_pressure_any),
          cmocka_unit_test(regulators_meet_their_closed_forms),
          cmocka_unit_test(a_floating_ring_is_the_sum_of_its_slots),
          cmocka_unit_test(a_membrane_bends_as_a_clamped_plate),
          cmocka_unit_test(a_self_adjusting_pair_meets_its_demand),
          cmocka_unit_test(a_stubby_capillary_passes_the_limit_that_its_warning_names))
