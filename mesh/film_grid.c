#include "mesh/film_nodes.h"
#include "mesh/steps.h"

// Shorter cut links are taken as this share of the cell, so that no conductance swamps its neighbours.
static const double MIN_SHARE = 1e-6;

// One side of a cell: the stretch of a grid line between two nodes.
typedef struct {
  int axis;
  int from, to;                       // the nodes' junctions
  double low, high;                   // along the axis
  double level;                       // the other coordinate
  double width;                       // of the dual cell, in the other coordinate
  bool is_owned;                      // whether this rank counts the parts that touch none of its nodes
  const double *harmonics, *profiles; // over the whole side
  const Doubles *across;              // the grid's lines of the other coordinate
  int index;                          // of this side's among them
} Side;

typedef struct {
  FilmGrid *grid;
  double snap[2];
} Builder;

static void modes_on_piece(const GapModes *modes, const Side *side, double low, double high, double *values) {
  const double *harmonics = side->harmonics, *profiles = side->profiles;
  double cut_harmonics[HARMONICS], cut_profiles[MAX_AXES];
  if (low != side->low || high != side->high) {
    if (side->axis == U) {
      gap_harmonics(modes, (low + high) / 2, high - low, cut_harmonics);
      harmonics = cut_harmonics;
    } else {
      gap_profiles(modes, (low + high) / 2, cut_profiles);
      profiles = cut_profiles;
    }
  }
  for (int j = 0; j < modes->analytic; j++) values[j] = harmonics[modes->harmonic[j]] * profiles[j];
  if (modes->count == modes->analytic) return;
  const double middle = (low + high) / 2;
  const CouplingStencil stencil = side->axis == U
                                      ? coupling_grid_stencil(modes->shapes, middle, high - low, side->level)
                                      : coupling_grid_stencil(modes->shapes, side->level, 0, middle);
  gap_shapes_at(modes->shapes, modes->count - modes->analytic, &stencil, values + modes->analytic);
}

static void add_area(FilmGrid *grid, AreaPiece piece, const double *values) {
  const int count = grid->modes.count;
  grid->areas[piece.junction] += piece.area;
  for (int j = 0; j < count; j++) grid->weights[(size_t)piece.junction * count + j] += piece.area * values[j];
  if (grid->modes.shapes || grid->modes.layout->passing_orders) PUSH(grid->pieces, piece);
}

// From a grid line to half way to the one before it, or after it.
static double lane_width(const Doubles *lines, int i, int lane, bool periodic) {
  const int last = lines->count - 1, cell = lane ? i : i > 0 || !periodic ? i - 1 : last - 1;
  return cell < 0 || cell >= last ? 0 : (lines->at[cell + 1] - lines->at[cell]) / 2;
}

static void add_detail(FilmGrid *grid, const Side *side, double low, double high, double scale) {
  const Layout *layout = grid->modes.layout;
  double bias[HARMONICS], harmonics[HARMONICS];
  gap_bias(&grid->modes, bias);
  gap_harmonics(&grid->modes, side->axis == U ? (low + high) / 2 : side->level,
                side->axis == U ? high - low : 0, harmonics);
  LinkDetail detail = {side->axis, {grid->levels.count}, .scale = scale, .bias = gap_from(bias, harmonics)};
  Stretches steps = {0};
  for (int lane = 0; lane < 2; lane++) {
    const double width =
        lane_width(side->across, side->index, lane, side->axis == V && surface_is_periodic(&layout->surface));
    detail.lane_shares[lane] = layout->steps.count ? width / side->width : lane;
    steps_scan(layout, side->axis, side->level + (lane - 0.5) * width, &steps);
    for (Stretch piece = {.high = low}; piece.high < high && detail.lane_shares[lane] > 0;) {
      piece = steps_next(&steps, piece.high, high);
      PUSH(grid->levels, (Level){(piece.high - piece.low) / (high - low), piece.depth});
    }
    detail.starts[lane + 1] = grid->levels.count;
  }
  free(steps.at);
  PUSH(grid->details, detail);
}

