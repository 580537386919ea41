// Each cell mixes what flows into it: the sum of rho c q (T - T_from) is the heat that it is given.
#include "solver/heat/oil_cells.h"

#include "solver/heat/gap_profile.h"
#include "solver/numerics/ranks.h"

// In W/K. It holds oil that neither moves nor meets a wall at the supply's temperature.
static const double MIN_SUPPLY = 1e-10;

void oil_cells_resolve(OilCells *oil, ThermalCircuit *circuit) {
  const FilmGrid *grid = film_heat_grid(oil->support);
  oil->regions =
      circuit_add_common(circuit, grid->regions - REGION_POCKET + count_drains(grid->modes.layout));
  oil->nodes = circuit_add_spread(circuit, grid->total_nodes, grid->first_node, grid->nodes);
  oil->faces = oil_faces_create(grid);
  oil->areas = film_land_areas(grid);
  oil->is_field = true;
}

void oil_cells_free(OilCells *oil) {
  oil_flows_free(&oil->flows);
  free(oil->faces);
  free(oil->areas);
}

void oil_cells_start(const OilCells *oil, double *temperatures) {
  const double *lumped = temperatures + oil->lumped.local;
  for (int i = 0; i < oil->regions.count; i++) temperatures[oil->regions.local + i] = lumped[OIL_INLET];
  for (int i = 0; i < oil->nodes.count; i++) temperatures[oil->nodes.local + i] = lumped[OIL_MEAN];
}

Term oil_cell_term(const OilCells *oil, const FilmGrid *grid, int cell) {
  const bool is_drain = cell >= grid->junctions;
  const bool is_land = cell >= grid->regions && !is_drain;
  if (!oil->is_field) return range_term(&oil->lumped, is_land ? OIL_MEAN : OIL_INLET, 1);
  const int pockets = grid->regions - REGION_POCKET;
  if (is_drain) return range_term(&oil->regions, pockets + cell - grid->junctions, 1);
  if (!is_land) return range_term(&oil->regions, cell - REGION_POCKET, 1);
  return range_term(&oil->nodes, film_grid_node_number(grid, cell), 1);
}

static void add_stream(ThermalCircuit *circuit, Term to, Term from, double capacity) {
  circuit_add_changing(circuit, to.global, to.global, capacity);
  circuit_add_unrepeated(circuit, to.global, from.global, -capacity);
}

// `capacity` is rho c q, of the oil that a cell takes from the supply.
static void add_supply(const OilCells *oil, ThermalCircuit *circuit, Term to, double capacity, double heat,
                       double *loads) {
  const ThermalSpec *thermal = &oil->spec->thermal;
  const double conductance = capacity + MIN_SUPPLY;
  circuit_add_changing(circuit, to.global, to.global, conductance);
  loads[to.local] += conductance * (thermal->supply_temperature - thermal->ambient_temperature) + heat;
}

// Between lands and pockets. A link between two ranks is on both, and each adds its own end.
static void add_counterflow(const OilCells *oil, ThermalCircuit *circuit, const Stream *stream,
                            double capacity) {
  const FilmGrid *grid = oil->flows.film.grid;
  const int ends[2] = {stream->from, stream->to};
  const double mixing = oil_stream_mixing(grid, stream);
  if (mixing == 0) return;
  for (int k = 0; k < 2; k++)
    if (!oil_cell_is_ghost(grid, ends[k]))
      add_stream(circuit, oil_cell_term(oil, grid, ends[k]), oil_cell_term(oil, grid, ends[1 - k]),
                 capacity * mixing);
}

