// From strict YAML in UTF-8 to a tree.
#pragma once
#include "solver/input/text/tree.h"

// Returns NULL after recording a fault. `file` must outlive the tree.
Node *yaml_parse(const char *text, const char *file, Fault *fault);
