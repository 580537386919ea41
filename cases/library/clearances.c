// The library in use: how a bearing's stiffness and flow depend on its clearance.
//
//   cc clearances.c $(pkg-config --cflags --libs hydrospindle) -o clearances
//   mpirun -n 2 ./clearances ../four_pocket_journal.yaml
#include <hydrospindle.h>
#include <stdio.h>

static HydrospindleStatus print_warnings(HydrospindleCase *bearing) {
  int count;
  HydrospindleStatus status = hydrospindle_count(bearing, "warnings", &count);
  for (int i = 0; i < count && !status; i++) {
    char path[32];
    const char *warning;
    snprintf(path, sizeof path, "warnings.%d", i);
    status = hydrospindle_text(bearing, path, &warning);
    fprintf(stderr, "warning: %s\n", warning);
  }
  return status;
}

static HydrospindleStatus try_clearance(HydrospindleCase *bearing, const char *clearance, int speaks) {
  double stiffness, flow;
  HydrospindleStatus status = hydrospindle_set(bearing, "bearings.front.clearance", clearance);
  if (!status) status = hydrospindle_run(bearing, MPI_COMM_WORLD);
  if (!status) status = hydrospindle_number(bearing, "bearings.front.stiffness.1.1", &stiffness);
  if (!status) status = hydrospindle_number(bearing, "bearings.front.flow", &flow);
  if (status || !speaks) return status;
  printf("%s: %.1f N/um, %.4f L/min\n", clearance, stiffness / 1e6, flow * 6e4);
  return print_warnings(bearing);
}

int main(int count, char **arguments) {
  static const char *const CLEARANCES[] = {"20 um", "30 um", "40 um"};
  int rank;
  MPI_Init(&count, &arguments);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  HydrospindleCase *bearing;
  HydrospindleStatus status =
      hydrospindle_load(count > 1 ? arguments[1] : "four_pocket_journal.yaml", &bearing);
  for (int i = 0; i < 3 && !status; i++) status = try_clearance(bearing, CLEARANCES[i], rank == 0);
  if (status && rank == 0) fprintf(stderr, "%s\n", hydrospindle_message(bearing));
  hydrospindle_destroy(bearing);
  MPI_Finalize();
  return (int)status;
}
