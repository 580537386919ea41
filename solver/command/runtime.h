// Starts and stops MPI and PETSc, with defaults that suit this program. The user's own settings always win.
#pragma once
#include <stdbool.h>

#define UNITS_MISSING "UDUNITS cannot find its database; set UDUNITS2_XML_PATH to udunits2.xml"

// `arguments` is an argv of PETSc's options, which must outlive the runtime.
void runtime_start(int count, char **arguments);
void runtime_stop(void);
// The sentence for an error in PETSc, from what its error handler is told; to be freed.
char *explain_petsc_error(const char *function, int code, const char *message);
// Names the PETSc options that nothing has read. Not collective.
void runtime_warn_of_unused_options(void);
