// Equations F(x, x') = 0, one for each unknown, written once for their values and their derivatives.
//
// A dual number is a quantity followed by its derivative by each unknown, and then by each one's rate. When
// only the values are wanted, a dual number is its first number alone.
#pragma once
#include "solver/base/array.h"

#include <stdbool.h>

typedef struct {
  double start, unit; // at the equilibrium; a typical change
  bool is_watched;    // its error limits the steps in time
} Unknown;

typedef struct {
  ARRAY(Unknown) unknowns;
  int width; // of a dual number
  const double *values, *rates;
  double *rows; // a dual number for each unknown
} Equations;

// Returns its index.
static inline int add_unknown(Equations *equations, double start, double unit, bool is_watched) {
  PUSH(equations->unknowns, (Unknown){start, unit, is_watched});
  return equations->unknowns.count - 1;
}

static inline bool has_slopes(const Equations *equations) { return equations->width > 1; }
// Zeros, to be freed.
static inline double *new_duals(const Equations *equations, int count) {
  return NEW(double, (size_t)count * equations->width);
}
static inline double *dual_at(const Equations *equations, double *duals, int index) {
  return duals + (size_t)index * equations->width;
}
static inline double *row_of(const Equations *equations, int unknown) {
  return dual_at(equations, equations->rows, unknown);
}

// Each adds a multiple of something to a dual number: of an unknown's change from its start, of the unknown,
// of its rate, and of another dual number.
static inline void add_change(const Equations *equations, double *dual, double factor, int unknown) {
  dual[0] += factor * (equations->values[unknown] - equations->unknowns.at[unknown].start);
  if (has_slopes(equations)) dual[1 + unknown] += factor;
}
static inline void add_value(const Equations *equations, double *dual, double factor, int unknown) {
  dual[0] += factor * equations->values[unknown];
  if (has_slopes(equations)) dual[1 + unknown] += factor;
}
static inline void add_rate(const Equations *equations, double *dual, double factor, int unknown) {
  dual[0] += factor * equations->rates[unknown];
  if (has_slopes(equations)) dual[1 + equations->unknowns.count + unknown] += factor;
}
static inline void add_dual(const Equations *equations, double *dual, double factor, const double *other) {
  for (int i = 0; i < equations->width && factor != 0; i++) dual[i] += factor * other[i];
}
// The derivatives alone, for the chain rule.
static inline void add_slopes(const Equations *equations, double *dual, double factor, const double *other) {
  for (int i = 1; i < equations->width && factor != 0; i++) dual[i] += factor * other[i];
}
