// The grid's functions are those of gap_shapes.h, on patches of two cells by two. Places across are in its
// cells.
#include "mesh/coupling_spread.h"

#include "solver/numerics/gauss.h"

static int patch_count(const GapShapes *grid) { return grid->size[U] / 2; }

Spreader spreader_create(const GapShapes *grid, const Doubles *lines, double *forces) {
  return (Spreader){.grid = grid,
                    .lines = lines,
                    .forces = forces,
                    .on_lines = NEW(PatchMoments, (size_t)lines->count * patch_count(grid)),
                    .shifted = NEW(PatchMoments, patch_count(grid))};
}

// Shares the patches' forces among the rows from `first` to `end`, by their weights.
static void add_to_rows(const Spreader *spreader, PatchMoments *moments, const double *weights, int first,
                        int end) {
  const GapShapes *grid = spreader->grid;
  const double step = coupling_grid_spacing(grid, U);
  const double per_even = 1 / (1 - cos(step)), per_odd = 1 / sin(step);
  for (int patch = 0; patch < patch_count(grid); patch++) {
    const double even = per_even * (moments[patch][0] - moments[patch][1]), odd = per_odd * moments[patch][2];
    const double on_lines[STENCIL_SIDE] = {(even - odd) / 2, moments[patch][0] - even, (even + odd) / 2};
    for (int i = 0; i < STENCIL_SIDE; i++) {
      const int line = 2 * patch + i < grid->size[U] ? 2 * patch + i : 0;
      double *forces = spreader->forces + (size_t)line * grid->size[V];
      for (int row = first; row < end; row++) forces[row] += weights[row] * on_lines[i];
    }
  }
}

static double place_of(const Spreader *spreader, int line) {
  const GapShapes *grid = spreader->grid;
  const double v = spreader->lines->at[(int)clamp(line, 0, spreader->lines->count - 1)];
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

static PatchMoments *moments_of(const Spreader *spreader, int line) {
  return spreader->on_lines + (size_t)line * patch_count(spreader->grid);
}

static void spread_line(const Spreader *spreader, int line) {
  PatchMoments *moments = moments_of(spreader, line);
  const int rows = spreader->grid->size[V];
  const double crest = place_of(spreader, line);
  const double feet[2] = {place_of(spreader, line - 1), place_of(spreader, line + 1)};
  double *weights = NEW(double, rows);
  for (int side = 0; side < 2; side++) integrate_ramp(feet[side], crest, 2 / (feet[1] - feet[0]), weights);
  add_to_rows(spreader, moments, weights, 2 * (int)(feet[0] / 2), (int)fmin(rows, feet[1] + 3));
  free(weights);
  const double shift = (feet[0] + feet[1] - 2 * crest) / 3;
  for (int patch = 0; patch < patch_count(spreader->grid); patch++)
    for (int k = 0; k < 3; k++) spreader->shifted[patch][k] += shift * moments[patch][k];
}

void spreader_add(Spreader *spreader, int line, double u, double width, double force) {

  const int patches = patch_count(spreader->grid);
  const double step = coupling_grid_spacing(spreader->grid, U);
  const int first = (int)floor((u - width / 2) / (2 * step)), last = (int)floor((u + width / 2) / (2 * step));
  for (int patch = first; patch <= last; patch++) {
    const double middle = (2 * patch + 1) * step;
    const double low = patch == first ? u - width / 2 - middle : -step;
    const double high = patch == last ? u + width / 2 - middle : step;
    const double share = first == last ? force : force * (high - low) / width;
    const double first_harmonic = share * arc_mean(high - low);
    double *moments = moments_of(spreader, line)[(patch % patches + patches) % patches];
    moments[0] += share;
    moments[1] += first_harmonic * cos((low + high) / 2);
    moments[2] += first_harmonic * sin((low + high) / 2);
  }
}

// The shifts nearly cancel. What is left is taken back by a pressure that is linear across the whole film.
void spreader_finish(Spreader *spreader) {
  for (int line = 0; line < spreader->lines->count; line++) spread_line(spreader, line);
  const int cells = spreader->grid->size[V] - 1;
  const double height = 6.0 / (cells * cells); // at its edges, for a moment of 1
  double *weights = NEW(double, cells + 1);
  integrate_ramp(cells, 0, height, weights);
  integrate_ramp(0, cells, -height, weights);
  add_to_rows(spreader, spreader->shifted, weights, 0, cells + 1);
  free(weights);
  free(spreader->on_lines);
  free(spreader->shifted);
}
