// Dotted paths into a tree. Its header is tree.h.
#include "solver/base/text.h"
#include "solver/input/text/tree.h"

#include <stdio.h>
#include <string.h>

char *node_path(const Node *node) {
  if (!node->parent) return copy_text(node->key ? node->key : "");
  if (node->key) return node_path_to(node->parent, node->key);
  char index[sizeof "-2147483648"];
  snprintf(index, sizeof index, "%d", node_index(node));
  return node_path_to(node->parent, index);
}

char *node_path_to(const Node *node, const char *step) {
  char *start = node_path(node);
  char *path = format_text("%s%s%s", start, *start ? "." : "", step);
  free(start);
  return path;
}

// Names may hold dots, so the longest match wins.
Node *node_match_key(const Node *map, const char *path) {
  if (!map || map->kind != NODE_MAP) return NULL;
  Node *best = NULL;
  for (int i = 0; i < map->children.count; i++) {
    Node *child = map->children.at[i];
    const size_t length = strlen(child->key);
    const bool matches = strncmp(child->key, path, length) == 0 && (path[length] == '.' || !path[length]);
    if (matches && (!best || length > strlen(best->key))) best = child;
  }
  return best;
}

// The entry whose index starts the path, which is moved past it; or NULL. What is no list is its own entry 0.
static const Node *take_entry(const Node *node, const char **path) {
  char *end;
  const long index = strtol(*path, &end, 10);
  const int count = node->kind == NODE_LIST ? node->children.count : 1;
  if (end == *path || index < 0 || index >= count) return NULL;
  *path = end;
  return node->kind == NODE_LIST ? node->children.at[index] : node;
}

const Node *node_find(const Node *root, const char *path) {
  const Node *child = node_match_key(root, path);
  if (child)
    path += strlen(child->key);
  else
    child = take_entry(root, &path);
  return child && *path ? node_find(child, path + 1) : child;
}

// Lets errors in a node that the file does not hold point at the place where it was put.
static void attribute(Node *node, const Node *place, const char *set_by) {
  node->file = place->file;
  node->key_mark = place->key ? place->key_mark : place->mark;
  node->mark = place->kind == NODE_SCALAR ? place->mark : node->key_mark;
  node->set_by = set_by;
  for (int i = 0; i < node->children.count; i++) attribute(node->children.at[i], place, set_by);
}

// Each `step` moves the path past its first key or index.
static Node *step_into_map(Node *map, const char **path, const char *set_by) {
  Node *child = node_match_key(map, *path);
  const char *step = *path;
  const size_t length = child ? strlen(child->key) : strcspn(step, ".");
  *path += length;
  if (child) return child;
  // A single entry, where a list may stand, is its entry 0.
  if (length == 1 && *step == '0') return map;
  char *key = format_text("%.*s", (int)length, step);
  child = node_append(map, key, node_create(NODE_MAP, NULL));
  attribute(child, map, set_by);
  free(key);
  return child;
}

static Node *step_into_list(Node *list, const char **path, const char *set_by, Fault *fault) {
  const char *step = *path;
  const Node *entry = take_entry(list, path);
  if (entry && (**path == '.' || !**path)) return (Node *)entry;
  refuse(fault, list, "is a list of %d, so %s cannot reach '%s' in it; use an index from 0 to %d",
         list->children.count, set_by, step, list->children.count - 1);
  return NULL;
}

static Node *step_into(Node *node, const char **path, const char *set_by, Fault *fault) {
  if (node_is_null(node)) node->kind = NODE_MAP;
  if (**path == '.' || !**path) {
    refuse(fault, node, "%s has an empty step in its key; write it like bearings.front.clearance", set_by);
    return NULL;
  }
  if (node->kind == NODE_MAP) return step_into_map(node, path, set_by);
  if (node->kind == NODE_LIST) return step_into_list(node, path, set_by, fault);
  refuse(fault, node, "is a single value, so %s cannot reach '%s' in it; set it as a whole", set_by, *path);
  return NULL;
}

static bool remove_key(Node *node, Fault *fault) {
  const bool was_made_on_the_way = node->set_by && node->kind == NODE_MAP && node->children.count == 0;
  if (was_made_on_the_way)
    return refuse(fault, node, "is not in the case, so it cannot be removed; check its spelling");
  node_remove(node);
  return true;
}

bool node_set(Node *root, const char *path, const Node *value, const char *set_by, Fault *fault) {
  Node *node = step_into(root, &path, set_by, fault);
  while (node && *path) {
    path++; // past the dot
    node = step_into(node, &path, set_by, fault);
  }
  if (!node) return false;
  if (node == root) return refuse(fault, root, "%s needs a key, like bearings.front.clearance", set_by);
  if (node_is_null(value)) return remove_key(node, fault);
  Node *copy = node_copy(value);
  attribute(copy, node, set_by);
  node_replace(node, copy);
  return true;
}
