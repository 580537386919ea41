// What the unit tests share.
#pragma once
#include "solver/base/error.h"
#include "solver/input/checks/read_case.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
// cmocka needs the headers above.
#include <cmocka.h>

#define assert_near(value, expected, tolerance)                                                              \
  check_near(value, expected, tolerance, #value, __FILE__, __LINE__)
#define assert_relative(value, expected, share) assert_near(value, expected, (share)*fabs((double)(expected)))
void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line);

#define assert_success(call) check_success(call, #call, __FILE__, __LINE__)
void check_success(Error error, const char *what, const char *file, int line);

// The case that a YAML text describes. It lives until the next call.
const Case *case_of(const char *yaml);
// Seeded, in [0, 1).
double random_share(void);

int start_runtime(void **state);
int stop_runtime(void **state);
#define RUN_TESTS(...)                                                                                       \
  int main(void) {                                                                                           \
    const struct CMUnitTest tests[] = {__VA_ARGS__};                                                         \
    return cmocka_run_group_tests(tests, start_runtime, stop_runtime);                                       \
  }
#define TEST(name) static void name(void **state __attribute__((unused)))
