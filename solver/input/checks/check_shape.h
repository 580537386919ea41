// From the keys of a pocket, a step or a pad's outline to a shape.
#pragma once
#include "solver/input/checks/checking.h"

// `radius` turns an arc into a width.
bool make_shape(const Reader *reader, const PocketSpec *entry, const Surface *surface, double radius,
                Shape *shape);
// Refuses the map's inner_diameter unless it is the smaller.
bool check_diameters(const Reader *reader, const Node *map, double inner, double outer);
