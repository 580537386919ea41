#include "solver/command/runtime.h"

#include "solver/base/array.h"
#include "solver/base/text.h"
#include "solver/numerics/memory_share.h"
#include "solver/numerics/petsc.h"
#include "solver/output/files.h"

#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <slepcsys.h>
#if defined(__GLIBC__)
#include <malloc.h>
#endif

static bool is_any_set(const char *const *names, int count) {
  for (int i = 0; i < count; i++)
    if (getenv(names[i])) return true;
  return false;
}

static void set_mpi_defaults(void) {
  static const char *const IN_JOB[] = {"SLURM_JOB_ID", "PBS_JOBID", "LSB_JOBID"};
  static const char *const LAUNCHED[] = {"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "PMI_SIZE"};
  const char *ranks = getenv("OMPI_COMM_WORLD_SIZE");
  const char *ranks_here = getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
#if defined(OMPI_MAJOR_VERSION) && OMPI_MAJOR_VERSION == 4
  // Open MPI 4's default collective I/O has been reported to hang and to corrupt HDF5 files. The list
  // leaves it out only where ROMIO is there to take over.
  setenv("OMPI_MCA_io_romio321_priority", "100", false);
#endif
  if (is_any_set(IN_JOB, LENGTH(IN_JOB))) return;
  // Ranks on one machine need not wait for a search for fast networks.
  if (ranks && ranks_here && strcmp(ranks, ranks_here) == 0) setenv("OMPI_MCA_pml", "ob1", false);
  if (is_any_set(LAUNCHED, LENGTH(LAUNCHED))) return;
  // A lone process needs no daemon and no network, and starts four times sooner without them.
  setenv("OMPI_MCA_pml", "ob1", false);
  setenv("OMPI_MCA_btl", "self", false);
  // Nor need hwloc list the devices for it.
  setenv("HWLOC_COMPONENTS", "-linuxio,-pci,-opencl,-gl", false);
  if (getenv("OMPI_MCA_ess_singleton_isolated")) return;
  setenv("OMPI_MCA_ess_singleton_isolated", "1", false);
  // All such processes would share one temporary folder, and one that ends removes it under one that starts.
  setenv("OMPI_MCA_orte_create_session_dirs", "0", false);
}

// The ranks already fill the cores, and threads would also make the rounding depend on their number.
static void use_one_blas_thread(void) {
  void (*set_threads)(int) = NULL;
  *(void **)&set_threads = dlsym(RTLD_DEFAULT, "openblas_set_num_threads");
  if (set_threads && !getenv("OPENBLAS_NUM_THREADS") && !getenv("OMP_NUM_THREADS")) set_threads(1);
}

// Each design of a sweep then reuses the last one's pages, instead of asking the system for new ones.
static void keep_freed_memory(void) {
#if defined(__GLIBC__)
  enum { MEBIBYTE = 1 << 20, LARGEST_HEAP_BLOCK = 8 * MEBIBYTE, MAX_FREE_HEAP = 64 * MEBIBYTE };
  mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK);
  mallopt(M_TRIM_THRESHOLD, MAX_FREE_HEAP);
#endif
}

// PETSc gives a single blank for no message.
char *explain_petsc_error(const char *function, int code, const char *message) {
  const char *reason = message;
  if (!message || strlen(message) <= 1) {
    reason = NULL;
    IGNORE_PETSC(PetscErrorMessage(code, &reason, NULL));
  }
  return format_text("PETSc stopped in %s: %s", function, reason ? reason : "no reason given");
}

static PetscErrorCode end_run(MPI_Comm comm, int line, const char *function, const char *file,
                              PetscErrorCode code, PetscErrorType type, const char *message, void *context) {
  (void)comm, (void)line, (void)file, (void)type, (void)context;
  give_up("%s", explain_petsc_error(function, code, message));
}

void runtime_start(int count, char **arguments) {
  set_mpi_defaults();
  use_one_blas_thread();
  keep_freed_memory();
  if (SlepcInitialize(&count, &arguments, NULL, NULL)) give_up("PETSc could not start");
  memory_share_out(PETSC_COMM_WORLD);
  // A signal should end the run as it ends any program, not with PETSc's advice on debugging.
  PETSC_OR_GIVE_UP(PetscPopSignalHandler());
  PETSC_OR_GIVE_UP(PetscPushErrorHandler(end_run, NULL));
  // A file size limit then shows as a failed write, which is reported, and a closed pipe loses no results.
  signal(SIGXFSZ, SIG_IGN);
  signal(SIGPIPE, SIG_IGN);
}

// PETSc reads these only as it stops, or only where there is such an object to show.
static bool is_diagnostic(const char *option) {
  return strncmp(option, "log_", strlen("log_")) == 0 ||
         strncmp(option, "options_", strlen("options_")) == 0 || strstr(option, "_view") ||
         strstr(option, "malloc");
}

void runtime_warn_of_unused_options(void) {
  PetscInt count;
  char **names, **values;
  PETSC_OR_GIVE_UP(PetscOptionsLeftGet(NULL, &count, &names, &values));
  for (int i = 0; i < count; i++)
    if (!is_diagnostic(names[i]))
      fprintf(stderr, "warning: the option -%s was not used; check its spelling\n", names[i]);
  PETSC_OR_GIVE_UP(PetscOptionsLeftRestore(NULL, &count, &names, &values));
}

void runtime_stop(void) {
  // Left to PETSc, a closed pipe would end in a page of errors.
  if (fflush(stdout) != 0 && errno != EPIPE)
    give_up("cannot write to the standard output: %s", strerror(errno));
  PETSC_OR_GIVE_UP(PetscPopErrorHandler());
  if (SlepcFinalize()) exit(EXIT_FAILURE);
}
