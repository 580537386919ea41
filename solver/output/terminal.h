// A summary as a short table in engineering units.
#pragma once
#include <jansson.h>
#include <stdio.h>

void print_summary(FILE *stream, const json_t *summary);
// Its warnings, and the reason if it failed.
void print_troubles(FILE *stream, const json_t *summary);
