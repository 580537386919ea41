// A support in the equations of motion: which of the unknowns are its own.
#pragma once
#include "solver/dynamics/equations.h"
#include "solver/dynamics/film_forecast.h"
#include "solver/support/film/film_flow_range.h"

// The unknowns of one axis of a controller, each NO_UNKNOWN if it is not there. See control_equations.c.
typedef struct {
  int reading;  // y; a sensor on the gap has none
  int sensed;   // s
  int filtered; // z
  int integral; // I
  int output;   // c; every loop has one
} ControlLoop;

// The unknowns of a pocket, and those of its regulator's or valve's moving part, which may be NO_UNKNOWN.
typedef struct {
  int pressure, opening, opening_rate;
} PocketUnknowns;

typedef struct Mount Mount;
struct Mount {
  Support *support;     // borrowed
  FilmSupport *film;    // NULL for other supports
  const Mount *partner; // that its feed is paired with, or NULL
  int first_interface;
  int count, axes[MAX_COORDINATES]; // the coordinates that carry a force; a film's gap modes

  // The first unknown of each run.
  int first_displacement, first_force; // `count` of each
  int first_freedom;                   // of a floating pad
  int first_input;                     // see mount_input_count
  int pocket_count;
  PocketUnknowns *pockets;
  ControlLoop loops[SENSED];

  // Of a film, while a time stepper has it.
  FilmForecast *forecast; // or NULL
  double film_tolerance;  // of a solve from the forecast, as a share of the peak pressure

  // Of the last evaluation.
  double min_gap;

  double *outflows, *signals; // dual numbers, by pocket
  PocketFlow *pocket_flows;
  double (*feed_inputs)[FEED_INPUTS];
  double shortfall; // of the starved pockets' feeds
};

// The support must stand as the equilibrium left it. Adds the unknowns of its displacements and its forces.
Mount mount_create(Support *support, int first_interface, Equations *equations);
void mount_free(Mount *mount);

// Of a film, for given values of the unknowns.
void mount_gap_modes(const Mount *mount, const double *values, double *by_mode);
// The least film thickness for given values of the unknowns; INFINITY without a film.
double mount_min_gap(const Mount *mount, const double *values);
// The force along x, y and z.
void mount_force(const Mount *mount, const double *values, double force[3]);
// Of a support without a film: writes its forces as those of a spring or a rolling bearing beside a damper.
Error mount_write_elastic(const Mount *mount, const Equations *equations);

static inline const char *mount_name(const Mount *mount) { return mount->support->spec->name; }
static inline const FilmSpec *mount_film_spec(const Mount *mount) { return mount->support->spec->film; }
static inline bool mount_has_loop(const Mount *mount, int axis) {
  return mount->loops[axis].output != NO_UNKNOWN;
}

// A film that waves of form pass has inputs: unknowns that are zero unless the run-out excites them. They add
// to its forces, then to its pockets' outflows, and then to its pockets' signals.
static inline int mount_input_count(const Mount *mount) {
  return bearing_passing_orders(mount->support->spec) ? mount->count + 2 * mount->pocket_count : 0;
}

// Typical changes, by which unknowns are scaled.
static const double DISPLACEMENT_SCALE = 1e-5; // m
static const double FORCE_SCALE = 1e3;         // N
