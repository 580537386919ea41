// Reads a `sweep` block into a plan. It shares plan.h.
#include "solver/base/text.h"
#include "solver/input/keys/named_file.h"
#include "solver/input/text/encoding.h"
#include "solver/sweep/design_file.h"
#include "solver/sweep/hypercube.h"
#include "solver/sweep/plan.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { MAX_SAMPLES = 10000000 };
// So that a sample at the very end of a range still rounds into it.
static const double NEARLY_HALF = 0.5 - 1e-9;

typedef struct {
  const Node *source;
  int count;
  int seed;
} Sampling;

static const Key SAMPLING_KEYS[] = {
    {.name = "count",
     .type = KEY_INTEGER,
     .offset = offsetof(Sampling, count),
     .low = 1,
     .high = MAX_SAMPLES,
     .is_required = true},
    {.name = "seed",
     .type = KEY_INTEGER,
     .offset = offsetof(Sampling, seed),
     .high = INT_MAX,
     .fallback = "1"},
    {.name = "ranges", .type = KEY_ANALYSIS, .is_required = true},
};
static const Section SAMPLING_SECTION = {
    .title = "samples", .size = sizeof(Sampling), .keys = SAMPLING_KEYS, .count = LENGTH(SAMPLING_KEYS)};

// Where in the block some keys stand.
typedef struct {
  bool is_group;            // they change together, and not each against all others
  const Sampling *sampling; // NULL unless they are the ranges of a Latin hypercube
} Grouping;

// A value in the wrong unit is a slip in the file. One that is out of range is only an impossible design.
static bool read_list(const Reader *reader, const Node *list, Column *column) {
  column->list = list;
  column->count = list->children.count;
  if (!column->count) return refuse(reader->fault, list, "is empty; give at least one value");
  for (int i = 0; i < column->count; i++) {
    const Node *item = list->children.at[i];
    if (item->kind != NODE_SCALAR) column->variable.is_number = false;
    if (!check_scalar_value(reader, item, column->variable.key)) return false;
  }
  return true;
}

static bool read_values(const Reader *reader, const Node *node, const Sampling *sampling, Column *column) {
  if (sampling) {
    if (node->kind != NODE_MAP)
      return refuse(reader->fault, node, "needs a range; write {from: ..., to: ...}");
    column->count = sampling->count;
    return bounds_read(reader, node, &column->variable, &column->bounds, NULL);
  }
  if (node->kind == NODE_LIST) return read_list(reader, node, column);
  if (node->kind == NODE_MAP)
    return bounds_read(reader, node, &column->variable, &column->bounds, &column->count);
  return refuse(reader->fault, node, "needs its values; write a list, or {from: ..., to: ..., count: ...}");
}

// Nested maps spell a dotted key too, which is what --set makes of one.
static bool is_nested_key(const Node *node) {
  return node->kind == NODE_MAP && node->children.count && !node_child(node, "from") &&
         !node_child(node, "to");
}

static bool read_key(const Reader *reader, const Node *node, const char *path, Grouping grouping,
                     Plan *plan) {
  if (is_nested_key(node)) {
    bool is_read = true;
    for (int i = 0; i < node->children.count && is_read; i++) {
      char *longer = format_text("%s.%s", path, node->children.at[i]->key);
      is_read = read_key(reader, node->children.at[i], longer, grouping, plan);
      free(longer);
    }
    return is_read;
  }
  Column *column = plan_add_column(reader, node, path, plan);
  if (!column || !read_values(reader, node, grouping.sampling, column)) return false;
  return grouping.is_group || plan_cross(reader, node, plan->columns.count - 1, plan);
}

// `sampling` may be NULL.
static bool read_group(const Reader *reader, const Node *map, const Sampling *sampling, Plan *plan) {
  if (map->kind != NODE_MAP)
    return refuse(reader->fault, map, "needs keys of the case, each with its values");
  const int first = plan->columns.count;
  const Grouping grouping = {.is_group = true, .sampling = sampling};
  for (int i = 0; i < map->children.count; i++) {
    const Node *entry = map->children.at[i];
    if (!read_key(reader, entry, entry->key, grouping, plan)) return false;
  }
  return plan_cross(reader, map, first, plan);
}

static bool read_together(const Reader *reader, const Node *node, Plan *plan) {
  if (node->kind != NODE_LIST) return read_group(reader, node, NULL, plan);
  for (int i = 0; i < node->children.count; i++)
    if (!read_group(reader, node->children.at[i], NULL, plan)) return false;
  return true;
}

// Whole numbers get equal shares if the range reaches half a step beyond each end.
static void widen_for_rounding(Bounds *bounds) {
  const double margin = copysign(NEARLY_HALF, bounds->to - bounds->from);
  bounds->from -= margin;
  bounds->to += margin;
}

static bool read_samples(const Reader *reader, const Node *map, Plan *plan) {
  const int first = plan->columns.count;
  Sampling sampling;
  if (!read_section(reader, map, &SAMPLING_SECTION, 0, &sampling)) return false;
  if (!read_group(reader, node_child(map, "ranges"), &sampling, plan)) return false;
  for (int c = first; c < plan->columns.count; c++) {
    Column *column = &plan->columns.at[c];
    column->shares = hypercube_coordinate(sampling.count, (uint64_t)sampling.seed, c - first);
    if (column->bounds.is_whole) widen_for_rounding(&column->bounds);
  }
  return true;
}

// Both the text and the path are to be freed. The text is NULL after a fault.
static char *read_named_text(const Reader *reader, const Node *name, FileSource files, char **path) {
  size_t size;
  char *bytes = files.read(files.context, name->text, path, &size);
  if (!bytes) {
    refuse_unread(reader->fault, name, *path, LARGEST_TABLE);
    return NULL;
  }
  char *text = text_decode(bytes, size, *path, NULL, reader->fault);
  free(bytes);
  return text;
}

static bool read_designs(const Reader *reader, const Node *name, FileSource files, Plan *plan) {
  if (!name->text) return refuse(reader->fault, name, "needs the name of a CSV file");
  const int first = plan->columns.count;
  char *path = NULL;
  char *text = read_named_text(reader, name, files, &path);
  if (text) plan->fingerprint = hash_text(plan->fingerprint, text);
  const bool is_read = text && design_file_read(reader, path, text, plan);
  free(text);
  free(path);
  return is_read && plan_cross(reader, name, first, plan);
}

static bool read_entry(const Reader *reader, const Node *entry, FileSource files, Plan *plan) {
  if (strcmp(entry->key, "together") == 0) return read_together(reader, entry, plan);
  if (strcmp(entry->key, "samples") == 0) return read_samples(reader, entry, plan);
  if (strcmp(entry->key, "designs") == 0) return read_designs(reader, entry, files, plan);
  if (strcmp(entry->key, "fields") == 0)
    return read_value(reader, entry, &(Key){.type = KEY_FLAG}, 0, &plan->wants_fields);
  return read_key(reader, entry, entry->key, (Grouping){.is_group = false}, plan);
}

bool plan_read(const Reader *reader, FileSource files, Plan *plan) {
  const Node *block = node_child(plan->root, "sweep");
  for (int i = 0; block->kind == NODE_MAP && i < block->children.count; i++)
    if (!read_entry(reader, block->children.at[i], files, plan)) return false;
  if (plan->columns.count) return true;
  return refuse(reader->fault, block, "names no key; write one like 'speed: [0 rpm, 600 rpm]'");
}
