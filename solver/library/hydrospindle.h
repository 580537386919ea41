/* hydrospindle as a library: load a case, change it, solve it, and read its results.
 *
 * Neither bad input nor an error in PETSc ends the process: a call returns a status, and hydrospindle_message
 * says why. Each call leaves the caller's floating-point traps and flags as they were. Nothing is printed or
 * written. Use the library from one thread at a time. See library.md in the manual. */
#ifndef HYDROSPINDLE_H
#define HYDROSPINDLE_H

#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The program's exit codes. */
typedef enum {
  HYDROSPINDLE_OK = 0,
  HYDROSPINDLE_TROUBLE = 1,   /* such as a run before MPI_Init, or an error in PETSc */
  HYDROSPINDLE_BAD_INPUT = 2, /* in the case, or in the call */
  HYDROSPINDLE_NO_ANSWER = 3  /* contact, or no convergence; the results say which */
} HydrospindleStatus;

/* A case, and the results of its last run. */
typedef struct HydrospindleCase HydrospindleCase;

/* Such as "0.1.0". */
const char *hydrospindle_version(void);

/* Reads a case file. `*loaded` is set even after a failure, for its message, and is to be destroyed. */
HydrospindleStatus hydrospindle_load(const char *path, HydrospindleCase **loaded);

/* As --set does: `key` is a dotted path, and `value` is YAML, such as "25 um", or "null" to remove the key.
 * The next run checks the value. Success drops the results; failure changes nothing. */
HydrospindleStatus hydrospindle_set(HydrospindleCase *self, const char *key, const char *value);

/* Checks and solves one design. Collective: every rank of `comm` calls it with the same case, and gets the
 * same status and results. No other rank takes part. A caller that uses PETSc starts it beforehand. */
HydrospindleStatus hydrospindle_run(HydrospindleCase *self, MPI_Comm comm);

/* Each reads the result at a dotted path of summary.json, such as "bearings.front.stiffness.0.0".
 * A number is in SI; true is 1 and false is 0. It is NaN after a failure. */
HydrospindleStatus hydrospindle_number(HydrospindleCase *self, const char *path, double *number);
/* A text, such as "status" or "warnings.0", lives until the case is changed, run or destroyed. */
HydrospindleStatus hydrospindle_text(HydrospindleCase *self, const char *path, const char **text);
/* The length of a list, such as "warnings". */
HydrospindleStatus hydrospindle_count(HydrospindleCase *self, const char *path, int *count);

/* Why the last call on the case failed, or "" if it did not. It lives until the next call. */
const char *hydrospindle_message(const HydrospindleCase *self);

/* NULL is allowed. */
void hydrospindle_destroy(HydrospindleCase *self);

#ifdef __cplusplus
}
#endif
#endif
