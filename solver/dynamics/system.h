// The equations of motion of a whole spindle, from its solved equilibrium. Modes and responses use their
// derivatives there, and a transient uses them as they are.
//
// The unknowns are the shaft's coordinates and their rates, and then each support's places, forces and own
// states. The shaft's equations are linear, and are written for the changes from the equilibrium, so weight,
// misalignment and growth with heat need no terms. The system is small, and the same on every rank.
#pragma once
#include "solver/dynamics/mount.h"
#include "solver/dynamics/reduction.h"

typedef struct {
  const State *state;
  const Reduction *shaft;
  Equations equations;
  ARRAY(Mount) mounts;
  int drop;            // see Supply
  double *flexibility; // [interface][interface]: what gives way without mass
  double *starts;      // [unknown]
  bool has_cavity;     // at the equilibrium
} System;

// What acts on it.
typedef struct {
  const double *forces; // [interface]: beyond those of the equilibrium; may be NULL
  double supply_share;
} Excitation;

typedef enum {
  SLOPES_NONE,
  SLOPES_EXACT, // of the discrete equations
  SLOPES_FINE   // with a cavity's edge between the nodes, as in the reported coefficients
} Slopes;

// Both are borrowed. The supports must stand as the equilibrium left them.
System system_create(const State *state, const Reduction *shaft);
void system_free(System *system);
static inline int system_size(const System *system) { return system->equations.unknowns.count; }

// Collective. Fills in the equations' rows. It fails if a gap is closed, or a film cannot be solved.
Error system_evaluate(System *system, const double *values, const double *rates, Excitation excitation,
                      Slopes slopes);
// Adds by_value dF/dx + by_rate dF/dx' of the last evaluation, with x in its units.
void system_add_jacobian(const System *system, double by_value, double by_rate, double *matrix);

// Adds what a force on a interface coordinate takes off each equation, `stride` apart.
void system_add_load(const System *system, int interface, double force, double *column, size_t stride);
// Sets the interface coordinate's movement for a unit change of each unknown. The interface coordinates' own
// forces add `flexibility`.
void system_gauge(const System *system, int interface, double *row);
