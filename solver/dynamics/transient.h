// A run in time, through the case's events. docs/transient.md describes it.
#pragma once
#include "solver/dynamics/analysis.h"

// Collective. It has a state of its own, on the coarser grids that its many film solves can afford. A run
// that stops on the way is reported as far as it came, with the cause in the results' message.
Error report_transient(Analysis *analysis);
