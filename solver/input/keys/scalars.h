// Reads the values of keys that hold no section.
#pragma once
#include "solver/input/keys/reader.h"

// For KEY_QUANTITY and KEY_INTEGER: one number, or a list of the key's `size`.
bool read_numbers(const Reader *reader, const Node *node, const Key *key, void *out);
bool read_flag(const Reader *reader, const Node *node, bool *flag);
// The text stays the node's.
bool read_text(const Reader *reader, const Node *node, const char **text);
bool read_choice(const Reader *reader, const Node *node, const char *const *choices, int *choice);
