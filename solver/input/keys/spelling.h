// Keys in any case, with spaces or hyphens for underscores. The user's own names keep their spelling.
#pragma once
#include "solver/input/text/tree.h"

// The character as keys and keywords spell it.
char spelling_fold(char letter);
// Both respell for the case at `root`. The path is to be freed.
char *spelling_of_path(const Node *root, const char *path);
// Respells the keys below `node`, which is the root itself or else a value for the respelt dotted `path`.
void spelling_fix_keys(const Node *root, const char *path, Node *node);