// A mean over the link's width keeps waves that are too fine for the grid from showing as coarse ones.
static void add_place(FilmGrid *grid, const Side *side, double low, double high) {
  const Layout *layout = grid->modes.layout;
  const bool is_kept = layout->passing_orders || grid->modes.expansion;
  if (!layout->form && !is_kept) return;
  LinkPlace place = {(low + high) / 2, high - low, side->level};
  if (side->axis == V) {
    const double lopsided = lane_width(side->across, side->index, 1, true) - side->width / 2;
    place = (LinkPlace){side->level + lopsided, side->width, (low + high) / 2};
  }
  if (layout->form) PUSH(grid->link_errors, form_errors_at(layout->form, place.u, place.width, place.v));
  if (is_kept) PUSH(grid->places, place);
}

// Areas are measured along the lines of constant v; each end of a link takes half of it.
static void add_link(FilmGrid *grid, const Side *side, int from, int to, double low, double high) {
  const bool is_cut = from < grid->regions || to < grid->regions,
             has_node = from >= grid->regions || to >= grid->regions;
  if (from == JUNCTION_POLE) return;
  if (has_node ? !film_grid_is_node(grid, from) && !film_grid_is_node(grid, to) : !side->is_owned) return;

  const int capacity = grid->links.capacity, index = grid->links.count, count = grid->modes.count;
  const double length = fmax(high - low, MIN_SHARE * (side->high - side->low));
  const double scale =
      surface_scale(&grid->modes.layout->surface, side->axis == U ? side->level : (low + high) / 2);
  const double aspect = side->axis == U ? side->width / (scale * length) : scale * side->width / length;
  PUSH(grid->links, (Link){from, to, aspect, side->axis == U ? scale * side->width : 0});
  if (grid->links.capacity != capacity) {
    int rows = capacity;
    grid->link_modes = grow(grid->link_modes, &rows, count * sizeof(double));
  }
  if (grid->modes.is_detailed) add_detail(grid, side, low, low + length, scale);
  add_place(grid, side, low, high);
  if (is_cut)
    PUSH(grid->cuts,
         (Cut){index, side->axis, length, length / (side->high - side->low), scale * length * side->width});

  double *values = grid->link_modes + (size_t)index * count;
  modes_on_piece(&grid->modes, side, low, high, values);
  if (side->axis == V) return;
  for (int end = 0; end < 2; end++)
    add_area(grid,
             (AreaPiece){end ? to : from, scale * side->width * (high - low) / 2, (low + high) / 2,
                         high - low, side->level},
             values);
}

static void add_covered(FilmGrid *grid, const Side *side, int region, double low, double high) {
  if (side->axis == V || !side->is_owned || high <= low) return;
  double values[MAX_COORDINATES];
  modes_on_piece(&grid->modes, side, low, high, values);
  const double area = surface_scale(&grid->modes.layout->surface, side->level) * side->width * (high - low);
  add_area(grid, (AreaPiece){region, area, (low + high) / 2, high - low, side->level}, values);
}

// Splits a side at the spans on its line. A land with no node on it still links the regions beside it.
static void add_side(const Builder *builder, const Side *side, const Scan *scan, int *cursor) {
  const double snap = builder->snap[side->axis];
  const Span *spans = scan->spans.at;
  while (*cursor < scan->spans.count && spans[*cursor].high < side->low - snap) ++*cursor;
  double reached = side->low;
  int from = side->from;
  for (int i = *cursor; i < scan->spans.count && spans[i].low <= side->high + snap; i++) {
    if (spans[i].high < reached - snap) continue;
    if (spans[i].low > reached + snap)
      add_link(builder->grid, side, from, spans[i].region, reached, spans[i].low);
    add_covered(builder->grid, side, spans[i].region, fmax(reached, spans[i].low),
                fmin(spans[i].high, side->high));
    reached = fmax(reached, spans[i].high);
    from = spans[i].region;
  }
  if (reached < side->high - snap) add_link(builder->grid, side, from, side->to, reached, side->high);
}

double film_grid_dual_width(const Doubles *lines, int i, bool periodic) {
  return lane_width(lines, i, 0, periodic) + lane_width(lines, i, 1, periodic);
}

