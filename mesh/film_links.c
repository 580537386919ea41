#include "mesh/film_links.h"

#include "mesh/steps.h"

// Shorter cut links are taken as this share of the cell, so that no conductance swamps its neighbours.
static const double MIN_SHARE = 1e-6;
// A strip's steps are looked for this share of its width from the link's line: enough to tell the sides of an
// edge that runs along it. Further out, a slanting edge would join a node to the depth beyond it, which makes
// the step half a cell too large.
static const double STRIP_OFFSET = 1e-3;

// From a grid line to half way to the one before it, or after it.
static double strip_width(const Doubles *lines, int i, int strip, bool periodic) {
  const int cells = lines->count - 1;
  int cell = strip == STRIP_AFTER ? i : i - 1;
  if (cell < 0 && periodic) cell = cells - 1;
  return cell < 0 || cell >= cells ? 0 : (lines->at[cell + 1] - lines->at[cell]) / 2;
}

double film_grid_dual_width(const Doubles *lines, int i, bool periodic) {
  return strip_width(lines, i, STRIP_BEFORE, periodic) + strip_width(lines, i, STRIP_AFTER, periodic);
}

// The stretch of a side from `low` to `high`, as a line without breadth.
static LinkPlace place_on_side(const CellSide *side, double low, double high) {
  if (side->axis == U) return (LinkPlace){.u = (low + high) / 2, .width = high - low, .v = side->level};
  return (LinkPlace){.u = side->level, .v = (low + high) / 2};
}

// The mean of each analytic mode over a stretch of a side.
static void find_mode_means(const GapModes *modes, const CellSide *side, double low, double high,
                            double *means) {
  const LinkPlace place = place_on_side(side, low, high);
  const double *harmonics = side->harmonics, *profiles = side->profiles;
  double cut_harmonics[HARMONICS], cut_profiles[MAX_AXES];
  const bool is_cut = low != side->low || high != side->high;
  if (is_cut && side->axis == U) {
    gap_harmonics(modes, place.u, place.width, cut_harmonics);
    harmonics = cut_harmonics;
  } else if (is_cut) {
    gap_profiles(modes, place.v, cut_profiles);
    profiles = cut_profiles;
  }
  for (int j = 0; j < modes->analytic; j++) means[j] = harmonics[modes->harmonic[j]] * profiles[j];
}

static void find_shape_means(const GapModes *modes, LinkPlace place, double *means) {
  if (gap_shape_count(modes) == 0) return;
  const CouplingStencil stencil = coupling_grid_stencil(modes->shapes, place.u, place.width, place.v);
  gap_shapes_at(modes->shapes, gap_shape_count(modes), &stencil, means + modes->analytic);
}

static void add_area(FilmGrid *grid, const CellSide *side, int junction, double area, LinkPlace place,
                     const double *mode_means) {
  const int modes = grid->modes.count;
  grid->areas[junction] += area;
  for (int j = 0; j < grid->modes.analytic; j++)
    grid->weights[(size_t)junction * modes + j] += area * mode_means[j];
  if (grid->modes.shapes)
    coupling_areas_add(&grid->coupling, junction, side->line, place.u, place.width, area);
  if (grid->modes.layout->passing_orders)
    PUSH(grid->pieces,
         (AreaPiece){.junction = junction, .area = area, .u = place.u, .width = place.width, .v = place.v});
}

// Of a strip from `low` to `high`, given the steps on its line.
static void add_sections(FilmGrid *grid, const Stretches *steps, double low, double high) {
  for (double reached = low; reached < high;) {
    const Stretch stretch = steps_next(steps, reached, high);
    PUSH(grid->sections,
         (LinkSection){.share = (stretch.high - stretch.low) / (high - low), .depth = stretch.depth});
    reached = stretch.high;
  }
}

static void add_detail(FilmGrid *grid, const CellSide *side, double low, double high, double scale) {
  const Layout *layout = grid->modes.layout;
  const LinkPlace place = place_on_side(side, low, high);
  double bias[HARMONICS], harmonics[HARMONICS];
  gap_bias(&grid->modes, bias);
  gap_harmonics(&grid->modes, place.u, place.width, harmonics);
  LinkDetail detail = {.axis = side->axis,
                       .starts = {grid->sections.count},
                       .scale = scale,
                       .bias = gap_from(bias, harmonics)};
  const int across = 1 - side->axis;
  Stretches steps = {0};
  for (int strip = 0; strip < STRIPS; strip++) {
    const double width =
        strip_width(&grid->lines[across], side->line, strip, surface_wraps(&layout->surface, across));
    const double level = side->level + (strip == STRIP_AFTER ? STRIP_OFFSET : -STRIP_OFFSET) * width;
    // Without steps the strips are alike, and one stands for both.
    detail.strip_shares[strip] = layout->steps.count > 0 ? width / side->width : strip == STRIP_AFTER;
    steps_scan(layout, side->axis, level, &steps);
    if (detail.strip_shares[strip] > 0) add_sections(grid, &steps, low, high);
    detail.starts[strip + 1] = grid->sections.count;
  }
  free(steps.at);
  PUSH(grid->details, detail);
}

