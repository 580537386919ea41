// What kind of quantity each result is.
#pragma once
#include "solver/base/dimension.h"

// For a dotted path into the summary. DIMENSIONS if it is of no kind that a case file can write.
Dimension result_dimension(const char *path);
