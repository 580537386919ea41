// Checks what a case asks of its dynamics and its run-out, and the feeds' moving parts.
#pragma once
#include "solver/input/checks/checking.h"

// Once the shaft, its supports and the bodies are checked.
bool check_dynamics(const Reader *reader);
