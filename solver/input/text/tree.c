#include "solver/input/text/tree.h"

#include "solver/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

Node *node_create(NodeKind kind, const char *text) {
  Node *node = NEW(Node, 1);
  *node = (Node){.kind = kind, .text = text ? copy_text(text) : NULL};
  return node;
}

Node *node_append(Node *parent, const char *key, Node *child) {
  child->parent = parent;
  child->key = key ? copy_text(key) : NULL;
  PUSH(parent->children, child);
  return child;
}

Node *node_copy(const Node *node) {
  Node *copy = node_create(node->kind, node->text);
  copy->key_mark = node->key_mark;
  copy->mark = node->mark;
  copy->file = node->file;
  copy->set_by = node->set_by;
  copy->follows_tight_comma = node->follows_tight_comma;
  copy->may_be_decimals = node->may_be_decimals;
  for (int i = 0; i < node->children.count; i++)
    node_append(copy, node->children.at[i]->key, node_copy(node->children.at[i]));
  return copy;
}

void node_destroy(Node *node) {
  if (!node) return;
  for (int i = 0; i < node->children.count; i++) node_destroy(node->children.at[i]);
  free(node->children.at);
  free(node->key);
  free(node->text);
  free(node);
}

static int index_in_parent(const Node *node) {
  int index = 0;
  while (node->parent->children.at[index] != node) index++;
  return index;
}

void node_remove(Node *node) {
  Node *parent = node->parent;
  for (int i = index_in_parent(node); i + 1 < parent->children.count; i++)
    parent->children.at[i] = parent->children.at[i + 1];
  parent->children.count--;
  node_destroy(node);
}

Node *node_child(const Node *map, const char *key) {
  for (int i = 0; map && map->kind == NODE_MAP && i < map->children.count; i++)
    if (strcmp(map->children.at[i]->key, key) == 0) return map->children.at[i];
  return NULL;
}

static char *join_path(char *path, const char *step) {
  char *joined = format_text("%s%s%s", path, *path ? "." : "", step);
  free(path);
  return joined;
}

char *node_path(const Node *node) {
  if (!node->parent) return copy_text(node->key ? node->key : "");
  char index[16];
  snprintf(index, sizeof index, "%d", index_in_parent(node));
  return join_path(node_path(node->parent), node->key ? node->key : index);
}

// A message quotes what it refuses, which may be a whole file. Its start and its fix are kept.
static void cut_middle(char *text) {
  enum { KEPT = 1000 };
  if (strlen(text) < 3 * (size_t)KEPT) return;
  char *gap = text + KEPT, *tail = text + strlen(text) - KEPT;
  while ((*gap & 0xC0) == 0x80 && gap < text + KEPT + 3) gap++;
  while ((*tail & 0xC0) == 0x80) tail++;
  memmove(stpcpy(gap, "..."), tail, strlen(tail) + 1);
}

static void record(Fault *fault, const Node *node, Mark mark, char *path, const char *format,
                   va_list arguments) {
  char *what = NULL;
  if (!fault->message && vasprintf(&what, format, arguments) >= 0) {
    fault->message = format_text("%s:%d:%d: %s: %s%s%s%s", node->file, mark.line, mark.column,
                                 *path ? path : "case", what, node->set_by ? " (set by " : "",
                                 node->set_by ? node->set_by : "", node->set_by ? ")" : "");
    fault->place_length = snprintf(NULL, 0, "%s:%d:%d: ", node->file, mark.line, mark.column);
    cut_middle(fault->message + fault->place_length);
    free(what);
  }
  free(path);
}

bool refuse(Fault *fault, const Node *node, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const bool at_key = node->key && node->kind != NODE_SCALAR;
  record(fault, node, at_key ? node->key_mark : node->mark, node_path(node), format, arguments);
  va_end(arguments);
  return false;
}

bool refuse_key(Fault *fault, const Node *map, const char *key, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const Node *child = node_child(map, key), *node = child ? child : map;
  record(fault, node, node->key ? node->key_mark : node->mark, join_path(node_path(map), key), format,
         arguments);
  va_end(arguments);
  return false;
}

// Names may hold dots, so the longest match wins.
Node *node_match_key(const Node *map, const char *path) {
  Node *best = NULL;
  for (int i = 0; map && map->kind == NODE_MAP && i < map->children.count; i++) {
    Node *child = map->children.at[i];
    const size_t length = strlen(child->key);
    if (strncmp(child->key, path, length) == 0 && (path[length] == '.' || !path[length]) &&
        (!best || length > strlen(best->key)))
      best = child;
  }
  return best;
}

