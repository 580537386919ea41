// A small system is not worth sharing out: every rank gets a copy of it, and factors that.
#include "solver/numerics/cholesky.h"
#include "solver/numerics/sparse.h"

#include <string.h>

// How many items each rank has, and where they start among all.
typedef struct {
  int *counts, *starts;
} Shares;

typedef struct {
  MPI_Comm comm;
  int rank, size;
  Shares rows, entries;
  const double *own_values;
  double *all_values;
  Cholesky *cholesky;
  bool is_factored;
} Direct;

static Shares find_shares(const Direct *direct, int own) {
  const Shares shares = {NEW(int, direct->size), NEW(int, direct->size + 1)};
  MPI_Allgather(&own, 1, MPI_INT, shares.counts, 1, MPI_INT, direct->comm);
  for (int rank = 0; rank < direct->size; rank++)
    shares.starts[rank + 1] = shares.starts[rank] + shares.counts[rank];
  return shares;
}

static void gather(const Direct *direct, Shares shares, MPI_Datatype type, const void *own, void *all) {
  MPI_Allgatherv(own, shares.counts[direct->rank], type, all, shares.counts, shares.starts, type,
                 direct->comm);
}

static void create_for_all(Direct *direct, const SparsePattern *pattern) {
  direct->rows = find_shares(direct, pattern->rows);
  direct->entries = find_shares(direct, pattern->starts[pattern->rows]);
  const int rows = pattern->total_rows, entries = direct->entries.starts[direct->size];
  int *starts = NEW(int, rows + 1), *columns = NEW(int, entries);
  TensorGrid tensor_grid = pattern->tensor_grid;
  tensor_grid.places = allocate((size_t)rows, sizeof *tensor_grid.places);
  gather(direct, direct->rows, MPI_INT, pattern->starts + 1, starts + 1);
  gather(direct, direct->rows, MPI_2INT, pattern->tensor_grid.places, tensor_grid.places);
  gather(direct, direct->entries, MPI_INT, pattern->columns, columns);
  for (int rank = 0; rank < direct->size; rank++)
    for (int row = direct->rows.starts[rank]; row < direct->rows.starts[rank + 1]; row++)
      starts[row + 1] += direct->entries.starts[rank];
  direct->cholesky = cholesky_create(rows, starts, columns, &tensor_grid);
  direct->all_values = NEW(double, entries);
  free(starts);
  free(columns);
  free(tensor_grid.places);
}

static Error create(MPI_Comm comm, const char *prefix, const SparsePattern *pattern, double *values,
                    void **state) {
  (void)prefix;
  Direct *direct = *state = NEW(Direct, 1);
  *direct = (Direct){comm, .own_values = values};
  MPI_Comm_rank(comm, &direct->rank);
  MPI_Comm_size(comm, &direct->size);
  if (direct->size > 1)
    create_for_all(direct, pattern);
  else
    direct->cholesky =
        cholesky_create(pattern->rows, pattern->starts, pattern->columns, &pattern->tensor_grid);
  return SUCCESS;
}

static void destroy(void *state) {
  Direct *direct = state;
  cholesky_destroy(direct->cholesky);
  void *parts[] = {direct->rows.counts,    direct->rows.starts, direct->entries.counts,
                   direct->entries.starts, direct->all_values,  direct};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}

static Error commit(void *state) {
  Direct *direct = state;
  if (direct->size > 1) gather(direct, direct->entries, MPI_DOUBLE, direct->own_values, direct->all_values);
  direct->is_factored =
      cholesky_factor(direct->cholesky, direct->size > 1 ? direct->all_values : direct->own_values);
  return SUCCESS;
}

static void solve_for_all(const Direct *direct, size_t count, const double *right_sides, double *solutions) {
  const size_t own = (size_t)direct->rows.counts[direct->rank],
               rows = (size_t)direct->rows.starts[direct->size];
  double *all = NEW(double, count *rows);
  for (size_t k = 0; k < count; k++)
    gather(direct, direct->rows, MPI_DOUBLE, right_sides + k * own, all + k * rows);
  cholesky_solve(direct->cholesky, (int)count, all, all);
  for (size_t k = 0; k < count; k++)
    memcpy(solutions + k * own, all + k * rows + direct->rows.starts[direct->rank], own * sizeof(double));
  free(all);
}

static Error solve(void *state, int count, double *right_sides, double *solutions) {
  const Direct *direct = state;
  if (!direct->is_factored) return FAILURE(ERROR_FILM_FACTORS);
  if (direct->size > 1)
    solve_for_all(direct, (size_t)count, right_sides, solutions);
  else
    cholesky_solve(direct->cholesky, count, right_sides, solutions);
  return SUCCESS;
}

const SparseMethod DIRECT_METHOD = {create, destroy, commit, solve};
