// Results as short tables in engineering units.
#pragma once
#include "solver/results/results.h"

#include <stdio.h>

void print_summary(FILE *stream, const Results *results);
void print_warnings(FILE *stream, const WarningList *warnings);
// Their warnings, and the reason if they are not `ok`.
void print_troubles(FILE *stream, const Results *results);
