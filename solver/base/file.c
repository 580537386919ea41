#include "solver/base/file.h"

#include "solver/base/text.h"

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
  SPARE_BYTES = 4096, // beyond the stated size, so that the first read already meets the file's end
  MEBIBYTE = 1 << 20,
};

// A pipe or a device has no size to go by, so it is read until it passes the limit.
static char *read_stream(FILE *file, size_t capacity, size_t max_size, size_t *size) {
  char *text = NULL;
  *size = 0;
  while (true) {
    char *longer = realloc(text, capacity + 1);
    if (!longer) break;
    text = longer;
    *size += fread(text + *size, 1, capacity - *size, file);
    if (*size > max_size) errno = EFBIG;
    if (*size > max_size || ferror(file)) break;
    text[*size] = '\0';
    if (*size < capacity) return text;
    capacity = capacity > max_size / 2 ? max_size + 1 : 2 * capacity;
  }
  free(text);
  return NULL;
}

char *read_file_within(const char *path, size_t max_size, size_t *size) {
  FILE *file = fopen(path, "rb");
  if (!file) return NULL;
  struct stat status = {0};
  fstat(fileno(file), &status);
  const size_t stated_size = (size_t)status.st_size;
  const bool fits = stated_size <= max_size;
  char *text = fits ? read_stream(file, stated_size + SPARE_BYTES, max_size, size) : NULL;
  const int error = fits ? errno : EFBIG;
  fclose(file);
  errno = error;
  return text;
}

char *read_file(const char *path, size_t *size) { return read_file_within(path, INT32_MAX, size); }

char *unread_reason(size_t max_size, const char *fix) {
  if (errno != EFBIG) return format_text("cannot be read: %s; %s", strerror(errno), fix);
  return format_text("is larger than the limit of %zu MiB; check that it is the right file",
                     max_size / MEBIBYTE);
}

char *explain_unread(const char *path, size_t max_size, const char *fix) {
  char *reason = unread_reason(max_size, fix);
  char *text = format_text("%s: %s", path, reason);
  free(reason);
  return text;
}

char *path_beside(const char *file, const char *name) {
  const char *slash = strrchr(file, '/');
  const bool is_absolute = *name == '/';
  const int folder_length = slash && !is_absolute ? (int)(slash + 1 - file) : 0;
  return format_text("%.*s%s", folder_length, file, name);
}
