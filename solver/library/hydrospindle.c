// Each function that computes sets the host's settings aside first, and restores them last; see host.h.
#include "solver/library/hydrospindle.h"

#include "solver/base/file.h"
#include "solver/base/text.h"
#include "solver/command/runtime.h"
#include "solver/input/text/encoding.h"
#include "solver/library/host.h"
#include "solver/results/value.h"
#include "solver/sweep/admit.h"

#include <math.h>

struct HydrospindleCase {
  char *path;
  Units *units;
  Node *tree;       // NULL if it could not be loaded
  Results *results; // NULL until it is run
  Fault fault;      // of the last call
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
  results_destroy(self->results);
  self->results = NULL;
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
  const HostSettings host = host_set_aside();
  const HydrospindleStatus status = read_case(*loaded);
  host_restore(&host);
  return status;
}

static char *explain_unloaded(const HydrospindleCase *self) {
  return format_text("%s: was not loaded; see the message of hydrospindle_load", self->path);
}

// It works on a copy, so that a failure changes nothing.
static HydrospindleStatus set_key(HydrospindleCase *self, const char *key, const char *value) {
  Node *changed = node_copy(self->tree);
  if (!tree_set(changed, key, value, "hydrospindle_set", &self->fault)) {
    node_destroy(changed);
    return HYDROSPINDLE_BAD_INPUT;
  }
  drop_results(self);
  node_destroy(self->tree);
  self->tree = changed;
  return HYDROSPINDLE_OK;
}

HydrospindleStatus hydrospindle_set(HydrospindleCase *self, const char *key, const char *value) {
  if (!self) return HYDROSPINDLE_BAD_INPUT;
  if (!self->tree) return fail(self, HYDROSPINDLE_BAD_INPUT, explain_unloaded(self));
  clear_message(self);
  const HostSettings host = host_set_aside();
  const HydrospindleStatus status = set_key(self, key ? key : "", value ? value : "");
  host_restore(&host);
  return status;
}

static Trial read_one_design(const HydrospindleCase *self) {
  static const char *const BLOCKS_OF_MANY[] = {"sweep", "optimize"};
  Fault fault = {.message = self->tree ? NULL : explain_unloaded(self)};
  for (int i = 0; i < LENGTH(BLOCKS_OF_MANY); i++)
    if (node_child(self->tree, BLOCKS_OF_MANY[i]))
      refuse_key(&fault, self->tree, BLOCKS_OF_MANY[i],
                 "is for the program, as the library solves one design; set it to null");
  if (fault.message) return (Trial){.status = STATUS_INVALID, .fault = fault};
  return trial_read(node_copy(self->tree), self->units);
}

// The results outlive the case that they were solved from: only fields borrow from it, and none are drawn.
static HydrospindleStatus take_results(HydrospindleCase *self, Trial *trial) {
  if (trial->status == STATUS_INVALID)
    return fail(self, HYDROSPINDLE_BAD_INPUT, copy_text(trial->fault.message));
  if (failed(trial->results->error)) return fail(self, HYDROSPINDLE_TROUBLE, copy_text(trial_reason(trial)));
  HydrospindleStatus status = HYDROSPINDLE_OK;
  if (trial->status != STATUS_OK) status = fail(self, HYDROSPINDLE_NO_ANSWER, copy_text(trial_reason(trial)));
  self->results = trial->results;
  trial->results = NULL;
  return status;
}

static HydrospindleStatus solve(HydrospindleCase *self, MPI_Comm comm, Fault *petsc_fault) {
  Trial trial = read_one_design(self);
  trial_solve(&trial, comm, NULL, false);
  const HydrospindleStatus status = share_first_fault(petsc_fault, comm)
                                        ? fail(self, HYDROSPINDLE_TROUBLE, copy_text(petsc_fault->message))
                                        : take_results(self, &trial);
  trial_free(&trial);
  return status;
}

// The host's own messages, and its handling of errors, stay apart from the solver's.
static HydrospindleStatus solve_apart(HydrospindleCase *self, MPI_Comm comm) {
  Fault petsc_fault = {0};
  if (!host_enter_petsc(&petsc_fault))
    return fail(self, HYDROSPINDLE_TROUBLE, copy_text("PETSc could not start; check PETSC_OPTIONS"));
  MPI_Comm own;
  MPI_Comm_dup(comm, &own);
  MPI_Comm_set_errhandler(own, MPI_ERRORS_ARE_FATAL);
  const HydrospindleStatus status = solve(self, own, &petsc_fault);
  MPI_Comm_free(&own);
  host_leave_petsc();
  free(petsc_fault.message);
  return status;
}

