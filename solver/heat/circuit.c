#include "solver/heat/circuit.h"

#include "solver/heat/triplets.h"

// Earlier factors precondition later systems. They are renewed when a digit takes more than a few iterations,
// or when those beyond one for each digit have added up to about the cost of new factors.
enum { STALE_ITERATIONS = 4, MAX_STALE_ITERATIONS = 8, MAX_WASTED_ITERATIONS = 60, MAX_ITERATIONS = 400 };
// In unknowns: up to the first, factoring anew is cheaper than iterating; above the second, multigrid is.
enum { SMALL_SIZE = 2000, DIRECT_LIMIT = 150000 };
// Up to this size, on one rank and without a 3D mesh, the factors have only small dense blocks. PETSc's own
// LU then orders and solves three times as fast as MUMPS.
enum { MEDIUM_SIZE = 60000 };
static const int DIGITS[] = {[CIRCUIT_WELL] = 3, [CIRCUIT_ROUGHLY] = 2};
static const double ABSOLUTE_TOLERANCE = 1e-12; // K

struct ThermalCircuit {
  MPI_Comm comm;
  double ambient;
  bool stores_heat, is_first_rank, has_volume_mesh;
  int64_t size;
  ARRAY(PetscInt) globals;
  Doubles ownership;
  Triplets fixed, changing;

  Mat conductances, capacities, streams;
  Mat shell; // their sum
  TimeStep step;
  Vec unknowns, residual, own;
  VecScatter to_own;
  KSP solver;
  bool is_stale;      // the preconditioner is to be made anew
  bool is_fresh;      // it has been since the last commit
  bool needs_factors; // multigrid has failed
  int wasted;         // iterations, since it was made
};

ThermalCircuit *circuit_create(MPI_Comm comm, double ambient, bool stores_heat) {
  int rank;
  MPI_Comm_rank(comm, &rank);
  ThermalCircuit *circuit = NEW(ThermalCircuit, 1);
  *circuit = (ThermalCircuit){
      .comm = comm, .ambient = ambient, .stores_heat = stores_heat, .is_first_rank = rank == 0};
  return circuit;
}

static void release_solver(ThermalCircuit *circuit) {
  IGNORE_PETSC(KSPDestroy(&circuit->solver));
  IGNORE_PETSC(MatDestroy(&circuit->conductances));
  IGNORE_PETSC(MatDestroy(&circuit->capacities));
  IGNORE_PETSC(MatDestroy(&circuit->streams));
  IGNORE_PETSC(MatDestroy(&circuit->shell));
  IGNORE_PETSC(VecScatterDestroy(&circuit->to_own));
  IGNORE_PETSC(VecDestroy(&circuit->unknowns));
  IGNORE_PETSC(VecDestroy(&circuit->residual));
  IGNORE_PETSC(VecDestroy(&circuit->own));
}

void circuit_destroy(ThermalCircuit *circuit) {
  if (!circuit) return;
  release_solver(circuit);
  triplets_free(&circuit->fixed);
  triplets_free(&circuit->changing);
  free(circuit->globals.at);
  free(circuit->ownership.at);
  free(circuit);
}

static NodeRange add_range(ThermalCircuit *circuit, int64_t total, int64_t first, int count, bool is_owned) {
  const NodeRange range = {
      .global = circuit->size, .first = first, .local = circuit->globals.count, .count = count};
  for (int i = 0; i < count; i++) {
    PUSH(circuit->globals, (PetscInt)(range.global + first + i));
    PUSH(circuit->ownership, is_owned);
  }
  circuit->size += total;
  release_solver(circuit);
  return range;
}

NodeRange circuit_add_common(ThermalCircuit *circuit, int count) {
  return add_range(circuit, count, 0, count, circuit->is_first_rank);
}
NodeRange circuit_add_spread(ThermalCircuit *circuit, int64_t total, int64_t first, int count) {
  return add_range(circuit, total, first, count, true);
}
void circuit_note_volume_mesh(ThermalCircuit *circuit) { circuit->has_volume_mesh = true; }
int circuit_count(const ThermalCircuit *circuit) { return circuit->globals.count; }
const double *circuit_ownership(const ThermalCircuit *circuit) { return circuit->ownership.at; }

