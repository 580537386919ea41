// Films feed a vibration that is slow enough: below about half the speed, or below the frequency at which
// trapped oil makes their damping negative. So more mass is never more stable, and a rough model that is
// stable with far too much of it shows that the spindle is.
#include "solver/dynamics/whirl_check.h"

#include "solver/dynamics/stability.h"

// On the mass. It covers frequencies that a rough model has up to 40 % too high.
static const double MASS_FACTOR = 2;

// NAN if some of it is not given, as it need not be on a rigid shaft.
static double sum_of_densities_and_masses(const Shaft *shaft) {
  double sum = 0;
  for (int i = 0; i < shaft_segment_count(shaft); i++) sum += shaft_segment(shaft, i)->material.density;
  for (int i = 0; i < shaft->discs.count; i++) sum += shaft->discs.at[i].mass;
  return sum;
}

// A solid has no equations of motion without mass of its own.
static bool is_massless(const Shaft *shaft) {
  return shaft->body ? !(shaft->body->mass > 0) : sum_of_densities_and_masses(shaft) == 0;
}

static bool turns_on_films(const State *state) {
  const Case *spec = state->spec;
  for (int i = 0; i < spec->bearings.count; i++)
    if (spec->bearings.at[i].film) return state->point.speed != 0;
  return false;
}

// Such a feed may drive a band of frequencies, out of which more mass would take a mode.
static bool has_lag_or_sensor(const Case *spec) {
  for (int i = 0; i < spec->bearings.count; i++) {
    const Bearing *bearing = &spec->bearings.at[i];
    if (bearing_has_sensor(bearing)) return true;
    for (int k = 0; k < bearing_pocket_count(bearing); k++)
      if (pocket_feed(bearing, k)->lag > 0) return true;
  }
  return false;
}

static Error has_growing_root(const State *state, const Reduction *shaft, bool *grows) {
  LinearModel linear;
  Roots roots = {0};
  Error error = linear_model_create(state, shaft, JACOBIAN_KEPT, &linear);
  if (!failed(error)) error = pencil_roots(linear.pencil, NO_VECTORS, &roots);
  if (!failed(error)) *grows = root_grows(linear_model_least_damped(&linear, &roots));
  roots_free(&roots);
  linear_model_free(&linear);
  return error;
}

Error whirl_is_possible(const State *state, bool *is_possible) {
  *is_possible = true;
  if (has_lag_or_sensor(state->spec)) return SUCCESS;
  Rotor rotor = rotor_create_for(state, (RotorUse){.is_rough = true});
  Error error = rotor_reduce(&rotor, fabs(state->point.speed), 1);
  if (!failed(error)) {
    Reduction *shaft = &rotor.shaft;
    for (int i = 0; i < shaft->count * shaft->count; i++) shaft->mass[i] *= MASS_FACTOR;
    error = has_growing_root(state, shaft, is_possible);
  }
  rotor_free(&rotor);
  return error_if_fatal(error);
}

// It is NAN if the estimate finds the spindle stable.
static Error find_root(const State *state, double complex *root) {
  *root = CMPLX(NAN, NAN);
  bool is_possible;
  TRY(whirl_is_possible(state, &is_possible));
  return is_possible ? find_least_damped_root(state, root) : SUCCESS;
}

static void assume_steel(Material *material) {
  material->density = or_else(material->density, STEEL_DENSITY);
}

// Its lists of sections and discs are to be freed.
static Shaft shaft_of_steel(const Shaft *given) {
  Shaft shaft = *given;
  shaft.sections.at = NEW(ShaftSection, shaft.sections.count);
  shaft.discs.at = NEW(Disc, shaft.discs.count);
  assume_steel(&shaft.workpiece.material);
  for (int i = 0; i < shaft.sections.count; i++) {
    shaft.sections.at[i] = given->sections.at[i];
    assume_steel(&shaft.sections.at[i].material);
  }
  for (int i = 0; i < shaft.discs.count; i++) {
    Disc *disc = &shaft.discs.at[i];
    *disc = given->discs.at[i];
    assume_steel(&disc->material);
    if (isnan(disc->mass)) disc_find_inertia(disc);
  }
  return shaft;
}

// A mass that is not given has no weight, so the equilibrium stays.
static Error find_root_if_of_steel(const State *state, double complex *root) {
  Case spec = *state->spec;
  spec.shaft = shaft_of_steel(&state->spec->shaft);
  State assumed = *state;
  assumed.spec = &spec;
  const Error error = find_root(&assumed, root);
  free(spec.shaft.sections.at);
  free(spec.shaft.discs.at);
  return error;
}

static void warn_of_doubt(const char *cause, Results *results) {
  warn_with(results_warnings(results, "stability"), WARNING_STABILITY_UNKNOWN, NAN, NAN,
            (Particulars){.advice = cause});
}

Error check_whirl(const State *state, Results *results) {
  const Shaft *shaft = &state->spec->shaft;
  if (!turns_on_films(state) || is_massless(shaft)) return SUCCESS;
  const bool has_known_mass = !isnan(sum_of_densities_and_masses(shaft));
  double complex root;
  const Error error = has_known_mass ? find_root(state, &root) : find_root_if_of_steel(state, &root);
  TRY(error_if_fatal(error));
  if (failed(error)) {
    char *cause = error_message(error);
    warn_of_doubt(cause, results);
    free(cause);
  } else if (root_grows(root) && has_known_mass) {
    warn_of_growth(root, results);
  } else if (root_grows(root)) {
    warn_of_doubt("one of steel would whirl; give the shaft's `material`", results);
  }
  return SUCCESS;
}
