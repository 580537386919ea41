#include "solver/input/checks/check_holding.h"

#include "solver/base/dimension.h"
#include "solver/machine/holding.h"
#include "solver/numerics/dense.h"
#include "solver/support/support.h"

static const double ROUNDING = 1e-9; // as a share of the loads

static const struct {
  const char *movement, *fix;
} UNHELD[RIGID_AXES] = {
    [AXIS_X] = {"along x", "a radial support"},
    [AXIS_Y] = {"along y", "a radial support"},
    [AXIS_Z] = {"along z", "a thrust bearing or an axial spring"},
    [AXIS_RX] = {"against tilting about x", "a second radial support"},
    [AXIS_RY] = {"against tilting about y", "a second radial support"},
};

// A shaft from a file has no sections to weigh.
static void add_weight(Loading *loading, const Case *spec) {
  const Body *body = spec->shaft.body;
  loading_add_weight(loading, spec);
  if (!body || !body->is_from_file) return;
  double weight[3];
  for (int i = 0; i < 3; i++) weight[i] = body->mass * body->gravity[i];
  loading_add(loading, &spec->shaft, (Place){.at = body->centre[AXIS_Z]}, weight, NULL);
}

// Returns the sum of the loads' sizes.
static double find_resultant(const Case *spec, double pivot, double wrench[WRENCH]) {
  Loading loading = {0};
  double gross = 0;
  add_weight(&loading, spec);
  for (int i = 0; i < spec->loads.count; i++) {
    double force[3];
    loading_add_load(&loading, spec, &spec->loads.at[i], force);
    gross += largest_magnitude(force, 3);
  }
  loading_resultant(&loading, &spec->shaft, INFINITY, pivot, wrench);
  loading_free(&loading);
  return gross;
}

bool check_holding(const Reader *reader) {
  const Case *spec = reader->spec;
  if (!spec->shaft.source) return true;
  const Holding holding = find_holding(spec);
  double wrench[WRENCH];
  const double gross = find_resultant(spec, holding.pivot, wrench);
  const double min_force = ROUNDING * (gross + largest_magnitude(wrench, 3));
  const int axis = unheld_axis(&holding, wrench, spec->shaft.length, min_force);
  if (axis < 0) return true;
  const Shown load = show(wrench[axis], axis_is_tilt(axis) ? DIM_MOMENT : DIM_FORCE);
  return refuse_key(reader->fault, spec->source, "bearings",
                    "nothing holds the shaft %s, where its loads come to %s; add %s", UNHELD[axis].movement,
                    load.text, UNHELD[axis].fix);
}
