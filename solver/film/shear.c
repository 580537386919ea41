// The stress jumps at a pocket's edge, so it is integrated on the lines midway between the grid's, which
// never run along an edge, piece by piece between the edges that they cross.
#include "solver/film/shear.h"

#include "mesh/steps.h"
#include "solver/film/turbulence.h"

typedef struct {
  const FilmGrid *grid;
  const PocketFloor *floors;
  const double *q;
  double eddy_rate;
  Stretches steps;            // on the present line
  double factors[HARMONICS];  // of the gap on the present line
  double level, scale, width; // of the present strip
  Shear sums;
} Integrator;

// Stress over mu U. The return flow in a closed pocket of height H adds 3 (H - h) / H^2.
static double floor_stress(const PocketFloor *floor, double gap) {
  if (isnan(floor->depth)) return 0;
  const double height = gap + floor->depth;
  return (floor->is_closed ? 4 - 3 * gap / height : 1) / height;
}

// The mean stress over mu U on a piece of land.
static double land_stress(const Integrator *integrator, double gap, double low, double high) {
  if (!integrator->grid->modes.is_detailed) return 1 / gap;
  double stress = 0;
  for (Stretch piece = {.high = low}; piece.high < high;) {
    piece = steps_next(&integrator->steps, piece.high, high);
    const double height = gap + piece.depth, reynolds = integrator->eddy_rate * integrator->scale * height;
    stress += (piece.high - piece.low) * turbulent_factor(EDDIES_FRICTION, reynolds).factor / height;
  }
  return stress / (high - low);
}

// `harmonics` may be NULL.
static void add_piece(Integrator *integrator, int region, double low, double high, const double *harmonics) {
  const bool is_off_pad = region == REGION_DRAIN && integrator->grid->modes.layout->pad_arc > 0;
  if (region == REGION_OUTSIDE || is_off_pad || high <= low) return;
  double own[HARMONICS];
  if (!harmonics) gap_harmonics(&integrator->grid->modes, (low + high) / 2, 0, own);
  const double gap =
      gap_from(integrator->factors, harmonics ? harmonics : own) +
      gap_change_at(&integrator->grid->modes, integrator->q, (low + high) / 2, integrator->level) +
      form_errors_at(integrator->grid->modes.layout->form, (low + high) / 2, 0, integrator->level);
  const double area = integrator->scale * integrator->width * (high - low);
  const double weight = area * integrator->scale * integrator->scale;
  integrator->sums.area += area;
  integrator->sums.plain += weight / integrator->grid->modes.clearance;
  if (region == REGION_LAND) integrator->sums.lands += weight * land_stress(integrator, gap, low, high);
  if (region >= REGION_POCKET)
    integrator->sums.pockets += weight * floor_stress(&integrator->floors[region - REGION_POCKET], gap);
}

static void add_cell(Integrator *integrator, const Scan *scan, int *cursor, const double ends[2],
                     const double *harmonics) {
  while (*cursor < scan->spans.count && scan->spans.at[*cursor].high <= ends[0]) ++*cursor;
  double reached = ends[0];
  for (int i = *cursor; i < scan->spans.count && scan->spans.at[i].low < ends[1]; i++) {
    const Span *span = &scan->spans.at[i];
    const double low = span->low > reached ? span->low : reached,
                 high = span->high < ends[1] ? span->high : ends[1];
    add_piece(integrator, REGION_LAND, reached, low, NULL);
    add_piece(integrator, span->region, low, high, low == ends[0] && high == ends[1] ? harmonics : NULL);
    if (high > reached) reached = high;
  }
  add_piece(integrator, REGION_LAND, reached, ends[1], reached == ends[0] ? harmonics : NULL);
}

Shear film_shear(const FilmGrid *grid, const double *q, const PocketFloor *floors, double eddy_rate) {
  const double *u = grid->lines[U].at, *v = grid->lines[V].at;
  const int end = grid->end_line < grid->lines[U].count ? grid->end_line : grid->lines[U].count - 1;
  double(*harmonics)[HARMONICS] = allocate((size_t)grid->lines[U].count, sizeof *harmonics);
  for (int i = grid->first_line; i < end; i++)
    gap_harmonics(&grid->modes, (u[i] + u[i + 1]) / 2, 0, harmonics[i]);
  Integrator integrator = {grid, floors, q, eddy_rate};
  Scan scan = {0};
  for (int j = 0; j + 1 < grid->lines[V].count; j++) {
    const double level = integrator.level = (v[j] + v[j + 1]) / 2;
    integrator.scale = surface_scale(&grid->modes.layout->surface, level);
    integrator.width = v[j + 1] - v[j];
    gap_line(&grid->modes, q, level, integrator.factors);
    layout_scan(grid->modes.layout, U, level, &scan);
    steps_scan(grid->modes.layout, U, level, &integrator.steps);
    for (int i = grid->first_line, cursor = 0; i < end; i++)
      add_cell(&integrator, &scan, &cursor, u + i, harmonics[i]);
  }
  scan_free(&scan);
  free(harmonics);
  free(integrator.steps.at);
  double sums[] = {integrator.sums.lands, integrator.sums.pockets, integrator.sums.plain,
                   integrator.sums.area};
  MPI_Allreduce(MPI_IN_PLACE, sums, LENGTH(sums), MPI_DOUBLE, MPI_SUM, grid->comm);
  return (Shear){sums[0], sums[1], sums[2], sums[3]};
}
