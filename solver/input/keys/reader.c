// Reads sections of a tree by the table of keys.
#include "solver/input/keys/reader.h"

#include "solver/base/text.h"
#include "solver/input/keys/spelling.h"
#include "solver/input/text/characters.h"
#include "solver/input/text/commas.h"
#include "solver/input/text/encoding.h"

#include <ctype.h>
#include <string.h>

enum { MAX_ENTRIES = 2000, LONGEST_WORD = 64, LONGEST_NAME = 1000 };

_Static_assert(sizeof(BearingType) == sizeof(int), "choices are stored as int");

// The layout of every LIST.
typedef struct {
  void *at;
  int count;
} AnyList;

void *reader_allocate(const Reader *reader, int count, size_t size) {
  void *memory = allocate((size_t)count, size);
  PUSH(reader->spec->memory, memory);
  return memory;
}

bool need_key(const Reader *reader, const Node *map, const char *key, const char *reason) {
  return node_child(map, key) || refuse_key(reader->fault, map, key, "is missing; %s", reason);
}

bool forbid_key(const Reader *reader, const Node *map, const char *key, const char *reason) {
  return !node_child(map, key) || refuse_key(reader->fault, map, key, "is not used %s; remove it", reason);
}

static int edit_distance(const char *a, const char *b) {
  int row[LONGEST_WORD + 1];
  const int length = (int)strnlen(b, LONGEST_WORD);
  for (int j = 0; j <= length; j++) row[j] = j;
  for (int i = 0; a[i] && i < 4 * LONGEST_WORD; i++) {
    int diagonal = row[0]++;
    for (int j = 1; j <= length; j++) {
      const int replaced = diagonal + (tolower((unsigned char)a[i]) != tolower((unsigned char)b[j - 1]));
      const int skipped = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
      diagonal = row[j];
      row[j] = replaced < skipped ? replaced : skipped;
    }
  }
  return row[length];
}

const char *nearest_word(const char *word, const char *const *candidates, int count) {
  const char *best = "";
  double least = INFINITY;
  for (int i = 0; i < count; i++) {
    // Relative to the length, or every stray word would be nearest to "x".
    const double distance =
        edit_distance(word, candidates[i]) / (double)(strlen(word) + strlen(candidates[i]));
    if (distance < least) best = candidates[i];
    least = fmin(least, distance);
  }
  return best;
}

static bool check_range(const Reader *reader, const Node *node, const Key *key, double value) {
  if (key->range == POSITIVE && value <= 0)
    return refuse(reader->fault, node, "is %s; it must be greater than zero", node->text);
  if (key->range == NOT_NEGATIVE && value < 0)
    return refuse(reader->fault, node, "is %s; it must be zero or more", node->text);
  if (key->range != BETWEEN || (value > key->low && value < key->high)) return true;
  const DimensionInfo *info = &DIMENSION_INFO[key->dimension];
  return refuse(reader->fault, node, "is %s; it must lie between %.3g and %.3g %s", node->text,
                round(in_usual_unit(key->low, key->dimension) * 1e4) / 1e4 + 0.0,
                in_usual_unit(key->high, key->dimension), info->shown);
}

static bool read_quantity(const Reader *reader, const Node *node, const Key *key, double *value) {
  char *wrong = units_read(reader->units, node->text, key->dimension, value);
  if (wrong && key->other_dimension) {
    char *also_wrong = units_read(reader->units, node->text, key->other_dimension, value + 1);
    if (!also_wrong) {
      free(wrong);
      *value = NAN;
      return check_range(reader, node, key, value[1]);
    }
    free(also_wrong);
  }
  if (wrong) refuse(reader->fault, node, "%s", wrong);
  const bool is_read = !wrong;
  free(wrong);
  return is_read && check_range(reader, node, key, *value);
}

static bool read_integer(const Reader *reader, const Node *node, const Key *key, int *value) {
  double number;
  const char *rest;
  if (!split_quantity(node->text, &number, &rest) || *rest || fabs(number - round(number)) > 1e-9 ||
      number < key->low || number > key->high)
    return refuse(reader->fault, node, "is '%s'; give a whole number from %.0f to %.0f", node->text, key->low,
                  key->high);
  *value = (int)round(number);
  return true;
}

static bool is_scalar(const Reader *reader, const Node *node) {
  if (node->kind != NODE_SCALAR)
    return refuse(reader->fault, node, "is a %s; give a single value",
                  node->kind == NODE_MAP ? "map" : "list");
  return node->text || refuse(reader->fault, node, "has no value; give one, or remove the key");
}

