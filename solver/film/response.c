// Forces, flows and their derivatives.
//
// Let r be the net outflow of each junction. The stencil is symmetric, so a change dr changes the force along
// mode i by -psi_i . dr, where psi_i solves the stencil for that mode's weights, and the outflow of pocket k
// by phi_k . dr, where phi_k is its unit field. No perturbed field needs solving.
#include "solver/film/state.h"
#include "solver/numerics/dense.h"

// The share of a change of pressure that loads the face: Gumbel's rule drops it where p < 0.
static double loaded_share(const Film *film, int junction, double zero) {
  if (film->settings.cavitation != CAVITATION_GUMBEL) return 1;
  return film->pressures[junction] > zero ? 1 : film->pressures[junction] < -zero ? 0 : 0.5;
}

static double rounding_pressure(const Film *film) {
  if (film->settings.cavitation != CAVITATION_GUMBEL) return 0;
  return 1e-9 *
         film_max_over_ranks(film, largest_magnitude(film->pressures, film_grid_first_ghost(film->grid)));
}

// Puts each mode's loaded weights on the nodes into `work`, and adds up the forces.
static void find_forces(Film *film) {
  const FilmGrid *grid = film->grid;
  const FilmResponse *response = &film->response;
  const int m = film->modes, n = film->pockets, summed = film_grid_first_ghost(grid);
  const double zero = rounding_pressure(film);
  double force[MAX_COORDINATES] = {0}, gross_force = 0;
  for (int junction = REGION_POCKET; junction < summed; junction++) {
    const double *weights = grid->weights + (size_t)junction * m;
    const double share = loaded_share(film, junction, zero), pressure = film_pressure(film, junction);
    gross_force += fabs(pressure) * grid->areas[junction];
    for (int i = 0; i < m; i++) {
      force[i] += weights[i] * pressure;
      if (junction < grid->regions)
        response->force_by_pressure[i * n + junction - REGION_POCKET] = share * weights[i];
      else
        film->work[(size_t)i * grid->nodes + junction - grid->regions] = share * weights[i];
    }
  }
  memcpy(response->force, force, m * sizeof(double));
  *response->gross_force = gross_force;
  for (int i = 0; i < m; i++)
    for (int k = 0; k < n; k++)
      response->force_by_pressure[i * n + k] +=
          dot(film->work + (size_t)i * grid->nodes, film_field(film, 1 + k), grid->nodes);
}

// Puts dr / dq[j], one mode after another, into `work`.
static void find_outflow_by_q(Film *film) {
  const FilmGrid *grid = film->grid;
  const int m = film->modes;
  memset(film->work, 0, (size_t)m * grid->junctions * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    const double by_gap = film_flow_by_gap(film, l);
    for (int j = 0; j < m; j++) {
      const double change = by_gap * grid->link_modes[(size_t)l * m + j];
      film->work[(size_t)j * grid->junctions + link->from] += change;
      film->work[(size_t)j * grid->junctions + link->to] -= change;
    }
  }
}

static void find_outflow_by_rate(Film *film) {
  const FilmGrid *grid = film->grid;
  for (int junction = 0; junction < film_grid_first_ghost(grid); junction++)
    for (int j = 0; j < film->modes; j++)
      film->work[(size_t)j * grid->junctions + junction] = grid->weights[(size_t)junction * film->modes + j];
}

// Turns the changes of r in `work` into changes of the forces and the pockets' outflows.
static void project(const Film *film, double *forces, double *flows) {
  const FilmGrid *grid = film->grid;
  const int m = film->modes, n = film->pockets;
  for (int j = 0; j < m; j++) {
    const double *change = film->work + (size_t)j * grid->junctions, *on_nodes = change + grid->regions;
    for (int i = 0; i < m; i++) forces[i * m + j] = -dot(film_field(film, 1 + n + i), on_nodes, grid->nodes);
    for (int k = 0; k < n; k++)
      flows[k * m + j] = change[REGION_POCKET + k] + dot(film_field(film, 1 + k), on_nodes, grid->nodes);
  }
}

static Error find_derivatives(Film *film) {
  const FilmResponse *response = &film->response;
  TRY(film_solve_fields(film, 1 + film->pockets, film->modes, film->work));
  find_outflow_by_q(film);
  project(film, response->force_by_q, response->flow_by_q);
  find_outflow_by_rate(film);
  project(film, response->force_by_rate, response->flow_by_rate);
  return SUCCESS;
}

Error film_linearise(Film *film) {
  const FilmResponse *response = &film->response;
  find_forces(film);
  TRY(film->elrod ? elrod_linearise(film) : find_derivatives(film));
  film_sum_over_ranks(film, response->force, (int)(response->gross_force + 1 - response->force));
  return isfinite(*response->gross_force) ? SUCCESS : FAILURE(ERROR_FILM_PRESSURE);
}

static void spread_on_coupling_grid(const Film *film, const double *pressures, double *forces) {
  const FilmGrid *grid = film->grid;
  const int points = coupling_grid_points(grid->modes.shapes);
  memset(forces, 0, points * sizeof(double));
  for (const AreaPiece *piece = grid->pieces.at; piece < grid->pieces.at + grid->pieces.count; piece++) {
    if (piece->junction >= film_grid_first_ghost(grid) || pressures[piece->junction] == 0) continue;
    const CouplingStencil stencil =
        coupling_grid_stencil(grid->modes.shapes, piece->u, piece->width, piece->v);
    for (int k = 0; k < STENCIL_POINTS; k++)
      forces[stencil.points[k]] += stencil.weights[k] * piece->area * pressures[piece->junction];
  }
  film_sum_over_ranks(film, forces, points);
}

