// A shaft on its supports, reduced to its interface coordinates: a movement along one is the work of that
// coordinate's unit loading. Each function is for the state of a spindle.
#pragma once
#include "solver/machine/state.h"

// The movement along an interface coordinate, for given forces on all and given rigid movements.
double spindle_movement(const State *state, int interface, const double *forces, const double *rigid);
// The forcing of a unit force on an interface coordinate. Its offset is borrowed.
Forcing spindle_forcing(const State *state, int interface);
// Whether the supports resist a unit force on it.
bool spindle_holds(const State *state, int interface);
// The sum of the interface coordinates' loadings times their forces, to be freed.
Loading spindle_loading(const State *state, const double *forces);
double seat_compliance(const Bearing *bearing, int axis);

// spindle_growth.c. The movement that a beam's shortening at 1 rad/s makes along each interface coordinate,
// to be freed; NULL if it has none.
double *spindle_spin_movements(const Machine *machine);
// At the state's speed: adds those to its flexibility, and gives the work of interface forces on them.
void spindle_add_spin(const State *state, double *flexibility);
double spindle_spin_work(const State *state, const double *forces);
// Adds how far spin and heat move a point of the shaft away from the axis.
void spindle_add_radial_growth(const State *state, const Place *place, double displacement[3]);

// The nose's movement, and the interface forces that answer a unit force on it along x, y and z. Those are
// NULL where nothing resists.
typedef struct {
  double movement[WRENCH];
  double *responses[3];
} Nose;

// spindle_report.c, spindle_range.c, budget.c and rules.c. The budget needs the results of the loads.
Error spindle_report(State *state, Detail detail);
void spindle_check_range(const State *state, const Nose *nose);
void spindle_check_slope(double slope, Warnings warnings);
BudgetResult *spindle_budget(const State *state, const Nose *nose);
DesignRulesResult *spindle_design_rules(const State *state, const Nose *nose);
