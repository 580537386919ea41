// Prints a case as it was understood, and the table of keys as a reference page.
#pragma once
#include "solver/case/case.h"

#include <stdio.h>

void describe_case(FILE *stream, const Case *spec);
void describe_keys(FILE *stream);
