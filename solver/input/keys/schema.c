#include "solver/input/keys/schema.h"

#include "solver/base/text.h"
#include "solver/input/keys/keys.h"

#include <ctype.h>
#include <string.h>

#define NUMBER "^ *[-+\u2212]?([0-9]+[.,]?[0-9]*|[.][0-9]+)([eE][-+\u2212]?[0-9]+)?"

static json_t *refer_to(const char *title) {
  char *path = format_text("#/definitions/%s", title);
  for (char *space = path; (space = strchr(space, ' '));) *space = '_';
  json_t *reference = json_pack("{ss}", "$ref", path);
  free(path);
  return reference;
}

static json_t *either(json_t *one, json_t *other) { return json_pack("{s[oo]}", "anyOf", one, other); }

static json_t *list_of(json_t *item, int least) {
  return json_pack("{sssosi}", "type", "array", "items", item, "minItems", least);
}

static json_t *tuple_of(json_t *item, int size) {
  json_t *list = list_of(item, size);
  json_object_set_new(list, "maxItems", json_integer(size));
  return list;
}

// A choice in any case, and with a space or a hyphen for an underscore.
static char *loosely(const char *choice) {
  char *pattern = NEW(char, 5 * strlen(choice) + 1), *end = pattern;
  for (const char *at = choice; *at; at++)
    end += *at == '_'                    ? sprintf(end, "[_ -]")
           : isalpha((unsigned char)*at) ? sprintf(end, "[%c%c]", *at, toupper((unsigned char)*at))
                                         : sprintf(end, "[%c]", *at);
  return pattern;
}

// Editors offer the first form, and let the second pass.
static json_t *choice_schema(const char *const *choices) {
  json_t *names = json_array();
  char *pattern = copy_text("");
  for (int i = 0; choices[i]; i++) {
    char *word = loosely(choices[i]), *longer = format_text("%s%s%s", pattern, i ? "|" : "", word);
    json_array_append_new(names, json_string(choices[i]));
    free(word);
    free(pattern);
    pattern = longer;
  }
  json_t *schema = either(json_pack("{so}", "enum", names),
                          json_pack("{ssss++}", "type", "string", "pattern", "^(", pattern, ")$"));
  free(pattern);
  return schema;
}

static json_t *number_schema(const Key *key) {
  json_t *one = key->type == KEY_INTEGER ? json_pack("{sssIsI}", "type", "integer", "minimum",
                                                     (json_int_t)key->low, "maximum", (json_int_t)key->high)
                                         : refer_to(key->dimension <= DIM_SHARE ? "number" : "quantity");
  if (key->size < 2) return one;
  return key->one_for_all ? either(one, tuple_of(json_deep_copy(one), key->size)) : tuple_of(one, key->size);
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
    return either(entry, list_of(json_deep_copy(entry), key->is_required));
  case KEY_NAMED:
    return json_pack("{ssso}", "type", "object", "additionalProperties", entry);
  default:
    return entry ? entry : json_pack("{ss}", "type", "object");
  }
}

// Markdown's links lead nowhere in an editor, so only their words stay.
static json_t *description_of(const Key *key) {
  const DimensionInfo *info = &DIMENSION_INFO[key->dimension];
  const bool has_unit = key->type == KEY_QUANTITY && key->dimension > DIM_SHARE;
  char *kind =
      has_unit ? format_text(" Give %s, in a unit such as %s.", info->noun, info->shown) : copy_text("");
  char *text = format_text("%s.%s%s%s%s", key->help, kind, key->fallback ? " By default " : "",
                           key->fallback ? key->fallback : "", key->fallback ? "." : "");
  for (char *link; (link = strstr(text, "](")) && strchr(link, ')');) {
    char *start = memrchr(text, '[', (size_t)(link - text)), *rest = strchr(link, ')') + 1;
    memmove(link, rest, strlen(rest) + 1);
    if (start) memmove(start, start + 1, strlen(start));
  }
  json_t *description = json_string(text);
  free(text);
  free(kind);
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
  const Context own = SELECTOR_MASK(selector->selects), chosen = WHEN(selector->selects, choice);
  json_t *needed = json_array(), *unused = json_object();
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    if ((key->when & own) && !(key->when & chosen)) json_object_set_new(unused, key->name, json_false());
    if (key->is_required && (key->when & chosen) && !(key->when & ~own))
      json_array_append_new(needed, json_string(key->name));
  }
  const char *name = selector->choices[choice];
  json_t *condition = json_pack("{s{s{ss}}}", "properties", selector->name, "const", name);
  if (!selector->fallback || strcmp(selector->fallback, name) != 0)
    json_object_set_new(condition, "required", json_pack("[s]", selector->name));
  return json_pack("{sos{soso}}", "if", condition, "then", "required", needed, "properties", unused);
}

static json_t *section_schema(json_t *definitions, const Section *section) {
  json_t *properties = json_object(), *needed = json_array(), *rules = json_array();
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
  json_t *reference = refer_to(section->title);
  const char *name = strrchr(json_string_value(json_object_get(reference, "$ref")), '/') + 1;
  if (!json_object_get(definitions, name))
    json_object_set_new(definitions, name, section_schema(definitions, section));
  json_decref(reference);
}

json_t *case_schema(void) {
  json_t *number = json_pack("{s[ss]ss}", "type", "number", "string", "pattern", NUMBER);
  json_t *quantity = either(json_pack("{ssss}", "type", "string", "pattern", NUMBER "([^0-9.,eE ]| +[^ ])"),
                            json_pack("{s[is]}", "enum", 0, "0"));
  json_t *definitions = json_pack("{soso}", "number", number, "quantity", quantity);
  json_t *schema = json_pack("{ssss}", "$schema", "http://json-schema.org/draft-07/schema#", "title",
                             "A hydrospindle case");
  json_object_update_new(schema, section_schema(definitions, &CASE_SECTION));
  json_object_set_new(schema, "definitions", definitions);
  return schema;
}
