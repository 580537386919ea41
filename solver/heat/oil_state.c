// What a film's temperatures come to: its viscosities, its results and its fields. It shares oil_cells.h.
#include "solver/heat/oil_cells.h"
#include "solver/numerics/ranks.h"
#include "solver/spec/oil.h"

static double temperature_of(const OilCells *oil, const FilmGrid *grid, const double *temperatures,
                             int cell) {
  return cell == REGION_OUTSIDE ? oil->spec->thermal.supply_temperature
                                : temperatures[oil_cell_term(oil, grid, cell).local];
}

// By area, over some junctions of the field; the supply's if they have none.
static double mean_over(const OilCells *oil, const double *temperatures, int first, int end) {
  enum { WEIGHTED, AREA, MEAN_SUMS };
  const FilmGrid *grid = film_heat_grid(oil->support);
  double sums[MEAN_SUMS] = {0};
  for (int junction = first; junction < end; junction++) {
    const double area =
        junction < grid->regions ? grid->areas[junction] : oil->areas[junction - grid->regions];
    sums[WEIGHTED] += area * temperature_of(oil, grid, temperatures, junction);
    sums[AREA] += area;
  }
  sum_over_ranks(grid->comm, sums, MEAN_SUMS);
  return sums[AREA] > 0 ? sums[WEIGHTED] / sums[AREA] : oil->spec->thermal.supply_temperature;
}

static double land_temperature(const OilCells *oil, const double *temperatures) {
  if (!oil->is_field) return temperatures[oil->lumped.local + OIL_MEAN];
  const FilmGrid *grid = film_heat_grid(oil->support);
  return mean_over(oil, temperatures, grid->regions, film_grid_first_ghost(grid));
}

static double pocket_temperature(const OilCells *oil, const double *temperatures) {
  if (!oil->is_field) return temperatures[oil->lumped.local + OIL_INLET];
  return mean_over(oil, temperatures, REGION_POCKET, film_heat_grid(oil->support)->regions);
}

// [junction]: each land node's viscosity over the mean one.
static double *viscosity_ratios(const OilCells *oil, const double *temperatures, double mean_viscosity) {
  const FilmGrid *grid = film_heat_grid(oil->support);
  double *ratios = NEW(double, grid->junctions);
  for (int node = 0; node < grid->nodes; node++)
    ratios[grid->regions + node] =
        oil_viscosity(&oil->spec->fluid, temperatures[oil->nodes.local + node]) / mean_viscosity;
  return ratios;
}

Error oil_cells_apply(const OilCells *oil, const double *temperatures, FilmOil film_oil) {
  const Fluid *fluid = &oil->spec->fluid;
  if (!temperatures || !fluid->curve.count) {
    film_oil.viscosity = fluid->viscosity;
    return film_heat_set(oil->support, film_oil, fluid->viscosity);
  }
  film_oil.viscosity = oil_viscosity(fluid, land_temperature(oil, temperatures));
  if (oil->is_field) film_oil.ratios = viscosity_ratios(oil, temperatures, film_oil.viscosity);
  return film_heat_set(oil->support, film_oil, oil_viscosity(fluid, pocket_temperature(oil, temperatures)));
}

// The flow that leaves the bearing, on this rank.
static double exit_flow(const OilFlows *flows) {
  double sum = 0;
  for (int cell = 0; cell < flows->cells; cell++) sum += flows->exits[cell];
  return sum;
}

// Of the pockets and the lands.
static void find_extremes(const OilCells *oil, const double *temperatures, OilReport *report) {
  const FilmGrid *grid = film_heat_grid(oil->support);
  double peak = oil->transport.peak, least = INFINITY;
  for (int cell = REGION_POCKET; cell < film_grid_first_ghost(grid); cell++) {
    const double temperature = temperature_of(oil, grid, temperatures, cell);
    peak = fmax(peak, temperature);
    least = fmin(least, temperature);
  }
  report->peak = max_over_ranks(grid->comm, peak);
  report->least = -max_over_ranks(grid->comm, -least);
}

