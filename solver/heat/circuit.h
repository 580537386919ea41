// Temperatures joined by conductances and streams: C dT/dt + A T = b, as one distributed system.
//
// A film exchanges far more heat with its walls than either sheds, so taking turns between them would not
// converge; all are solved together. The entries of solids and walls are fixed, and the films' change.
#pragma once
#include "mesh/solid/element.h"
#include "solver/base/array.h"
#include "solver/base/error.h"

#include <mpi.h>
#include <stdbool.h>

// A run of unknowns. An array of this rank's values holds its part of each run, from `local` on.
typedef struct {
  int64_t global, first; // where the run starts, and where this rank's part starts in it
  int local, count;
} Run;

// A weighted sum of unknowns. A term's `local` is -1 if it is another rank's.
typedef struct {
  int64_t global;
  int local;
  double weight;
} Term;
typedef struct {
  int count;
  Term at[MAX_ELEMENT_NODES];
} Probe;

static inline Term run_term(const Run *run, int64_t index, double weight) {
  const bool is_here = index >= run->first && index < run->first + run->count;
  return (Term){run->global + index, is_here ? run->local + (int)(index - run->first) : -1, weight};
}
static inline void probe_add(Probe *probe, Term term) { probe->at[probe->count++] = term; }
// Of this rank's terms.
double probe_value(const Probe *probe, const double *values);

typedef struct ThermalCircuit ThermalCircuit;

// Loads are reckoned with temperatures from `ambient`, so that rounding does not warm a part that nothing
// does.
ThermalCircuit *circuit_create(MPI_Comm comm, double ambient, bool stores_heat);
void circuit_destroy(ThermalCircuit *circuit);
// Unknowns of which every rank has all, and ones that are shared out. Those added later come after the rest.
Run circuit_add_common(ThermalCircuit *circuit, int count);
Run circuit_add_spread(ThermalCircuit *circuit, int64_t total, int64_t first, int count);
// The length of an array of this rank's values, and 1 for each value that counts on this rank, or else 0.
int circuit_count(const ThermalCircuit *circuit);
const double *circuit_ownership(const ThermalCircuit *circuit);

// Any rank may add to any entry, and all are summed. A solve uses up the changing ones.
void circuit_add_fixed(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance,
                       double capacity);
void circuit_add_changing(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance);

// Joins each unknown that there is so far to the ambient air.
void circuit_add_leaks(ThermalCircuit *circuit, double conductance);

// dT/dt = rate T - past. Both are zero in the steady state.
typedef struct {
  double rate;
  const double *past;
} TimeStep;

// Collective. Finds the change of the temperatures that balances `loads`, which is summed over the ranks.
Error circuit_solve(ThermalCircuit *circuit, TimeStep step, const double *loads, const double *temperatures,
                    double *change);
