#include "solver/library/hydrospindle.h"

#include "solver/base/text.h"
#include "solver/command/runtime.h"
#include "solver/input/text/encoding.h"
#include "solver/output/files.h"
#include "solver/sweep/trial.h"

#include <locale.h>
#include <string.h>

struct HydrospindleCase {
  char *path;
  Units *units;
  Node *tree; // NULL if it could not be loaded
  json_t *summary;
  Fault fault;
};

const char *hydrospindle_version(void) { return HYDROSPINDLE_VERSION; }

static void clear_message(HydrospindleCase *self) {
  free(self->fault.message);
  self->fault = (Fault){0};
}

// Takes the message over.
static HydrospindleStatus fail(HydrospindleCase *self, HydrospindleStatus status, char *message) {
  clear_message(self);
  self->fault.message = message;
  return status;
}

static void drop_results(HydrospindleCase *self) {
  json_decref(self->summary);
  self->summary = NULL;
}

// The caller's locale may have a decimal comma, which would change how meshes and units are read.
static locale_t enter_plain_locale(void) { return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0)); }
static void leave_plain_locale(locale_t callers) {
  const locale_t plain = uselocale(callers);
  if (plain != callers) freelocale(plain);
}

static HydrospindleStatus read_case(HydrospindleCase *self) {
  size_t size;
  char *bytes = read_file_within(self->path, LARGEST_CASE, &size);
  if (!bytes)
    return fail(self, HYDROSPINDLE_BAD_INPUT, explain_unread(self->path, LARGEST_CASE, "check the path"));
  self->units = units_create();
  if (self->units) self->tree = tree_parse(bytes, size, self->path, &self->fault);
  free(bytes);
  if (!self->units) return fail(self, HYDROSPINDLE_TROUBLE, copy_text(UNITS_MISSING));
  return self->tree ? HYDROSPINDLE_OK : HYDROSPINDLE_BAD_INPUT;
}

HydrospindleStatus hydrospindle_load(const char *path, HydrospindleCase **loaded) {
  if (!loaded) return HYDROSPINDLE_BAD_INPUT;
  *loaded = NEW(HydrospindleCase, 1);
  (*loaded)->path = copy_text(path ? path : "");
  const locale_t callers = enter_plain_locale();
  const HydrospindleStatus status = read_case(*loaded);
  leave_plain_locale(callers);
  return status;
}

static char *explain_unloaded(const HydrospindleCase *self) {
  return format_text("%s: was not loaded; see the message of hydrospindle_load", self->path);
}

HydrospindleStatus hydrospindle_set(HydrospindleCase *self, const char *key, const char *value) {
  if (!self) return HYDROSPINDLE_BAD_INPUT;
  if (!self->tree) return fail(self, HYDROSPINDLE_BAD_INPUT, explain_unloaded(self));
  clear_message(self);
  Node *changed = node_copy(self->tree);
  const locale_t callers = enter_plain_locale();
  const bool is_set = tree_set(changed, key ? key : "", value ? value : "", "hydrospindle_set", &self->fault);
  leave_plain_locale(callers);
  node_destroy(is_set ? self->tree : changed);
  if (!is_set) return HYDROSPINDLE_BAD_INPUT;
  self->tree = changed;
  drop_results(self);
  return HYDROSPINDLE_OK;
}

static Trial read_one_design(const HydrospindleCase *self) {
  static const char *const MANY[] = {"sweep", "optimize"};
  Fault fault = {self->tree ? NULL : explain_unloaded(self)};
  for (int i = 0; i < LENGTH(MANY); i++)
    if (node_child(self->tree, MANY[i]))
      refuse_key(&fault, self->tree, MANY[i],
                 "is for the program, as the library solves one design; set it to null");
  return fault.message ? (Trial){.status = STATUS_INVALID, .fault = fault}
                       : trial_read(node_copy(self->tree), self->units);
}

