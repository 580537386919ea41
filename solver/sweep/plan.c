#include "solver/sweep/plan.h"

#include "solver/base/text.h"
#include "solver/input/keys/named_file.h"
#include "solver/input/text/encoding.h"
#include "solver/sweep/hypercube.h"

#include <limits.h>
#include <string.h>

static const int64_t MAX_DESIGNS = 100000000;

Plan plan_start(const Node *root) {
  Plan plan = {root, node_copy(root), .designs = 1, .fingerprint = 0xCBF29CE484222325U};
  char *text = node_text(root);
  plan.fingerprint = hash_text(hash_text(plan.fingerprint, HYDROSPINDLE_VERSION), text);
  free(text);
  for (const Key *key = CASE_SECTION.keys; key < CASE_SECTION.keys + CASE_SECTION.count; key++)
    if (key->type == KEY_ANALYSIS && node_child(plan.base, key->name))
      node_remove(node_child(plan.base, key->name));
  return plan;
}

void plan_free(Plan *plan) {
  for (int c = 0; c < plan->columns.count; c++) {
    Column *column = &plan->columns.at[c];
    for (int i = 0; column->texts && i < column->count; i++) free(column->texts[i]);
    free(column->texts);
    free(column->shares);
    free(column->variable.path);
  }
  free(plan->columns.at);
  node_destroy(plan->base);
}

Column *plan_add_column(const Reader *reader, const Node *where, const char *path, Plan *plan) {
  Column column = {0};
  if (!variable_find(reader, plan->root, where, path, &column.variable)) return NULL;
  PUSH(plan->columns, column);
  for (int c = 0; c + 1 < plan->columns.count; c++)
    if (!variable_check_apart(reader, where, &plan->columns.at[c].variable, &column.variable)) return NULL;
  return &plan->columns.at[plan->columns.count - 1];
}

bool plan_cross(const Reader *reader, const Node *where, int first, Plan *plan) {
  if (first == plan->columns.count) return refuse(reader->fault, where, "names no key; give at least one");
  const Column *leader = &plan->columns.at[first];
  for (int c = 0; c < plan->columns.count; c++) {
    Column *column = &plan->columns.at[c];
    if (c > first && column->count != leader->count)
      return refuse(reader->fault, where, "has %d values of %s but %d of %s; give each as many",
                    leader->count, leader->variable.path, column->count, column->variable.path);
    column->stride = c < first ? column->stride * leader->count : 1;
  }
  plan->designs *= leader->count;
  return plan->designs <= MAX_DESIGNS ||
         refuse(reader->fault, where, "brings the sweep to %.3g designs; keep to %.3g", (double)plan->designs,
                (double)MAX_DESIGNS);
}

// A value in the wrong unit is a slip in the file. One that is out of range is only an impossible design.
static bool read_list(const Reader *reader, const Node *list, Column *column) {
  column->list = list;
  column->count = list->children.count;
  for (int i = 0; i < column->count; i++) {
    const Node *item = list->children.at[i];
    column->variable.is_number &= item->kind == NODE_SCALAR;
    if (!check_scalar_value(reader, item, column->variable.key)) return false;
  }
  return column->count || refuse(reader->fault, list, "is empty; give at least one value");
}

typedef struct {
  const Node *source;
  int count, seed;
} Sampling;

// Nested maps spell a dotted key too, which is what --set makes of one. `sampling` may be NULL.
static bool read_key(const Reader *reader, const Node *node, const char *path, const Sampling *sampling,
                     bool crosses, Plan *plan) {
  if (node->kind == NODE_MAP && node->children.count && !node_child(node, "from") &&
      !node_child(node, "to")) {
    for (int i = 0; i < node->children.count && !reader->fault->message; i++) {
      char *longer = format_text("%s.%s", path, node->children.at[i]->key);
      read_key(reader, node->children.at[i], longer, sampling, crosses, plan);
      free(longer);
    }
    return !reader->fault->message;
  }
  Column *column = plan_add_column(reader, node, path, plan);
  if (!column) return false;
  if (node->kind != NODE_MAP && (sampling || node->kind == NODE_SCALAR))
    return refuse(reader->fault, node,
                  sampling ? "needs a range; write {from: ..., to: ...}"
                           : "needs its values; write a list, or {from: ..., to: ..., count: ...}");
  if (sampling) column->count = sampling->count;
  if (node->kind == NODE_LIST
          ? !read_list(reader, node, column)
          : !bounds_read(reader, node, &column->variable, &column->bounds, sampling ? NULL : &column->count))
    return false;
  return !crosses || plan_cross(reader, node, plan->columns.count - 1, plan);
}

