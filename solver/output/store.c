#include "solver/output/store.h"

#include "solver/base/text.h"
#include "solver/output/files.h"
#include "solver/output/understood.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <string.h>

static _Noreturn void abandon_file(const char *path, int error) {
  if (strncmp(path, "ufs:", 4) == 0) path += 4;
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

void store_close(hid_t file) {
  char path[PATH_MAX] = "";
  H5Fget_name(file, path, sizeof path);
  if (H5Fclose(file) < 0) abandon_file(path, errno);
}

char *store_name(const char *name) {
  char *safe = NEW(char, 3 * strlen(name) + 1), *end = safe;
  for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
    const bool is_plain = isalnum(*at) || *at == '_' || *at == '-' || (*at == '.' && end > safe) || *at > 127;
    end += sprintf(end, is_plain ? "%c" : "%%%02X", *at);
  }
  return safe;
}

char *store_part_path(const Part *part) {
  char *name = store_name(part->name),
       *path = part->frame ? format_text("/warm_up/frames/%d/%s/%s", part->frame - 1, part->group, name)
                           : format_text("/%s/%s", part->group, name);
  free(name);
  return path;
}

static hid_t create_file(const char *path, hid_t access) {
  H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
  errno = 0;
  const hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, H5P_DEFAULT, access);
  if (file < 0) abandon_file(path, errno);
  return file;
}

hid_t store_open(const char *path, bool is_new) {
  return is_new ? create_file(path, H5P_DEFAULT) : stored(H5Fopen(path, H5F_ACC_RDWR, H5P_DEFAULT));
}

hid_t store_group(hid_t parent, const char *path) {
  const hid_t links = H5Pcreate(H5P_LINK_CREATE);
  H5Pset_create_intermediate_group(links, 1);
  H5Pset_char_encoding(links, H5T_CSET_UTF8);
  const hid_t group = stored(H5Gcreate2(parent, path, links, H5P_DEFAULT, H5P_DEFAULT));
  H5Pclose(links);
  return group;
}

hid_t store_text_type(size_t size) {
  const hid_t type = H5Tcopy(H5T_C_S1);
  H5Tset_size(type, size);
  H5Tset_cset(type, H5T_CSET_UTF8);
  return type;
}

