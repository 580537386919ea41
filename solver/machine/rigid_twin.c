// The same film with rigid faces, for comparison: a machine of its own, at the same point. It shares kind.h.
#include "solver/machine/kind.h"

// A twin stands alone, so it cannot have a sensor on the shaft, a share of the supply or a partner, and it
// would be cold.
static bool has_twin(const Case *spec, const Support *support) {
  const bool deforms = support_first_state(support) > support->analytic_axes;
  const bool is_tied =
      spec->shaft.source && (support->sensor_axis || support->supply_axis || support->partner);
  return deforms && !is_tied && !spec->thermal.source;
}

// On a shaft it takes the film's force and moment as its load.
static void load_as_on_shaft(const Support *support, Bearing *twin) {
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    twin->is_free[axis] = bearing_holds(twin, axis);
    twin->position.along[axis] = NAN;
    twin->load.along[axis] = -support->force[axis];
  }
}

static RigidTwinResult *take_results(const BearingResult *twin) {
  RigidTwinResult *result = record_create(&RIGID_TWIN_RESULT);
  COPY_INTO(result->position, twin->position);
  COPY_INTO(result->force, twin->force);
  COPY_INTO(result->moment, twin->moment);
  COPY_INTO(result->stiffness, twin->stiffness);
  COPY_INTO(result->damping, twin->damping);
  result->flow = twin->film->flow;
  result->min_gap = twin->film->min_gap;
  return result;
}

Error report_rigid_twin(const State *state, const Support *support, BearingResult *result) {
  const Case *spec = state->spec;
  if (!has_twin(spec, support)) return SUCCESS;
  Bearing bearing = *support->spec;
  FilmSpec film = *bearing.film;
  film.coupling_grid = (GapShapes){0};
  bearing.film = &film;
  OperatingPoint point = nominal_point(spec);
  point.speed = state->point.speed;
  if (spec->shaft.source)
    load_as_on_shaft(support, &bearing);
  else
    point.load_factor = state->point.load_factor;

  Machine *machine = machine_of_bearing(spec, &bearing);
  State *twin;
  Error error = state_create(machine, &(SolveContext){.comm = state->solve.comm, .spec = spec}, &twin);
  if (!failed(error)) error = state_solve(twin, point, DETAIL_CHECKS);
  if (!failed(error)) result->rigid = take_results(twin->results->bearings.at[0]);
  state_destroy(twin);
  machine_destroy(machine);
  return error_if_fatal(error);
}
