// What the dynamic analyses of one state share.
#pragma once
#include "solver/dynamics/rotor.h"

typedef struct {
  Rotor rotor;
  const DynamicsSpec *asked; // borrowed, as are the results
  Results *results;
  bool wants_fields, is_first_rank;
  bool is_unstable;    // set by the analysis of stability
  const char *running; // what is being solved for, for a failure's message
} Analysis;

// A table that the first rank holds, and that is also written as CSV. It has no rows unless fields are
// wanted.
static inline Part analysis_sheet(const Analysis *analysis, const char *group, const char *name, int rows) {
  const bool holds_rows = analysis->wants_fields && analysis->is_first_rank;
  return (Part){.group = group, .name = name, .point_count = holds_rows ? rows : 0, .is_sheet = true};
}

// Takes over such a table, for the results if fields are wanted.
static inline void analysis_keep_sheet(const Analysis *analysis, Part sheet) {
  if (analysis->wants_fields)
    PUSH(analysis->results->parts, sheet);
  else
    part_free(&sheet);
}
