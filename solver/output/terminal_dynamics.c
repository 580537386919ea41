#include "solver/output/terminal_dynamics.h"

#include "solver/output/terminal_rows.h"

#include <math.h>
#include <string.h>

static const Row POINT_ROWS[] = {
    {"least stiffness x, y, z", "least_stiffness", DIM_STIFFNESS, 0, 3},
    {"at", "least_stiffness_frequency", DIM_HERTZ, 0, 3},
};
static const Row CHATTER_ROWS[] = {
    {"depth of cut", "depth", DIM_LENGTH},
    {"width of chip", "width", DIM_LENGTH},
    {"beyond it, chatter near", "frequency", DIM_HERTZ},
};
static const Row UNBALANCE_ROWS[] = {
    {"amount", "amount", DIM_UNBALANCE},
    {"force", "force", DIM_FORCE},
    {"radius of nose's orbit", "nose_orbit", DIM_GAP},
    {"radius of tool's orbit", "tool_orbit", DIM_GAP},
};
static const Row LOOP_ROWS[] = {
    {"gain margin", "gain_margin", DIM_NUMBER},
    {"phase margin", "phase_margin", DIM_ANGLE},
    {"crossover", "crossover_frequency", DIM_HERTZ},
    {"peak sensitivity", "peak_sensitivity", DIM_NUMBER},
};
static const Row TRANSIENT_ROWS[] = {
    {"final nose x, y, z", "nose_displacement", DIM_GAP, 0, 3},
    {"peak movement of nose", "peak_movement", DIM_GAP},
    {"radius of final orbit", "nose_orbit", DIM_GAP},
    {"settling time", "settling_time", DIM_DURATION},
    {"least gap", "min_gap", DIM_GAP},
    {"lift-off at", "lift_off_time", DIM_DURATION},
    {"touch-down at", "touchdown_time", DIM_DURATION},
};

static void print_block(FILE *stream, const char *title, const json_t *object, const Row *rows, int count) {
  if (!object) return;
  fprintf(stream, "\n%s\n", title);
  print_rows(stream, object, rows, count);
}

static void print_mode(FILE *stream, const json_t *mode, double value) {
  const char *whirl = get_text(mode, "whirl");
  fprintf(stream, " %11.*f %9.2f  %s%s%s\n",
          value < 10     ? 3
          : value < 1000 ? 2
                         : 0,
          value, 100 * get_number(mode, "damping_ratio") + 0.0, get_text(mode, "kind"),
          strcmp(whirl, "none") != 0 ? ", " : "", strcmp(whirl, "none") != 0 ? whirl : "");
}

static void print_modes(FILE *stream, const json_t *modes) {
  if (!modes) return;
  fprintf(stream, "\n%-16s %11s %9s\n", "Modes", "Hz", "damping %");
  for (size_t k = 0; k < json_array_size(modes); k++) {
    fprintf(stream, "  %-14zu", k);
    print_mode(stream, json_array_get(modes, k), get_number(json_array_get(modes, k), "frequency"));
  }
  if (!json_array_size(modes)) fputs("  none: every root is overdamped, or the shaft cannot move\n", stream);
}

static void print_campbell(FILE *stream, const json_t *campbell) {
  const json_t *speeds = json_object_get(campbell, "critical_speeds"),
               *onset = json_object_get(campbell, "whirl_onset");
  if (!campbell) return;
  fprintf(stream, "\n%-16s %11s %9s\n", "Critical speeds", "rpm", "damping %");
  for (size_t k = 0; k < json_array_size(speeds); k++) {
    fprintf(stream, "  %-14zu", k);
    print_mode(stream, json_array_get(speeds, k),
               in_usual_unit(get_number(json_array_get(speeds, k), "speed"), DIM_SPIN));
  }
  if (!json_array_size(speeds)) fputs("  none in this range\n", stream);
  if (isnan(get_number(onset, "speed")))
    fputs("  stable at every speed of this range\n", stream);
  else
    fprintf(stream, "  UNSTABLE from %.0f rpm, whirling at %.4g Hz\n",
            in_usual_unit(get_number(onset, "speed"), DIM_SPIN), get_number(onset, "frequency"));
}

static void print_loop(void *stream, const char *name, const json_t *axes) {
  static const char *const AXES[] = {"x", "y", "z"};
  fprintf(stream, "\nControl loops of %s, along x, y, z\n", name);
  for (const Row *row = LOOP_ROWS; row < LOOP_ROWS + LENGTH(LOOP_ROWS); row++) {
    double values[3];
    for (int i = 0; i < 3; i++) values[i] = get_number(json_object_get(axes, AXES[i]), row->key);
    print_values(stream, row->label, values, 3, row->dimension);
  }
}

void print_dynamics(FILE *stream, const json_t *summary) {
  print_modes(stream, json_object_get(summary, "modes"));
  print_campbell(stream, json_object_get(summary, "campbell"));
  visit_members(find_path(summary, "stability.loops"), print_loop, stream);
  print_block(stream, "Response at the nose", find_path(summary, "response.nose"), POINT_ROWS,
              LENGTH(POINT_ROWS));
  print_block(stream, "Response at the tool", find_path(summary, "response.tool"), POINT_ROWS,
              LENGTH(POINT_ROWS));
  print_block(stream, "Free of chatter at every speed", find_path(summary, "response.chatter"), CHATTER_ROWS,
              LENGTH(CHATTER_ROWS));
  print_block(stream, "Unbalance", json_object_get(summary, "unbalance"), UNBALANCE_ROWS,
              LENGTH(UNBALANCE_ROWS));
  print_block(stream, "Transient", json_object_get(summary, "transient"), TRANSIENT_ROWS,
              LENGTH(TRANSIENT_ROWS));
}
