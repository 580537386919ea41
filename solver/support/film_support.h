// What the files of the film support share.
#pragma once
#include "solver/feed/network.h"
#include "solver/film/shear.h"
#include "solver/support/film_grids.h"
#include "solver/support/support.h"

typedef struct {
  Setting setting;
  GapModes modes;
  GapShapes shapes;
  double *compliance; // [axis][axis] of the faces, for the reported coefficients; NULL if they are rigid
  double sliding;
  PocketFloor *floors;
  FilmGrids grids;
  bool needs_grid, is_final;
  Film *film;
  Network *network;

  // Of the last solve, once film_support_measure has been called.
  bool is_measured, has_coefficients;
  Measures measures;
  FilmTotals totals;
  Shear shear;
} FilmSupport;

void film_support_measure(Support *support);
// film_states.c. The second tells the feeds of the place and the states, and returns how to balance them.
// The third sets the errors and the whole tangent of a film that has states.
void film_states_create(Support *support);
PocketBalance film_states_apply(Support *support, const double *by_mode);
void film_states_linearise(Support *support);
void film_states_check(const Support *support, Warnings *warnings);
// film_flex.c: sets the stiffness and damping, with the faces giving way. False if it cannot.
bool film_support_set_coefficients(Support *support);
void film_support_report(Support *support, json_t *results, Warnings *warnings);
void film_support_draw(const Support *support, Parts *parts);
