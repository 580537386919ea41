// The error motion that the passing waves of the shaft's form cause, about the solved equilibrium. The
// equations are in docs/run-out.md.
#pragma once
#include "solver/machine/spindle.h"

// Collective. Does nothing unless waves pass a film of the structure, whose supports must be balanced and
// reported. `spindle` is NULL for a bearing alone or a table.
void study_runout(const SolveContext *solve, const Structure *structure, const Spindle *spindle,
                  bool wants_fields, Results *results);
