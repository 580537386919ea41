#include "solver/base/array.h"

void *grow(void *items, int *capacity, size_t size) {
  *capacity += *capacity / 2 + 16;
  return reallocate(items, (size_t)*capacity * size);
}

static int by_value(const void *a, const void *b) {
  const double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}

// A grid's lines each sort a few crossings, for which qsort's own cost is far the larger.
void sort_doubles(double *values, int count) {
  enum { MAX_INSERTED = 16 };
  if (count > MAX_INSERTED) {
    qsort(values, (size_t)count, sizeof *values, by_value);
    return;
  }
  for (int i = 1; i < count; i++) {
    const double value = values[i];
    int place = i;
    for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}

void sort_distinct(Doubles *values, double tolerance) {
  sort_doubles(values->at, values->count);
  int kept = 0;
  for (int i = 0; i < values->count; i++)
    if (kept == 0 || values->at[i] > values->at[kept - 1] + tolerance) values->at[kept++] = values->at[i];
  values->count = kept;
}
