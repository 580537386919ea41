// What a machine is asked to do. It is a plain value, made as often as needed, and borrows its arrays.
#pragma once
#include "solver/heat/boundary.h"
#include "solver/heat/circuit.h"

// Which temperatures it has. A machine without heat has only the oil's own, whatever is asked.
typedef enum {
  TEMPERATURES_STEADY,  // those that it would reach in the end
  TEMPERATURES_COLD,    // its dimensions as given, and its oil as supplied
  TEMPERATURES_HELD,    // those that the state has already
  TEMPERATURES_GIVEN,   // `temperatures`
  TEMPERATURES_STEPPED, // those at the end of `step`, for which `temperatures` is a guess
} Temperatures;

typedef struct {
  double speed;       // rad/s
  double load_factor; // on the loads. The weight stays, and a cut keeps the force that it has in the case

  Temperatures regime;
  const double *temperatures; // as heat_temperatures gives them
  TimeStep step;
  Moment moment;          // of the step's end, for sources and coolants that change
  double tolerance;       // of the step's iteration, in K
  const double *expected; // a guess of the equilibrium's unknowns after the step, or NULL
  // By which a round of that iteration is expected to cut the error; 0 if that is not known.
  double contraction;

  // If it is not NULL, the balance is sought from these unknowns by Newton's method alone, with the
  // temperatures held. That stays on one branch, and fails quickly beyond its end.
  const double *start;
} OperatingPoint;

// As the case is written.
static inline OperatingPoint nominal_point(const Case *spec) {
  return (OperatingPoint){.speed = spec->speed, .load_factor = 1, .regime = TEMPERATURES_STEADY};
}
