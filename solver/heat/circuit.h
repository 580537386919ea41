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

// Consecutive unknowns. An array of this rank's values holds its part of each range.
typedef struct {
  int64_t global; // where the range starts among all the unknowns
  int64_t first;  // where this rank's part starts in the range
  int local;      // where that part starts in such an array
  int count;      // of that part
} NodeRange;

// A probe is a weighted sum of unknowns, such as the temperature at a point of an element. A term's `local`
// is -1 if it is another rank's.
typedef struct {
  int64_t global;
  int local;
  double weight;
} Term;
typedef struct {
  int count;
  Term at[MAX_ELEMENT_NODES];
} Probe;

static inline Term range_term(const NodeRange *range, int64_t index, double weight) {
  const bool is_here = index >= range->first && index < range->first + range->count;
  const int local = is_here ? range->local + (int)(index - range->first) : -1;
  return (Term){.global = range->global + index, .local = local, .weight = weight};
}
static inline void probe_add(Probe *probe, Term term) { probe->at[probe->count++] = term; }

typedef struct ThermalCircuit ThermalCircuit;

// Loads are reckoned with temperatures from `ambient`, so that rounding does not warm a part that nothing
// does.
ThermalCircuit *circuit_create(MPI_Comm comm, double ambient, bool stores_heat);
void circuit_destroy(ThermalCircuit *circuit);
// Unknowns of which every rank has all, and ones that are shared out. Those added later come after the rest.
NodeRange circuit_add_common(ThermalCircuit *circuit, int count);
NodeRange circuit_add_spread(ThermalCircuit *circuit, int64_t total, int64_t first, int count);
// Tells it that some are a 3D mesh's, which matters to the choice of its solver.
void circuit_note_volume_mesh(ThermalCircuit *circuit);
// The length of an array of this rank's values, and 1 for each value that counts on this rank, or else 0.
int circuit_count(const ThermalCircuit *circuit);
const double *circuit_ownership(const ThermalCircuit *circuit);
// Between such an array and one of all the unknowns, whose order is the same on any ranks. The first is
// collective, and its array is to be freed. The second is false if `all` has another length.
Doubles circuit_gather(const ThermalCircuit *circuit, const double *values);
bool circuit_scatter(const ThermalCircuit *circuit, const Doubles *all, double *values);

// Any rank may add to any entry, and all are summed. A commit uses up the changing ones.
void circuit_add_fixed(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance,
                       double capacity);
void circuit_add_changing(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance);
// The same, and quicker, for an entry that is seldom added to again.
void circuit_add_unrepeated(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance);

// A conductance between two unknowns. The first is fixed, and the second lasts for one commit.
void circuit_join(ThermalCircuit *circuit, int64_t one, int64_t other, double conductance);
void circuit_join_once(ThermalCircuit *circuit, int64_t one, int64_t other, double conductance);
// Joins each unknown that there is so far to the ambient air.
void circuit_add_leaks(ThermalCircuit *circuit, double conductance);

// dT/dt = rate T - past. Both are zero in the steady state.
typedef struct {
  double rate;
  const double *past;
} TimeStep;

// Collective. Takes in the changing entries, for the balances that follow. It borrows the step's `past`.
Error circuit_commit(ThermalCircuit *circuit, TimeStep step);

// The first two cut the residual by three and by two digits. The last only applies the preconditioner,
// and must follow one of them.
typedef enum { CIRCUIT_WELL, CIRCUIT_ROUGHLY, CIRCUIT_ONE_SWEEP } CircuitEffort;

// Collective. Finds the change of the temperatures that balances `loads`, which is summed over the ranks.
// If `temperatures` is NULL, the loads are added to a circuit that was in balance.
Error circuit_balance(ThermalCircuit *circuit, CircuitEffort effort, const double *loads,
                      const double *temperatures, double *change);
