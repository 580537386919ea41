#include "solver/support/film/film_coefficient_range.h"

#include "solver/numerics/dense.h"
#include "solver/support/film/film_support.h"
#include "solver/support/film/rigid_modes.h"

// Of the damping with rigid faces and fixed restrictors; a floating pad's is zero but for such rounding.
static const double MIN_DAMPING = 1e-4;
// Of the gross force over the clearance, and of the cross-coupled stiffness: less is the grid's error.
static const double MIN_STIFFNESS = 2e-3, MIN_SHARE_OF_CROSS_COUPLING = 0.02;
static const char *const AXIS_NAMES[RIGID_AXES] = {"x", "y", "z", "rx", "ry"};

// The cavity stores oil. That is counted for slow movements with the pockets' pressures fixed.
static bool cavity_stores_oil(const Support *support) {
  const FilmSupport *self = support->state;
  return support->spec->film->cavitation == CAVITATION_ELROD && self->totals.cavitated_area > 0;
}

static void check_stored_oil(const Support *support, Warnings warnings) {
  const FilmSupport *self = support->state;
  bool is_exact = support->in_case->whirl_frequency == 0;
  for (int k = 0; k < self->network->count; k++) is_exact &= feed_holds_pressure(&self->network->feeds[k]);
  if (cavity_stores_oil(support) && !is_exact)
    warn(warnings, WARNING_CAVITY_STORES_OIL, self->totals.cavitated_area / self->totals.area, 0);
}

// What in the feeds can delay the pockets' pressures, or NULL.
static const char *advice_on_feeds(const Support *support) {
  const Network *network = film_support_of(support)->network;
  bool traps_oil = false;
  bool regulates = support->spec->film->governor.source != NULL;
  for (int k = 0; k < network->count; k++) {
    const FeedSpec *feed = network->feeds[k].spec;
    traps_oil |= network->storage[k] > 0;
    regulates |= feed_regulates(feed) || feed_has_sensor(feed);
  }
  if (traps_oil && regulates) return "trap less oil behind its pockets, or lower the regulators' gain";
  if (traps_oil) return "trap less oil behind its pockets";
  return regulates ? "lower the regulators' gain" : NULL;
}

static bool damps_with_rigid_faces(const Support *support, int mode) {
  const FedFilms films = film_with_partner(support);
  const int m = fed_films_modes(&films);
  double *stiffness = NEW(double, (m * m));
  double *damping = NEW(double, (m * m));
  const Error error =
      fed_films_impedance(&films, support->in_case->whirl_frequency, stiffness, damping, NULL);
  const bool damps = !failed(error) && damping[mode * m + mode] >= 0;
  free(stiffness);
  free(damping);
  return damps;
}

// Why the damping along a rigid mode is negative, or NULL if that feeds no vibration.
static const char *cause_of_negative_damping(const Support *support, int mode) {
  const FilmSupport *self = support->state;
  const int axis = self->modes.axis[mode];
  const bool is_of_faces = self->modes.shapes && damps_with_rigid_faces(support, mode);
  // In series with a spring, a cross-coupled stiffness turns the damping's phase, but adds no energy.
  if (is_of_faces && self->sliding != 0 && axis != AXIS_Z) return NULL;
  if (is_of_faces) return "its faces yield to the pressure, and so store oil; make them stiffer";
  if (advice_on_feeds(support)) return advice_on_feeds(support);
  const bool is_held = !isnan(support->spec->position.along[axis]);
  return cavity_stores_oil(support) && !is_held ? "the oil that its cavity stores is the cause" : NULL;
}

static void check_damping(const Support *support, Warnings warnings) {
  const FilmSupport *self = support->state;
  for (int j = 0; j < rigid_mode_count(&self->modes); j++) {
    const int axis = self->modes.axis[j];
    const double damping = support->damping[axis][axis];
    if (!(damping < -MIN_DAMPING * fabs(self->measures.damping[j][j]))) continue;
    const char *advice = cause_of_negative_damping(support, j);
    if (!advice && support->spec->film->is_self_aligning && self->sliding != 0)
      warn_of(warnings, WARNING_PAD_DAMPING_NEGATIVE);
    if (!advice) continue;
    const WarningKind kind = axis_is_tilt(axis) ? WARNING_NEGATIVE_TILT_DAMPING : WARNING_NEGATIVE_DAMPING;
    warn_with(warnings, kind, damping, 0, (Particulars){.word = AXIS_NAMES[axis], .advice = advice});
    return;
  }
}

// With rigid faces and fixed restrictors, and at rest. It is 0 along an axis that does not change the gap.
static double own_stiffness(const FilmSupport *self, int row_axis, int column_axis) {
  for (int i = 0; i < rigid_mode_count(&self->modes); i++)
    for (int j = 0; j < rigid_mode_count(&self->modes); j++)
      if (self->modes.axis[i] == row_axis && self->modes.axis[j] == column_axis)
        return self->measures.stiffness[i][j];
  return 0;
}

// The least real part of the eigenvalues of the stiffness across the axis.
static double least_radial_stiffness(const FilmSupport *self) {
  double radial[] = {own_stiffness(self, AXIS_X, AXIS_X), own_stiffness(self, AXIS_X, AXIS_Y),
                     own_stiffness(self, AXIS_Y, AXIS_X), own_stiffness(self, AXIS_Y, AXIS_Y)};
  const bool is_finite = isfinite(radial[0] + radial[1] + radial[2] + radial[3]);
  return is_finite ? dense_least_real_eigenvalue(radial, 2) : NAN;
}

// A pad on a part of the turn is stable only with its fellows. A feed that senses the gap adds a stiffness of
// its own, which film_states_check judges.
static bool stands_on_own_stiffness(const Support *support) {
  const Network *network = film_support_of(support)->network;
  for (int k = 0; k < network->count; k++) {
    const FeedSpec *feed = network->feeds[k].spec;
    if (feed_has_sensor(feed) || feed->traits.throttles_on_land) return false;
  }
  return support->spec->type != BEARING_ARC_PAD;
}

static void check_stiffness(const Support *support, Warnings warnings) {
  const FilmSupport *self = support->state;
  if (!stands_on_own_stiffness(support) || failed(self->coefficients_error)) return;
  const double cross_coupled =
      hypot(own_stiffness(self, AXIS_X, AXIS_Y), own_stiffness(self, AXIS_Y, AXIS_X));
  const double noise = MIN_STIFFNESS * support->gross_force / self->modes.clearance;
  const double radial = least_radial_stiffness(self);
  const double axial = own_stiffness(self, AXIS_Z, AXIS_Z);
  if (radial < -noise - MIN_SHARE_OF_CROSS_COUPLING * cross_coupled)
    warn_with(warnings, WARNING_NEGATIVE_STIFFNESS, radial, 0, (Particulars){.word = "across"});
  if (axial < -noise)
    warn_with(warnings, WARNING_NEGATIVE_STIFFNESS, axial, 0, (Particulars){.word = "along"});
}

void film_check_coefficients(const Support *support, Warnings warnings) {
  check_stiffness(support, warnings);
  check_stored_oil(support, warnings);
  check_damping(support, warnings);
}
