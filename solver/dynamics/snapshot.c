// The stored format is: the head, the unknowns, the summary, each support's extremes, and the samples.
#include "solver/dynamics/snapshot.h"

// The places within each of those.
enum {
  HEAD_FINGERPRINT = 0,
  HEAD_TIME = 1,
  HEAD_STEP = 2,
  HEAD_LARGEST_MOVEMENT = 3,
  HEAD_STEPS = 4,
  HEAD_SIZE = 5
};
enum {
  SUMMARY_TIME = 0,
  SUMMARY_GAP_RATIO = 1,
  SUMMARY_PEAK_MOVEMENT = 2,
  SUMMARY_HAS_LIFTED = 3,
  SUMMARY_LIFT_OFF_TIME = 4,
  SUMMARY_TOUCHDOWN_TIME = 5,
  SUMMARY_TOUCHING = 6, // NAN for no mount
  SUMMARY_SIZE = 7
};
enum { EXTREMES_MIN_GAP = 0, EXTREMES_MIN_GAP_TIME = 1, EXTREMES_MAX_FORCE = 2, EXTREMES_SIZE = 3 };

static const double SAME_FINGERPRINT = 1e-9; // allows for the rounding of another count of ranks

// A number that tells whether the unknowns mean the same. They may not even in the same case, since a double
// mode's shapes are any mix of two.
static double fingerprint(const System *system) {
  const Reduction *shaft = system->shaft;
  double sum = 0, gross = 0;
  for (int i = 0; i < shaft->count * shaft->interfaces; i++) {
    sum += sin(i) * shaft->generalised[i];
    gross += fabs(shaft->generalised[i]);
  }
  return system_size(system) + sum / gross;
}

static void append(Doubles *numbers, const double *values, int count) {
  for (int i = 0; i < count; i++) PUSH(*numbers, values[i]);
}

static void append_history(Doubles *numbers, const History *history) {
  const ContactLog *contact = &history->contact;
  const double summary[SUMMARY_SIZE] = {
      [SUMMARY_TIME] = contact->time,
      [SUMMARY_GAP_RATIO] = contact->gap_ratio,
      [SUMMARY_PEAK_MOVEMENT] = history->peak_movement,
      [SUMMARY_HAS_LIFTED] = contact->has_lifted,
      [SUMMARY_LIFT_OFF_TIME] = contact->lift_off_time,
      [SUMMARY_TOUCHDOWN_TIME] = contact->touchdown_time,
      [SUMMARY_TOUCHING] = contact->touching == NO_MOUNT ? NAN : (double)contact->touching,
  };
  append(numbers, summary, SUMMARY_SIZE);
  for (int s = 0; s < history->system->mounts.count; s++) {
    const double extremes[EXTREMES_SIZE] = {
        [EXTREMES_MIN_GAP] = history->extremes[s].min_gap,
        [EXTREMES_MIN_GAP_TIME] = history->extremes[s].min_gap_time,
        [EXTREMES_MAX_FORCE] = history->extremes[s].max_force,
    };
    append(numbers, extremes, EXTREMES_SIZE);
  }
  append(numbers, history->samples.at, history->samples.count);
}

Doubles snapshot_take(double time, const Integration *integration, const History *history) {
  const double head[HEAD_SIZE] = {
      [HEAD_FINGERPRINT] = fingerprint(history->system),
      [HEAD_TIME] = time,
      [HEAD_STEP] = integration->step,
      [HEAD_LARGEST_MOVEMENT] = integration->largest_movement,
      [HEAD_STEPS] = (double)integration->steps,
  };
  Doubles numbers = {0};
  append(&numbers, head, HEAD_SIZE);
  append(&numbers, integration->values, system_size(history->system));
  append_history(&numbers, history);
  return numbers;
}

static int history_size_before_samples(const System *system) {
  return SUMMARY_SIZE + EXTREMES_SIZE * system->mounts.count;
}

static void restore_history(const double *numbers, int count, History *history) {
  const double *summary = numbers;
  history->peak_movement = summary[SUMMARY_PEAK_MOVEMENT];
  history->contact = (ContactLog){
      .time = summary[SUMMARY_TIME],
      .gap_ratio = summary[SUMMARY_GAP_RATIO],
      .has_lifted = summary[SUMMARY_HAS_LIFTED] != 0,
      .lift_off_time = summary[SUMMARY_LIFT_OFF_TIME],
      .touchdown_time = summary[SUMMARY_TOUCHDOWN_TIME],
      .touching = (int)or_else(summary[SUMMARY_TOUCHING], NO_MOUNT),
  };
  for (int s = 0; s < history->system->mounts.count; s++) {
    const double *extremes = numbers + SUMMARY_SIZE + EXTREMES_SIZE * s;
    history->extremes[s] = (Extremes){.min_gap = extremes[EXTREMES_MIN_GAP],
                                      .min_gap_time = extremes[EXTREMES_MIN_GAP_TIME],
                                      .max_force = extremes[EXTREMES_MAX_FORCE]};
  }
  const int first_sample = history_size_before_samples(history->system);
  append(&history->samples, numbers + first_sample, count - first_sample);
}

bool snapshot_restore(const Doubles *numbers, double *time, Integration *integration, History *history) {
  const System *system = history->system;
  const int history_start = HEAD_SIZE + system_size(system);
  const int min_count = history_start + history_size_before_samples(system) + history->width;
  if (numbers->count < min_count) return false;
  const double *head = numbers->at;
  if (!(fabs(head[HEAD_FINGERPRINT] - fingerprint(system)) < SAME_FINGERPRINT)) return false;

  *time = head[HEAD_TIME];
  integration->step = head[HEAD_STEP];
  integration->largest_movement = head[HEAD_LARGEST_MOVEMENT];
  integration->steps = (int64_t)head[HEAD_STEPS];
  memcpy(integration->values, numbers->at + HEAD_SIZE, system_size(system) * sizeof(double));
  restore_history(numbers->at + history_start, numbers->count - history_start, history);
  return true;
}
