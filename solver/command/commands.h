// What the program does with a case. Each returns the exit code, and checks only if the command is `check`.
#pragma once
#include "solver/command/input.h"
#include "solver/sweep/journal.h"

// Collective.
int command_single(Input *input);
int command_sweep(Input *input);
int command_optimize(Input *input);
// For one rank.
int command_merge(const char *folder);

// What they share. The first two are collective.
int deliver_results(const Input *input, const Trial *trial);
// `search`, which may be NULL, has the `warnings` and the `evaluations` of the search that chose the designs.
int solve_plan(const Input *input, const Plan *plan, Teams *teams, const char *table_name, json_t *search);
int publish_table(const char *folder, const json_t *manifest, JournalIndex *index);
