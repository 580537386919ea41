// Why a computation failed. A function that can fail returns an Error, and its caller passes that on with
// TRY, or deals with it. Each cause has its own code and its own message.
//
// A creation function that can fail gives its object through a pointer. That is to be destroyed even after a
// failure, when it is good for nothing else.
#pragma once
#include <stdbool.h>

typedef enum {
  ERROR_NONE,
  ERROR_PETSC,
  ERROR_FILM_SOLVER,
  ERROR_FILM_FACTORS,
  ERROR_ELROD_SOLVER,
  ERROR_RELAXATION,
  ERROR_FILM_PRESSURE,
  ERROR_CAVITY,
  ERROR_POCKET_BALANCE,
  ERROR_RESTRICTOR_SIZE,
  ERROR_IMPEDANCE,
  ERROR_GAP_CLOSED,
  ERROR_PRELOAD_SPRING,
  ERROR_SINGULAR_TANGENT,
  ERROR_NEWTON,
  ERROR_LOAD_PATH,
  ERROR_NO_EQUILIBRIUM,
  ERROR_SOLID_SOLVER,
  ERROR_SOLID_METHOD,
  ERROR_SOLID_SINGULAR,
  ERROR_THERMAL_CIRCUIT,
  ERROR_THERMAL_RUNAWAY,
  ERROR_THERMAL_BALANCE,
  ERROR_THERMAL_ITERATION,
  ERROR_EIGENVALUES,
  ERROR_SHAFT_MASS,
  ERROR_REDUCTION,
  ERROR_SINGULAR_MOTION,
  ERROR_TIME_STEP,
  ERROR_NO_REST,
  ERROR_RESONANCE,
  ERROR_CODES
} ErrorCode;

// Clang, and so the linter, objects to a dropped Error.
#ifdef __clang__
#define MUST_BE_USED __attribute__((warn_unused_result))
#else
#define MUST_BE_USED
#endif

typedef struct MUST_BE_USED Error {
  ErrorCode code;
  const char *part; // the name of the bearing or the body, borrowed from the case; or NULL
} Error;

#define SUCCESS ((Error){.code = ERROR_NONE})
#define FAILURE(cause) ((Error){.code = (cause)})

// Returns from the calling function if the call fails. It frees nothing.
#define TRY(call)                                                                                            \
  do {                                                                                                       \
    const Error tried_ = (call);                                                                             \
    if (tried_.code) return tried_;                                                                          \
  } while (0)

static inline bool failed(Error error) { return error.code != ERROR_NONE; }

// Names the part that an error arose in, unless it has one.
static inline Error error_in(Error error, const char *part) {
  if (failed(error) && !error.part) error.part = part;
  return error;
}

// Whether it is a fault of the program, its options or the computer. Nothing more may then be tried, whereas
// another step, grid or design may get round any other error.
bool error_is_fatal(Error error);
// Whether a film's solver has failed, which tells nothing of the design.
bool error_is_of_solver(Error error);
// For a caller that gets round every error that it may: TRY(error_if_fatal(error)).
static inline Error error_if_fatal(Error error) { return error_is_fatal(error) ? error : SUCCESS; }
// What went wrong and what to do about it; to be freed.
char *error_message(Error error);
