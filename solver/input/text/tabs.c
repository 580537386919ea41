#include "solver/input/text/tabs.h"

#include "solver/input/text/characters.h"
#include "solver/input/text/yaml_tree.h"

#include <stdio.h>
#include <string.h>

// The first is the likeliest, and its fault is the one shown.
static const int TAB_WIDTHS[] = {4, 2, 8};
enum { WIDTH_COUNT = LENGTH(TAB_WIDTHS) };

// It takes in the dashes of lists.
static bool is_indentation(const char *at) {
  const bool is_list_dash = at[0] == '-' && at[1] && strchr(BLANKS, at[1]);
  return *at == ' ' || *at == '\t' || is_list_dash;
}

// Replaces the tabs in each line's indentation. To be freed.
static char *expand_tabs(const char *text, int width) {
  char *expanded = NULL;
  size_t size;
  FILE *stream = open_memstream(&expanded, &size);
  while (*text) {
    for (int column = 0; is_indentation(text); text++) {
      const int span = *text == '\t' ? width - column % width : 1;
      for (int i = 0; i < span; i++) fputc(*text == '\t' ? ' ' : *text, stream);
      column += span;
    }
    size_t length = strcspn(text, "\n");
    if (text[length] == '\n') length++;
    text += fwrite(text, 1, length, stream);
  }
  fclose(stream);
  return expanded;
}

static bool is_indented_with_tabs(const char *text) {
  if (!strchr(text, '\t')) return false;
  char *expanded = expand_tabs(text, 1);
  const bool differs = strcmp(expanded, text) != 0;
  free(expanded);
  return differs;
}

static int count_nulls(const Node *node) {
  int count = node_is_null(node) ? 1 : 0;
  for (int i = 0; i < node->children.count; i++) count += count_nulls(node->children.at[i]);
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

// A width that leaves more keys without a value is wrong. NULL if no width gave a tree.
static Node *fullest_tree(Node *const trees[WIDTH_COUNT]) {
  Node *best = NULL;
  for (int i = 0; i < WIDTH_COUNT; i++)
    if (trees[i] && (!best || count_nulls(trees[i]) < count_nulls(best))) best = trees[i];
  return best;
}

static bool check_rivals_agree(const Node *best, Node *const trees[WIDTH_COUNT], Fault *fault) {
  for (int i = 0; i < WIDTH_COUNT; i++) {
    if (!trees[i] || count_nulls(trees[i]) != count_nulls(best)) continue;
    const Node *difference = find_difference(best, trees[i]);
    if (difference)
      return refuse(fault, difference, "its place depends on how wide a tab is; indent with spaces alone");
  }
  return true;
}

static Node *parse_at_each_width(const char *text, const char *file, Fault *fault) {
  Node *trees[WIDTH_COUNT];
  Fault faults[WIDTH_COUNT] = {0};
  for (int i = 0; i < WIDTH_COUNT; i++) {
    char *expanded = expand_tabs(text, TAB_WIDTHS[i]);
    trees[i] = yaml_parse(expanded, file, &faults[i]);
    free(expanded);
  }
  Node *best = fullest_tree(trees);
  if (!best) {
    *fault = faults[0];
    faults[0].message = NULL;
  } else if (!check_rivals_agree(best, trees, fault)) {
    best = NULL;
  }
  for (int i = 0; i < WIDTH_COUNT; i++) {
    if (trees[i] != best) node_destroy(trees[i]);
    free(faults[i].message);
  }
  return best;
}

Node *yaml_parse_with_tabs(const char *text, const char *file, Fault *fault) {
  Node *tree = yaml_parse(text, file, fault);
  if (tree || !is_indented_with_tabs(text)) return tree;
  free(fault->message);
  *fault = (Fault){0};
  return parse_at_each_width(text, file, fault);
}
