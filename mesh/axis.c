#include "mesh/axis.h"

#include <math.h>

static const double SAME_BREAK = 1e-8; // of the axis's length
// Added before a count of cells is rounded down. Being irrational, it keeps round sizes off the rounding
// edge, where equal intervals could get unequal counts.
static const double ROUNDING_OFFSET = 0.6180339;
// The sample at an end is a third as long as its neighbour. If it takes over this share of the neighbour's
// cells all the same, the density is singular there.
static const double SINGULAR_SHARE = 0.7;
// Relative; it goes to the first interval, so that rounding does not choose.
static const double NEAR_TIE = 1e-6;

// Sampling at the cosine of a parameter t in [0, 1] makes a density like 1 / sqrt(d) at an end smooth in t.
static double position(const Interval *interval, double t) {
  return interval->low + (interval->high - interval->low) * (1 - cos(M_PI * t)) / 2;
}

static double distance_to(const AxisPlan *plan, const Feature *feature, double x) {
  const double period = plan->high - plan->low;
  double from_middle = fabs(x - (feature->low + feature->high) / 2);
  while (plan->periodic && from_middle > period / 2) from_middle = fabs(from_middle - period);
  const double beyond = from_middle - (feature->high - feature->low) / 2;
  return beyond > 0 ? beyond : 0;
}

// In cells per unit length. Squares are compared, which saves a root for each feature.
static double density(const AxisPlan *plan, double x) {
  const double length = plan->high - plan->low;
  double spacing_squared = length * length / (plan->min_cells * plan->min_cells);
  for (int i = 0; i < plan->features.count; i++) {
    const Feature *feature = &plan->features.at[i];
    const double distance = distance_to(plan, feature, x);
    const double scale_squared = (distance + feature->near) * (distance + feature->far);
    const double cells_squared = feature->cells * feature->cells;
    if (scale_squared < spacing_squared * cells_squared) spacing_squared = scale_squared / cells_squared;
  }
  return 1 / sqrt(spacing_squared);
}

static double wanted_cells(const Interval *interval) { return interval->wanted[AXIS_SAMPLES]; }
static double wanted_in_sample(const Interval *interval, int sample) {
  return interval->wanted[sample + 1] - interval->wanted[sample];
}

// Integrates the density by the midpoint rule in t.
static Interval measure_interval(const AxisPlan *plan, double low, double high) {
  Interval interval = {.low = low, .high = high};
  for (int i = 0; i < AXIS_SAMPLES; i++) {
    const double t = (i + 0.5) / AXIS_SAMPLES;
    const double length = (high - low) * M_PI / 2 * sin(M_PI * t) / AXIS_SAMPLES;
    interval.wanted[i + 1] = interval.wanted[i] + length * density(plan, position(&interval, t));
  }
  const double cells = plan->is_halved ? wanted_cells(&interval) / 2 : wanted_cells(&interval);
  interval.cells = (int)fmax(1, floor(cells + ROUNDING_OFFSET));
  return interval;
}

// Leaves them distinct and rising, from the start of the axis to its end.
static void order_breaks(AxisPlan *plan) {
  const double length = plan->high - plan->low;
  const double same = SAME_BREAK * length;
  Doubles *breaks = &plan->breaks;
  if (!plan->periodic || breaks->count == 0) PUSH(*breaks, plan->low);
  for (int i = 0; i < breaks->count; i++) {
    if (plan->periodic) breaks->at[i] -= length * floor((breaks->at[i] - plan->low) / length);
    breaks->at[i] = fmax(breaks->at[i], plan->low); // a step may overhang the surface
  }
  sort_distinct(breaks, same);
  const double end = plan->periodic ? breaks->at[0] + length : plan->high;
  while (breaks->count > 1 && breaks->at[breaks->count - 1] >= end - same) breaks->count--;
  PUSH(*breaks, end);
}

Axis axis_from_plan(AxisPlan *plan) {
  Axis axis = {0};
  order_breaks(plan);
  for (int i = 0; i + 1 < plan->breaks.count; i++)
    PUSH(axis, measure_interval(plan, plan->breaks.at[i], plan->breaks.at[i + 1]));
  free(plan->breaks.at);
  free(plan->features.at);
  *plan = (AxisPlan){0};
  return axis;
}

