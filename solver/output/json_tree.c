#include "solver/output/json_tree.h"

#include "solver/base/text.h"

#include <float.h>
#include <math.h>

enum { LAST_ASCII = 127 };

// Adding zero turns -0 into 0.
json_t *number_to_json(double value) { return isfinite(value) ? json_real(value + 0.0) : json_null(); }

char *text_in_utf8(const char *text) {
  json_t *value = json_string(text);
  char *copy = copy_text(text);
  for (char *at = copy; !value && *at; at++)
    if ((unsigned char)*at > LAST_ASCII) *at = '?';
  json_decref(value);
  return copy;
}

json_t *text_to_json(const char *text) {
  if (!text) return json_null();
  char *valid = text_in_utf8(text);
  json_t *value = json_string(valid);
  free(valid);
  return value;
}

static json_t *put(json_t *object, const char *key, json_t *value) {
  json_object_set_new_nocheck(object, key, value);
  return value;
}

void put_number(json_t *object, const char *key, double value) { put(object, key, number_to_json(value)); }
void put_integer(json_t *object, const char *key, int64_t value) { put(object, key, json_integer(value)); }
void put_text(json_t *object, const char *key, const char *text) { put(object, key, text_to_json(text)); }
json_t *put_object(json_t *object, const char *key) { return put(object, key, json_object()); }
json_t *put_list(json_t *object, const char *key) { return put(object, key, json_array()); }

json_t *append_object(json_t *list) {
  json_t *object = json_object();
  json_array_append_new(list, object);
  return object;
}

const char *member_text(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

double member_number(const json_t *object, const char *key) {
  return json_number_value(json_object_get(object, key));
}

void draft_json(Draft *draft, json_t *tree) {
  FILE *stream = draft_open(draft);
  json_dumpf(tree, stream, JSON_INDENT(1) | JSON_REAL_PRECISION(DBL_DIG));
  fputc('\n', stream);
  json_decref(tree);
  draft_finish(draft);
}
