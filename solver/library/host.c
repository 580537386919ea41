#include "solver/library/host.h"

#include "solver/command/runtime.h"
#include "solver/numerics/petsc.h"

#include <slepcsys.h>

HostSettings host_set_aside(void) {
  HostSettings host;
  feholdexcept(&host.arithmetic);
  fesetenv(FE_DFL_ENV);
  host.locale = uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
  return host;
}

// Not feupdateenv, which would raise the solver's exceptions in the host.
void host_restore(const HostSettings *settings) {
  const locale_t own = uselocale(settings->locale);
  if (own != settings->locale) freelocale(own);
  fesetenv(&settings->arithmetic);
}

static bool start_petsc(void) {
  if (PetscInitializeCalled) return SlepcInitializeCalled || !SlepcInitializeNoArguments();
  // Only some of the host's ranks may come here, and its signals are its own.
  PETSC_COMM_WORLD = MPI_COMM_SELF;
  return !PetscOptionsSetValue(NULL, "-no_signal_handler", "true") && !SlepcInitializeNoArguments();
}

// PETSc calls it again from each function that the error passes through.
static PetscErrorCode record_error(MPI_Comm comm, int line, const char *function, const char *file,
                                   PetscErrorCode code, PetscErrorType type, const char *message,
                                   void *context) {
  (void)comm, (void)line, (void)file, (void)type;
  Fault *fault = context;
  if (!fault->message) fault->message = explain_petsc_error(function, code, message);
  return code;
}

bool host_enter_petsc(Fault *fault) {
  if (!start_petsc() || PetscPushErrorHandler(record_error, fault)) return false;
  // With -fp_trap, PETSc would otherwise turn the traps on again after each call to LAPACK.
  IGNORE_PETSC(PetscFPTrapPush(PETSC_FP_TRAP_OFF));
  return true;
}

void host_leave_petsc(void) {
  IGNORE_PETSC(PetscFPTrapPop());
  IGNORE_PETSC(PetscPopErrorHandler());
}
