#include "solver/dynamics/history.h"

#include "solver/base/vector.h"
#include "solver/numerics/dense.h"

// Faces that have parted by this gap ratio can touch down again. Less is taken for part of the lift-off.
static const double CLEAR_GAP_RATIO = 1.5;
// A gap must fall by this share to be a new least one, so that rounding does not choose its time.
static const double SAME_GAP = 1e-9;

static int mount_columns(const Mount *mount) {
  int columns = 3; // of its force
  if (mount->film) columns++;
  for (int k = 0; k < mount->pocket_count; k++) columns += mount->pockets[k].opening == NO_UNKNOWN ? 1 : 2;
  return columns;
}

static double *output_row(const History *history, OutputPoint point, int axis) {
  return history->output_rows + (size_t)(3 * point + axis) * system_size(history->system);
}

static void add_point(History *history, OutputPoint point) {
  const System *system = history->system;
  const State *state = system->state;
  for (int axis = 0; axis < 3; axis++) {
    const int interface = state_point_interface(state, point) + axis;
    double *row = output_row(history, point, axis);
    system_output_row(system, interface, row);
    const double at_equilibrium = spindle_movement(state, interface, state->forces, state->outcome.rigid);
    history->offsets[point][axis] = at_equilibrium - dot(row, system->equilibrium, system_size(system));
  }
  history->width += 3;
}

History history_create(const System *system) {
  History history = {
      .system = system,
      .output_rows = NEW(double, (size_t)system_size(system) * 3 * OUTPUT_POINTS),
      .width = 1,
      .contact =
          {.time = NAN, .gap_ratio = NAN, .lift_off_time = NAN, .touchdown_time = NAN, .touching = NO_MOUNT},
      .extremes = NEW(Extremes, system->mounts.count),
  };
  for (OutputPoint point = 0; point < OUTPUT_POINTS; point++)
    if (state_has_point(system->state, point)) add_point(&history, point);
  for (int s = 0; s < system->mounts.count; s++) {
    history.width += mount_columns(&system->mounts.at[s]);
    history.extremes[s] = (Extremes){.min_gap = INFINITY, .min_gap_time = NAN};
  }
  return history;
}

void history_free(History *history) {
  free(history->output_rows);
  free(history->extremes);
  free(history->samples.at);
}

static void find_displacement(const History *history, OutputPoint point, const double *values,
                              const double *forces, double displacement[3]) {
  const System *system = history->system;
  for (int axis = 0; axis < 3; axis++) {
    const int interface = state_point_interface(system->state, point) + axis;
    const double by_unknowns = dot(output_row(history, point, axis), values, system_size(system));
    const double by_forces = dot(system_flexibility_of(system, interface), forces, system->shaft->interfaces);
    displacement[axis] = history->offsets[point][axis] + by_unknowns + by_forces;
  }
}

static void sample_mount(const Mount *mount, const double *values, Doubles *samples) {
  double force[3];
  mount_force(mount, values, force);
  for (int axis = 0; axis < 3; axis++) PUSH(*samples, force[axis]);
  if (mount->film) PUSH(*samples, mount_min_gap(mount, values));
  for (int k = 0; k < mount->pocket_count; k++) {
    const PocketUnknowns *pocket = &mount->pockets[k];
    PUSH(*samples, values[pocket->pressure]);
    if (pocket->opening != NO_UNKNOWN) PUSH(*samples, values[pocket->opening]);
  }
}

void history_add_sample(History *history, double time, const double *values, const double *forces) {
  const System *system = history->system;
  PUSH(history->samples, time);
  for (OutputPoint point = 0; point < OUTPUT_POINTS; point++) {
    if (!state_has_point(system->state, point)) continue;
    double displacement[3];
    find_displacement(history, point, values, forces, displacement);
    for (int axis = 0; axis < 3; axis++) PUSH(history->samples, displacement[axis]);
  }
  for (int s = 0; s < system->mounts.count; s++)
    sample_mount(&system->mounts.at[s], values, &history->samples);
}

static void add_mount_columns(const Mount *mount, Part *sheet) {
  const char *name = mount_name(mount);
  for (int axis = 0; axis < 3; axis++)
    part_add_field_of(sheet, FIELD_HISTORY_FORCE, "%s.force.%d", name, axis);
  if (mount->film) part_add_field_of(sheet, FIELD_HISTORY_GAP, "%s", name);
  for (int k = 0; k < mount->pocket_count; k++) {
    part_add_field_of(sheet, FIELD_HISTORY_PRESSURE, "%s.pockets.%d", name, k);
    if (mount->pockets[k].opening != NO_UNKNOWN)
      part_add_field_of(sheet, FIELD_HISTORY_OPENING, "%s.pockets.%d", name, k);
  }
}

void history_tabulate(const History *history, Part *sheet) {
  const System *system = history->system;
  part_add_field(sheet, FIELD_HISTORY_TIME);
  for (OutputPoint point = 0; point < OUTPUT_POINTS; point++) {
    if (!state_has_point(system->state, point)) continue;
    for (int axis = 0; axis < 3; axis++)
      part_add_field_of(sheet, FIELD_HISTORY_MOVEMENT, "%s.%c", OUTPUT_POINT_NAMES[point], "xyz"[axis]);
  }
  for (int s = 0; s < system->mounts.count; s++) add_mount_columns(&system->mounts.at[s], sheet);
  for (int column = 0; column < history->width; column++)
    for (int row = 0; row < sheet->point_count; row++)
      sheet->fields.at[column].values[row] = history_sample(history, row)[column];
}

// Returns its gap ratio; INFINITY without a film.
static double update_extremes(const Mount *mount, double time, const double *values, Extremes *extremes) {
  double force[3];
  mount_force(mount, values, force);
  extremes->max_force = fmax(extremes->max_force, norm3(force));
  if (!mount->film) return INFINITY;
  const double gap = mount_min_gap(mount, values);
  if (gap < extremes->min_gap * (1 - SAME_GAP)) {
    extremes->min_gap = gap;
    extremes->min_gap_time = time;
  }
  return gap / mount_film_spec(mount)->contact_gap;
}

// The time at which the gap ratio passes 1 is interpolated within the step.
static void update_contact(ContactLog *log, double time, double gap_ratio, int tightest) {
  const bool is_first_step = isnan(log->gap_ratio);
  const double crossing =
      log->time + (time - log->time) * (1 - log->gap_ratio) / (gap_ratio - log->gap_ratio);
  if (gap_ratio < 1) {
    log->touching = tightest;
    if (log->has_lifted) log->touchdown_time = crossing;
  } else {
    if (log->gap_ratio < 1) log->lift_off_time = crossing;
    if (is_first_step || gap_ratio > CLEAR_GAP_RATIO) log->has_lifted = true;
  }
  log->time = time;
  log->gap_ratio = gap_ratio;
}

void history_note_step(History *history, double time, const double *values, const double *forces) {
  double nose[3], moved[3];
  find_displacement(history, AT_NOSE, values, forces, nose);
  subtract3(nose, history_sample(history, 0) + point_column(AT_NOSE), moved);
  history->peak_movement = fmax(history->peak_movement, norm3(moved));

  double min_gap_ratio = INFINITY;
  int tightest = NO_MOUNT;
  for (int s = 0; s < history->system->mounts.count; s++) {
    const double gap_ratio =
        update_extremes(&history->system->mounts.at[s], time, values, &history->extremes[s]);
    if (gap_ratio < min_gap_ratio) {
      min_gap_ratio = gap_ratio;
      tightest = s;
    }
  }
  update_contact(&history->contact, time, min_gap_ratio, tightest);
}
