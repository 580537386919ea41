#include "solver/output/summary.h"

#include "solver/output/json_tree.h"

#include <math.h>

static void add_member(void *parent, const char *name, Value value) {
  if (json_is_array((json_t *)parent))
    json_array_append_new(parent, value_to_json(value));
  else
    json_object_set_new_nocheck(parent, name, value_to_json(value));
}

static json_t *with_members(json_t *parent, Value value) {
  value_visit_members(value, add_member, parent);
  return parent;
}

json_t *value_to_json(Value value) {
  switch (value.type) {
  case VALUE_NUMBER:
    return number_to_json(value.number);
  case VALUE_INTEGER:
    return json_integer((json_int_t)value.number);
  case VALUE_ANSWER:
    return isnan(value.number) ? json_null() : json_boolean(value.number != 0);
  case VALUE_TEXT:
    return text_to_json(value.text);
  case VALUE_LIST:
    return with_members(json_array(), value);
  case VALUE_OBJECT:
    return with_members(json_object(), value);
  case VALUE_ABSENT:
    break;
  }
  return json_null();
}
