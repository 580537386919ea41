// The customary design rules for a machine-tool spindle, each as met or not. It shares spindle.h.
#include "solver/machine/spindle.h"
#include "solver/numerics/dense.h"

static const double MAX_FILM_SLOPE = 3e-4, MAX_ROLLING_SLOPE = 1e-3; // rad
static const double ALLOWANCE = 1.0 / 3; // of a clearance for misalignment, and of a tolerance for deflection

// Without a limit it is neither met nor broken.
static void fill_rule(RuleResult *rule, double value, double limit) {
  rule->value = value;
  rule->limit = limit;
  rule->met = isnan(limit) ? ANSWER_UNKNOWN : answer_of(value <= limit);
}

static double slope_in(const Support *support) { return hypot(support->q[AXIS_RX], support->q[AXIS_RY]); }

static void add_film_rules(const Support *support, DesignRulesResult *rules) {
  const Bearing *bearing = support->spec;
  const FilmSpec *film = bearing->film;
  if (!film || bearing->type == BEARING_SPHERE || film->is_self_aligning) return;
  const double slope = slope_in(support);
  const double span = bearing->type == BEARING_THRUST ? film->outer_diameter : film->length;
  fill_rule(map_add(&rules->film_slope, &SLOPE_RULE_RESULT, bearing->name), slope, MAX_FILM_SLOPE);
  fill_rule(map_add(&rules->film_misalignment, &LENGTH_RULE_RESULT, bearing->name), slope * span,
            ALLOWANCE * film->clearance);
}

// The radial support nearest to the nose.
static const Support *front_support(const Structure *structure) {
  const Support *front = NULL;
  for (int s = 0; s < structure->supports.count; s++) {
    const Support *support = structure->supports.at[s];
    if (!bearing_holds(support->spec, AXIS_X) || support->spec->at < 0) continue;
    if (!front || support->spec->at < front->spec->at) front = support;
  }
  return front;
}

// The parts' thermal growth is a drift, which the rule on deflection is not about.
static double movement_by_loads(const State *state, const Nose *nose, int axis) {
  if (!nose->responses[axis]) return nose->movement[axis];
  const double *growth = spindle_forcing(state, state->structure.count + INTERFACE_HEAT).offset;
  return nose->movement[axis] - dot(nose->responses[axis], growth, state_interface_count(state));
}

DesignRulesResult *spindle_design_rules(const State *state, const Nose *nose) {
  const Structure *structure = &state->structure;
  DesignRulesResult *rules = record_create(&DESIGN_RULES_RESULT);
  for (int s = 0; s < structure->supports.count; s++) add_film_rules(structure->supports.at[s], rules);
  // Springs and pins stand for rolling bearings.
  const Support *front = front_support(structure);
  if (front && !front->spec->film)
    fill_rule(map_add(&rules->rolling_slope, &SLOPE_RULE_RESULT, front->spec->name), slope_in(front),
              MAX_ROLLING_SLOPE);
  const double deflection =
      hypot(movement_by_loads(state, nose, AXIS_X), movement_by_loads(state, nose, AXIS_Y));
  fill_rule(map_add(&rules->deflection, &LENGTH_RULE_RESULT, "nose"), deflection,
            ALLOWANCE * state->spec->shaft.runout_tolerance);
  return rules;
}
