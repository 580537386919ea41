// What only the ranks together can refuse: a case that they do not all read alike, or that they cannot hold.
#include "solver/base/text.h"
#include "solver/sweep/trial.h"

#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

// Well below what docs/performance.md measures, so that nothing is refused that might fit.
static const double BYTES_PER_LAND_CELL = 500, BYTES_PER_SOLID_NODE = 2000, SURELY_FITS = 5e8;

static void share_fault(Fault *fault, int root, MPI_Comm comm) {
  int rank, sizes[2] = {fault->message ? (int)strlen(fault->message) : 0, fault->place_length};
  MPI_Comm_rank(comm, &rank);
  MPI_Bcast(sizes, 2, MPI_INT, root, comm);
  if (rank != root) {
    free(fault->message);
    *fault = (Fault){NEW(char, sizes[0] + 1), sizes[1]};
  }
  MPI_Bcast(fault->message, sizes[0], MPI_CHAR, root, comm);
}

// Each rank reads meshes and profiles for itself, and a cluster's nodes may not see the same files.
bool trial_agree(Trial *trial, MPI_Comm comm) {

  const bool is_valid = trial->status != STATUS_INVALID;
  int rank, size;
  MPI_Comm_rank(comm, &rank);
  MPI_Comm_size(comm, &size);
  if (size == 1) return is_valid;
  char *text = is_valid ? node_text(trial->tree) : NULL;
  const int64_t hash = text ? (int64_t)(hash_text(trial->spec->mesh_hash, text) >> 1) : 0;
  free(text);
  int64_t least[] = {is_valid ? size : rank, hash, -hash};
  MPI_Allreduce(MPI_IN_PLACE, least, LENGTH(least), MPI_INT64_T, MPI_MIN, comm);
  if (least[0] == size && least[1] == -least[2]) return true;
  trial->status = STATUS_INVALID;
  if (least[0] == size)
    return refuse(&trial->fault, trial->tree,
                  "it, or a file that it names, differs between the ranks; give all the same");
  share_fault(&trial->fault, (int)least[0], comm);
  if (least[0] > 0) {
    char *message = format_text("%s (on rank %d, but not on rank 0)", trial->fault.message, (int)least[0]);
    free(trial->fault.message);
    trial->fault.message = message;
  }
  return false;
}

static double memory_of(MPI_Comm comm) {
  MPI_Comm machine;
  int neighbours;
  MPI_Comm_split_type(comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &neighbours);
  MPI_Comm_free(&machine);
  double share = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE) / neighbours;
  struct rlimit limit;
  if (getrlimit(RLIMIT_AS, &limit) == 0) share = fmin(share, (double)limit.rlim_cur);
  MPI_Allreduce(MPI_IN_PLACE, &share, 1, MPI_DOUBLE, MPI_SUM, comm);
  return share;
}

// Pockets and drains hold no unknowns.
static double land_share(const Layout *layout) {
  enum { LINES = 97 };
  const Surface *surface = &layout->surface;
  Scan scan = {0};
  double covered = 0;
  for (int i = 0; i < LINES; i++) {
    layout_scan(layout, V, surface->box.low[U] + (i + 0.5) / LINES * surface_extent(surface, U), &scan);
    for (int k = 0; k < scan.spans.count; k++)
      covered += fmax(0, fmin(scan.spans.at[k].high, surface->box.high[V]) -
                             fmax(scan.spans.at[k].low, surface->box.low[V]));
  }
  scan_free(&scan);
  return fmax(0, 1 - covered / (LINES * surface_extent(surface, V)));
}

static double grid_bytes(const Bearing *bearing) {
  const double bytes = BYTES_PER_LAND_CELL * bearing->film->grid.cells[U] * bearing->film->grid.cells[V];
  return bytes < SURELY_FITS / 10 ? 0 : bytes * land_share(&bearing->film->layout);
}

typedef struct {
  double sum, most;
  const Node *largest;
} Need;

static void add_need(Need *need, const Node *source, double bytes, bool is_kept) {
  need->sum = is_kept ? need->sum + bytes : fmax(need->sum, bytes);
  if (bytes > need->most) need->most = bytes, need->largest = source;
}

bool trial_admit(Trial *trial, MPI_Comm comm) {
  if (!trial_agree(trial, comm)) return false;
  const Case *spec = trial->spec;
  Need need = {0};
  for (int i = 0; i < spec->bearings.count; i++)
    if (spec->bearings.at[i].film)
      add_need(&need, spec->bearings.at[i].film->grid.source, grid_bytes(&spec->bearings.at[i]),
               case_is_assembly(spec));
  for (const Body *body = spec->bodies.at; body < spec->bodies.at + spec->bodies.count; body++)
    add_need(&need, body->source, BYTES_PER_SOLID_NODE * body->mesh->nodes.count, case_is_assembly(spec));
  const double memory = need.sum > SURELY_FITS ? memory_of(comm) : INFINITY;
  if (need.sum <= memory) return true;
  trial->status = STATUS_INVALID;
  return refuse(
      &trial->fault, need.largest,
      "needs over %.3g GB of memory, and the run has %.3g GB; make it coarser, or use more machines",
      need.sum / 1e9, memory / 1e9);
}
