// From a decoded text, or a KEY=VALUE, to a tree with its keys as the table spells them.
#include "solver/base/text.h"
#include "solver/input/keys/spelling.h"
#include "solver/input/text/commas.h"
#include "solver/input/text/encoding.h"

#include <stdio.h>
#include <string.h>

static int by_key_then_place(const void *a, const void *b) {
  const Node *x = *(Node *const *)a, *y = *(Node *const *)b;
  const int order = strcmp(x->key, y->key);
  if (order) return order;
  return x->key_mark.line != y->key_mark.line ? x->key_mark.line - y->key_mark.line
                                              : x->key_mark.column - y->key_mark.column;
}

static bool check_keys_differ(const Node *map, Fault *fault) {
  const int count = map->children.count;
  Node **sorted = NEW(Node *, count);
  for (int i = 0; i < count; i++) sorted[i] = map->children.at[i];
  qsort(sorted, (size_t)count, sizeof(Node *), by_key_then_place);
  int i = 1;
  while (i < count && strcmp(sorted[i - 1]->key, sorted[i]->key) != 0) i++;
  if (i < count)
    refuse(fault, sorted[i], "is given twice, first on line %d; keep one", sorted[i - 1]->key_mark.line);
  free(sorted);
  return i >= count;
}

static bool check_node(Node *node, Fault *fault) {
  if (node->kind == NODE_MAP && !check_keys_differ(node, fault)) return false;
  if (node->kind == NODE_LIST && !commas_check(node, fault)) return false;
  for (int i = 0; i < node->children.count; i++)
    if (!check_node(node->children.at[i], fault)) return false;
  return true;
}

// Only those in a line's indentation, which takes in the dashes of lists. NULL if there are none.
static char *expand_tabs(const char *text, int width) {
  char *expanded = NULL;
  bool has_tabs = false;
  size_t size;
  FILE *stream = open_memstream(&expanded, &size);
  while (*text) {
    for (int column = 0; *text == ' ' || *text == '\t' || (*text == '-' && text[1] && strchr(" \t", text[1]));
         text++) {
      has_tabs |= *text == '\t';
      do fputc(*text == '\t' ? ' ' : *text, stream);
      while (++column % width && *text == '\t');
    }
    const size_t length = strcspn(text, "\n");
    text += fwrite(text, 1, length + (text[length] == '\n'), stream);
  }
  fclose(stream);
  if (has_tabs) return expanded;
  free(expanded);
  return NULL;
}

static int count_empty(const Node *node) {
  int count = node_is_null(node);
  for (int i = 0; i < node->children.count; i++) count += count_empty(node->children.at[i]);
  return count;
}

// The first node of one tree that the other lacks in that place, or NULL.
static const Node *find_difference(const Node *node, const Node *other) {
  if (node->kind != other->kind || node->mark.line != other->mark.line) return node;
  for (int i = 0; i < node->children.count; i++) {
    const Node *child = node->children.at[i];
    const Node *found = i < other->children.count ? find_difference(child, other->children.at[i]) : child;
    if (found) return found;
  }
  return other->children.count > node->children.count ? other->children.at[node->children.count] : NULL;
}

// YAML forbids tabs, whose width is the editor's. The usual widths are tried. One that leaves more keys
// without a value is wrong, and the rest must agree.
static Node *parse_with_tabs(const char *text, const char *file, Fault *fault) {
  static const int WIDTHS[] = {4, 2, 8};
  Node *trees[LENGTH(WIDTHS)] = {0}, *best = NULL;
  Fault faults[LENGTH(WIDTHS)] = {0};
  for (int i = 0; i < LENGTH(WIDTHS); i++) {
    char *expanded = expand_tabs(text, WIDTHS[i]);
    trees[i] = yaml_parse(expanded ? expanded : text, file, &faults[i]);
    if (trees[i] && (!best || count_empty(trees[i]) < count_empty(best))) best = trees[i];
    free(expanded);
  }
  for (int i = 0; best && i < LENGTH(WIDTHS); i++) {
    const Node *other =
        trees[i] && count_empty(trees[i]) == count_empty(best) ? find_difference(best, trees[i]) : NULL;
    if (other) refuse(fault, other, "its place depends on how wide a tab is; indent with spaces alone");
  }
  if (!best) *fault = faults[0], faults[0].message = NULL;
  if (fault->message) best = NULL;
  for (int i = 0; i < LENGTH(WIDTHS); i++) {
    if (trees[i] != best) node_destroy(trees[i]);
    free(faults[i].message);
  }
  return best;
}

static Node *parse_any_indentation(const char *text, const char *file, Fault *fault) {
  Node *tree = yaml_parse(text, file, fault);
  char *expanded = tree || !strchr(text, '\t') ? NULL : expand_tabs(text, 1);
  if (!expanded) return tree;
  free(expanded);
  free(fault->message);
  *fault = (Fault){0};
  return parse_with_tabs(text, file, fault);
}

// `root` is NULL for a whole case.
static Node *parse(const char *text, const char *file, const Node *root, const char *path, Fault *fault) {
  Node *tree = parse_any_indentation(text, file, fault);
  if (!tree) return NULL;
  spelling_fix_keys(root ? root : tree, path, tree);
  if (check_node(tree, fault)) return tree;
  node_destroy(tree);
  return NULL;
}

Node *tree_parse(const char *text, size_t size, const char *file, Fault *fault) {
  char *decoded = text_decode(text, size, file, NULL, fault);
  Node *tree = decoded ? parse(decoded, file, NULL, "", fault) : NULL;
  free(decoded);
  return tree;
}

bool tree_set(Node *root, const char *key, const char *value, const char *set_by, Fault *fault) {
  char *typed = text_decode(key, strlen(key), set_by, NULL, fault),
       *text = text_decode(value, strlen(value), set_by, NULL, fault);
  if (typed && text && !*text_trim(text))
    refuse(fault, root, "%s '%s' has no value; write KEY=VALUE, or KEY=null to remove a key", set_by, typed);
  char *path = typed && text && !fault->message ? spelling_of_path(root, text_trim(typed)) : NULL;
  Node *node = path ? parse(text, set_by, root, path, fault) : NULL;
  const bool is_set = node && node_set(root, path, node, set_by, fault);
  node_destroy(node);
  free(path);
  free(text);
  free(typed);
  return is_set;
}

bool tree_assign(Node *root, const char *assignment, Fault *fault) {
  const char *equals = strchrnul(assignment, '=');
  char *key = format_text("%.*s", (int)(equals - assignment), assignment);
  const bool is_set = tree_set(root, key, equals + (*equals == '='), "--set", fault);
  free(key);
  return is_set;
}