// A mean over the link's breadth keeps waves that are too fine for the grid from showing as coarse ones.
static void add_place(FilmGrid *grid, const CellSide *side, double low, double high) {
  const Layout *layout = grid->modes.layout;
  const bool is_kept = layout->passing_orders || grid->modes.expansion;
  if (!layout->form && !is_kept) return;
  LinkPlace place = place_on_side(side, low, high);
  if (side->axis == V) {
    const double off_centre = strip_width(&grid->lines[U], side->line, STRIP_AFTER, true) - side->width / 2;
    place.u += off_centre;
    place.width = side->width;
  }
  if (layout->form) PUSH(grid->link_errors, form_errors_at(layout->form, place.u, place.width, place.v));
  if (is_kept) PUSH(grid->places, place);
}

// A rank has the links of its own nodes, and those between two regions on the sides that it owns.
static bool is_own_link(const FilmGrid *grid, const CellSide *side, int from, int to) {
  if (from == JUNCTION_POLE) return false;
  if (from < grid->regions && to < grid->regions) return side->is_owned;
  return film_grid_is_node(grid, from) || film_grid_is_node(grid, to);
}

// Returns its row of `link_modes`, which grows with the links.
static double *push_link(FilmGrid *grid, Link link) {
  const size_t modes = (size_t)grid->modes.count;
  int capacity = grid->links.capacity;
  PUSH(grid->links, link);
  if (grid->links.capacity != capacity)
    grid->link_modes = grow(grid->link_modes, &capacity, modes * sizeof(double));
  return grid->link_modes + (grid->links.count - 1) * modes;
}

static void add_link(FilmGrid *grid, const CellSide *side, int from, int to, double low, double high) {
  if (!is_own_link(grid, side, from, to)) return;
  const LinkPlace place = place_on_side(side, low, high);
  const double cell = side->high - side->low;
  const double length = fmax(high - low, MIN_SHARE * cell);
  const double scale = surface_scale(film_grid_surface(grid), place.v);
  Link link = {.from = from, .to = to};
  if (side->axis == U) {
    link.aspect = side->width / (scale * length);
    link.sweep = scale * side->width;
  } else {
    link.aspect = scale * side->width / length;
  }
  if (from < grid->regions || to < grid->regions)
    PUSH(grid->cuts,
         (CutLink){.link = grid->links.count, .share = length / cell, .area = scale * length * side->width});
  double *mode_means = push_link(grid, link);
  find_mode_means(&grid->modes, side, low, high, mode_means);
  find_shape_means(&grid->modes, place, mode_means);
  if (grid->modes.is_detailed) add_detail(grid, side, low, low + length, scale);
  add_place(grid, side, low, high);

  // Areas are measured along the lines of constant v; each end of a link takes half of it.
  if (side->axis == V) return;
  const double half_area = scale * side->width * (high - low) / 2;
  add_area(grid, side, from, half_area, place, mode_means);
  add_area(grid, side, to, half_area, place, mode_means);
}

static void add_region_area(FilmGrid *grid, const CellSide *side, int region, double low, double high) {
  if (side->axis == V || !side->is_owned || high <= low) return;
  double mode_means[MAX_COORDINATES];
  find_mode_means(&grid->modes, side, low, high, mode_means);
  const double area = surface_scale(film_grid_surface(grid), side->level) * side->width * (high - low);
  add_area(grid, side, region, area, place_on_side(side, low, high), mode_means);
}

// Splits the side at the spans on its line. A land with no node on it still links the regions beside it.
void film_grid_add_side(FilmGrid *grid, const CellSide *side, const Scan *scan, int *cursor) {
  const double snap = side->snap;
  const Span *spans = scan->spans.at;
  while (*cursor < scan->spans.count && spans[*cursor].high < side->low - snap) ++*cursor;
  double reached = side->low;
  int from = side->from;
  for (int i = *cursor; i < scan->spans.count && spans[i].low <= side->high + snap; i++) {
    const Span *span = &spans[i];
    if (span->high < reached - snap) continue;
    if (span->low > reached + snap) add_link(grid, side, from, span->region, reached, span->low);
    add_region_area(grid, side, span->region, fmax(reached, span->low), fmin(span->high, side->high));
    reached = fmax(reached, span->high);
    from = span->region;
  }
  if (reached < side->high - snap) add_link(grid, side, from, side->to, reached, side->high);
}
