// A shaft's mass, with a basis of its displacements that can grow. Calls are collective.
#pragma once
#include "solver/machine/spindle.h"

// The interface coordinates after the spindle's own: a unit of each force and moment on the axis at the tool
// point; the cuts alone; the unbalance, for a unit of speed squared, at the shaft's angle 0 and a quarter
// turn on; and the force of each event.
enum {
  INTERFACE_TOOL_SECTION,
  INTERFACE_CUTS = INTERFACE_TOOL_SECTION + WRENCH,
  INTERFACE_UNBALANCE,
  INTERFACE_EVENTS = INTERFACE_UNBALANCE + 2
};

// The shaft as a row of rigid slices, from the front. Its discs are among them.
typedef struct {
  int count;
  double *z;
  double (*masses)[WRENCH]; // the mass three times, then the moments of inertia
} Slices;

typedef struct Inertia Inertia;
struct Inertia {
  MPI_Comm comm; // over which a displacement is shared out
  int size;      // of this rank's run of it
  int64_t first; // where that run starts
  int interfaces;
  // The rigid movements about the pivot, then displacements that are orthonormal in energy and leave the
  // drive unturned. The latter span the answer to each interface coordinate.
  ARRAY(double *) vectors;
  Doubles generalised; // [vector][interface]
  Slices slices;
  double reach;          // modes are found up to this multiple of the bandwidth
  bool wants_every_mode; // even those that no interface coordinate moves

  // The mass matrix times a displacement.
  Error (*weigh)(const Inertia *inertia, const double *displacement, double *forces);
  // Scales each entry of a displacement so that equal ones have equal energy. NULL if they are alike already.
  void (*level)(const Inertia *inertia, double *displacement);
  // Extends the basis to the answers to `count` sets of forces, finely or roughly.
  Error (*learn)(Inertia *inertia, const double *forces, int count, bool is_rough);
  // The slices' movements, [slice][WRENCH].
  void (*slice)(const Inertia *inertia, const double *displacement, double *movements);
  void (*destroy)(Inertia *inertia);
  void *state;
};

// The interface coordinates start with the spindle's own. A beam is cut finely enough for the bandwidth and
// the modes.
Inertia beam_inertia(const State *state, const Interface *interfaces, int count, double bandwidth,
                     int min_modes);
// It is to be freed even if it fails.
Error solid_inertia(const State *state, const Interface *interfaces, int count, MPI_Comm comm,
                    Inertia *inertia);
void inertia_free(Inertia *inertia);

static inline void add_disc_masses(const Disc *disc, double masses[WRENCH]) {
  for (int i = 0; i < WRENCH; i++)
    masses[i] += i <= AXIS_Z ? disc->mass : i == AXIS_RZ ? disc->polar_inertia : disc->diametral_inertia;
}
