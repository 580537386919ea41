// The XDMF index that lets ParaView open the meshes and fields of HDF5 files.
#pragma once
#include "solver/output/record.h"

#include <mpi.h>
#include <stdio.h>

// Collective. The names and sizes of the parts that have a mesh: all that the index needs of them.
json_t *xdmf_describe(MPI_Comm comm, const Parts *parts);

// The same for each frame of a warm-up, with its time.
json_t *xdmf_describe_frames(MPI_Comm comm, const Parts *parts);

// One set of named blocks.
void xdmf_write(FILE *stream, const json_t *parts, const char *data_file);
// A series of such sets, which ParaView steps through as times.
void xdmf_begin_series(FILE *stream, const char *name);
void xdmf_add_step(FILE *stream, const json_t *parts, const char *data_file, double step);
void xdmf_end_series(FILE *stream);
void xdmf_write_frames(FILE *stream, const json_t *frames, const char *data_file);
