// Looks a path up in the table alone, before or without any results. It shares value.h.
#include "solver/results/value.h"

#include <ctype.h>
#include <string.h>

// Reads ".N" with N under `count`, or any N if that is 0. Returns what follows, or NULL.
static const char *read_index(const char *rest, int count, int *index) {
  if (rest[0] != '.' || !isdigit((unsigned char)rest[1])) return NULL;
  char *end;
  const long number = strtol(rest + 1, &end, 10);
  if (count && number >= count) return NULL;
  *index = (int)number;
  return end;
}

// `rest` is what follows the quantity's name.
static Dimension dimension_in_array(const Quantity *quantity, const char *rest) {
  int row = 0, column = 0;
  if (quantity->rows) rest = read_index(rest, quantity->rows, &row);
  if (rest && quantity->columns) rest = read_index(rest, quantity->columns, &column);
  return rest && !*rest ? quantity_dimension(quantity, row, column) : DIMENSIONS;
}

static Dimension dimension_in_record(const Record *record, const char *rest) {
  return rest && *rest == '.' ? path_dimension(record, rest + 1) : DIMENSIONS;
}

// A name may hold dots, so each dot is tried as its end.
static Dimension dimension_in_map(const Record *record, const char *rest) {
  Dimension found = DIMENSIONS;
  if (*rest != '.') return found;
  while (found == DIMENSIONS && (rest = strchr(rest + 1, '.'))) found = dimension_in_record(record, rest);
  return found;
}

static Dimension dimension_in(const Quantity *quantity, const char *rest) {
  int index;
  switch (quantity->type) {
  case QUANTITY_NUMBER:
  case QUANTITY_INTEGER:
  case QUANTITY_ANSWER:
    return dimension_in_array(quantity, rest);
  case QUANTITY_RECORD:
    return dimension_in_record(quantity->record, rest);
  case QUANTITY_LIST:
    return dimension_in_record(quantity->record, read_index(rest, 0, &index));
  case QUANTITY_MAP:
    return dimension_in_map(quantity->record, rest);
  default:
    return DIMENSIONS;
  }
}

Dimension path_dimension(const Record *record, const char *path) {
  Dimension found = DIMENSIONS;
  for (int q = 0; q < record->count && found == DIMENSIONS; q++) {
    const Quantity *quantity = &record->quantities[q];
    const size_t length = strlen(quantity->name);
    if (quantity->type == QUANTITY_GROUP)
      found = path_dimension(quantity->record, path);
    else if (strncasecmp(path, quantity->name, length) == 0)
      found = dimension_in(quantity, path + length);
  }
  return found;
}