Doubles circuit_gather(const ThermalCircuit *circuit, const double *values) {
  const Doubles all = {.at = NEW(double, circuit->size), .count = (int)circuit->size};
  for (int i = 0; i < circuit->globals.count; i++)
    if (circuit->ownership.at[i] != 0) all.at[circuit->globals.at[i]] = values[i];
  MPI_Allreduce(MPI_IN_PLACE, all.at, all.count, MPI_DOUBLE, MPI_SUM, circuit->comm);
  return all;
}

bool circuit_scatter(const ThermalCircuit *circuit, const Doubles *all, double *values) {
  if (all->count != circuit->size) return false;
  for (int i = 0; i < circuit->globals.count; i++) values[i] = all->at[circuit->globals.at[i]];
  return true;
}

void circuit_add_fixed(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance,
                       double capacity) {
  triplets_add(&circuit->fixed, (Triplet){(PetscInt)row, (PetscInt)column, {conductance, capacity}});
}

void circuit_add_changing(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance) {
  triplets_add(&circuit->changing, (Triplet){(PetscInt)row, (PetscInt)column, {conductance}});
}

void circuit_add_unrepeated(ThermalCircuit *circuit, int64_t row, int64_t column, double conductance) {
  PUSH(circuit->changing.list, (Triplet){(PetscInt)row, (PetscInt)column, {conductance}});
}

void circuit_join(ThermalCircuit *circuit, int64_t one, int64_t other, double conductance) {
  circuit_add_fixed(circuit, one, one, conductance, 0);
  circuit_add_fixed(circuit, one, other, -conductance, 0);
  circuit_add_fixed(circuit, other, one, -conductance, 0);
  circuit_add_fixed(circuit, other, other, conductance, 0);
}

void circuit_join_once(ThermalCircuit *circuit, int64_t one, int64_t other, double conductance) {
  circuit_add_changing(circuit, one, one, conductance);
  circuit_add_changing(circuit, one, other, -conductance);
  circuit_add_changing(circuit, other, one, -conductance);
  circuit_add_changing(circuit, other, other, conductance);
}

void circuit_add_leaks(ThermalCircuit *circuit, double conductance) {
  for (int i = 0; i < circuit->globals.count; i++)
    circuit_add_fixed(circuit, circuit->globals.at[i], circuit->globals.at[i],
                      conductance * circuit->ownership.at[i], 0);
}

// (rate C + A) x, with A in its fixed and its changing part.
static PetscErrorCode multiply(Mat shell, Vec x, Vec product) {
  const ThermalCircuit *circuit;
  PetscFunctionBeginUser;
  PetscCall(MatShellGetContext(shell, &circuit));
  PetscCall(circuit->step.rate > 0 ? MatMult(circuit->capacities, x, product) : VecZeroEntries(product));
  PetscCall(VecScale(product, circuit->step.rate));
  PetscCall(MatMultAdd(circuit->conductances, x, product, product));
  PetscCall(MatMultAdd(circuit->streams, x, product, product));
  PetscFunctionReturn(0);
}

static Error choose_preconditioner(const ThermalCircuit *circuit, PC preconditioner) {
  PetscInt limit = DIRECT_LIMIT;
  int ranks;
  MPI_Comm_size(circuit->comm, &ranks);
  TRY_PETSC(PetscOptionsGetInt(NULL, NULL, "-heat_direct_limit", &limit, NULL));
  if (circuit->size > limit && !circuit->needs_factors) {
    TRY_PETSC(PCSetType(preconditioner, PetscDefined(HAVE_HYPRE) ? PCHYPRE : PCGAMG));
  } else if (ranks == 1 && circuit->size > SMALL_SIZE && circuit->size <= MEDIUM_SIZE &&
             !circuit->has_volume_mesh) {
    TRY_PETSC(PCSetType(preconditioner, PCLU));
    TRY_PETSC(PCFactorSetMatOrderingType(preconditioner,
                                         PetscDefined(HAVE_SUITESPARSE) ? MATORDERINGAMD : MATORDERINGND));
  } else if (PetscDefined(HAVE_MUMPS) && (circuit->size > SMALL_SIZE || ranks > 1)) {
    TRY_PETSC(PCSetType(preconditioner, PCLU));
    TRY_PETSC(PCFactorSetMatSolverType(preconditioner, MATSOLVERMUMPS));
  } else {
    TRY_PETSC(PCSetType(preconditioner, ranks == 1 ? PCLU : PCREDUNDANT));
  }
  return SUCCESS;
}

