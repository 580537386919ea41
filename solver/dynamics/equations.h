// Equations F(x, x') = 0, one for each unknown, written once for their values and their derivatives.
//
// A jet is a quantity followed by its derivative by each unknown, and then by each one's rate. When only the
// values are wanted, a jet is its first number alone.
#pragma once
#include "solver/base/array.h"

#include <stdbool.h>

typedef struct {
  double start, unit; // at the equilibrium; a typical change
  bool is_watched;    // its error limits the steps in time
} Unknown;

typedef struct {
  ARRAY(Unknown) unknowns;
  int width; // of a jet
  const double *values, *rates;
  double *rows; // a jet for each unknown
} Equations;

// Returns its index.
static inline int add_unknown(Equations *equations, double start, double unit, bool is_watched) {
  PUSH(equations->unknowns, (Unknown){start, unit, is_watched});
  return equations->unknowns.count - 1;
}

static inline bool has_slopes(const Equations *equations) { return equations->width > 1; }
// Zeros, to be freed.
static inline double *new_jets(const Equations *equations, int count) {
  return NEW(double, (size_t)count * equations->width);
}
static inline double *jet_at(const Equations *equations, double *jets, int index) {
  return jets + (size_t)index * equations->width;
}
static inline double *row_of(const Equations *equations, int unknown) {
  return jet_at(equations, equations->rows, unknown);
}

// Each adds a multiple of something to a jet: of an unknown's change from its start, of the unknown, of its
// rate, and of another jet.
static inline void add_change(const Equations *equations, double *jet, double factor, int unknown) {
  jet[0] += factor * (equations->values[unknown] - equations->unknowns.at[unknown].start);
  if (has_slopes(equations)) jet[1 + unknown] += factor;
}
static inline void add_value(const Equations *equations, double *jet, double factor, int unknown) {
  jet[0] += factor * equations->values[unknown];
  if (has_slopes(equations)) jet[1 + unknown] += factor;
}
static inline void add_rate(const Equations *equations, double *jet, double factor, int unknown) {
  jet[0] += factor * equations->rates[unknown];
  if (has_slopes(equations)) jet[1 + equations->unknowns.count + unknown] += factor;
}
static inline void add_jet(const Equations *equations, double *jet, double factor, const double *other) {
  for (int i = 0; i < equations->width && factor != 0; i++) jet[i] += factor * other[i];
}
// The derivatives alone, for the chain rule.
static inline void add_slopes(const Equations *equations, double *jet, double factor, const double *other) {
  for (int i = 1; i < equations->width && factor != 0; i++) jet[i] += factor * other[i];
}
