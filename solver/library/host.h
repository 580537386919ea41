// Keeps the library apart from the program that calls it, its host: neither's settings reach the other.
#pragma once
#include "solver/input/text/tree.h"

#include <fenv.h>
#include <locale.h>

typedef struct {
  fenv_t arithmetic; // its traps, its flags and its rounding
  locale_t locale;
} HostSettings;

// The solver needs decimal points, rounding to nearest, and NAN and infinity without traps. The first sets
// those for this thread, and returns the host's own settings. The second gives them back, with the flags that
// the host had and no others.
HostSettings host_set_aside(void);
void host_restore(const HostSettings *settings);

// Between those two, in a process that has started MPI. The first starts PETSc unless it runs, for good, and
// is false if it cannot. Until the second, an error in PETSc returns, and the first one's message goes to
// `fault`. Neither is collective.
bool host_enter_petsc(Fault *fault);
void host_leave_petsc(void);
