#include "solver/command/guard.h"

#include "solver/base/text.h"
#include "solver/output/manifest.h"

#include <fnmatch.h>
#include <sys/stat.h>

static const char OTHER_FOLDER[] = "choose another folder with -o";

static void add_if_file(Names *inputs, const char *case_file, const char *name) {
  char *path = path_beside(case_file, name);
  bool is_known = false;
  for (int i = 0; i < inputs->count && !is_known; i++) is_known = strcmp(inputs->at[i], path) == 0;
  struct stat facts;
  if (!is_known && stat(path, &facts) == 0 && S_ISREG(facts.st_mode))
    PUSH(*inputs, path);
  else
    free(path);
}

// Any value that is a file's name counts, so no key that reads one can be missed.
static void add_named_files(Names *inputs, const char *case_file, const Node *node) {
  if (node->key && strcmp(node->key, "title") == 0 && node->text) return;
  if (node->text) add_if_file(inputs, case_file, node->text);
  for (int i = 0; i < node->children.count; i++) add_named_files(inputs, case_file, node->children.at[i]);
}

Names list_swept_inputs(const char *case_file, const Plan *plan) {
  Names inputs = {0};
  for (const Column *column = plan->columns.at; column < plan->columns.at + plan->columns.count; column++) {
    if (column->variable.is_number) continue;
    if (column->list) add_named_files(&inputs, case_file, column->list);
    for (int i = 0; column->texts && i < column->count; i++)
      if (column->texts[i]) add_if_file(&inputs, case_file, column->texts[i]);
  }
  return inputs;
}

Names list_inputs(const char *case_file, const Node *tree, const Plan *plan) {
  Names inputs = plan ? list_swept_inputs(case_file, plan) : (Names){0};
  PUSH(inputs, copy_text(case_file));
  add_named_files(&inputs, case_file, tree);
  return inputs;
}

// The input that is the same file, or NULL.
static const char *find_input(const Names *inputs, const char *path) {
  for (int i = 0; i < inputs->count; i++)
    if (is_same_file(inputs->at[i], path)) return inputs->at[i];
  return NULL;
}

static char *explain_lost_input(const char *input, const char *path, const char *fix) {
  return format_text(
      "%s: is an input of this run, which would write over it or remove it as %s; rename it, or %s", input,
      path, fix);
}

static char *explain_foreign_file(const char *path) {
  return format_text("%s: is no file that hydrospindle wrote, or has been edited, and the results would "
                     "replace it; move it away",
                     path);
}

static char *check_name(const Names *inputs, const Outputs *outputs, const char *name) {
  char *path = format_text("%s/%s", outputs->folder, name);
  const char *input = find_input(inputs, path);
  const bool is_own = is_own_file(outputs->folder, name, outputs->groups | FILES_OF_PICTURES);
  const bool is_written = is_written_for(outputs->spec, name) && file_exists(outputs->folder, name);
  char *clash = NULL;
  if (input && (is_own || is_written))
    clash = explain_lost_input(input, path, OTHER_FOLDER);
  else if (is_written && !is_own)
    clash = explain_foreign_file(path);
  free(path);
  return clash;
}

static char *check_names(const Names *inputs, const Outputs *outputs) {
  Names names = list_own_names(outputs->folder, outputs->groups | FILES_OF_PICTURES);
  char *clash = NULL;
  for (int i = 0; i < names.count && !clash; i++) clash = check_name(inputs, outputs, names.at[i]);
  names_free(&names);
  return clash;
}

// Whether the run may clear that path, which is from the results folder: as a draft, or as one of the
// program's files in a folder that it manages.
static bool is_cleared(const Outputs *outputs, const char *inner_path) {
  if (is_own_draft(inner_path, outputs->groups)) return true;
  if (fnmatch("@(previous?(-+([0-9]))|rows|fields|figures)/*", inner_path, FNM_EXTMATCH) != 0) return false;
  char *path = format_text("%s/%s", outputs->folder, inner_path);
  char *folder = path_beside(path, ".");
  const bool is_own = is_own_file(folder, strrchr(path, '/') + 1, ~(FileGroups)0);
  free(folder);
  free(path);
  return is_own;
}

static char *check_place(const char *input, const Outputs *outputs) {
  char *folder = realpath(outputs->folder, NULL);
  char *path = realpath(input, NULL);
  const size_t length = folder ? strlen(folder) : 0;
  const bool is_inside = folder && path && strncmp(path, folder, length) == 0 && path[length] == '/';
  char *clash = is_inside && is_cleared(outputs, path + length + 1)
                    ? explain_lost_input(input, path, OTHER_FOLDER)
                    : NULL;
  free(folder);
  free(path);
  return clash;
}

// Beside its journals, which never replace a file, each folder of rows gets these two.
static char *check_rows(const char *results_folder, const char *name) {
  static const char *const REPLACED[] = {MANIFEST_FILE, DONE_FILE};
  char *folder = format_text("%s/rows/%s", results_folder, name);
  char *clash = NULL;
  for (int i = 0; i < LENGTH(REPLACED) && !clash; i++) {
    if (!file_exists(folder, REPLACED[i]) || is_own_file(folder, REPLACED[i], FILES_OF_ROWS)) continue;
    char *path = format_text("%s/%s", folder, REPLACED[i]);
    clash = explain_foreign_file(path);
    free(path);
  }
  free(folder);
  return clash;
}

static char *check_row_folders(const Outputs *outputs) {
  static const struct {
    FileGroup group;
    const char *name;
  } TABLES[] = {
      {FILES_OF_SWEEP, SWEEP_TABLE}, {FILES_OF_PARETO_SET, PARETO_TABLE}, {FILES_OF_SEARCH, SEARCH_TABLE}};
  if (outputs->shard_rows) return check_rows(outputs->folder, outputs->shard_rows);
  char *clash = NULL;
  for (int i = 0; i < LENGTH(TABLES) && !clash; i++)
    if (outputs->groups & TABLES[i].group) clash = check_rows(outputs->folder, TABLES[i].name);
  return clash;
}

char *find_clash(const Names *inputs, const Outputs *outputs) {
  const char *deck_input = outputs->deck ? find_input(inputs, outputs->deck) : NULL;
  if (deck_input) return explain_lost_input(deck_input, outputs->deck, "give --export another name");
  char *clash = check_names(inputs, outputs);
  for (int i = 0; i < inputs->count && !clash; i++) clash = check_place(inputs->at[i], outputs);
  return clash ? clash : check_row_folders(outputs);
}
