// Numbers, units, keys and encodings as people type and save them.
#include "solver/base/text.h"
#include "solver/input/keys/sheet.h"
#include "solver/input/keys/spelling.h"
#include "solver/input/text/encoding.h"
#include "tests/unit/harness.h"

#include <string.h>

typedef struct {
  const char *text;
  Dimension dimension;
  double value;
} Example;

#define INCH 0.0254
#define POUND_FORCE 4.4482216152605

// clang-format off
static const Example TYPED[] = {
      {"30µm", DIM_GAP, 30e-6}, {"30 μm", DIM_GAP, 30e-6}, {"30 мкм", DIM_GAP, 30e-6}, {"30 UM", DIM_GAP, 30e-6},
      {"0,03 мм", DIM_GAP, 30e-6}, {"0,030 MM", DIM_GAP, 30e-6}, {"3e−5 m", DIM_GAP, 30e-6},
      {"−5 кН", DIM_FORCE, -5e3}, {"–1,5 KN", DIM_FORCE, -1500}, {"5 кH", DIM_FORCE, 5e3}, {"2 тс", DIM_FORCE, 19613.3},
      {"4 МПа", DIM_PRESSURE, 4e6}, {"4 Мпа", DIM_PRESSURE, 4e6}, {"4 mpa", DIM_PRESSURE, 4e6},
      {"40 кгс/см²", DIM_PRESSURE, 40 * 98066.5}, {"40 бар", DIM_PRESSURE, 4e6},
      {"20 мПа·с", DIM_VISCOSITY, 0.02}, {"20 MPA S", DIM_VISCOSITY, 0.02}, {"20 сП", DIM_VISCOSITY, 0.02},
      {"32 сСт", DIM_KINEMATIC_VISCOSITY, 32e-6}, {"32 мм2/с", DIM_KINEMATIC_VISCOSITY, 32e-6},
      {"60 об/мин", DIM_SPIN, TURN}, {"60 об/хв", DIM_SPIN, TURN}, {"60 об./мин.", DIM_SPIN, TURN},
      {"60 мин⁻¹", DIM_SPIN, TURN}, {"60 min−1", DIM_SPIN, TURN}, {"60 U/min", DIM_SPIN, TURN}, {"1 Гц", DIM_SPIN, TURN},
      {"90°", DIM_ANGLE, TURN / 4}, {"90º", DIM_ANGLE, TURN / 4}, {"90 град.", DIM_ANGLE, TURN / 4},
      {"6 л/хв", DIM_FLOW, 1e-4}, {"870 кг/м³", DIM_DENSITY, 870}, {"355 Н/мкм", DIM_STIFFNESS, 355e6},
      {"3 кН·м", DIM_MOMENT, 3e3}, {"0,2 мм/об", DIM_ADVANCE, 2e-4}, {"11 кВт", DIM_POWER, 11e3},
      {"40 °C", DIM_TEMPERATURE, 313.15}, {"40°С", DIM_TEMPERATURE, 313.15}, {"40 ℃", DIM_TEMPERATURE, 313.15},
      {"104 °F", DIM_TEMPERATURE, 313.15}, {"300 К", DIM_TEMPERATURE, 300}, {"−10 C", DIM_TEMPERATURE, 263.15},
      {"9 °F", DIM_TEMPERATURE_RISE, 5}, {"1,9 кДж/(кг·°С)", DIM_HEAT_CAPACITY, 1900},
      {"10 Вт/(м²·К)", DIM_HEAT_TRANSFER, 10}, {"12e-6 1/°C", DIM_EXPANSION, 12e-6},
      {"4\"", DIM_LENGTH, 4 * INCH}, {"4 in.", DIM_LENGTH, 4 * INCH}, {"3 15/16 in", DIM_LENGTH, 3.9375 * INCH},
      {"-3/4\"", DIM_LENGTH, -0.75 * INCH}, {"1.2 mil", DIM_GAP, 1.2e-3 * INCH}, {"50 µin", DIM_GAP, 50e-6 * INCH},
      {"100 lb", DIM_FORCE, 100 * POUND_FORCE}, {"100 lb", DIM_MASS, 45.359237}, {"5 ft-lb", DIM_MOMENT, 60 * INCH * POUND_FORCE},
      {"2e6 lb/in", DIM_STIFFNESS, 2e6 * POUND_FORCE / INCH}, {"600 psig", DIM_PRESSURE, 600 * POUND_FORCE / (INCH * INCH)},
      {"3 µreyn", DIM_VISCOSITY, 3e-6 * POUND_FORCE / (INCH * INCH)}, {"0,5", DIM_SHARE, 0.5}, {"1234,567 N", DIM_FORCE, 1234.567}};
// clang-format on