const Node *node_find(const Node *root, const char *path) {
  const Node *child = node_match_key(root, path);
  char *end = (char *)path + (child ? strlen(child->key) : 0);
  if (!child) {
    const long index = strtol(path, &end, 10);
    if (end == path || index < 0 || index >= (root->kind == NODE_LIST ? root->children.count : 1))
      return NULL;
    child = root->kind == NODE_LIST ? root->children.at[index] : root;
  }
  return *end ? node_find(child, end + 1) : child;
}

static void write_scalar(FILE *stream, const char *text) {
  const bool is_quoted = !*text || strpbrk(text, ",:[]{}'#") || strcmp(text, "null") == 0;
  if (is_quoted) fputc('\'', stream);
  for (; *text; text++) fprintf(stream, *text == '\'' ? "''" : "%c", *text);
  if (is_quoted) fputc('\'', stream);
}

static void write_node(FILE *stream, const Node *node) {
  if (node->kind != NODE_SCALAR) fputc(node->kind == NODE_MAP ? '{' : '[', stream);
  for (int i = 0; i < node->children.count; i++) {
    fputs(i ? ", " : "", stream);
    if (node->kind == NODE_MAP) write_scalar(stream, node->children.at[i]->key);
    fputs(node->kind == NODE_MAP ? ": " : "", stream);
    write_node(stream, node->children.at[i]);
  }
  if (node->text)
    write_scalar(stream, node->text);
  else
    fputs(node->kind == NODE_MAP ? "}" : node->kind == NODE_LIST ? "]" : "null", stream);
}

char *node_text(const Node *node) {
  char *text;
  size_t size;
  FILE *stream = open_memstream(&text, &size);
  write_node(stream, node);
  fclose(stream);
  return text;
}

static void stamp(Node *node, const Node *place, const char *set_by) {
  node->file = place->file;
  node->key_mark = place->key ? place->key_mark : place->mark;
  node->mark = place->kind == NODE_SCALAR ? place->mark : node->key_mark;
  node->set_by = set_by;
  for (int i = 0; i < node->children.count; i++) stamp(node->children.at[i], place, set_by);
}

static Node *step_into_map(Node *map, const char **path, const char *set_by) {
  Node *child = node_match_key(map, *path);
  const size_t length = child ? strlen(child->key) : strcspn(*path, ".");
  // A single entry, where a list may stand, is its entry 0.
  if (!child && length == 1 && **path == '0') child = map;
  if (!child) {
    char *key = format_text("%.*s", (int)length, *path);
    child = node_append(map, key, node_create(NODE_MAP, NULL));
    stamp(child, map, set_by);
    free(key);
  }
  *path += length;
  return child;
}

static Node *step_into(Node *node, const char **path, const char *set_by, Fault *fault) {
  if (node_is_null(node)) node->kind = NODE_MAP;
  if (**path == '.' || !**path) {
    refuse(fault, node, "%s has an empty step in its key; write it like bearings.front.clearance", set_by);
    return NULL;
  }
  if (node->kind == NODE_MAP) return step_into_map(node, path, set_by);
  char *end;
  const long index = strtol(*path, &end, 10);
  if (node->kind == NODE_SCALAR)
    refuse(fault, node, "is a single value, so %s cannot reach '%s' in it; set it as a whole", set_by, *path);
  else if (end == *path || (*end && *end != '.') || index < 0 || index >= node->children.count)
    refuse(fault, node, "is a list of %d, so %s cannot reach '%s' in it; use an index from 0 to %d",
           node->children.count, set_by, *path, node->children.count - 1);
  else {
    *path = end;
    return node->children.at[index];
  }
  return NULL;
}

bool node_set(Node *root, const char *path, const Node *value, const char *set_by, Fault *fault) {
  Node *node = step_into(root, &path, set_by, fault);
  while (node && *path++) node = step_into(node, &path, set_by, fault);
  if (!node) return false;
  if (node == root) return refuse(fault, root, "%s needs a key, like bearings.front.clearance", set_by);
  if (node_is_null(value)) {
    if (node->set_by && node->kind == NODE_MAP && node->children.count == 0)
      return refuse(fault, node, "is not in the case, so it cannot be removed; check its spelling");
    node_remove(node);
    return true;
  }
  Node *copy = node_copy(value);
  stamp(copy, node, set_by);
  copy->parent = node->parent;
  copy->key = node->key;
  node->key = NULL;
  node->parent->children.at[index_in_parent(node)] = copy;
  node_destroy(node);
  return true;
}
