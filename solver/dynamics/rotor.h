// The rotordynamic model of a solved spindle's shaft: the loads that may vary, and the reduced shaft that
// they act on. Every dynamic analysis starts from one.
#pragma once
#include "solver/dynamics/added_interfaces.h"
#include "solver/dynamics/reduction.h"

typedef struct {
  const State *state;          // borrowed
  ARRAY(Interface) interfaces; // the state's, whose loadings are borrowed; then those of added_interfaces.h
  double unbalance;            // the sum of the planes' amounts, in kg m
  Reduction shaft;             // empty until rotor_reduce
  int min_modes;               // that it was reduced for
} Rotor;

// The elastic modes that a steady analysis resolves at the least: both planes of bending, and one more.
enum { MIN_ROTOR_MODES = 3 };

Rotor rotor_create(const State *state);
void rotor_free(Rotor *rotor);
// Collective. Makes `shaft` accurate up to the bandwidth, in rad/s, and for so many of its free modes, unless
// it is already. The bandwidth never falls.
Error rotor_reduce(Rotor *rotor, double bandwidth, int min_modes);

// The index of one of added_interfaces.h.
static inline int rotor_added_interface(const Rotor *rotor, int added) {
  return state_interface_count(rotor->state) + added;
}

// The points whose movements are reported. A spindle may have no tool point.
typedef enum { AT_NOSE, AT_TOOL, OUTPUT_POINTS } OutputPoint;
extern const char *const OUTPUT_POINT_NAMES[OUTPUT_POINTS];
bool state_has_point(const State *state, OutputPoint point);
// The first of its interface coordinates, which begin with x, y and z.
int state_point_interface(const State *state, OutputPoint point);
