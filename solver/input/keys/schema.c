#include "solver/input/keys/schema.h"

#include "solver/base/text.h"
#include "solver/input/keys/keys.h"

#include <ctype.h>
#include <float.h>
#include <jansson.h>
#include <string.h>

// Patterns for the start of a number, and for what shows that a unit follows it.
#define UNIT_START "([^0-9.,eE ]| +[^ ])"
#define NUMBER "^ *[-+\u2212]?([0-9]+[.,]?[0-9]*|[.][0-9]+)([eE][-+\u2212]?[0-9]+)?"

// The name of a section's definition; to be freed.
static char *definition_name(const char *title) {
  char *name = copy_text(title);
  for (char *at = name; *at; at++)
    if (*at == ' ') *at = '_';
  return name;
}

// Each function here that returns JSON gives a new reference, and takes over those that it is given as parts.
static json_t *refer_to(const char *title) {
  char *name = definition_name(title);
  json_t *reference = json_pack("{s:s+}", "$ref", "#/definitions/", name);
  free(name);
  return reference;
}

static json_t *either(json_t *one, json_t *other) { return json_pack("{s[oo]}", "anyOf", one, other); }

static json_t *list_of(json_t *item, int min_length) {
  return json_pack("{sssosi}", "type", "array", "items", item, "minItems", min_length);
}

static json_t *tuple_of(json_t *item, int size) {
  json_t *list = list_of(item, size);
  json_object_set_new(list, "maxItems", json_integer(size));
  return list;
}

// A pattern for a choice in any case, and with a space or a hyphen for an underscore.
static void write_loose_pattern(FILE *stream, const char *choice) {
  for (const char *at = choice; *at; at++) {
    if (*at == '_')
      fputs("[_ -]", stream);
    else if (isalpha((unsigned char)*at))
      fprintf(stream, "[%c%c]", *at, toupper((unsigned char)*at));
    else
      fprintf(stream, "[%c]", *at);
  }
}

// Editors offer the exact names, and let the loose ones pass.
static json_t *choice_schema(const char *const *choices) {
  json_t *names = json_array();
  char *pattern = NULL;
  size_t size;
  FILE *stream = open_memstream(&pattern, &size);
  for (int i = 0; choices[i]; i++) {
    json_array_append_new(names, json_string(choices[i]));
    fputs(i ? "|" : "^(", stream);
    write_loose_pattern(stream, choices[i]);
  }
  fputs(")$", stream);
  fclose(stream);
  json_t *exact = json_pack("{so}", "enum", names);
  json_t *loose = json_pack("{ssss}", "type", "string", "pattern", pattern);
  free(pattern);
  return either(exact, loose);
}

static json_t *one_number_schema(const Key *key) {
  if (key->type != KEY_INTEGER) return refer_to(dimension_is_plain(key->dimension) ? "number" : "quantity");
  return json_pack("{sssIsI}", "type", "integer", "minimum", (json_int_t)key->low, "maximum",
                   (json_int_t)key->high);
}

static json_t *number_schema(const Key *key) {
  if (key->size < 2) return one_number_schema(key);
  json_t *tuple = tuple_of(one_number_schema(key), key->size);
  return key->one_for_all ? either(one_number_schema(key), tuple) : tuple;
}

static void define_section(json_t *definitions, const Section *section);

static json_t *value_schema(json_t *definitions, const Key *key) {
  if (key->section) define_section(definitions, key->section);
  json_t *entry = key->section ? refer_to(key->section->title) : NULL;
  switch (key->type) {
  case KEY_QUANTITY:
  case KEY_INTEGER:
    return number_schema(key);
  case KEY_FLAG:
    return json_pack("{ss}", "type", "boolean");
  case KEY_TEXT:
    return json_pack("{s[sss]}", "type", "string", "number", "boolean");
  case KEY_CHOICE:
    return choice_schema(key->choices);
  case KEY_POINTS:
    return list_of(tuple_of(refer_to("quantity"), 2), 3);
  case KEY_LIST:
    return either(entry, list_of(json_deep_copy(entry), key->is_required ? 1 : 0));
  case KEY_NAMED:
    return json_pack("{ssso}", "type", "object", "additionalProperties", entry);
  default:
    return entry ? entry : json_pack("{ss}", "type", "object");
  }
}

