// Nested dissection of a grid with holes: the order in which a factorisation eliminates its nodes.
// A grid line parts the nodes on its two sides, so they go first and it goes last. Lands are narrow, and
// the lines chosen cross them where they are narrowest.
#pragma once
#include "solver/base/array.h"

#include <stdbool.h>

// Where the nodes are on a tensor grid. Only neighbours along an axis may be coupled.
typedef struct {
  int size[2];
  bool is_periodic; // along the first axis
  int (*places)[2];
} TensorGrid;

// Nodes that are eliminated together, after the last `children` groups that have no parent yet.
typedef struct {
  int count, children;
} Group;

typedef struct {
  int *order; // the nodes, group after group
  ARRAY(Group) groups;
} Dissection;

// Both of its arrays are to be freed.
Dissection dissect(const TensorGrid *tensor_grid, int nodes);
