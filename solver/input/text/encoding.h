// Text files as people save them. Every input file is decoded here, and nowhere else.
#pragma once
#include "solver/input/text/tree.h"

// The sizes of input files, in bytes; docs/limits.md lists them.
enum { LARGEST_CASE = 16 << 20, LARGEST_TABLE = 1 << 30, LARGEST_MESH = 2000 << 20 };

// Gives UTF-8, to be freed, without a byte-order mark and with plain spaces and line ends; or NULL after a
// fault. `guess`, unless NULL, gets the code page if the choice of one decided any letter, and else NULL.
char *text_decode(const char *bytes, size_t size, const char *file, const char **guess, Fault *fault);
bool text_is_ascii(const char *text);
// The length of the minus sign, hyphen or dash that the text starts with, or 0.
int text_minus_length(const char *text);
// Cuts blanks off both ends, in place.
char *text_trim(char *text);