static HydrospindleStatus solve(HydrospindleCase *self, MPI_Comm comm) {
  Trial trial = read_one_design(self);
  trial_solve(&trial, comm, NULL, false);
  HydrospindleStatus status = HYDROSPINDLE_OK;
  if (trial.status == STATUS_INVALID)
    status = fail(self, HYDROSPINDLE_BAD_INPUT, copy_text(trial.fault.message));
  else
    self->summary = json_incref(trial.summary);
  if (self->summary && trial.status != STATUS_OK)
    status = fail(self, HYDROSPINDLE_NO_ANSWER, copy_text(trial_reason(&trial)));
  trial_free(&trial);
  return status;
}

HydrospindleStatus hydrospindle_run(HydrospindleCase *self, MPI_Comm comm) {
  if (!self) return HYDROSPINDLE_BAD_INPUT;
  int is_started, is_over;
  clear_message(self);
  drop_results(self);
  MPI_Initialized(&is_started);
  MPI_Finalized(&is_over);
  if (!is_started || is_over)
    return fail(self, HYDROSPINDLE_TROUBLE,
                copy_text("MPI is not running; call this between MPI_Init and MPI_Finalize"));
  if (comm == MPI_COMM_NULL)
    return fail(self, HYDROSPINDLE_BAD_INPUT,
                copy_text("the communicator is null; call this only on its ranks"));
  const locale_t callers = enter_plain_locale();
  HydrospindleStatus status;
  if (runtime_join()) {
    // The caller's own messages, and its handling of errors, stay apart from the solver's.
    MPI_Comm own;
    MPI_Comm_dup(comm, &own);
    MPI_Comm_set_errhandler(own, MPI_ERRORS_ARE_FATAL);
    status = solve(self, own);
    MPI_Comm_free(&own);
  } else {
    status = fail(self, HYDROSPINDLE_TROUBLE, copy_text("PETSc could not start; check PETSC_OPTIONS"));
  }
  leave_plain_locale(callers);
  return status;
}

static bool is_number(const json_t *value) { return json_is_number(value) || json_is_boolean(value); }
static bool is_text(const json_t *value) { return json_is_string(value); }
static bool is_list(const json_t *value) { return json_is_array(value); }

// NULL, with the message set, unless the result is there and of that kind.
static const json_t *find_result(HydrospindleCase *self, const char *path, bool (*fits)(const json_t *),
                                 const char *kind) {
  if (!self) return NULL;
  clear_message(self);
  if (!path) path = "";
  const json_t *value = self->summary ? find_path(self->summary, path) : NULL;
  if (value && fits(value)) return value;
  self->fault.message =
      !self->summary        ? format_text("%s: there are no results; run the case first", path)
      : !value              ? format_text("%s: is no result of this run; summary.json shows the paths", path)
      : json_is_null(value) ? format_text("%s: has no value in this run", path)
                            : format_text("%s: is not %s; summary.json shows what it holds", path, kind);
  return NULL;
}

HydrospindleStatus hydrospindle_number(HydrospindleCase *self, const char *path, double *number) {
  const json_t *value = find_result(self, path, is_number, "a number");
  if (number) *number = number_of(value);
  return value ? HYDROSPINDLE_OK : HYDROSPINDLE_BAD_INPUT;
}

HydrospindleStatus hydrospindle_text(HydrospindleCase *self, const char *path, const char **text) {
  const json_t *value = find_result(self, path, is_text, "a text");
  if (text) *text = value ? json_string_value(value) : "";
  return value ? HYDROSPINDLE_OK : HYDROSPINDLE_BAD_INPUT;
}

HydrospindleStatus hydrospindle_count(HydrospindleCase *self, const char *path, int *count) {
  const json_t *value = find_result(self, path, is_list, "a list");
  if (count) *count = (int)json_array_size(value);
  return value ? HYDROSPINDLE_OK : HYDROSPINDLE_BAD_INPUT;
}

const char *hydrospindle_message(const HydrospindleCase *self) {
  return !self ? "the case is null" : self->fault.message ? self->fault.message : "";
}

void hydrospindle_destroy(HydrospindleCase *self) {
  if (!self) return;
  clear_message(self);
  drop_results(self);
  node_destroy(self->tree);
  units_destroy(self->units);
  free(self->path);
  free(self);
}