static void reads_units_as_typed(void **units) {
  for (const Example *example = TYPED; example < TYPED + LENGTH(TYPED); example++) {
    double value;
    const char *wrong = units_read(*units, example->text, example->dimension, &value);
    if (wrong) fail_msg("%s", wrong);
    if (fabs(value / example->value - 1) > 1e-6) fail_msg("'%s' gave %g", example->text, value);
  }
}

static void refuses_what_has_two_meanings(void **units) {
  static const Example EXAMPLES[] = {
      {"1,500 N", DIM_FORCE},   {"1.500,5 N", DIM_FORCE}, {"1,500.5 N", DIM_FORCE}, {"1,2,3 mm", DIM_LENGTH},
      {"40°", DIM_TEMPERATURE}, {"40 °C", DIM_ANGLE},     {"500 кг", DIM_FORCE},    {"5 mn", DIM_FORCE},
      {"10³ N", DIM_FORCE},     {"2×10 N", DIM_FORCE},    {"1/2 mm", DIM_LENGTH},   {"20–30 um", DIM_GAP},
      {"4½ in", DIM_LENGTH},    {"5, mm", DIM_LENGTH},    {"1'500 N", DIM_FORCE},   {"30°15'", DIM_ANGLE},
      {"1.5.3 mm", DIM_LENGTH}};
  for (const Example *example = EXAMPLES; example < EXAMPLES + LENGTH(EXAMPLES); example++) {
    char *wrong = units_read(*units, example->text, example->dimension, &(double){0});
    if (!wrong) fail_msg("'%s' was accepted", example->text);
    free(wrong);
  }
}

TEST(tells_the_code_pages_apart) {
  static const char *const PAIRS[][2] = {{"x: 5 \xCD", "x: 5 Н"},
                                         {"30 \xEC\xEA\xEC", "30 мкм"},
                                         {"Gr\xF6\xDF"
                                          "e",
                                          "Größe"},
                                         {"870 kg/m\xB3", "870 kg/m³"},
                                         {"\xD8 100 \xD7 80", "Ø 100 × 80"},
                                         {"\xCD\xB3\xE6 \xB2\xE2\xE0\xED\xE0", "Ніж Івана"},
                                         {"30\xA0\xB5m\r\n", "30 µm\n"}};
  for (int i = 0; i < LENGTH(PAIRS); i++) {
    char *text = text_decode(PAIRS[i][0], strlen(PAIRS[i][0]), "file", NULL, &(Fault){0});
    assert_string_equal(text, PAIRS[i][1]);
    free(text);
  }
}

static void check_keys_are_folded(const Section *section) {
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    for (const char *at = key->name; *at; at++)
      if (spelling_fold(*at) != *at) fail_msg("the key '%s' could never be typed", key->name);
    if (key->section) check_keys_are_folded(key->section);
  }
}

TEST(every_key_is_in_lower_case) { check_keys_are_folded(&CASE_SECTION); }

static void reads_a_table_of_numbers(void **units) {
  static const char *const TABLES[] = {"angle [deg],error [um]\n0,0.5\n90,1.25\n",
                                       "Trace, 3 March\n\nangle (°);error, мкм;\n0;0,5;\n;;\n90;1,250;\n",
                                       "# angle [deg]\terror [mm]\n0\t0,0005\n# turned\n90\t1.25e-3",
                                       "angle,error_mm\n0,0\n90,0.00125",
                                       "angle;error\ndeg;nm\n0;0\n90;1250",
                                       "angle,error,Notes\n0,0.5,start\n90,1.25,",
                                       "# a trace\n0, 0.5\n90, 1.25\n",
                                       ",\"a\",\"e\"\n,0,\"0,5\"\n,90,1250 nm\n"};
  for (int i = 0; i < LENGTH(TABLES); i++) {
    const Reader reader = {NULL, *units, &(Fault){0}};
    char *text = copy_text(TABLES[i]);
    Sheet sheet;
    double values[2] = {0};
    if (!sheet_parse(text, "file", (HeadingTest){0}, &sheet, reader.fault))
      fail_msg("%s", reader.fault->message);
    assert_int_equal(sheet.lines.count, 2);
    assert_true(sheet_quantity(&reader, &sheet, 1, 0, "deg", DIM_ANGLE, &values[0]));
    assert_true(sheet_quantity(&reader, &sheet, 1, 1, "um", DIM_GAP, &values[1]));
    assert_near(values[0], TURN / 4, 1e-12);
    assert_near(values[1], 1.25e-6, 1e-18);
    sheet_free(&sheet);
    free(text);
  }
}

RUN_TESTS(cmocka_unit_test(reads_units_as_typed), cmocka_unit_test(refuses_what_has_two_meanings),
          cmocka_unit_test(tells_the_code_pages_apart), cmocka_unit_test(every_key_is_in_lower_case),
          cmocka_unit_test(reads_a_table_of_numbers))
