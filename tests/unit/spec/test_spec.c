// What follows from a checked case: the oil's viscosity, and the levers of a carriage's pads.
#include "solver/base/text.h"
#include "solver/base/vector.h"
#include "solver/spec/oil.h"
#include "tests/unit/harness.h"

static const double ZERO_CELSIUS = 273.15;

static const Fluid *oil_of(const char *keys) {
  char *yaml = format_text(
      "fluid: {%s}\nbearings: {a: {type: journal, diameter: 80 mm, length: 60 mm, clearance: 30 um}}", keys);
  const Case *spec = case_of(yaml);
  free(yaml);
  return &spec->fluid;
}

static double centistokes(const Fluid *oil, double celsius) {
  return 1e6 * oil_viscosity(oil, ZERO_CELSIUS + celsius) / oil->density;
}

// Above 5 cSt, ASTM D341 is Walther's log log (nu + 0.7) = A - B log T.
static bool is_extrapolated(const Fluid *fluid, double temperature) {
  const TrustedRange range = oil_trusted_range(fluid);
  return temperature < range.coldest || temperature > range.hottest;
}

TEST(a_thick_oil_follows_walther) {
  const Fluid *oil = oil_of("grade: ISO VG 68, temperature: 40 degC");
  const double at_40 = log(log(68.7)), at_100 = log(log(9.2));
  for (int celsius = 0; celsius <= 120; celsius += 20) {
    const double share = log((ZERO_CELSIUS + celsius) / 313.15) / log(373.15 / 313.15);
    const double expected = exp(exp(at_40 + share * (at_100 - at_40))) - 0.7;
    assert_near(centistokes(oil, celsius), expected, 1e-9 * expected);
  }
  assert_near(oil->viscosity, 68e-6 * oil->density, 1e-13);
}

TEST(a_thin_oil_passes_through_each_of_its_points) {
  const Fluid *oil = oil_of(
      "density: 800 kg/m3, temperature: 40 degC, viscosity_points: [{temperature: 20 degC, viscosity: 3 cSt},"
      "{temperature: 40 degC, viscosity: 1.5 cSt}, {temperature: 100 degC, viscosity: 0.8 cSt}]");
  assert_near(centistokes(oil, 20), 3, 1e-11);
  assert_near(centistokes(oil, 40), 1.5, 1e-11);
  assert_near(centistokes(oil, 100), 0.8, 1e-11);
  assert_false(is_extrapolated(oil, ZERO_CELSIUS + 149));
  assert_true(is_extrapolated(oil, ZERO_CELSIUS + 151));
  assert_true(is_extrapolated(oil, ZERO_CELSIUS - 21));
}

TEST(a_table_is_geometric_between_its_entries) {
  const Fluid *oil = oil_of(
      "density: 1000 kg/m3, temperature: 30 degC, viscosity_table: [{temperature: 20 degC, viscosity: 90 cP},"
      "{temperature: 40 degC, viscosity: 40 cP}, {temperature: 80 degC, viscosity: 10 cP}]");
  assert_near(centistokes(oil, 30), 60, 1e-11);
  assert_near(centistokes(oil, 60), 20, 1e-11);
  assert_near(centistokes(oil, 100), 5, 1e-11);
  assert_false(is_extrapolated(oil, ZERO_CELSIUS + 80));
  assert_true(is_extrapolated(oil, ZERO_CELSIUS + 81));
}

TEST(a_single_viscosity_is_constant) {
  const Fluid *oil = oil_of("viscosity: 20 cP, density: 1000 kg/m3");
  assert_near(centistokes(oil, 150), 20, 1e-12);
  assert_false(is_extrapolated(oil, ZERO_CELSIUS + 150));
}

static const Bearing *pad_of(const char *carriage, const char *normal) {
  char *yaml =
      format_text("fluid: {viscosity: 20 cP, density: 870 kg/m3}\ncarriage: {type: %s}\n"
                  "bearings: {a: {type: pad, outline: {shape: circle, diameter: 50 mm}, clearance: 30 um,"
                  " centre: [0.3 m, 0.4 m, 0.1 m], normal: %s}}",
                  carriage, normal);
  const Case *spec = case_of(yaml);
  free(yaml);
  return &spec->bearings.at[0];
}

// A unit force n at c is the wrench (n, c x n), which by virtual work is also the lever.
TEST(a_pad_has_the_lever_of_its_normal) {
  static const struct {
    const char *carriage, *name;
    double normal[3];
  } PADS[] = {{"linear", "+z", {0, 0, 1}},          {"rotary", "-z", {0, 0, -1}},
              {"linear", "+y", {0, 1, 0}},          {"linear", "-y", {0, -1, 0}},
              {"rotary", "outward", {0.6, 0.8, 0}}, {"rotary", "inward", {-0.6, -0.8, 0}}};
  for (int p = 0; p < LENGTH(PADS); p++) {
    const Bearing *pad = pad_of(PADS[p].carriage, PADS[p].name);
    double lever[CARRIAGE_AXES], moment[3];
    carriage_lever(pad, AXIS_Z, lever);
    cross((double[]){0.3, 0.4, 0.1}, PADS[p].normal, moment);
    for (int i = 0; i < 3; i++) {
      assert_near(lever[CARRIAGE_ALONG_X + i], PADS[p].normal[i], 1e-15);
      assert_near(lever[CARRIAGE_ABOUT_X + i], moment[i], 1e-15);
    }
  }
}

RUN_TESTS(cmocka_unit_test(a_thick_oil_follows_walther),
          cmocka_unit_test(a_thin_oil_passes_through_each_of_its_points),
          cmocka_unit_test(a_table_is_geometric_between_its_entries),
          cmocka_unit_test(a_single_viscosity_is_constant),
          cmocka_unit_test(a_pad_has_the_lever_of_its_normal))
