// With C the faces' compliance and Z = K + i w D the film's impedance over all its modes, a unit rigid
// movement e moves the modes by X + i w Y = (1 + C Z)^-1 e. A film on a paired feed has its partner's modes
// after its own, and the part moves both.
#include "solver/support/film/film_flex.h"

#include "solver/support/film/film_support.h"

#include <string.h>

typedef struct {
  int m, rigid; // modes, and how many of the first are rigid
  double squared_frequency;
  double *stiffness, *damping, *drops;
  double (*moved)[4 * MAX_COORDINATES]; // for each rigid mode: X, then Y
} FaceResponse;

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

// Of one film's faces, between its modes.
static void copy_compliance(const Support *support, double *compliance, int stride) {
  const FilmSupport *self = support->state;
  const int *axis = self->modes.axis;
  for (int i = 0; i < self->modes.count && self->compliance; i++)
    for (int j = 0; j < self->modes.count; j++)
      compliance[i * stride + j] = self->compliance[axis[i] * support->axes + axis[j]];
}

static Error add_face_compliance(const Support *support, FaceResponse *faces) {
  const int m = faces->m;
  double *matrix = NEW(double, 5 * m * m), *compliance = matrix + (size_t)4 * m * m;
  const int own = film_flex_modes(support)->count;
  copy_compliance(support, compliance, m);
  if (support->partner && own < m) copy_compliance(support->partner, compliance + (size_t)own * (m + 1), m);
  for (int i = 0; i < m; i++)
    for (int j = 0; j < m; j++) {
      double real = i == j, imaginary = 0, *upper = matrix + (size_t)2 * m * i + j,
             *lower = upper + (size_t)2 * m * m;
      for (int k = 0; k < m; k++) {
        real += compliance[i * m + k] * faces->stiffness[k * m + j];
        imaginary += compliance[i * m + k] * faces->damping[k * m + j];
      }
      upper[0] = lower[m] = real;
      upper[m] = -faces->squared_frequency * imaginary;
      lower[0] = imaginary;
    }
  DenseLu *lu = dense_lu_create(2 * m);
  const bool is_regular = dense_lu_factor(lu, matrix);
  for (int j = 0; j < faces->rigid && is_regular; j++) dense_lu_solve(lu, faces->moved[j]);
  dense_lu_destroy(lu);
  free(matrix);
  return is_regular ? SUCCESS : FAILURE(ERROR_IMPEDANCE);
}

