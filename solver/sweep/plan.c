#include "solver/sweep/plan.h"

#include "solver/base/text.h"

#include <math.h>

static const int64_t MAX_DESIGNS = 100000000;
static const uint64_t FNV_OFFSET_BASIS = 0xCBF29CE484222325U; // where hash_text starts

static Node *copy_without_analyses(const Node *root) {
  Node *base = node_copy(root);
  for (int k = 0; k < CASE_SECTION.count; k++) {
    const Key *key = &CASE_SECTION.keys[k];
    Node *block = node_child(base, key->name);
    if (block && key->type == KEY_ANALYSIS) node_remove(block);
  }
  return base;
}

Plan plan_start(const Node *root) {
  char *text = node_text(root);
  const uint64_t fingerprint = hash_text(hash_text(FNV_OFFSET_BASIS, HYDROSPINDLE_VERSION), text);
  free(text);
  return (Plan){.root = root, .base = copy_without_analyses(root), .designs = 1, .fingerprint = fingerprint};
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
  Variable variable;
  if (!variable_find(reader, plan->root, where, path, &variable)) return NULL;
  const int index = plan->columns.count;
  PUSH(plan->columns, (Column){.variable = variable});
  for (int c = 0; c < index; c++)
    if (!variable_check_apart(reader, where, &plan->columns.at[c].variable, &variable)) return NULL;
  return &plan->columns.at[index];
}

// The new columns change fastest.
bool plan_cross(const Reader *reader, const Node *where, int first, Plan *plan) {
  if (first == plan->columns.count) return refuse(reader->fault, where, "names no key; give at least one");
  const Column *leader = &plan->columns.at[first];
  for (int c = first; c < plan->columns.count; c++) {
    Column *column = &plan->columns.at[c];
    if (column->count != leader->count)
      return refuse(reader->fault, where, "has %d values of %s but %d of %s; give each as many",
                    leader->count, leader->variable.path, column->count, column->variable.path);
    column->stride = 1;
  }
  for (int c = 0; c < first; c++) plan->columns.at[c].stride *= leader->count;
  plan->designs *= leader->count;
  if (plan->designs <= MAX_DESIGNS) return true;
  return refuse(reader->fault, where, "brings the sweep to %.3g designs; keep to %.3g", (double)plan->designs,
                (double)MAX_DESIGNS);
}

Node *plan_value(const Column *column, int64_t design) {
  const int index = (int)(design / column->stride % column->count);
  if (column->list) return node_copy(column->list->children.at[index]);
  if (column->texts) return node_create(NODE_SCALAR, column->texts[index]);
  const double steps = fmax(column->count - 1, 1);
  Node *value = node_create(NODE_SCALAR, NULL);
  value->text = bounds_text(&column->bounds, column->shares ? column->shares[index] : index / steps);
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

Amount plan_amount(Units *units, const Column *column, int64_t design) {
  Node *value = plan_value(column, design);
  Amount amount = {.si = NAN, .dimension = column->variable.key->dimension};
  if (value->text) amount = variable_read(units, &column->variable, value->text, NULL);
  node_destroy(value);
  return amount;
}
