// The stress jumps at a pocket's edge, so it is integrated on the lines midway between the grid's, which
// never run along an edge, piece by piece between the edges that they cross.
#include "solver/film/shear.h"

#include "mesh/steps.h"
#include "solver/film/turbulence.h"
#include "solver/numerics/ranks.h"

// The row of cells between two lines of constant v.
typedef struct {
  double level, width;       // its middle and its breadth, in v
  double scale;              // the surface's
  double factors[HARMONICS]; // of the gap
  Scan scan;
  Stretches steps;
} CellRow;

typedef struct {
  const GapModes *modes;
  const PocketFloor *floors;
  const double *q;
  double *changes; // [point of the coupling grid]: what the shapes add to the gap; NULL without any
  double eddy_rate;
  CellRow row;
  Shear sums;
} Integrator;

// Stress over mu U. The return flow in a closed pocket of height H adds 3 (H - h) / H^2.
static double floor_stress(const PocketFloor *floor, double gap) {

  const double height = gap + floor->depth;
  return (floor->is_closed ? 4 - 3 * gap / height : 1) / height;
}

// The mean stress over mu U on a piece of land.
static double land_stress(const Integrator *integrator, double gap, double low, double high) {
  if (!integrator->modes->is_detailed) return 1 / gap;
  double integral = 0;
  for (double reached = low; reached < high;) {
    const Stretch stretch = steps_next(&integrator->row.steps, reached, high);
    const double height = gap + stretch.depth;
    const double reynolds = integrator->eddy_rate * integrator->row.scale * height;
    integral += (stretch.high - stretch.low) * turbulent_factor(EDDIES_FRICTION, reynolds).factor / height;
    reached = stretch.high;
  }
  return integral / (high - low);
}

// The shapes are summed once for each point, and not for each cell.
static double *sum_shapes(const GapModes *modes, const double *q) {
  if (gap_shape_count(modes) == 0) return NULL;
  return gap_shapes_field(modes->shapes, gap_shape_count(modes), q + modes->analytic);
}

static double change_on_row(const Integrator *integrator, double u) {
  if (!integrator->changes) return 0;
  const CouplingStencil stencil =
      coupling_grid_stencil(integrator->modes->shapes, u, 0, integrator->row.level);
  double change = 0;
  for (int k = 0; k < STENCIL_POINTS; k++)
    change += stencil.weights[k] * integrator->changes[stencil.points[k]];
  return change;
}

// `harmonics` are those at u, or NULL if they are not known.
static double gap_on_row(const Integrator *integrator, double u, const double *harmonics) {
  const GapModes *modes = integrator->modes;
  const double v = integrator->row.level;
  double found[HARMONICS];
  if (!harmonics) gap_harmonics(modes, u, 0, found);
  const double analytic = gap_from(integrator->row.factors, harmonics ? harmonics : found);
  return analytic + change_on_row(integrator, u) + form_errors_at(modes->layout->form, u, 0, v);
}

// By the midpoint rule. A drain has no shear, and beside a pad it is no part of the face.
static void add_piece(Integrator *integrator, int region, double low, double high, const double *harmonics) {
  const bool is_off_pad = region == REGION_DRAIN && integrator->modes->layout->pad_arc > 0;
  if (region == REGION_OUTSIDE || is_off_pad || high <= low) return;
  const CellRow *row = &integrator->row;
  const double gap = gap_on_row(integrator, (low + high) / 2, harmonics);
  const double area = row->scale * row->width * (high - low);
  const double weight = area * row->scale * row->scale; // U is the scale times the sliding rate
  Shear *sums = &integrator->sums;
  sums->area += area;
  sums->plain += weight / integrator->modes->clearance;
  if (region == REGION_LAND) sums->lands += weight * land_stress(integrator, gap, low, high);
  if (region < REGION_POCKET) return;
  const PocketFloor *floor = &integrator->floors[region - REGION_POCKET];
  if (isnan(floor->depth))
    sums->without_depth += weight;
  else
    sums->pockets += weight * floor_stress(floor, gap);
}

// `harmonics` are those of its middle, and `cursor` skips the spans that earlier cells have passed.
static void add_cell(Integrator *integrator, double start, double end, const double *harmonics, int *cursor) {
  const Scan *scan = &integrator->row.scan;
  while (*cursor < scan->spans.count && scan->spans.at[*cursor].high <= start) ++*cursor;
  double reached = start;
  for (int i = *cursor; i < scan->spans.count && scan->spans.at[i].low < end; i++) {
    const Span *span = &scan->spans.at[i];
    const double low = span->low > reached ? span->low : reached;
    const double high = span->high < end ? span->high : end;
    const bool fills_cell = low == start && high == end;
    add_piece(integrator, REGION_LAND, reached, low, NULL);
    add_piece(integrator, span->region, low, high, fills_cell ? harmonics : NULL);
    if (high > reached) reached = high;
  }
  add_piece(integrator, REGION_LAND, reached, end, reached == start ? harmonics : NULL);
}

static void start_row(Integrator *integrator, double low, double high) {
  const Layout *layout = integrator->modes->layout;
  CellRow *row = &integrator->row;
  row->level = (low + high) / 2;
  row->width = high - low;
  row->scale = surface_scale(&layout->surface, row->level);
  gap_line(integrator->modes, integrator->q, row->level, row->factors);
  layout_scan(layout, U, row->level, &row->scan);
  steps_scan(layout, U, row->level, &row->steps);
}

// A rank has the cells that follow its lines.
Shear film_shear(const FilmGrid *grid, const double *q, const PocketFloor *floors, double eddy_rate) {
  const double *u = grid->lines[U].at, *v = grid->lines[V].at;
  const int cells = grid->lines[U].count - 1;
  const int end = grid->end_line < cells ? grid->end_line : cells;
  double(*harmonics)[HARMONICS] = allocate((size_t)cells, sizeof *harmonics);
  for (int i = grid->first_line; i < end; i++)
    gap_harmonics(&grid->modes, (u[i] + u[i + 1]) / 2, 0, harmonics[i]);
  Integrator integrator = {.modes = &grid->modes,
                           .floors = floors,
                           .q = q,
                           .changes = sum_shapes(&grid->modes, q),
                           .eddy_rate = eddy_rate};
  for (int j = 0; j + 1 < grid->lines[V].count; j++) {
    start_row(&integrator, v[j], v[j + 1]);
    int cursor = 0;
    for (int i = grid->first_line; i < end; i++) add_cell(&integrator, u[i], u[i + 1], harmonics[i], &cursor);
  }
  scan_free(&integrator.row.scan);
  free(integrator.row.steps.at);
  free(integrator.changes);
  free(harmonics);

  Shear shear = integrator.sums;
  double *sums[] = {&shear.lands, &shear.pockets, &shear.without_depth, &shear.plain, &shear.area};
  for (int i = 0; i < LENGTH(sums); i++) sum_over_ranks(grid->comm, sums[i], 1);
  return shear;
}
