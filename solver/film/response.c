// The forces of film.h, and their derivatives.
//
// Let r be the net outflow of each junction. The stencil is symmetric, so a change dr changes the force along
// mode i by -psi_i . dr, where the adjoint field psi_i solves the stencil for that mode's weights, and the
// outflow of pocket k by phi_k . dr, where phi_k is its field. No perturbed field needs solving.
#include "solver/film/cavitation.h"
#include "solver/film/clipping.h"
#include "solver/film/elrod.h"
#include "solver/film/flow.h"
#include "solver/film/pockets.h"
#include "solver/film/slack.h"
#include "solver/film/step_edges.h"
#include "solver/numerics/dense.h"

#include <string.h>

static double loaded_share(const Film *film, int junction) {
  return clipping_applies(film) && film->loaded_shares ? film->loaded_shares[junction] : 1;
}

// In the same pass, it finds what a change of each pressure adds to each force: that of a pocket's goes into
// the response, and those of the nodes' into `on_nodes`, [mode][node].
static void find_forces(Film *film, double *on_nodes) {
  const FilmGrid *grid = film->grid;
  const FilmResponse *response = &film->response;
  const int modes = film->modes;
  const int end = film_grid_first_ghost(grid);
  double force[MAX_COORDINATES] = {0};
  double gross_force = 0;
  for (int junction = REGION_POCKET; junction < end; junction++) {
    const double *weights = grid->weights + (size_t)junction * modes;
    const double pressure = film_pressure(film, junction);
    const double share = loaded_share(film, junction);
    gross_force += fabs(pressure) * grid->areas[junction];
    for (int i = 0; i < modes; i++) {
      force[i] += weights[i] * pressure;
      if (junction < grid->regions)
        response->force_by_pressure[i * film->pockets + junction - REGION_POCKET] = share * weights[i];
      else
        on_nodes[(size_t)i * grid->nodes + junction - grid->regions] = share * weights[i];
    }
  }
  memcpy(response->force, force, modes * sizeof(double));
  *response->gross_force = gross_force;
}

// A pocket's pressure also acts on the lands, through its field.
static Error add_land_forces(Film *film, const double *on_nodes) {
  const Vectors weights = {.count = film->modes, .values = on_nodes, .stride = (size_t)film->grid->nodes};
  return pockets_add_products(film, weights, (size_t)film->pockets, 1, film->response.force_by_pressure);
}

// dr / dq, as [mode][junction]. It does what flow_outflow_change does, for all modes in one pass.
static void find_outflow_by_q(const Film *film, double *changes) {
  const FilmGrid *grid = film->grid;
  const size_t modes = (size_t)film->modes;
  memset(changes, 0, modes * grid->junctions * sizeof(double));
  for (int l = 0; l < grid->links.count; l++) {
    const double by_gap = flow_by_gap(film, l);
    for (size_t j = 0; j < modes; j++)
      add_link_flow(&grid->links.at[l], by_gap * grid->link_modes[l * modes + j],
                    changes + j * grid->junctions);
  }
  for (size_t j = 0; j < modes; j++)
    step_edges_add_change(film, grid->link_modes + j, modes, 1, changes + j * grid->junctions);
}

// Likewise by the rates of the modes.
static void find_outflow_by_rate(const Film *film, double *changes) {
  const FilmGrid *grid = film->grid;
  const size_t modes = (size_t)film->modes;
  for (int junction = 0; junction < film_grid_first_ghost(grid); junction++)
    for (size_t j = 0; j < modes; j++)
      changes[j * grid->junctions + junction] = grid->weights[junction * modes + j];
}

// Turns dr, as [change][junction], into this rank's part of the changes of the forces and of the pockets'
// outflows. Those have a column for each of the `count` changes.
static Error project(Film *film, int count, const double *changes, double *forces, double *flows) {
  const FilmGrid *grid = film->grid;
  const Vectors adjoints = {
      .count = film->modes, .values = film_adjoint_field(film, 0), .stride = (size_t)grid->nodes};
  const Vectors on_nodes = {
      .count = count, .values = changes + grid->regions, .stride = (size_t)grid->junctions};
  matrix_of_products(adjoints, on_nodes, grid->nodes, -1, forces);
  for (int j = 0; j < count; j++)
    for (int k = 0; k < film->pockets; k++)
      flows[k * count + j] = changes[(size_t)j * grid->junctions + REGION_POCKET + k];
  return pockets_add_products(film, on_nodes, 1, (size_t)count, flows);
}

// `work` comes with what find_forces left for the nodes.
static Error find_derivatives(Film *film, double *work) {
  const FilmResponse *response = &film->response;
  TRY(add_land_forces(film, work));
  TRY(film_solve_fields(film, 1 + film->pocket_fields, film->modes, work));
  find_outflow_by_q(film, work);
  TRY(project(film, film->modes, work, response->force_by_q, response->flow_by_q));
  find_outflow_by_rate(film, work);
  return project(film, film->modes, work, response->force_by_rate, response->flow_by_rate);
}

static Error linearise(Film *film) {
  const FilmResponse *response = &film->response;
  find_forces(film, film->work);
  TRY(film->elrod ? elrod_linearise(film) : find_derivatives(film, film->work));
  sum_over_ranks(film->grid->comm, response->force, film_response_size(film));
  return isfinite(*response->gross_force) ? SUCCESS : FAILURE(ERROR_FILM_PRESSURE);
}

