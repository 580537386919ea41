// A sweep's table, in CSV and in HDF5, from its rows on disk. Only a block of them is in memory at a time.
#pragma once
#include "solver/sweep/manifest.h"

typedef struct {
  int64_t by_status[STATUS_INVALID + 1], with_warnings;
  char *first_reason, *first_warning; // NULL if there is none; to be freed
} Tally;

// Every design must have its row. Not collective.
Tally table_publish(const char *folder, const json_t *manifest, JournalIndex *index);

// series.c: each design's fields, and the XDMF series of them all. The first is collective on the team.
void series_store(MPI_Comm comm, const char *folder, const json_t *manifest, const Origin *origin,
                  int64_t design, const Trial *trial);
void series_publish(const char *folder, const json_t *manifest);