static void face_response_free(FaceResponse *faces) {
  void *parts[] = {faces->stiffness, faces->damping, faces->drops, faces->moved};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

// In phase the modes are at X and their rates at -w^2 Y; out of phase, over w, at Y and X.
static double mode_change(const FaceResponse *faces, int rigid, int mode, bool is_in_phase, bool is_rate) {
  const double x = faces->moved[rigid][mode], y = faces->moved[rigid][faces->m + mode];
  return is_in_phase != is_rate ? x : is_rate ? -faces->squared_frequency * y : y;
}

static double pocket_change(const FaceResponse *faces, int pockets, int pocket, int rigid, bool is_in_phase) {
  double change = 0;
  for (int j = 0; j < faces->m; j++)
    for (int part = 0; part < 2; part++)
      change -=
          mode_change(faces, rigid, j, is_in_phase, part) * faces->drops[(2 * j + part) * pockets + pocket];
  return change;
}

static Error find_face_response(Support *support, FaceResponse *faces);

// A governor eases the pad by its gain times the mean rise in the main pad's pockets, as they move together.
// The first of a flat pad's modes is along its mounting.
static Error let_governor_act(const Support *support, FaceResponse *faces) {
  if (!support->partner || film_governor_gain(support) == 0) return SUCCESS;
  const GapModes *own = film_flex_modes(support), *other = film_flex_modes(support->partner);
  const int n = support->partner->spec->film->layout.pocket_count;
  const double per_pressure = ((FilmSupport *)support->state)->compliance[AXIS_Z * (support->axes + 1)] *
                              film_governor_gain(support) / n;
  FaceResponse main_pad;
  const Error error = find_face_response(support->partner, &main_pad);
  for (int j = 0; j < faces->rigid; j++)
    for (int i = 0; i < main_pad.rigid; i++)
      for (int k = 0; k < 2 * n; k++)
        faces->moved[j][k < n ? 0 : faces->m] += per_pressure *
                                                 partner_lever(support->spec, other->axis[i], own->axis[j]) *
                                                 pocket_change(&main_pad, n, k % n, i, k < n);
  face_response_free(&main_pad);
  return error;
}

// The response is to be freed even if this fails.
static Error find_face_response(Support *support, FaceResponse *faces) {
  const FilmSupport *self = support->state;
  const FedFilms films = film_with_partner(support);
  const int m = fed_films_modes(&films);
  const double frequency = support->in_case->whirl_frequency;
  *faces = (FaceResponse){m,
                          0,
                          frequency * frequency,
                          NEW(double, m *m),
                          NEW(double, m *m),
                          NEW(double, 2 * m * self->network->count),
                          allocate(RIGID_AXES, sizeof *faces->moved)};
  for (; faces->rigid < self->modes.count && self->modes.axis[faces->rigid] < RIGID_AXES; faces->rigid++)
    film_rigid_movement(support, faces->rigid, faces->moved[faces->rigid]);
  TRY(film_support_measure(support));
  if (support->partner) TRY(film_support_measure(support->partner));
  TRY(self->coefficients_error);
  TRY(fed_films_impedance(&films, frequency, faces->stiffness, faces->damping, faces->drops));
  TRY(let_governor_act(support, faces));
  if (!self->compliance && films.sides == 1) return SUCCESS;
  return add_face_compliance(support, faces);
}

Error film_support_set_coefficients(Support *support) {
  const int *axis = film_flex_modes(support)->axis;
  FaceResponse faces;
  const Error error = find_face_response(support, &faces);
  const bool is_regular = !failed(error);
  for (int i = 0, m = faces.m; i < faces.rigid; i++)
    for (int j = 0; j < faces.rigid; j++) {
      const double *k = faces.stiffness + (size_t)i * m, *d = faces.damping + (size_t)i * m,
                   *x = faces.moved[j], *y = x + m;
      support->stiffness[axis[i]][axis[j]] =
          is_regular ? dot(k, x, m) - faces.squared_frequency * dot(d, y, m) : NAN;
      support->damping[axis[i]][axis[j]] = is_regular ? dot(d, x, m) + dot(k, y, m) : NAN;
    }
  face_response_free(&faces);
  return error_in(error, support->spec->name);
}

void film_flex_forces(const Support *support, double *forces) {
  film_coupling_forces(((FilmSupport *)support->state)->film, forces);
}

static Error respond(const FilmSupport *self, const FaceResponse *faces, int mode, bool is_in_phase,
                     double *forces) {
  const int n = self->network->count;
  double *pockets = NEW(double, n);
  FilmMotion change = {0};
  for (int j = 0; j < self->modes.count; j++) {
    change.q[j] = mode_change(faces, mode, j, is_in_phase, false);
    change.q_rate[j] = mode_change(faces, mode, j, is_in_phase, true);
  }
  for (int k = 0; k < n; k++) pockets[k] = pocket_change(faces, n, k, mode, is_in_phase);
  const Error error = film_coupling_response(self->film, &change, pockets, forces);
  free(pockets);
  return error;
}

Error film_flex_responses(Support *support, double *forces, int *count) {
  const FilmSupport *self = support->state;
  FaceResponse faces;
  Error error = find_face_response(support, &faces);
  for (int i = 0; i < 2 * faces.rigid && !failed(error); i++)
    error = respond(self, &faces, i % faces.rigid, i < faces.rigid,
                    forces + (size_t)i * coupling_grid_points(&self->shapes));
  face_response_free(&faces);
  *count = failed(error) ? 0 : 2 * faces.rigid;
  return error_in(error, support->spec->name);
}
