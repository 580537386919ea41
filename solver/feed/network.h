// A bearing's feeds together: the pocket pressures at which they supply what the film takes, and how
// those pressures answer a movement. It is small, and the same on every rank.
#pragma once
#include "solver/feed/feed.h"
#include "solver/film/film.h"
#include "solver/numerics/dense.h"

typedef struct {
  int count;
  Feed *feeds;
  double *pressures, *flows; // from the last balance; the flows are the feeds'
  bool *is_starved;          // held at ambient pressure, as the film draws more than the feed gives
  double shortfall;          // of the starved pockets' feeds
  bool may_starve, is_sizing;
  double *jacobian;
  DenseLu *lu;
} Network;

Network *network_create(const Bearing *bearing, const Fluid *fluid);
void network_destroy(Network *network);

PocketBalance network_balance(Network *network);
// Holds the pockets that have a pressure ratio at that ratio. Returns whether there are any.
bool network_begin_sizing(Network *network);
// Sizes their feeds for the last balance. Returns the first that has no outflow to be sized for, or -1.
int network_end_sizing(Network *network);

// Re Z and Im Z / w of the film with its feeds, by gap mode. `damping` may be NULL if w = 0.
// With it, `drops` may be given: for each mode, how far the pockets' pressures fall, in those same two parts.
bool network_impedance(const Network *network, const Film *film, double frequency, double *stiffness,
                       double *damping, double *drops);
