// Preloaded, it stands for a disk that fills up: a file whose path holds FULL_DISK_FILE takes no more than
// FULL_DISK_BYTES. With FULL_DISK_KILLS, the process is killed at that write instead.
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FIND_NEXT(name)                                                                                      \
  __typeof__(name) *next;                                                                                    \
  *(void **)&next = dlsym(RTLD_NEXT, #name)

static bool is_full(int descriptor, off_t end) {
  const char *part = getenv("FULL_DISK_FILE"), *room = getenv("FULL_DISK_BYTES");
  char link[32], path[4096] = "";
  snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
  if (!part || !room || readlink(link, path, sizeof path - 1) < 0 || !strstr(path, part)) return false;
  if (end <= strtol(room, NULL, 10)) return false;
  if (getenv("FULL_DISK_KILLS")) raise(SIGKILL);
  errno = ENOSPC;
  return true;
}

ssize_t write(int descriptor, const void *bytes, size_t size) {
  FIND_NEXT(write);
  return is_full(descriptor, lseek(descriptor, 0, SEEK_CUR) + (off_t)size) ? -1
                                                                           : next(descriptor, bytes, size);
}

ssize_t pwrite(int descriptor, const void *bytes, size_t size, off_t at) {
  FIND_NEXT(pwrite);
  return is_full(descriptor, at + (off_t)size) ? -1 : next(descriptor, bytes, size, at);
}

ssize_t pwrite64(int descriptor, const void *bytes, size_t size, off64_t at) {
  return pwrite(descriptor, bytes, size, at);
}

// A stream's writes cannot be caught, so they are sent to the device that is always full.
FILE *fopen(const char *path, const char *mode) {
  FIND_NEXT(fopen);
  FILE *stream = next(path, mode);
  if (!stream || *mode != 'w' || !is_full(fileno(stream), 1 << 30)) return stream;
  const int full = open("/dev/full", O_WRONLY);
  dup2(full, fileno(stream));
  close(full);
  return stream;
}
