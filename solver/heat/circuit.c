#include "solver/heat/circuit.h"

#include "solver/heat/entries.h"

#include <petscksp.h>

// Earlier factors precondition later systems, until they take this many iterations.
enum { STALE_ITERATIONS = 10, MAX_STALE_ITERATIONS = 25, MAX_ITERATIONS = 400 };
enum { SMALL = 2000, DIRECT_LIMIT = 150000 };
static const double TOLERANCE = 1e-5; // of each change

struct ThermalCircuit {
  MPI_Comm comm;
  double ambient;
  bool stores_heat, is_first_rank;
  int64_t size;
  ARRAY(PetscInt) globals;
  Doubles ownership;
  Entries fixed, changing;

  Mat conductances, capacities, streams;
  double rate;
  Vec unknowns, residual, own;
  VecScatter to_own;
  KSP solver;
  bool is_stale, needs_factors; // the second once multigrid has failed
};

double probe_value(const Probe *probe, const double *values) {
  double sum = 0;
  for (const Term *term = probe->at; term < probe->at + probe->count; term++)
    if (term->local >= 0) sum += term->weight * values[term->local];
  return sum;
}

ThermalCircuit *circuit_create(MPI_Comm comm, double ambient, bool stores_heat) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  ThermalCircuit *circuit = NEW(ThermalCircuit, 1);
  *circuit = (ThermalCircuit){comm, ambient, stores_heat, rank == 0};
  return circuit;
}

static void release_solver(ThermalCircuit *circuit) {
  REQUIRE(KSPDestroy(&circuit->solver));
  REQUIRE(MatDestroy(&circuit->conductances));
  REQUIRE(MatDestroy(&circuit->capacities));
  REQUIRE(MatDestroy(&circuit->streams));
  REQUIRE(VecScatterDestroy(&circuit->to_own));
  Vec *vectors[] = {&circuit->unknowns, &circuit->residual, &circuit->own};
  for (int i = 0; i < LENGTH(vectors); i++) REQUIRE(VecDestroy(vectors[i]));
}

void circuit_destroy(ThermalCircuit *circuit) {
  release_solver(circuit);
  entries_free(&circuit->fixed);
  entries_free(&circuit->changing);
  free(circuit->globals.at);
  free(circuit->ownership.at);

  free(circuit);
}

static Run add_run(ThermalCircuit *circuit, int64_t total, int64_t first, int count, bool is_owned) {
  const Run run = {circuit->size, first, circuit->globals.count, count};
  for (int i = 0; i < count; i++) {
    PUSH(circuit->globals, (PetscInt)(run.global + first + i));
    PUSH(circuit->ownership, is_owned);
  }
  circuit->size += total;
  release_solver(circuit);
  return run;
}

Run circuit_add_common(ThermalCircuit *circuit, int count) {
  return add_run(circuit, count, 0, count, circuit->is_first_rank);
}
Run circuit_add_spread(ThermalCircuit *circuit, int64_t total, int64_t first, int count) {
  return add_run(circuit, total, first, count, true);
}
int circuit_count(const ThermalCircuit *circuit) { return circuit->globals.count; }
const double *circuit_ownership(const ThermalCircuit *circuit) { return circuit->ownership.at; }

void circuit_add_fixed(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance,
                       double capacity) {
  entries_add(&circuit->fixed, (Entry){(PetscInt)row, (PetscInt)column, {conductance, capacity}});
}

void circuit_add_changing(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance) {
  entries_add(&circuit->changing, (Entry){(PetscInt)row, (PetscInt)column, {conductance}});
}

void circuit_add_leaks(ThermalCircuit *circuit, double conductance) {
  for (int i = 0; i < circuit->globals.count; i++)
    circuit_add_fixed(circuit, circuit->globals.at[i], circuit->globals.at[i],
                      conductance * circuit->ownership.at[i], 0);
}

static PetscErrorCode multiply(Mat shell, Vec x, Vec product) {
  const ThermalCircuit *circuit;
  PetscFunctionBeginUser;
  PetscCall(MatShellGetContext(shell, &circuit));
  PetscCall(circuit->rate > 0 ? MatMult(circuit->capacities, x, product) : VecZeroEntries(product));
  PetscCall(VecScale(product, circuit->rate));
  PetscCall(MatMultAdd(circuit->conductances, x, product, product));
  PetscCall(MatMultAdd(circuit->streams, x, product, product));
  PetscFunctionReturn(0);
}

static void choose_preconditioner(const ThermalCircuit *circuit, PC preconditioner) {
  PetscInt limit = DIRECT_LIMIT;
  int ranks;
  MPI_Comm_size(circuit->comm, &ranks);
  REQUIRE(PetscOptionsGetInt(NULL, NULL, "-heat_direct_limit", &limit, NULL));
  if (circuit->size > limit && !circuit->needs_factors) {
    REQUIRE(PCSetType(preconditioner, PetscDefined(HAVE_HYPRE) ? PCHYPRE : PCGAMG));
  } else if (PetscDefined(HAVE_MUMPS) && (circuit->size > SMALL || ranks > 1)) {
    REQUIRE(PCSetType(preconditioner, PCLU));
    REQUIRE(PCFactorSetMatSolverType(preconditioner, MATSOLVERMUMPS));
  } else {
    REQUIRE(PCSetType(preconditioner, ranks == 1 ? PCLU : PCREDUNDANT));
  }
}

static void create_solver(ThermalCircuit *circuit) {
  PC preconditioner;
  REQUIRE(KSPCreate(circuit->comm, &circuit->solver));
  REQUIRE(KSPSetOptionsPrefix(circuit->solver, "heat_"));
  REQUIRE(KSPSetType(circuit->solver, KSPGMRES));
  REQUIRE(KSPGetPC(circuit->solver, &preconditioner));
  choose_preconditioner(circuit, preconditioner);
  REQUIRE(KSPSetFromOptions(circuit->solver));
}