// The sides from `line` to the next line of constant u.
static void add_sides_along_u(const Builder *builder, const GridScans *scans, int line,
                              const double *profiles, int *cursors) {
  const FilmGrid *grid = builder->grid;
  const int at = film_grid_wrap(grid, line);
  if (at < 0 || at + 1 == grid->lines[U].count) return;
  double harmonics[HARMONICS];
  Side side = {.axis = U,
               .low = grid->lines[U].at[at],
               .high = grid->lines[U].at[at + 1],
               .is_owned = line >= grid->first_line,
               .harmonics = harmonics,
               .across = &grid->lines[V]};
  gap_harmonics(&grid->modes, (side.low + side.high) / 2, side.high - side.low, harmonics);
  for (int j = surface_has_pole(&grid->modes.layout->surface); j < grid->lines[V].count; j++) {
    if (at == 0) cursors[j] = 0;
    side.from = film_grid_junction(grid, line, j);
    side.to = film_grid_junction(grid, line + 1, j);
    side.index = j;
    side.level = grid->lines[V].at[j];
    side.width = film_grid_dual_width(&grid->lines[V], j, false);
    side.profiles = profiles + (size_t)2 * j * MAX_AXES;
    add_side(builder, &side, &scans->along[U][j], &cursors[j]);
  }
}

static void add_sides_along_v(const Builder *builder, const GridScans *scans, int line,
                              const double *profiles) {
  const FilmGrid *grid = builder->grid;
  double harmonics[HARMONICS];
  Side side = {.axis = V,
               .level = grid->lines[U].at[line],
               .is_owned = true,
               .across = &grid->lines[U],
               .index = line,
               .harmonics = harmonics,
               .width = film_grid_dual_width(&grid->lines[U], line,
                                             surface_is_periodic(&grid->modes.layout->surface))};
  gap_harmonics(&grid->modes, side.level, 0, harmonics);
  int cursor = 0;
  for (int j = 0; j + 1 < grid->lines[V].count; j++) {
    side.from = film_grid_junction(grid, line, j);
    side.to = film_grid_junction(grid, line, j + 1);
    side.low = grid->lines[V].at[j];
    side.high = grid->lines[V].at[j + 1];
    side.profiles = profiles + (size_t)(2 * j + 1) * MAX_AXES;
    add_side(builder, &side, &scans->along[V][line - grid->first_line + 1], &cursor);
  }
}

// The modes' profiles on each line of constant v, and half way between the lines.
static double *tabulate_profiles(const FilmGrid *grid) {
  const Doubles *v = &grid->lines[V];
  double *profiles = NEW(double, (size_t)2 * v->count * MAX_AXES);
  for (int k = 0; k < 2 * v->count - 1; k++)
    gap_profiles(&grid->modes, (v->at[k / 2] + v->at[(k + 1) / 2]) / 2, profiles + (size_t)k * MAX_AXES);
  return profiles;
}

static void add_links(FilmGrid *grid, const GridScans *scans) {
  const Layout *layout = grid->modes.layout;
  const Builder builder = {grid, {layout_snap(layout, U), layout_snap(layout, V)}};
  double *profiles = tabulate_profiles(grid);
  int *cursors = NEW(int, grid->lines[V].count);
  // The sides that lead into the strip, unless it closes on itself and has them as its last.
  const bool owns_all = grid->end_line - grid->first_line == grid->line_count;
  if (!owns_all) add_sides_along_u(&builder, scans, grid->first_line - 1, profiles, cursors);
  for (int line = grid->first_line; line < grid->end_line; line++) {
    add_sides_along_v(&builder, scans, line, profiles);
    add_sides_along_u(&builder, scans, line, profiles, cursors);
  }
  free(cursors);
  free(profiles);
}

FilmGrid *film_grid_create(MPI_Comm comm, const GapModes *modes, Doubles u_lines, Doubles v_lines) {
  FilmGrid *grid = NEW(FilmGrid, 1);
  *grid = (FilmGrid){.comm = comm, .modes = *modes, .lines = {u_lines, v_lines}};
  GridScans scans = film_grid_find_nodes(grid);
  grid->links.capacity = 2 * grid->junctions + 4 * (u_lines.count + v_lines.count);
  grid->links.at = NEW(Link, grid->links.capacity);
  grid->link_modes = NEW(double, (size_t)grid->links.capacity * modes->count);
  grid->weights = NEW(double, (size_t)grid->junctions * modes->count);
  grid->areas = NEW(double, grid->junctions);
  add_links(grid, &scans);
  grid_scans_free(&scans);
  return grid;
}

void film_grid_destroy(FilmGrid *grid) {
  if (!grid) return;
  void *parts[] = {
      grid->lines[U].at, grid->lines[V].at, grid->ghost_node, grid->junction,       grid->links.at,
      grid->cuts.at,     grid->details.at,  grid->levels.at,  grid->link_modes,     grid->weights,
      grid->areas,       grid->pieces.at,   grid->places.at,  grid->link_errors.at, grid};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
}
