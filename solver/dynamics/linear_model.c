#include "solver/dynamics/linear_model.h"

#include <string.h>

static const double SHIFT_SHARE = 1.0 / 30; // of the bandwidth, as a guess at the lowest modes
static const double RIGID_SHIFT = 1e3;      // rad/s, for a rigid shaft, which has no bandwidth
// Of the shift. A free movement's zero is a double root, and so is found only to the square root of rounding.
static const double ZERO_ROOT_SHARE = 1e-6;
static const double DAMPING_ROUNDING = 1e-9; // a damping ratio that is only rounding
// Beyond the cut-off the reduction spoils the roots, so only one with a damping ratio under this is
// believed.
static const double CLEAR_GROWTH = -0.01;
static const double FLEXIBILITY_ROUNDING = 1e-20; // as a share. It is the square of a deflection's
static const double JUST_ABOVE = 1.001;           // the low band, on whose edge a root of twist may lie

// Whether all of its flexibility is in the shaft's coordinates, but for rounding.
static bool is_tied(const System *system, int interface) {
  const Reduction *shaft = system->shaft;
  double with_mass = 0;
  for (int k = RIGID_AXES; k < shaft->count; k++)
    with_mass +=
        pow(reduction_generalised(shaft, k, interface) / shaft->frequencies[k], 2) / shaft->total_mass;
  return system_flexibility_of(system, interface)[interface] <= FLEXIBILITY_ROUNDING * with_mass;
}

// Such a displacement has the rate W' v. To write that in its place spares the pencil a root at infinity.
static void substitute_rate(LinearModel *linear, int unknown, int interface) {
  const System *system = &linear->system;
  const size_t n = (size_t)system_size(system);
  for (size_t i = 0; i < n; i++) {
    const double by_rate = linear->by_rate[i * n + unknown] / system_unknown(system, unknown)->scale;
    if (by_rate == 0) continue;
    linear->by_rate[i * n + unknown] = 0;
    for (int k = 0; k < system->shaft->count; k++) {
      const int velocity = system_velocity(system, k);
      linear->by_value[i * n + velocity] += by_rate * reduction_generalised(system->shaft, k, interface) *
                                            system_unknown(system, velocity)->scale;
    }
  }
}

// A part that is held has no coordinates, and its pencil would be left without any rate.
static void substitute_tied_rates(LinearModel *linear) {
  const System *system = &linear->system;
  if (system->shaft->count == 0) return;
  for (int s = 0; s < system->mounts.count; s++) {
    const Mount *mount = &system->mounts.at[s];
    for (int j = 0; j < mount->count; j++) {
      const int interface = mount->first_interface + mount->axes[j];
      if (is_tied(system, interface)) substitute_rate(linear, mount->first_displacement + j, interface);
    }
  }
}

Error linear_model_create(const State *state, const Reduction *shaft, JacobianKind jacobian,
                          LinearModel *linear) {
  *linear = (LinearModel){
      .system = system_create(state, shaft),
      .shift = isfinite(shaft->bandwidth) ? SHIFT_SHARE * shaft->bandwidth : RIGID_SHIFT,
  };
  System *system = &linear->system;
  const size_t n = (size_t)system_size(system);
  double *at_rest = NEW(double, n);
  const Error error =
      system_evaluate(system, system->equilibrium, at_rest, (Excitation){.supply_share = 1}, jacobian);
  free(at_rest);
  TRY(error);
  linear->by_value = NEW(double, n *n);
  linear->by_rate = NEW(double, n *n);
  system_jacobians(system, linear->by_value, linear->by_rate);
  substitute_tied_rates(linear);
  return pencil_create((int)n, shaft->count, linear->by_value, linear->by_rate, linear->shift,
                       &linear->pencil);
}

void linear_model_free(LinearModel *linear) {
  pencil_destroy(linear->pencil);
  free(linear->by_value);
  free(linear->by_rate);
  system_free(&linear->system);
  *linear = (LinearModel){0};
}

// Each spring would give the whole mass the frequency of the shift.
Error linear_model_ground(const LinearModel *linear, Pencil **grounded) {
  const System *system = &linear->system;
  const size_t n = (size_t)system_size(system);
  const double stiffness = system->shaft->total_mass * linear->shift * linear->shift;
  double *by_value = NEW(double, n *n);
  memcpy(by_value, linear->by_value, n * n * sizeof(double));
  bool has_springs = false;
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    if (system->state->machine->holding.is_held[axis]) continue;
    by_value[system_velocity(system, axis) * n + axis] += stiffness * system_unknown(system, axis)->scale;
    has_springs = true;
  }
  *grounded = linear->pencil;
  const Error error = has_springs ? pencil_create((int)n, system->shaft->count, by_value, linear->by_rate,
                                                  linear->shift, grounded)
                                  : SUCCESS;
  free(by_value);
  TRY(error);
  return pencil_find_schur_form(*grounded);
}

double damping_ratio_of(double complex root) {
  const double ratio = -creal(root) / cabs(root);
  return fabs(ratio) < DAMPING_ROUNDING ? 0 : ratio;
}

bool linear_model_is_zero_root(const LinearModel *linear, double complex root) {
  return !(cabs(root) > ZERO_ROOT_SHARE * linear->shift);
}

// Which decaying roots count follows from the spindle alone, and not from the bandwidth.
static bool is_believed(const LinearModel *linear, double complex root) {
  const Reduction *shaft = linear->system.shaft;
  if (linear_model_is_zero_root(linear, root)) return false;
  if (root_grows(root)) return cabs(root) <= shaft->cutoff || damping_ratio_of(root) <= CLEAR_GROWTH;
  return cabs(root) <= JUST_ABOVE * fmax(shaft->low_band, fabs(linear->system.state->point.speed));
}

// Of two that are damped alike, the slower counts.
static bool is_less_damped(double complex root, double complex other) {
  const double excess = damping_ratio_of(root) - damping_ratio_of(other);
  return fabs(excess) > DAMPING_ROUNDING ? excess < 0 : cabs(root) < cabs(other);
}

double complex linear_model_least_damped(const LinearModel *linear, const Roots *roots) {
  double complex least = CMPLX(NAN, NAN);
  for (int k = 0; k < roots->count; k++) {
    const double complex root = roots->at[k].value;
    if (!is_believed(linear, root)) continue;
    if (isnan(creal(least)) || is_less_damped(root, least)) least = root;
  }
  return least;
}
