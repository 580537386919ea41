// YAML forbids tabs in the indentation, but editors put them there.
#pragma once
#include "solver/input/text/tree.h"

// As yaml_parse, but tabs pass where every usual width of them gives the same tree.
Node *yaml_parse_with_tabs(const char *text, const char *file, Fault *fault);
