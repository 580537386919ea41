// The named materials.
#pragma once
#include "solver/input/checks/checking.h"

// Fills in what a material leaves to its name; or, if none was given, copies `fallback` unless that is NULL.
bool check_material(const Reader *reader, Material *material, const Material *fallback);
