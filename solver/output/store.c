#include "solver/output/store.h"

#include "solver/output/files.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <string.h>

enum { LAST_ASCII = 127, ESCAPE_LENGTH = 3 }; // as in %2F

static _Noreturn void abandon_file(const char *path, int error) {
  const size_t prefix = strlen(PLAIN_FILE_SYSTEM);
  if (strncmp(path, PLAIN_FILE_SYSTEM, prefix) == 0) path += prefix;
  remove_drafts_beside(path);
  give_up("cannot write the HDF5 file %s: %s", path, error ? strerror(error) : "the library refused");
}

// The program has one file open at a time.
hid_t stored(hid_t result) {
  if (result >= 0) return result;
  const int error = errno;
  char path[PATH_MAX] = "";
  hid_t file;
  if (H5Fget_obj_ids(H5F_OBJ_ALL, H5F_OBJ_FILE, 1, &file) == 1) H5Fget_name(file, path, sizeof path);
  abandon_file(path, error);
}

char *store_name(const char *name) {
  char *escaped = NEW(char, ESCAPE_LENGTH *strlen(name) + 1);
  char *end = escaped;
  for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
    const bool is_inner_dot = *at == '.' && end > escaped;
    if (isalnum(*at) || *at == '_' || *at == '-' || is_inner_dot || *at > LAST_ASCII)
      *end++ = (char)*at;
    else
      end += sprintf(end, "%%%02X", *at);
  }
  return escaped;
}

hid_t store_create(const char *path, hid_t access) {
  H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
  errno = 0;
  const hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, H5P_DEFAULT, access);
  if (file < 0) abandon_file(path, errno);
  return file;
}

hid_t store_reopen(const char *path) { return stored(H5Fopen(path, H5F_ACC_RDWR, H5P_DEFAULT)); }

void store_close(hid_t file) {
  char path[PATH_MAX] = "";
  H5Fget_name(file, path, sizeof path);
  if (H5Fclose(file) < 0) abandon_file(path, errno);
}

hid_t store_group(hid_t parent, const char *path) {
  const hid_t links = H5Pcreate(H5P_LINK_CREATE);
  H5Pset_create_intermediate_group(links, 1);
  H5Pset_char_encoding(links, H5T_CSET_UTF8);
  const hid_t group = stored(H5Gcreate2(parent, path, links, H5P_DEFAULT, H5P_DEFAULT));
  H5Pclose(links);
  return group;
}

hid_t store_dataset(hid_t parent, const char *name, hid_t type, hid_t space) {
  return stored(H5Dcreate2(parent, name, type, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
}

hid_t store_text_type(size_t size) {
  const hid_t type = H5Tcopy(H5T_C_S1);
  H5Tset_size(type, size);
  H5Tset_cset(type, H5T_CSET_UTF8);
  return type;
}

void store_attribute(hid_t object, const char *name, hid_t type, const void *value) {
  const hid_t space = H5Screate(H5S_SCALAR);
  const hid_t attribute = stored(H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
  stored(H5Awrite(attribute, type, value));
  H5Aclose(attribute);
  H5Sclose(space);
}

// Of fixed length, as a file that is open in parallel takes no other.
void store_label(hid_t object, const char *name, const char *text) {
  const hid_t type = store_text_type(strlen(text) + 1);
  store_attribute(object, name, type, text);
  H5Tclose(type);
}

static void store_array(hid_t parent, const char *name, hid_t type, int axes, const hsize_t *sizes,
                        const void *values) {
  const hid_t space = axes ? H5Screate_simple(axes, sizes, NULL) : H5Screate(H5S_SCALAR);
  const hid_t dataset = store_dataset(parent, name, type, space);
  if (H5Sget_simple_extent_npoints(space))
    stored(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
  stored(H5Dclose(dataset));
  H5Sclose(space);
}

void store_numbers(hid_t parent, const char *name, int axes, const hsize_t *sizes, const double *numbers) {
  store_array(parent, name, H5T_NATIVE_DOUBLE, axes, sizes, numbers);
}

void store_text(hid_t parent, const char *name, const char *text) {
  const hid_t type = store_text_type(H5T_VARIABLE);
  store_array(parent, name, type, 0, NULL, &text);
  H5Tclose(type);
}

void store_texts(hid_t parent, const char *name, int count, const char *const *texts) {
  const hid_t type = store_text_type(H5T_VARIABLE);
  store_array(parent, name, type, 1, &(hsize_t){count}, texts);
  H5Tclose(type);
}
