#include "solver/command/input.h"

#include "solver/analysis/study.h"
#include "solver/output/files.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

enum { LARGEST_CASE = 16 << 20 };

// Only the first rank reads, so that all see the same text. Returns NULL, with errno set.
static char *share_file(const Input *input, const char *path, size_t *size) {
  struct stat facts;
  char *text = NULL;
  int64_t length = -EFBIG;
  if (input->speaks && (stat(path, &facts) != 0 || facts.st_size <= LARGEST_CASE)) {
    text = read_file(path, size);
    length = text ? (int64_t)*size : -errno;
  }
  MPI_Bcast(&length, 1, MPI_INT64_T, 0, input->comm);
  if (length < 0) {
    errno = (int)-length;
    return text;
  }
  *size = (size_t)length;
  if (!text) text = NEW(char, length + 1);
  MPI_Bcast(text, (int)length, MPI_CHAR, 0, input->comm);
  return text;
}

Input input_load(MPI_Comm comm, const Options *options) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  Input input = {comm, rank == 0, options, {options->case_file}, units_create()};
  if (!input.units) give_up("UDUNITS cannot find its database; set UDUNITS2_XML_PATH to udunits2.xml");
  size_t size = 0;
  input.origin.text = share_file(&input, options->case_file, &size);
  if (input.origin.text)
    input.tree = tree_parse(input.origin.text, size, options->case_file, &input.fault);
  else
    input.fault.message =
        format_text("%s: cannot be read: %s; check the path", options->case_file, strerror(errno));
  for (int i = 0; i < options->overrides.count && input.tree; i++) {
    PUSH(input.origin.overrides, options->overrides.at[i]);
    if (tree_assign(input.tree, options->overrides.at[i], &input.fault)) continue;
    node_destroy(input.tree);
    input.tree = NULL;
  }
  return input;
}

void input_free(Input *input) {
  node_destroy(input->tree);
  units_destroy(input->units);
  free((char *)input->origin.text);
  free(input->origin.overrides.at);
  free(input->fault.message);
}

Case *input_read_case(const Input *input, const Node *tree, Fault *fault) {
  Case *spec = case_read(tree, input->units, fault);
  if (!spec || study_check(spec, fault)) return spec;
  case_destroy(spec);
  return NULL;
}

int input_refuse(const Input *input, const Fault *fault) {
  if (input->speaks) fprintf(stderr, "%s\n", fault->message);
  return EXIT_BAD_INPUT;
}

void input_prepare_folder(const Input *input) {
  const char *folder = input->options->folder;
  if (input->speaks) make_folder(folder);
  // Shards share a folder, and claim their own files. The descriptor stays open until the run ends.
  if (input->speaks && !input->options->shards) claim(open(folder, O_RDONLY | O_CLOEXEC), folder);
  MPI_Barrier(input->comm);
}
