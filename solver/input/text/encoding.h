// Text files as people save them. Every input file is decoded here, and nowhere else.
#pragma once
#include "solver/input/text/fault.h"

#include <stddef.h>

// The sizes of input files, in bytes; docs/limits.md lists them.
enum { LARGEST_CASE = 16 << 20, LARGEST_TABLE = 1 << 30, LARGEST_MESH = 2000 << 20 };

// Gives UTF-8, to be freed, without a byte-order mark and with plain spaces and line ends; or NULL after a
// fault. `guess`, unless NULL, gets the code page if the choice of one decided any letter, and else NULL.
char *text_decode(const char *bytes, size_t size, const char *file, const char **guess, Fault *fault);
