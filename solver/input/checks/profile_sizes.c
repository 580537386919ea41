#include "solver/input/checks/profile_sizes.h"

#include "solver/input/checks/profile_diameters.h"
#include "solver/numerics/running_mean.h"

static const double SIZE_TOLERANCE = 0.05; // within which readings are the face's radius, or its diameter
static const double CLEAR_RATIO = 2;       // of two variances, which decides between them

static bool is_within(double radius, double least, double most) {
  return radius > (1 - SIZE_TOLERANCE) * least && radius < (1 + SIZE_TOLERANCE) * most;
}

// From the axis, or from a sphere's centre.
static bool may_be_radius(const Surface *surface, const ProfileReading *reading, double radius) {
  if (surface->kind == SURFACE_SPHERE && is_within(radius, surface->radius, surface->radius)) return true;
  if (isnan(reading->place))
    return is_within(radius, surface_least_scale(surface), surface_largest_scale(surface));
  const double here = surface_scale(surface, reading->v);
  return is_within(radius, here, here);
}

// Whether most readings are that many times the face's radius.
static bool are_near_radius(const ProfileTable *table, double times) {
  int votes = 0;
  for (int i = 0; i < table->readings.count; i++) {
    const ProfileReading *reading = &table->readings.at[i];
    if (!isnan(reading->deviation))
      votes += may_be_radius(table->surface, reading, reading->deviation / times) ? 1 : -1;
  }
  return votes > 0;
}

// Of the readings less their nominal radii: the sphere's own, or those of their parallels.
typedef struct {
  double mean, variance;
} Misfit;

static Misfit misfit_of(const ProfileTable *table, bool is_from_centre) {
  RunningMean misfits = {0};
  for (int i = 0; i < table->readings.count; i++) {
    const ProfileReading *reading = &table->readings.at[i];
    if (isnan(reading->deviation)) continue;
    const double misfit = reading->deviation - surface_scale(table->surface, is_from_centre ? 0 : reading->v);
    running_mean_add(&misfits, misfit);
  }
  return (Misfit){misfits.mean, running_variance(&misfits)};
}

// A sphere's radii may be from its centre, or from its axis. Traces at several latitudes tell which, whatever
// the stylus adds to all; one alone tells by its size.
static bool are_from_centre(const ProfileTable *table) {
  if (table->surface->kind != SURFACE_SPHERE || !profile_has(table, COLUMN_DEVIATION)) return false;
  const Misfit centre = misfit_of(table, true), axis = misfit_of(table, false);
  if (fmax(centre.variance, axis.variance) > CLEAR_RATIO * fmin(centre.variance, axis.variance))
    return centre.variance < axis.variance;
  return fabs(centre.mean) < fabs(axis.mean);
}

// A trace on a sphere that gives no place tells its latitude by its radius.
static double v_of_mean_radius(const ProfileTable *table) {
  const double radius = table->surface->radius;
  return radius * acos(fmin(1 + misfit_of(table, true).mean / radius, 1));
}

// A cone's or a sphere's own change of radius is no error, and an error is normal to the face.
static void radii_to_deviations(ProfileTable *table) {
  const Surface *surface = table->surface;
  const bool lacks_latitude = surface->kind == SURFACE_SPHERE && isnan(table->readings.at[0].place);
  // Radii from the centre are all like the equator's.
  const bool has_one_parallel = lacks_latitude || are_from_centre(table);
  const double common_v = lacks_latitude ? v_of_mean_radius(table) : 0;
  for (int i = 0; i < table->readings.count; i++) {
    ProfileReading *reading = &table->readings.at[i];
    const double v = has_one_parallel ? common_v : reading->v;
    reading->deviation -= surface_scale(surface, v);
    reading->deviation *= fabs(surface_parallel(surface, v).normal_r);
  }
}

bool profile_convert_sizes(ProfileTable *table) {
  if (table->surface->kind == SURFACE_DISC) return true;
  const DiameterClue clue = find_diameter_clue(table);
  const bool is_said = clue.evidence == SURE;
  const bool are_radii = are_near_radius(table, 1);
  const bool are_diameters = are_near_radius(table, 2) && (is_said || !are_radii);
  if (is_said && are_radii && !are_diameters)
    return profile_refuse(table, HEADING_ROW, COLUMN_DEVIATION,
                          "says diameter, but its readings are near the face's radius; head it 'radius', or "
                          "check the bearing's diameter");
  if (is_said || are_diameters) {
    table->doubts.diameters = is_said ? clue.source : "by their size";
    profile_note(table, "values", "diameters %s, which are halved", table->doubts.diameters);
    for (int i = 0; i < table->readings.count; i++) table->readings.at[i].deviation /= 2;
  } else if (are_radii) {
    profile_note(table, "values", "radii");
  } else if (clue.evidence == DOUBTFUL) {
    table->doubts.possible_diameters = clue.source;
    profile_note(table, "assumed", "deviations of the radius, though %s they may be a diameter's",
                 clue.source);
  }
  if (are_radii || are_diameters) radii_to_deviations(table);
  return true;
}
