#include "solver/heat/triplets.h"

enum { MIN_BUCKETS = 1 << 10, MAX_BUCKETS = 1 << 20, BUCKET_GROWTH = 4 };
static const uint64_t GOLDEN_MULTIPLIER = 2654435761U; // Knuth's, which scatters neighbouring rows

// What the old buckets knew is forgotten, which only leaves a few repeats for PETSc to add.
static void grow_buckets(Triplets *triplets) {
  if (triplets->list.count < triplets->buckets / 2 || triplets->buckets >= MAX_BUCKETS) return;
  free(triplets->recent);
  triplets->buckets = triplets->buckets ? BUCKET_GROWTH * triplets->buckets : MIN_BUCKETS;
  triplets->recent = NEW(int, triplets->buckets);
}

void triplets_add(Triplets *triplets, Triplet triplet) {
  grow_buckets(triplets);
  const uint64_t hash = (uint64_t)triplet.row * GOLDEN_MULTIPLIER + (uint64_t)triplet.column;
  int *recent = &triplets->recent[hash & (triplets->buckets - 1U)];
  Triplet *earlier = *recent < triplets->list.count ? &triplets->list.at[*recent] : NULL;
  if (earlier && earlier->row == triplet.row && earlier->column == triplet.column) {
    for (int k = 0; k < TRIPLET_VALUES; k++) earlier->values[k] += triplet.values[k];
    return;
  }
  *recent = triplets->list.count;
  PUSH(triplets->list, triplet);
}

void triplets_clear(Triplets *triplets) { triplets->list.count = 0; }

void triplets_free(Triplets *triplets) {
  free(triplets->list.at);
  free(triplets->recent);
}

// PETSc's sort by rows is quickest on entries that are in order already, so a counting sort comes first.
static void sort_by_row(const Triplets *triplets, int64_t size, TripletValue value, PetscInt *rows,
                        PetscInt *columns, double *values) {
  int *starts = NEW(int, size + 1);
  for (int i = 0; i < triplets->list.count; i++) starts[triplets->list.at[i].row + 1]++;
  for (int64_t row = 0; row < size; row++) starts[row + 1] += starts[row];
  for (int i = 0; i < triplets->list.count; i++) {
    const Triplet *triplet = &triplets->list.at[i];
    const int place = starts[triplet->row]++;
    rows[place] = triplet->row;
    columns[place] = triplet->column;
    values[place] = triplet->values[value];
  }
  free(starts);
}

Error triplets_matrix(const Triplets *triplets, MPI_Comm comm, int64_t size, TripletValue value,
                      Mat *matrix) {
  TRY_PETSC(MatCreate(comm, matrix));
  TRY_PETSC(MatSetSizes(*matrix, PETSC_DECIDE, PETSC_DECIDE, (PetscInt)size, (PetscInt)size));
  TRY_PETSC(MatSetType(*matrix, MATAIJ));
  const int count = triplets->list.count;
  PetscInt *rows = NEW(PetscInt, count);
  PetscInt *columns = NEW(PetscInt, count);
  double *values = NEW(double, count);
  sort_by_row(triplets, size, value, rows, columns, values);
  PetscErrorCode code = MatSetPreallocationCOO(*matrix, count, rows, columns);
  if (!code) code = MatSetValuesCOO(*matrix, values, INSERT_VALUES);
  free(rows);
  free(columns);
  free(values);
  return petsc_error(code);
}