static void prepare(ThermalCircuit *circuit) {
  IS own;
  circuit->conductances = entries_matrix(&circuit->fixed, circuit->comm, circuit->size, 0);
  if (circuit->stores_heat)
    circuit->capacities = entries_matrix(&circuit->fixed, circuit->comm, circuit->size, 1);
  REQUIRE(MatCreateVecs(circuit->conductances, &circuit->unknowns, &circuit->residual));
  REQUIRE(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, circuit->globals.count, NULL, &circuit->own));
  REQUIRE(
      ISCreateGeneral(PETSC_COMM_SELF, circuit->globals.count, circuit->globals.at, PETSC_USE_POINTER, &own));
  REQUIRE(VecScatterCreate(circuit->unknowns, own, circuit->own, NULL, &circuit->to_own));
  REQUIRE(ISDestroy(&own));
  circuit->is_stale = true;
}

// `SCATTER_FORWARD` fills `values`.
static void scatter(const ThermalCircuit *circuit, const double *values, Vec whole, InsertMode mode,
                    ScatterMode way) {
  Vec from = way == SCATTER_FORWARD ? whole : circuit->own,
      to = way == SCATTER_FORWARD ? circuit->own : whole;
  REQUIRE(VecPlaceArray(circuit->own, values));
  REQUIRE(VecScatterBegin(circuit->to_own, from, to, mode, way));
  REQUIRE(VecScatterEnd(circuit->to_own, from, to, mode, way));
  REQUIRE(VecResetArray(circuit->own));
}

// The pattern changes with the flows' directions, so the solver is made anew.
static void renew_solver(ThermalCircuit *circuit, Mat shell) {
  Mat sum;
  REQUIRE(KSPDestroy(&circuit->solver));
  create_solver(circuit);
  REQUIRE(MatDuplicate(circuit->conductances, MAT_COPY_VALUES, &sum));
  if (circuit->rate > 0) REQUIRE(MatAXPY(sum, circuit->rate, circuit->capacities, SAME_NONZERO_PATTERN));
  REQUIRE(MatAXPY(sum, 1, circuit->streams, DIFFERENT_NONZERO_PATTERN));
  // PETSc 3.18's factoring by blocks of like rows reads memory that it has not set.
  REQUIRE(MatSetOption(sum, MAT_USE_INODES, PETSC_FALSE));
  REQUIRE(MatAssemblyBegin(sum, MAT_FINAL_ASSEMBLY));
  REQUIRE(MatAssemblyEnd(sum, MAT_FINAL_ASSEMBLY));
  REQUIRE(KSPSetOperators(circuit->solver, shell, sum));
  REQUIRE(MatDestroy(&sum));
}

static bool iterate(ThermalCircuit *circuit, Mat shell) {
  const bool is_fresh = circuit->is_stale;
  KSPConvergedReason reason;
  PetscInt iterations;
  if (is_fresh) renew_solver(circuit, shell);
  REQUIRE(KSPSetTolerances(circuit->solver, TOLERANCE, 1e-12, PETSC_DEFAULT,
                           is_fresh ? MAX_ITERATIONS : MAX_STALE_ITERATIONS));
  REQUIRE(KSPSolve(circuit->solver, circuit->residual, circuit->unknowns));
  REQUIRE(KSPGetConvergedReason(circuit->solver, &reason));
  REQUIRE(KSPGetIterationNumber(circuit->solver, &iterations));
  circuit->is_stale = reason < 0 || iterations > STALE_ITERATIONS || circuit->size <= SMALL;
  if (reason > 0 || (is_fresh && circuit->needs_factors)) return reason > 0;
  circuit->needs_factors |= is_fresh;
  return iterate(circuit, shell);
}

bool circuit_solve(ThermalCircuit *circuit, TimeStep step, const double *loads, const double *temperatures,
                   double *change) {
  Mat shell;
  if (!circuit->conductances) prepare(circuit);
  REQUIRE(MatDestroy(&circuit->streams));
  circuit->streams = entries_matrix(&circuit->changing, circuit->comm, circuit->size, 0);
  entries_clear(&circuit->changing);
  circuit->rate = step.rate;
  REQUIRE(MatCreateShell(circuit->comm, PETSC_DECIDE, PETSC_DECIDE, (PetscInt)circuit->size,
                         (PetscInt)circuit->size, circuit, &shell));
  REQUIRE(MatShellSetOperation(shell, MATOP_MULT, (void (*)(void))multiply));
  scatter(circuit, temperatures, circuit->unknowns, INSERT_VALUES, SCATTER_REVERSE);
  REQUIRE(VecShift(circuit->unknowns, -circuit->ambient));
  REQUIRE(MatMult(shell, circuit->unknowns, circuit->residual));
  REQUIRE(VecScale(circuit->residual, -1));
  scatter(circuit, loads, circuit->residual, ADD_VALUES, SCATTER_REVERSE);

  if (step.past) {
    scatter(circuit, step.past, circuit->unknowns, INSERT_VALUES, SCATTER_REVERSE);
    REQUIRE(VecShift(circuit->unknowns, -step.rate * circuit->ambient));
    REQUIRE(MatMultAdd(circuit->capacities, circuit->unknowns, circuit->residual, circuit->residual));
  }
  const bool is_solved = iterate(circuit, shell);
  scatter(circuit, change, circuit->unknowns, INSERT_VALUES, SCATTER_FORWARD);
  REQUIRE(MatDestroy(&shell));
  return is_solved;
}
