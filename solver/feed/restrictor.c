// What the feeds' laws have in common. It shares feed.h.
#include "solver/feed/feed.h"

static const double LAMINAR_SLOT_LIMIT = 1000; // the Reynolds number by the gap, which is half a tube's
static const double ARC_ROUNDING = 1e-9;       // relative; lets arcs that just meet pass

Dual chained(Dual inner, double value, double slope) {
  inner.value = value;
  for (int i = 0; i < FEED_INPUTS; i++) inner.by[i] *= slope;
  return inner;
}

Dual cubed(Dual inner) { return chained(inner, pow(inner.value, 3), 3 * inner.value * inner.value); }

Dual laminar_inflow(const double *inputs, Dual conductance) {
  const double drop = inputs[IN_SUPPLY] - inputs[IN_PRESSURE];
  Dual inflow = chained(conductance, conductance.value * drop, drop);
  inflow.by[IN_SUPPLY] += conductance.value;
  inflow.by[IN_PRESSURE] -= conductance.value;
  return inflow;
}

Dual fixed_laminar_inflow(const Feed *feed, const double *inputs) {
  (void)feed;
  return laminar_inflow(inputs, (Dual){.value = 1});
}

Dual stopped_opening(const Feed *feed, Dual opening, bool is_double_sided) {
  double low = feed->spec->min_opening;
  double high = feed->spec->max_opening;
  if (is_double_sided) {
    // The two openings add up to 2.
    low = fmax(low, 2 - high);
    high = 2 - low;
  }
  if (opening.value < low) return (Dual){.value = low};
  if (opening.value > high) return (Dual){.value = high};
  return opening;
}

Dual paired_opening(const Feed *feed, const double *inputs, double gain) {
  const double slope = gain / feed->spec->supply_pressure;
  return (Dual){.value = 1 + slope * (inputs[IN_PRESSURE] - inputs[IN_OPPOSITE]),
                .by = {[IN_PRESSURE] = slope, [IN_OPPOSITE] = -slope}};
}

void report_opening(const Feed *feed, Dual opening, bool is_double_sided, RestrictorResult *restrictor,
                    Warnings warnings) {
  const double reached = stopped_opening(feed, opening, is_double_sided).value;
  restrictor->opening = reached;
  if (reached != opening.value)
    warn_with(warnings, WARNING_REGULATOR_ON_STOP, opening.value, reached,
              (Particulars){.index = feed->pocket});
}

// Where no oil flows, the slope stands for it.
void report_resistance(const Feed *feed, const double *inputs, RestrictorResult *restrictor) {
  const Dual inflow = feed_inflow(feed, inputs);
  const double drop = inputs[IN_SUPPLY] - inputs[IN_PRESSURE];
  restrictor->resistance = drop != 0 ? drop / inflow.value : 1 / inflow.by[IN_SUPPLY];
}

void report_slot_flow(const Feed *feed, const double *inputs, double width, RestrictorResult *restrictor,
                      Warnings warnings) {
  const double reynolds =
      feed->fluid->density * fabs(feed_inflow(feed, inputs).value) / (width * feed->fluid->viscosity);
  restrictor->reynolds_number = reynolds;
  if (reynolds > LAMINAR_SLOT_LIMIT) warn(warnings, WARNING_SLOT_TURBULENT, reynolds, LAMINAR_SLOT_LIMIT);
}

Objection check_arcs_fit(const FeedSpec *spec, int count) {
  if (spec->arc * count > TURN * (1 + ARC_ROUNDING))
    return object_to("arc", "makes neighbours overlap; use at most %s", show(TURN / count, DIM_ANGLE).text);
  return NO_OBJECTION;
}

double feed_arc(const Feed *feed) {
  const Layout *layout = &feed->bearing->film->layout;
  if (!isnan(feed->spec->arc)) return feed->spec->arc;
  if (!surface_is_periodic(&layout->surface)) return TURN / layout->pocket_count;
  const Box *box = &layout_pocket(layout, feed->pocket)->polygon.box;
  return box->high[U] - box->low[U];
}

double bore_reynolds_number(const Fluid *fluid, double flow, double diameter) {
  return 4 * fluid->density * fabs(flow) / (M_PI * diameter * fluid->viscosity);
}

double bore_conductance(const Fluid *fluid, double diameter) {
  return M_PI * pow(diameter, 4) / (128 * fluid->viscosity);
}

double slot_conductance(const Fluid *fluid, double width, double gap) {
  return width * pow(gap, 3) / (12 * fluid->viscosity);
}

double tube_size(const Feed *feed) {
  return bore_conductance(feed->fluid, feed->spec->diameter) / feed->spec->length;
}
