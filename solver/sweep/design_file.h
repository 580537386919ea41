// A sheet of designs: a row of dotted keys, each perhaps with its unit, and then a row for each design.
#pragma once
#include "solver/sweep/plan.h"

// Adds a column for each key, without crossing them. It cuts the text up.
bool design_file_read(const Reader *reader, const char *path, char *text, Plan *plan);
