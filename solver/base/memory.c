#include "solver/base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

void *checked_memory(void *memory) {
  if (memory) return memory;
  fputs("hydrospindle: out of memory; use a coarser grid or more nodes\n", stderr);
  // Not exit(): its handlers may wait for the other ranks, which the launcher ends only once this one has.
  fflush(stdout);
  _Exit(1);
}

// A large grid would spend half of its time on faults of small pages. Only advice: the system may not have
// others.
static void *on_huge_pages(void *memory, size_t bytes) {
#if defined(MADV_HUGEPAGE)
  const size_t min_bytes =
      32 << 20; // smaller blocks gain little, and lose if a virtual machine must fetch the pages
  if (bytes < min_bytes) return memory;
  const size_t into_page = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
  (void)madvise((char *)memory - into_page, into_page + bytes, MADV_HUGEPAGE);
#else
  (void)bytes;
#endif
  return memory;
}

void *allocate(size_t count, size_t size) {
  return on_huge_pages(checked_memory(calloc(count ? count : 1, size)), count * size);
}

void *reallocate(void *memory, size_t bytes) {
  return on_huge_pages(checked_memory(realloc(memory, bytes)), bytes);
}

double *allocate_aligned(size_t count) {
  const size_t line = 64;
  const size_t bytes = (count * sizeof(double) / line + 2) * line;
  return on_huge_pages(checked_memory(aligned_alloc(line, bytes)), bytes);
}
