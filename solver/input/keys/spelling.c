#include "solver/input/keys/spelling.h"

#include "solver/base/text.h"
#include "solver/input/keys/keys.h"

#include <string.h>

char spelling_fold(char letter) {
  if (letter == ' ' || letter == '-') return '_';
  return letter >= 'A' && letter <= 'Z' ? (char)(letter - 'A' + 'a') : letter;
}

typedef ARRAY(const char *) Words;
typedef ARRAY(const Node *) Nodes;

typedef struct {
  Words holders; // the keys under which the user chooses names
  Nodes maps;    // the case's maps of such names
} Names;

static bool is_holder(const Names *names, const char *word, size_t length) {
  for (int i = 0; i < names->holders.count; i++)
    if (strncmp(names->holders.at[i], word, length) == 0 && !names->holders.at[i][length]) return true;
  return false;
}

static void collect_holders(const Section *section, Names *names) {
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    if (key->type == KEY_NAMED) PUSH(names->holders, key->name);
    if (key->section) collect_holders(key->section, names);
  }
}

static bool starts_with_folded(const char *text, const char *start) {
  for (; *start; text++, start++)
    if (spelling_fold(*text) != spelling_fold(*start)) return false;
  return !*text || *text == '.';
}

static void collect_maps(const Node *map, const Section *section, Names *names) {
  for (int i = 0; map->kind == NODE_MAP && i < map->children.count; i++) {
    const Node *child = map->children.at[i];
    for (const Key *key = section->keys; key < section->keys + section->count; key++) {
      if (!key->section || child->kind != NODE_MAP || !starts_with_folded(child->key, key->name)) continue;
      if (key->type == KEY_NAMED) PUSH(names->maps, child);
      if (key->type == KEY_SECTION) collect_maps(child, key->section, names);
    }
  }
}

static Names names_of(const Node *root) {
  Names names = {0};
  collect_holders(&CASE_SECTION, &names);
  // The keys of an optimisation's constraints are paths of results, which hold names anywhere.
  PUSH(names.holders, "constraints");
  collect_maps(root, &CASE_SECTION, &names);
  return names;
}

// The case's name that the path starts with: as typed, or else the only one that differs in case alone. A
// name at the path's end may be a new one, so it must be exact.
static const char *find_name(const Names *names, const char *holder, const char *path) {
  const char *alike = NULL;
  int count = 0;
  for (int m = 0; m < names->maps.count; m++) {
    const Node *map = names->maps.at[m];
    if (!starts_with_folded(holder, map->key)) continue;
    if (node_match_key(map, path)) return node_match_key(map, path)->key;
    for (int i = 0; i < map->children.count; i++) {
      const char *name = map->children.at[i]->key;
      const size_t length = strlen(name);
      if (strncasecmp(path, name, length) == 0 && path[length] == '.') alike = name, count++;
    }
  }
  return count == 1 ? alike : NULL;
}

// In place. Returns whether names are what follows the path.
static bool fix_path(const Names *names, char *path) {
  const char *holder = NULL;
  for (char *step = path;; step++) {
    const char *name = holder ? find_name(names, holder, step) : NULL;
    const size_t length = name ? strlen(name) : strcspn(step, ".");
    for (size_t i = 0; i < length && (name || !holder); i++)
      step[i] = name ? name[i] : spelling_fold(step[i]);
    if (holder && starts_with_folded(holder, "constraints")) return false;
    holder = !holder && is_holder(names, step, length) ? step : NULL;
    step += length;
    if (!*step) return holder;
  }
}

static void fix_keys(const Names *names, Node *node, bool holds_names) {
  for (int i = 0; i < node->children.count; i++) {
    Node *child = node->children.at[i];
    fix_keys(names, child, child->key ? !holds_names && fix_path(names, child->key) : holds_names);
  }
}

char *spelling_of_path(const Node *root, const char *path) {
  const Names names = names_of(root);
  char *fixed = copy_text(path);
  fix_path(&names, fixed);
  free(names.holders.at);
  free(names.maps.at);
  return fixed;
}

void spelling_fix_keys(const Node *root, const char *path, Node *node) {
  const Names names = names_of(root);
  char *copy = copy_text(path);
  fix_keys(&names, node, fix_path(&names, copy));
  free(copy);
  free(names.holders.at);
  free(names.maps.at);
}
