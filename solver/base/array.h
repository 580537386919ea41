// Checked allocation and growable arrays.
#pragma once
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

// Zeroed memory, to be released with free(). Ends the program with exit code 1 if there is none.
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));
// Doubles that start on a cache line and are not zeroed, with a line to spare after them.
double *allocate_aligned(size_t count) __attribute__((returns_nonnull));
void *grow(void *items, int *capacity, size_t size) __attribute__((returns_nonnull));
char *copy_text(const char *text) __attribute__((returns_nonnull));
char *format_text(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));
// Fowler, Noll and Vo's hash, carried on from an earlier one.
uint64_t hash_text(uint64_t hash, const char *text);
void sort_doubles(double *values, int count);

#define NEW(type, count) ((type *)allocate((size_t)(count), sizeof(type)))
#define LENGTH(array) ((int)(sizeof(array) / sizeof((array)[0])))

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

typedef ARRAY(double) Doubles;
typedef ARRAY(int) Integers;
