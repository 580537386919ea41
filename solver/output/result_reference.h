// Prints the tables of quantities, fields and warnings: as a page of the manual, and as data for Python.
#pragma once
#include "solver/results/quantity.h"

#include <stdio.h>

// docs/result-reference.md
void print_result_reference(FILE *stream);
// postproc/hydrospindle/result_table.json
void print_result_table(FILE *stream);

// What both share. The path of a quantity within `owner`, which is "" at the root; to be freed. A list's ends
// in ".N" and a map's in ".NAME", for any of its entries, and a group's is its owner's.
char *quantity_pattern(const char *owner, const Quantity *quantity);
// The quantity that gives it its type and unit: itself, or the only one of a bare record that it holds.
const Quantity *quantity_content(const Quantity *quantity);
