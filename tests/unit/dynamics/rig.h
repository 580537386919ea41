// A solved spindle for the tests of its dynamics, and a rotor that is a plain damped oscillator.
#pragma once
#include "solver/base/text.h"
#include "solver/dynamics/dynamics.h"
#include "solver/dynamics/rotor.h"
#include "tests/unit/harness.h"

// Only one can live at a time, as only one case can.
typedef struct {
  Machine *machine;
  State *state;
  Rotor rotor; // not yet reduced
} Rig;

// Of the case that two texts make together.
static inline Rig rig_create(const char *spindle, const char *more) {
  char *text = format_text("%s%s", spindle, more);
  const SolveContext solve = {.comm = MPI_COMM_WORLD, .spec = case_of(text)};
  free(text);
  Rig rig;
  assert_success(machine_create(&solve, 0, &rig.machine));
  assert_success(state_create(rig.machine, &solve, &rig.state));
  assert_success(state_solve(rig.state, nominal_point(solve.spec), DETAIL_CHECKS));
  rig.rotor = rotor_create(rig.state);
  return rig;
}

static inline void rig_free(Rig *rig) {
  rotor_free(&rig->rotor);
  state_destroy(rig->state);
  machine_destroy(rig->machine);
}

// Runs the analyses that its case asks for. The results are the state's.
static inline const Results *rig_analyse(const Rig *rig) {
  dynamics_analyse(rig->state, false, rig->state->results);
  assert_int_equal(rig->state->results->status, STATUS_OK);
  return rig->state->results;
}

// A disc midway between two damped springs, on a rigid shaft without mass. It moves across the axis, along it
// and in tilt independently.
#define OSCILLATOR                                                                                           \
  "shaft: {model: rigid, sections: {length: 400 mm, diameter: 50 mm},\n"                                     \
  "  material: {youngs_modulus: 200 GPa, poisson_ratio: 0.3, density: 0 kg/m3},\n"                           \
  "  discs: {at: 200 mm, mass: 20 kg, polar_inertia: 0.3 kg m2, diametral_inertia: 0.2 kg m2}}\n"            \
  "bearings:\n"                                                                                              \
  "  front: {type: spring, at: 0 mm, radial_stiffness: 10 N/um, radial_damping: 1 N s/mm,\n"                 \
  "    axial_stiffness: 5 N/um, axial_damping: 2 N s/mm}\n"                                                  \
  "  rear: {type: spring, at: 400 mm, radial_stiffness: 10 N/um, radial_damping: 1 N s/mm}\n"

typedef struct {
  double stiffness, frequency, damping_ratio; // the undamped frequency, in rad/s
} Oscillator;

static const double DISC_MASS = 20, POLAR_INERTIA = 0.3, DIAMETRAL_INERTIA = 0.2;
static const double TILT_STIFFNESS = 8e5, TILT_DAMPING = 80;
// The shaft's artificial mass is 1e-7 of the disc's, which a resonance magnifies a few times.
static const double MASS_ERROR = 1e-6;
static const Oscillator LATERAL = {.stiffness = 2e7, .frequency = 1000, .damping_ratio = 0.05};
static const Oscillator AXIAL = {.stiffness = 5e6, .frequency = 500, .damping_ratio = 0.1};

// A rigid spindle on a hydrostatic journal bearing at each end, whose keys may be added to.
#define JOURNAL(at, more)                                                                                    \
  "{type: journal, at: " at ", diameter: 100 mm, length: 100 mm, clearance: 30 um, cavitation: none,\n"      \
  "    pockets: {count: 4, shape: rectangle, arc: 60 deg, length: 70 mm}, grid: {cells: [32, 10]},\n"        \
  "    feed: {type: capillary, supply_pressure: 4 MPa, pressure_ratio: 0.5}" more "}\n"
#define HYDROSTATIC_SPINDLE(more)                                                                            \
  "fluid: {viscosity: 20 mPa s, density: 870 kg/m3}\n"                                                       \
  "shaft: {model: rigid, material: steel, sections: {length: 500 mm, diameter: 100 mm}}\n"                   \
  "bearings:\n  front: " JOURNAL("100 mm", more) "  rear: " JOURNAL("400 mm", more)
static const double CLEARANCE = 30e-6;
