#include "solver/film/energy.h"

#include "solver/film/state.h"

// Against a drag D, a pressure flow P turns back the layer within 1 - D / 3P of the fixed wall, which carries
// P times the cube of that.
static double counterflow(double dragged, double pressed) {
  const double forward = fabs(dragged), back = fabs(pressed);
  if (dragged * pressed >= 0 || 3 * back <= forward) return 0;
  return fmax(back * pow(1 - forward / (3 * back), 3) - fmax(back - forward, 0), 0);
}

// Summed over the links, the heat is the pockets' pressures times their flows, plus the pressure's drag.
static Stream find_stream(const Film *film, int l) {
  const Link *link = &film->grid->links.at[l];
  const double full = film->motion.sliding * link->sweep * film->gaps[l] / 2,
               dragged = full * (film->elrod ? elrod_link_filling(film, l) : 1);
  const double pressed = film->conductances[l] * (film->pressures[link->from] - film->pressures[link->to]);
  const double heat =
      (pressed + dragged - full) * (film_pressure(film, link->from) - film_pressure(film, link->to));
  const double both_ways = counterflow(dragged, pressed);
  return pressed + dragged >= 0 ? (Stream){link->from, link->to, pressed + dragged, heat, both_ways}
                                : (Stream){link->to, link->from, -pressed - dragged, heat, both_ways};
}

// A node takes the mean gap of its links, and the half of each cut link that the grid gives to the region.
static void measure_lands(const Film *film, const Stream *streams, LandNode *lands) {
  const FilmGrid *grid = film->grid;
  for (int l = 0; l < grid->links.count; l++)
    for (int end = 0; end < 2; end++) {
      const int junction = end ? grid->links.at[l].to : grid->links.at[l].from;
      if (!film_grid_is_node(grid, junction)) continue;
      LandNode *land = &lands[junction - grid->regions];
      land->gap += film->gaps[l];
      land->drag++; // counts them, for now
      land->pressure_heat += streams[l].heat / 2;
    }
  for (const Cut *cut = grid->cuts.at; cut < grid->cuts.at + grid->cuts.count; cut++) {
    const Link *link = &grid->links.at[cut->link];
    const int junction = link->from > link->to ? link->from : link->to;
    if (film_grid_is_node(grid, junction)) lands[junction - grid->regions].area += cut->area / 2;
  }
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      if (!film_grid_is_node(grid, junction)) continue;
      LandNode *land = &lands[junction - grid->regions];
      land->place = (Point){{grid->lines[U].at[line], grid->lines[V].at[j]}};
      land->area += grid->areas[junction];
      land->gap /= land->drag;
      land->filling = film_filling(film, junction);
    }
}

FilmEnergyTerms film_energy_terms(const Film *film) {
  const FilmGrid *grid = film->grid;
  FilmEnergyTerms survey = {NEW(Stream, grid->links.count), NEW(LandNode, grid->nodes)};
  double sums[2] = {0, 0}; // as it is, and if full and even
  for (int l = 0; l < grid->links.count; l++) survey.streams[l] = find_stream(film, l);
  measure_lands(film, survey.streams, survey.lands);
  for (int node = 0; node < grid->nodes; node++) {
    LandNode *land = &survey.lands[node];
    const double scale = surface_scale(&grid->modes.layout->surface, land->place.at[V]),
                 even = land->area * scale * scale / land->gap;
    land->drag = even * land->filling * (film->oil.ratios ? film->oil.ratios[grid->regions + node] : 1);
    sums[0] += land->drag, sums[1] += even;
  }
  film_sum_over_ranks(film, sums, 2);
  for (int node = 0; node < grid->nodes && sums[0] > 0; node++) survey.lands[node].drag /= sums[0];
  survey.drag = sums[1] > 0 ? sums[0] / sums[1] : 1;
  return survey;
}

void film_energy_terms_free(FilmEnergyTerms *survey) {
  free(survey->streams);
  free(survey->lands);
}

Error film_set_oil(Film *film, FilmOil oil) {
  film->oil = oil;
  film->settings.viscosity = oil.viscosity;
  if (oil.ratios) TRY(film_update_ghosts(film, MPI_DOUBLE, sizeof(double), oil.ratios));
  return SUCCESS;
}

// A link takes the mean viscosity of the nodes at its ends.
void film_apply_viscosities(Film *film) {
  const FilmGrid *grid = film->grid;
  const double *ratios = film->oil.ratios;
  for (int l = 0; l < grid->links.count; l++) {
    const int from = grid->links.at[l].from, to = grid->links.at[l].to;
    const int high = from > to ? from : to, low = from + to - high;
    if (high >= grid->regions)
      film->conductances[l] /= low < grid->regions ? ratios[high] : (ratios[low] + ratios[high]) / 2;
  }
}

Error film_fill_ghosts(const Film *film, double *values) {
  return film_update_ghosts(film, MPI_DOUBLE, sizeof(double), values);
}
