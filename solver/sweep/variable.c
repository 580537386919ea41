#include "solver/sweep/variable.h"

#include "solver/base/text.h"
#include "solver/input/keys/spelling.h"

#include <ctype.h>
#include <string.h>

enum { MAX_VALUES = 100000000 };

// A place in the table of keys, and the same place in the case, if the case has it.
typedef struct {
  const char *rest;
  const Key *key;
  const Node *node;
} Walk;

static void pass(Walk *walk, size_t length) { walk->rest += length + (walk->rest[length] == '.'); }

static bool pass_index(Walk *walk) {
  const size_t length = strspn(walk->rest, "0123456789");
  if (!length || (walk->rest[length] && walk->rest[length] != '.')) return false;
  const long index = strtol(walk->rest, NULL, 10);
  if (walk->node && walk->node->kind == NODE_LIST)
    walk->node = index < walk->node->children.count ? walk->node->children.at[index] : NULL;
  pass(walk, length);
  return true;
}

static bool pass_name(const Reader *reader, const Node *where, Walk *walk) {
  const Node *entry = node_match_key(walk->node, walk->rest);
  if (!entry)
    return refuse(reader->fault, where, "the case has no '%.*s' in its %s; use one of its names",
                  (int)strcspn(walk->rest, "."), walk->rest, walk->key->name);
  walk->node = entry;
  pass(walk, strlen(entry->key));
  return true;
}

static bool pass_key(const Reader *reader, const Node *where, const Section *section, Walk *walk) {
  char *word = format_text("%.*s", (int)strcspn(walk->rest, "."), walk->rest);
  walk->key = section_key(section, word);
  if (!walk->key)
    refuse(reader->fault, where, "'%s' is an unknown key; did you mean '%s'?", word,
           nearest_key(section, word));
  walk->node = node_child(walk->node, word);
  pass(walk, strlen(word));
  free(word);
  return walk->key != NULL;
}

static bool walk_path(const Reader *reader, const Node *where, Walk *walk) {
  for (const Section *section = &CASE_SECTION; section; section = *walk->rest ? walk->key->section : NULL) {
    if (!pass_key(reader, where, section, walk)) return false;
    if (walk->key->type == KEY_NAMED && *walk->rest && !pass_name(reader, where, walk)) return false;
    if (walk->key->type == KEY_LIST) pass_index(walk);
  }
  return true;
}

static bool find_as_spelt(const Reader *reader, const Node *root, const Node *where, const char *path,
                          Variable *variable) {
  Walk walk = {path, .node = root};
  if (!walk_path(reader, where, &walk)) return false;
  const Key *key = walk.key;
  // A frame part's compliance may stand for the part.
  if (key->type == KEY_NAMED && key->section->has_shorthand && strchr(path, '.')) key = key->section->keys;
  int indices = key->type == KEY_POINTS ? 2 : key->size > 1;
  while (indices && pass_index(&walk)) indices--;
  if (*walk.rest || key->type == KEY_ANALYSIS)
    return refuse(reader->fault, where, "'%s' is no key of a design; 'hydrospindle keys' lists them", path);
  if (walk.node && walk.node->set_by && walk.node->kind == NODE_SCALAR && walk.node->parent &&
      !walk.node->parent->set_by)
    return refuse(reader->fault, where, "would override the value given by --set; leave one of them out");
  const bool is_numeric = key->type == KEY_QUANTITY || key->type == KEY_INTEGER || key->type == KEY_POINTS;
  *variable = (Variable){copy_text(path), key, is_numeric && (!indices || key->one_for_all)};
  return true;
}

bool variable_find(const Reader *reader, const Node *root, const Node *where, const char *path,
                   Variable *variable) {
  char *spelt = spelling_of_path(root, path);
  const bool is_found = find_as_spelt(reader, root, where, spelt, variable);
  free(spelt);
  return is_found;
}

bool variable_check_apart(const Reader *reader, const Node *where, const Variable *earlier,
                          const Variable *later) {
  const size_t length = strlen(later->path);
  if (strncmp(earlier->path, later->path, length) != 0 ||
      (earlier->path[length] && earlier->path[length] != '.'))
    return true;
  return refuse(reader->fault, where,
                "would undo %s, which is set before it; give each key once, and a whole before its parts",
                earlier->path);
}

char *variable_to_si(Units *units, const Variable *variable, const char *text, double *value,
                     Dimension *dimension) {
  const Key *key = variable->key;
  char *wrong = units_read(units, text, key->dimension, value);
  char *also_wrong =
      wrong && key->other_dimension ? units_read(units, text, key->other_dimension, value) : NULL;
  if (dimension) *dimension = wrong ? key->other_dimension : key->dimension;
  if (wrong && key->other_dimension && !also_wrong) {
    free(wrong);
    return NULL;
  }
  free(also_wrong);
  return wrong;
}

