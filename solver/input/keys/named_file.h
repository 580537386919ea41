// The files that a case names, such as meshes and measured profiles.
#pragma once
#include "solver/input/keys/reader.h"

// The decoded text of the file, found from the case file's folder, or NULL after a fault. It goes into the
// case's hash of its files. The text and `path` are to be freed.
char *read_named_file(const Reader *reader, const Node *name, size_t max_size, char **path);
// Likewise its bytes, which are not hashed.
char *read_named_bytes(const Reader *reader, const Node *name, size_t max_size, char **path, size_t *size);
// Refuses the name of a file that could not be read, by errno. Returns false.
bool refuse_unread(Fault *fault, const Node *name, const char *path, size_t max_size);
