#include "solver/input/keys/spelling.h"

#include "solver/base/text.h"
#include "solver/input/keys/keys.h"

#include <string.h>

// The keys of an optimisation's constraints are paths of results, which hold names anywhere.
static const char CONSTRAINTS[] = "constraints";

// Where the user chooses names, as under `bearings`.
typedef struct {
  ARRAY(const char *) keys; // of the table, under which names stand
  ARRAY(const Node *) maps; // of the case, which hold names
} UserNames;

char spelling_fold(char letter) {
  if (letter == ' ' || letter == '-') return '_';
  return letter >= 'A' && letter <= 'Z' ? (char)(letter - 'A' + 'a') : letter;
}

// Whether a dotted path's first step is that key, in any spelling.
static bool starts_with_key(const char *path, const char *key) {
  for (; *key; path++, key++)
    if (spelling_fold(*path) != spelling_fold(*key)) return false;
  return !*path || *path == '.';
}

static void collect_keys(const Section *section, UserNames *names) {
  for (int k = 0; k < section->count; k++) {
    const Key *key = &section->keys[k];
    if (key->type == KEY_NAMED) PUSH(names->keys, key->name);
    if (key->section) collect_keys(key->section, names);
  }
}

static void collect_maps(const Node *map, const Section *section, UserNames *names) {
  if (map->kind != NODE_MAP) return;
  for (int i = 0; i < map->children.count; i++) {
    const Node *child = map->children.at[i];
    if (child->kind != NODE_MAP) continue;
    for (int k = 0; k < section->count; k++) {
      const Key *key = &section->keys[k];
      if (!key->section || !starts_with_key(child->key, key->name)) continue;
      if (key->type == KEY_NAMED) PUSH(names->maps, child);
      if (key->type == KEY_SECTION) collect_maps(child, key->section, names);
    }
  }
}

static UserNames user_names_of(const Node *root) {
  UserNames names = {0};
  collect_keys(&CASE_SECTION, &names);
  PUSH(names.keys, CONSTRAINTS);
  collect_maps(root, &CASE_SECTION, &names);
  return names;
}

static void user_names_free(UserNames *names) {
  free(names->keys.at);
  free(names->maps.at);
}

// The key that a respelt path starts with, if names stand under it; or NULL.
static const char *find_key_of_names(const UserNames *names, const char *path) {
  for (int i = 0; i < names->keys.count; i++)
    if (starts_with_key(path, names->keys.at[i])) return names->keys.at[i];
  return NULL;
}

// The case's name under a key that the path starts with: as typed, or else the only one that differs in case
// alone. A name at the path's end may be a new one, so it must be exact.
static const char *find_name(const UserNames *names, const char *key, const char *path) {
  const char *alike = NULL;
  int alike_count = 0;
  for (int m = 0; m < names->maps.count; m++) {
    const Node *map = names->maps.at[m];
    if (!starts_with_key(key, map->key)) continue;
    const Node *exact = node_match_key(map, path);
    if (exact) return exact->key;
    for (int i = 0; i < map->children.count; i++) {
      const char *name = map->children.at[i]->key;
      if (strncasecmp(path, name, strlen(name)) != 0 || path[strlen(name)] != '.') continue;
      alike = name;
      alike_count++;
    }
  }
  return alike_count == 1 ? alike : NULL;
}

// Each respells a path's first step in place, and returns its length.
static size_t respell_key(char *path) {
  const size_t length = strcspn(path, ".");
  for (size_t i = 0; i < length; i++) path[i] = spelling_fold(path[i]);
  return length;
}

static size_t respell_name(const UserNames *names, const char *key, char *path) {
  const char *name = find_name(names, key, path);
  if (!name) return strcspn(path, ".");
  const size_t length = strlen(name);
  for (size_t i = 0; i < length; i++) path[i] = name[i];
  return length;
}

// In place. Returns whether names are what follows the path.
static bool respell_path(const UserNames *names, char *path) {
  const char *key_of_names = NULL; // the step before, if this one is a name
  for (char *step = path;; step++) {
    if (key_of_names == CONSTRAINTS) return false;
    const size_t length = key_of_names ? respell_name(names, key_of_names, step) : respell_key(step);
    key_of_names = key_of_names ? NULL : find_key_of_names(names, step);
    step += length;
    if (!*step) return key_of_names != NULL;
  }
}

static void respell_keys(const UserNames *names, Node *node, bool holds_names) {
  for (int i = 0; i < node->children.count; i++) {
    Node *child = node->children.at[i];
    bool child_holds_names = holds_names; // so it is for a list's entry
    if (child->key) child_holds_names = !holds_names && respell_path(names, child->key);
    respell_keys(names, child, child_holds_names);
  }
}

char *spelling_of_path(const Node *root, const char *path) {
  UserNames names = user_names_of(root);
  char *respelt = copy_text(path);
  respell_path(&names, respelt);
  user_names_free(&names);
  return respelt;
}

void spelling_fix_keys(const Node *root, const char *path, Node *node) {
  UserNames names = user_names_of(root);
  char *respelt = copy_text(path);
  const bool holds_names = respell_path(&names, respelt);
  respell_keys(&names, node, holds_names);
  free(respelt);
  user_names_free(&names);
}
