// Checks the `thermal` block, and says what each side of each bearing exchanges heat with.
#pragma once
#include "solver/input/checks/checking.h"

// Once the bodies are made.
bool check_thermal(const Reader *reader);
