// What the program does with a case. Each is collective, and returns the exit code.
#pragma once
#include "solver/command/input.h"

// single.c
int check_single(Input *input);
int run_single(Input *input);
