#include "solver/film/energy.h"

#include "solver/film/flow.h"

static const double MIN_AREA = 0.25; // of a node's own, that edges close beside it may leave
enum { LOW_EDGE, HIGH_EDGE };        // of v

// Against a Couette flow C, a Poiseuille flow P turns back the layer within 1 - C / 3P of the fixed wall,
// which carries P times the cube of that. What exceeds the net flow backwards passes both ways.
static double counterflow(double couette, double poiseuille) {
  const double forward = fabs(couette), back = fabs(poiseuille);
  if (couette * poiseuille >= 0 || 3 * back <= forward) return 0;
  const double reversed_layer = back * pow(1 - forward / (3 * back), 3);
  const double net_back = fmax(back - forward, 0);
  return fmax(reversed_layer - net_back, 0);
}

// A grid's links along u leave out the half cell beside each of its two edges, along which oil is dragged
// too. This is that half cell's width, over that of the row of nodes next to it; 0 for any other row. Elrod's
// rule has no oil in them.
static double edge_strip(const Film *film, int row, int edge) {
  const Doubles *v = &film->grid->lines[V];
  const int line = edge == LOW_EDGE ? 0 : v->count - 1;
  if (abs(row - line) != 1 || film->elrod) return 0;
  if (edge == LOW_EDGE && surface_has_pole(film_grid_surface(film->grid))) return 0;
  return fabs(v->at[row] - v->at[line]) / 2 / film_grid_dual_width(v, row, false);
}

// Of a link that has an owned node; or else -1.
static int row_of(const FilmGrid *grid, const LandNode *lands, const Link *link) {
  if (film_grid_is_node(grid, link->from)) return lands[link->from - grid->regions].row;
  return film_grid_is_node(grid, link->to) ? lands[link->to - grid->regions].row : -1;
}

// [link]: the flows in those half cells, and what they add to the flows over the edges. To be freed.
static double *find_strip_flows(const Film *film, const LandNode *lands) {
  const FilmGrid *grid = film->grid;
  const int last_row = grid->lines[V].count - 2;
  double *flows = NEW(double, grid->links.count);
  double *dragged_out = NEW(double, grid->junctions); // for a strip as wide as the row
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    const int row = link->sweep > 0 ? row_of(grid, lands, link) : -1;
    if (row != 1 && row != last_row) continue;
    flows[l] = couette_flow(film, l) * (edge_strip(film, row, LOW_EDGE) + edge_strip(film, row, HIGH_EDGE));
    add_link_flow(link, couette_flow(film, l), dragged_out);
  }
  for (int c = 0; c < grid->cuts.count; c++) {
    const int l = grid->cuts.at[c].link;
    const Link *link = &grid->links.at[l];
    const int row = row_of(grid, lands, link);
    // Reynolds's cavity is flooded from within.
    if (link->sweep > 0 || row < 0 || film->cavitated[link->from] || film->cavitated[link->to]) continue;
    flows[l] = link->from < grid->regions ? dragged_out[link->to] * edge_strip(film, row, LOW_EDGE)
                                          : -dragged_out[link->from] * edge_strip(film, row, HIGH_EDGE);
  }
  free(dragged_out);
  return flows;
}

// Summed over the links, the heat is the pockets' pressures times their flows, plus the pressure's drag.
static Stream find_stream(const Film *film, int l, double strip_flow) {
  const Link *link = &film->grid->links.at[l];
  const double full_couette = couette_flow(film, l);
  const double couette = full_couette * link_filling(film, l);
  const double poiseuille = poiseuille_flow(film, l);
  const double flow = poiseuille + couette + strip_flow;
  const double drop = film_pressure(film, link->from) - film_pressure(film, link->to);
  return (Stream){.from = flow >= 0 ? link->from : link->to,
                  .to = flow >= 0 ? link->to : link->from,
                  .flow = fabs(flow),
                  .heat = (poiseuille + couette - full_couette) * drop + step_loss(film, l),
                  .counterflow = counterflow(couette, poiseuille)};
}

// A node takes the mean gap of its links, and half of their heat; all of it where the other end is a region.
static void gather_from_links(const Film *film, const Stream *streams, LandNode *lands) {
  const FilmGrid *grid = film->grid;
  int *link_counts = NEW(int, grid->nodes);
  for (int l = 0; l < grid->links.count; l++) {
    const int ends[2] = {grid->links.at[l].from, grid->links.at[l].to};
    for (int end = 0; end < 2; end++) {
      if (!film_grid_is_node(grid, ends[end])) continue;
      const int node = ends[end] - grid->regions;
      lands[node].gap += film->gaps[l];
      lands[node].pressure_heat += ends[1 - end] < grid->regions ? streams[l].heat : streams[l].heat / 2;
      link_counts[node]++;
    }
  }
  for (int node = 0; node < grid->nodes; node++) lands[node].gap /= link_counts[node];
  free(link_counts);
}

