// A design's row of a sweep's table, with the cells that solver/output/journal.h lists.
#pragma once
#include "solver/output/table_row.h"
#include "solver/sweep/trial.h"

// To be freed.
TableRow design_row(const Plan *plan, Units *units, int64_t design, const Trial *trial);
