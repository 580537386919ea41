// Laminar flow in a tube: Q = (ps - p) / R, with R = 128 mu l / (pi d^4). The size is 1 / R.
#include "solver/feed/feed.h"

static const double ENTRANCE_HEADS = 2.24;  // velocity heads lost in forming the profile, and at the exit
static const double CREEPING_LENGTH = 0.59; // in bores: Sampson's loss at an opening, 3 pi / 16
static const double MAX_END_SHARE = 0.1;    // of the pressure drop, that the ends may add
static const double MIN_SLENDERNESS = 10;   // length over bore

// For a suggested tube.
static const double BORE_STEP = 0.05e-3; // m: between stock bores
static const double MIN_BORE = 0.4e-3;   // m: a finer one clogs
static const double LONGEST_TUBE = 3;    // m: that is lengthened to make its entrance loss small
static const double GOOD_SLENDERNESS = 100, GOOD_ENTRANCE_SHARE = 0.03;

// The entrance loss over the laminar one is this length over the tube's, whatever the bore.
static double entrance_length(const Feed *feed, double flow) {
  return ENTRANCE_HEADS * feed->fluid->density * fabs(flow) / (16 * M_PI * feed->fluid->viscosity);
}

// The smallest stock bore that does not clog, is slender, and has a small entrance loss. At a given size, a
// tube's length goes as its bore to the fourth.
static double suggest_bore(const Feed *feed) {
  const double flow = feed_centred_flow(feed, feed_design_pressure(feed));
  const double of_unit_bore = bore_conductance(feed->fluid, 1);
  const double length = fmin(entrance_length(feed, flow) / GOOD_ENTRANCE_SHARE, LONGEST_TUBE);
  const double for_slenderness = cbrt(GOOD_SLENDERNESS * feed->size / of_unit_bore);
  const double for_entrance = pow(length * feed->size / of_unit_bore, 0.25);
  return fmax(MIN_BORE, BORE_STEP * ceil(fmax(for_slenderness, for_entrance) / BORE_STEP));
}

// The ends add as much drop as a length of the tube would, or as the creeping flow into an opening does.
static void check_length(const Feed *feed, double flow, const RestrictorResult *tube, Warnings warnings) {
  const double entrance_share = entrance_length(feed, flow) / tube->length;
  const double creeping_share = CREEPING_LENGTH * tube->diameter / tube->length;
  const double max_creeping_share = CREEPING_LENGTH / MIN_SLENDERNESS;
  const double limit = entrance_share > MAX_END_SHARE ? MAX_END_SHARE : max_creeping_share;
  if (entrance_share > MAX_END_SHARE || tube->length < MIN_SLENDERNESS * tube->diameter)
    warn_with(warnings, WARNING_CAPILLARY_SHORT, fmax(entrance_share, creeping_share), limit,
              (Particulars){.other = tube->diameter, .another = tube->length});
}

static void report(const Feed *feed, const double *inputs, RestrictorResult *restrictor, Warnings warnings) {
  const double flow = feed_inflow(feed, inputs).value;
  double diameter = or_else(feed->spec->diameter, feed->spec->preferred_diameter);
  if (isnan(diameter)) diameter = suggest_bore(feed);
  restrictor->resistance = 1 / feed->size;
  restrictor->diameter = diameter;
  restrictor->length = bore_conductance(feed->fluid, diameter) / feed->size;
  restrictor->reynolds_number = bore_reynolds_number(feed->fluid, flow, diameter);
  if (restrictor->reynolds_number > LAMINAR_BORE_LIMIT)
    warn(warnings, WARNING_CAPILLARY_TURBULENT, restrictor->reynolds_number, LAMINAR_BORE_LIMIT);
  else
    check_length(feed, flow, restrictor, warnings);
}

static Objection check(FeedSpec *spec) {
  if (isnan(spec->pressure_ratio) && !isnan(spec->preferred_diameter))
    return unused_key("preferred_diameter", "without pressure_ratio");
  return NO_OBJECTION;
}

const FeedLaw CAPILLARY_LAW = {
    .name = "capillary",
    .keys = KEY_NAMES(RESTRICTOR_KEYS, "diameter", "length", "preferred_diameter"),
    .size_keys = KEY_NAMES("diameter", "length"),
    .check = check,
    .inflow = fixed_laminar_inflow,
    .given_size = tube_size,
    .report = report,
};