// A rise is above the supply's temperature, and weighed by its flow.
static void measure_field(const OilCells *oil, const double *temperatures, OilReport *report) {
  enum { EXIT_FLOW, EXIT_RISE, LOST_HEAT, INLET_FLOW, INLET_RISE, SUMS };
  const OilFlows *flows = &oil->flows;
  const FilmGrid *grid = film_heat_grid(oil->support);
  const double supply = oil->spec->thermal.supply_temperature;
  double sums[SUMS] = {
      [EXIT_FLOW] = exit_flow(flows), [EXIT_RISE] = oil->transport.lost, [LOST_HEAT] = flows->lost_heat};
  for (int cell = REGION_POCKET; cell < flows->cells; cell++) {
    if (oil_cell_is_ghost(grid, cell)) continue;
    sums[EXIT_RISE] += flows->exits[cell] * (temperature_of(oil, grid, temperatures, cell) - supply);
  }
  for (int link = 0; link < grid->links.count; link++) {
    const Stream *stream = &flows->film.energy.streams[link];
    if (!oil_cell_is_region(grid, stream->from)) continue;
    sums[INLET_FLOW] += stream->flow;
    sums[INLET_RISE] += stream->flow * (temperature_of(oil, grid, temperatures, stream->from) - supply);
  }
  sum_over_ranks(grid->comm, sums, SUMS);
  const double capacity = oil_volumetric_capacity(oil);
  report->carried = capacity * sums[EXIT_RISE] + sums[LOST_HEAT];
  report->inlet = supply + (sums[INLET_FLOW] > 0 ? sums[INLET_RISE] / sums[INLET_FLOW] : 0);
  report->outlet =
      sums[EXIT_FLOW] > 0 ? supply + report->carried / (capacity * sums[EXIT_FLOW]) : report->mean;
  find_extremes(oil, temperatures, report);
}

static void measure_lumped(const OilCells *oil, const double *temperatures, OilReport *report) {
  double flow = exit_flow(&oil->flows);
  sum_over_ranks(film_heat_grid(oil->support)->comm, &flow, 1);
  report->inlet = temperatures[oil->lumped.local + OIL_INLET];
  report->outlet = report->inlet + oil->outlet_ratio * (report->mean - report->inlet);
  report->carried =
      oil_volumetric_capacity(oil) * flow * (report->outlet - oil->spec->thermal.supply_temperature);
  report->peak = report->inlet;
  report->least = report->inlet;
}

OilReport oil_cells_measure(const OilCells *oil, const double *temperatures) {
  OilReport report = {.mean = land_temperature(oil, temperatures)};
  if (oil->is_field)
    measure_field(oil, temperatures, &report);
  else
    measure_lumped(oil, temperatures, &report);
  report.peak = fmax(report.peak, report.outlet);
  report.least = fmin(report.least, report.outlet);
  return report;
}

// An edge or a drain is drawn at the temperature of the land beside it, or of the outlet if there is none.
static double drawn_temperature(const OilCells *oil, const double *temperatures, int line, int j,
                                double outlet) {
  static const int STEPS[][2] = {{0, 0}, {0, 1}, {0, -1}, {1, 0}, {-1, 0}};
  const FilmGrid *grid = film_heat_grid(oil->support);
  for (int k = 0; k < LENGTH(STEPS); k++) {
    const int row = j + STEPS[k][V];
    if (row < 0 || row == grid->lines[V].count) continue;
    const int junction = film_grid_junction(grid, line + STEPS[k][U], row);
    if (junction >= REGION_POCKET && junction < grid->junctions) return temperatures[junction];
  }
  return outlet;
}

Error oil_cells_draw(const OilCells *oil, const double *temperatures, Part *part) {
  const FilmGrid *grid = film_heat_grid(oil->support);
  const double outlet = oil_cells_measure(oil, temperatures).outlet;
  double *by_junction = NEW(double, grid->junctions);
  double *drawn = part_add_field(part, FIELD_FILM_TEMPERATURE);
  double *viscosity = part_add_field(part, FIELD_FILM_VISCOSITY);
  for (int junction = REGION_POCKET; junction < film_grid_first_ghost(grid); junction++)
    by_junction[junction] = temperature_of(oil, grid, temperatures, junction);
  const Error error = film_heat_share(oil->support, by_junction);
  for (int point = 0; point < part->point_count; point++) {
    drawn[point] = drawn_temperature(oil, by_junction, grid->first_line + point / grid->lines[V].count,
                                     point % grid->lines[V].count, outlet);
    const bool repeats = point > 0 && drawn[point] == drawn[point - 1];
    viscosity[point] = repeats ? viscosity[point - 1] : oil_viscosity(&oil->spec->fluid, drawn[point]);
  }
  free(by_junction);
  return error;
}
