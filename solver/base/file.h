// Reading a whole file into memory.
#pragma once
#include <stddef.h>

// The contents, with a zero after them, to be freed. NULL if it cannot be read; errno says why.
char *read_file(const char *path, size_t *size);
// Likewise, but a file of more than `max_size` bytes fails with EFBIG.
char *read_file_within(const char *path, size_t max_size, size_t *size);
// What errno says of such a failure, as "is larger than..." or "cannot be read: CAUSE; FIX". The second
// starts with "PATH: ". Both are to be freed.
char *unread_reason(size_t max_size, const char *fix);
char *explain_unread(const char *path, size_t max_size, const char *fix);
// A name as found from the folder of another file; to be freed.
char *path_beside(const char *file, const char *name);
