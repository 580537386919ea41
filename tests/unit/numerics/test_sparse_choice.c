// The choice between a factorisation and multigrid, and the memory that it goes by.
// Also run on 3 ranks.
#include "solver/base/memory_limits.h"
#include "solver/base/text.h"
#include "solver/numerics/memory_share.h"
#include "solver/numerics/sparse_choice.h"
#include "tests/unit/harness.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>

enum { FEW = 5, MANY = 85 }; // right-hand sides: without pockets, and with 80
static const double GIGABYTE = 1e9;

// A plain journal of 4000 x 1000 nodes. The first rank eliminates a cut of 1000 nodes for each doubling of
// the ranks.
static bool is_factored(int ranks, int right_sides, double gigabytes) {
  const FactorCost factors = {.flops = 1.2e11 / ranks + 6e9 * log2(ranks),
                              .entries = 5e8 / ranks + 5e6 * log2(ranks),
                              .bytes = 2.3e9 / ranks + 2e7 * log2(ranks)};
  return sparse_prefers_factors((SparseTask){.rows = 4e6 / ranks,
                                             .ranks = ranks,
                                             .right_sides = right_sides,
                                             .factors = factors,
                                             .memory = gigabytes * GIGABYTE});
}

TEST(a_system_is_factored_until_ranks_make_multigrid_faster) {
  assert_true(is_factored(1, FEW, 4));
  assert_true(is_factored(8, FEW, 4));
  assert_false(is_factored(200, FEW, 4));
  assert_true(is_factored(200, MANY, 4));
}

TEST(a_lack_of_memory_chooses_the_smaller_method) {
  assert_false(is_factored(1, FEW, 2.5));
  assert_true(is_factored(2, FEW, 2.5));
  const SparseTask narrow_lands = {.rows = 1e6, .ranks = 1, .factors = {.bytes = 3e8}, .memory = 1e8};
  assert_true(sparse_prefers_factors(narrow_lands));
}

static void put(const char *root, const char *name, const char *text) {
  char *path = format_text("%s/%s", root, name);
  for (char *slash = strchr(path + strlen(root) + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(path, S_IRWXU);
    *slash = '/';
  }
  FILE *file = fopen(path, "w");
  assert_non_null(file);
  fputs(text, file);
  fclose(file);
  free(path);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  return remove(path);
}

static void assert_limit(const char *root, double total, double left) {
  assert_near(shared_memory_limit(root).total, total, 0);
  assert_near(shared_memory_limit(root).free, left, 0);
}

TEST(the_tightest_of_the_computer_and_its_control_groups_sets_the_limit) {
  char root[] = P_tmpdir "/hydrospindle-XXXXXX";
  assert_non_null(mkdtemp(root));
  assert_true(shared_memory_limit(root).free > 0); // a system without such files
  put(root, "proc/meminfo", "MemTotal:  1000 kB\nMemFree:  10 kB\nMemAvailable:  500 kB\n");
  assert_limit(root, 1024000, 512000);

  put(root, "proc/self/cgroup", "0::/job/step\n");
  put(root, "sys/fs/cgroup/job/step/memory.max", "max\n");
  assert_limit(root, 1024000, 512000);
  put(root, "sys/fs/cgroup/job/memory.max", "400000\n");
  put(root, "sys/fs/cgroup/job/memory.current", "300000\n");
  put(root, "sys/fs/cgroup/job/memory.stat", "anon 100000\ninactive_file 50000\nactive_file 20000\n");
  assert_limit(root, 400000, 170000);

  put(root, "proc/self/cgroup", "5:cpu,cpuacct:/other\n4:blkio,memory:/docker/unseen\n0::/\n");
  put(root, "sys/fs/cgroup/memory/memory.limit_in_bytes", "200000\n");
  put(root, "sys/fs/cgroup/memory/memory.usage_in_bytes", "150000\n");
  put(root, "sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 30000\n");
  assert_limit(root, 200000, 80000);
  assert_int_equal(nftw(root, remove_entry, FOPEN_MAX, FTW_DEPTH | FTW_PHYS), 0);
}

TEST(ranks_and_teams_share_the_computers_memory) {
  int ranks;
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const double share = fmin(shared_memory_limit("").total / ranks, own_memory_limit().total);
  assert_near(memory_capacity(MPI_COMM_WORLD), share, 0);
  assert_true(memory_at_hand(MPI_COMM_WORLD) <= share);
  memory_share_out(MPI_COMM_WORLD);
  assert_true(memory_at_hand(MPI_COMM_SELF) > 0);
  assert_true(memory_at_hand(MPI_COMM_SELF) <= share);
}

RUN_TESTS(cmocka_unit_test(a_system_is_factored_until_ranks_make_multigrid_faster),
          cmocka_unit_test(a_lack_of_memory_chooses_the_smaller_method),
          cmocka_unit_test(the_tightest_of_the_computer_and_its_control_groups_sets_the_limit),
          cmocka_unit_test(ranks_and_teams_share_the_computers_memory))
