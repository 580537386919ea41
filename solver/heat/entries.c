#include "solver/heat/entries.h"

enum { MIN_PLACES = 1 << 10, MAX_PLACES = 1 << 20 };

void entries_add(Entries *entries, Entry entry) {
  if (entries->list.count >= entries->places / 2 && entries->places < MAX_PLACES) {
    free(entries->recent);
    entries->places = entries->places ? 4 * entries->places : MIN_PLACES;
    entries->recent = NEW(int, entries->places);
  }
  int *recent =
      &entries->recent[((uint64_t)entry.row * 2654435761U + (uint64_t)entry.column) & (entries->places - 1U)];
  Entry *earlier = *recent < entries->list.count ? &entries->list.at[*recent] : NULL;
  if (earlier && earlier->row == entry.row && earlier->column == entry.column) {
    for (int k = 0; k < 2; k++) earlier->values[k] += entry.values[k];
    return;
  }
  *recent = entries->list.count;
  PUSH(entries->list, entry);
}

void entries_clear(Entries *entries) { entries->list.count = 0; }

void entries_free(Entries *entries) {
  free(entries->list.at);
  free(entries->recent);
}

// PETSc's sort by rows is quickest on entries that are in order already, so they are counted into it.
Error entries_matrix(const Entries *entries, MPI_Comm comm, int64_t size, int value, Mat *matrix) {
  TRY_PETSC(MatCreate(comm, matrix));
  TRY_PETSC(MatSetSizes(*matrix, PETSC_DECIDE, PETSC_DECIDE, (PetscInt)size, (PetscInt)size));
  TRY_PETSC(MatSetType(*matrix, MATAIJ));
  const int count = entries->list.count;
  PetscInt *rows = NEW(PetscInt, count), *columns = NEW(PetscInt, count);
  double *values = NEW(double, count);
  int *starts = NEW(int, size + 1);
  for (int i = 0; i < count; i++) starts[entries->list.at[i].row + 1]++;
  for (int64_t row = 0; row < size; row++) starts[row + 1] += starts[row];
  for (const Entry *entry = entries->list.at; entry < entries->list.at + count; entry++) {
    const int place = starts[entry->row]++;
    rows[place] = entry->row, columns[place] = entry->column, values[place] = entry->values[value];
  }
  PetscErrorCode code = MatSetPreallocationCOO(*matrix, count, rows, columns);
  if (!code) code = MatSetValuesCOO(*matrix, values, INSERT_VALUES);
  void *parts[] = {rows, columns, values, starts};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  return petsc_error(code);
}
