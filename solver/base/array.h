// Growable arrays.
#pragma once
#include "solver/base/memory.h"

#include <stdint.h>
#include <string.h>

void *grow(void *items, int *capacity, size_t size) __attribute__((returns_nonnull));
void sort_doubles(double *values, int count);

#define LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))

// Fills a whole array, of any rank, from the start of another.
#define COPY_INTO(array, from) memcpy(array, from, sizeof(array))

// An ARRAY starts as {0} and is released with free(array.at).
#define ARRAY(type)                                                                                          \
  struct {                                                                                                   \
    type *at;                                                                                                \
    int count, capacity;                                                                                     \
  }
#define PUSH(array, ...)                                                                                     \
  do {                                                                                                       \
    if ((array).count == (array).capacity || !(array).at)                                                    \
      (array).at = grow((array).at, &(array).capacity, sizeof *(array).at);                                  \
    (array).at[(array).count] = (__VA_ARGS__);                                                               \
    (array).count++;                                                                                         \
  } while (0)

// Appends all of one array to another, and leaves it empty.
#define MOVE_ALL(to, from)                                                                                   \
  do {                                                                                                       \
    for (int moved_ = 0; moved_ < (from).count; moved_++) PUSH(to, (from).at[moved_]);                       \
    (from).count = 0;                                                                                        \
  } while (0)

typedef ARRAY(double) Doubles;
typedef ARRAY(int) Integers;

// Sorts the values, and drops each that is within `tolerance` of the last one kept.
void sort_distinct(Doubles *values, double tolerance);
