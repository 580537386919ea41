// The table of keys as a JSON Schema, for editors.
#pragma once
#include <stdio.h>

// It passes every valid case, and leaves units and most ranges to the program.
void print_case_schema(FILE *stream);
