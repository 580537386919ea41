// Turns the errors of form of a film's faces into what they add to its gap.
#pragma once
#include "solver/input/checks/checking.h"

// Once the film is drawn.
bool check_form_errors(const Reader *reader, Bearing *bearing);
