// Which encoding a file's bytes are in.
#pragma once
#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const char *name;   // as iconv knows it
  size_t mark_length; // of the byte-order mark, or 0
  bool is_doubtful;   // it is a code page, and the choice of that decides some letter
} Encoding;

Encoding encoding_guess(const char *start, size_t size);
