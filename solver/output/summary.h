// Results as JSON, by the table of quantities.
#pragma once
#include "solver/results/results.h"

#include <jansson.h>

// A new reference.
json_t *summary_of(const Results *results);
