// From a case file's bytes, or a KEY=VALUE, to a tree with its keys as the table spells them.
#pragma once
#include "solver/input/text/tree.h"

// Takes any encoding. Returns NULL after recording a fault. `file` must outlive the tree.
Node *tree_parse(const char *text, size_t size, const char *file, Fault *fault);
// Sets a dotted key to a value in YAML, both as typed. The second takes them as "KEY=VALUE".
bool tree_set(Node *root, const char *key, const char *value, const char *set_by, Fault *fault);
bool tree_assign(Node *root, const char *assignment, Fault *fault);
