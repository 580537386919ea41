#include "solver/base/error.h"

#include "solver/base/text.h"

static const struct {
  const char *message;
  bool is_fatal;
} CAUSES[ERROR_CODES] = {
    [ERROR_NONE] = {"no error"},
    [ERROR_PETSC] = {"PETSc stopped", .is_fatal = true},
};

bool error_is_fatal(Error error) { return CAUSES[error.code].is_fatal; }

char *error_message(Error error) {
  const char *message = CAUSES[error.code].message;
  return error.part ? format_text("in '%s', %s", error.part, message) : copy_text(message);
}
