// Results as JSON, by the table of quantities. For solver/output alone.
#pragma once
#include "solver/results/value.h"

#include <jansson.h>

// A new reference.
json_t *value_to_json(Value value);
