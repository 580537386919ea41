// A membrane over a sill, which the pocket's pressure lifts: Q = (ps - p) g^3 / R, with g the gap over that
// of the design. A double one lies between the sills of two opposite pockets. The size is 1 / R.
#include "solver/base/dimension.h"
#include "solver/feed/feed.h"

static const double MAX_BENDING = 0.3; // of its thickness; beyond it a plate stretches
static const double MAX_SILL = 0.25;   // of its diameter; within it the plate moves nearly as its centre does

enum { SILL_STEPS = 32 };                         // of the midpoint rule across the sill
static const double STEEL_YOUNGS_MODULUS = 210e9; // Pa
static const double STEEL_POISSON_RATIO = 0.3;

// The gap is the given one, plus the first times the pocket's pressure and the second times the drop.
typedef struct {
  double whole, over_sill;
} Compliance;

static bool is_double(const Feed *feed) { return feed_is_paired(feed->spec); }
static bool has_dimensions(const Feed *feed) { return isnan(feed->spec->pressure_ratio); }

// Of the centre of a clamped plate of radius a, which a unit force at r moves by
// (a^2 - r^2 + 2 r^2 ln(r / a)) / (16 pi D); this is the integral of that over a circle.
static double disc_compliance(const FeedSpec *spec, double radius) {
  const double rigidity =
      spec->youngs_modulus * pow(spec->thickness, 3) / (12 * (1 - pow(spec->poisson_ratio, 2)));
  const double a = spec->diameter / 2;
  const double square = radius * radius;
  return square * (4 * a * a - 3 * square + 4 * square * log(radius / a)) / (64 * rigidity);
}

// Over the sill the pressure falls as ln r, which is a stack of discs evenly spaced in ln r.
static Compliance compliance_of(const FeedSpec *spec) {
  Compliance compliance = {.whole = disc_compliance(spec, spec->diameter / 2)};
  const double inner = spec->sill_diameter[0] / 2;
  const double ratio = spec->sill_diameter[1] / spec->sill_diameter[0];
  for (int i = 0; i < SILL_STEPS; i++)
    compliance.over_sill += disc_compliance(spec, inner * pow(ratio, (i + 0.5) / SILL_STEPS)) / SILL_STEPS;
  return compliance;
}

// With the pockets at half the supply.
static double design_gap(const Feed *feed, Compliance compliance) {
  const double lift = (compliance.whole + compliance.over_sill) * feed->spec->supply_pressure / 2;
  return feed->spec->gap + (is_double(feed) ? 0 : lift);
}

static Dual free_opening(const Feed *feed, const double *inputs) {
  const double supply = feed->spec->supply_pressure;
  double gain = feed->spec->gain;
  double by_supply = 0;
  double design_pressure = feed_design_pressure(feed);
  if (has_dimensions(feed)) {
    const Compliance compliance = compliance_of(feed->spec);
    gain = (compliance.whole - compliance.over_sill) * supply / design_gap(feed, compliance);
    by_supply = compliance.over_sill / design_gap(feed, compliance);
    design_pressure = supply / 2;
  }
  if (is_double(feed)) return paired_opening(feed, inputs, gain);
  const double lift = gain * (inputs[IN_PRESSURE] - design_pressure) / supply;
  return (Dual){.value = 1 + lift + by_supply * (inputs[IN_SUPPLY] - supply),
                .by = {[IN_SUPPLY] = by_supply, [IN_PRESSURE] = gain / supply}};
}

static Dual steady_opening(const Feed *feed, const double *inputs) {
  return stopped_opening(feed, free_opening(feed, inputs), is_double(feed));
}

static Dual conductance(const Feed *feed, Dual opening) {
  return cubed(stopped_opening(feed, opening, is_double(feed)));
}

static double given_size(const Feed *feed) {
  const double *sill = feed->spec->sill_diameter;
  return M_PI * pow(design_gap(feed, compliance_of(feed->spec)), 3) /
         (6 * feed->fluid->viscosity * log(sill[1] / sill[0]));
}

static void report(const Feed *feed, const double *inputs, RestrictorResult *restrictor, Warnings warnings) {
  const FeedSpec *spec = feed->spec;
  const Dual opening = free_opening(feed, inputs);
  report_resistance(feed, inputs, restrictor);
  report_opening(feed, opening, is_double(feed), restrictor, warnings);
  restrictor->gain = opening.by[IN_PRESSURE] * spec->supply_pressure;
  if (!has_dimensions(feed)) return;
  restrictor->gap = restrictor->opening * design_gap(feed, compliance_of(spec));
  report_slot_flow(feed, inputs, M_PI * spec->sill_diameter[0], restrictor, warnings);
  const double bending = fabs(restrictor->gap - spec->gap);
  const double max_bending = MAX_BENDING * spec->thickness;
  if (bending > max_bending) warn(warnings, WARNING_MEMBRANE_STRETCHES, bending, max_bending);
  const double max_sill = MAX_SILL * spec->diameter;
  if (spec->sill_diameter[1] > max_sill) warn(warnings, WARNING_SILL_WIDE, spec->sill_diameter[1], max_sill);
}

// With a pressure_ratio, the gain stands for the membrane's dimensions and material.
static Objection check_gain(const FeedSpec *spec) {
  if (isnan(spec->gain)) return missing_key("gain", "give it beside pressure_ratio, such as 1");
  if (!isnan(spec->youngs_modulus)) return unused_key("youngs_modulus", "beside gain");
  if (!isnan(spec->poisson_ratio)) return unused_key("poisson_ratio", "beside gain");
  return NO_OBJECTION;
}

static Objection check(FeedSpec *spec) {
  if (!isnan(spec->pressure_ratio)) return check_gain(spec);
  spec->youngs_modulus = or_else(spec->youngs_modulus, STEEL_YOUNGS_MODULUS);
  spec->poisson_ratio = or_else(spec->poisson_ratio, STEEL_POISSON_RATIO);
  if (spec->sill_diameter[0] >= spec->sill_diameter[1] || spec->sill_diameter[1] >= spec->diameter)
    return object_to("sill_diameter", "must be [inner, outer] and lie within the membrane's diameter, %s",
                     show(spec->diameter, DIM_LENGTH).text);
  if (!isnan(spec->gain)) return unused_key("gain", "beside the membrane's dimensions, which give it");
  return NO_OBJECTION;
}

#define SIZE_KEYS "diameter", "thickness", "sill_diameter", "gap"
#define MEMBRANE_KEYS                                                                                        \
  RESTRICTOR_KEYS, REGULATOR_KEYS, SIZE_KEYS, "gain", "youngs_modulus", "poisson_ratio", "swept_volume"

const FeedLaw MEMBRANE_LAW = {
    .name = "membrane",
    .traits = {.regulates = true},
    .keys = KEY_NAMES(MEMBRANE_KEYS),
    .size_keys = KEY_NAMES(SIZE_KEYS),
    .check = check,
    .inflow = regulated_inflow,
    .given_size = given_size,
    .report = report,
    .opening = steady_opening,
    .conductance = conductance,
};

const FeedLaw DOUBLE_MEMBRANE_LAW = {
    .name = "double_membrane",
    .traits = {.is_paired = true, .regulates = true},
    .keys = KEY_NAMES(MEMBRANE_KEYS, "paired_with"),
    .size_keys = KEY_NAMES(SIZE_KEYS),
    .check = check,
    .inflow = regulated_inflow,
    .given_size = given_size,
    .report = report,
    .opening = steady_opening,
    .conductance = conductance,
};