static bool read_numbers(const Reader *reader, const Node *node, const Key *key, void *out) {
  const int size = key->size ? key->size : 1;
  const bool is_single = size == 1 || (key->one_for_all && node->kind == NODE_SCALAR);
  for (int i = 0; node->children.count > size && i < node->children.count; i++)
    if (node->children.at[i]->may_be_decimals) return commas_refuse(reader->fault, node->children.at[i]);
  if (!is_single && (node->kind != NODE_LIST || node->children.count != size))
    return refuse(reader->fault, node,
                  "needs a list of %d values; write them in brackets, with commas between", size);
  for (int i = 0; i < size; i++) {
    const Node *item = is_single ? node : node->children.at[i];
    if (!is_scalar(reader, item)) return false;
    if (is_single && item->may_be_decimals && key->type != KEY_INTEGER)
      return commas_refuse(reader->fault, item);
    if (key->type == KEY_INTEGER ? !read_integer(reader, item, key, (int *)out + i)
                                 : !read_quantity(reader, item, key, (double *)out + i))
      return false;
  }
  return true;
}

// "cast iron" and "back-to-back" are the choices cast_iron and back_to_back.
static bool is_same_word(const char *text, const char *choice) {
  for (; *text && *choice; choice++) {
    const int minus = text_minus_length(text);
    if (*text == ' ' && *choice == '-') return false;
    if (spelling_fold(minus ? '-' : *text) != spelling_fold(*choice)) return false;
    text += minus ? minus : 1;
  }
  return !*text && !*choice;
}

static bool read_choice(const Reader *reader, const Node *node, const char *const *choices, int *choice) {
  for (*choice = 0; choices[*choice]; ++*choice)
    if (is_same_word(node->text, choices[*choice])) return true;
  char *listed = copy_text(choices[0]);
  for (int i = 1; choices[i]; i++) {
    char *longer = format_text("%s%s%s", listed, choices[i + 1] ? ", " : " or ", choices[i]);
    free(listed);
    listed = longer;
  }
  refuse(reader->fault, node, "'%s' is unknown; use %s", node->text, listed);
  free(listed);
  return false;
}

static bool read_word(const Reader *reader, const Node *node, const Key *key, void *out) {
  static const char *const FLAGS[] = {"true", "false", NULL};
  if (!is_scalar(reader, node)) return false;
  if (key->type == KEY_CHOICE) return read_choice(reader, node, key->choices, out);
  int choice = 0;
  if (key->type == KEY_TEXT)
    *(const char **)out = node->text;
  else if (is_same_word(node->text, "yes") || is_same_word(node->text, "no"))
    *(bool *)out = is_same_word(node->text, "yes");
  else if (read_choice(reader, node, FLAGS, &choice))
    *(bool *)out = choice == 0;
  return !reader->fault->message;
}

static bool read_entries(const Reader *reader, const Node *node, const Key *key, Context context, void *out) {
  if (key->type == KEY_POINTS && (node->kind != NODE_LIST || node->children.count < 3))
    return refuse(reader->fault, node,
                  "needs three or more points; write [[0 mm, 0 mm], [9 mm, 0 mm], [0 mm, 9 mm]]");
  if (key->type == KEY_NAMED && node->kind != NODE_MAP)
    return refuse(reader->fault, node, "needs a name for each entry; write 'name: {...}' for each");
  const bool is_single = key->type == KEY_LIST && node->kind != NODE_LIST;
  AnyList list = {.count = is_single ? 1 : node->children.count};
  if (list.count > MAX_ENTRIES)
    return refuse(reader->fault, node, "has %d entries; keep to %d", list.count, MAX_ENTRIES);
  if (list.count == 0 && key->is_required)
    return refuse(reader->fault, node, "is empty; give at least one entry");
  const size_t size = key->type == KEY_POINTS ? sizeof(Point) : key->section->size;
  // The spare entry is for one that checking adds, such as the tailstock among the bearings.
  list.at = reader_allocate(reader, list.count + 1, size);
  memcpy(out, &list, sizeof list);
  const Key point = {.type = KEY_QUANTITY, .dimension = key->dimension, .size = 2};
  for (int i = 0; i < list.count; i++) {
    const Node *entry = is_single ? node : node->children.at[i];
    void *item = (char *)list.at + i * size;
    if (key->type == KEY_NAMED && !*entry->key)
      return refuse(reader->fault, entry, "has an empty name; give it one");
    if (key->type == KEY_NAMED && strlen(entry->key) > LONGEST_NAME)
      return refuse(reader->fault, node, "has a name of more than %d bytes; shorten it", LONGEST_NAME);
    if (key->type == KEY_POINTS ? !read_numbers(reader, entry, &point, item)
                                : !read_section(reader, entry, key->section, context, item))
      return false;
  }
  return true;
}

bool read_value(const Reader *reader, const Node *node, const Key *key, Context context, void *out) {
  switch (key->type) {
  case KEY_QUANTITY:
  case KEY_INTEGER:
    return read_numbers(reader, node, key, out);
  case KEY_FLAG:
  case KEY_TEXT:
  case KEY_CHOICE:
    return read_word(reader, node, key, out);
  case KEY_SECTION:
    return read_section(reader, node, key->section, context, out);
  case KEY_ANALYSIS:
    return true;
  default:
    return read_entries(reader, node, key, context, out);
  }
}

