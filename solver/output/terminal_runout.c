#include "solver/output/terminal_runout.h"

#include "solver/base/text.h"
#include "solver/output/terminal_rows.h"

#include <math.h>

enum { MAX_SHOWN_ORDERS = 12, ORDERS_PER_LINE = 6, MAX_NAME_LENGTH = 17 };

static void print_factor(FILE *stream, const HarmonicResult *harmonic, const char *bearing) {
  const WaveResult *wave = entry_named(&harmonic->bearings, bearing);
  if (wave && isfinite(wave->averaging_factor))
    fprintf(stream, " %*.4f", CELL_WIDTH, wave->averaging_factor);
  else
    fprintf(stream, " %*s", CELL_WIDTH, "-");
}

// The harmonics are those of the orders 1, 2, 3 and so on.
static void print_averaging_factors(FILE *stream, const RunoutResult *runout, const char *bearing) {
  const int orders = (int)fmin(runout->harmonics.count, MAX_SHOWN_ORDERS);
  for (int first = 1; first <= orders; first += ORDERS_PER_LINE) {
    const int last = (int)fmin(first + ORDERS_PER_LINE - 1, orders);
    char *label = format_text("%.*s, %d to %d", MAX_NAME_LENGTH, bearing, first, last);
    fprintf(stream, "  %-*s", LABEL_WIDTH, label);
    free(label);
    for (int order = first; order <= last; order++)
      print_factor(stream, runout->harmonics.at[order - 1], bearing);
    fputc('\n', stream);
  }
}

void print_runout(FILE *stream, const RunoutResult *runout) {
  fprintf(stream, "\nRun-out (%s), peak to valley\n", runout->name);
  print_value(stream, "total, towards the tool", runout->total_runout, DIM_GAP);
  print_value(stream, "radial error motion", runout->radial_error, DIM_GAP);
  print_value(stream, "axial error motion", runout->axial_error, DIM_GAP);
  print_value(stream, "tilt error motion", runout->tilt_error, DIM_TILT);
  print_value(stream, "roundness of a turned part", runout->roundness, DIM_GAP);
  fputs("  averaging factor, by bearing and order\n", stream);
  if (!runout->harmonics.count) return;
  const HarmonicResult *first = runout->harmonics.at[0];
  for (int i = 0; i < first->bearings.count; i++)
    print_averaging_factors(stream, runout, first->bearings.at[i]->name);
}
