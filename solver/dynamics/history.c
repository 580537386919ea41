#include "solver/dynamics/history.h"

#include "solver/numerics/dense.h"

// Faces that have parted by this many contact gaps can touch down again.
static const double CLEAR = 1.5;

static int sample_width(const Mount *mount) {
  int width = 3 + (mount->film != NULL) + mount->pocket_count;
  for (int k = 0; k < mount->pocket_count; k++) width += mount->pockets[k].opening != NO_UNKNOWN;
  return width;
}

History history_create(const Model *model, const System *system) {
  const State *state = model->state;
  const size_t n = (size_t)system_size(system);
  History history = {model,
                     system,
                     NEW(double, n * 3 * POINTS),
                     .points = model_point(model, AT_TOOL) < 0 ? 1 : POINTS,
                     .course = {NAN, NAN, 0, 0, NAN, NAN, NAN},
                     .extremes = NEW(Extremes, system->mounts.count)};
  history.width = 1 + 3 * history.points;
  for (int i = 0; i < 3 * history.points; i++) {
    const int interface = model_point(model, i / 3) + i % 3;
    system_gauge(system, interface, history.gauges + i * n);
    history.starts[i] = spindle_movement(state, interface, state->forces, state->outcome.rigid) -
                        dot(history.gauges + i * n, system->starts, (int)n);
  }
  for (int s = 0; s < system->mounts.count; s++) {
    history.width += sample_width(&system->mounts.at[s]);
    history.extremes[s] = (Extremes){INFINITY, NAN, 0};
  }
  return history;
}

void history_free(History *history) {
  free(history->gauges), free(history->extremes), free(history->samples.at);
}

// Of the nose along x, y and z, and then of the tool point.
static double find_place(const History *history, int index, const double *values, const double *forces) {
  const System *system = history->system;
  const size_t n = (size_t)system_size(system), interfaces = (size_t)system->shaft->interfaces;
  const int interface = model_point(history->model, index / 3) + index % 3;
  return history->starts[index] + dot(history->gauges + index * n, values, (int)n) +
         dot(system->flexibility + interface * interfaces, forces, (int)interfaces);
}

static void find_force(const Mount *mount, const double *values, double force[3]) {
  force[0] = force[1] = force[2] = 0;
  for (int j = 0; j < mount->count; j++)
    if (mount->axes[j] <= AXIS_Z) force[mount->axes[j]] = values[mount->forces + j];
}

void history_add_sample(History *history, double time, const double *values, const double *forces) {
  const System *system = history->system;
  PUSH(history->samples, time);
  for (int i = 0; i < 3 * history->points; i++)
    PUSH(history->samples, find_place(history, i, values, forces));
  for (const Mount *mount = system->mounts.at; mount < system->mounts.at + system->mounts.count; mount++) {
    double force[3];
    find_force(mount, values, force);
    for (int i = 0; i < 3; i++) PUSH(history->samples, force[i]);
    if (mount->film) PUSH(history->samples, mount_gap(mount, values));
    for (int k = 0; k < mount->pocket_count; k++) {
      PUSH(history->samples, values[mount->pockets[k].pressure]);
      if (mount->pockets[k].opening != NO_UNKNOWN) PUSH(history->samples, values[mount->pockets[k].opening]);
    }
  }
}

// Returns the least room, and whose it is.
static double follow_supports(History *history, double time, const double *values, int *tightest) {
  double gap_ratio = INFINITY, force[3];
  for (int s = 0; s < history->system->mounts.count; s++) {
    const Mount *mount = &history->system->mounts.at[s];
    Extremes *extremes = &history->extremes[s];
    find_force(mount, values, force);
    extremes->max_force = fmax(extremes->max_force, sqrt(dot(force, force, 3)));
    if (!mount->film) continue;
    const double gap = mount_gap(mount, values);
    if (gap < extremes->min_gap * (1 - 1e-9)) extremes->min_gap = gap, extremes->min_gap_time = time;
    if (mount->film && gap / mount->support->spec->film->contact_gap < gap_ratio)
      gap_ratio = gap / mount->support->spec->film->contact_gap, *tightest = s;
  }
  return gap_ratio;
}

bool history_follow(History *history, double time, const double *values, const double *forces) {
  Course *course = &history->course;
  int tightest = -1;
  double moved[3];
  for (int i = 0; i < 3; i++) moved[i] = find_place(history, i, values, forces) - history->samples.at[1 + i];
  course->peak_movement = fmax(course->peak_movement, sqrt(dot(moved, moved, 3)));
  const double gap_ratio = follow_supports(history, time, values, &tightest),
               crossing = course->time +
                          (time - course->time) * (1 - course->gap_ratio) / (gap_ratio - course->gap_ratio);
  if (course->gap_ratio < 1 && gap_ratio >= 1) course->lift_off_time = crossing;
  if (gap_ratio > CLEAR || (isnan(course->gap_ratio) && gap_ratio >= 1)) course->has_lifted = true;
  if (gap_ratio < 1) course->touched = tightest;
  if (gap_ratio < 1 && course->has_lifted) course->touchdown_time = crossing;
  course->time = time, course->gap_ratio = gap_ratio;
  return isnan(course->touchdown_time);
}
