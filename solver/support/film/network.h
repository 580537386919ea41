// A bearing's feeds together: the pocket pressures at which they supply what the film takes, and how
// those pressures answer a movement. It is small, and the same on every rank.
#pragma once
#include "solver/feed/supply.h"

#include "solver/numerics/dense.h"
#include "solver/support/film/film_pair.h"
#include "solver/support/film/signals.h"

typedef struct Network {
  int count;
  Feed *feeds;
  double *storage;              // of each pocket; see pocket_storage
  const struct Network *across; // the other bearing's, if the last balance was coupled to it
  Signals signals;
  double supply_drop;   // of the shared supply, from its set pressure
  SupplyBalance supply; // how that drop follows this bearing's flow, for the impedance; by default not at all

  // From the last balance.
  double *pressures;
  double *flows, *outflows; // of the feeds, and of the film
  double (*inputs)[FEED_INPUTS];
  Dual *inflows;
  double *errors;     // what the film takes beyond the inflow, over the scale
  double *scales;     // admittances, which make the errors pressures
  double shared_flow; // from the shared supply
  bool *is_starved;   // held at ambient pressure, as the film draws more than the feed gives
  double shortfall;   // of the starved pockets' feeds

  bool may_starve; // the film cavitates, so no pocket falls below ambient
  bool is_sizing;
  bool is_frozen; // regulators count as the fixed restrictors that they are at present
  double *jacobian;
  double *unit_vectors; // zeros with a 1 at [count], so that the k-th starts at [count - k]
  DenseLu *lu;
} Network;

// It borrows the bearing and the fluid.
Network *network_create(const Bearing *bearing, const Fluid *fluid);
void network_destroy(Network *network);

// For film_solve: Newton's method on the pockets' pressures.
PocketBalance network_balance(Network *network);
// Takes `pressures` as they stand and only finds the errors, for a caller that makes them zero itself.
PocketBalance network_at_given_pressures(Network *network);
// Finds the errors again, with the regulators seeing the pockets of the bearing that they are paired with.
// Until then each sees its own pocket on both sides.
void network_couple(Network *network, const Network *across);
// Holds the pockets that have a pressure ratio at that ratio. Returns whether there are any.
bool network_begin_sizing(Network *network);
// Sizes their feeds for the last balance. Returns the first that has no outflow to be sized for, or -1.
int network_end_sizing(Network *network);

// A small change of one thing. Each pointer may be NULL.
typedef struct {
  const double *outflows; // of the film, from each pocket, `stride` apart
  int stride;
  const double *pressures; // of each pocket
  const double *signal;    // a member of the first pocket's Signal, which is read in each pocket's
  double supply_drop;
  bool is_across; // it is a change in the other bearing
} NetworkChange;
// A unit rise of one pocket's pressure, of one gap mode, and of one of the controller's states.
NetworkChange network_pressure_change(const Network *network, const PocketFlows *film, int pocket);
NetworkChange network_mode_change(const Network *network, const FilmPair *film, int mode);
NetworkChange network_state_change(const Network *network, int state);
// What a change does to each pocket's error and last to the shared flow, written `stride` apart.
void network_respond(const Network *network, NetworkChange change, double *results, int stride);

// impedance.c
// Re Z and Im Z / w of the film with its feeds, by gap mode. `damping` may be NULL if w = 0.
// With it, `drops` may be given: for each mode, how far the pockets' pressures fall, in those same two parts.
Error network_impedance(const Network *network, const FilmPair *film, double frequency, double *stiffness,
                        double *damping, double *drops);

// A film with its feeds, and the one that they are paired with if there is any. Its modes are both films'.
enum { MAX_SIDES = 2 };
typedef struct {
  int sides;
  const Network *networks[MAX_SIDES];
  const FilmPair *films[MAX_SIDES];
} FedFilms;
int fed_films_modes(const FedFilms *films);
// As for one network. The drops are those of the first side's pockets.
Error fed_films_impedance(const FedFilms *films, double frequency, double *stiffness, double *damping,
                          double *drops);
// Whether a disturbance of the pockets' pressures grows. One that would change the force along any of the
// movements, [count][mode], cannot; they are to be alike in size.
bool fed_films_runs_away(const FedFilms *films, const double *movements, int count);
