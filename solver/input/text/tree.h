// A YAML document as a tree whose nodes know where they were written, and errors that point at them.
#pragma once
#include "solver/base/array.h"

#include <stdbool.h>

typedef enum { NODE_SCALAR, NODE_LIST, NODE_MAP } NodeKind;

typedef struct {
  int line, column;
} Mark;

typedef struct Node Node;
struct Node {
  NodeKind kind;
  char *key;  // within a map
  char *text; // of a scalar; NULL for YAML's null
  Mark key_mark, mark;
  const char *file;   // not owned
  const char *set_by; // what put the node there, if not the file; not owned
  bool is_anchored, follows_tight_comma, may_be_decimals; // see commas.h
  Node *parent;
  ARRAY(Node *) children;
};

// Keeps the first error. Start it as {0}, and free its message.
typedef struct {
  char *message;
  int place_length; // of the "file:line:column: " that starts it
} Fault;

// Records "file:line:column: key: message", and returns false. The second points at a key of a map.
bool refuse(Fault *fault, const Node *node, const char *format, ...) __attribute__((format(printf, 3, 4)));
bool refuse_key(Fault *fault, const Node *map, const char *key, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

Node *node_create(NodeKind kind, const char *text);
Node *node_copy(const Node *node);
void node_destroy(Node *node);
// Takes over the child. `key` is NULL in a list.
Node *node_append(Node *parent, const char *key, Node *child);
void node_remove(Node *node);
// NULL if there is none, or if `map` is NULL or no map.
Node *node_child(const Node *map, const char *key);
// The child of a map that a dotted path starts with, and the node that it ends at; or NULL.
Node *node_match_key(const Node *map, const char *path);
const Node *node_find(const Node *root, const char *path);
// Both are to be freed. The second is the node as YAML on one line, whatever its layout and comments were.
char *node_path(const Node *node);
char *node_text(const Node *node);
static inline bool node_is_null(const Node *node) { return node->kind == NODE_SCALAR && !node->text; }

// Puts a copy of `value` at a dotted path, making maps on the way. A null value removes the key.
bool node_set(Node *root, const char *path, const Node *value, const char *set_by, Fault *fault);

// document.c. Takes a file's bytes in any encoding. Returns NULL after recording a fault.
Node *tree_parse(const char *text, size_t size, const char *file, Fault *fault);
// Sets a dotted key to a value in YAML, both as typed. The second takes them as "KEY=VALUE".
bool tree_set(Node *root, const char *key, const char *value, const char *set_by, Fault *fault);
bool tree_assign(Node *root, const char *assignment, Fault *fault);
// yaml.c: strict YAML in UTF-8, for those above.
Node *yaml_parse(const char *text, const char *file, Fault *fault);
