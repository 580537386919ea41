// Warnings where a film's pressures and flows are out of the model's range, at an equilibrium or at an
// instant of a movement.
#pragma once
#include "solver/base/number.h"
#include "solver/support/film/film_support.h"

static const double NEGLIGIBLE_SHARE =
    0.05; // of a pressure, a flow or a power, which the model may leave out

typedef struct {
  double pressure;
  double inflow;   // from its feed
  bool is_starved; // the film takes more than that, and it is held at ambient pressure
} PocketFlow;

// It borrows its arrays.
typedef struct {
  const double *q; // [gap mode]
  double min_gap;
  FilmTotals totals;
  const PocketFlow *pockets;
  bool is_passing; // it is that of an instant
} FilmFlow;

void film_check_flow(const Support *support, const FilmFlow *flow, Warnings warnings);
