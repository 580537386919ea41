// The grid's functions are those of gap_shapes.h, on patches of two cells by two. Places across are in its
// cells.
#include "mesh/coupling_areas.h"

#include "solver/numerics/gauss.h"
#include "solver/numerics/matrix.h"

static double place_of(const GapShapes *grid, const Doubles *lines, int line) {
  const double v = lines->at[(int)clamp(line, 0, lines->count - 1)];
  return clamp((v - grid->surface->box.low[V]) / coupling_grid_spacing(grid, V), 0, grid->size[V] - 1);
}

// Adds the integrals of the grid's parabolas times a ramp, from 0 at `foot` to `height` at `crest`.
static void integrate_ramp(double foot, double crest, double height, double *weights) {
  const double low = fmin(foot, crest), high = fmax(foot, crest);
  for (int middle = 2 * (int)(low / 2) + 1; middle - 1 < high; middle += 2) {
    const double from = fmax(low, middle - 1), length = fmin(high, middle + 1) - from;
    for (int q = 0; q < GAUSS_2.count && length > 0; q++) {
      const double place = from + length * GAUSS_2.places[q], t = place - middle;
      const double share = GAUSS_2.weights[q] * length * height * (place - foot) / (crest - foot);
      weights[middle - 1] += share * t * (t - 1) / 2;
      weights[middle] += share * (1 - t * t);
      weights[middle + 1] += share * t * (t + 1) / 2;
    }
  }
}

// On a graded film the weight's centre lies beside its line. Those shifts nearly cancel over the film, and
// are taken back by a weight that is linear across all of it.
static void find_means_across(const GapShapes *grid, const Doubles *lines, int line, double *weights) {
  const double crest = place_of(grid, lines, line);
  const double feet[2] = {place_of(grid, lines, line - 1), place_of(grid, lines, line + 1)};
  for (int side = 0; side < 2; side++) integrate_ramp(feet[side], crest, 2 / (feet[1] - feet[0]), weights);
  const double cells = grid->size[V] - 1;
  const double shift = (feet[0] + feet[1] - 2 * crest) / 3;
  const double at_edges = 6 * shift / (cells * cells);
  integrate_ramp(cells, 0, at_edges, weights);
  integrate_ramp(0, cells, -at_edges, weights);
}

CouplingAreas coupling_areas_create(const GapShapes *grid, const Doubles *lines) {
  const double step = coupling_grid_spacing(grid, U);
  const CouplingAreas areas = {.grid = grid,
                               .lines = lines->count,
                               .across = NEW(double, (size_t)lines->count * grid->size[V]),
                               .cosine = cos(step),
                               .sine = sin(step)};
  for (int line = 0; line < lines->count; line++)
    find_means_across(grid, lines, line, areas.across + (size_t)line * grid->size[V]);
  return areas;
}

void coupling_areas_free(CouplingAreas *areas) {
  free(areas->across);
  free(areas->ties.at);
}

// For the part of an arc within one patch, from `low` to `high` about the patch's middle.
static void tie_to_patch(CouplingAreas *areas, int junction, int line, int patch, double low, double high,
                         double area) {
  const int round = areas->grid->size[U];
  const double mean = arc_mean(high - low);
  const double even = (1 - mean * cos((low + high) / 2)) / (1 - areas->cosine);
  const double odd = mean * sin((low + high) / 2) / areas->sine;
  const double weights[STENCIL_SIDE] = {(even - odd) / 2, 1 - even, (even + odd) / 2};
  for (int i = 0; i < STENCIL_SIDE; i++) {
    const int crossing = ((2 * patch + i) % round + round) % round * areas->lines + line;
    PUSH(areas->ties, (AreaTie){.junction = junction, .crossing = crossing, .area = area * weights[i]});
  }
}

void coupling_areas_add(CouplingAreas *areas, int junction, int line, double u, double width, double area) {
  const double step = coupling_grid_spacing(areas->grid, U);
  const int first = (int)floor((u - width / 2) / (2 * step)), last = (int)floor((u + width / 2) / (2 * step));
  for (int patch = first; patch <= last; patch++) {
    const double middle = (2 * patch + 1) * step;
    const double low = patch == first ? u - width / 2 - middle : -step;
    const double high = patch == last ? u + width / 2 - middle : step;
    tie_to_patch(areas, junction, line, patch, low, high, first == last ? area : area * (high - low) / width);
  }
}

void coupling_areas_spread(const CouplingAreas *areas, const double *pressures, int junctions,
                           double *forces) {
  const int *size = areas->grid->size;
  double *at_crossings = NEW(double, (size_t)size[U] * areas->lines);
  for (const AreaTie *tie = areas->ties.at; tie < areas->ties.at + areas->ties.count; tie++)
    if (tie->junction < junctions) at_crossings[tie->crossing] += tie->area * pressures[tie->junction];
  memset(forces, 0, coupling_grid_points(areas->grid) * sizeof(double));
  matrix_add_product(size[U], areas->lines, size[V], 1, at_crossings, AS_IS, areas->across, AS_IS, forces);
  free(at_crossings);
}

void coupling_areas_integrate(const CouplingAreas *areas, int count, int stride, double *integrals) {
  const int *size = areas->grid->size;
  double *at_crossings = NEW(double, (size_t)size[U] * areas->lines * count);
  double *on_line = NEW(double, (size_t)size[V] * count);
  for (size_t round = 0; round < (size_t)size[U]; round++) {
    for (size_t row = 0; row < (size_t)size[V]; row++)
      memcpy(on_line + row * count, areas->grid->values + (round * size[V] + row) * MAX_SHAPES,
             count * sizeof(double));
    matrix_add_product(areas->lines, size[V], count, 1, areas->across, AS_IS, on_line, AS_IS,
                       at_crossings + round * areas->lines * count);
  }
  for (const AreaTie *tie = areas->ties.at; tie < areas->ties.at + areas->ties.count; tie++) {
    double *restrict sums = integrals + (size_t)tie->junction * stride;
    const double *restrict means = at_crossings + (size_t)tie->crossing * count;
    for (int s = 0; s < count; s++) sums[s] += tie->area * means[s];
  }
  free(on_line);
  free(at_crossings);
}
