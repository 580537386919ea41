// The tables among the results that are also written as CSV. For one rank.
#pragma once
#include "solver/output/files.h"
#include "solver/results/part.h"

// Writes one as a finished draft of GROUP.csv.
Draft draft_sheet(const char *folder, const Part *part);
