// The units of the design rules' results, by which a sweep labels them and a constraint reads its limit.
#include "solver/output/result_units.h"
#include "tests/unit/harness.h"

TEST(a_design_rule_has_the_unit_of_its_name) {
  assert_int_equal(result_dimension("shaft.design_rules.film_slope.front.value"), DIM_TILT);
  assert_int_equal(result_dimension("shaft.design_rules.film_misalignment.slope.limit"), DIM_GAP);
  assert_int_equal(result_dimension("shaft.design_rules.deflection.nose.met"), DIM_NUMBER);
}

RUN_TESTS(cmocka_unit_test(a_design_rule_has_the_unit_of_its_name))
