#include "solver/heat/oil_flows.h"

#include "solver/numerics/ranks.h"

int count_drains(const Layout *layout) {
  int count = 0;
  for (int i = 0; i < layout->recesses.count; i++) count += layout->recesses.at[i].region == REGION_DRAIN;
  return count;
}

static double angle_of(const OilFlows *flows, int junction) {
  const FilmGrid *grid = flows->film.grid;
  if (junction >= grid->regions) return flows->film.energy.lands[junction - grid->regions].place.at[U];
  return junction >= REGION_POCKET ? layout_pocket_centre(grid->modes.layout, junction - REGION_POCKET).at[U]
                                   : 0;
}

// The grid has one junction for all drains, so a stream's is the one nearest to its other end.
static int drain_cell(const OilFlows *flows, int other_end) {
  const FilmGrid *grid = flows->film.grid;
  const Layout *layout = grid->modes.layout;
  const double angle = angle_of(flows, other_end);
  double least = INFINITY;
  int nearest = 0;
  for (int i = 0, drain = 0; i < layout->recesses.count; i++) {
    if (layout->recesses.at[i].region != REGION_DRAIN) continue;
    const Box *box = &layout->recesses.at[i].polygon.box;
    const double centre = (box->low[U] + box->high[U]) / 2;
    const double half_width = (box->high[U] - box->low[U]) / 2;
    const double distance = fabs(remainder(angle - centre, TURN)) - half_width;
    if (distance < least) {
      least = distance;
      nearest = drain;
    }
    drain++;
  }
  return grid->junctions + nearest;
}

static void sum_on_regions(const OilFlows *flows, double *values) {
  const FilmGrid *grid = flows->film.grid;
  sum_over_ranks(grid->comm, values, grid->regions);
  sum_over_ranks(grid->comm, values + grid->junctions, flows->cells - grid->junctions);
}

// A drain keeps `carry_over` of its inflow, up to what it sends on.
static double kept_share(const OilFlows *flows, int cell, double carry_over, double inflow, double outflow) {
  if (cell == REGION_OUTSIDE) return 0;
  if (cell < flows->film.grid->junctions) return 1;
  return inflow > 0 ? fmin(carry_over, outflow / inflow) : 0;
}

// A cell that sends on more than it keeps takes the rest from the supply: a pocket through its feed, and a
// drain, an edge or Reynolds's cavity from the flood. One that sends on less loses the rest.
static void balance_cells(OilFlows *flows, double carry_over, bool is_first_rank) {
  const FilmGrid *grid = flows->film.grid;
  double *inflows = NEW(double, flows->cells);
  double *outflows = NEW(double, flows->cells);
  for (int link = 0; link < grid->links.count; link++) {
    Stream *stream = &flows->film.energy.streams[link];
    const int from = stream->from, to = stream->to;
    if (from == REGION_DRAIN) stream->from = drain_cell(flows, to);
    if (to == REGION_DRAIN) stream->to = drain_cell(flows, from);
    outflows[stream->from] += stream->flow;
    inflows[stream->to] += stream->flow;
  }
  sum_on_regions(flows, inflows);
  sum_on_regions(flows, outflows);
  for (int cell = 0; cell < flows->cells; cell++) {
    if (oil_cell_is_ghost(grid, cell)) continue;
    flows->kept[cell] = kept_share(flows, cell, carry_over, inflows[cell], outflows[cell]);
    const double surplus = flows->kept[cell] * inflows[cell] - outflows[cell];
    flows->fresh[cell] = fmax(-surplus, 0);
    flows->exits[cell] = is_first_rank || !oil_cell_is_region(grid, cell) ? fmax(surplus, 0) : 0;
  }
  free(inflows);
  free(outflows);
}

// A restrictor through which the oil flows back heats oil that leaves.
static void place_heats(OilFlows *flows, bool is_first_rank) {
  const FilmGrid *grid = flows->film.grid;
  for (int node = 0; node < grid->nodes; node++)
    flows->heats[grid->regions + node] = flows->film.shear * flows->film.energy.lands[node].drag;
  for (int k = 0; k < grid->regions - REGION_POCKET; k++) {
    const PocketHeat *pocket = &flows->film.pockets[k];
    flows->heats[REGION_POCKET + k] = pocket->floor + (pocket->flow >= 0 ? pocket->restrictor : 0);
    if (pocket->flow < 0 && is_first_rank) flows->lost_heat += pocket->restrictor;
  }
}

// What a cell does not keep of a stream leaves the bearing at the temperature of the cell before.
static void add_losses(OilFlows *flows) {
  const FilmGrid *grid = flows->film.grid;
  for (int link = 0; link < grid->links.count; link++) {
    const Stream *stream = &flows->film.energy.streams[link];
    if (oil_cell_is_ghost(grid, stream->to)) continue;
    const double lost = 1 - flows->kept[stream->to];
    flows->exits[stream->from] += lost * stream->flow;
    if (!oil_stream_has_node(grid, stream)) flows->lost_heat += lost * stream->heat;
  }
}

OilFlows oil_flows_find(Support *support, double carry_over, bool is_first_rank) {
  OilFlows flows = {.film = film_heat_measure(support)};
  const FilmGrid *grid = flows.film.grid;
  flows.cells = grid->junctions + count_drains(grid->modes.layout);
  flows.fresh = NEW(double, flows.cells);
  flows.kept = NEW(double, flows.cells);
  flows.heats = NEW(double, flows.cells);
  flows.exits = NEW(double, flows.cells);
  balance_cells(&flows, carry_over, is_first_rank);
  place_heats(&flows, is_first_rank);
  add_losses(&flows);
  return flows;
}

void oil_flows_free(OilFlows *flows) {
  film_heat_free(&flows->film);
  free(flows->fresh);
  free(flows->kept);
  free(flows->heats);
  free(flows->exits);
  *flows = (OilFlows){0};
}
