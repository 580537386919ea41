#include "solver/dynamics/linear.h"

#include <string.h>

static const double SHIFT_SHARE = 1.0 / 30, RIGID_SHIFT = 1e3, ZERO_SHARE = 1e-6;
// Beyond the bandwidth only a root that grows this fast is taken for real.
static const double CLEAR_GROWTH = -0.01;

Error linear_create(const State *state, const Reduction *shaft, Slopes slopes, Linear *linear) {
  *linear = (Linear){system_create(state, shaft),
                     isfinite(shaft->bandwidth) ? SHIFT_SHARE * shaft->bandwidth : RIGID_SHIFT};
  System *system = &linear->system;
  const size_t n = (size_t)system_size(system);
  double *rates = NEW(double, n);
  const Error error = system_evaluate(system, system->starts, rates, (Excitation){NULL, 1}, slopes);
  free(rates);
  TRY(error);
  linear->by_value = NEW(double, n *n), linear->by_rate = NEW(double, n *n);
  system_add_jacobian(system, 1, 0, linear->by_value);
  system_add_jacobian(system, 0, 1, linear->by_rate);
  return pencil_create((int)n, linear->by_value, linear->by_rate, linear->shift, &linear->pencil);
}

void linear_free(Linear *linear) {
  pencil_destroy(linear->pencil);
  free(linear->by_value), free(linear->by_rate);
  system_free(&linear->system);
}

Error linear_hold_free_movements(const Linear *linear, Pencil **held) {
  const System *system = &linear->system;
  const size_t n = (size_t)system_size(system);
  double *by_value = memcpy(NEW(double, n *n), linear->by_value, n * n * sizeof(double));
  bool is_free = false;
  for (size_t axis = 0; axis < RIGID_AXES; axis++) {
    if (system->state->machine->holding.is_held[axis]) continue;
    by_value[(system->shaft->count + axis) * n + axis] +=
        system->shaft->total_mass * linear->shift * linear->shift * system->equations.unknowns.at[axis].unit;
    is_free = true;
  }
  *held = linear->pencil;
  const Error error =
      is_free ? pencil_create((int)n, by_value, linear->by_rate, linear->shift, held) : SUCCESS;
  free(by_value);
  TRY(error);
  return pencil_find_schur_form(*held);
}

Receptance receptance_create(const Linear *linear, const Tap *inputs, int input_count, const Tap *outputs,
                             int output_count) {
  const System *system = &linear->system;
  const size_t n = (size_t)system_size(system);
  double *columns = NEW(double, input_count *n), *rows = NEW(double, output_count *n);
  Receptance receptance = {NULL, input_count * output_count, NEW(double, input_count *output_count)};
  for (int i = 0; i < input_count; i++) {
    if (inputs[i].interface >= 0) system_add_load(system, inputs[i].interface, 1, columns + i * n, 1);
    if (inputs[i].interface < 0) columns[i * n + inputs[i].unknown] = 1;
  }
  for (int o = 0; o < output_count; o++) {
    const int interface = outputs[o].interface;
    if (interface >= 0) system_gauge(system, interface, rows + o * n);
    if (interface < 0) rows[o * n + outputs[o].unknown] = 1;
    for (size_t j = 0; j < n; j++) rows[o * n + j] *= system->equations.unknowns.at[j].unit;
    for (int i = 0; i < input_count && interface >= 0; i++)
      if (inputs[i].interface >= 0)
        receptance.direct[o * input_count + i] =
            system->flexibility[interface * system->shaft->interfaces + inputs[i].interface];
  }
  receptance.transfer = transfer_create(linear->pencil, columns, input_count, rows, output_count);
  free(columns), free(rows);
  return receptance;
}

void receptance_free(Receptance *receptance) {
  transfer_destroy(receptance->transfer);
  free(receptance->direct);
}

void receptance_at(const Receptance *receptance, double frequency, double complex *values) {
  transfer_at(receptance->transfer, CMPLX(0, frequency), values);
  for (int i = 0; i < receptance->count; i++) values[i] += receptance->direct[i];
}

bool linear_is_moving(const Linear *linear, double complex root) {
  return cabs(root) > ZERO_SHARE * linear->shift;
}

int linear_least_damped(const Linear *linear, const Roots *roots) {
  int least = -1;
  for (int k = 0; k < roots->count; k++) {
    const double complex root = roots->at[k].value;
    const double ratio = damping_ratio_of(root);
    if (!linear_is_moving(linear, root) ||
        (cabs(root) > linear->system.shaft->bandwidth && ratio > CLEAR_GROWTH))
      continue;
    const double excess = least < 0 ? -1 : ratio - damping_ratio_of(roots->at[least].value);
    if (excess < -1e-9 || (excess < 1e-9 && cabs(root) < cabs(roots->at[least].value))) least = k;
  }
  return least;
}

// An undamped one is only approached: at the root itself even rounding would resonate.
void add_resonances(const Roots *roots, double low, double high, Doubles *frequencies) {
  for (const Root *root = roots->at; root < roots->at + roots->count; root++)
    for (int side = -1; side <= 1; side++) {
      const double centre = cimag(root->value), least = 1e-7 * centre, width = fabs(creal(root->value)),
                   frequency = centre + side * fmax(width, least);
      if (frequency > low && frequency < high && width < centre && (side || width > least))
        PUSH(*frequencies, frequency);
    }
}
