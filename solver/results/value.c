#include "solver/results/value.h"

#include "solver/base/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { NO_ROW = -1, INDEX_LENGTH = 16 };

static Value blank(ValueType type, const Quantity *quantity, const void *data) {
  return (Value){.type = type, .number = NAN, .quantity = quantity, .data = data, .row = NO_ROW};
}

static Value entry_of_array(const Quantity *quantity, const void *data, int row, int column) {
  const int index = quantity->columns ? row * quantity->columns + column : row;
  const bool is_integer = quantity->type == QUANTITY_INTEGER;
  Value value = blank(is_integer ? VALUE_INTEGER : VALUE_NUMBER, quantity, data);
  value.number = is_integer ? (double)((const int64_t *)data)[index] : ((const double *)data)[index];
  value.dimension = quantity_dimension(quantity, row, column);
  return value;
}

static Value text_value(const Quantity *quantity, const char *text) {
  Value value = blank(VALUE_TEXT, quantity, NULL);
  value.text = text;
  return value;
}

static Value answer_value(const Quantity *quantity, Answer answer) {
  Value value = blank(VALUE_ANSWER, quantity, NULL);
  if (answer != ANSWER_UNKNOWN) value.number = answer == ANSWER_YES;
  return value;
}

static Value member_value(const Quantity *quantity, const void *owner);

static Value record_value(const Quantity *quantity, const Record *record, const void *data) {
  if (!data) return blank(VALUE_ABSENT, quantity, NULL);
  if (record->is_bare) return member_value(record->quantities, data);
  Value value = blank(VALUE_OBJECT, quantity, data);
  value.record = record;
  return value;
}

static Value member_value(const Quantity *quantity, const void *owner) {
  const void *member = (const char *)owner + quantity->offset;
  switch (quantity->type) {
  case QUANTITY_NUMBER:
  case QUANTITY_INTEGER:
    return quantity->rows ? blank(VALUE_LIST, quantity, member) : entry_of_array(quantity, member, 0, 0);
  case QUANTITY_ANSWER:
    return answer_value(quantity, *(const Answer *)member);
  case QUANTITY_TEXT:
  case QUANTITY_WORD:
    return text_value(quantity, *(const char *const *)member);
  case QUANTITY_CHOICE:
    return text_value(quantity, quantity->choices[*(const unsigned *)member]);
  case QUANTITY_RECORD:
  case QUANTITY_GROUP:
    return record_value(quantity, quantity->record, *(const void *const *)member);
  case QUANTITY_LIST:
    return blank(VALUE_LIST, quantity, member);
  case QUANTITY_MAP:
    return blank(VALUE_OBJECT, quantity, member);
  }
  return blank(VALUE_ABSENT, quantity, NULL);
}

Value value_of(const Record *record, const void *data) { return record_value(NULL, record, data); }

static bool is_empty(const Quantity *quantity, const void *member) {
  const QuantityType type = quantity->type;
  if (type == QUANTITY_LIST || type == QUANTITY_MAP) return entries_of(member).count == 0;
  if (type == QUANTITY_TEXT || type == QUANTITY_WORD) return !*(const char *const *)member;
  return type == QUANTITY_NUMBER && isnan(*(const double *)member);
}

static bool is_left_out(const Quantity *quantity, const char *owner) {
  if (quantity->has_guard && !*(const bool *)(owner + quantity->guard)) return true;
  return quantity->is_optional && is_empty(quantity, owner + quantity->offset);
}

static void visit_record(Value parent, ValueVisit *visit, void *context) {
  for (int q = 0; q < parent.record->count; q++) {
    const Quantity *quantity = &parent.record->quantities[q];
    const Value member = member_value(quantity, parent.data);
    if (member.type == VALUE_ABSENT || is_left_out(quantity, parent.data)) continue;
    if (quantity->type == QUANTITY_GROUP)
      visit_record(member, visit, context);
    else
      visit(context, quantity->name, member);
  }
}

