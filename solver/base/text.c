#include "solver/base/text.h"

#include "solver/base/memory.h"

#include <stdio.h>
#include <string.h>

char *copy_text(const char *text) { return checked_memory(strdup(text)); }

char *format_text_from(const char *format, va_list arguments) {
  char *text = NULL;
  const int length = vasprintf(&text, format, arguments);
  return checked_memory(length < 0 ? NULL : text);
}

char *format_text(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *text = format_text_from(format, arguments);
  va_end(arguments);
  return text;
}

uint64_t hash_text(uint64_t hash, const char *text) {
  for (; *text; text++) hash = (hash ^ (unsigned char)*text) * 0x100000001B3U;
  return hash;
}
