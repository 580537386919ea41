#include "mesh/solid/footprint.h"

#include "mesh/solid/overlay.h"
#include "mesh/solid/ring_overlay.h"
#include "solver/base/vector.h"
#include "solver/numerics/matrix.h"

// The coupling grid's parabolas span two cells, and follow a wave of twice that length.
enum { LINES_PER_WAVE = 4 };

static int line_count(const Footprint *footprint) { return footprint->points / footprint->count; }

static void find_phases(Footprint *footprint) {
  const int lines = line_count(footprint);
  footprint->terms = terms_up_to(lines / LINES_PER_WAVE);
  footprint->phases = NEW(double, (size_t)footprint->terms *lines);
  for (int line = 0; line < lines; line++) {
    double place[2];
    coupling_grid_place(footprint->overlay.coupling_grid, line * footprint->count, place);
    for (int term = 0; term < footprint->terms; term++)
      footprint->phases[term * lines + line] = term_phase(term, place[U]).plain;
  }
}

Footprint *footprint_create(const Overlay *overlay) {
  const bool is_section = solid_mesh_is_section(overlay->mesh);
  const int points = coupling_grid_points(overlay->coupling_grid);
  const int count = is_section ? overlay->coupling_grid->size[V] : points;
  Footprint *footprint = NEW(Footprint, 1);
  *footprint = (Footprint){.overlay = *overlay,
                           .points = points,
                           .count = count,
                           .interpolations = NEW(Interpolation, count),
                           .terms = 1};
  if (is_section) {
    tie_to_rings(footprint);
    find_phases(footprint);
  } else {
    tie_to_facets(footprint);
  }
  return footprint;
}

void footprint_destroy(Footprint *footprint) {
  if (!footprint) return;
  for (int i = 0; i < footprint->count; i++) free(footprint->interpolations[i].ties.at);
  free(footprint->interpolations);
  free(footprint->nodes.at);
  free(footprint->phases);
  free(footprint);
}

static void spread_term(const Footprint *footprint, int term, const double *forces, NodalForces *nodal) {
  const int first = nodal->count;
  const int first_node = term * footprint->overlay.mesh->nodes.count;
  for (int i = 0; i < footprint->nodes.count; i++)
    PUSH(*nodal, (NodalForce){.node = first_node + footprint->nodes.at[i]});
  for (int point = 0; point < footprint->count; point++) {
    const Interpolation *interpolation = &footprint->interpolations[point];
    for (int i = 0; i < interpolation->ties.count; i++) {
      const Tie *tie = &interpolation->ties.at[i];
      add_scaled(nodal->at[first + tie->node].force, tie->weight * forces[point], interpolation->direction);
    }
  }
}

// What is below this share of the largest is the rounding of a term that has no force.
static int count_loaded_terms(const Footprint *footprint, const double *in_terms) {
  static const double ROUNDING = 1e-13;
  int end = footprint->terms * footprint->count;
  double largest = 0;
  for (int i = 0; i < end; i++) largest = fmax(largest, fabs(in_terms[i]));
  while (end > 0 && fabs(in_terms[end - 1]) <= ROUNDING * largest) end--;
  return (int)fmax(RIGID_TERMS, ceil((double)end / footprint->count));
}

void footprint_spread(const Footprint *footprint, const double *forces, NodalForces *nodal) {
  if (!footprint->phases) {
    spread_term(footprint, 0, forces, nodal);
    return;
  }
  double *in_terms = matrix_product(footprint->terms, line_count(footprint), footprint->count,
                                    footprint->phases, AS_IS, forces, AS_IS);
  const int terms = count_loaded_terms(footprint, in_terms);
  for (int term = 0; term < terms; term++)
    spread_term(footprint, term, in_terms + (size_t)term * footprint->count, nodal);
  free(in_terms);
}

static void gather_term(const Footprint *footprint, const Vertex *moved, double *movements) {
  for (int point = 0; point < footprint->count; point++) {
    const Interpolation *interpolation = &footprint->interpolations[point];
    double mean[3] = {0};
    for (int i = 0; i < interpolation->ties.count; i++) {
      const Tie *tie = &interpolation->ties.at[i];
      add_scaled(mean, tie->weight, moved[tie->node].at);
    }
    movements[point] = dot3(interpolation->direction, mean);
  }
}

void footprint_gather(const Footprint *footprint, const Vertex *moved, int terms, double *movements) {
  if (!footprint->phases) {
    gather_term(footprint, moved, movements);
    return;
  }
  double *in_terms = NEW(double, (size_t)terms * footprint->count);
  for (size_t term = 0; term < (size_t)terms; term++)
    gather_term(footprint, moved + term * footprint->nodes.count, in_terms + term * footprint->count);
  memset(movements, 0, footprint->points * sizeof(double));
  matrix_add_product(line_count(footprint), terms, footprint->count, 1, footprint->phases, TRANSPOSED,
                     in_terms, AS_IS, movements);
  free(in_terms);
}