int axis_cells(const Axis *axis) {
  int cells = 0;
  for (int i = 0; i < axis->count; i++) cells += axis->at[i].cells;
  return cells;
}

bool axis_plan_is_within(const AxisPlan *plan, double x, double low, double high) {
  const double length = plan->high - plan->low;
  if (plan->periodic) x -= length * floor((x - low) / length);
  return x > low + SAME_BREAK * length && x < high - SAME_BREAK * length;
}

Interval *axis_interval_at(const Axis *axis, double x) {
  const double low = axis->at[0].low, length = axis->at[axis->count - 1].high - low;
  x -= length * floor((x - low) / length);
  int i = 0;
  while (i + 1 < axis->count && axis->at[i].high < x) i++;
  return &axis->at[i];
}

static bool is_singular(const Interval *interval, int sample) {
  if (sample != 0 && sample != AXIS_SAMPLES - 1) return false;
  const int neighbour = sample == 0 ? 1 : sample - 1;
  return wanted_in_sample(interval, sample) > SINGULAR_SHARE * wanted_in_sample(interval, neighbour);
}

// Where a share of a sample's cells is reached. The square-root law is kept only where the density is
// singular.
static double position_in_sample(const Interval *interval, int sample, double share) {
  if (is_singular(interval, sample)) return position(interval, (sample + share) / AXIS_SAMPLES);
  const double low = position(interval, (double)sample / AXIS_SAMPLES);
  const double high = position(interval, (sample + 1.0) / AXIS_SAMPLES);
  return low + share * (high - low);
}

static void add_lines_by_density(Doubles *lines, const Interval *interval, int cells) {
  int sample = 0;
  for (int cell = 1; cell < cells; cell++) {
    const double wanted = wanted_cells(interval) * cell / cells;
    while (interval->wanted[sample + 1] < wanted) sample++;
    const double share = (wanted - interval->wanted[sample]) / wanted_in_sample(interval, sample);
    PUSH(*lines, position_in_sample(interval, sample, share));
  }
}

static void add_crowded_lines(Doubles *lines, const Interval *interval, int cells) {
  for (int cell = 1; cell < cells; cell++) {
    const double angle = M_PI / 2 * cell / cells;
    const double share = interval->lines == LINES_CROWD_AT_HIGH ? sin(angle) : 1 - cos(angle);
    PUSH(*lines, interval->low + share * (interval->high - interval->low));
  }
}

// Appends the lines that end each of the interval's cells.
static void add_lines(Doubles *lines, const Interval *interval, int cells) {
  if (interval->lines == LINES_BY_DENSITY)
    add_lines_by_density(lines, interval, cells);
  else
    add_crowded_lines(lines, interval, cells);
  PUSH(*lines, interval->high);
}

Doubles axis_refined(const Axis *axis, int refinement) {
  Doubles lines = {0};
  PUSH(lines, axis->at[0].low);
  for (int i = 0; i < axis->count; i++) add_lines(&lines, &axis->at[i], axis->at[i].cells * refinement);
  return lines;
}

// Sainte-Lague's apportionment: each next cell goes to the interval with the most wanted / (given + 1/2).
static int *apportion_cells(const Axis *axis, int cells) {
  int *given = NEW(int, axis->count);
  for (int i = 0; i < axis->count; i++) given[i] = 1;
  for (int total = axis->count; total < cells; total++) {
    int best = 0;
    for (int i = 1; i < axis->count; i++) {
      const double claim = wanted_cells(&axis->at[i]) * (given[best] + 0.5);
      const double best_claim = wanted_cells(&axis->at[best]) * (given[i] + 0.5);
      if (claim > best_claim * (1 + NEAR_TIE)) best = i;
    }
    given[best]++;
  }
  return given;
}

Doubles axis_with_cells(const Axis *axis, int cells) {
  if (cells < 2 * axis->count) return axis_uniform(axis->at[0].low, axis->at[axis->count - 1].high, cells);
  int *given = apportion_cells(axis, cells);
  Doubles lines = {0};
  PUSH(lines, axis->at[0].low);
  for (int i = 0; i < axis->count; i++) add_lines(&lines, &axis->at[i], given[i]);
  free(given);
  return lines;
}

Doubles axis_uniform(double low, double high, int cells) {
  Doubles lines = {0};
  for (int i = 0; i <= cells; i++) PUSH(lines, low + (high - low) * i / cells);
  return lines;
}
