// The answer of the equations of motion to each order of each film's waves, at that multiple of the speed.
#include "solver/runout/motion.h"

typedef ARRAY(Tap) Taps;

double orbit_size(const double complex *amplitudes, int count) {
  double size = 0;
  double complex square = 0;
  for (int i = 0; i < count; i++)
    size += pow(cabs(amplitudes[i]), 2), square += amplitudes[i] * amplitudes[i];
  return sqrt((size + cabs(square)) / 2);
}

// A film's places, and then its pad's freedoms.
static Taps choose_gauges(Motion *motion) {
  const System *system = motion->system;
  const State *state = system->state;
  const int nose = state->structure.count + INTERFACE_NOSE,
            tool = isnan(state->machine->tool_point.at) ? nose : state->structure.count + INTERFACE_TOOL;
  Taps gauges = {0};
  for (int i = 0; i < GAUGES; i++)
    PUSH(gauges, interface_tap(i < GAUGE_TOOL ? nose + i : tool + i - GAUGE_TOOL));
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    motion->first_modes[s] = gauges.count;
    for (int j = 0; mount->film && j < mount->count + mount->film->freedom_count; j++)
      PUSH(gauges, unknown_tap(j < mount->count ? mount->places + j : mount->freedoms + j - mount->count));
  }
  return gauges;
}

// The gap feels the place less a floating pad's own.
static void subtract_freedoms(const Mount *mount, double complex *modes) {
  for (int i = 0; mount->film && i < mount->film->freedom_count; i++)
    for (int j = 0; j < mount->count && mount->axes[j] < RIGID_AXES; j++)
      modes[j] -= mount->film->freedoms[i].along[mount->axes[j]] * modes[mount->count + i];
}

// Adds the first `gauges` of the answer to a wave. `transfer` is [gauge][input].
static Error add_wave(const Mount *mount, const Form *form, int order, const double complex *transfer,
                      int gauges, double complex *amplitudes) {
  const int count = mount_input_count(mount);
  double complex *inputs = NEW(double complex, count);
  const Error error = wave_inputs(mount, form, order, inputs);
  for (int o = 0; o < gauges; o++)
    for (int i = 0; i < count; i++) amplitudes[o] += transfer[o * count + i] * inputs[i];
  free(inputs);
  return error;
}

static Error add_film(const Linear *linear, int index, const Taps *gauges, Motion *motion) {
  const Mount *mount = &linear->system.mounts.at[index];
  const Layout *layout = &mount->support->spec->film->layout;
  const int count = mount_input_count(mount);
  Taps inputs = {0};
  for (int i = 0; i < count; i++) PUSH(inputs, unknown_tap(mount->inputs + i));
  Receptance receptance = receptance_create(linear, inputs.at, count, gauges->at, gauges->count);
  double complex *transfer = NEW(double complex, (size_t)count * gauges->count);
  Error error = SUCCESS;
  for (int k = 1; k <= layout->passing_orders && !failed(error); k++) {
    double complex unit[3] = {0};
    receptance_at(&receptance, k * mount->film->sliding, transfer);
    if (layout->form && form_amplitude(&layout->form->moving, k) > 0)
      error = add_wave(mount, &layout->form->moving, k, transfer, motion->width, amplitudes_of(motion, k));
    if (k > layout->resolved_order) continue;
    if (!failed(error)) error = add_wave(mount, NULL, k, transfer, LENGTH(unit), unit);
    motion->factors[k * linear->system.mounts.count + index] = orbit_size(unit, LENGTH(unit));
  }
  receptance_free(&receptance);
  free(transfer), free(inputs.at);
  return error;
}

Error motion_find(const Linear *linear, Motion *motion) {
  const int mounts = linear->system.mounts.count, rows = motion->orders + 1;
  TRY(pencil_find_schur_form(linear->pencil));
  motion->first_modes = NEW(int, mounts);
  const Taps gauges = choose_gauges(motion);
  motion->width = gauges.count;
  motion->amplitudes = NEW(double complex, (size_t)rows *gauges.count);
  motion->factors = NEW(double, rows *mounts);
  for (int i = 0; i < rows * mounts; i++) motion->factors[i] = NAN;
  Error error = SUCCESS;
  for (int s = 0; s < mounts && !failed(error); s++)
    if (bearing_passing_orders(linear->system.mounts.at[s].support->spec))
      error = add_film(linear, s, &gauges, motion);
  for (int i = 0; i < rows * mounts; i++)
    subtract_freedoms(&linear->system.mounts.at[i % mounts],
                      amplitudes_of(motion, i / mounts) + motion->first_modes[i % mounts]);
  free(gauges.at);
  TRY(error);
  for (int i = 0; i < rows * motion->width; i++)
    if (!isfinite(cabs(motion->amplitudes[i]))) return FAILURE(ERROR_RESONANCE);
  return SUCCESS;
}

void motion_free(Motion *motion) {
  free(motion->first_modes), free(motion->amplitudes), free(motion->factors);
}
