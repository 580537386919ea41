// The solid bodies, held and loaded as they were solved, as an input deck for CalculiX or Abaqus.
#pragma once
#include "solver/results/results.h"
#include "solver/spec/case.h"

// For one rank.
void deck_write(const char *path, const Case *spec, const Results *results);
