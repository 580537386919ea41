#include "solver/output/store_case.h"

#include "solver/input/keys/describe.h"
#include "solver/output/json_tree.h"
#include "solver/output/store.h"
#include "solver/output/understood.h"
#include "solver/results/results.h"

// What `hydrospindle check` prints; to be freed.
static char *description_of(const Case *spec) {
  char *text = NULL;
  size_t size;
  FILE *stream = checked_memory(open_memstream(&text, &size));
  describe_case(stream, spec);
  fclose(stream);
  return checked_memory(text);
}

static void store_design(hid_t group, const Case *spec) {
  char *description = description_of(spec);
  char *understood = understood_case(spec);
  store_text(group, "check", description);
  store_text(group, "understood", understood);
  free(description);
  free(understood);
}

static void store_command_line(hid_t group, const Origin *origin) {
  char *file = text_in_utf8(origin->file);
  store_text(group, "file", file);
  free(file);
  Names overrides = {0};
  for (int i = 0; i < origin->overrides.count; i++) PUSH(overrides, text_in_utf8(origin->overrides.at[i]));
  store_texts(group, "overrides", overrides.count, (const char *const *)overrides.at);
  names_free(&overrides);
}

void store_origin(hid_t file, const char *format, const Origin *origin) {
  store_label(file, "format", format);
  store_attribute(file, "version", H5T_NATIVE_INT, &(int){RESULTS_VERSION});
  store_label(file, "program_version", HYDROSPINDLE_VERSION);

  const hid_t group = store_group(file, "case");
  store_command_line(group, origin);
  store_text(group, "text", origin->text);
  if (origin->spec) store_design(group, origin->spec);
  H5Gclose(group);
}
