// A solve's three files: summary.json, results.h5 and results.xdmf.
#pragma once
#include "solver/output/files.h"
#include "solver/output/store.h"

// Collective. Writes the HDF5 file as a finished draft.
void draft_fields(MPI_Comm comm, Draft *draft, const Origin *origin, const json_t *summary,
                  const Parts *parts);
void draft_json(Draft *draft, const json_t *value);

// Collective. All three are complete before any replaces an earlier one. Good results that a failed solve
// would replace are first moved to the folder `previous`.
void publish_results(MPI_Comm comm, const char *folder, const Origin *origin, const json_t *summary,
                     const Parts *parts);
