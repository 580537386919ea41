// Starts and stops MPI and PETSc, with defaults that suit this program. The user's own settings always win.
#pragma once

// `arguments` is an argv of PETSc's options, which must outlive the runtime.
void runtime_start(int count, char **arguments);
void runtime_stop(void);
// Names the PETSc options that nothing has read. Not collective.
void runtime_warn_of_unused_options(void);
