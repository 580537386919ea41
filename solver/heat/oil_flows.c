#include "solver/heat/oil_flows.h"

int count_drains(const Layout *layout) {
  int count = 0;
  for (int i = 0; i < layout->recesses.count; i++) count += layout->recesses.at[i].region == REGION_DRAIN;
  return count;
}

// The grid has one slot for all drains, so a stream's is the one nearest to its other end.
static int drain_cell(const OilFlows *flows, int other) {
  const FilmGrid *grid = flows->film.grid;
  const Layout *layout = grid->modes.layout;
  const double u = other >= grid->regions   ? flows->film.survey.lands[other - grid->regions].place.at[U]
                   : other >= REGION_POCKET ? layout_pocket_centre(layout, other - REGION_POCKET).at[U]
                                            : 0;
  double least = INFINITY;
  int nearest = 0;
  for (int i = 0, drain = 0; i < layout->recesses.count; i++) {
    const Box *box = &layout->recesses.at[i].polygon.box;
    if (layout->recesses.at[i].region != REGION_DRAIN) continue;
    const double distance =
        fabs(remainder(u - (box->low[U] + box->high[U]) / 2, TURN)) - (box->high[U] - box->low[U]) / 2;
    if (distance < least) least = distance, nearest = drain;
    drain++;
  }
  return grid->junctions + nearest;
}

static void sum_on_regions(const OilFlows *flows, double *values) {
  const FilmGrid *grid = flows->film.grid;
  MPI_Allreduce(MPI_IN_PLACE, values, grid->regions, MPI_DOUBLE, MPI_SUM, grid->comm);
  MPI_Allreduce(MPI_IN_PLACE, values + grid->junctions, flows->cells - grid->junctions, MPI_DOUBLE, MPI_SUM,
                grid->comm);
}

// A cell that sends on more than it keeps takes the rest from the supply: a pocket through its feed, and a
// drain, an edge or Reynolds's cavity from the flood. One that sends on less loses the rest.
static void balance_cells(OilFlows *flows, double carry_over, bool is_first_rank) {
  const FilmGrid *grid = flows->film.grid;
  double *inflows = NEW(double, 2 * flows->cells), *outflows = inflows + flows->cells;
  for (Stream *stream = flows->film.survey.streams; stream < flows->film.survey.streams + grid->links.count;
       stream++) {
    const int from = stream->from, to = stream->to;
    if (from == REGION_DRAIN) stream->from = drain_cell(flows, to);
    if (to == REGION_DRAIN) stream->to = drain_cell(flows, from);
    outflows[stream->from] += stream->flow;
    inflows[stream->to] += stream->flow;
  }
  sum_on_regions(flows, inflows);
  sum_on_regions(flows, outflows);
  for (int cell = 0; cell < flows->cells; cell++) {
    if (oil_cell_is_ghost(flows, cell)) continue;
    const double most = inflows[cell] > 0 ? outflows[cell] / inflows[cell] : 0;
    flows->kept[cell] = cell == REGION_OUTSIDE ? 0 : cell >= grid->junctions ? fmin(carry_over, most) : 1;
    const double surplus = flows->kept[cell] * inflows[cell] - outflows[cell];
    flows->fresh[cell] = fmax(-surplus, 0);
    flows->exits[cell] = is_first_rank || !oil_cell_is_region(flows, cell) ? fmax(surplus, 0) : 0;
  }
  free(inflows);
}

OilFlows oil_flows_find(Support *support, double carry_over) {
  OilFlows flows = {film_heat_measure(support)};
  const FilmGrid *grid = flows.film.grid;
  int rank;
  MPI_Comm_rank(grid->comm, &rank);
  flows.cells = grid->junctions + count_drains(grid->modes.layout);
  double **arrays[] = {&flows.fresh, &flows.kept, &flows.heats, &flows.exits};
  for (int i = 0; i < LENGTH(arrays); i++) *arrays[i] = NEW(double, flows.cells);
  balance_cells(&flows, carry_over, rank == 0);
  for (int node = 0; node < grid->nodes; node++)
    flows.heats[grid->regions + node] = flows.film.shear * flows.film.survey.lands[node].drag;
  for (int k = 0; k < grid->regions - REGION_POCKET; k++) {
    const PocketHeat *pocket = &flows.film.pockets[k];
    flows.heats[REGION_POCKET + k] = pocket->floor + (pocket->flow >= 0 ? pocket->restrictor : 0);
    if (pocket->flow < 0 && rank == 0) flows.lost_heat += pocket->restrictor;
  }
  for (const Stream *stream = flows.film.survey.streams;
       stream < flows.film.survey.streams + grid->links.count; stream++) {
    if (oil_cell_is_ghost(&flows, stream->to)) continue;
    flows.exits[stream->from] += (1 - flows.kept[stream->to]) * stream->flow;
    flows.lost_heat += (1 - flows.kept[stream->to]) * stream->heat;
  }
  return flows;
}

void oil_flows_free(OilFlows *flows) {
  film_heat_free(&flows->film);
  void *parts[] = {flows->fresh, flows->kept, flows->heats, flows->exits};
  for (int i = 0; i < LENGTH(parts); i++) free(parts[i]);
  *flows = (OilFlows){0};
}
