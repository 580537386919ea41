// The table of keys as a JSON Schema, for editors.
#pragma once
#include <jansson.h>

// A new reference. It passes every valid case, and leaves units and most ranges to the program.
json_t *case_schema(void);
