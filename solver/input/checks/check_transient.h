// Checks a transient and its events, and fills their defaults in.
#pragma once
#include "solver/input/checks/checking.h"

bool check_transient(const Reader *reader, TransientSpec *transient);
