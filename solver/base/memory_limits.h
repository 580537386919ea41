// How much memory the system lets this process have.
#pragma once

// In bytes; infinite where nothing sets a limit.
typedef struct {
  double total, free;
} MemoryLimit;

// What it shares with other processes: the computer's memory, or less if a control group sets a limit, as a
// container or a cluster's job does. Cached files count as free, and swap does not. `root` goes before /proc
// and /sys, and is "" but in tests.
MemoryLimit shared_memory_limit(const char *root);
// What `ulimit -v` and `ulimit -d` allow it alone.
MemoryLimit own_memory_limit(void);
// The bytes that it has in memory now, or 0 if the system does not tell.
double resident_memory(void);