static bool is_mpi_running(void) {
  int is_started, is_over;
  MPI_Initialized(&is_started);
  MPI_Finalized(&is_over);
  return is_started && !is_over;
}

HydrospindleStatus hydrospindle_run(HydrospindleCase *self, MPI_Comm comm) {
  if (!self) return HYDROSPINDLE_BAD_INPUT;
  clear_message(self);
  drop_results(self);
  if (!is_mpi_running())
    return fail(self, HYDROSPINDLE_TROUBLE,
                copy_text("MPI is not running; call this between MPI_Init and MPI_Finalize"));
  if (comm == MPI_COMM_NULL)
    return fail(self, HYDROSPINDLE_BAD_INPUT,
                copy_text("the communicator is null; call this only on its ranks"));
  const HostSettings host = host_set_aside();
  const HydrospindleStatus status = solve_apart(self, comm);
  host_restore(&host);
  return status;
}

// As the caller sees a result, whole numbers and answers are numbers too.
static ValueType type_for_caller(Value value) {
  return value.type == VALUE_INTEGER || value.type == VALUE_ANSWER ? VALUE_NUMBER : value.type;
}

// Whether summary.json has null for it.
static bool lacks_value(Value value) {
  if (value.type == VALUE_TEXT) return !value.text;
  return type_for_caller(value) == VALUE_NUMBER && !isfinite(value.number);
}

// Why the path does not lead to a value of that type, to be freed; or NULL if it does.
static char *look_up(const Results *results, const char *path, ValueType type, Value *value) {
  static const char *const NOUNS[] = {
      [VALUE_NUMBER] = "a number", [VALUE_TEXT] = "a text", [VALUE_LIST] = "a list"};
  if (!results) return format_text("%s: there are no results; run the case first", path);
  *value = value_find(value_of(&RESULTS, results), path);
  if (value->type == VALUE_ABSENT)
    return format_text("%s: is no result of this run; summary.json shows the paths", path);
  if (lacks_value(*value)) return format_text("%s: has no value in this run", path);
  if (type_for_caller(*value) != type)
    return format_text("%s: is not %s; summary.json shows what it holds", path, NOUNS[type]);
  return NULL;
}

static HydrospindleStatus find_result(HydrospindleCase *self, const char *path, ValueType type,
                                      Value *value) {
  if (!self) return HYDROSPINDLE_BAD_INPUT;
  const HostSettings host = host_set_aside();
  char *objection = look_up(self->results, path ? path : "", type, value);
  host_restore(&host);
  if (objection) return fail(self, HYDROSPINDLE_BAD_INPUT, objection);
  clear_message(self);
  return HYDROSPINDLE_OK;
}

HydrospindleStatus hydrospindle_number(HydrospindleCase *self, const char *path, double *number) {
  Value value = {0};

  const HydrospindleStatus status = find_result(self, path, VALUE_NUMBER, &value);
  if (number) *number = status == HYDROSPINDLE_OK ? value.number : NAN;
  return status;
}

HydrospindleStatus hydrospindle_text(HydrospindleCase *self, const char *path, const char **text) {
  Value value = {0};

  const HydrospindleStatus status = find_result(self, path, VALUE_TEXT, &value);
  if (text) *text = status == HYDROSPINDLE_OK ? value.text : "";
  return status;
}

static void count_member(void *count, const char *name, Value value) {
  (void)name, (void)value;
  ++*(int *)count;
}

HydrospindleStatus hydrospindle_count(HydrospindleCase *self, const char *path, int *count) {
  Value value = {0};

  const HydrospindleStatus status = find_result(self, path, VALUE_LIST, &value);
  int members = 0;
  if (status == HYDROSPINDLE_OK) value_visit_members(value, count_member, &members);
  if (count) *count = members;
  return status;
}

const char *hydrospindle_message(const HydrospindleCase *self) {
  if (!self) return "the case is null";
  return self->fault.message ? self->fault.message : "";
}

void hydrospindle_destroy(HydrospindleCase *self) {
  if (!self) return;
  const HostSettings host = host_set_aside();
  clear_message(self);
  drop_results(self);
  node_destroy(self->tree);
  units_destroy(self->units);
  free(self->path);
  free(self);
  host_restore(&host);
}
