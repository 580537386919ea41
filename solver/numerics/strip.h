// One rank's part of a nested dissection that is shared out over ranks.
//
// The first line of a rank's strip is its cut, which separates it from the strip before. Each rank eliminates
// the inside of its strip, and is left with a dense matrix on its own cut and the next. Neighbours are then
// joined in pairs, pairs of those in turn, and so on: the later one sends its matrix to the earlier, which
// eliminates the cut between them. The first cut, which is empty unless the grid is a ring, goes last.
#pragma once
#include "solver/numerics/pattern.h"

#include <mpi.h>

enum { NO_RANK = -1, NO_NODE = -1 };

// Rows that follow each other in this rank's order of elimination.
typedef struct {
  int first, count;
} Run;

typedef struct {
  int rank;        // that sends
  Run middle, end; // its cuts: the one that is eliminated, and the far one
} Join;

typedef struct {
  MPI_Comm comm;         // of the ranks that have nodes, or MPI_COMM_NULL unless this is one of several
  int rows;              // its nodes, and those of the other ranks' cuts that it meets
  Dissection dissection; // the supernodes of the inside, and the order of all rows, with NO_NODE for others'
  int first_column;      // of its nodes
  Run own_cut, next_cut;
  int next_column;      // the first of the next cut
  bool has_cut_entries; // it assembles the entries between those two cuts
  ARRAY(Join) joins;
  int receiver; // of what is left after those, or NO_RANK
} Strip;

// Collective, unless `comm` is MPI_COMM_NULL for a whole grid. The communicator and the arrays are to be
// freed.
Strip strip_create(MPI_Comm comm, const SparsePattern *pattern);
