// Allocation that never returns NULL. Without memory a rank cannot tell the others, so the process ends.
#pragma once
#include <stddef.h>
#include <stdlib.h>

// Zeroed memory, to be released with free().
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
// As realloc: what it adds is not zeroed.
void *reallocate(void *memory, size_t bytes) __attribute__((returns_nonnull));
// Doubles that start on a cache line and are not zeroed, with a line to spare after them.
double *allocate_aligned(size_t count) __attribute__((returns_nonnull));
// Passes on what another allocator returned, unless that is NULL.
void *checked_memory(void *memory) __attribute__((returns_nonnull));

#define NEW(type, count) ((type *)allocate((size_t)(count), sizeof(type)))
