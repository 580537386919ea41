// HDF5 files: distributed fields, JSON trees and texts. docs/results.md has the layout.
#pragma once
#include "solver/output/record.h"
#include "solver/spec/case.h"

#include <hdf5.h>
#include <mpi.h>

// What a run was given, kept with its results so that it can be repeated.
typedef struct {
  const char *file, *text;
  ARRAY(const char *) overrides;
  const Case *spec; // of one design, as understood; or NULL
} Origin;

// Passes an HDF5 call's result through, or ends the run if it failed.
hid_t stored(hid_t result);
// A user's name as one step of a path that HDF5 and XDMF both take literally; to be freed.
char *store_name(const char *name);
char *store_part_path(const Part *part);

// Collective. Creates the file with the parts' meshes and fields.
void store_parts(MPI_Comm comm, const char *path, const Parts *parts);

// The rest is for one rank.
hid_t store_open(const char *path, bool is_new);
// Not stored(H5Fclose(file)): a file that has failed to close can no longer be asked its name.
void store_close(hid_t file);
// The format's name and version, and the case.
void store_origin(hid_t file, const char *format, const Origin *origin);
void store_json(hid_t parent, const char *name, const json_t *value);
void store_label(hid_t object, const char *name, const char *text);
// Both are to be closed.
hid_t store_group(hid_t parent, const char *path);
hid_t store_text_type(size_t size);