// The grid gives a node half of a link along u that ends at an edge, and half a cell's width whatever the
// length of one along v.
double *film_land_areas(const FilmGrid *grid) {
  double *areas = NEW(double, grid->nodes);
  double *widening = NEW(double, grid->nodes); // as an area, if the cell had its full length
  for (int c = 0; c < grid->cuts.count; c++) {
    const CutLink *cut = &grid->cuts.at[c];
    const Link *link = &grid->links.at[cut->link];
    const int junction = link->from < grid->regions ? link->to : link->from;
    if (!film_grid_is_node(grid, junction)) continue;
    if (link->sweep > 0)
      areas[junction - grid->regions] += cut->area / 2;
    else
      widening[junction - grid->regions] += cut->area * (1 - 0.5 / cut->share);
  }
  for (int node = 0; node < grid->nodes; node++) {
    const double own = areas[node] + grid->areas[grid->regions + node];
    areas[node] = fmax(own + widening[node], MIN_AREA * own);
  }
  free(widening);
  return areas;
}

static void measure_lands(const Film *film, LandNode *lands) {
  const FilmGrid *grid = film->grid;
  double *areas = film_land_areas(grid);
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      if (!film_grid_is_node(grid, junction)) continue;
      lands[junction - grid->regions] = (LandNode){.place = {{grid->lines[U].at[line], grid->lines[V].at[j]}},
                                                   .row = j,
                                                   .area = areas[junction - grid->regions],
                                                   .filling = film_filling(film, junction)};
    }
  free(areas);
}

// A filling in Elrod's cavity is that of the link out of its node, so the node's own is the mean with the
// link in.
static void centre_fillings(const Film *film, LandNode *lands) {
  const FilmGrid *grid = film->grid;
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    const int downstream = link->from + link->to - upstream_junction(film, l);
    if (link->sweep == 0 || !film_grid_is_node(grid, downstream) || !film->cavitated[downstream]) continue;
    lands[downstream - grid->regions].filling = (film_filling(film, downstream) + link_filling(film, l)) / 2;
  }
}

// No oil is dragged between Elrod's cavity and an edge beside it, and none there could carry heat away. So
// the shear of those half cells is shared out among all the nodes.
static void narrow_cavity(const Film *film, LandNode *lands) {
  const FilmGrid *grid = film->grid;
  double total = 0;
  for (int node = 0; node < grid->nodes; node++) {
    const int junction = grid->regions + node;
    const double share = film->cavitated[junction] ? fmin(grid->areas[junction] / lands[node].area, 1) : 1;
    lands[node].area *= share;
    lands[node].drag *= share;
    total += lands[node].drag;
  }
  sum_over_ranks(grid->comm, &total, 1);
  if (total > 0)
    for (int node = 0; node < grid->nodes; node++) lands[node].drag /= total;
}

// A node's shear takes the power mu U^2 / h times its wet area. Returns the terms' `drag`.
static double apportion_drag(const Film *film, LandNode *lands) {
  const FilmGrid *grid = film->grid;
  double total = 0, total_if_full = 0;
  for (int node = 0; node < grid->nodes; node++) {
    LandNode *land = &lands[node];
    const double scale = surface_scale(film_grid_surface(grid), land->place.at[V]);
    const double if_full = land->area * scale * scale / land->gap;
    const double viscosity_ratio = film->oil.ratios ? film->oil.ratios[grid->regions + node] : 1;
    land->drag = if_full * land->filling * viscosity_ratio;
    total += land->drag;
    total_if_full += if_full;
  }
  sum_over_ranks(grid->comm, &total, 1);
  sum_over_ranks(grid->comm, &total_if_full, 1);
  if (total > 0)
    for (int node = 0; node < grid->nodes; node++) lands[node].drag /= total;
  return total_if_full > 0 ? total / total_if_full : 1;
}

FilmEnergyTerms film_energy_terms(const Film *film) {
  const FilmGrid *grid = film->grid;
  FilmEnergyTerms terms = {.streams = NEW(Stream, grid->links.count), .lands = NEW(LandNode, grid->nodes)};
  measure_lands(film, terms.lands);
  double *strip_flows = find_strip_flows(film, terms.lands);
  for (int l = 0; l < grid->links.count; l++) terms.streams[l] = find_stream(film, l, strip_flows[l]);
  free(strip_flows);
  gather_from_links(film, terms.streams, terms.lands);
  if (film->elrod) centre_fillings(film, terms.lands);
  terms.drag = apportion_drag(film, terms.lands);
  if (film->elrod) narrow_cavity(film, terms.lands);
  return terms;
}

void film_energy_terms_free(FilmEnergyTerms *terms) {
  free(terms->streams);
  free(terms->lands);
}
