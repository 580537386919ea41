// Prints a case as it was understood, and the table of keys as a reference page.
#pragma once
#include "solver/input/keys/keys.h"

#include <stdio.h>

void describe_case(FILE *stream, const Case *spec);
// describe_keys.c: docs/case-reference.md.
void describe_keys(FILE *stream);

// For other walks over a case: the context at its root, and whether a key is in use there and has a value.
Context case_context(const Case *spec);
bool key_is_shown(const Key *key, const void *member, Context context);
