// The customary design rules for a machine-tool spindle, each as met or not.
#include "solver/machine/spindle.h"

static const double FILM_SLOPE_LIMIT = 3e-4, ROLLING_SLOPE_LIMIT = 1e-3;

// Kept by name and place, so that a sweep's column or a constraint can name one. Without a limit it is
// neither met nor broken.
static void add_rule(json_t *rules, const char *name, const char *place, double value, double limit) {
  json_t *places = json_object_get(rules, name);
  json_t *rule = put_object(places ? places : put_object(rules, name), place);
  put_number(rule, "value", value);
  put_number(rule, "limit", limit);
  json_object_set_new(rule, "met", isnan(limit) ? json_null() : json_boolean(value <= limit));
}

static double slope_in(const Support *support) { return hypot(support->q[AXIS_RX], support->q[AXIS_RY]); }

// The radial support nearest to the nose.
static const Support *front_support(const Spindle *spindle) {
  const Support *front = NULL;
  for (int s = 0; s < spindle->structure.supports.count; s++) {
    const Support *support = spindle->structure.supports.at[s];
    if (bearing_holds(support->spec, AXIS_X) && support->spec->at >= 0 &&
        (!front || support->spec->at < front->spec->at))
      front = support;
  }
  return front;
}

void report_rules(const Spindle *spindle, const double nose[WRENCH], json_t *results) {
  json_t *rules = put_object(results, "design_rules");
  for (int s = 0; s < spindle->structure.supports.count; s++) {
    const Support *support = spindle->structure.supports.at[s];
    const Bearing *bearing = support->spec;
    if (!bearing->film || bearing->type == BEARING_SPHERE || bearing->film->is_self_aligning) continue;
    const double span =
        bearing->type == BEARING_THRUST ? bearing->film->outer_diameter : bearing->film->length;
    add_rule(rules, "film_slope", bearing->name, slope_in(support), FILM_SLOPE_LIMIT);
    add_rule(rules, "film_misalignment", bearing->name, slope_in(support) * span,
             bearing->film->clearance / 3);
  }
  // Springs and pins stand for rolling bearings.
  const Support *front = front_support(spindle);
  if (front && !front->spec->film)
    add_rule(rules, "rolling_slope", front->spec->name, slope_in(front), ROLLING_SLOPE_LIMIT);
  add_rule(rules, "deflection", "nose", hypot(nose[AXIS_X], nose[AXIS_Y]),
           spindle->spec->shaft.runout_tolerance / 3);
}
