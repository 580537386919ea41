#include "solver/feed/objection.h"

#include <stdarg.h>
#include <stdio.h>

Objection object_to(const char *key, const char *format, ...) {
  Objection objection = {.key = key};
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(objection.text, sizeof objection.text, format, arguments);
  va_end(arguments);
  return objection;
}

Objection missing_key(const char *key, const char *fix) { return object_to(key, "is missing; %s", fix); }

Objection unused_key(const char *key, const char *when) {
  return object_to(key, "is not used %s; remove it", when);
}
