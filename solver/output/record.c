#include "solver/output/record.h"

#include "solver/base/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

// Adding zero turns -0 into 0.
json_t *number_to_json(double value) { return isfinite(value) ? json_real(value + 0.0) : json_null(); }

static json_t *vector(const double *values, int count) {
  json_t *list = json_array();
  for (int i = 0; i < count; i++) json_array_append_new(list, number_to_json(values[i]));
  return list;
}

static json_t *put(json_t *object, const char *key, json_t *value) {
  json_object_set_new_nocheck(object, key, value);
  return value;
}

// Text from the command line, such as a file's name, need not be UTF-8, as JSON must be.
json_t *text_to_json(const char *text) {
  json_t *value = json_string(text);
  if (value) return value;
  char *plain = copy_text(text);
  for (char *at = plain; *at; at++)
    if ((unsigned char)*at > 127) *at = '?';
  value = json_string(plain);
  free(plain);
  return value;
}

void put_number(json_t *object, const char *key, double value) { put(object, key, number_to_json(value)); }
void put_integer(json_t *object, const char *key, int64_t value) { put(object, key, json_integer(value)); }
void put_text(json_t *object, const char *key, const char *text) {
  put(object, key, text ? text_to_json(text) : json_null());
}
void put_vector(json_t *object, const char *key, const double *values, int count) {
  put(object, key, vector(values, count));
}
json_t *put_object(json_t *object, const char *key) { return put(object, key, json_object()); }
json_t *put_list(json_t *object, const char *key) { return put(object, key, json_array()); }

void put_matrix(json_t *object, const char *key, const double *values, int size, int stride) {
  json_t *rows = put_list(object, key);
  for (int i = 0; i < size; i++) json_array_append_new(rows, vector(values + (size_t)i * stride, size));
}

json_t *append_object(json_t *list) {
  json_t *object = json_object();
  json_array_append_new(list, object);
  return object;
}

const char *get_text(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

double number_of(const json_t *value) {
  if (json_is_boolean(value)) return json_is_true(value);
  return json_is_number(value) ? json_number_value(value) : NAN;
}

double get_number(const json_t *object, const char *key) { return number_of(json_object_get(object, key)); }

double get_entry(const json_t *object, const char *key, int index) {
  return number_of(json_array_get(json_object_get(object, key), (size_t)index));
}

double get_cell(const json_t *object, const char *key, int row, int column) {
  return number_of(json_array_get(json_array_get(json_object_get(object, key), (size_t)row), (size_t)column));
}

// The member of that name, or else the only one that differs from it in case alone.
static const json_t *find_member(const json_t *object, const char *name) {
  const json_t *alike = json_object_get(object, name);
  if (alike) return alike;
  const char *key;
  json_t *member;
  int count = 0;
  json_object_foreach((json_t *)object, key, member) if (strcasecmp(key, name) == 0) alike = member, count++;
  return count == 1 ? alike : NULL;
}

static const json_t *find_step(const json_t *parent, const char *step) {
  if (!json_is_array(parent)) return find_member(parent, step);
  char *end;
  const long index = strtol(step, &end, 10);
  return *step && !*end && index >= 0 ? json_array_get(parent, (size_t)index) : NULL;
}

// Names may hold dots, so each dot is tried as the end of the first step.
const json_t *find_path(const json_t *root, const char *path) {
  for (const char *end = strchrnul(path, '.');; end = strchrnul(end + 1, '.')) {
    char *step = format_text("%.*s", (int)(end - path), path);
    const json_t *found = find_step(root, step);
    free(step);
    if (found && *end) found = find_path(found, end + 1);
    if (found || !*end) return found;
  }
}

void visit_members(const json_t *parent, Visit *visit, void *context) {
  const char *key;
  json_t *member;
  json_object_foreach((json_t *)parent, key, member) visit(context, key, member);
  for (size_t i = 0; i < json_array_size(parent); i++) {
    char index[24];
    snprintf(index, sizeof index, "%zu", i);
    visit(context, index, json_array_get(parent, i));
  }
}

typedef struct {
  Visit *visit;
  void *context;
  ARRAY(char) path;
} Visitor;

static void visit_step(void *context, const char *step, const json_t *value) {
  Visitor *visitor = context;
  const int length = visitor->path.count;
  if (length) PUSH(visitor->path, '.');
  for (; *step; step++) PUSH(visitor->path, *step);
  visit_members(value, visit_step, visitor);
  PUSH(visitor->path, '\0');
  if (!json_is_object(value) && !json_is_array(value))
    visitor->visit(visitor->context, visitor->path.at, value);
  visitor->path.count = length;
}

void visit_leaves(const json_t *root, Visit *visit, void *context) {
  Visitor visitor = {visit, context};
  visit_step(&visitor, "", root);
  free(visitor.path.at);
}
