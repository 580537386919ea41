// What supplies a pocket. A kind of feed is a FeedLaw in a file of its own, and a row in feed.c.
#pragma once
#include "solver/case/case.h"
#include "solver/output/record.h"

typedef struct {
  const FeedSpec *spec;
  const Fluid *fluid;
  double size; // the inflow is proportional to it
} Feed;

typedef struct {
  double flow, slope; // and its derivative by the pocket's pressure
} Inflow;

typedef struct {
  // At unit size. NULL for a feed that holds the pocket at the supply pressure.
  Inflow (*inflow)(const Feed *feed, double pressure);
  // From the dimensions in the case.
  double (*given_size)(const Feed *feed);
  // Describes the restrictor to make. May be NULL.
  void (*report)(const Feed *feed, double flow, json_t *restrictor, Warnings *warnings);
} FeedLaw;

extern const FeedLaw CAPILLARY_LAW, ORIFICE_LAW, PUMP_LAW;

Feed feed_create(const FeedSpec *spec, const Fluid *fluid);
bool feed_holds_pressure(const Feed *feed);
Inflow feed_inflow(const Feed *feed, double pressure);
// The pocket pressure that the feed is to be sized for, or NAN if its size is given.
double feed_design_pressure(const Feed *feed);
void feed_size_for(Feed *feed, double flow);
double feed_pumping_power(const Feed *feed, double pressure, double flow);
void feed_report(const Feed *feed, double flow, json_t *pocket, Warnings *warnings);
// Of the flow through a round bore.
double feed_reynolds_number(const Feed *feed, double flow, double diameter);