static bool read_keys(const Reader *reader, const Node *map, const Sampling *sampling, Plan *plan) {
  const int first = plan->columns.count;
  if (map->kind != NODE_MAP)
    return refuse(reader->fault, map, "needs keys of the case, each with its values");
  for (int i = 0; i < map->children.count; i++)
    if (!read_key(reader, map->children.at[i], map->children.at[i]->key, sampling, false, plan)) return false;
  return plan_cross(reader, map, first, plan);
}

static bool read_together(const Reader *reader, const Node *node, Plan *plan) {
  if (node->kind != NODE_LIST) return read_keys(reader, node, NULL, plan);
  for (int i = 0; i < node->children.count; i++)
    if (!read_keys(reader, node->children.at[i], NULL, plan)) return false;
  return true;
}

// Whole numbers get equal shares if the range reaches half a step beyond each end.
static void widen_to_round(Bounds *bounds) {
  const double margin = copysign(0.5 - 1e-9, bounds->to - bounds->from);
  bounds->from -= margin;
  bounds->to += margin;
}

static bool read_samples(const Reader *reader, const Node *map, Plan *plan) {
  static const Key KEYS[] = {
      {"count", KEY_INTEGER, offsetof(Sampling, count), .low = 1, .high = 1e7, .is_required = true},
      {"seed", KEY_INTEGER, offsetof(Sampling, seed), .high = INT_MAX, .fallback = "1"},
      {"ranges", KEY_ANALYSIS, .is_required = true},
  };
  Sampling sampling;
  const int first = plan->columns.count;
  if (!read_section(reader, map, &(Section){"samples", sizeof sampling, KEYS, LENGTH(KEYS)}, 0, &sampling) ||
      !read_keys(reader, node_child(map, "ranges"), &sampling, plan))
    return false;
  for (int c = first; c < plan->columns.count; c++) {
    Column *column = &plan->columns.at[c];
    column->shares = hypercube_coordinate(sampling.count, (uint64_t)sampling.seed, c - first);
    if (column->bounds.is_whole) widen_to_round(&column->bounds);
  }
  return true;
}

static bool read_designs(const Reader *reader, const Node *node, FileSource files, Plan *plan) {
  if (!node->text) return refuse(reader->fault, node, "needs the name of a CSV file");
  size_t size;
  char *path = NULL, *bytes = files.read(files.context, node->text, &path, &size);
  const int first = plan->columns.count;
  if (!bytes) refuse_unread(reader->fault, node, path, LARGEST_TABLE);
  char *text = bytes ? text_decode(bytes, size, path, NULL, reader->fault) : NULL;
  if (text) plan->fingerprint = hash_text(plan->fingerprint, text);
  free(bytes);
  const bool is_read =
      text && plan_add_file(reader, path, text, plan) && plan_cross(reader, node, first, plan);
  free(text);
  free(path);
  return is_read;
}

static bool read_entry(const Reader *reader, const Node *entry, FileSource files, Plan *plan) {
  if (strcmp(entry->key, "together") == 0) return read_together(reader, entry, plan);
  if (strcmp(entry->key, "samples") == 0) return read_samples(reader, entry, plan);
  if (strcmp(entry->key, "designs") == 0) return read_designs(reader, entry, files, plan);
  if (strcmp(entry->key, "fields") == 0)
    return read_value(reader, entry, &(Key){.type = KEY_FLAG}, 0, &plan->wants_fields);
  return read_key(reader, entry, entry->key, NULL, true, plan);
}

bool plan_read(const Reader *reader, FileSource files, Plan *plan) {
  const Node *block = node_child(plan->root, "sweep");
  for (int i = 0; block->kind == NODE_MAP && i < block->children.count; i++)
    if (!read_entry(reader, block->children.at[i], files, plan)) return false;
  return plan->columns.count ||
         refuse(reader->fault, block, "names no key; write one like 'speed: [0 rpm, 600 rpm]'");
}

Node *plan_value(const Column *column, int64_t design) {
  const int index = (int)(design / column->stride % column->count);
  if (column->list) return node_copy(column->list->children.at[index]);
  if (column->texts) return node_create(NODE_SCALAR, column->texts[index]);
  Node *value = node_create(NODE_SCALAR, NULL);
  value->text = bounds_text(&column->bounds,
                            column->shares ? column->shares[index] : index / fmax(column->count - 1, 1));
  return value;
}

Node *plan_tree(const Plan *plan, int64_t design, Fault *fault) {
  Node *tree = node_copy(plan->base);
  for (int c = 0; c < plan->columns.count && !fault->message; c++) {
    const char *path = plan->columns.at[c].variable.path;
    Node *value = plan_value(&plan->columns.at[c], design);
    // Null leaves the key out, whether or not the case has it.
    if (!node_is_null(value) || node_find(tree, path)) node_set(tree, path, value, "the sweep", fault);
    node_destroy(value);
  }
  if (!fault->message) return tree;
  node_destroy(tree);
  return NULL;
}
