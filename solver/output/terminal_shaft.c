#include "solver/output/terminal_shaft.h"

#include "solver/base/vector.h"
#include "solver/output/terminal_rows.h"

#include <string.h>

static const double MIN_SHOWN_SHARE = 5e-4; // a smaller one would show as 0.0 %
static const double MIN_MOVEMENT = 1e-12;   // m; a nose that moves less has no budget worth showing

// `term` may be NULL.
static void print_term(FILE *stream, const char *prefix, const char *name, const ShareResult *term) {
  if (!term || !isfinite(term->share) || fabs(term->share) < MIN_SHOWN_SHARE) return;
  fprintf(stream, "  %s%-*s %9.3f %s %6.1f %%\n", prefix, LABEL_WIDTH - (int)strlen(prefix), name,
          in_usual_unit(term->movement, DIM_GAP), DIMENSION_INFO[DIM_GAP].shown,
          in_usual_unit(term->share, DIM_SHARE));
}

static void print_terms(FILE *stream, const char *prefix, ShareResult *const *terms, int count) {
  for (int i = 0; i < count; i++) print_term(stream, prefix, terms[i]->name, terms[i]);
}

static void print_budget(FILE *stream, const BudgetResult *budget) {
  if (!(fabs(budget->total) > MIN_MOVEMENT)) return;
  fprintf(stream, "\nWhy the nose moves %s the axis\n", budget->direction[AXIS_Z] != 0 ? "along" : "across");
  print_term(stream, "", "bending", budget->bending);
  print_term(stream, "", "shear", budget->shear);
  print_term(stream, "", "stretch", budget->stretch);
  print_term(stream, "", "misalignment", budget->misalignment);
  print_term(stream, "", "growth", budget->growth);
  print_terms(stream, "body ", budget->bodies.at, budget->bodies.count);
  print_terms(stream, "bearing ", budget->bearings.at, budget->bearings.count);
  print_terms(stream, "seat of ", budget->seats.at, budget->seats.count);
  print_terms(stream, "frame: ", budget->frame.at, budget->frame.count);
}

// One rule, at each place where it applies.
static void print_rule(FILE *stream, const char *name, RuleResult *const *places, int count,
                       Dimension dimension) {
  for (int i = 0; i < count; i++) {
    const RuleResult *rule = places[i];
    fprintf(stream, "  %-*s %9.2f %-4s ", LABEL_WIDTH, name, in_usual_unit(rule->value, dimension),
            DIMENSION_INFO[dimension].shown);
    if (rule->met == ANSWER_UNKNOWN)
      fprintf(stream, "not checked at %s: give shaft.runout_tolerance\n", rule->name);
    else
      fprintf(stream, "%s at %s, limit %.4g\n", rule->met == ANSWER_YES ? "met" : "NOT MET", rule->name,
              in_usual_unit(rule->limit, dimension));
  }
}

static void print_design_rules(FILE *stream, const DesignRulesResult *rules) {
  fputs("\nDesign rules\n", stream);
  print_rule(stream, "film_slope", rules->film_slope.at, rules->film_slope.count, DIM_TILT);
  print_rule(stream, "film_misalignment", rules->film_misalignment.at, rules->film_misalignment.count,
             DIM_GAP);
  print_rule(stream, "rolling_slope", rules->rolling_slope.at, rules->rolling_slope.count, DIM_TILT);
  print_rule(stream, "deflection", rules->deflection.at, rules->deflection.count, DIM_GAP);
}

void print_shaft(FILE *stream, const ShaftResult *shaft) {
  fputs("\nShaft\n", stream);
  print_values(stream, "nose displacement x, y, z", shaft->nose_displacement, 3, DIM_GAP);
  print_values(stream, "nose slope rx, ry", shaft->nose_rotation, 2, DIM_TILT);
  print_values(stream, "nose stiffness x, y, z", shaft->nose_stiffness, 3, DIM_STIFFNESS);
  if (shaft->tool) {
    print_values(stream, "tool displacement x, y, z", shaft->tool->tool_displacement, 3, DIM_GAP);
    print_values(stream, "tool stiffness x, y, z", shaft->tool->tool_stiffness, 3, DIM_STIFFNESS);
  }
  print_value(stream, "peak stress", shaft->max_stress, DIM_PRESSURE);
  print_value(stream, "safety factor", shaft->safety_factor, DIM_NUMBER);
  print_value(stream, "drive torque", shaft->drive_torque, DIM_MOMENT);
  fprintf(stream, "  %-*s %9.0e  N, %.0e N m\n", LABEL_WIDTH, "residual of the balance",
          norm3(shaft->residual_force), norm3(shaft->residual_moment));
  if (shaft->budget) print_budget(stream, shaft->budget);
  if (shaft->design_rules) print_design_rules(stream, shaft->design_rules);
}
