// The table of keys, and what reading a case by it fills in.
#include "solver/input/keys/scalars.h"
#include "solver/input/keys/spelling.h"
#include "tests/unit/harness.h"

static void check_section(const Reader *reader, const Section *section) {
  for (int k = 0; k < section->count; k++) {
    const Key *key = &section->keys[k];
    for (const char *at = key->name; *at; at++)
      if (spelling_fold(*at) != *at) fail_msg("the key '%s' could never be typed", key->name);
    if (section_key(section, key->name) != key)
      fail_msg("the %s has two keys '%s'", section->title, key->name);
    const Node fallback = {.text = (char *)key->fallback, .file = key->name};
    double member[3];
    if (key->fallback && !read_value(reader, &fallback, key, 0, member))
      fail_msg("%s", reader->fault->message);
    if (key->section) check_section(reader, key->section);
  }
}

static void every_key_can_be_typed_and_takes_its_own_default(void **units) {
  check_section(&(Reader){.units = *units, .fault = &(Fault){0}}, &CASE_SECTION);
}

TEST(a_choice_is_taken_in_any_spelling) {
  static const char *const WORDS[] = {"cast_iron", "-z", "+z", NULL};
  Fault fault = {0};
  const Reader reader = {.fault = &fault};
  int choice = -1;
  assert_true(read_choice(&reader, &(Node){.text = "Cast Iron"}, WORDS, &choice));
  assert_int_equal(choice, 0);
  assert_true(read_choice(&reader, &(Node){.text = "−Z"}, WORDS, &choice));
  assert_int_equal(choice, 1);
  assert_false(read_choice(&reader, &(Node){.text = " z", .file = "f"}, WORDS, &choice));
  assert_string_equal(fault.message, "f:0:0: case: ' z' is unknown; use cast_iron, -z or +z");
  free(fault.message);
}

TEST(fills_in_defaults_and_leaves_the_rest_unknown) {
  const Case *spec = case_of(
      "fluid: {viscosity: 20 cSt, density: 900 kg/m3}\n"
      "bearings: {a: {type: journal, diameter: 80 mm, length: 60 mm, clearance: 30 um, load: {y: 1 N}}}");
  const Bearing *bearing = &spec->bearings.at[0];
  assert_near(spec->fluid.viscosity, 0.018, 1e-15);
  assert_near(bearing->film->grid.tolerance, 1e-3, 1e-15);
  assert_near(bearing->film->contact_gap, 0.3e-6, 1e-18);
  assert_true(isnan(spec->fluid.bulk_modulus) && isnan(bearing->at));
  assert_null(bearing->rolling);
  assert_true(bearing->is_free[AXIS_X] && bearing->is_free[AXIS_Y] && !bearing->is_free[AXIS_RX]);
}

TEST(a_disc_has_the_inertia_of_a_hollow_cylinder) {
  const Case *spec = case_of("shaft: {material: steel, sections: {length: 1 m, diameter: [60 mm, 140 mm]},\n"
                             "        discs: {at: 0.5 m, diameter: 300 mm, width: 40 mm}}\n"
                             "bearings: {a: {type: pinned, at: 0}, b: {type: pinned, at: 1 m}}");
  const Disc *disc = &spec->shaft.discs.at[0];
  const double outer = 0.15, inner = 0.05, width = 0.04;
  const double mass = 7850 * M_PI * (outer * outer - inner * inner) * width;
  const double squares = outer * outer + inner * inner;
  assert_near(disc->mass, mass, 1e-12);
  assert_near(disc->polar_inertia, mass * squares / 2, 1e-13);
  assert_near(disc->diametral_inertia, mass * (3 * squares + width * width) / 12, 1e-13);
}

RUN_TESTS(cmocka_unit_test(every_key_can_be_typed_and_takes_its_own_default),
          cmocka_unit_test(a_choice_is_taken_in_any_spelling),
          cmocka_unit_test(fills_in_defaults_and_leaves_the_rest_unknown),
          cmocka_unit_test(a_disc_has_the_inertia_of_a_hollow_cylinder))
