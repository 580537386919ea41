// A Gmsh file, as the mesh of a held and loaded housing, and of a shaft on springs.
#include "solver/base/text.h"
#include "solver/sweep/trial.h"
#include "tests/fuzz/fuzz.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static const char *const CASES[] = {
    "housing: {mesh: {file: %s, unit: mm}, material: steel, materials: {body: bronze}, held: foot,"
    " loads: {group: top, pressure: 1 bar, force: [1 N, 0, 0]}}",
    "{shaft: {model: solid, mesh: {file: %s, unit: mm}, material: steel}, loads: {at: 0, force: [1 N, 0, 0]},"
    " bearings: {a: {type: pinned, at: 0, holds_axially: true}, b: {type: pinned, at: 10 mm}}}"};

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  Units *units = units_create();
  const int file = memfd_create("mesh", 0);
  if (write(file, bytes, size) != (ssize_t)size) abort();
  char *path = format_text("/proc/self/fd/%d", file);
  for (int i = 0; i < LENGTH(CASES); i++) {
    char *text = format_text(CASES[i], path);
    Trial trial = trial_read(tree_parse(text, strlen(text), "case.yaml", &(Fault){0}), units);
    if ((trial.status == STATUS_INVALID) != (trial.fault.message != NULL)) abort();
    trial_free(&trial);
    free(text);
  }
  free(path);
  close(file);
  units_destroy(units);
  return 0;
}
