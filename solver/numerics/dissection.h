// Nested dissection of a grid with holes: the order in which a factorisation eliminates its nodes.
//
// A grid line separates the nodes on its two sides, so they go first and it goes last. Lands are narrow, and
// the separators chosen cross them where they are narrowest. A diagonal separates too, and most separators
// are such: a diamond holds twice the nodes of a square with as many round it, so the factor is far smaller.
#pragma once
#include "solver/base/array.h"

#include <stdbool.h>

// Where the nodes are on a tensor grid. Only neighbours along an axis may be coupled.
typedef struct {
  int size[2];
  bool is_periodic; // along the first axis
  int (*places)[2]; // [node]: its index along each axis
  // Whether its cells are quadratic elements instead, of two steps by two, whose places are all coupled and
  // each have three nodes in a row.
  bool is_elastic_section;
} TensorGrid;

// A separator or a leaf: nodes that are eliminated together. Supernodes are listed in postorder, so the
// children of one are the last before it that have no parent yet.
typedef struct {
  int nodes, children;
} Supernode;

typedef struct {
  int *order; // the nodes, supernode after supernode
  ARRAY(Supernode) supernodes;
} Dissection;

// Both of its arrays are to be freed.
Dissection dissect(const TensorGrid *grid, int nodes);
// section_dissection.c. Likewise for an elastic section.
Dissection dissect_section(const TensorGrid *grid, int rows);
