#include "tests/unit/harness.h"

#include "solver/command/runtime.h"

#include <string.h>

static Units *units;
static Node *tree;
static Case *spec;

void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line) {
  if (fabs(value - expected) <= tolerance) return;
  print_error("%s is %.12g, not %.12g +- %.3g\n", what, value, expected, tolerance);
  _fail(file, line);
}

void check_success(Error error, const char *what, const char *file, int line) {
  if (!failed(error)) return;
  char *message = error_message(error);
  print_error("%s failed: %s\n", what, message);
  free(message);
  _fail(file, line);
}

const Case *case_of(const char *yaml) {
  Fault fault = {0};
  case_destroy(spec);
  node_destroy(tree);
  tree = tree_parse(yaml, strlen(yaml), "test", &fault);
  spec = tree ? case_read(tree, units, &fault) : NULL;
  if (!spec) fail_msg("%s", fault.message);
  return spec;
}

double random_share(void) {
  static unsigned short seed[3] = {1, 2, 3};
  return erand48(seed);
}

int start_runtime(void **state) {
  static char *arguments[] = {"test", NULL};
  runtime_start(1, arguments);
  *state = units = units_create();
  return !units;
}

int stop_runtime(void **state) {
  case_destroy(spec);
  node_destroy(tree);
  units_destroy(*state);
  runtime_stop();
  return 0;
}
