// One design's HDF5 file: its meshes and fields, its case and its summary. docs/results.md has the layout.
#pragma once
#include "solver/output/files.h"
#include "solver/output/origin.h"
#include "solver/results/results.h"

#include <mpi.h>

// Collective. Writes it as a finished draft.
void draft_results_file(MPI_Comm comm, Draft *draft, const Origin *origin, const Results *results);
// Of a part's group in it; to be freed.
char *results_file_part_path(const Part *part);
