// A pad that is free to move on its mounting: it rocks on a pivot, is pressed on with a set force, or both.
// Each freedom is a state, whose equation is the balance of the film's force along it.
#include "solver/support/film/film_support.h"

// As a multiple of the film's own, for the reported coefficients.
static const double FREE_COMPLIANCE = 1e9;

static double typical_stiffness(const Support *support) {
  const Bearing *spec = support->spec;
  const Surface *surface = &spec->film->layout.surface;
  const double width =
      spec->type == BEARING_ARC_PAD ? spec->film->arc * surface->radius : surface_extent(surface, U);
  return or_else(spec->film->pressing_force, 1e6 * width * surface_extent(surface, V)) /
         spec->film->clearance;
}

static void add_freedom(Support *support, int axis, double cosine, double sine, double force) {
  FilmSupport *self = support->state;
  Freedom *freedom = &self->freedoms[self->freedom_count++];
  // A unit of it moves the pad's rim by as much as a unit displacement does.
  const double scale = support->units[axis] / support->spec->film->clearance;
  *freedom = (Freedom){.force = force};
  freedom->along[axis] = scale * cosine;
  freedom->along[axis + 1] = scale * sine;
  support->units[support->axes++] = support->spec->film->clearance;
  support->states++;
}

void film_floating_create(Support *support) {
  FilmSupport *self = support->state;
  const Bearing *spec = support->spec;
  const bool is_arc = spec->type == BEARING_ARC_PAD;
  self->freedom_axis = support->axes;
  if (spec->film->pressing_force > 0 && is_arc)
    add_freedom(support, AXIS_X, -cos(spec->film->angle), -sin(spec->film->angle),
                spec->film->pressing_force);
  if (spec->film->pressing_force > 0 && !is_arc)
    add_freedom(support, AXIS_Z, 1, 0, spec->film->pressing_force);
  if (spec->film->pressing_force > 0) support->travel = INFINITY;
  if (spec->film->is_self_aligning && is_arc)
    add_freedom(support, AXIS_X, -sin(spec->film->angle), cos(spec->film->angle), 0);
  for (int i = 0; i < 2 && spec->film->is_self_aligning; i++) add_freedom(support, AXIS_RX, 1 - i, i, 0);
  if (!self->freedom_count) return;
  self->compliance = NEW(double, support->axes * support->axes);
  for (const Freedom *freedom = self->freedoms; freedom < self->freedoms + self->freedom_count; freedom++)
    for (int a = 0; a < RIGID_AXES; a++)
      for (int b = 0; b < RIGID_AXES; b++)
        self->compliance[a * support->axes + b] +=
            FREE_COMPLIANCE / typical_stiffness(support) * freedom->along[a] * freedom->along[b];
}

void film_floating_place(const Support *support, const double *by_axis, double *by_mode) {
  const FilmSupport *self = support->state;
  for (int j = 0; j < self->modes.count; j++) {
    const int axis = self->modes.axis[j];
    by_mode[j] = by_axis[axis];
    for (int i = 0; i < self->freedom_count; i++)
      by_mode[j] -= by_axis[self->freedom_axis + i] * self->freedoms[i].along[axis];
  }
}

void film_floating_add_columns(const Support *support, double (*tangent)[MAX_COORDINATES], int rows) {
  const FilmSupport *self = support->state;
  for (int i = 0; i < self->freedom_count; i++)
    for (int row = 0; row < rows; row++)
      tangent[row][self->freedom_axis + i] = -dot(tangent[row], self->freedoms[i].along, RIGID_AXES);
}

static double balance_freedom(Support *support, int index, double target, double share) {
  const FilmSupport *self = support->state;
  const double *along = self->freedoms[index].along, scale = typical_stiffness(support);
  const int row = self->freedom_axis + index;
  support->errors[row] = (dot(support->force, along, RIGID_AXES) - target) / scale;
  for (int column = 0; column < support->axes; column++) {
    double slope = 0;
    for (int a = 0; a < RIGID_AXES; a++) slope -= along[a] * support->tangent[a][column];
    support->tangent[row][column] = share * slope / scale;
  }
  return scale;
}

void film_floating_linearise(Support *support) {
  const FilmSupport *self = support->state;
  film_floating_add_columns(support, support->tangent, self->freedom_axis);
  for (int i = 0; i < self->freedom_count; i++) balance_freedom(support, i, self->freedoms[i].force, 1);
}

double film_floating_press(Support *support, double target, double share) {
  return balance_freedom(support, 0, target, share);
}

void film_floating_report(const Support *support, FilmResult *result) {
  const FilmSupport *self = support->state;
  double place[RIGID_AXES] = {0};
  for (int i = 0; i < self->freedom_count; i++)
    for (int a = 0; a < RIGID_AXES; a++)
      place[a] += support->q[self->freedom_axis + i] * self->freedoms[i].along[a];
  if (self->freedom_count) COPY_INTO(result->pad_position, place);
}
