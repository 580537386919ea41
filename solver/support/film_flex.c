// With C the faces' compliance and Z = K + i w D the film's impedance over all its modes, a unit rigid
// movement e moves the modes by X + i w Y = (1 + C Z)^-1 e.
#include "solver/support/film_flex.h"

#include "solver/support/film_support.h"

#include <string.h>

typedef struct {
  int m, rigid; // modes, and how many of the first are rigid
  double squared_frequency;
  double *stiffness, *damping, *drops;
  double (*moved)[2 * MAX_COORDINATES]; // for each rigid mode: X, then Y
} Give;

const GapModes *film_flex_modes(const Support *support) { return &((FilmSupport *)support->state)->modes; }
GapShapes *film_flex_shapes(Support *support) { return &((FilmSupport *)support->state)->shapes; }
double *film_flex_compliance(Support *support) { return ((FilmSupport *)support->state)->compliance; }

void film_flex_notice(Support *support) {
  FilmSupport *self = support->state;
  if (self->modes.count == self->modes.analytic + self->shapes.count) return;
  self->modes.count = self->modes.analytic + self->shapes.count;
  self->needs_grid = true;
  support->is_current = false;
}

static bool let_faces_give(const Support *support, Give *give) {
  const FilmSupport *self = support->state;
  const int m = give->m, *axis = self->modes.axis;
  double *matrix = NEW(double, 4 * m * m);
  for (int i = 0; i < m; i++)
    for (int j = 0; j < m; j++) {
      double real = i == j, imaginary = 0, *upper = matrix + (size_t)2 * m * i + j,
             *lower = upper + (size_t)2 * m * m;
      for (int k = 0; k < m; k++) {
        real += self->compliance[axis[i] * support->axes + axis[k]] * give->stiffness[k * m + j];
        imaginary += self->compliance[axis[i] * support->axes + axis[k]] * give->damping[k * m + j];
      }
      upper[0] = lower[m] = real;
      upper[m] = -give->squared_frequency * imaginary;
      lower[0] = imaginary;
    }
  DenseLu *lu = dense_lu_create(2 * m);
  const bool is_regular = dense_lu_factor(lu, matrix);
  for (int j = 0; j < give->rigid && is_regular; j++) dense_lu_solve(lu, give->moved[j]);
  dense_lu_destroy(lu);
  free(matrix);
  return is_regular;
}

// The give is to be freed even if this fails.
static bool find_give(Support *support, Give *give) {
  const FilmSupport *self = support->state;
  const int m = self->modes.count;
  const double frequency = support->in_case->whirl_frequency;
  film_support_measure(support);
  *give = (Give){m,
                 0,
                 frequency * frequency,
                 NEW(double, m *m),
                 NEW(double, m *m),
                 NEW(double, 2 * m * self->network->count),
                 allocate(RIGID_AXES, sizeof *give->moved)};
  for (; give->rigid < m && self->modes.axis[give->rigid] < RIGID_AXES; give->rigid++)
    give->moved[give->rigid][give->rigid] = 1;
  return self->has_coefficients &&
         network_impedance(self->network, self->film, frequency, give->stiffness, give->damping,
                           give->drops) &&
         (!self->compliance || let_faces_give(support, give));
}

static void give_free(Give *give) {
  void *parts[] = {give->stiffness, give->damping, give->drops, give->moved};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

bool film_support_set_coefficients(Support *support) {
  const int *axis = film_flex_modes(support)->axis;
  Give give;
  const bool is_regular = find_give(support, &give);
  for (int i = 0, m = give.m; i < give.rigid; i++)
    for (int j = 0; j < give.rigid; j++) {
      const double *k = give.stiffness + (size_t)i * m, *d = give.damping + (size_t)i * m, *x = give.moved[j],
                   *y = x + m;
      support->stiffness[axis[i]][axis[j]] =
          is_regular ? dot(k, x, m) - give.squared_frequency * dot(d, y, m) : NAN;
      support->damping[axis[i]][axis[j]] = is_regular ? dot(d, x, m) + dot(k, y, m) : NAN;
    }
  give_free(&give);
  return is_regular;
}

void film_flex_forces(const Support *support, double *forces) {
  film_lattice_forces(((FilmSupport *)support->state)->film, forces);
}

// In phase the modes are at X and their rates at -w^2 Y; out of phase, over w, at Y and X.
static bool respond(const FilmSupport *self, const Give *give, int mode, bool is_in_phase, double *forces) {
  const int m = give->m, n = self->network->count;
  const double *x = give->moved[mode], *y = x + m;
  double *pockets = NEW(double, n);
  FilmMotion change = {0};
  for (int j = 0; j < m; j++) {
    const double *drops = give->drops + (size_t)2 * n * j;
    change.q[j] = is_in_phase ? x[j] : y[j];
    change.q_rate[j] = is_in_phase ? -give->squared_frequency * y[j] : x[j];
    for (int k = 0; k < n; k++) pockets[k] -= change.q[j] * drops[k] + change.q_rate[j] * drops[n + k];
  }
  const bool is_solved = film_lattice_response(self->film, &change, pockets, forces);
  free(pockets);
  return is_solved;
}

int film_flex_responses(Support *support, double *forces) {
  const FilmSupport *self = support->state;
  Give give;
  bool is_solved = find_give(support, &give);
  for (int i = 0; i < 2 * give.rigid && is_solved; i++)
    is_solved = respond(self, &give, i % give.rigid, i < give.rigid,
                        forces + (size_t)i * lattice_points(&self->shapes));
  give_free(&give);
  return is_solved ? 2 * give.rigid : -1;
}