typedef struct {
  const Node *source;
  const char *from, *to;
  int scale, count;
} RangeSpec;

static const char *const SCALES[] = {"linear", "log", NULL};
static const Key RANGE_KEYS[] = {
    {"from", KEY_TEXT, offsetof(RangeSpec, from), .is_required = true},
    {"to", KEY_TEXT, offsetof(RangeSpec, to), .is_required = true},
    {"scale", KEY_CHOICE, offsetof(RangeSpec, scale), .choices = SCALES},
    {"count", KEY_INTEGER, offsetof(RangeSpec, count), .low = 1, .high = MAX_VALUES, .is_required = true},
};

static bool read_end(const Reader *reader, const Node *node, const Variable *variable, double *value,
                     Dimension *dimension) {
  char *wrong = variable_to_si(reader->units, variable, node->text, value, dimension);
  if (wrong) refuse(reader->fault, node, "%s", wrong);
  free(wrong);
  return !reader->fault->message;
}

static double si_of(Units *units, const Variable *variable, const Bounds *bounds, int number,
                    Dimension *dimension) {
  char *text = format_text("%d %s", number, bounds->unit);
  double value;
  char *wrong = variable_to_si(units, variable, text, &value, dimension);
  if (wrong) value = number;
  free(wrong);
  free(text);
  return value;
}

// A scale of temperature has its own zero.
static double in_bounds_unit(Units *units, const Variable *variable, const Bounds *bounds, double si_value,
                             Dimension *dimension) {
  const double zero = si_of(units, variable, bounds, 0, NULL);
  return (si_value - zero) / (si_of(units, variable, bounds, 1, dimension) - zero);
}

bool bounds_read(const Reader *reader, const Node *map, const Variable *variable, Bounds *bounds,
                 int *count) {
  const Section section = {"range", sizeof(RangeSpec), RANGE_KEYS, LENGTH(RANGE_KEYS) - !count};
  RangeSpec range = {0};
  Dimension kinds[2] = {0};
  double from, to, number;
  if (!variable->is_number)
    return refuse(reader->fault, map,
                  "is no single number, so it has no range; list its values, or end the key with an index");
  if (!read_section(reader, map, &section, 0, &range) ||
      !read_end(reader, node_child(map, "from"), variable, &from, &kinds[0]) ||
      !read_end(reader, node_child(map, "to"), variable, &to, &kinds[1]))
    return false;
  if (kinds[0] != kinds[1]) return refuse(reader->fault, map, "has ends of two kinds; give both in one unit");
  *bounds = (Bounds){.is_logarithmic = range.scale, .is_whole = variable->key->type == KEY_INTEGER};
  split_quantity(from != 0 ? range.from : range.to, &number, &bounds->unit);
  bounds->from = in_bounds_unit(reader->units, variable, bounds, from, NULL);
  bounds->to = in_bounds_unit(reader->units, variable, bounds, to, NULL);
  if (range.scale && !(bounds->from * bounds->to > 0))
    return refuse(reader->fault, map, "is logarithmic; give two ends of one sign, and neither 0");
  if (count) *count = range.count;
  return range.count != 1 || from == to ||
         refuse_key(reader->fault, map, "count", "is 1, which cannot reach both ends; give 2 or more");
}

char *bounds_text(const Bounds *bounds, double share) {
  const double from = bounds->from, to = bounds->to;
  double value = bounds->is_logarithmic ? from * pow(to / from, share) : from + share * (to - from);
  if (!bounds->is_logarithmic && fabs(value) < 1e-14 * fabs(to - from)) value = 0;
  return format_text("%.12g%s%s", (bounds->is_whole ? round(value) : value) + 0.0, *bounds->unit ? " " : "",
                     bounds->unit);
}

double bounds_share(Units *units, const Variable *variable, const Bounds *bounds, const char *text) {
  Dimension kinds[2] = {0};
  double value;
  char *wrong = variable_to_si(units, variable, text, &value, &kinds[0]);
  value = wrong ? NAN : in_bounds_unit(units, variable, bounds, value, &kinds[1]);
  free(wrong);
  if (isnan(value) || kinds[0] != kinds[1]) return NAN;
  return bounds->is_logarithmic ? log(value / bounds->from) / log(bounds->to / bounds->from)
                                : (value - bounds->from) / (bounds->to - bounds->from);
}
