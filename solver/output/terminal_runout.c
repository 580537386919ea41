#include "solver/output/terminal_runout.h"

#include "solver/base/text.h"
#include "solver/output/terminal_rows.h"

#include <math.h>

enum { SHOWN_ORDERS = 12, ORDERS_PER_LINE = 6 };

static void print_factors(FILE *stream, const json_t *harmonics, const char *bearing) {
  const int count = (int)fmin((double)json_object_size(harmonics), SHOWN_ORDERS);
  for (int first = 1; first <= count; first += ORDERS_PER_LINE) {
    const int last = (int)fmin(first + ORDERS_PER_LINE - 1, count);
    char *label = format_text("%.17s, %d to %d", bearing, first, last);
    fprintf(stream, "  %-*s", LABEL_WIDTH, label);
    for (int order = first; order <= last; order++) {
      char *path = format_text("%d.bearings", order);
      const double factor =
          get_number(json_object_get(find_path(harmonics, path), bearing), "averaging_factor");
      isnan(factor) ? fprintf(stream, " %9s", "-") : fprintf(stream, " %9.4f", factor);
      free(path);
    }
    fputc('\n', stream);
    free(label);
  }
}

void print_runout(FILE *stream, const json_t *summary) {
  static const Row ROWS[] = {{"total, towards the tool", "total_runout", DIM_GAP},
                             {"radial error motion", "radial_error", DIM_GAP},
                             {"axial error motion", "axial_error", DIM_GAP},
                             {"tilt error motion", "tilt_error", DIM_TILT},
                             {"roundness of a turned part", "roundness", DIM_GAP}};
  const char *name, *bearing;
  json_t *runout, *unused;
  json_object_foreach(json_object_get(summary, "runout"), name, runout) {
    const json_t *harmonics = json_object_get(runout, "harmonics");
    fprintf(stream, "\nRun-out (%s), peak to valley\n", name);
    print_rows(stream, runout, ROWS, LENGTH(ROWS));
    fputs("  averaging factor, by bearing and order\n", stream);
    json_object_foreach(json_object_get(json_object_get(harmonics, "1"), "bearings"), bearing, unused)
        print_factors(stream, harmonics, bearing);
  }
}
