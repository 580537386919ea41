#include "solver/film/pockets.h"

#include "solver/film/stencil.h"
#include "solver/numerics/dense.h"

#include <string.h>

// With the sources' they fill three passes of the solver; more are slower than none.
enum { MAX_POCKET_FIELDS = 23 };

// Relaxation works on whole fields.
int pockets_field_count(int pockets, FilmSettings settings) {
  return pockets <= MAX_POCKET_FIELDS || settings.is_classical ? pockets : 0;
}

static bool keeps_fields(const Film *film) { return film->pocket_fields == film->pockets; }

// The link takes conductance x (the pocket's pressure - the other junction's) out of the pocket.
static void add_rim_link(Film *film, int pocket, int other, double conductance) {
  const int node = other - film->grid->regions;
  if (node >= 0 && !film->cavitated[other]) {
    PUSH(film->rims.entries, (BorderEntry){.row = node, .column = pocket, .value = conductance});
    return;
  }
  double *admittance = film->flows.admittance + (size_t)pocket * film->pockets;
  admittance[pocket] += conductance;
  if (node < 0 && other >= REGION_POCKET) admittance[other - REGION_POCKET] -= conductance;
}

// Lists the rims, and starts the flows with the sources and the other links.
static void find_rims(Film *film) {
  const FilmGrid *grid = film->grid;
  const int n = film->pockets;
  memcpy(film->flows.outflow, film->sources + REGION_POCKET, n * sizeof(double));
  memset(film->flows.admittance, 0, (size_t)n * n * sizeof(double));
  film->rims.entries.count = 0;
  for (int c = 0; c < grid->cuts.count; c++) {
    const int l = grid->cuts.at[c].link;
    const int ends[2] = {grid->links.at[l].from, grid->links.at[l].to};
    for (int end = 0; end < 2; end++) {
      const int pocket = ends[end] - REGION_POCKET;
      if (pocket >= 0 && pocket < n) add_rim_link(film, pocket, ends[1 - end], film->conductances[l]);
    }
  }
}

static void set_unit_inflows(const Film *film, double *inflows) {
  const size_t nodes = (size_t)film->grid->nodes;
  memset(inflows, 0, film->pockets * nodes * sizeof(double));
  for (int i = 0; i < film->rims.entries.count; i++) {
    const BorderEntry *rim = &film->rims.entries.at[i];
    inflows[rim->column * nodes + rim->row] += rim->value;
  }
}

static Error solve_source_and_pocket_fields(Film *film) {
  const FilmGrid *grid = film->grid;
  double *source_inflows = film->work;
  double *pocket_inflows = film->work + grid->nodes;
  for (int node = 0; node < grid->nodes; node++) source_inflows[node] = -film->sources[grid->regions + node];
  if (keeps_fields(film)) set_unit_inflows(film, pocket_inflows);

  const bool is_at_rest = max_over_ranks(grid->comm, largest_magnitude(source_inflows, grid->nodes)) == 0;
  if (!is_at_rest) return film_solve_fields(film, 0, 1 + film->pocket_fields, source_inflows);
  memset(film_source_field(film), 0, grid->nodes * sizeof(double));
  return film_solve_fields(film, 1, film->pocket_fields, pocket_inflows);
}

// Adds a multiple of what a field on the lands drives into each pocket, `stride` apart.
static void add_rim_inflows(const Film *film, const double *field, double factor, size_t stride,
                            double *flows) {
  for (int i = 0; i < film->rims.entries.count; i++) {
    const BorderEntry *rim = &film->rims.entries.at[i];
    flows[rim->column * stride] += factor * rim->value * field[rim->row];
  }
}

// A very short link has a huge conductance and a tiny drop, so the drop is taken first.
static void add_admittance_from_fields(Film *film) {
  for (int i = 0; i < film->rims.entries.count; i++) {
    const BorderEntry *rim = &film->rims.entries.at[i];
    double *admittance = film->flows.admittance + (size_t)rim->column * film->pockets;
    for (int k = 0; k < film->pockets; k++)
      admittance[k] += rim->value * ((k == rim->column) - film_pocket_field(film, k)[rim->row]);
  }
}

// The rims' conductances, less B' A^-1 B.
static Error add_rim_admittance(Film *film) {
  const size_t n = (size_t)film->pockets;
  if (keeps_fields(film)) {
    add_admittance_from_fields(film);
    return SUCCESS;
  }
  for (int i = 0; i < film->rims.entries.count; i++)
    film->flows.admittance[film->rims.entries.at[i].column * (n + 1)] += film->rims.entries.at[i].value;
  double *product = NEW(double, (n * n));
  const Error error = stencil_condense(film->stencil, &film->rims, product);
  for (size_t i = 0; i < n * n; i++) film->flows.admittance[i] -= product[i];
  free(product);
  return error;
}

Error pockets_find_flows(Film *film) {
  const int n = film->pockets;
  if (film->stencil) TRY(film_assemble(film));
  find_rims(film);
  TRY(solve_source_and_pocket_fields(film));
  add_rim_inflows(film, film_source_field(film), -1, 1, film->flows.outflow);
  TRY(add_rim_admittance(film));
  sum_over_ranks(film->grid->comm, film->flows.outflow, n + n * n);
  return SUCCESS;
}

Error pockets_add_pressure(Film *film, const double *pressures, double *on_nodes) {
  const int nodes = film->grid->nodes;
  if (keeps_fields(film)) {
    for (int k = 0; k < film->pockets; k++)
      add_multiple(on_nodes, pressures[k], film_pocket_field(film, k), nodes);
    return SUCCESS;
  }
  double *inflows = NEW(double, nodes);
  double *field = NEW(double, nodes);
  for (int i = 0; i < film->rims.entries.count; i++) {
    const BorderEntry *rim = &film->rims.entries.at[i];
    inflows[rim->row] += rim->value * pressures[rim->column];
  }
  const Error error = film_solve_stencil(film, 1, inflows, field);
  add_multiple(on_nodes, 1, field, nodes);
  free(inflows);
  free(field);
  return error;
}

// The stencil is symmetric, so the product of x with A^-1 B is that of A^-1 x with B.
static Error solve_for_products(Film *film, Vectors fields, size_t by_field, size_t by_pocket, double *sums) {
  const size_t nodes = (size_t)film->grid->nodes;
  double *inflows = NEW(double, (fields.count * nodes));
  double *solved = NEW(double, (fields.count * nodes));
  for (int j = 0; j < fields.count; j++)
    memcpy(inflows + j * nodes, fields.values + j * fields.stride, nodes * sizeof(double));
  const Error error = film_solve_stencil(film, fields.count, inflows, solved);
  for (int j = 0; j < fields.count; j++)
    add_rim_inflows(film, solved + j * nodes, 1, by_pocket, sums + j * by_field);
  free(inflows);
  free(solved);
  return error;
}

Error pockets_add_products(Film *film, Vectors fields, size_t by_field, size_t by_pocket, double *sums) {
  if (!keeps_fields(film)) return solve_for_products(film, fields, by_field, by_pocket, sums);
  for (int j = 0; j < fields.count; j++)
    for (int k = 0; k < film->pockets; k++)
      sums[j * by_field + k * by_pocket] +=
          dot(fields.values + j * fields.stride, film_pocket_field(film, k), film->grid->nodes);
  return SUCCESS;
}
