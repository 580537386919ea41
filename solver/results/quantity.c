#include "solver/results/quantity.h"

#include "mesh/gap.h"
#include "solver/base/text.h"

#include <math.h>
#include <string.h>

// What a dimension becomes in a row of tilts, in a column of them, and in both.
static const struct {
  Dimension plain, in_row, in_column, in_both;
} TILTED[] = {
    {DIM_GAP, DIM_TILT},
    {DIM_FORCE, DIM_MOMENT},
    {DIM_STIFFNESS, DIM_MOMENT_PER_LENGTH, DIM_FORCE_PER_TILT, DIM_TILT_STIFFNESS},
    {DIM_DAMPING, DIM_MOMENT_PER_VELOCITY, DIM_FORCE_PER_TILT_RATE, DIM_TILT_DAMPING},
    {DIM_COMPLIANCE, DIM_TILT_PER_FORCE, DIM_LENGTH_PER_MOMENT, DIM_TILT_COMPLIANCE},
};

Dimension quantity_dimension(const Quantity *quantity, int row, int column) {
  const bool is_tilt_row = row >= AXIS_RX;
  const bool is_tilt_column = column >= AXIS_RX;
  for (int i = 0; i < LENGTH(TILTED); i++) {
    if (TILTED[i].plain != quantity->dimension) continue;
    if (is_tilt_row && is_tilt_column) return TILTED[i].in_both;
    if (is_tilt_row) return TILTED[i].in_row;
    if (is_tilt_column) return TILTED[i].in_column;
  }
  return quantity->dimension;
}

int quantity_size(const Quantity *quantity) {
  return (quantity->rows ? quantity->rows : 1) * (quantity->columns ? quantity->columns : 1);
}

void *record_create(const Record *record) {
  char *data = allocate(1, record->size);
  for (int q = 0; q < record->count; q++) {
    const Quantity *quantity = &record->quantities[q];
    if (quantity->type != QUANTITY_NUMBER) continue;
    double *numbers = (double *)(data + quantity->offset);
    for (int i = 0; i < quantity_size(quantity); i++) numbers[i] = NAN;
  }
  return data;
}

void *record_create_named(const Record *record, const char *name) {
  char **data = record_create(record);
  *data = copy_text(name);
  return data;
}

static void destroy_entries(const Quantity *quantity, Entries entries) {
  for (int i = 0; i < entries.count; i++) {
    if (quantity->type == QUANTITY_MAP) free(*(char **)entries.at[i]);
    record_destroy(quantity->record, entries.at[i]);
  }
  free(entries.at);
}

static void destroy_member(const Quantity *quantity, void *member) {
  const QuantityType type = quantity->type;
  if (type == QUANTITY_TEXT) free(*(char **)member);
  if (type == QUANTITY_RECORD || type == QUANTITY_GROUP) record_destroy(quantity->record, *(void **)member);
  if (type == QUANTITY_LIST || type == QUANTITY_MAP) destroy_entries(quantity, entries_of(member));
}

void record_destroy(const Record *record, void *data) {
  if (!data) return;
  for (int q = 0; q < record->count; q++) {
    const Quantity *quantity = &record->quantities[q];
    if (!quantity->is_view) destroy_member(quantity, (char *)data + quantity->offset);
  }
  free(data);
}

// Each ENTRIES is a type of its own, so it is copied and not cast.
Entries entries_of(const void *entries) {
  Entries copy;
  memcpy(&copy, entries, sizeof copy);
  return copy;
}

void entries_append(void *entries, void *entry) {
  Entries longer = entries_of(entries);
  PUSH(longer, entry);
  memcpy(entries, &longer, sizeof longer);
}

void *entry_named(const void *map, const char *name) {
  const Entries entries = entries_of(map);
  for (int i = 0; i < entries.count; i++)
    if (strcmp(entry_name(entries.at[i]), name) == 0) return entries.at[i];
  return NULL;
}

void *list_add(void *list, const Record *record) {
  void *entry = record_create(record);
  entries_append(list, entry);
  return entry;
}

void *map_add(void *map, const Record *record, const char *name) {
  void *entry = record_create_named(record, name);
  entries_append(map, entry);
  return entry;
}
