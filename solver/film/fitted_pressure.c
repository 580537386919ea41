// Of all changes that add given forces, the one that dissipates least is a sum of the modes' adjoint fields,
// which are smooth and vanish on every region.
#include "solver/film/fitted_pressure.h"

#include "solver/film/state.h"
#include "solver/numerics/dense.h"

// What the trapezoidal rule makes of the pressure, and of each adjoint field.
typedef struct {
  double forces[RIGID_AXES];
  double by_field[RIGID_AXES * RIGID_AXES]; // [mode][field]
} Integrals;

static bool may_change(const Film *film, int junction) {
  return film_grid_is_node(film->grid, junction) && !film_is_ruptured(film, junction);
}

// `weights` are the point's area times each mode.
static void add_point(const Film *film, int junction, double pressure, int count, const double *weights,
                      Integrals *sums) {
  for (int i = 0; i < count; i++) sums->forces[i] += weights[i] * pressure;
  if (!may_change(film, junction)) return;
  for (int field = 0; field < count; field++) {
    const double adjoint = film_adjoint_field(film, field)[junction - film->grid->regions];
    for (int i = 0; i < count; i++) sums->by_field[i * count + field] += weights[i] * adjoint;
  }
}

// [line of constant v][mode]: its profile, times the area that goes with a unit width along u. To be freed.
static double *weigh_rows(const FilmGrid *grid) {
  const Doubles *v = &grid->lines[V];
  double *rows = NEW(double, (size_t)v->count *MAX_AXES);
  for (int j = 0; j < v->count; j++) {
    double *row = rows + (size_t)j * MAX_AXES;
    const double area = surface_scale(film_grid_surface(grid), v->at[j]) * film_grid_dual_width(v, j, false);
    gap_profiles(&grid->modes, v->at[j], row);
    for (int i = 0; i < grid->modes.analytic; i++) row[i] *= area;
  }
  return rows;
}

static Integrals integrate(const Film *film, int count, const double *pressures) {
  const FilmGrid *grid = film->grid;
  const bool is_periodic = surface_is_periodic(film_grid_surface(grid));
  double *rows = weigh_rows(grid);
  Integrals sums = {0};
  for (int line = grid->first_line; line < grid->end_line; line++) {
    const double width = film_grid_dual_width(&grid->lines[U], line, is_periodic);
    double harmonics[HARMONICS], weights[RIGID_AXES];
    gap_harmonics(&grid->modes, grid->lines[U].at[line], 0, harmonics);
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      if (junction < REGION_POCKET) continue;
      for (int i = 0; i < count; i++)
        weights[i] = width * harmonics[grid->modes.harmonic[i]] * rows[j * MAX_AXES + i];
      add_point(film, junction, pressures[junction], count, weights, &sums);
    }
  }
  free(rows);
  sum_over_ranks(grid->comm, sums.forces, count);
  sum_over_ranks(grid->comm, sums.by_field, count * count);
  return sums;
}

static void add_fields(const Film *film, int count, const double *amplitudes, double *pressures) {
  const FilmGrid *grid = film->grid;
  const double least =
      film->settings.cavitation == CAVITATION_NONE ? -INFINITY : film->settings.cavitation_pressure;
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++) {
    if (!may_change(film, junction)) continue;
    for (int field = 0; field < count; field++)
      pressures[junction] += amplitudes[field] * film_adjoint_field(film, field)[junction - grid->regions];
    if (pressures[junction] < least) pressures[junction] = least;
  }
}

void fit_pressure_to_forces(const Film *film, int count, const double *forces, double *pressures) {
  const Integrals sums = integrate(film, count, pressures);
  double amplitudes[RIGID_AXES];
  for (int i = 0; i < count; i++) amplitudes[i] = forces[i] - sums.forces[i];
  DenseLu *lu = dense_lu_create(count);
  // A film that has wholly ruptured has nothing to change.
  if (dense_lu_factor(lu, sums.by_field)) {
    dense_lu_solve(lu, amplitudes);
    add_fields(film, count, amplitudes, pressures);
  }
  dense_lu_destroy(lu);
}
