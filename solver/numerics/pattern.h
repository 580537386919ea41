// The pattern of a sparse matrix on a grid, which is symmetric even where the values are not.
#pragma once
#include "solver/numerics/dissection.h"

// This rank's rows, with global columns in rising order, and their nodes' places. On several ranks, each has
// a strip of whole lines of the grid, and the nodes are numbered line after line along the first axis.
typedef struct {
  int rows, total_rows;
  int *starts;  // [row]: where its entries start, and last their count
  int *columns; // [entry]
  TensorGrid grid;
  bool is_unsymmetric; // each entry (i, j) then has two values: A(i, j), and after it A(j, i)
  int right_sides;     // about how many each set of values will be solved for, with the columns of any border
} SparsePattern;

enum { MAX_ROW_ENTRIES = 5 }; // a node and its neighbours along the axes

static inline int values_per_entry(const SparsePattern *pattern) { return pattern->is_unsymmetric ? 2 : 1; }
