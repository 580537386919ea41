#include "solver/input/keys/describe.h"

#include "solver/input/text/tree.h"

#include <string.h>

typedef LIST(const char) AnyList;

static const Node *source_of(const void *part) { return *(const Node *const *)part; }

static void print_numbers(FILE *stream, const Key *key, const void *member) {
  const double *values = member;
  bool is_list = key->size > 1 && !key->one_for_all;
  for (int i = 1; i < key->size && key->one_for_all; i++) is_list |= values[i] != values[0];
  for (int i = 0; i < (is_list ? key->size : 1); i++) {
    fputs(i ? ", " : is_list ? " [" : " ", stream);
    if (key->type == KEY_INTEGER)
      fprintf(stream, "%d", ((const int *)member)[i]);
    else
      fputs(show(values[i], key->dimension).text, stream);
  }
  fputs(is_list ? "]\n" : "\n", stream);
}

static void print_section(FILE *stream, const Section *section, const void *part, Context context,
                          int indent);

static void print_entries(FILE *stream, const Key *key, const void *member, Context context, int indent) {
  AnyList list;
  memcpy(&list, member, sizeof list);
  fputc('\n', stream);
  for (int i = 0; i < list.count; i++) {
    if (key->type == KEY_POINTS) {
      fprintf(stream, "%*s-", indent, "");
      print_numbers(stream, &(Key){.dimension = key->dimension, .size = 2}, list.at + i * sizeof(Point));
      continue;
    }
    const void *entry = list.at + i * key->section->size;
    // An entry that checking added is shown where it was given.
    if (key->type == KEY_NAMED && strcmp(source_of(entry)->parent->key, key->name) != 0) continue;
    fprintf(stream, "%*s%s%s\n", indent, "", key->type == KEY_NAMED ? source_of(entry)->key : "-",
            key->type == KEY_NAMED ? ":" : "");
    print_section(stream, key->section, entry, context, indent + 2);
  }
}

static bool has_defaults(const Section *section) { return strcmp(section->title, "grid") == 0; }

static bool has_value(const Key *key, const void *member) {
  AnyList list;
  switch (key->type) {
  case KEY_QUANTITY:
    return !isnan(*(const double *)member);
  case KEY_INTEGER:
    return *(const int *)member != 0;
  case KEY_CHOICE:
    return *(const int *)member >= 0;
  case KEY_TEXT:
    return *(const char *const *)member;
  case KEY_SECTION:
    return source_of(member) || has_defaults(key->section);
  case KEY_POINTS:
  case KEY_LIST:
  case KEY_NAMED:
    memcpy(&list, member, sizeof list);
    return list.count > 0;
  default:
    return key->type != KEY_ANALYSIS;
  }
}

bool key_is_shown(const Key *key, const void *member, Context context) {
  return key_ruled_out_by(key, context) == SELECTORS && has_value(key, member);
}

static void print_value(FILE *stream, const Key *key, const void *member, Context context, int indent) {
  if (key->type == KEY_QUANTITY || key->type == KEY_INTEGER) {
    print_numbers(stream, key, member);
  } else if (key->type == KEY_FLAG) {
    fprintf(stream, " %s\n", *(const bool *)member ? "true" : "false");
  } else if (key->type == KEY_TEXT || key->type == KEY_CHOICE) {
    fprintf(stream, " %s\n",
            key->type == KEY_TEXT ? *(const char *const *)member : key->choices[*(const int *)member]);
  } else if (key->type == KEY_SECTION) {
    fputc('\n', stream);
    print_section(stream, key->section, member, context, indent + 2);
  } else {
    print_entries(stream, key, member, context, indent + 2);
  }
}

static void print_section(FILE *stream, const Section *section, const void *part, Context context,
                          int indent) {
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    const void *member = key_member(key, part);
    if (!member || !key_is_shown(key, member, context)) continue;
    fprintf(stream, "%*s%s:", indent, "", key->name);
    print_value(stream, key, member, context, indent);
    if (key->selects) context = context_with(context, key->selects, *(const int *)member);
  }
}

Context case_context(const Case *spec) {
  const int mount = spec->shaft.source ? MOUNT_SHAFT : spec->carriage.source ? MOUNT_CARRIAGE : MOUNT_ALONE;
  return WHEN(BY_MOUNT, mount);
}

void describe_case(FILE *stream, const Case *spec) {
  print_section(stream, &CASE_SECTION, spec, case_context(spec), 0);
}

static void print_link(FILE *stream, const Section *section) {
  fprintf(stream, "[%s](#", section->title);
  for (const char *at = section->title; *at; at++) fputc(*at == ' ' ? '-' : *at, stream);
  fputc(')', stream);
}

static void print_kind(FILE *stream, const Key *key) {
  static const char *const KINDS[] = {
      [KEY_FLAG] = "`true` or `false`", [KEY_TEXT] = "text",       [KEY_POINTS] = "a list of points",
      [KEY_LIST] = "one or a list: ",   [KEY_NAMED] = "by name: ", [KEY_ANALYSIS] = "a block"};
  if (KINDS[key->type]) fputs(KINDS[key->type], stream);
  if (key->type == KEY_QUANTITY) fputs(DIMENSION_INFO[key->dimension].noun, stream);
  if (key->type == KEY_INTEGER) fprintf(stream, "%.0f to %.0f", key->low, key->high);
  if (key->size > 1) fprintf(stream, key->one_for_all ? ", or %d" : ", %d times", key->size);
  for (int i = 0; key->choices && key->choices[i]; i++)
    fprintf(stream, "%s`%s`", i ? ", " : "", key->choices[i]);
  if (key->section) print_link(stream, key->section);
}

static void print_use(FILE *stream, const Key *key) {
  const char *separator = "";
  for (Selector selector = 0; selector < SELECTORS; selector++) {
    const char *const *choices = SELECTOR_INFO[selector].choices;
    for (int choice = 0; choices[choice]; choice++) {
      if (!(key->when & WHEN(selector, choice))) continue;
      fprintf(stream, "%s%s", separator, choices[choice]);
      separator = ", ";
    }
    if (*separator) separator = "; ";
  }
}

static void print_table(FILE *stream, const Section *section) {
  fprintf(stream, "\n## %s\n\n", section->title);
  if (section->has_shorthand) fprintf(stream, "A bare value stands for `%s`.\n\n", section->keys[0].name);
  fputs("| key | value | default | only with | meaning |\n|---|---|---|---|---|\n", stream);
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    fprintf(stream, "| `%s` | ", key->name);
    print_kind(stream, key);
    fprintf(stream, " | %s | ", key->is_required ? "needed" : key->fallback ? key->fallback : "");
    print_use(stream, key);
    fprintf(stream, " | %s |\n", key->help);
  }
}

void describe_keys(FILE *stream) {
  fputs("# Case reference\n\nEvery key of a case file, as `hydrospindle keys` prints it. [Case "
        "files](case-files.md) explains units,\n"
        "signs and shapes.\n",
        stream);
  ARRAY(const Section *) sections = {0};
  PUSH(sections, &CASE_SECTION);
  for (int i = 0; i < sections.count; i++) {
    print_table(stream, sections.at[i]);
    for (int k = 0; k < sections.at[i]->count; k++) {
      const Section *inner = sections.at[i]->keys[k].section;
      for (int seen = 0; seen < sections.count; seen++) inner = inner == sections.at[seen] ? NULL : inner;
      if (inner) PUSH(sections, inner);
    }
  }
  free(sections.at);
}
