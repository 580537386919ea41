// Keeps aliases and nesting from using up the memory or the stack.
#pragma once
#include "solver/input/text/fault.h"

// Refuses a document that is too deep, or too large once its aliases are expanded. It builds nothing.
bool yaml_check_limits(const char *text, const char *file, Fault *fault);
