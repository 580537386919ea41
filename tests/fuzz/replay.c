// Gives each file of a folder to a reader, as libFuzzer would: what once broke it must not again.
#include "solver/base/text.h"
#include "solver/output/files.h"
#include "tests/fuzz/fuzz.h"

int main(int count, char **arguments) {
  Names names = list_folder(count > 1 ? arguments[1] : "");
  int replayed = 0;
  for (int i = 0; i < names.count; i++) {
    size_t size;
    char *path = format_text("%s/%s", arguments[1], names.at[i]), *bytes = read_file(path, &size);
    fprintf(stderr, "%s\n", path);
    if (bytes) replayed += LLVMFuzzerTestOneInput((const uint8_t *)bytes, size) == 0;
    free(bytes);
    free(path);
  }
  const bool is_done = replayed && replayed == names.count;
  names_free(&names);
  return !is_done;
}
