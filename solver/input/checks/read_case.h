// From a tree to a checked Case.
#pragma once
#include "solver/input/keys/reader.h"

// Returns NULL after recording a fault. The tree must outlive the case.
Case *case_read(const Node *root, Units *units, Fault *fault);
void case_destroy(Case *spec);
