#include "mesh/axis.h"

#include <math.h>

// Sampling at the cosine of a parameter t in [0, 1] makes a density like 1 / sqrt(d) at an end smooth in t.
static double position(const Interval *interval, double t) {
  return interval->low + (interval->high - interval->low) * (1 - cos(M_PI * t)) / 2;
}

static double density(const AxisPlan *plan, double x) {
  const double period = plan->high - plan->low;
  double spacing_squared = period * period / (plan->min_cells * plan->min_cells);
  for (int i = 0; i < plan->features.count; i++) {
    const Feature *feature = &plan->features.at[i];
    double from_middle = fabs(x - (feature->low + feature->high) / 2);
    while (plan->periodic && from_middle > period / 2) from_middle = fabs(from_middle - period);
    const double beyond = from_middle - (feature->high - feature->low) / 2, d = beyond > 0 ? beyond : 0;
    const double asked = (d + feature->near) * (d + feature->far), weight = feature->cells * feature->cells;
    if (asked < spacing_squared * weight) spacing_squared = asked / weight;
  }
  return 1 / sqrt(spacing_squared);
}

static Interval measure_interval(const AxisPlan *plan, double low, double high) {
  Interval interval = {.low = low, .high = high};
  for (int i = 0; i < AXIS_SAMPLES; i++) {
    const double t = (i + 0.5) / AXIS_SAMPLES,
                 length = (high - low) * M_PI / 2 * sin(M_PI * t) / AXIS_SAMPLES;
    interval.wanted[i + 1] = interval.wanted[i] + length * density(plan, position(&interval, t));
  }
  // The offset keeps round sizes off the rounding edge, where equal intervals could get unequal counts.
  interval.cells = (int)fmax(1, floor(interval.wanted[AXIS_SAMPLES] + 0.6180339));
  return interval;
}

static void order_breaks(AxisPlan *plan) {
  const double period = plan->high - plan->low, same = 1e-8 * period;
  Doubles *breaks = &plan->breaks;
  if (!plan->periodic || breaks->count == 0) PUSH(*breaks, plan->low);
  for (int i = 0; i < breaks->count && plan->periodic; i++)
    breaks->at[i] -= period * floor((breaks->at[i] - plan->low) / period);
  // A step may overhang the surface.
  for (int i = 0; i < breaks->count; i++) breaks->at[i] = fmax(breaks->at[i], plan->low);
  sort_doubles(breaks->at, breaks->count);
  const double end = plan->periodic ? breaks->at[0] + period : plan->high;
  int kept = 1;
  for (int i = 1; i < breaks->count; i++)
    if (breaks->at[i] > breaks->at[kept - 1] + same && breaks->at[i] < end - same)
      breaks->at[kept++] = breaks->at[i];
  breaks->count = kept;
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

// Appends the lines that end each of the interval's cells.
static void add_lines(Doubles *lines, const Interval *interval, int cells) {
  int sample = 0;
  for (int cell = 1; cell < cells; cell++) {
    const double wanted = interval->wanted[AXIS_SAMPLES] * cell / cells, *at = interval->wanted;
    while (at[sample + 1] < wanted) sample++;
    const double share = (wanted - at[sample]) / (at[sample + 1] - at[sample]);
    const double low = position(interval, (double)sample / AXIS_SAMPLES);
    const double high = position(interval, (sample + 1.0) / AXIS_SAMPLES);
    // A sample at an end keeps the square-root law only where the density there is singular, which shows
    // as its taking about as many cells as the next, three times longer, one.
    const int next = sample == 0 ? 1 : sample - 1;
    const bool is_end = sample == 0 || sample == AXIS_SAMPLES - 1;
    const bool is_singular = is_end && at[sample + 1] - at[sample] > 0.7 * (at[next + 1] - at[next]);
    PUSH(*lines,
         is_singular ? position(interval, (sample + share) / AXIS_SAMPLES) : low + share * (high - low));
  }
  PUSH(*lines, interval->high);
}

Doubles axis_refined(const Axis *axis, int refinement) {
  Doubles lines = {0};
  PUSH(lines, axis->at[0].low);
  for (int i = 0; i < axis->count; i++) add_lines(&lines, &axis->at[i], axis->at[i].cells * refinement);
  return lines;
}

// Gives each next cell to the interval whose cells are then the most stretched. Near ties go to the first,
// so that rounding does not choose.
static int *share_cells(const Axis *axis, int cells) {
  int *shares = NEW(int, axis->count);
  for (int i = 0; i < axis->count; i++) shares[i] = 1;
  for (int given = axis->count; given < cells; given++) {
    int best = 0;
    for (int i = 1; i < axis->count; i++)
      if (axis->at[i].wanted[AXIS_SAMPLES] * (shares[best] + 0.5) >
          axis->at[best].wanted[AXIS_SAMPLES] * (shares[i] + 0.5) * (1 + 1e-6))
        best = i;
    shares[best]++;
  }
  return shares;
}

Doubles axis_with_cells(const Axis *axis, int cells) {
  if (cells < 2 * axis->count) return axis_uniform(axis->at[0].low, axis->at[axis->count - 1].high, cells);
  int *shares = share_cells(axis, cells);
  Doubles lines = {0};
  PUSH(lines, axis->at[0].low);
  for (int i = 0; i < axis->count; i++) add_lines(&lines, &axis->at[i], shares[i]);
  free(shares);
  return lines;
}

Doubles axis_uniform(double low, double high, int cells) {
  Doubles lines = {0};
  for (int i = 0; i <= cells; i++) PUSH(lines, low + (high - low) * i / cells);
  return lines;
}
