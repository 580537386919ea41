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
         ((SAMPLES_PER_WAVE * highest_order(motion->system->state->spec) - 1) / MIN_SAMPLES + 1);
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

static void report_order(const Motion *motion, int order, HarmonicResult *result) {
  const System *system = motion->system;
  const double complex *amplitudes = amplitudes_of(motion, order);
  result->frequency = order * fabs(system->state->point.speed) / TURN;
  result->radial_amplitude = orbit_size(amplitudes + AXIS_X, 2);
  result->axial_amplitude = cabs(amplitudes[AXIS_Z]);
  result->tilt_amplitude = orbit_size(amplitudes + AXIS_RX, 2);

  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    if (!bearing_passing_orders(mount->support->spec)) continue;
    WaveResult *wave = map_add(&result->bearings, &WAVE_RESULT, mount->support->spec->name);
    wave->form_error = form_error(mount, order);
    wave->averaging_factor = motion->factors[order * system->mounts.count + s];
  }
}

// A tilt ry leans the axis towards +x, and rx towards -y.
void report_motion(const Motion *motion, RunoutResult *result) {
  const Blend tilt = {2, {[AXIS_RX] = -sin(motion->tool_angle), [AXIS_RY] = cos(motion->tool_angle)}};
  result->tool_angle = motion->tool_angle;
  result->total_runout = peak_to_valley(motion, towards_tool(motion, AXIS_X, 1));
  result->radial_error = peak_to_valley(motion, towards_tool(motion, AXIS_X, 2));
  result->axial_error = peak_to_valley(motion, along(AXIS_Z));
  result->tilt_error = peak_to_valley(motion, tilt);
  result->roundness = peak_to_valley(motion, towards_tool(motion, GAUGE_TOOL, 2));

  for (int k = 1; k <= motion->orders; k++) {
    char *key = format_text("%d", k);
    report_order(motion, k, map_add(&result->harmonics, &HARMONIC_RESULT, key));
    free(key);
  }
}

// Makes it, with its first column, unless another bearing has.
static Part *sheet_for(Parts *parts, const char *group, int rows, FieldKind first, double start,
                       double step) {
  Part *known = parts_find(parts, group, "table");
  if (known) return known;
  Part sheet = {.group = group, .name = "table", .point_count = rows, .is_sheet = true};
  double *values = part_add_field(&sheet, first);
  for (int row = 0; row < rows; row++) values[row] = start + row * step;
  PUSH(*parts, sheet);
  return &parts->at[parts->count - 1];
}

// The tool cuts the part's angle a when the shaft has turned by tool_angle - a, and cuts deeper as it comes
// nearer.
static void tabulate_revolution(const Motion *motion, Part *sheet) {
  static const char *const NAMES[RIGID_AXES] = {"x", "y", "z", "rx", "ry"};
  const int rows = sheet->point_count;
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    const Blend blend = along(axis);
    const FieldKind field = axis_is_tilt(axis) ? FIELD_RUNOUT_TILT : FIELD_RUNOUT_DISPLACEMENT;
    double *values = part_add_field_of(sheet, field, "%s.%s", motion->name, NAMES[axis]);
    for (int row = 0; row < rows; row++) values[row] = read_at(motion, &blend, TURN * row / rows);
  }
  const Blend depth = towards_tool(motion, GAUGE_TOOL, 2);
  double *values = part_add_field_of(sheet, FIELD_RUNOUT_PART_DEVIATION, "%s", motion->name);
  for (int row = 0; row < rows; row++)
    values[row] = -read_at(motion, &depth, motion->tool_angle - TURN * row / rows);
}

static void tabulate_orders(const Motion *motion, Part *sheet) {
  const System *system = motion->system;
  const int rows = (int)fmin(sheet->point_count, motion->orders);
  double *radial = part_add_field_of(sheet, FIELD_HARMONIC_RADIAL, "%s", motion->name),
         *axial = part_add_field_of(sheet, FIELD_HARMONIC_AXIAL, "%s", motion->name),
         *tilt = part_add_field_of(sheet, FIELD_HARMONIC_TILT, "%s", motion->name);
  for (int row = 0; row < rows; row++) {
    const double complex *amplitudes = amplitudes_of(motion, row + 1);
    radial[row] = orbit_size(amplitudes + AXIS_X, 2), axial[row] = cabs(amplitudes[AXIS_Z]);
    tilt[row] = orbit_size(amplitudes + AXIS_RX, 2);
  }
  for (int s = 0; s < system->mounts.count; s++) {
    const Bearing *bearing = system->mounts.at[s].support->spec;
    if (!bearing_passing_orders(bearing)) continue;
    double *errors = part_add_field_of(sheet, FIELD_HARMONIC_FORM_ERROR, "%s", bearing->name),
           *factors = part_add_field_of(sheet, FIELD_HARMONIC_AVERAGING, "%s", bearing->name);
    for (int row = 0; row < sheet->point_count; row++) {
      errors[row] = form_error(&system->mounts.at[s], row + 1);
      factors[row] = row < rows ? motion->factors[(row + 1) * system->mounts.count + s] : NAN;
    }
  }
}

void tabulate_motion(const Motion *motion, bool is_first_rank, Parts *parts) {
  const int samples = sample_count(motion), orders = highest_order(motion->system->state->spec);
  tabulate_revolution(
      motion, sheet_for(parts, "runout", is_first_rank * samples, FIELD_RUNOUT_ANGLE, 0, TURN / samples));
  tabulate_orders(motion,
                  sheet_for(parts, "runout_harmonics", is_first_rank * orders, FIELD_HARMONIC_ORDER, 1, 1));
}
