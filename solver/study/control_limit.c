// The multiple of the applied forcing at which a valve reaches its stop, or a gap closes.
#include "solver/equilibrium/newton.h"

#include <string.h>

static const double TOLERANCE = 1e-4, MAX_FACTOR = 1e6;
enum { MAX_TRIALS = 60 };

typedef struct {
  double factor, margin; // the margin is positive while both last, and NAN without a balance
  const Support *culprit;
  bool is_valve;
  Error error; // a fatal one
} Trial;

static Trial judge(const Equilibrium *equilibrium) {
  const Structure *structure = equilibrium->structure;
  Trial trial = {equilibrium->applied_share, INFINITY};
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    if (!support->spec->film) continue;
    const double gap = (support_gap_ratio(support, support->q) - 1) * support->spec->film->contact_gap /
                       support->spec->film->clearance;
    if (gap < trial.margin) trial = (Trial){trial.factor, gap, support, false};
    if (support->valve_demand > 0 && 1 - support->valve_demand < trial.margin)
      trial = (Trial){trial.factor, 1 - support->valve_demand, support, true};
  }
  return trial;
}

// From `start`, which a balance within the limit replaces.
static Trial try_factor(Equilibrium *equilibrium, double factor, double *start) {
  const size_t bytes = equilibrium->size * sizeof(double);
  memcpy(equilibrium->x, start, bytes);
  equilibrium->applied_share = factor;
  const Error error = newton_solve(equilibrium);
  if (failed(error)) return (Trial){factor, NAN, .error = error_if_fatal(error)};
  const Trial trial = judge(equilibrium);
  if (trial.margin > 0) memcpy(start, equilibrium->x, bytes);
  return trial;
}

// The margin has a kink at a stop, so the secant is drawn through the last two trials below it.
static double next_factor(Trial before, Trial below, Trial beyond) {
  const double secant =
      below.factor + below.margin * (below.factor - before.factor) / (before.margin - below.margin);
  const double aim = secant > below.factor ? fmax(secant, below.factor * (1 + TOLERANCE / 2)) : INFINITY;
  if (isnan(before.margin) && 1.1 * below.factor < beyond.factor) return 1.1 * below.factor;
  if (isinf(beyond.factor)) return fmin(aim, 4 * below.factor);
  if (aim < beyond.factor * (1 - TOLERANCE / 2)) return aim;
  return beyond.factor - (isnan(beyond.margin) || isinf(aim) ? 0.5 : 0.2) * (beyond.factor - below.factor);
}

// If a valve is on its stop already, a load that it can follow is looked for, from rest.
static Trial search(Equilibrium *equilibrium, double *start) {
  static const double GUESSES[] = {0.3, 0.1, 0.6, 0.02, 0.003, 0.8, 2, 4, 8};
  const Trial given = judge(equilibrium), none = {INFINITY, NAN};
  Trial before = {0, NAN}, below = given, beyond = none;
  for (int i = 0; i < LENGTH(GUESSES) && !(below.margin > 0); i++) {
    memset(start, 0, equilibrium->size * sizeof(double));
    below = try_factor(equilibrium, GUESSES[i], start);
    if (failed(below.error)) return below;
    beyond = GUESSES[i] < 1 ? given : none;
  }
  for (int i = 0; i < MAX_TRIALS && below.margin > 0 && below.factor < MAX_FACTOR; i++) {
    if (beyond.factor < below.factor * (1 + TOLERANCE) || below.margin < TOLERANCE / 10) return below;
    const Trial trial = try_factor(equilibrium, next_factor(before, below, beyond), start);
    if (failed(trial.error)) return trial;
    if (trial.margin > 0)
      before = below, below = trial;
    else
      beyond = trial;
  }
  return (Trial){NAN};
}

Error equilibrium_report_control_limit(Equilibrium *equilibrium, json_t *results) {
  const Structure *structure = equilibrium->structure;
  bool has_valves = false;
  for (int s = 0; s < structure->supports.count; s++)
    has_valves |= structure->supports.at[s]->spec->film &&
                  structure->supports.at[s]->spec->film->feed.traits.has_driven_valve;
  if (!has_valves || largest_magnitude(structure->applied.load, structure->modes) == 0) return SUCCESS;
  double *start = NEW(double, equilibrium->size);
  memcpy(start, equilibrium->x, equilibrium->size * sizeof(double));
  const Trial last = search(equilibrium, start);
  free(start);
  TRY(last.error);
  json_t *limit = put_object(results, "control_limit");
  put_number(limit, "load_factor", last.factor);
  // With both in hand, the balance itself has ended: the load is the greatest that is carried.
  put_text(limit, "cause",
           !last.culprit        ? NULL
           : last.margin > 0.01 ? "capacity"
           : last.is_valve      ? "valve"
                                : "gap");
  put_text(limit, "bearing", last.culprit ? last.culprit->spec->name : NULL);
  return SUCCESS;
}
