// The commands that solve nothing, and so need no MPI: new, schema, results, report and view.
#pragma once
#include <stdbool.h>

bool is_tool(const char *word);
// Takes the whole command line, with the tool's name second. Returns the exit code.
int tool_run(int count, char **arguments);
