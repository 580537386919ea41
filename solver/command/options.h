// The command line.
#pragma once
#include "solver/base/array.h"

#include <stdbool.h>

enum { EXIT_SOLVED = 0, EXIT_TROUBLE = 1, EXIT_BAD_INPUT = 2, EXIT_NO_ANSWER = 3 };

typedef enum {
  COMMAND_RUN,
  COMMAND_CHECK,
  COMMAND_MERGE,
  COMMAND_KEYS,
  COMMAND_HELP,
  COMMAND_VERSION
} Command;

typedef struct {
  Command command;
  const char *case_file; // for `merge`, the folder
  char *folder;
  const char *deck; // or NULL
  ARRAY(const char *) overrides;
  ARRAY(char *) for_petsc; // as an argv
  int ranks_per_design;    // 0 if the program is to choose
  int shard, shards;       // from 1; 0 of 0 for the whole sweep
  bool resumes;
  char *error; // what is wrong with the command line, or NULL
} Options;

extern const char USAGE[];

Options options_parse(int count, char **arguments);
void options_free(Options *options);
