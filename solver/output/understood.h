// The case as it was understood: every key in SI, with the films' layouts. docs/results.md describes it.
#pragma once
#include "solver/spec/case.h"

// As JSON text, to be freed.
char *understood_case(const Case *spec);