static void store_attribute(hid_t object, const char *name, hid_t type, const void *value) {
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

typedef struct {
  MPI_Comm comm;
  hid_t group, transfer;
} Writer;

// Each rank writes its `rows` after those of the ranks before it.
static void write_rows(const Writer *writer, const char *name, const char *unit, hid_t type, int rows,
                       int columns, const void *values) {
  int64_t own = rows, end, total;
  MPI_Scan(&own, &end, 1, MPI_INT64_T, MPI_SUM, writer->comm);
  MPI_Allreduce(&own, &total, 1, MPI_INT64_T, MPI_SUM, writer->comm);
  const int axes = columns > 1 ? 2 : 1;
  const hsize_t whole[2] = {total, columns}, start[2] = {end - own, 0}, count[2] = {rows, columns};
  const hid_t in_file = H5Screate_simple(axes, whole, NULL), in_memory = H5Screate_simple(axes, count, NULL);
  const hid_t set =
      stored(H5Dcreate2(writer->group, name, type, in_file, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  stored(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start, NULL, count, NULL));
  if (total) stored(H5Dwrite(set, type, in_memory, in_file, writer->transfer, values));
  store_label(set, "unit", unit);
  stored(H5Dclose(set));
  H5Sclose(in_file);
  H5Sclose(in_memory);
}

static void write_part(const Writer *writer, const Part *part) {
  int rank;
  MPI_Comm_rank(writer->comm, &rank);
  store_label(writer->group, "name", part->name);
  if (part->corners) {
    write_rows(writer, "points", "m", H5T_NATIVE_DOUBLE, part->point_count, 3, part->points);
    write_rows(writer, "cells", "1", H5T_NATIVE_INT64, part->cell_count, part->corners, part->cells);
  }
  for (const Field *field = part->fields.at; field < part->fields.at + part->fields.count; field++) {
    char *name = store_name(field->name);
    write_rows(writer, name, DIMENSION_INFO[field->dimension].si, H5T_NATIVE_DOUBLE, part->point_count,
               field->components, field->values);
    free(name);
  }
  if (part->frame) store_attribute(writer->group, "time", H5T_NATIVE_DOUBLE, &part->time);
  for (int axis = 0; axis < 2 && part->lines[axis].count; axis++)
    write_rows(writer, axis ? "v" : "u", DIMENSION_INFO[part->line_dimensions[axis]].si, H5T_NATIVE_DOUBLE,
               rank ? 0 : part->lines[axis].count, 1, part->lines[axis].at);
}

void store_parts(MPI_Comm comm, const char *path, const Parts *parts) {
  int size;
  MPI_Comm_size(comm, &size);
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS), transfer = H5Pcreate(H5P_DATASET_XFER);
  if (size > 1) {
    stored(H5Pset_fapl_mpio(access, comm, MPI_INFO_NULL));
    stored(H5Pset_dxpl_mpio(transfer, H5FD_MPIO_COLLECTIVE));
  }
  // ROMIO takes what comes before a colon for the name of a file system.
  char *name = format_text("%s%s", size > 1 && strchr(path, ':') ? "ufs:" : "", path);
  const hid_t file = create_file(name, access);
  for (int i = 0; i < parts->count; i++) {
    char *part_path = store_part_path(&parts->at[i]);
    const Writer writer = {comm, store_group(file, part_path), transfer};
    write_part(&writer, &parts->at[i]);
    H5Gclose(writer.group);
    free(part_path);
  }
  store_close(file);
  H5Pclose(access);
  H5Pclose(transfer);
  free(name);
}

static void store_array(hid_t parent, const char *name, hid_t type, int axes, const hsize_t *sizes,
                        const void *values) {
  const hid_t space = axes ? H5Screate_simple(axes, sizes, NULL) : H5Screate(H5S_SCALAR);
  const hid_t set = stored(H5Dcreate2(parent, name, type, space, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
  if (H5Sget_simple_extent_npoints(space)) stored(H5Dwrite(set, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values));
  stored(H5Dclose(set));
  H5Sclose(space);
}

// One text if `count` is NULL.
static void store_texts(hid_t parent, const char *name, const hsize_t *count, const char *const *texts) {
  const hid_t type = store_text_type(H5T_VARIABLE);
  store_array(parent, name, type, count != NULL, count, texts);
  H5Tclose(type);
}

static void collect_numbers(const json_t *value, Doubles *numbers) {
  for (size_t i = 0; i < json_array_size(value); i++) collect_numbers(json_array_get(value, i), numbers);
  if (!json_is_array(value)) PUSH(*numbers, number_of(value));
}

static void store_numbers(hid_t parent, const char *name, const json_t *value) {
  const hsize_t sizes[2] = {json_array_size(value), json_array_size(json_array_get(value, 0))};
  Doubles numbers = {0};
  collect_numbers(value, &numbers);
  store_array(parent, name, H5T_NATIVE_DOUBLE, json_is_array(value) + (sizes[1] > 0), sizes, numbers.at);
  free(numbers.at);
}

static void store_text_list(hid_t parent, const char *name, const json_t *list) {
  const hsize_t count = json_array_size(list);
  const char **texts = NEW(const char *, count);
  for (size_t i = 0; i < count; i++) texts[i] = json_string_value(json_array_get(list, i));
  store_texts(parent, name, &count, texts);
  free(texts);
}

static void store_member(void *group, const char *name, const json_t *value) {
  store_json(*(hid_t *)group, name, value);
}

static void store_members(hid_t parent, const char *name, const json_t *value) {
  hid_t group = store_group(parent, name);
  visit_members(value, store_member, &group);
  H5Gclose(group);
}

void store_json(hid_t parent, const char *name, const json_t *value) {
  char *safe = store_name(name);
  const json_t *first = json_array_get(value, 0);
  if (json_is_object(value) || json_is_object(first))
    store_members(parent, safe, value);
  else if (json_is_string(value))
    store_texts(parent, safe, NULL, &(const char *){json_string_value(value)});
  else if (json_is_string(first))
    store_text_list(parent, safe, value);
  else
    store_numbers(parent, safe, value);
  free(safe);
}

void store_origin(hid_t file, const char *format, const Origin *origin) {
  store_label(file, "format", format);
  store_attribute(file, "version", H5T_NATIVE_INT, &(int){RESULTS_VERSION});
  store_label(file, "program_version", HYDROSPINDLE_VERSION);
  const hid_t group = store_group(file, "case");
  store_texts(group, "file", NULL, &origin->file);
  store_texts(group, "text", NULL, &origin->text);
  store_texts(group, "overrides", &(hsize_t){origin->overrides.count}, origin->overrides.at);
  if (origin->spec) store_understood(group, origin->spec);
  H5Gclose(group);
}
