#include "solver/output/results_file.h"

#include "solver/base/text.h"
#include "solver/output/store.h"
#include "solver/output/store_case.h"
#include "solver/output/store_values.h"

#include <string.h>

char *results_file_part_path(const Part *part) {
  char *name = store_name(part->name);
  char *path = part->frame ? format_text("/warm_up/frames/%d/%s/%s", part->frame - 1, part->group, name)
                           : format_text("/%s/%s", part->group, name);
  free(name);
  return path;
}

typedef struct {
  MPI_Comm comm;
  hid_t group;
  hid_t transfer; // the properties of a collective write
} Writer;

// This rank's rows of a dataset.
typedef struct {
  const char *name;
  Dimension dimension;
  hid_t type;
  int rows, columns;
  const void *values;
} Slab;

// Each rank writes its rows after those of the ranks before it.
static void write_slab(const Writer *writer, Slab slab) {
  const int64_t own_rows = slab.rows;
  int64_t rows_so_far, all_rows;
  MPI_Scan(&own_rows, &rows_so_far, 1, MPI_INT64_T, MPI_SUM, writer->comm);
  MPI_Allreduce(&own_rows, &all_rows, 1, MPI_INT64_T, MPI_SUM, writer->comm);

  const int axes = slab.columns > 1 ? 2 : 1;
  const hsize_t whole[2] = {all_rows, slab.columns};
  const hsize_t start[2] = {rows_so_far - own_rows, 0};
  const hsize_t count[2] = {own_rows, slab.columns};
  const hid_t in_file = H5Screate_simple(axes, whole, NULL);
  const hid_t in_memory = H5Screate_simple(axes, count, NULL);
  const hid_t dataset = store_dataset(writer->group, slab.name, slab.type, in_file);
  stored(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start, NULL, count, NULL));
  if (all_rows) stored(H5Dwrite(dataset, slab.type, in_memory, in_file, writer->transfer, slab.values));
  store_label(dataset, "unit", DIMENSION_INFO[slab.dimension].si);
  stored(H5Dclose(dataset));
  H5Sclose(in_file);
  H5Sclose(in_memory);
}

static void write_mesh(const Writer *writer, const Part *part) {
  write_slab(writer, (Slab){.name = "points",
                            .dimension = DIM_LENGTH,
                            .type = H5T_NATIVE_DOUBLE,
                            .rows = part->point_count,
                            .columns = 3,
                            .values = part->points});
  write_slab(writer, (Slab){.name = "cells",
                            .dimension = DIM_NUMBER,
                            .type = H5T_NATIVE_INT64,
                            .rows = part->cell_count,
                            .columns = part->corners,
                            .values = part->cells});
}

static void write_field(const Writer *writer, const Part *part, const Field *field) {
  char *name = store_name(field->name);
  write_slab(writer, (Slab){.name = name,
                            .dimension = field->dimension,
                            .type = H5T_NATIVE_DOUBLE,
                            .rows = part->point_count,
                            .columns = field->components,
                            .values = field->values});
  free(name);
}

// Every rank has them, so the first alone writes them.
static void write_grid_lines(const Writer *writer, const Part *part) {
  static const char *const NAMES[] = {"u", "v"};
  int rank;
  MPI_Comm_rank(writer->comm, &rank);
  for (int axis = 0; axis < LENGTH(NAMES) && part->lines[axis].count; axis++)
    write_slab(writer, (Slab){.name = NAMES[axis],
                              .dimension = part->line_dimensions[axis],
                              .type = H5T_NATIVE_DOUBLE,
                              .rows = rank == 0 ? part->lines[axis].count : 0,
                              .columns = 1,
                              .values = part->lines[axis].at});
}

static void write_part(const Writer *writer, const Part *part) {
  store_label(writer->group, "name", part->name);
  if (part->corners) write_mesh(writer, part);
  for (int f = 0; f < part->fields.count; f++) write_field(writer, part, &part->fields.at[f]);
  if (part->frame) store_attribute(writer->group, "time", H5T_NATIVE_DOUBLE, &part->time);
  write_grid_lines(writer, part);
}

static void create_with_parts(MPI_Comm comm, const char *path, const Parts *parts) {
  int ranks;
  MPI_Comm_size(comm, &ranks);
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
  const hid_t transfer = H5Pcreate(H5P_DATASET_XFER);
  if (ranks > 1) {
    stored(H5Pset_fapl_mpio(access, comm, MPI_INFO_NULL));
    stored(H5Pset_dxpl_mpio(transfer, H5FD_MPIO_COLLECTIVE));
  }
  const bool needs_prefix = ranks > 1 && strchr(path, ':');
  char *name = format_text("%s%s", needs_prefix ? PLAIN_FILE_SYSTEM : "", path);
  const hid_t file = store_create(name, access);
  for (int i = 0; i < parts->count; i++) {
    char *part_path = results_file_part_path(&parts->at[i]);
    const Writer writer = {.comm = comm, .group = store_group(file, part_path), .transfer = transfer};
    write_part(&writer, &parts->at[i]);
    H5Gclose(writer.group);
    free(part_path);
  }
  store_close(file);
  H5Pclose(access);
  H5Pclose(transfer);
  free(name);
}

// Texts of any length cannot be written in parallel, so the first rank adds them afterwards.
void draft_results_file(MPI_Comm comm, Draft *draft, const Origin *origin, const Results *results) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  create_with_parts(comm, draft->draft_path, &results->parts);
  MPI_Barrier(comm);
  if (rank != 0) return;
  const hid_t file = store_reopen(draft->draft_path);
  store_origin(file, results->format, origin);
  store_value(file, "summary", value_of(&RESULTS, results));
  store_close(file);
  draft_finish(draft);
}