void film_coupling_forces(const Film *film, double *forces) {
  for (int junction = 0; junction < film_grid_first_ghost(film->grid); junction++)
    film->work[junction] = film_pressure(film, junction);
  spread_on_coupling_grid(film, film->work, forces);
}

// Puts -dr for a small change of the motion into `work`.
static void find_inflow_change(Film *film, const FilmMotion *change) {
  const FilmGrid *grid = film->grid;
  const int m = film->modes;
  for (int junction = 0; junction < grid->junctions; junction++)
    film->work[junction] = -dot(grid->weights + (size_t)junction * m, change->q_rate, m);
  for (int l = 0; l < grid->links.count; l++) {
    const double flow = film_flow_by_gap(film, l) * dot(grid->link_modes + (size_t)l * m, change->q, m);
    film->work[grid->links.at[l].from] -= flow;
    film->work[grid->links.at[l].to] += flow;
  }
  for (int junction = 0; junction < grid->junctions; junction++)
    if (film->cavitated[junction] && !film->elrod) film->work[junction] = 0;
}

Error film_coupling_response(Film *film, const FilmMotion *change, const double *pocket_changes,
                             double *forces) {
  const FilmGrid *grid = film->grid;
  const double zero = rounding_pressure(film);
  double *pressures = NEW(double, grid->junctions), *on_nodes = pressures + grid->regions;
  find_inflow_change(film, change);
  for (int k = 0; k < film->pockets; k++) pressures[REGION_POCKET + k] = pocket_changes[k];
  const Error error =
      film->elrod ? elrod_pressure_change(film, film->work, pressures)
                  : sparse_solve(stencil_system(film->stencil), 1, film->work + grid->regions, on_nodes);
  for (int k = 0; k < film->pockets && !film->elrod; k++)
    for (int node = 0; node < grid->nodes; node++)
      on_nodes[node] += pocket_changes[k] * film_field(film, 1 + k)[node];
  for (int junction = 0; junction < film_grid_first_ghost(grid); junction++)
    pressures[junction] *= loaded_share(film, junction, zero);
  spread_on_coupling_grid(film, pressures, forces);
  free(pressures);
  return error;
}

// A link gives the flow at its middle. What the film squeezes out from there to the edge is added to it.
static double flow_over_edge(const Film *film, const Cut *cut, int junction) {
  const FilmGrid *grid = film->grid;
  const double flow = film->conductances[cut->link] * film->pressures[junction];
  if (flow <= 0 || junction < grid->regions) return fmax(flow, 0);
  return flow - film->sources[junction] / grid->areas[junction] * cut->area / 2;
}

static double edge_outflow(const Film *film) {
  const FilmGrid *grid = film->grid;
  double outflow = 0;
  for (const Cut *cut = grid->cuts.at; cut < grid->cuts.at + grid->cuts.count; cut++) {
    const Link *link = &grid->links.at[cut->link];
    if (link->from == REGION_OUTSIDE) outflow += flow_over_edge(film, cut, link->to);
    if (link->to == REGION_OUTSIDE) outflow += flow_over_edge(film, cut, link->from);
  }
  return outflow;
}

// The shear stress on the moving face has the part (h / 2) dp/dx. Each link counts on the rank of its start.
static double pressure_drag(const Film *film) {
  const FilmGrid *grid = film->grid;
  double power = 0;
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    if (link->from < film_grid_first_ghost(grid))
      power +=
          link->sweep * film->gaps[l] / 2 * (film_pressure(film, link->to) - film_pressure(film, link->from));
  }
  return power * film->motion.sliding;
}

FilmTotals film_totals(const Film *film) {
  const FilmGrid *grid = film->grid;
  double *outflow = film->work, highest = 0, lowest = 0;
  film_net_outflow(film, outflow);
  enum { LEAKAGE, EDGE_OUTFLOW, DRAG, CAVITY_INFLOW, CAVITATED_AREA, AREA, SUMS };
  double sums[SUMS] = {-outflow[REGION_OUTSIDE] - outflow[REGION_DRAIN], edge_outflow(film),
                       pressure_drag(film)};
  for (int junction = REGION_POCKET; junction < film_grid_first_ghost(grid); junction++) {
    if (film->pressures[junction] > highest) highest = film->pressures[junction];
    if (film->pressures[junction] < lowest) lowest = film->pressures[junction];
  }
  highest = film_max_over_ranks(film, highest);
  for (int junction = REGION_DRAIN; junction < film_grid_first_ghost(grid); junction++) {
    const bool is_clipped = film_pressure(film, junction) > film->pressures[junction] + 1e-9 * highest;
    if (film->cavitated[junction]) sums[CAVITY_INFLOW] += outflow[junction];
    if (film->cavitated[junction] || is_clipped) sums[CAVITATED_AREA] += grid->areas[junction];
    sums[AREA] += grid->areas[junction];
  }
  film_sum_over_ranks(film, sums, SUMS);
  return (FilmTotals){.max_pressure = highest,
                      .min_pressure = -film_max_over_ranks(film, -lowest),
                      .leakage = sums[LEAKAGE],
                      .edge_outflow = sums[EDGE_OUTFLOW],
                      .cavity_inflow = sums[CAVITY_INFLOW],
                      .cavitated_area = sums[CAVITATED_AREA],
                      .area = sums[AREA],
                      .pressure_drag = sums[DRAG]};
}
