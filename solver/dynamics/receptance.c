#include "solver/dynamics/receptance.h"

// Each step cuts a peak's bracket to 0.618 of itself, so these leave 1e-5 of it.
enum { GOLDEN_SECTION_STEPS = 24 };
static const double GOLDEN_SECTION = 0.381966; // 1 - 0.618
// As shares of a frequency: how near another counts as the same, and how near the top of the range as on it.
static const double SAME_FREQUENCY = 1e-5, AT_TOP = 1e-6;
// Of the pencil's shift. A root below this is a free rigid movement's zero, and no resonance.
static const double MIN_RESONANCE = 1e-5;

static Frf point_frf(const LinearModel *linear, int interface) {
  const Dof dofs[] = {interface_dof(interface + AXIS_X), interface_dof(interface + AXIS_Y),
                      interface_dof(interface + AXIS_Z)};
  return frf_create(linear, dofs, LENGTH(dofs), dofs, LENGTH(dofs));
}

static double row_frequency(const ResponseSpec *asked, int row) {
  const double share = row / (asked->count - 1.0);
  if (asked->spacing == FREQUENCIES_LOG) return asked->from * pow(asked->to / asked->from, share);
  return asked->from + share * (asked->to - asked->from);
}

// A direction that nothing holds has no static compliance.
static void set_static_values(const LinearModel *linear, Pencil *grounded, int interface,
                              double complex *values) {
  LinearModel held = *linear;
  held.pencil = grounded;
  Frf frf = point_frf(&held, interface);
  frf_at(&frf, 0, values);
  frf_free(&frf);
  for (int i = 0; i < 3; i++) {
    if (spindle_holds(linear->system.state, interface + i)) continue;
    for (int j = 0; j < 3; j++) values[3 * i + j] = values[3 * j + i] = CMPLX(NAN, NAN);
  }
}

Receptance receptance_create(const LinearModel *linear, const Roots *roots, Pencil *grounded,
                             const ResponseSpec *asked, int interface) {
  Receptance receptance = {.frf = point_frf(linear, interface), .roots = roots};
  Doubles *frequencies = &receptance.frequencies;
  for (int row = 0; row < asked->count; row++) PUSH(*frequencies, row_frequency(asked, row));
  add_resonances(roots, fmax(asked->from, MIN_RESONANCE * linear->shift), asked->to, frequencies);
  receptance.values = allocate((size_t)frequencies->count, sizeof *receptance.values);
  for (int i = 0; i < frequencies->count; i++)
    frf_at(&receptance.frf, frequencies->at[i], receptance.values[i]);
  if (grounded) set_static_values(linear, grounded, interface, receptance.values[0]);
  return receptance;
}

void receptance_free(Receptance *receptance) {
  frf_free(&receptance->frf);
  free(receptance->frequencies.at);
  free(receptance->values);
}

// An entry that is not known is that of a free movement, which has no bound.
double oriented_height(const OrientedFrf *oriented, const double complex values[RECEPTANCE_ENTRIES]) {
  double complex sum = 0;
  for (int i = 0; i < RECEPTANCE_ENTRIES; i++)
    if (oriented->weights[i] != 0) sum += oriented->weights[i] * values[i];
  const double height = oriented->height == HEIGHT_MAGNITUDE ? cabs(sum) : -creal(sum);
  return or_else(height, INFINITY);
}

static Peak highest_sample(const Receptance *receptance, const OrientedFrf *oriented) {
  Peak best = {.frequency = NAN, .height = -INFINITY};
  for (int i = 0; i < receptance->frequencies.count; i++) {
    const double height = oriented_height(oriented, receptance->values[i]);
    if (height > best.height) best = (Peak){.frequency = receptance->frequencies.at[i], .height = height};
  }
  return best;
}

static bool is_undamped_resonance(const Roots *roots, double frequency) {
  for (int k = 0; k < roots->count; k++) {
    const double complex root = roots->at[k].value;
    if (damping_ratio_of(root) == 0 && fabs(cimag(root) - frequency) < SAME_FREQUENCY * frequency)
      return true;
  }
  return false;
}

typedef struct {
  double low, high;
} Bracket;

// The nearest samples on both sides, or the frequency itself at an end of the range.
static Bracket bracket_about(const Doubles *samples, double frequency) {
  double low = NAN, high = NAN;
  for (int i = 0; i < samples->count; i++) {
    if (samples->at[i] < frequency * (1 - SAME_FREQUENCY)) low = fmax(low, samples->at[i]);
    if (samples->at[i] > frequency * (1 + SAME_FREQUENCY)) high = fmin(high, samples->at[i]);
  }
  return (Bracket){.low = or_else(low, frequency), .high = or_else(high, frequency)};
}

// One step of a golden-section search: a trial in the wider side of the bracket.
static void narrow(const Receptance *receptance, const OrientedFrf *oriented, Bracket *bracket, Peak *best) {
  const bool is_wider_above = bracket->high - best->frequency > best->frequency - bracket->low;
  double *far_end = is_wider_above ? &bracket->high : &bracket->low;
  double *near_end = is_wider_above ? &bracket->low : &bracket->high;
  const double frequency = best->frequency + GOLDEN_SECTION * (*far_end - best->frequency);
  double complex values[RECEPTANCE_ENTRIES];
  frf_at(&receptance->frf, frequency, values);
  const double height = oriented_height(oriented, values);
  if (height > best->height) {
    *near_end = best->frequency;
    *best = (Peak){.frequency = frequency, .height = height};
  } else {
    *far_end = frequency;
  }
}

Peak receptance_peak(const Receptance *receptance, const OrientedFrf *oriented) {
  Peak best = highest_sample(receptance, oriented);
  if (is_undamped_resonance(receptance->roots, best.frequency)) best.height = INFINITY;
  Bracket bracket = bracket_about(&receptance->frequencies, best.frequency);
  for (int step = 0; step < GOLDEN_SECTION_STEPS; step++) {
    if (!isfinite(best.height) || !(best.frequency > 0)) break;
    narrow(receptance, oriented, &bracket, &best);
  }
  return best;
}

bool peak_is_at_top(Peak peak, const ResponseSpec *asked) {
  return peak.frequency > asked->to * (1 - AT_TOP);
}
