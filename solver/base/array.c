#include "solver/base/array.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void *checked(void *memory) {
  if (memory) return memory;
  fputs("hydrospindle: out of memory; use a coarser grid or more nodes\n", stderr);
  // Not exit(): its handlers may wait for the other ranks, which the launcher ends only once this one has.
  fflush(stdout);
  _Exit(1);
}

void *allocate(size_t count, size_t size) { return checked(calloc(count ? count : 1, size)); }

double *allocate_aligned(size_t count) {
  const size_t line = 64;
  return checked(aligned_alloc(line, (count * sizeof(double) / line + 2) * line));
}

void *grow(void *items, int *capacity, size_t size) {
  *capacity += *capacity / 2 + 16;
  return checked(realloc(items, (size_t)*capacity * size));
}

char *copy_text(const char *text) { return checked(strdup(text)); }

char *format_text(const char *format, ...) {
  char *text = NULL;
  va_list arguments;
  va_start(arguments, format);
  const int length = vasprintf(&text, format, arguments);
  va_end(arguments);
  return checked(length < 0 ? NULL : text);
}

uint64_t hash_text(uint64_t hash, const char *text) {
  for (; *text; text++) hash = (hash ^ (unsigned char)*text) * 0x100000001B3U;
  return hash;
}

static int by_value(const void *a, const void *b) {
  const double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}

void sort_doubles(double *values, int count) {
  if (count > 1) qsort(values, (size_t)count, sizeof *values, by_value);
}
