#include "solver/base/memory.h"

#include <stdio.h>

void *checked_memory(void *memory) {
  if (memory) return memory;
  fputs("hydrospindle: out of memory; use a coarser grid or more nodes\n", stderr);
  // Not exit(): its handlers may wait for the other ranks, which the launcher ends only once this one has.
  fflush(stdout);
  _Exit(1);
}

void *allocate(size_t count, size_t size) { return checked_memory(calloc(count ? count : 1, size)); }

double *allocate_aligned(size_t count) {
  const size_t line = 64;
  return checked_memory(aligned_alloc(line, (count * sizeof(double) / line + 2) * line));
}
