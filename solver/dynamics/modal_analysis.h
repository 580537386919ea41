// The lowest modes of the spindle at its state.
#pragma once
#include "solver/dynamics/analysis.h"

// The free modes that the shaft is to be reduced for, to give the modes that are asked for.
int modal_min_modes(const ModesSpec *asked);
// Collective. Widens the rotor's bandwidth until it holds those modes, which a Campbell diagram needs too,
// and reports them if the case has `modes`.
Error report_modes(Analysis *analysis);