static void visit_indexed(int index, Value value, ValueVisit *visit, void *context) {
  char name[INDEX_LENGTH];
  snprintf(name, sizeof name, "%d", index);
  visit(context, name, value);
}

static void visit_entries(Value parent, ValueVisit *visit, void *context) {
  const Quantity *quantity = parent.quantity;
  const Entries entries = entries_of(parent.data);
  for (int i = 0; i < entries.count; i++) {
    const Value entry = record_value(quantity, quantity->record, entries.at[i]);
    if (quantity->type == QUANTITY_MAP)
      visit(context, entry_name(entries.at[i]), entry);
    else
      visit_indexed(i, entry, visit, context);
  }
}

static Value item_of_array(Value array, int index) {
  if (!array.quantity->columns) return entry_of_array(array.quantity, array.data, index, 0);
  if (array.row != NO_ROW) return entry_of_array(array.quantity, array.data, array.row, index);
  array.row = index;
  return array;
}

static bool has_members(Value value) { return value.type == VALUE_LIST || value.type == VALUE_OBJECT; }

void value_visit_members(Value parent, ValueVisit *visit, void *context) {
  if (!has_members(parent)) return;
  if (parent.record) {
    visit_record(parent, visit, context);
  } else if (parent.quantity->record) {
    visit_entries(parent, visit, context);
  } else {
    const int count = parent.row == NO_ROW ? parent.quantity->rows : parent.quantity->columns;
    for (int i = 0; i < count; i++) visit_indexed(i, item_of_array(parent, i), visit, context);
  }
}

typedef struct {
  ValueVisit *visit;
  void *context;
  ARRAY(char) path;
} LeafWalk;

static void walk_to_leaves(void *context, const char *name, Value value) {
  LeafWalk *walk = context;
  const int parent_length = walk->path.count;
  if (parent_length) PUSH(walk->path, '.');
  for (; *name; name++) PUSH(walk->path, *name);
  if (has_members(value)) {
    value_visit_members(value, walk_to_leaves, walk);
  } else {
    PUSH(walk->path, '\0');
    walk->visit(walk->context, walk->path.at, value);
  }
  walk->path.count = parent_length;
}

void value_visit_leaves(Value root, ValueVisit *visit, void *context) {
  LeafWalk walk = {.visit = visit, .context = context};
  value_visit_members(root, walk_to_leaves, &walk);
  free(walk.path.at);
}

typedef struct {
  const char *name;
  size_t length;
  Value exact, alike;
  int alike_count;
} Search;

static void compare_member(void *context, const char *name, Value value) {
  Search *search = context;
  if (strlen(name) != search->length || strncasecmp(name, search->name, search->length) != 0) return;
  if (strncmp(name, search->name, search->length) == 0) search->exact = value;
  search->alike = value;
  search->alike_count++;
}

// An index may have zeros or a plus before it.
static Value find_member(Value parent, const char *name, size_t length) {
  char index[INDEX_LENGTH], *end;
  const long number = strtol(name, &end, 10);
  if (parent.type == VALUE_LIST && length && end == name + length && number >= 0 && number <= INT32_MAX) {
    length = (size_t)snprintf(index, sizeof index, "%ld", number);
    name = index;
  }
  Search search = {.name = name, .length = length, .exact = blank(VALUE_ABSENT, NULL, NULL)};
  value_visit_members(parent, compare_member, &search);
  return search.alike_count == 1 ? search.alike : search.exact;
}

// Names may hold dots, so each dot is tried as the end of the first step.
Value value_find(Value root, const char *path) {
  for (const char *end = strchrnul(path, '.');; end = strchrnul(end + 1, '.')) {
    Value found = find_member(root, path, (size_t)(end - path));
    if (found.type != VALUE_ABSENT && *end) found = value_find(found, end + 1);
    if (found.type != VALUE_ABSENT || !*end) return found;
  }
}