static bool has_edge_to_place(const Film *film) {
  return !film->elrod && !film->settings.is_classical && cavitation_is_present(film);
}

static Error cut_links(Film *film) {
  TRY(cavitation_cut_links(film));
  return pockets_find_flows(film);
}

static Error linearise_with_cut_links(Film *film) {
  if (!has_edge_to_place(film)) return linearise(film);
  Error error = cut_links(film);
  if (!failed(error)) error = linearise(film);
  flow_set_coefficients(film); // the links are whole again
  return error;
}

Error film_linearise(Film *film) {
  film->is_slack = slack_is_present(film);
  if (clipping_applies(film)) clipping_share_by_nodes(film);
  return film->is_slack && !clipping_applies(film) ? slack_linearise(film, linearise) : linearise(film);
}

Error film_linearise_finely(Film *film) {
  if (!clipping_applies(film) && film->is_slack) return slack_linearise(film, linearise_with_cut_links);
  if (!clipping_applies(film)) return has_edge_to_place(film) ? linearise_with_cut_links(film) : SUCCESS;
  clipping_share_by_areas(film);
  return linearise(film);
}

Error film_linearise_only_finely(Film *film) {
  film->is_slack = slack_is_present(film);
  if (clipping_applies(film)) clipping_share_by_nodes(film);
  return clipping_applies(film) || film->is_slack ? film_linearise_finely(film)
                                                  : linearise_with_cut_links(film);
}

Error film_respond_to_gap(Film *film, const double *on_links, const double *on_junctions, double *by_gap,
                          double *by_rate) {
  double *outflows = film->work;
  flow_outflow_change(film, on_links, 1, outflows);
  if (film->elrod) {
    TRY(elrod_respond_to_gap(film, outflows, on_junctions, by_gap, by_rate));
  } else {
    TRY(project(film, 1, outflows, by_gap, by_gap + film->modes));
    TRY(project(film, 1, on_junctions, by_rate, by_rate + film->modes));
  }
  sum_over_ranks(film->grid->comm, by_gap, film->modes + film->pockets);
  sum_over_ranks(film->grid->comm, by_rate, film->modes + film->pockets);
  return SUCCESS;
}

static void spread_on_coupling_grid(const FilmGrid *grid, const double *pressures, double *forces) {
  coupling_areas_spread(&grid->coupling, pressures, film_grid_first_ghost(grid), forces);
  sum_over_ranks(grid->comm, forces, coupling_grid_points(grid->modes.shapes));
}

void film_coupling_forces(const Film *film, double *forces) {
  double *pressures = film->work;
  for (int junction = 0; junction < film_grid_first_ghost(film->grid); junction++)
    pressures[junction] = film_pressure(film, junction);
  spread_on_coupling_grid(film->grid, pressures, forces);
}

// -dr for a small change of the motion.
static void find_inflow_change(const Film *film, const FilmMotion *change, double *inflows) {
  const FilmGrid *grid = film->grid;
  const int modes = film->modes;
  for (int junction = 0; junction < grid->junctions; junction++)
    inflows[junction] = -dot(grid->weights + (size_t)junction * modes, change->q_rate, modes);
  for (int l = 0; l < grid->links.count; l++) {
    const double gap_change = dot(grid->link_modes + (size_t)l * modes, change->q, modes);
    add_link_flow(&grid->links.at[l], -flow_by_gap(film, l) * gap_change, inflows);
  }
  for (int j = 0; j < modes; j++)
    step_edges_add_change(film, grid->link_modes + j, (size_t)modes, -change->q[j], inflows);
}

// As elrod_pressure_change, for the other rules. It changes the inflows.
static Error find_pressure_change(Film *film, double *inflows, double *pressures) {
  double *on_nodes = pressures + film->grid->regions;
  TRY(film_solve_stencil(film, 1, inflows + film->grid->regions, on_nodes));
  return pockets_add_pressure(film, pressures + REGION_POCKET, on_nodes);
}

// Of the loading pressures, [junction]. It changes the inflows.
static Error respond_to_inflows(Film *film, double *inflows, const double *pocket_changes,
                                double *pressures) {
  for (int k = 0; k < film->pockets; k++) pressures[REGION_POCKET + k] = pocket_changes[k];
  const Error error = film->elrod ? elrod_pressure_change(film, inflows, pressures)
                                  : find_pressure_change(film, inflows, pressures);
  for (int junction = 0; junction < film_grid_first_ghost(film->grid); junction++)
    pressures[junction] *= loaded_share(film, junction);
  return error;
}

Error film_coupling_response(Film *film, const FilmMotion *change, const double *pocket_changes,
                             double *forces) {
  double *pressures = NEW(double, film->grid->junctions);
  find_inflow_change(film, change, film->work);
  const Error error = respond_to_inflows(film, film->work, pocket_changes, pressures);
  spread_on_coupling_grid(film->grid, pressures, forces);
  free(pressures);
  return error;
}

Error film_pressure_response(Film *film, const FilmChange *change, double *pressures) {
  double *inflows = film->work;
  double *outflows = NEW(double, film->grid->junctions);
  find_inflow_change(film, &change->motion, inflows);
  flow_outflow_change(film, change->on_links, 1, outflows);
  for (int junction = 0; junction < film->grid->junctions; junction++)
    inflows[junction] -= outflows[junction] + change->volume_rates[junction];
  free(outflows);
  return respond_to_inflows(film, inflows, change->pockets, pressures);
}
