// With C the faces' compliance and Z = K + i w D the film's impedance over all its modes, a unit rigid
// movement e moves the modes by X + i w Y = (1 + C Z)^-1 e. A film on a paired feed has its partner's modes
// after its own, and the part moves both.
#include "solver/support/film/film_flex.h"

#include "solver/support/film/film_support.h"
#include "solver/support/film/rigid_modes.h"

#include <string.h>

typedef struct {
  int modes;
  int rigid; // how many of the first modes are
  double squared_frequency;
  double *stiffness, *damping, *drops;              // as from fed_films_impedance
  double (*moved)[2 * MAX_SIDES * MAX_COORDINATES]; // for each rigid mode: X, then Y
} FaceResponse;

const GapModes *film_flex_modes(const Support *support) { return &film_support_of(support)->modes; }
GapShapes *film_flex_shapes(Support *support) { return &film_support_of(support)->shapes; }
double *film_flex_compliance(Support *support) { return film_support_of(support)->compliance; }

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
  if (!self->compliance) return;
  for (int i = 0; i < self->modes.count; i++)
    for (int j = 0; j < self->modes.count; j++)
      compliance[i * stride + j] = self->compliance[axis[i] * support->axes + axis[j]];
}

// Of all the modes, the partner's too; to be freed.
static double *gather_compliance(const Support *support, int m) {
  double *compliance = NEW(double, (m * m));
  const int own = film_flex_modes(support)->count;
  copy_compliance(support, compliance, m);
  if (support->partner && own < m) copy_compliance(support->partner, compliance + (size_t)own * m + own, m);
  return compliance;
}

// 1 + C Z as a real matrix on X and Y; to be freed:
//   | 1 + C K   -w^2 C D |
//   |   C D      1 + C K |
static double *series_matrix(const FaceResponse *faces, const double *compliance) {
  const int m = faces->modes;
  const size_t stride = 2 * (size_t)m;
  double *matrix = NEW(double, (stride * stride));
  for (int i = 0; i < m; i++) {
    double *upper = matrix + i * stride;
    double *lower = matrix + (m + i) * stride;
    for (int j = 0; j < m; j++) {
      double real = i == j ? 1 : 0;
      double imaginary = 0;
      for (int k = 0; k < m; k++) {
        real += compliance[i * m + k] * faces->stiffness[k * m + j];
        imaginary += compliance[i * m + k] * faces->damping[k * m + j];
      }
      upper[j] = real;
      upper[m + j] = -faces->squared_frequency * imaginary;
      lower[j] = imaginary;
      lower[m + j] = real;
    }
  }
  return matrix;
}

static Error add_face_compliance(const Support *support, FaceResponse *faces) {
  double *compliance = gather_compliance(support, faces->modes);
  double *matrix = series_matrix(faces, compliance);
  DenseLu *lu = dense_lu_create(2 * faces->modes);
  const bool is_regular = dense_lu_factor(lu, matrix);
  if (is_regular)
    for (int j = 0; j < faces->rigid; j++) dense_lu_solve(lu, faces->moved[j]);
  dense_lu_destroy(lu);
  free(matrix);
  free(compliance);
  return is_regular ? SUCCESS : FAILURE(ERROR_IMPEDANCE);
}

static void face_response_free(FaceResponse *faces) {
  free(faces->stiffness);
  free(faces->damping);
  free(faces->drops);
  free(faces->moved);
}

typedef struct {
  double value, rate;
} ModeChange;

// In phase a mode is at X and its rate at -w^2 Y; out of phase, over w, they are at Y and X.
static ModeChange mode_change(const FaceResponse *faces, int rigid, int mode, bool is_in_phase) {
  const double x = faces->moved[rigid][mode];
  const double y = faces->moved[rigid][faces->modes + mode];
  if (is_in_phase) return (ModeChange){.value = x, .rate = -faces->squared_frequency * y};
  return (ModeChange){.value = y, .rate = x};
}

static double pocket_change(const FaceResponse *faces, int pockets, int pocket, int rigid, bool is_in_phase) {
  double change = 0;
  for (int j = 0; j < faces->modes; j++) {
    const ModeChange mode = mode_change(faces, rigid, j, is_in_phase);
    const double *drops = faces->drops + (size_t)2 * j * pockets;
    change -= mode.value * drops[pocket];
    change -= mode.rate * drops[pockets + pocket];
  }
  return change;
}

