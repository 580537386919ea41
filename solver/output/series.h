// The fields of a sweep's designs, and sweep.xdmf, which shows them in ParaView as a series.
//
// Design N's go to fields/FINGERPRINT/N.h5, and what the index needs to know of them to N.json. Each sweep
// has its own folder, so that one that is killed leaves an earlier series whole.
#pragma once
#include "solver/output/manifest.h"
#include "solver/results/results.h"

#include <mpi.h>

// Each takes the results folder. The first and the last are for one rank.
void series_make_folder(const char *folder, const Manifest *manifest);
// Collective on the team that has solved the design.
void series_store(MPI_Comm comm, const char *folder, const Manifest *manifest, int64_t design,
                  const Origin *origin, const Results *results);
// Writes the index, or removes an earlier one if this sweep has no fields. Earlier sweeps' fields go too.
void series_publish(const char *folder, const Manifest *manifest);
