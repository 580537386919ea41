// The orders added up over a revolution: error motions, a turned part's roundness, and their tables.
#include "solver/base/text.h"
#include "solver/runout/motion.h"

#include <string.h>

enum { MIN_SAMPLES = 360, SAMPLES_PER_WAVE = 36 };

// A sum of the gauges, from one order on. The first order of a radial movement is only eccentricity: the
// shaft still turns about a steady axis.
typedef struct {
  int first_order;
  double weights[GAUGES];
} Blend;

static Blend towards_tool(const Motion *motion, int gauge, int first_order) {
  Blend blend = {first_order};
  blend.weights[gauge] = cos(motion->tool_angle), blend.weights[gauge + 1] = sin(motion->tool_angle);
  return blend;
}

static Blend along(int gauge) {
  Blend blend = {1};
  blend.weights[gauge] = 1;
  return blend;
}

static double read_at(const Motion *motion, const Blend *blend, double angle) {
  const double complex turn = cexp(I * angle);
  double complex sum = 0, wave = turn;
  for (int k = 1; k <= motion->orders; k++, wave *= turn)
    for (int i = 0; i < GAUGES && k >= blend->first_order; i++)
      sum += blend->weights[i] * amplitudes_of(motion, k)[i] * wave;
  return creal(sum);
}

// The same for all bearings that stand alone, since they share the tables.
static int highest_order(const Case *spec) {
  int order = 0;
  for (int i = 0; i < spec->bearings.count; i++)
    order = (int)fmax(order, bearing_passing_orders(&spec->bearings.at[i]));
  return order;
}

static int sample_count(const Motion *motion) {
  return MIN_SAMPLES *
         ((SAMPLES_PER_WAVE * highest_order(motion->system->spindle->spec) - 1) / MIN_SAMPLES + 1);
}

static double peak_to_valley(const Motion *motion, Blend blend) {
  double low = INFINITY, high = -INFINITY;
  for (int i = 0, count = sample_count(motion); i < count; i++) {
    const double value = read_at(motion, &blend, TURN * i / count);
    low = fmin(low, value), high = fmax(high, value);
  }
  return high - low;
}

static double form_error(const Mount *mount, int order) {
  const FormErrors *form = mount->support->spec->film->layout.form;
  return form ? form_amplitude(&form->moving, order) : 0;
}

static void report_order(const Motion *motion, int order, json_t *results) {
  const System *system = motion->system;
  const double complex *amplitudes = amplitudes_of(motion, order);
  put_number(results, "frequency", order * fabs(system->spindle->spec->speed) / TURN);
  put_number(results, "radial_amplitude", orbit_size(amplitudes + AXIS_X, 2));
  put_number(results, "axial_amplitude", cabs(amplitudes[AXIS_Z]));
  put_number(results, "tilt_amplitude", orbit_size(amplitudes + AXIS_RX, 2));
  json_t *bearings = put_object(results, "bearings");
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    if (!bearing_passing_orders(mount->support->spec)) continue;
    json_t *entry = put_object(bearings, mount->support->spec->name);
    put_number(entry, "form_error", form_error(mount, order));
    put_number(entry, "averaging_factor", motion->factors[order * system->mounts.count + s]);
  }
}

// A tilt ry leans the axis towards +x, and rx towards -y.
void report_motion(const Motion *motion, json_t *results) {
  const Blend tilt = {2, {[AXIS_RX] = -sin(motion->tool_angle), [AXIS_RY] = cos(motion->tool_angle)}};
  put_number(results, "tool_angle", motion->tool_angle);
  put_number(results, "total_runout", peak_to_valley(motion, towards_tool(motion, AXIS_X, 1)));
  put_number(results, "radial_error", peak_to_valley(motion, towards_tool(motion, AXIS_X, 2)));
  put_number(results, "axial_error", peak_to_valley(motion, along(AXIS_Z)));
  put_number(results, "tilt_error", peak_to_valley(motion, tilt));
  put_number(results, "roundness", peak_to_valley(motion, towards_tool(motion, GAUGE_TOOL, 2)));
  json_t *harmonics = put_object(results, "harmonics");
  for (int k = 1; k <= motion->orders; k++) {
    char *key = format_text("%d", k);
    report_order(motion, k, put_object(harmonics, key));
    free(key);
  }
}

