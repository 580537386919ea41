// What the files of the spindle's study share.
#pragma once
#include "solver/beam/beam.h"
#include "solver/machine/heat.h"

// The rigid movements that the supports resist, about the point `pivot` of the axis.
typedef struct {
  double pivot;
  bool is_held[RIGID_AXES];
} Holding;

typedef struct {
  const Case *spec;
  Holding holding;
  Place tool_point; // its `at` is NAN if there is none
  const SolveContext *solve;
  Structure structure;
  Beam beam;      // without points if the shaft is solid
  Bodies *bodies; // NULL if there are none
  Heat *heat;     // likewise
  Interface *interfaces;
  double *flexibility, *beam_flexibility; // [interface][interface]
  Equilibrium *equilibrium;
  Outcome outcome;
  double *forces; // [interface]: the reactions, zeros, and the shares of the real loads
} Spindle;

static inline int spindle_interface_count(const Spindle *spindle) {
  return spindle->structure.count + EXTRA_INTERFACES;
}
// The movement along a interface coordinate, for given interface forces and rigid movements.
double spindle_movement(const Spindle *spindle, int interface, const double *forces, const double *rigid);
// The forcing of a unit force on a interface coordinate. Its offset is borrowed.
Forcing spindle_forcing(const Spindle *spindle, int interface);
// The sum of the interface coordinates' loadings times their forces, to be freed.
Loading spindle_loading(const Spindle *spindle, const double *forces);
double seat_compliance(const Bearing *bearing, int axis);

// Collective. Solves a case, and calls `visit` with its spindle if that is balanced.
Error spindle_visit(const SolveContext *solve, Error (*visit)(const Spindle *spindle, void *context),
                    void *context);

// holding.c
Holding find_holding(const Case *spec);
// Whether a wrench about the pivot does work on a movement that nothing resists; and which one.
int unheld_axis(const Holding *holding, const double wrench[WRENCH], double length, double min_force);

// spindle_report.c, budget.c and rules.c
void report_spindle(Spindle *spindle, bool draws, bool is_first_rank, Results *results);
void report_budget(const Spindle *spindle, const double nose[WRENCH], double *const *responses,
                   json_t *results);
void report_rules(const Spindle *spindle, const double nose[WRENCH], json_t *results);
