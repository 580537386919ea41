#include "solver/sweep/admit.h"

#include "solver/base/text.h"
#include "solver/numerics/memory_share.h"
#include "solver/numerics/ranks.h"

#include <math.h>
#include <string.h>

// Well below what docs/performance.md measures, so that nothing is refused that might fit.
static const double BYTES_PER_LAND_CELL = 500;
static const double BYTES_PER_SOLID_NODE = 2000;
static const double BYTES_PER_SECTION_NODE = 1e5; // of its coarser mesh, with a few harmonics
// For each pair of the supports' coordinates: an entry of the compliance, the Jacobian and its factors.
static const double BYTES_PER_COUPLING = 3 * sizeof(double);
// In bytes. Below the first the memory is not asked, and below the second a grid is not counted.
static const double SURELY_FITS = 5e8;
static const double NEGLIGIBLE_GRID = 5e7;
static const double GIGABYTE = 1e9;

static void broadcast_fault(Fault *fault, int root, MPI_Comm comm) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  int length = fault->message ? (int)strlen(fault->message) : 0;
  MPI_Bcast(&length, 1, MPI_INT, root, comm);
  MPI_Bcast(&fault->place_length, 1, MPI_INT, root, comm);
  if (rank != root) {
    free(fault->message);
    fault->message = NEW(char, length + 1);
  }
  MPI_Bcast(fault->message, length, MPI_CHAR, root, comm);
}

bool share_first_fault(Fault *fault, MPI_Comm comm) {
  int rank, size;
  MPI_Comm_rank(comm, &rank);
  MPI_Comm_size(comm, &size);
  int first = fault->message ? rank : size;
  MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, comm);
  if (first == size) return false;
  broadcast_fault(fault, first, comm);
  if (first > 0) {
    char *message = format_text("%s (on rank %d, but not on rank 0)", fault->message, first);
    free(fault->message);
    fault->message = message;
  }
  return true;
}

static bool is_same_on_all_ranks(const Trial *trial, MPI_Comm comm) {
  char *text = node_text(trial->tree);
  const uint64_t hash = hash_text(trial->spec->mesh_hash, text);
  free(text);
  // A bit that differs between two ranks is set in both of these.
  uint64_t bits[] = {hash, ~hash};
  MPI_Allreduce(MPI_IN_PLACE, bits, LENGTH(bits), MPI_UINT64_T, MPI_BOR, comm);
  return (bits[0] & bits[1]) == 0;
}

// Each rank reads meshes and profiles for itself, and a cluster's nodes may not see the same files.
bool trial_agree(Trial *trial, MPI_Comm comm) {
  int size;
  MPI_Comm_size(comm, &size);
  if (size == 1) return trial->status != STATUS_INVALID;
  if (!share_first_fault(&trial->fault, comm)) {
    if (is_same_on_all_ranks(trial, comm)) return true;
    refuse(&trial->fault, trial->tree,
           "it, or a file that it names, differs between the ranks; give all the same");
  }
  trial->status = STATUS_INVALID;
  return false;
}

// In bytes, of all its ranks.
static double memory_of(MPI_Comm comm) {
  double bytes = memory_capacity(comm);
  sum_over_ranks(comm, &bytes, 1);
  return bytes;
}

// Of the surface's area, by lines across it. Pockets and drains hold no unknowns.
static double land_share(const Layout *layout) {
  enum { LINES = 97 }; // a prime, so as not to fall in with the pockets
  const Surface *surface = &layout->surface;
  Scan scan = {0};
  double recessed = 0;
  for (int i = 0; i < LINES; i++) {
    const double u = surface->box.low[U] + (i + 0.5) / LINES * surface_extent(surface, U);
    layout_scan(layout, V, u, &scan);
    for (int k = 0; k < scan.spans.count; k++) {
      const double low = fmax(scan.spans.at[k].low, surface->box.low[V]);
      const double high = fmin(scan.spans.at[k].high, surface->box.high[V]);
      recessed += fmax(0, high - low);
    }
  }
  scan_free(&scan);
  return fmax(0, 1 - recessed / (LINES * surface_extent(surface, V)));
}

static double grid_bytes(const FilmSpec *film) {
  const double bytes = BYTES_PER_LAND_CELL * film->grid.cells[U] * film->grid.cells[V];
  return bytes < NEGLIGIBLE_GRID ? 0 : bytes * land_share(&film->layout);
}

// In bytes, of a case's grids and bodies.
typedef struct {
  double sum, largest;
  const Node *largest_source;
} MemoryNeed;

static void add_need(MemoryNeed *need, const Node *source, double bytes) {
  need->sum += bytes;
  if (bytes <= need->largest) return;
  need->largest = bytes;
  need->largest_source = source;
}

// Each rank holds its own copy, so more of them are no help.
static bool admit_supports(Trial *trial, MPI_Comm comm) {
  const Case *spec = trial->spec;
  const double bytes = BYTES_PER_COUPLING * pow(RIGID_AXES * spec->bearings.count, 2);
  if (!case_is_assembly(spec) || bytes <= SURELY_FITS) return true;
  int ranks;
  MPI_Comm_size(comm, &ranks);
  const double memory = memory_of(comm) / ranks;
  if (bytes <= memory) return true;
  trial->status = STATUS_INVALID;
  return refuse(&trial->fault, node_child(trial->tree, "bearings"),
                "%d supports need over %.3g GB of memory on each rank, which has %.3g GB; join neighbouring "
                "ones, or start fewer ranks",
                spec->bearings.count, bytes / GIGABYTE, memory / GIGABYTE);
}

bool trial_admit(Trial *trial, MPI_Comm comm) {
  if (!trial_agree(trial, comm) || !admit_supports(trial, comm)) return false;
  const Case *spec = trial->spec;
  MemoryNeed need = {0};
  for (int i = 0; i < spec->bearings.count; i++) {
    const FilmSpec *film = spec->bearings.at[i].film;
    if (film) add_need(&need, film->grid.source, grid_bytes(film));
  }
  for (int i = 0; i < spec->bodies.count; i++) {
    const Body *body = &spec->bodies.at[i];
    const double per_node = solid_mesh_is_section(body->mesh) ? BYTES_PER_SECTION_NODE : BYTES_PER_SOLID_NODE;
    add_need(&need, body->source, per_node * body->mesh->nodes.count);
  }
  // Bearings that stand alone are solved one after another.
  const double bytes = case_is_assembly(spec) ? need.sum : need.largest;
  if (bytes <= SURELY_FITS) return true;
  const double memory = memory_of(comm);
  if (bytes <= memory) return true;
  trial->status = STATUS_INVALID;
  return refuse(
      &trial->fault, need.largest_source,
      "needs over %.3g GB of memory, and the run has %.3g GB; make it coarser, or use more machines",
      bytes / GIGABYTE, memory / GIGABYTE);
}
