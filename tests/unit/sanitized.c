// Linked into every sanitized program, so that Open MPI's leaks can be told from ours.
#include <mpi.h>
#include <sanitizer/lsan_interface.h>

int MPI_Init_thread(int *count, char ***arguments, int required, int *provided) {
  __lsan_disable();
  const int code = PMPI_Init_thread(count, arguments, required, provided);
  __lsan_enable();
  return code;
}

int MPI_Init(int *count, char ***arguments) {
  return MPI_Init_thread(count, arguments, MPI_THREAD_SINGLE, &(int){0});
}

// Its plug-ins stay loaded, and so keep the names that leaks.supp knows them by.
int dlclose(void *handle) {
  (void)handle;
  return 0;
}
