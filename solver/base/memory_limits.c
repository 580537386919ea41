#include "solver/base/memory_limits.h"

#include "solver/base/array.h"
#include "solver/base/number.h"
#include "solver/base/text.h"

#include <stdbool.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

static const double KIBIBYTE = 1024;
enum { MAX_LINE = 4200 }; // a path, and what stands before it

// Where each version of Linux's control groups keeps its figures.
typedef struct {
  const char *controller; // as /proc/self/cgroup lists it
  const char *mount, *limit, *usage;
  const char *caches[2]; // in memory.stat
} GroupFiles;

static const GroupFiles VERSIONS[] = {
    {"", "/sys/fs/cgroup", "memory.max", "memory.current", {"active_file ", "inactive_file "}},
    {"memory",
     "/sys/fs/cgroup/memory",
     "memory.limit_in_bytes",
     "memory.usage_in_bytes",
     {"total_active_file ", "total_inactive_file "}}};

static FILE *open_in(const char *folder, const char *name) {
  char *path = format_text("%s/%s", folder, name);
  FILE *file = fopen(path, "r");
  free(path);
  return file;
}

// The number on the first line that starts with `key`, or NAN.
static double read_number(const char *folder, const char *name, const char *key) {
  FILE *file = open_in(folder, name);
  if (!file) return NAN;
  char line[MAX_LINE];
  bool is_found = false;
  while (!is_found && fgets(line, sizeof line, file)) is_found = strncmp(line, key, strlen(key)) == 0;
  fclose(file);
  if (!is_found) return NAN;
  char *end;
  const double number = strtod(line + strlen(key), &end);
  return end > line + strlen(key) ? number : NAN;
}

// A total that is NAN sets no limit.
static void tighten(MemoryLimit *limit, double total, double used) {
  if (isnan(total)) return;
  limit->total = fmin(limit->total, total);
  limit->free = fmin(limit->free, fmax(0, total - or_else(used, 0)));
}

// The limit of each group above it holds too. A container may see only the top one.
static void tighten_by_groups(MemoryLimit *limit, const char *root, const GroupFiles *files,
                              const char *group) {
  char *folder = format_text("%s%s%s", root, files->mount, group);
  const char *top = folder + strlen(root) + strlen(files->mount);
  for (char *end = folder + strlen(folder); end >= top; end = strrchr(folder, '/')) {
    *end = '\0';
    double used = read_number(folder, files->usage, "");
    for (int i = 0; i < LENGTH(files->caches); i++)
      used -= or_else(read_number(folder, "memory.stat", files->caches[i]), 0);
    tighten(limit, read_number(folder, files->limit, ""), used);
  }
  free(folder);
}

// A line of /proc/self/cgroup is "number:controllers:group".
static void tighten_by_line(MemoryLimit *limit, const char *root, char *line) {
  strsep(&line, ":");
  char *controllers = strsep(&line, ":");
  const char *group = strsep(&line, "\n");
  if (!group) return;
  for (const char *name = strsep(&controllers, ","); name; name = strsep(&controllers, ","))
    for (int v = 0; v < LENGTH(VERSIONS); v++)
      if (strcmp(name, VERSIONS[v].controller) == 0) tighten_by_groups(limit, root, &VERSIONS[v], group);
}

MemoryLimit shared_memory_limit(const char *root) {
  const double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
  MemoryLimit limit = {.total = or_else(KIBIBYTE * read_number(root, "proc/meminfo", "MemTotal:"), physical)};
  limit.free = or_else(KIBIBYTE * read_number(root, "proc/meminfo", "MemAvailable:"), limit.total);
  FILE *groups = open_in(root, "proc/self/cgroup");
  if (!groups) return limit;
  char line[MAX_LINE];
  while (fgets(line, sizeof line, groups)) tighten_by_line(&limit, root, line);
  fclose(groups);
  return limit;
}

static double own_bytes(const char *key) { return KIBIBYTE * read_number("/proc/self", "status", key); }

MemoryLimit own_memory_limit(void) {
  MemoryLimit limit = {.total = INFINITY, .free = INFINITY};
  struct rlimit set;
  if (getrlimit(RLIMIT_AS, &set) == 0 && set.rlim_cur != RLIM_INFINITY)
    tighten(&limit, (double)set.rlim_cur, own_bytes("VmSize:"));
  if (getrlimit(RLIMIT_DATA, &set) == 0 && set.rlim_cur != RLIM_INFINITY)
    tighten(&limit, (double)set.rlim_cur, own_bytes("VmData:"));
  return limit;
}

double resident_memory(void) { return or_else(own_bytes("RssAnon:"), 0); }
