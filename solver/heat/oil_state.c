// What a film's temperatures come to: its viscosities, its results and its fields.
#include "solver/heat/oil_cells.h"
#include "solver/spec/oil.h"

static double temperature_of(const OilCells *oil, const FilmGrid *grid, const double *temperatures,
                             int cell) {
  return cell == REGION_OUTSIDE ? oil->spec->thermal.supply_temperature
                                : temperatures[oil_cell_term(oil, grid, cell).local];
}

// By area, of the lands or of the pockets; the supply's if there are none.
static double mean_temperature(const OilCells *oil, const double *temperatures, bool of_lands) {
  if (!oil->is_field) return temperatures[oil->lumped.local + (of_lands ? OIL_MEAN : OIL_INLET)];
  const FilmGrid *grid = film_heat_grid(oil->support);
  double sums[2] = {0, 0};
  for (int slot = of_lands ? grid->regions : REGION_POCKET;
       slot < (of_lands ? film_grid_first_ghost(grid) : grid->regions); slot++)
    sums[0] += grid->areas[slot] * temperature_of(oil, grid, temperatures, slot),
        sums[1] += grid->areas[slot];
  MPI_Allreduce(MPI_IN_PLACE, sums, 2, MPI_DOUBLE, MPI_SUM, grid->comm);
  return sums[1] > 0 ? sums[0] / sums[1] : oil->spec->thermal.supply_temperature;
}

Error oil_cells_apply(const OilCells *oil, const double *temperatures, FilmOil swollen) {
  const Fluid *fluid = &oil->spec->fluid;
  const bool varies = temperatures && fluid->curve.count;
  swollen.viscosity =
      varies ? oil_viscosity(fluid, mean_temperature(oil, temperatures, true)) : fluid->viscosity;
  if (varies && oil->is_field) {
    const FilmGrid *grid = film_heat_grid(oil->support);
    swollen.ratios = NEW(double, grid->junctions);
    for (int node = 0; node < grid->nodes; node++)
      swollen.ratios[grid->regions + node] =
          oil_viscosity(fluid, temperatures[oil->nodes.local + node]) / swollen.viscosity;
  }
  return film_heat_set(oil->support, swollen,
                       varies ? oil_viscosity(fluid, mean_temperature(oil, temperatures, false))
                              : fluid->viscosity);
}

enum { EXIT_FLOW, EXIT_RISE, LOST_HEAT, INLET_FLOW, INLET_RISE, SUMS };

static void sum_field(const OilCells *oil, const double *temperatures, double sums[SUMS], OilReport *report) {
  const OilFlows *flows = &oil->flows;
  const FilmGrid *grid = film_heat_grid(oil->support);
  const double supply = oil->spec->thermal.supply_temperature;
  double extremes[2] = {-INFINITY, -INFINITY};
  sums[LOST_HEAT] = flows->lost_heat;
  for (int cell = REGION_POCKET; cell < flows->cells; cell++) {
    if (cell >= film_grid_first_ghost(grid) && cell < grid->junctions) continue;
    const double temperature = temperature_of(oil, grid, temperatures, cell);
    sums[EXIT_RISE] += flows->exits[cell] * (temperature - supply);
    if (cell < grid->junctions)
      extremes[0] = fmax(extremes[0], temperature), extremes[1] = fmax(extremes[1], -temperature);
  }
  for (const Stream *stream = flows->film.survey.streams;
       stream < flows->film.survey.streams + grid->links.count; stream++) {
    if (stream->from >= grid->regions && stream->from < grid->junctions) continue;
    sums[INLET_FLOW] += stream->flow;
    sums[INLET_RISE] += stream->flow * (temperature_of(oil, grid, temperatures, stream->from) - supply);
  }
  MPI_Allreduce(MPI_IN_PLACE, extremes, 2, MPI_DOUBLE, MPI_MAX, grid->comm);
  report->peak = extremes[0], report->least = -extremes[1];
}

OilReport oil_cells_measure(const OilCells *oil, const double *temperatures) {
  const double supply = oil->spec->thermal.supply_temperature,
               capacity = oil->spec->fluid.density * oil->spec->fluid.heat_capacity;
  OilReport report = {.mean = mean_temperature(oil, temperatures, true)};
  double sums[SUMS] = {0};
  for (int cell = 0; cell < oil->flows.cells; cell++) sums[EXIT_FLOW] += oil->flows.exits[cell];
  if (oil->is_field) sum_field(oil, temperatures, sums, &report);
  MPI_Allreduce(MPI_IN_PLACE, sums, SUMS, MPI_DOUBLE, MPI_SUM, film_heat_grid(oil->support)->comm);
  if (oil->is_field) {
    report.carried = capacity * sums[EXIT_RISE] + sums[LOST_HEAT];
    report.inlet = supply + (sums[INLET_FLOW] > 0 ? sums[INLET_RISE] / sums[INLET_FLOW] : 0);
    report.outlet =
        sums[EXIT_FLOW] > 0 ? supply + report.carried / (capacity * sums[EXIT_FLOW]) : report.mean;
  } else {
    report.inlet = report.peak = report.least = temperatures[oil->lumped.local + OIL_INLET];
    report.outlet = report.inlet + oil->exit_lever * (report.mean - report.inlet);
    report.carried = capacity * sums[EXIT_FLOW] * (report.outlet - supply);
  }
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
    const int row = j + STEPS[k][1], slot = row < 0 || row == grid->lines[V].count
                                                ? JUNCTION_POLE
                                                : film_grid_junction(grid, line + STEPS[k][0], row);
    if (slot >= REGION_POCKET && slot < grid->junctions) return temperatures[slot];
  }
  return outlet;
}

Error oil_cells_draw(const OilCells *oil, const double *temperatures, Part *part) {
  const FilmGrid *grid = film_heat_grid(oil->support);
  const double outlet = oil_cells_measure(oil, temperatures).outlet;
  double *by_slot = NEW(double, grid->junctions), *drawn = part_add_field(part, FIELD_FILM_TEMPERATURE),
         *viscosity = part_add_field(part, FIELD_FILM_VISCOSITY);
  for (int slot = REGION_POCKET; slot < film_grid_first_ghost(grid); slot++)
    by_slot[slot] = temperature_of(oil, grid, temperatures, slot);
  const Error error = film_heat_share(oil->support, by_slot);
  for (int point = 0; point < part->point_count; point++) {
    drawn[point] = drawn_temperature(oil, by_slot, grid->first_line + point / grid->lines[V].count,
                                     point % grid->lines[V].count, outlet);
    viscosity[point] = oil_viscosity(&oil->spec->fluid, drawn[point]);
  }
  free(by_slot);
  return error;
}