// Markdown's links lead nowhere in an editor, so "[words](target)" becomes "words". In place.
static void strip_links(char *text) {
  for (char *middle = strstr(text, "]("); middle && strchr(middle, ')'); middle = strstr(text, "](")) {
    char *opening = memrchr(text, '[', (size_t)(middle - text));
    const char *rest = strchr(middle, ')') + 1;
    memmove(middle, rest, strlen(rest) + 1);
    if (opening) memmove(opening, opening + 1, strlen(opening));
  }
}

static json_t *description_of(const Key *key) {
  const DimensionInfo *info = &DIMENSION_INFO[key->dimension];
  char *text = NULL;
  size_t size;
  FILE *stream = open_memstream(&text, &size);
  fprintf(stream, "%s.", key->help);
  if (key->type == KEY_QUANTITY && !dimension_is_plain(key->dimension))
    fprintf(stream, " Give %s, in a unit such as %s.", info->noun, info->shown);
  if (key->fallback) fprintf(stream, " By default %s.", key->fallback);
  fclose(stream);
  strip_links(text);
  json_t *description = json_string(text);
  free(text);
  return description;
}

static json_t *key_schema(json_t *definitions, const Key *key) {
  json_t *schema = value_schema(definitions, key);
  // In this draft, a reference hides whatever stands beside it.
  if (json_object_get(schema, "$ref")) schema = json_pack("{s[o]}", "allOf", schema);
  json_object_set_new(schema, "description", description_of(key));
  return schema;
}

// The keys that one choice of a section's own selector needs, and those that it rules out.
static json_t *choice_rule(const Section *section, const Key *selector, int choice) {
  const Context own = SELECTOR_MASK(selector->selects);
  const Context chosen = WHEN(selector->selects, choice);
  json_t *needed = json_array();
  json_t *unused = json_object();
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    const bool depends_on_others = (key->when & ~own) != 0;
    if ((key->when & own) && !(key->when & chosen)) json_object_set_new(unused, key->name, json_false());
    if (key->is_required && (key->when & chosen) && !depends_on_others)
      json_array_append_new(needed, json_string(key->name));
  }
  const char *name = selector->choices[choice];
  json_t *condition = json_pack("{s{s{ss}}}", "properties", selector->name, "const", name);
  const bool is_default = selector->fallback && strcmp(selector->fallback, name) == 0;
  if (!is_default) json_object_set_new(condition, "required", json_pack("[s]", selector->name));
  return json_pack("{sos{soso}}", "if", condition, "then", "required", needed, "properties", unused);
}

static json_t *section_schema(json_t *definitions, const Section *section) {
  json_t *properties = json_object();
  json_t *needed = json_array();
  json_t *rules = json_array();
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    json_object_set_new(properties, key->name, key_schema(definitions, key));
    if (key->is_required && !key->when) json_array_append_new(needed, json_string(key->name));
    for (int choice = 0; key->selects && key->choices[choice]; choice++)
      json_array_append_new(rules, choice_rule(section, key, choice));
  }
  json_t *schema = json_pack("{sssososb}", "type", "object", "properties", properties, "required", needed,
                             "additionalProperties", false);
  if (json_array_size(rules)) json_object_set(schema, "allOf", rules);
  json_decref(rules);
  return section->has_shorthand ? either(value_schema(definitions, section->keys), schema) : schema;
}

static void define_section(json_t *definitions, const Section *section) {
  char *name = definition_name(section->title);
  if (!json_object_get(definitions, name))
    json_object_set_new(definitions, name, section_schema(definitions, section));
  free(name);
}

static json_t *case_schema(void) {
  json_t *number = json_pack("{s[ss]ss}", "type", "number", "string", "pattern", NUMBER);
  json_t *quantity = either(json_pack("{ssss}", "type", "string", "pattern", NUMBER UNIT_START),
                            json_pack("{s[is]}", "enum", 0, "0"));
  json_t *definitions = json_pack("{soso}", "number", number, "quantity", quantity);
  json_t *schema = json_pack("{ssss}", "$schema", "http://json-schema.org/draft-07/schema#", "title",
                             "A hydrospindle case");
  json_object_update_new(schema, section_schema(definitions, &CASE_SECTION));
  json_object_set_new(schema, "definitions", definitions);
  return schema;
}

void print_case_schema(FILE *stream) {
  json_t *schema = case_schema();
  json_dumpf(schema, stream, JSON_INDENT(1) | JSON_REAL_PRECISION(DBL_DIG));
  fputc('\n', stream);
  json_decref(schema);
}