static void read_default(const Reader *reader, const Key *key, Context context, void *out) {
  if (key->fallback)
    read_value(reader, &(Node){.text = (char *)key->fallback, .file = "default"}, key, context, out);
  if (key->type == KEY_SECTION) read_section(reader, NULL, key->section, context, out);
}

// Of one variant, or with NULL of the section's own struct.
static void clear_quantities(const Section *section, const Variant *variant, void *out) {
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    if (key->type != KEY_QUANTITY || key->variant != variant) continue;
    const int single = key->other_dimension ? 2 : 1;
    const int count = key->size ? key->size : single;
    double *values = key_member(key, out);
    for (int i = 0; i < count; i++) values[i] = NAN;
  }
}

// Makes the variant if the choices so far call for it, and it is not there yet.
static void make_variant(const Reader *reader, const Section *section, const Variant *variant,
                         Context context, void *out) {
  void **holder = (void **)((char *)out + variant->offset);
  if (*holder || !(context & variant->when)) return;
  *holder = reader_allocate(reader, 1, variant->size);
  clear_quantities(section, variant, out);
}

bool check_scalar_value(const Reader *reader, const Node *node, const Key *key) {
  if (!node->text || key->section) return true;
  Key loose = *key;
  loose.type = key->type == KEY_POINTS ? KEY_QUANTITY : key->type;
  loose.range = ANY_SIGN;
  loose.size = 0;
  loose.low = -1e9;
  loose.high = 1e9;
  return read_value(reader, node, &loose, 0, (double[2]){0});
}

const Key *section_key(const Section *section, const char *name) {
  for (const Key *key = section->keys; key < section->keys + section->count; key++)
    if (strcmp(key->name, name) == 0) return key;
  return NULL;
}

const char *nearest_key(const Section *section, const char *word) {
  const char **names = NEW(const char *, section->count);
  for (int k = 0; k < section->count; k++) names[k] = section->keys[k].name;
  const char *nearest = nearest_word(word, names, section->count);
  free(names);
  return nearest;
}

static bool check_known(const Reader *reader, const Node *map, const Section *section) {
  for (int i = 0; i < map->children.count; i++) {
    const char *name = map->children.at[i]->key;
    if (!section_key(section, name))
      return refuse_key(reader->fault, map, name, "is an unknown key; did you mean '%s'?",
                        nearest_key(section, name));
  }
  return true;
}

static bool refuse_unused(const Reader *reader, const Node *map, const Key *key, Context context) {
  const Selector selector = key_ruled_out_by(key, context);
  int choice = 0;
  while (choice + 1 < SELECTOR_BITS && !(context & WHEN(selector, choice))) choice++;
  return refuse_key(reader->fault, map, key->name, "is not used when %s %s; remove it",
                    SELECTOR_INFO[selector].noun, SELECTOR_INFO[selector].choices[choice]);
}

static bool refuse_missing(const Reader *reader, const Node *map, const Key *key) {
  const DimensionInfo *info = &DIMENSION_INFO[key->dimension];
  if (key->type == KEY_CHOICE)
    return refuse_key(reader->fault, map, key->name, "is missing; add it, such as '%s: %s'", key->name,
                      key->choices[0]);
  if (key->type == KEY_QUANTITY)
    return refuse_key(reader->fault, map, key->name, "is missing; add it as %s, in a unit such as %s",
                      info->noun, info->shown);
  return refuse_key(reader->fault, map, key->name, "is missing; add it");
}

bool read_section(const Reader *reader, const Node *map, const Section *section, Context context, void *out) {
  const bool is_short = map && map->kind != NODE_MAP;
  if (is_short && !section->has_shorthand)
    return refuse(reader->fault, map, "needs keys and values; write them like {%s: ...}",
                  section->keys[0].name);
  if (map && !is_short && !check_known(reader, map, section)) return false;
  *(const Node **)out = map;
  clear_quantities(section, NULL, out);
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    const Node *node = is_short && key == section->keys ? map : node_child(map, key->name);
    const bool is_used = key_ruled_out_by(key, context) == SELECTORS;
    if (node && !is_used) return refuse_unused(reader, map, key, context);
    if (key->variant) make_variant(reader, section, key->variant, context, out);
    void *member = key_member(key, out);
    if (!member) continue;
    if (!node && map && is_used && key->is_required) return refuse_missing(reader, map, key);
    if (node && !read_value(reader, node, key, context, member)) return false;
    if (!node && (is_used || key->type == KEY_SECTION)) read_default(reader, key, context, member);
    if (key->selects) context = context_with(context, key->selects, *(int *)member);
  }
  return true;
}
