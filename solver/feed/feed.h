// What supplies a pocket. A kind of feed is a FeedLaw in a file of its own, and a row in laws.h.
// The equations are in docs/feeds.md.
#pragma once
#include "solver/feed/objection.h"
#include "solver/results/feed_results.h"
#include "solver/results/warning.h"
#include "solver/spec/case.h"
#include "solver/spec/parameter.h"

typedef struct Feed Feed;
struct Feed {
  const FeedSpec *spec;
  const Fluid *fluid;
  const Bearing *bearing;
  int pocket;
  const Feed *opposite; // of a paired feed, maybe on another bearing; otherwise itself
  double size;          // the inflow is proportional to it
};

// What an inflow may depend on. The signal is what the feed senses of the moving part's position, and 0 when
// that is centred. The demand is what the film takes from this pocket and the opposite one together.
enum { IN_SUPPLY, IN_PRESSURE, IN_OPPOSITE, IN_SIGNAL, IN_DEMAND, IN_OPPOSITE_SIGNAL, FEED_INPUTS };

// A dual number: a quantity with its derivative by each input.
typedef struct {
  double value, by[FEED_INPUTS];
} Dual;

// Lists of keys' names, which end with NULL, and the groups that several laws take.
#define KEY_NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})
#define RESTRICTOR_KEYS "supply_pressure", "pressure_ratio", "volume"
#define REGULATOR_KEYS "least_opening", "most_opening", "lag", "natural_frequency"
#define SENSOR_KEYS "sensor_at", "set_point", "sensor_lag"

// All that makes a type of feed. A member that does not apply is left out.
typedef struct {
  const char *name; // its `type` in a case
  FeedTraits traits;

  // The keys that it takes of those which feeds share, each a member of FeedSpec.
  const char *const *keys;
  // Keys of its own, whose values are in FeedSpec.parameters at the same index. No other feed may have their
  // names.
  Parameter parameters[MAX_FEED_PARAMETERS];
  // The keys that give its size. All are needed without a pressure_ratio, and none is allowed with one.
  const char *const *size_keys;
  // Of a feed that takes no pressure_ratio: the ratio that it is sized for if no size is given.
  double own_pressure_ratio;
  // Its own checks: of the keys, where it may also fill defaults in; and of each pocket that it feeds.
  Objection (*check)(FeedSpec *spec);
  Objection (*check_pocket)(const FeedSpec *spec, const Bearing *bearing, int pocket);

  // At unit size. NULL for a feed that holds the pocket at the supply pressure.
  Dual (*inflow)(const Feed *feed, const double *inputs);
  // From the dimensions in the case.
  double (*given_size)(const Feed *feed);
  // Describes the restrictor to make, and its state. May be NULL.
  void (*report)(const Feed *feed, const double *inputs, RestrictorResult *restrictor, Warnings warnings);
  // Of a feed with a moving part, whose inflow is the pressure drop times the second at the first: where
  // that part comes to rest, and the conductance that an opening gives at unit size. Both heed the stops.
  Dual (*opening)(const Feed *feed, const double *inputs);
  Dual (*conductance)(const Feed *feed, Dual opening);
} FeedLaw;

Feed feed_create(const Bearing *bearing, int pocket, const Fluid *fluid);
bool feed_holds_pressure(const Feed *feed);
Dual feed_inflow(const Feed *feed, const double *inputs);
// For a moving part that is not at rest: where it tends to, and the inflow where it is, with its slope.
Dual feed_opening(const Feed *feed, const double *inputs);
Dual feed_inflow_at(const Feed *feed, const double *inputs, double opening, double *by_opening);
// The inflow from the full supply with the part centred, and the opposite pocket at the same pressure.
double feed_centred_flow(const Feed *feed, double pressure);
// The pocket pressure that the feed is to be sized for, or NAN if its size is given.
double feed_design_pressure(const Feed *feed);
void feed_size_for(Feed *feed, double flow);
double feed_pumping_power(const Feed *feed, const double *inputs, double flow);
void feed_report(const Feed *feed, const double *inputs, PocketResult *pocket, Warnings warnings);

// The rest is for the laws, and is in restrictor.c but for regulated_inflow.

// The pressure drop times a conductance.
Dual laminar_inflow(const double *inputs, Dual conductance);
Dual fixed_laminar_inflow(const Feed *feed, const double *inputs);
Dual regulated_inflow(const Feed *feed, const double *inputs);
// f(inner), given the value and the slope of f there.
Dual chained(Dual inner, double value, double slope);
Dual cubed(Dual inner);
// An opening held between the feed's stops. A part between two gaps stops when either of them does.
Dual stopped_opening(const Feed *feed, Dual opening, bool is_double_sided);
// 1 + gain (p - p_opposite) / ps.
Dual paired_opening(const Feed *feed, const double *inputs, double gain);
void report_opening(const Feed *feed, Dual opening, bool is_double_sided, RestrictorResult *restrictor,
                    Warnings warnings);
void report_resistance(const Feed *feed, const double *inputs, RestrictorResult *restrictor);
// Of a slot of that width, with a warning if it is not laminar.
void report_slot_flow(const Feed *feed, const double *inputs, double width, RestrictorResult *restrictor,
                      Warnings warnings);
// Refuses an `arc` of which that many do not fit round the axis.
Objection check_arcs_fit(const FeedSpec *spec, int count);
// The angle that a throttling land or slot spans.
double feed_arc(const Feed *feed);
// Of the flow through a round bore, and the conductance of a unit length of it.
double bore_reynolds_number(const Fluid *fluid, double flow, double diameter);
double bore_conductance(const Fluid *fluid, double diameter);
// Likewise of a unit length of a wide slot.
double slot_conductance(const Fluid *fluid, double width, double gap);
// The size of a tube with the feed's `diameter` and `length`.
double tube_size(const Feed *feed);

static const double LAMINAR_BORE_LIMIT = 2000; // the Reynolds number up to which a tube's flow stays laminar
