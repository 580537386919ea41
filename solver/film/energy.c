#include "solver/film/energy.h"

#include "solver/film/flow.h"

// Against a Couette flow C, a Poiseuille flow P turns back the layer within 1 - C / 3P of the fixed wall,
// which carries P times the cube of that. What exceeds the net flow backwards passes both ways.
static double counterflow(double couette, double poiseuille) {
  const double forward = fabs(couette), back = fabs(poiseuille);
  if (couette * poiseuille >= 0 || 3 * back <= forward) return 0;
  const double reversed_layer = back * pow(1 - forward / (3 * back), 3);
  const double net_back = fmax(back - forward, 0);
  return fmax(reversed_layer - net_back, 0);
}

// Summed over the links, the heat is the pockets' pressures times their flows, plus the pressure's drag.
static Stream find_stream(const Film *film, int l) {
  const Link *link = &film->grid->links.at[l];
  const double full_couette = couette_flow(film, l);
  const double couette = full_couette * link_filling(film, l);
  const double poiseuille = poiseuille_flow(film, l);
  const double flow = poiseuille + couette;
  const double drop = film_pressure(film, link->from) - film_pressure(film, link->to);
  return (Stream){.from = flow >= 0 ? link->from : link->to,
                  .to = flow >= 0 ? link->to : link->from,
                  .flow = fabs(flow),
                  .heat = (flow - full_couette) * drop + step_loss(film, l),
                  .counterflow = counterflow(couette, poiseuille)};
}

// A node takes the mean gap of its links, and half of their heat.
static void gather_from_links(const Film *film, const Stream *streams, LandNode *lands) {
  const FilmGrid *grid = film->grid;
  int *link_counts = NEW(int, grid->nodes);
  for (int l = 0; l < grid->links.count; l++) {
    const int ends[2] = {grid->links.at[l].from, grid->links.at[l].to};
    for (int end = 0; end < 2; end++) {
      if (!film_grid_is_node(grid, ends[end])) continue;
      const int node = ends[end] - grid->regions;
      lands[node].gap += film->gaps[l];
      lands[node].pressure_heat += streams[l].heat / 2;
      link_counts[node]++;
    }
  }
  for (int node = 0; node < grid->nodes; node++) lands[node].gap /= link_counts[node];
  free(link_counts);
}

// Besides its own area, a node takes the half of each cut link that the grid gives to the region.
static void measure_lands(const Film *film, LandNode *lands) {
  const FilmGrid *grid = film->grid;
  for (int c = 0; c < grid->cuts.count; c++) {
    const Link *link = &grid->links.at[grid->cuts.at[c].link];
    const int junction = link->from < grid->regions ? link->to : link->from;
    if (film_grid_is_node(grid, junction)) lands[junction - grid->regions].area += grid->cuts.at[c].area / 2;
  }
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      if (!film_grid_is_node(grid, junction)) continue;
      LandNode *land = &lands[junction - grid->regions];
      land->place = (Point){{grid->lines[U].at[line], grid->lines[V].at[j]}};
      land->row = j;
      land->area += grid->areas[junction];
      land->filling = film_filling(film, junction);
    }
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
  for (int l = 0; l < grid->links.count; l++) terms.streams[l] = find_stream(film, l);
  gather_from_links(film, terms.streams, terms.lands);
  measure_lands(film, terms.lands);
  terms.drag = apportion_drag(film, terms.lands);
  return terms;
}

void film_energy_terms_free(FilmEnergyTerms *terms) {
  free(terms->streams);
  free(terms->lands);
}