static Error create_solver(ThermalCircuit *circuit) {
  PC preconditioner;
  TRY_PETSC(KSPCreate(circuit->comm, &circuit->solver));
  TRY_PETSC(KSPSetOptionsPrefix(circuit->solver, "heat_"));
  TRY_PETSC(KSPSetType(circuit->solver, KSPGMRES));
  TRY_PETSC(KSPGetPC(circuit->solver, &preconditioner));
  TRY(choose_preconditioner(circuit, preconditioner));
  TRY_PETSC(KSPSetFromOptions(circuit->solver));
  return SUCCESS;
}

static Error prepare(ThermalCircuit *circuit) {
  IS own;
  TRY(triplets_matrix(&circuit->fixed, circuit->comm, circuit->size, TRIPLET_CONDUCTANCE,
                      &circuit->conductances));
  if (circuit->stores_heat)
    TRY(triplets_matrix(&circuit->fixed, circuit->comm, circuit->size, TRIPLET_CAPACITY,
                        &circuit->capacities));
  TRY_PETSC(MatCreateShell(circuit->comm, PETSC_DECIDE, PETSC_DECIDE, (PetscInt)circuit->size,
                           (PetscInt)circuit->size, circuit, &circuit->shell));
  TRY_PETSC(MatShellSetOperation(circuit->shell, MATOP_MULT, (void (*)(void))multiply));
  TRY_PETSC(MatCreateVecs(circuit->conductances, &circuit->unknowns, &circuit->residual));
  TRY_PETSC(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, circuit->globals.count, NULL, &circuit->own));
  TRY_PETSC(
      ISCreateGeneral(PETSC_COMM_SELF, circuit->globals.count, circuit->globals.at, PETSC_USE_POINTER, &own));
  const PetscErrorCode code = VecScatterCreate(circuit->unknowns, own, circuit->own, NULL, &circuit->to_own);
  IGNORE_PETSC(ISDestroy(&own));
  circuit->is_stale = true;
  return petsc_error(code);
}

// `SCATTER_FORWARD` fills `values`.
static Error scatter(const ThermalCircuit *circuit, const double *values, Vec whole, InsertMode mode,
                     ScatterMode way) {
  Vec from = way == SCATTER_FORWARD ? whole : circuit->own;
  Vec to = way == SCATTER_FORWARD ? circuit->own : whole;
  TRY_PETSC(VecPlaceArray(circuit->own, values));
  TRY_PETSC(VecScatterBegin(circuit->to_own, from, to, mode, way));
  TRY_PETSC(VecScatterEnd(circuit->to_own, from, to, mode, way));
  TRY_PETSC(VecResetArray(circuit->own));
  return SUCCESS;
}

