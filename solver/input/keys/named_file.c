#include "solver/input/keys/named_file.h"

#include "solver/base/file.h"
#include "solver/base/text.h"
#include "solver/input/text/encoding.h"

bool refuse_unread(Fault *fault, const Node *name, const char *path, size_t max_size) {
  char *reason = unread_reason(max_size, "give its path from the case file's folder");
  refuse(fault, name, "%s %s", path, reason);
  free(reason);
  return false;
}

char *read_named_bytes(const Reader *reader, const Node *name, size_t max_size, char **path, size_t *size) {
  const Node *root = name;
  while (root->parent) root = root->parent;
  *path = path_beside(root->file, name->text);
  char *bytes = read_file_within(*path, max_size, size);
  if (!bytes) refuse_unread(reader->fault, name, *path, max_size);
  return bytes;
}

char *read_named_file(const Reader *reader, const Node *name, size_t max_size, char **path) {
  size_t size;
  char *bytes = read_named_bytes(reader, name, max_size, path, &size);
  char *text = bytes ? text_decode(bytes, size, *path, NULL, reader->fault) : NULL;
  if (text && reader->spec) reader->spec->mesh_hash = hash_text(reader->spec->mesh_hash, text);
  free(bytes);
  return text;
}
