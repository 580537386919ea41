// Units, above all those that UDUNITS would read wrongly or not at all.
#include "solver/results/results.h"
#include "solver/results/value.h"
#include "tests/unit/harness.h"

typedef struct {
  const char *text;
  Dimension dimension;
  double value;
} Example;

static void reads_quantities(void **units) {
  static const Example EXAMPLES[] = {
      {"60 rpm", DIM_SPIN, TURN},
      {"1 Hz", DIM_SPIN, TURN},
      {"60 1/min", DIM_SPIN, TURN},
      {"2 rad/s", DIM_SPIN, 2},
      {"50 Hz", DIM_FREQUENCY, 50 * TURN},
      {"90 deg", DIM_ANGLE, TURN / 4},
      {"20 cP", DIM_VISCOSITY, 0.02},
      {"1 reyn", DIM_VISCOSITY, 6894.757},
      {"3 kNm", DIM_MOMENT, 3e3},
      {"1 gpm", DIM_FLOW, 6.309020e-5},
      {"6 L/min", DIM_FLOW, 1e-4},
      {"30um", DIM_GAP, 30e-6},
      {"50 bar", DIM_PRESSURE, 5e6},
      {"0.1 %", DIM_SHARE, 1e-3},
      {"0", DIM_LENGTH, 0},
      {"355 N/um", DIM_STIFFNESS, 355e6},
      {"1.2 mm/rev", DIM_ADVANCE, 1.2e-3},
      {"2 h", DIM_TIME, 7200},
      {"30 degC", DIM_TEMPERATURE, 303.15},
      {"0 degC", DIM_TEMPERATURE, 273.15},
      {"104 degF", DIM_TEMPERATURE, 313.15},
      {"300 K", DIM_TEMPERATURE, 300},
      {"11.5e-6 1/K", DIM_EXPANSION, 11.5e-6},
      {"11.5e-6 /K", DIM_EXPANSION, 11.5e-6},
      {"11.5 um/(m K)", DIM_EXPANSION, 11.5e-6},
      {"1.9 kJ/(kg degC)", DIM_HEAT_CAPACITY, 1900},
      {"10 W/(m2 degF)", DIM_HEAT_TRANSFER, 18},
  };
  for (const Example *example = EXAMPLES; example < EXAMPLES + LENGTH(EXAMPLES); example++) {
    double value;
    assert_null(units_read(*units, example->text, example->dimension, &value));
    assert_near(value, example->value, 1e-6 * example->value);
  }
}

static void refuses_what_could_be_misread(void **units) {
  static const Example EXAMPLES[] = {
      {"30", DIM_GAP},
      {"1,500 mm", DIM_LENGTH},
      {"1 500 N", DIM_FORCE},
      {"nan mm", DIM_LENGTH},
      {"1e999 mm", DIM_LENGTH},
      {"5 kg", DIM_FORCE},
      {"2 s", DIM_SPIN},
      {"60", DIM_ANGLE},
      {"2 um/N", DIM_STIFFNESS},
      {"0x10 mm", DIM_LENGTH},
      {"30 %", DIM_ANGLE},
      {"5 deg", DIM_SHARE},
      {"3 furlongz", DIM_LENGTH},
      {"0", DIM_TEMPERATURE},
      {"30 deg", DIM_TEMPERATURE},
  };
  for (const Example *example = EXAMPLES; example < EXAMPLES + LENGTH(EXAMPLES); example++) {
    char *wrong = units_read(*units, example->text, example->dimension, &(double){0});
    if (!wrong) fail_msg("'%s' was accepted", example->text);
    free(wrong);
  }
}

TEST(results_have_the_unit_of_their_axis) {
  assert_int_equal(path_dimension(&RESULTS, "bearings.a.position.1"), DIM_GAP);
  assert_int_equal(path_dimension(&RESULTS, "bearings.a.position.3"), DIM_TILT);
  assert_int_equal(path_dimension(&RESULTS, "bearings.a.stiffness.4.3"), DIM_TILT_STIFFNESS);
  assert_int_equal(path_dimension(&RESULTS, "bearings.a.stiffness.0.3"), DIMENSIONS);
  assert_int_equal(path_dimension(&RESULTS, "bearings.a.pockets.4.flow"), DIM_FLOW);
}

RUN_TESTS(cmocka_unit_test(reads_quantities), cmocka_unit_test(refuses_what_could_be_misread),
          cmocka_unit_test(results_have_the_unit_of_their_axis))