static Error find_face_response(Support *support, FaceResponse *faces);

// A governor eases the pad by its gain times the mean rise in the main pad's pockets, as they move together.
// The first of a flat pad's modes is along its mounting.
static Error let_governor_act(const Support *support, FaceResponse *faces) {
  if (!support->partner || film_governor_gain(support) == 0) return SUCCESS;
  const GapModes *own = film_flex_modes(support);
  const GapModes *other = film_flex_modes(support->partner);
  const int n = support->partner->spec->film->layout.pocket_count;
  const double compliance = film_support_of(support)->compliance[AXIS_Z * support->axes + AXIS_Z];
  const double per_pressure = compliance * film_governor_gain(support) / n;
  FaceResponse main_pad;
  const Error error = find_face_response(support->partner, &main_pad);
  for (int j = 0; j < faces->rigid; j++) {
    double *x = faces->moved[j];
    double *y = x + faces->modes;
    for (int i = 0; i < main_pad.rigid; i++) {
      const double factor = per_pressure * partner_lever(support->spec, other->axis[i], own->axis[j]);
      for (int k = 0; k < n; k++) {
        x[0] += factor * pocket_change(&main_pad, n, k, i, true);
        y[0] += factor * pocket_change(&main_pad, n, k, i, false);
      }
    }
  }
  face_response_free(&main_pad);
  return error;
}

// The response is to be freed even if this fails.
static Error find_face_response(Support *support, FaceResponse *faces) {
  const FilmSupport *self = support->state;
  const FedFilms films = film_with_partner(support);
  const int m = fed_films_modes(&films);
  const double frequency = support->in_case->whirl_frequency;
  *faces = (FaceResponse){.modes = m,
                          .rigid = rigid_mode_count(&self->modes),
                          .squared_frequency = frequency * frequency,
                          .stiffness = NEW(double, (m * m)),
                          .damping = NEW(double, (m * m)),
                          .drops = NEW(double, 2 * m * self->network->count),
                          .moved = allocate(RIGID_AXES, sizeof *faces->moved)};
  for (int j = 0; j < faces->rigid; j++) film_rigid_movement(support, j, faces->moved[j]);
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
  const int m = faces.modes;
  for (int i = 0; i < faces.rigid; i++)
    for (int j = 0; j < faces.rigid; j++) {
      const double *k = faces.stiffness + (size_t)i * m;
      const double *d = faces.damping + (size_t)i * m;
      const double *x = faces.moved[j];
      const double *y = x + m;
      support->stiffness[axis[i]][axis[j]] =
          is_regular ? dot(k, x, m) - faces.squared_frequency * dot(d, y, m) : NAN;
      support->damping[axis[i]][axis[j]] = is_regular ? dot(d, x, m) + dot(k, y, m) : NAN;
    }
  face_response_free(&faces);
  return error_in(error, support->spec->name);
}

void film_flex_forces(const Support *support, double *forces) {
  film_pair_coupling_forces(&film_support_of(support)->film, forces);
}

static Error respond(const FilmSupport *self, const FaceResponse *faces, int mode, bool is_in_phase,
                     double *forces) {
  const int n = self->network->count;
  double *pockets = NEW(double, n);
  FilmMotion change = {0};
  for (int j = 0; j < self->modes.count; j++) {
    const ModeChange of_mode = mode_change(faces, mode, j, is_in_phase);
    change.q[j] = of_mode.value;
    change.q_rate[j] = of_mode.rate;
  }
  for (int k = 0; k < n; k++) pockets[k] = pocket_change(faces, n, k, mode, is_in_phase);
  const Error error = film_pair_coupling_response(&self->film, &change, pockets, forces);
  free(pockets);
  return error;
}

Error film_flex_responses(Support *support, double *forces, int *count) {
  const FilmSupport *self = support->state;
  FaceResponse faces;
  Error error = find_face_response(support, &faces);
  const size_t points = (size_t)coupling_grid_points(&self->shapes);
  for (int i = 0; i < 2 * faces.rigid && !failed(error); i++) {
    const bool is_in_phase = i < faces.rigid;
    error = respond(self, &faces, i % faces.rigid, is_in_phase, forces + i * points);
  }
  face_response_free(&faces);
  *count = failed(error) ? 0 : 2 * faces.rigid;
  return error_in(error, support->spec->name);
}
