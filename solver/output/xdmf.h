// The XDMF index that lets ParaView open the meshes and fields of HDF5 files.
#pragma once
#include "solver/results/part.h"

#include <mpi.h>
#include <stdio.h>

typedef struct {
  char *name;
  int components;
} XdmfField;

// All that the index needs of a part that has a mesh. It owns its texts.
typedef struct {
  char *name;
  char *path; // of its group in the HDF5 file
  char *topology;
  int64_t points, cells; // over all ranks
  int corners;
  ARRAY(XdmfField) fields;
} XdmfBlock;

// What ParaView shows at one time.
typedef struct {
  ARRAY(XdmfBlock) blocks;
  double time;
} XdmfStep;

// Collective. Of one frame of a warm-up, or with 0 of the results proper.
XdmfStep xdmf_describe(MPI_Comm comm, const Parts *parts, int frame);
void xdmf_step_free(XdmfStep *step);

// An index of one step, whose time does not count.
void xdmf_write(FILE *stream, const XdmfStep *step, const char *data_file);
// An index of a series of them.
void xdmf_begin_series(FILE *stream, const char *name);
void xdmf_add_step(FILE *stream, const XdmfStep *step, const char *data_file);
void xdmf_end_series(FILE *stream);
