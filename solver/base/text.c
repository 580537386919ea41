#include "solver/base/text.h"

#include "solver/base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

char *copy_text(const char *text) { return checked_memory(strdup(text)); }

char *format_text(const char *format, ...) {
  char *text = NULL;
  va_list arguments;
  va_start(arguments, format);
  const int length = vasprintf(&text, format, arguments);
  va_end(arguments);
  return checked_memory(length < 0 ? NULL : text);
}

uint64_t hash_text(uint64_t hash, const char *text) {
  for (; *text; text++) hash = (hash ^ (unsigned char)*text) * 0x100000001B3U;
  return hash;
}
