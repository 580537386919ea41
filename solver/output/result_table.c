// The labels and units of the results as JSON, with an entry to a line. It shares result_reference.h.
#include "solver/output/result_reference.h"

#include "solver/base/text.h"
#include "solver/input/keys/keys.h"
#include "solver/results/results.h"

#include <jansson.h>

enum { DIGITS = 15 }; // with more, 1e-6 would show its rounding

typedef const char *UnitOf(Dimension dimension);
static const char *si_unit(Dimension dimension) { return DIMENSION_INFO[dimension].si; }
static const char *usual_unit(Dimension dimension) { return DIMENSION_INFO[dimension].shown; }

// One text; or if it has tilts, one for each of its numbers, row by row.
static json_t *units_of(const Quantity *quantity, UnitOf *unit_of) {
  if (quantity->unit_varies) return json_string("varies");
  const bool has_tilts = quantity_dimension(quantity, quantity->rows - 1, 0) != quantity->dimension;
  if (!has_tilts) return json_string(unit_of(quantity->dimension));
  const int columns = quantity->columns ? quantity->columns : 1;
  json_t *units = json_array();
  for (int i = 0; i < quantity_size(quantity); i++)
    json_array_append_new(units,
                          json_string(unit_of(quantity_dimension(quantity, i / columns, i % columns))));
  return units;
}

static bool is_numeric(const Quantity *quantity) {
  const QuantityType type = quantity->type;
  return type == QUANTITY_NUMBER || type == QUANTITY_INTEGER || type == QUANTITY_ANSWER;
}

static json_t *describe_quantity(const char *path, const Quantity *quantity) {
  const Quantity *content = quantity_content(quantity);
  json_t *entry = json_pack("{ss, ss}", "path", path, "label", quantity->label);
  if (content->columns)
    json_object_set_new(entry, "shape", json_pack("[ii]", content->rows, content->columns));
  else if (content->rows)
    json_object_set_new(entry, "shape", json_pack("[i]", content->rows));
  if (!is_numeric(content)) return entry;
  json_object_set_new(entry, "si", units_of(content, si_unit));
  json_object_set_new(entry, "usual", units_of(content, usual_unit));
  return entry;
}

static void add_quantities(json_t *list, const char *owner, const Record *record) {
  for (int q = 0; q < record->count; q++) {
    const Quantity *quantity = &record->quantities[q];
    char *path = quantity_pattern(owner, quantity);
    if (quantity->type != QUANTITY_GROUP) json_array_append_new(list, describe_quantity(path, quantity));
    if (quantity_content(quantity)->record) add_quantities(list, path, quantity->record);
    free(path);
  }
}

static json_t *list_quantities(void) {
  json_t *list = json_array();
  add_quantities(list, "", &RESULTS);
  return list;
}

static json_t *list_fields(void) {
  json_t *list = json_array();
  for (int kind = 0; kind < FIELD_KINDS; kind++) {
    const FieldInfo *field = &FIELD_INFO[kind];
    json_t *entry = json_pack("{ss, ss, ss, ss}", "part", field->part, "name", field->name, "si",
                              si_unit(field->dimension), "usual", usual_unit(field->dimension));
    json_array_append_new(list, entry);
  }
  return list;
}

// A value in the usual unit is (its value in SI - zero) / size.
static json_t *list_units(void) {
  json_t *list = json_array();
  for (int dimension = 0; dimension < DIMENSIONS; dimension++) {
    const DimensionInfo *info = &DIMENSION_INFO[dimension];
    json_t *entry = json_pack("{ss, ss, sf, sf}", "si", info->si, "usual", info->shown, "size",
                              info->shown_in_si, "zero", info->shown_zero);
    json_array_append_new(list, entry);
  }
  return list;
}

// Files give speeds and frequencies alike in rad/s, so a reader of a swept key needs to be told which it is.
static void add_frequency_keys(json_t *list, const char *owner, const Section *section) {
  for (int k = 0; k < section->count; k++) {
    const Key *key = &section->keys[k];
    const char *entry = key->type == KEY_NAMED ? ".NAME" : "";
    char *path = format_text("%s%s%s%s", owner, *owner ? "." : "", key->name, entry);
    if (key->section) add_frequency_keys(list, path, key->section);
    if (key->type == KEY_QUANTITY && key->dimension == DIM_FREQUENCY)
      json_array_append_new(list, json_string(path));
    free(path);
  }
}

static json_t *list_frequency_keys(void) {
  json_t *list = json_array();
  add_frequency_keys(list, "", &CASE_SECTION);
  return list;
}

// It takes over the list.
static void print_list(FILE *stream, const char *name, json_t *list, const char *ending) {
  fprintf(stream, " \"%s\": [", name);
  for (size_t i = 0; i < json_array_size(list); i++) {
    fputs(i ? ",\n  " : "\n  ", stream);
    json_dumpf(json_array_get(list, i), stream, JSON_ENCODE_ANY | JSON_REAL_PRECISION(DIGITS));
  }
  fprintf(stream, "\n ]%s\n", ending);
  json_decref(list);
}

void print_result_table(FILE *stream) {
  fputs("{\n", stream);
  print_list(stream, "quantities", list_quantities(), ",");
  print_list(stream, "fields", list_fields(), ",");
  print_list(stream, "frequency_keys", list_frequency_keys(), ",");
  print_list(stream, "units", list_units(), "");
  fputs("}\n", stream);
}
