#include "solver/output/store_values.h"

#include "solver/output/store.h"

#include <math.h>

typedef ARRAY(Value) Values;

static void collect(void *values, const char *name, Value value) {
  (void)name;
  PUSH(*(Values *)values, value);
}

// As summary.json has it: infinity is no value, and -0 is 0.
static double number_of(Value value) { return isfinite(value.number) ? value.number + 0.0 : NAN; }

// A vector, a matrix, or an empty list.
static void store_number_list(hid_t parent, const char *name, Value list, int rows) {
  Values entries = {0};
  value_visit_leaves(list, collect, &entries);
  double *numbers = NEW(double, entries.count);
  for (int i = 0; i < entries.count; i++) numbers[i] = number_of(entries.at[i]);
  const int columns = list.quantity->columns;
  store_numbers(parent, name, columns ? 2 : 1, (hsize_t[]){rows, columns}, numbers);
  free(numbers);
  free(entries.at);
}

static void store_text_list(hid_t parent, const char *name, const Values *items) {
  const char **texts = NEW(const char *, items->count);
  for (int i = 0; i < items->count; i++) texts[i] = items->at[i].text;
  store_texts(parent, name, items->count, texts);
  free(texts);
}

static void store_as_group(hid_t parent, const char *name, Value value) {
  const hid_t group = store_group(parent, name);
  store_members(group, value);
  H5Gclose(group);
}

static void store_list(hid_t parent, const char *name, Value list) {
  Values items = {0};
  value_visit_members(list, collect, &items);
  const ValueType item_type = items.count ? items.at[0].type : VALUE_ABSENT;
  if (item_type == VALUE_OBJECT)
    store_as_group(parent, name, list);
  else if (item_type == VALUE_TEXT)
    store_text_list(parent, name, &items);
  else
    store_number_list(parent, name, list, items.count);
  free(items.at);
}

void store_value(hid_t parent, const char *name, Value value) {
  char *escaped = store_name(name);
  if (value.type == VALUE_OBJECT)
    store_as_group(parent, escaped, value);
  else if (value.type == VALUE_LIST)
    store_list(parent, escaped, value);
  else if (value.text)
    store_text(parent, escaped, value.text);
  else
    store_numbers(parent, escaped, 0, NULL, &(double){number_of(value)});
  free(escaped);
}

static void store_member(void *group, const char *name, Value value) {
  store_value(*(hid_t *)group, name, value);
}

void store_members(hid_t group, Value value) { value_visit_members(value, store_member, &group); }
