// The heat that passes between a film's oil and its two walls.
#include "solver/heat/oil_cells.h"

enum { OIL = SIDES, PARTIES, MAX_TERMS = 9 };

// Each party loses conductances . T, and is given its heat. The heats add up to zero.
typedef struct {
  double conductances[PARTIES][PARTIES], heats[PARTIES];
} Exchange;

static const double USUAL_DEPTH = 50; // of a pocket, in clearances

// Neighbouring points mostly have the same unknowns, and are summed before the circuit hears of them.
typedef struct {
  const OilCells *oil;
  ThermalCircuit *circuit;
  double *loads;
  int count;
  int64_t unknowns[MAX_TERMS];
  double sums[MAX_TERMS][MAX_TERMS];
} Gatherer;

static void flush(Gatherer *gatherer) {
  for (int a = 0; a < gatherer->count; a++)
    for (int b = 0; b < gatherer->count; b++) {
      circuit_add_changing(gatherer->circuit, gatherer->unknowns[a], gatherer->unknowns[b],
                           gatherer->sums[a][b]);
      gatherer->sums[a][b] = 0;
    }
}

static void exchange(Gatherer *gatherer, int cell, const double place[2], const Exchange *rule) {
  const OilCells *oil = gatherer->oil;
  const FilmGrid *grid = oil->flows.film.grid;
  int parties[MAX_TERMS], listed = 0;
  Probe probe;
  probe.count = 0;
  for (int party = 0; party < PARTIES; party++) {
    if (party == OIL)
      probe_add(&probe, oil_cell_term(oil, grid, cell));
    else if (wall_face_exists(oil->walls[party]))
      wall_face_probe(oil->walls[party], &grid->modes.layout->surface, place, &probe);
    while (listed < probe.count) parties[listed++] = party;
  }
  bool is_same = gatherer->count == listed;
  for (int a = 0; a < listed && is_same; a++) is_same = gatherer->unknowns[a] == probe.at[a].global;
  if (!is_same) flush(gatherer);
  gatherer->count = listed;
  for (int a = 0; a < listed; a++) {
    gatherer->unknowns[a] = probe.at[a].global;
    gatherer->loads[probe.at[a].local] += rule->heats[parties[a]] * probe.at[a].weight;
    for (int b = 0; b < listed; b++)
      gatherer->sums[a][b] +=
          rule->conductances[parties[a]][parties[b]] * probe.at[a].weight * probe.at[b].weight;
  }
}

// Conduction through the pocket's depth; and, where it has ends, into the fresh oil that the wall meets
// for the time that it takes to cross: 2 sqrt(k rho c / (pi t)).
static double pocket_transfer(const OilCells *oil, int pocket) {
  const Bearing *bearing = oil->support->spec;
  const Fluid *fluid = &oil->spec->fluid;
  const Polygon *polygon = &layout_pocket(&bearing->film->layout, pocket)->polygon;
  const double depth =
      or_else(bearing->film->pocket_entries[pocket]->depth, USUAL_DEPTH * bearing->film->clearance);
  const double renewals =
      polygon->encircles ? 0 : fabs(oil->flows.film.sliding) / (polygon->box.high[U] - polygon->box.low[U]);
  return fmax(4 * fluid->conductivity / (depth + bearing->film->clearance),
              2 * sqrt(fluid->conductivity * fluid->density * fluid->heat_capacity * renewals / M_PI));
}

static void add_pockets(Gatherer *gatherer) {
  const OilCells *oil = gatherer->oil;
  const FilmGrid *grid = oil->flows.film.grid;
  const Surface *surface = &grid->modes.layout->surface;
  const int walls = wall_face_exists(oil->walls[MOVING]) + wall_face_exists(oil->walls[FIXED]);
  double *transfers = NEW(double, grid->regions);
  for (int slot = REGION_POCKET; slot < grid->regions; slot++)
    transfers[slot] = pocket_transfer(oil, slot - REGION_POCKET);
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int slot = film_grid_junction(grid, line, j);
      const double place[2] = {grid->lines[U].at[line], grid->lines[V].at[j]};
      if (slot < REGION_POCKET || slot >= grid->regions) continue;
      const double layer = transfers[slot] * surface_scale(surface, place[V]) *
                           film_grid_dual_width(&grid->lines[V], j, false) *
                           film_grid_dual_width(&grid->lines[U], line, surface_is_periodic(surface));
      exchange(gatherer, slot, place,
               &(Exchange){{{layer, 0, -layer}, {0, layer, -layer}, {-layer, -layer, walls * layer}}});
    }
  free(transfers);
}

// Across the gap, k T'' = (what the flow carries off) w(y) - (the heat made) f(y), with w the profile of the
// velocity, and the oil's temperature the mean weighed by it. Each `g` is the integral of two such profiles
// against Green's function for cold walls. See docs/heat.md.
static Exchange across_the_gap(double conductance, double shear_heat, double pressure_heat) {
  const double dragged = sqrt(3 * shear_heat), pressed = sqrt(fmax(pressure_heat, 0));
  const double s = dragged > 0 ? dragged / (dragged + pressed) : 0, r = 1 - s;
  const double g_flow = 4.0 / 45 * s * s + s * r / 5 + 17.0 / 140 * r * r, g_shear = s / 12 + r / 10,
               g_pressure = s / 20 + 2.0 / 35 * r;
  const double lean[PARTIES] = {0.5 + s / 6, 0.5 - s / 6, -1}, apart[PARTIES] = {1, -1, 0},
               even[PARTIES] = {0.5, 0.5, -1};
  const double kept = (g_shear * shear_heat + g_pressure * pressure_heat) / g_flow;
  Exchange rule;
  for (int a = 0; a < PARTIES; a++) {
    rule.heats[a] = even[a] * (shear_heat + pressure_heat) - lean[a] * kept;
    for (int b = 0; b < PARTIES; b++)
      rule.conductances[a][b] = conductance * (apart[a] * apart[b] + lean[a] * lean[b] / g_flow);
  }
  return rule;
}

// An adiabatic wall is at the temperature at which it takes nothing.
static void eliminate(Exchange *rule, int wall) {
  for (int a = 0; a < PARTIES; a++) {
    if (a == wall) continue;
    const double share = rule->conductances[a][wall] / rule->conductances[wall][wall];
    rule->heats[a] -= share * rule->heats[wall];
    for (int b = 0; b < PARTIES; b++) rule->conductances[a][b] -= share * rule->conductances[wall][b];
  }
}

double oil_walls_assemble(const OilCells *oil, ThermalCircuit *circuit, double *loads) {
  const FilmGrid *grid = oil->flows.film.grid;
  Gatherer gatherer = {oil, circuit, loads};
  double total = 0;
  if (!wall_face_exists(oil->walls[MOVING]) && !wall_face_exists(oil->walls[FIXED])) return 0;
  for (int node = 0; node < grid->nodes; node++) {
    const LandNode *land = &oil->flows.film.survey.lands[node];
    if (land->filling <= 0) continue;
    Exchange rule = across_the_gap(oil->spec->fluid.conductivity * land->area * land->filling / land->gap,
                                   oil->flows.heats[grid->regions + node], land->pressure_heat);
    for (int side = 0; side < SIDES; side++)
      if (!wall_face_exists(oil->walls[side])) eliminate(&rule, side);
    exchange(&gatherer, grid->regions + node, land->place.at, &rule);
    total += rule.conductances[OIL][OIL];
  }
  add_pockets(&gatherer);
  flush(&gatherer);
  MPI_Allreduce(MPI_IN_PLACE, &total, 1, MPI_DOUBLE, MPI_SUM, grid->comm);
  return total;
}