// `sum` starts as the conductances.
static Error set_operators(ThermalCircuit *circuit, Mat sum) {
  if (circuit->step.rate > 0)
    TRY_PETSC(MatAXPY(sum, circuit->step.rate, circuit->capacities, SAME_NONZERO_PATTERN));
  TRY_PETSC(MatAXPY(sum, 1, circuit->streams, DIFFERENT_NONZERO_PATTERN));
  // PETSc 3.18's factoring by blocks of like rows reads memory that it has not set.
  TRY_PETSC(MatSetOption(sum, MAT_USE_INODES, PETSC_FALSE));
  TRY_PETSC(MatAssemblyBegin(sum, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(MatAssemblyEnd(sum, MAT_FINAL_ASSEMBLY));
  TRY_PETSC(KSPSetOperators(circuit->solver, circuit->shell, sum));
  return SUCCESS;
}

// The pattern changes with the flows' directions, so the solver is made anew.
static Error renew_solver(ThermalCircuit *circuit) {
  Mat sum;
  IGNORE_PETSC(KSPDestroy(&circuit->solver));
  TRY(create_solver(circuit));
  circuit->wasted = 0;
  TRY_PETSC(MatDuplicate(circuit->conductances, MAT_COPY_VALUES, &sum));
  const Error error = set_operators(circuit, sum);
  IGNORE_PETSC(MatDestroy(&sum));
  return error;
}

// What fails with an old preconditioner is tried with a new one, and then with factors.
static Error iterate(ThermalCircuit *circuit, int digits) {
  KSPConvergedReason reason;
  PetscInt iterations;
  if (circuit->is_stale && !circuit->is_fresh) TRY(renew_solver(circuit));
  circuit->is_fresh |= circuit->is_stale;
  TRY_PETSC(KSPSetTolerances(circuit->solver, pow(10, -digits), ABSOLUTE_TOLERANCE, PETSC_DEFAULT,
                             circuit->is_fresh ? MAX_ITERATIONS : MAX_STALE_ITERATIONS * digits));
  TRY_PETSC(KSPSolve(circuit->solver, circuit->residual, circuit->unknowns));
  TRY_PETSC(KSPGetConvergedReason(circuit->solver, &reason));
  TRY_PETSC(KSPGetIterationNumber(circuit->solver, &iterations));
  if (iterations > digits) circuit->wasted += (int)iterations - digits;
  const bool is_slow = iterations > STALE_ITERATIONS * digits || circuit->wasted > MAX_WASTED_ITERATIONS;
  circuit->is_stale = reason < 0 || is_slow || circuit->size <= SMALL_SIZE;
  if (reason > 0) return SUCCESS;
  if (circuit->is_fresh && circuit->needs_factors) return FAILURE(ERROR_THERMAL_CIRCUIT);
  circuit->needs_factors |= circuit->is_fresh;
  circuit->is_fresh = false;
  return iterate(circuit, digits);
}

static Error sweep(const ThermalCircuit *circuit) {
  PC preconditioner;
  TRY_PETSC(KSPGetPC(circuit->solver, &preconditioner));
  return petsc_error(PCApply(preconditioner, circuit->residual, circuit->unknowns));
}

// C past - (rate C + A) T, with each temperature counted from the ambient one.
static Error find_inflow(const ThermalCircuit *circuit, const double *temperatures) {
  TRY(scatter(circuit, temperatures, circuit->unknowns, INSERT_VALUES, SCATTER_REVERSE));
  TRY_PETSC(VecShift(circuit->unknowns, -circuit->ambient));
  TRY_PETSC(MatMult(circuit->shell, circuit->unknowns, circuit->residual));
  TRY_PETSC(VecScale(circuit->residual, -1));
  if (!circuit->step.past) return SUCCESS;
  TRY(scatter(circuit, circuit->step.past, circuit->unknowns, INSERT_VALUES, SCATTER_REVERSE));
  TRY_PETSC(VecShift(circuit->unknowns, -circuit->step.rate * circuit->ambient));
  return petsc_error(
      MatMultAdd(circuit->capacities, circuit->unknowns, circuit->residual, circuit->residual));
}

Error circuit_commit(ThermalCircuit *circuit, TimeStep step) {
  if (!circuit->conductances) TRY(prepare(circuit));
  IGNORE_PETSC(MatDestroy(&circuit->streams));
  TRY(triplets_matrix(&circuit->changing, circuit->comm, circuit->size, TRIPLET_CONDUCTANCE,
                      &circuit->streams));
  triplets_clear(&circuit->changing);
  circuit->step = step;
  circuit->is_fresh = false;
  return SUCCESS;
}

Error circuit_balance(ThermalCircuit *circuit, CircuitEffort effort, const double *loads,
                      const double *temperatures, double *change) {
  TRY(temperatures ? find_inflow(circuit, temperatures) : petsc_error(VecZeroEntries(circuit->residual)));
  TRY(scatter(circuit, loads, circuit->residual, ADD_VALUES, SCATTER_REVERSE));
  TRY(effort == CIRCUIT_ONE_SWEEP ? sweep(circuit) : iterate(circuit, DIGITS[effort]));
  return scatter(circuit, change, circuit->unknowns, INSERT_VALUES, SCATTER_FORWARD);
}