static void assemble_field(const OilCells *oil, ThermalCircuit *circuit, double *loads) {
  const OilFlows *flows = &oil->flows;
  const FilmGrid *grid = flows->film.grid;
  const double capacity = oil_volumetric_capacity(oil);
  for (int link = 0; link < grid->links.count; link++) {
    const Stream *stream = &flows->film.energy.streams[link];
    const double kept = flows->kept[stream->to];
    add_counterflow(oil, circuit, stream, capacity);
    if (kept == 0) continue;
    const Term to = oil_cell_term(oil, grid, stream->to);
    if (!oil_stream_has_node(grid, stream)) loads[to.local] += kept * stream->heat;
    if (stream->from == REGION_OUTSIDE)
      add_supply(oil, circuit, to, capacity * kept * stream->flow, 0, loads);
    else
      add_stream(circuit, to, oil_cell_term(oil, grid, stream->from), capacity * kept * stream->flow);
  }
  for (int cell = REGION_POCKET; cell < flows->cells; cell++) {
    const bool is_own = oil_cell_is_region(grid, cell) ? oil->is_first_rank : !oil_cell_is_ghost(grid, cell);
    if (is_own)
      add_supply(oil, circuit, oil_cell_term(oil, grid, cell), capacity * flows->fresh[cell],
                 flows->heats[cell], loads);
  }
  for (int node = 0; node < grid->nodes; node++)
    loads[oil->nodes.local + node] += flows->film.energy.lands[node].pressure_heat;
  // The lumped temperatures are out of use, and are held at the supply's.
  if (!oil->is_first_rank) return;
  for (int i = 0; i < oil->lumped.count; i++)
    add_supply(oil, circuit, range_term(&oil->lumped, i, 1), 1, 0, loads);
}

enum { THROUGH, OVER_LANDS, INLET_HEAT, LAND_HEAT, SUMS };

static void sum_flows(const OilCells *oil, double sums[SUMS]) {
  const OilFlows *flows = &oil->flows;
  const FilmGrid *grid = flows->film.grid;
  for (int link = 0; link < grid->links.count; link++) {
    const Stream *stream = &flows->film.energy.streams[link];
    if (oil_cell_is_ghost(grid, stream->to)) continue;
    sums[LAND_HEAT] += stream->heat;
    if (oil_cell_is_region(grid, stream->from)) sums[OVER_LANDS] += stream->flow;
  }
  for (int cell = 0; cell < flows->cells; cell++) {
    sums[THROUGH] += flows->exits[cell];
    if (!film_grid_is_node(grid, cell)) continue;
    sums[OVER_LANDS] += flows->fresh[cell];
    sums[LAND_HEAT] += flows->heats[cell];
  }
  const int own_pockets = oil->is_first_rank ? grid->regions - REGION_POCKET : 0;
  for (int k = 0; k < own_pockets; k++)
    sums[INLET_HEAT] += flows->film.pockets[k].floor + flows->film.pockets[k].restrictor;
  sum_over_ranks(grid->comm, sums, SUMS);
}

// The lands take fresh oil, and more that has been over them before, mixed.
static void assemble_lumped(OilCells *oil, ThermalCircuit *circuit, double to_walls, double *loads) {
  const double capacity = oil_volumetric_capacity(oil);
  const Term inlet = range_term(&oil->lumped, OIL_INLET, 1);
  const Term mean = range_term(&oil->lumped, OIL_MEAN, 1);
  double sums[SUMS] = {0};
  sum_flows(oil, sums);
  const double through = capacity * sums[THROUGH];
  const double over_lands = fmax(capacity * sums[OVER_LANDS], through) + MIN_SUPPLY;
  oil->outlet_ratio = 1 / mean_temperature_share(to_walls / over_lands);
  if (!oil->is_first_rank) return;
  add_supply(oil, circuit, inlet, through, sums[INLET_HEAT], loads);
  add_stream(circuit, inlet, mean, (over_lands - through) * oil->outlet_ratio);
  add_stream(circuit, mean, inlet, over_lands * oil->outlet_ratio);
  loads[mean.local] += sums[LAND_HEAT];
}

void oil_cells_assemble(OilCells *oil, ThermalCircuit *circuit, double *loads) {
  oil_flows_free(&oil->flows);
  oil->flows = oil_flows_find(oil->support, oil->spec->thermal.carry_over, oil->is_first_rank);
  const double to_walls = oil_walls_assemble(oil, circuit, loads);
  if (oil->is_field)
    assemble_field(oil, circuit, loads);
  else
    assemble_lumped(oil, circuit, to_walls, loads);
  // The film is made anew whenever a solid gives it a shape, and the flows outlive that.
  oil->flows.film.grid = NULL;
}
