// Makes a sweep's table from the rows that one run, or many shards, have left on disk.
// Each is for one rank, and returns the exit code.
#pragma once
#include "solver/output/manifest.h"

int command_merge(const char *folder);
// Writes the table and prints its tally, or says which rows are missing.
int deliver_table(const char *folder, const Manifest *manifest, JournalIndex *index);
