// A film whose pockets are held at given pressures.
#pragma once
#include "solver/film/film.h"
#include "solver/numerics/ranks.h"
#include "tests/unit/mesh/layouts.h"

static const double VISCOSITY = 0.02, CLEARANCE = 30e-6, RADIUS = 0.05;
enum { MAX_POCKETS = 2 };

// It starts with its layout, and is not moved once it has a film.
typedef struct {
  Layout layout;
  FilmSettings settings;
  FilmMotion motion;
  double pockets[MAX_POCKETS];
  GapShapes *shapes; // or NULL
  Film *film;
} Rig;

// Displaced along x, and turning at 100 rad/s.
static inline Rig journal(double length, double eccentricity, Cavitation cavitation) {
  return (Rig){.layout = round_layout(surface_cylinder(2 * RADIUS, length)),
               .settings = {.cavitation = cavitation},
               .motion = {.q = {eccentricity * CLEARANCE}, .sliding = 100}};
}

// The same, as long as it is wide, with a pocket at its widest gap and a round one beside that.
static inline Rig fed_journal(Cavitation cavitation) {
  Rig rig = journal(2 * RADIUS, 0.6, cavitation);
  add_pocket(&rig.layout, rectangle(0.02, 0.06), 0, 0, M_PI);
  add_pocket(&rig.layout, circle(0.02), 0, 0.01, M_PI + 0.8);
  rig.pockets[0] = 2e5;
  rig.pockets[1] = 3e6;
  return rig;
}

// Makes its film anew, on a uniform grid.
static inline void rig_start(Rig *rig, int cells_u, int cells_v) {
  film_destroy(rig->film);
  rig->settings.viscosity = VISCOSITY;
  GapModes modes = gap_modes(&rig->layout, CLEARANCE, false);
  modes.is_detailed |= rig->settings.turbulent_density > 0;
  modes.shapes = rig->shapes;
  Film *film;
  assert_success(film_create(uniform_grid(MPI_COMM_WORLD, &modes, cells_u, cells_v), rig->settings, &film));
  rig->film = film;
}

static inline void rig_free(Rig *rig) {
  film_destroy(rig->film);
  layout_free(&rig->layout);
}

static inline Error hold_pockets(void *context, const PocketFlows *flows, double *pressures) {
  const Rig *rig = context;
  for (int k = 0; k < flows->count; k++) pressures[k] = rig->pockets[k];
  return SUCCESS;
}

static inline const FilmResponse *rig_solve(Rig *rig) {
  assert_success(film_solve(rig->film, &rig->motion, (PocketBalance){.solve = hold_pockets, .context = rig}));
  assert_success(film_linearise(rig->film));
  return film_response(rig->film);
}

static inline double pocket_outflow(const Rig *rig, int pocket) {
  const PocketFlows *flows = film_pocket_flows(rig->film);
  double outflow = flows->outflow[pocket];
  for (int k = 0; k < flows->count; k++)
    outflow += flows->admittance[pocket * flows->count + k] * rig->pockets[k];
  return outflow;
}

static inline double total(double own) {
  sum_over_ranks(MPI_COMM_WORLD, &own, 1);
  return own;
}

// Collective. At a land node, whichever rank owns it.
static inline double pressure_at(const Rig *rig, int line, int j) {
  const FilmGrid *grid = film_grid(rig->film);
  const bool is_owned = line >= grid->first_line && line < grid->end_line;
  return total(is_owned ? film_pressure(rig->film, film_grid_junction(grid, line, j)) : 0);
}
