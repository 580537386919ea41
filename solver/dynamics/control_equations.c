// Sensors and the PID law, along each axis that a bearing holds. With y the reading and e = s - the set
// point,
//   sensor_lag s' + s = y
//   (Td / N) z' + z = e
//   c = e + I + N (e - z)        the output, which sets the valves
//   Ti I' = e + sat(c) - c       so I stops winding up when a valve is on its stop
// At rest these are the static controller's equations.
#include "solver/dynamics/mount.h"

static const double DERIVATIVE_GAIN = 10; // N: the most by which the derivative action multiplies an error

static int mode_along(const Mount *mount, int axis) {
  for (int j = 0; j < mount->count; j++)
    if (mount->axes[j] == axis) return j;
  return -1;
}

static Loop create_loop(const Mount *mount, Equations *equations, int axis) {
  const Support *support = mount->support;
  const FeedSpec *feed = &support->spec->film->feed;
  const bool is_remote = !isnan(feed->sensor_at);
  double q[MAX_COORDINATES];
  film_floating_place(support, support->q, q);
  const double unit = support->spec->film->clearance,
               state = support->sensor_axis ? support->q[support->sensor_axis + axis] : 0,
               reading =
                   is_remote ? support->errors[support->sensor_axis + axis] : q[mode_along(mount, axis)],
               error = reading - or_else(feed->set_point.along[axis], 0),
               integral = state - (is_remote ? reading : 0);
  Loop loop = {NO_UNKNOWN, NO_UNKNOWN, NO_UNKNOWN, NO_UNKNOWN, NO_UNKNOWN};
  if (is_remote) loop.reading = add_unknown(equations, reading, unit, false);
  loop.sensed = add_unknown(equations, reading, unit, feed->sensor_lag > 0);
  if (feed->derivative_time > 0) loop.smoothed = add_unknown(equations, error, unit, true);
  if (feed_integrates(feed)) loop.integral = add_unknown(equations, integral, unit, true);
  loop.output = add_unknown(equations, error + integral, unit, false);
  return loop;
}

void controller_create(Mount *mount, Equations *equations) {
  const Bearing *bearing = mount->support->spec;
  for (int axis = 0; axis < SENSED; axis++)
    if (bearing_has_sensor(bearing) && bearing_holds(bearing, axis) && mode_along(mount, axis) >= 0)
      mount->loops[axis] = create_loop(mount, equations, axis);
}

// Of the controller's outputs alone, or of the gap alone.
static void add_signal(const Mount *mount, const Equations *equations, double factor, const Signal *signal,
                       double *modes, double *dual) {
  dual[0] += factor * signal->value;
  for (int axis = 0; axis < SENSED && has_slopes(equations); axis++)
    if (mount->loops[axis].output != NO_UNKNOWN)
      dual[1 + mount->loops[axis].output] += factor * signal->by_state[axis];
  for (int j = 0; j < mount->count && modes; j++)
    add_slopes(equations, dual, factor * signal->by_q[j], dual_at(equations, modes, j));
}

static void write_loop(const Mount *mount, const Equations *equations, int axis, double *modes) {
  const FeedSpec *feed = &mount->support->spec->film->feed;
  const Loop *loop = &mount->loops[axis];
  double *sensor = row_of(equations, loop->sensed), *output = row_of(equations, loop->output),
         *error = new_duals(equations, 1);
  add_rate(equations, sensor, or_else(feed->sensor_lag, 0), loop->sensed);
  add_value(equations, sensor, 1, loop->sensed);
  if (loop->reading != NO_UNKNOWN) add_value(equations, sensor, -1, loop->reading);
  if (loop->reading == NO_UNKNOWN)
    add_dual(equations, sensor, -1, dual_at(equations, modes, mode_along(mount, axis)));
  error[0] = -or_else(feed->set_point.along[axis], 0);
  add_value(equations, error, 1, loop->sensed);
  add_value(equations, output, 1, loop->output);
  add_dual(equations, output, -1, error);
  if (loop->smoothed != NO_UNKNOWN) {
    double *row = row_of(equations, loop->smoothed);
    add_value(equations, row, 1, loop->smoothed);
    add_dual(equations, row, -1, error);
    add_dual(equations, output, DERIVATIVE_GAIN, row);
    add_rate(equations, row, feed->derivative_time / DERIVATIVE_GAIN, loop->smoothed);
  }
  if (loop->integral != NO_UNKNOWN) {
    double *row = row_of(equations, loop->integral);
    add_value(equations, output, -1, loop->integral);
    add_rate(equations, row, feed->integral_time, loop->integral);
    add_dual(equations, row, -1, error);
    add_value(equations, row, 1, loop->output);
    add_signal(mount, equations, -1, &mount->film->network->signals.integrals[axis], NULL, row);
  }
  free(error);
}

// signals_update adds a sensor's gap and takes the set point off, both of which the outputs already hold.
void controller_evaluate(Mount *mount, const Equations *equations, double *modes) {
  Network *network = mount->film->network;
  const FeedSpec *feed = &mount->support->spec->film->feed;
  double q[MAX_COORDINATES] = {0}, states[SENSED] = {0};
  for (int j = 0; j < mount->count; j++) q[j] = *dual_at(equations, modes, j);
  for (int axis = 0; axis < SENSED; axis++)
    if (mount->loops[axis].output != NO_UNKNOWN)
      states[axis] = equations->values[mount->loops[axis].output] + or_else(feed->set_point.along[axis], 0) -
                     (isnan(feed->sensor_at) ? q[mode_along(mount, axis)] : 0);
  signals_update(&network->signals, network->feeds, &mount->film->modes, q, states);
  for (int k = 0; k < mount->pocket_count; k++)
    add_signal(mount, equations, 1, &network->signals.of_pockets[k],
               feed_has_sensor(network->feeds[k].spec) ? NULL : modes, dual_at(equations, mount->signals, k));
  for (int axis = 0; axis < SENSED; axis++)
    if (mount->loops[axis].output != NO_UNKNOWN) write_loop(mount, equations, axis, modes);
}
