#include "solver/results/part.h"

#include "solver/base/text.h"

#include <stdarg.h>
#include <string.h>

// It takes over the name.
static double *add_field(Part *part, char *name, Dimension dimension, int components) {
  double *values = NEW(double, (size_t)part->point_count *components);
  PUSH(part->fields, (Field){name, dimension, components, values});
  return values;
}

double *part_add_field(Part *part, FieldKind kind) {
  const FieldInfo *info = &FIELD_INFO[kind];
  return add_field(part, copy_text(info->name), info->dimension, info->components);
}

double *part_add_field_of(Part *part, FieldKind kind, const char *format, ...) {
  const FieldInfo *info = &FIELD_INFO[kind];
  va_list arguments;
  va_start(arguments, format);
  char *own = format_text_from(format, arguments);
  va_end(arguments);
  const int before = (int)strcspn(info->name, "<");
  const char *after = strchr(info->name, '>') + 1;
  char *name = format_text("%.*s%s%s", before, info->name, own, after);
  free(own);
  return add_field(part, name, info->dimension, info->components);
}

double *part_add_column(Part *part, const char *path, Dimension dimension) {
  return add_field(part, copy_text(path), dimension, 1);
}

double *part_field(const Part *part, FieldKind kind) {
  const Field *field = part->fields.at;
  while (strcmp(field->name, FIELD_INFO[kind].name) != 0) field++;
  return field->values;
}

void part_free(Part *part) {
  for (int i = 0; i < part->fields.count; i++) {
    free(part->fields.at[i].name);
    free(part->fields.at[i].values);
  }
  free(part->fields.at);
  free(part->points);
  free(part->cells);
  for (int axis = 0; axis < LENGTH(part->lines); axis++) free(part->lines[axis].at);
}

Part *parts_find(const Parts *parts, const char *group, const char *name) {
  for (int i = 0; i < parts->count; i++)
    if (strcmp(parts->at[i].group, group) == 0 && strcmp(parts->at[i].name, name) == 0) return &parts->at[i];
  return NULL;
}

void parts_free(Parts *parts) {
  for (int i = 0; i < parts->count; i++) part_free(&parts->at[i]);
  free(parts->at);
  *parts = (Parts){0};
}
