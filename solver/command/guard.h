// Keeps a run from replacing, moving or removing a file that it reads, or one that the program did not write.
#pragma once
#include "solver/output/own_files.h"
#include "solver/sweep/plan.h"

// What a run will write.
typedef struct {
  const char *folder;
  FileGroups groups;
  const Case *spec;       // the design, or one of them; not needed for a table
  const char *deck;       // or NULL
  const char *shard_rows; // the name of a shard's folder of rows; or NULL
} Outputs;

// The path of the case file, and of each file that it names in any design. `plan` may be NULL.
Names list_inputs(const char *case_file, const Node *tree, const Plan *plan);
// Likewise only those that the swept keys name.
Names list_swept_inputs(const char *case_file, const Plan *plan);
// Why the run must not start, to be freed; or NULL.
char *find_clash(const Names *inputs, const Outputs *outputs);
