#include "solver/equilibrium/soft_faces.h"

#include "solver/equilibrium/newton.h"
#include "solver/equilibrium/trust.h"
#include "solver/support/film/film_flex.h"

#include <string.h>

// Damping is added to the equations of the shapes, whose diagonal is 1 without a film.
static const double NEAR_BALANCE = 0.05;   // a scaled residual, under which there is none
static const double SOFT_EIGENVALUE = 0.5; // of those equations. Under it a face counts as soft
static const double FIRST_DAMPING = 0.5, DAMPING_GROWTH = 2;
enum { MAX_TRIES = 8 };
enum { MAX_STEPS_FROM_CENTRE = 15 }; // at each share of the position

static const double GAP_FACTOR = 1.5; // by which a step may change a least gap before more damping is tried

static int shape_count(Support *support) {
  return support->analytic_axes < support_first_state(support) ? film_flex_shapes(support)->count : 0;
}

static double *diagonal_entry(const Equilibrium *equilibrium, const Support *support, int shape) {
  const size_t i = (size_t)support->first_coordinate + support->analytic_axes + shape;
  return equilibrium->jacobian + i * (equilibrium->size + 2);
}

// With all else held. It is negative where the film would push a face on faster than the face resists.
static double least_eigenvalue(const Equilibrium *equilibrium, Support *support) {
  const size_t count = (size_t)shape_count(support);
  if (!count) return INFINITY;
  double *block = NEW(double, (count * count));
  for (size_t i = 0; i < count; i++)
    memcpy(block + i * count, diagonal_entry(equilibrium, support, (int)i) - i, count * sizeof(double));
  const double least = dense_least_real_eigenvalue(block, (int)count);
  free(block);
  return least;
}

static Error add_damping(Equilibrium *equilibrium, double damping) {
  const Structure *structure = equilibrium->structure;
  for (int s = 0; s < structure->supports.count; s++) {
    Support *support = structure->supports.at[s];
    for (int shape = 0; shape < shape_count(support); shape++)
      *diagonal_entry(equilibrium, support, shape) += damping;
  }
  return dense_lu_factor(equilibrium->lu, equilibrium->jacobian) ? SUCCESS : FAILURE(ERROR_SINGULAR_TANGENT);
}

static bool is_step_trusted(const Equilibrium *equilibrium, const double *x, const double *residual) {
  double *step = NEW(double, equilibrium->size + 1);
  add_multiple(step, -1, residual, equilibrium->size + 1);
  dense_lu_solve(equilibrium->lu, step);
  const bool is_trusted = trusted_share(equilibrium, x, step, GAP_FACTOR, 1) == 1;
  free(step);
  return is_trusted;
}

// The least damping mirrors a negative eigenvalue. If no more makes the step safe, it is not the faces that
// close the gap, and that least stands.
Error soft_faces_factor(Equilibrium *equilibrium, const double *x, const double *residual) {
  const Structure *structure = equilibrium->structure;
  TRY(scaled_system_factor(equilibrium));
  if (!(largest_magnitude(residual, equilibrium->size) > NEAR_BALANCE)) return SUCCESS;
  double least = INFINITY;
  for (int s = 0; s < structure->supports.count; s++)
    least = fmin(least, least_eigenvalue(equilibrium, structure->supports.at[s]));
  equilibrium->has_soft_faces |= least < SOFT_EIGENVALUE;
  if (!equilibrium->has_soft_faces) return SUCCESS;
  const double least_damping = fmax(0, -2 * least);
  double damping = least_damping;
  TRY(add_damping(equilibrium, damping));
  for (int attempt = 0; attempt < MAX_TRIES; attempt++) {
    if (is_step_trusted(equilibrium, x, residual)) return SUCCESS;
    const double next = fmax(FIRST_DAMPING, DAMPING_GROWTH * damping);
    TRY(add_damping(equilibrium, next - damping));
    damping = next;
  }
  return add_damping(equilibrium, least_damping - damping);
}

// The path's parameter t is the share of the position.
Error soft_faces_solve_from_centre(Equilibrium *equilibrium) {
  static const double SHARES[] = {0, 0.5, 0.8};
  const Structure *structure = equilibrium->structure;
  const int t = equilibrium->size;
  if (!equilibrium->has_soft_faces || !structure->starts_at_offset) return FAILURE(ERROR_NEWTON);
  memset(equilibrium->x, 0, t * sizeof(double));
  memset(equilibrium->origin_residual, 0, t * sizeof(double));
  for (int i = 0; i < structure->count; i++)
    equilibrium->origin_residual[i] = -structure->permanent.offset[i] / equilibrium->row_units[i];
  for (int stage = 0; stage < LENGTH(SHARES); stage++) {
    scaled_system_fix_t(equilibrium);
    equilibrium->x[t] = equilibrium->anchor[t] = SHARES[stage];
    TRY(newton_correct(equilibrium, MAX_STEPS_FROM_CENTRE, 1));
  }
  return newton_solve(equilibrium);
}