// Makes it, with its first column, unless another bearing has.
static Part *sheet_for(Parts *parts, const char *group, int rows, const char *first, const char *unit,
                       double start, double step) {
  for (Part *part = parts->at; part && part < parts->at + parts->count; part++)
    if (strcmp(part->group, group) == 0) return part;
  PUSH(*parts, (Part){group, "table", rows, .is_sheet = true});
  double *values = part_add_field(&parts->at[parts->count - 1], first, unit, 1);
  for (int row = 0; row < rows; row++) values[row] = start + row * step;
  return &parts->at[parts->count - 1];
}

static double *add_column(Part *sheet, const char *owner, const char *name, const char *unit) {
  return part_add_named_field(sheet, format_text("%s.%s", owner, name), unit, 1);
}

// The tool cuts the part's angle a when the shaft has turned by tool_angle - a, and cuts deeper as it comes
// nearer.
static void tabulate_revolution(const Motion *motion, Part *sheet) {
  static const char *const NAMES[RIGID_AXES] = {"x", "y", "z", "rx", "ry"};
  const int rows = sheet->point_count;
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    const Blend blend = along(axis);
    double *values = add_column(sheet, motion->name, NAMES[axis], axis_is_tilt(axis) ? "rad" : "m");
    for (int row = 0; row < rows; row++) values[row] = read_at(motion, &blend, TURN * row / rows);
  }
  const Blend depth = towards_tool(motion, GAUGE_TOOL, 2);
  double *values = add_column(sheet, motion->name, "part_deviation", "m");
  for (int row = 0; row < rows; row++)
    values[row] = -read_at(motion, &depth, motion->tool_angle - TURN * row / rows);
}

static void tabulate_orders(const Motion *motion, Part *sheet) {
  const System *system = motion->system;
  const int rows = (int)fmin(sheet->point_count, motion->orders);
  double *radial = add_column(sheet, motion->name, "radial_amplitude", "m"),
         *axial = add_column(sheet, motion->name, "axial_amplitude", "m"),
         *tilt = add_column(sheet, motion->name, "tilt_amplitude", "rad");
  for (int row = 0; row < rows; row++) {
    const double complex *amplitudes = amplitudes_of(motion, row + 1);
    radial[row] = orbit_size(amplitudes + AXIS_X, 2), axial[row] = cabs(amplitudes[AXIS_Z]);
    tilt[row] = orbit_size(amplitudes + AXIS_RX, 2);
  }
  for (int s = 0; s < system->mounts.count; s++) {
    const Bearing *bearing = system->mounts.at[s].support->spec;
    if (!bearing_passing_orders(bearing)) continue;
    double *errors = add_column(sheet, bearing->name, "form_error", "m"),
           *factors = add_column(sheet, bearing->name, "averaging_factor", "1");
    for (int row = 0; row < sheet->point_count; row++) {
      errors[row] = form_error(&system->mounts.at[s], row + 1);
      factors[row] = row < rows ? motion->factors[(row + 1) * system->mounts.count + s] : NAN;
    }
  }
}

void tabulate_motion(const Motion *motion, bool is_first_rank, Parts *parts) {
  const int samples = sample_count(motion), orders = highest_order(motion->system->spindle->spec);
  tabulate_revolution(motion,
                      sheet_for(parts, "runout", is_first_rank * samples, "angle", "rad", 0, TURN / samples));
  tabulate_orders(motion, sheet_for(parts, "runout_harmonics", is_first_rank * orders, "order", "1", 1, 1));
}
