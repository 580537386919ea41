// A film's oil as cells that pass it on. They are the grid's junctions, and after those one for each drain.
#pragma once
#include "solver/support/film/film_heat.h"

typedef struct {
  FilmHeat film;
  int cells;
  // [cell]. The first three are whole on a region, and the last is this rank's part.
  double *fresh;    // the flow that it takes from the supply
  double *kept;     // the share of its inflow that it mixes in, and does not lose at once
  double *heats;    // made in it, apart from the streams'
  double *exits;    // the flow that leaves the bearing at its temperature
  double lost_heat; // this rank's part of what is made in oil on its way out
} OilFlows;

// Collective.
OilFlows oil_flows_find(Support *support, double carry_over, bool is_first_rank);
void oil_flows_free(OilFlows *flows);
int count_drains(const Layout *layout);

static inline bool oil_cell_is_region(const FilmGrid *grid, int cell) {
  return cell < grid->regions || cell >= grid->junctions;
}
static inline bool oil_cell_is_ghost(const FilmGrid *grid, int cell) {
  return cell >= film_grid_first_ghost(grid) && cell < grid->junctions;
}
// A land node at either end takes its heat. Otherwise that goes where the oil does.
static inline bool oil_stream_has_node(const FilmGrid *grid, const Stream *stream) {
  return !oil_cell_is_region(grid, stream->from) || !oil_cell_is_region(grid, stream->to);
}
