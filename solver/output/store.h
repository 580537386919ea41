// HDF5 files, for solver/output alone. A call that fails ends the run. docs/results.md has their layout.
#pragma once
#include <hdf5.h>

// Passes an HDF5 call's result through, or ends the run if it failed.
hid_t stored(hid_t result);
// A user's name as one step of a path that HDF5 and XDMF both take literally; to be freed.
char *store_name(const char *name);

// `access` is a list of HDF5's properties, such as H5P_DEFAULT.
hid_t store_create(const char *path, hid_t access);
hid_t store_reopen(const char *path);
// Not stored(H5Fclose(file)): a file that has failed to close can no longer be asked its name.
void store_close(hid_t file);

// Each is to be closed. A group's parents are made too.
hid_t store_group(hid_t parent, const char *path);
hid_t store_dataset(hid_t parent, const char *name, hid_t type, hid_t space);
hid_t store_text_type(size_t size);

// An attribute of one value, and one of text.
void store_attribute(hid_t object, const char *name, hid_t type, const void *value);
void store_label(hid_t object, const char *name, const char *text);

// Whole datasets, from one rank. With no axes, the first is a scalar.
void store_numbers(hid_t parent, const char *name, int axes, const hsize_t *sizes, const double *numbers);
void store_text(hid_t parent, const char *name, const char *text);
void store_texts(hid_t parent, const char *name, int count, const char *const *texts);

// MPI-IO takes what comes before a colon in a path for the name of a file system, unless this comes first.
#define PLAIN_FILE_SYSTEM "ufs:"
