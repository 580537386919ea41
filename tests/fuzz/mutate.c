// Random bytes seldom get past the parser. Half of the time, a number is changed instead, or a line is moved.
#include "solver/base/array.h"
#include "tests/fuzz/fuzz.h"

#include <ctype.h>
#include <string.h>

static size_t replace(uint8_t *bytes, size_t size, size_t capacity, size_t start, size_t end,
                      const void *with, size_t length) {
  if (size - (end - start) + length > capacity) return size;
  memmove(bytes + start + length, bytes + end, size - end);
  memcpy(bytes + start, with, length);
  return size - (end - start) + length;
}

static size_t change_number(uint8_t *bytes, size_t size, size_t capacity, size_t at, unsigned *seed) {
  static const char *const NUMBERS[] = {"0",   "1",   "2",    "3",     "7",      "90",        "180",
                                        "200", "360", "-1",   "0.5",   "1e-3",   "1e-12",     "1e-20",
                                        "1e4", "1e9", "1e20", "1e300", "1e-300", "2147483647"};
  while (at < size && !isdigit(bytes[at])) at++;
  size_t end = at;
  while (at > 0 && (isdigit(bytes[at - 1]) || bytes[at - 1] == '.')) at--;
  while (end < size && (isdigit(bytes[end]) || bytes[end] == '.')) end++;
  const char *number = NUMBERS[rand_r(seed) % LENGTH(NUMBERS)];
  return replace(bytes, size, capacity, at, end, number, strlen(number));
}

static size_t line_start(const uint8_t *bytes, size_t at) {
  while (at > 0 && bytes[at - 1] != '\n') at--;
  return at;
}

static size_t line_length(const uint8_t *line, size_t left) {
  const uint8_t *end = memchr(line, '\n', left);
  return end ? (size_t)(end + 1 - line) : left;
}

size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t size, size_t capacity, unsigned seed) {
  const int choice = rand_r(&seed) % 8;
  if (size == 0 || choice > 3) return LLVMFuzzerMutate(bytes, size, capacity);
  const size_t at = (size_t)rand_r(&seed) % size, start = line_start(bytes, at);
  if (choice) return change_number(bytes, size, capacity, at, &seed);
  return replace(bytes, size, capacity, start, start + line_length(bytes + start, size - start), "", 0);
}

// Puts a line of the second input into the first.
size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t size, const uint8_t *second, size_t second_size,
                                 uint8_t *out, size_t capacity, unsigned seed) {
  if (size == 0 || second_size == 0 || size > capacity) return 0;
  const size_t at = line_start(first, (size_t)rand_r(&seed) % size),
               from = line_start(second, (size_t)rand_r(&seed) % second_size);
  memcpy(out, first, size);
  return replace(out, size, capacity, at, at, second + from, line_length(second + from, second_size - from));
}
