// The heat that passes between a film's oil and its two walls. It shares oil_cells.h.
#include "solver/heat/gap_profile.h"
#include "solver/heat/oil_cells.h"
#include "solver/numerics/ranks.h"

enum { MAX_WALL_TERMS = 8 }; // four of each

static const double USUAL_DEPTH = 50; // of a pocket, in clearances

// Neighbouring points mostly have the same unknowns in the walls, and what joins those is summed before it
// goes into the circuit.
typedef struct {
  const OilCells *oil;
  ThermalCircuit *circuit;
  double *loads;
  int count;
  int64_t unknowns[MAX_WALL_TERMS];
  double sums[MAX_WALL_TERMS][MAX_WALL_TERMS];
} Accumulator;

static void flush(Accumulator *accumulator) {
  for (int a = 0; a < accumulator->count; a++)
    for (int b = 0; b < accumulator->count; b++) {
      circuit_add_changing(accumulator->circuit, accumulator->unknowns[a], accumulator->unknowns[b],
                           accumulator->sums[a][b]);
      accumulator->sums[a][b] = 0;
    }
}

// The terms of the walls' temperatures at a place, and the side of each.
static void find_wall_terms(const OilCells *oil, const double place[2], Probe *probe,
                            int sides[MAX_WALL_TERMS]) {
  probe->count = 0;
  for (int side = 0; side < SIDES; side++) {
    const int first = probe->count;
    if (wall_face_exists(oil->walls[side]))
      wall_face_probe(oil->walls[side], film_grid_surface(oil->flows.film.grid), place, probe);
    for (int k = first; k < probe->count; k++) sides[k] = side;
  }
}

static bool has_same_unknowns(const Accumulator *accumulator, const Probe *probe) {
  if (accumulator->count != probe->count) return false;
  for (int a = 0; a < probe->count; a++)
    if (accumulator->unknowns[a] != probe->at[a].global) return false;
  return true;
}

static void add_exchange(Accumulator *accumulator, int cell, const double place[2], const Exchange *rule) {
  ThermalCircuit *circuit = accumulator->circuit;
  const Term own = oil_cell_term(accumulator->oil, accumulator->oil->flows.film.grid, cell);
  const bool is_own_node = accumulator->oil->is_field && cell >= accumulator->oil->flows.film.grid->regions;
  void (*add)(ThermalCircuit *, int64_t, int64_t, double) =
      is_own_node ? circuit_add_unrepeated : circuit_add_changing;
  Probe walls;
  int sides[MAX_WALL_TERMS] = {0};
  find_wall_terms(accumulator->oil, place, &walls, sides);
  if (!has_same_unknowns(accumulator, &walls)) flush(accumulator);
  accumulator->count = walls.count;
  accumulator->loads[own.local] += rule->heats[OIL];
  circuit_add_changing(circuit, own.global, own.global, rule->conductances[OIL][OIL]);
  for (int a = 0; a < walls.count; a++) {
    const Term *term = &walls.at[a];
    accumulator->unknowns[a] = term->global;
    accumulator->loads[term->local] += rule->heats[sides[a]] * term->weight;
    add(circuit, own.global, term->global, rule->conductances[OIL][sides[a]] * term->weight);
    add(circuit, term->global, own.global, rule->conductances[sides[a]][OIL] * term->weight);
    for (int b = 0; b < walls.count; b++)
      accumulator->sums[a][b] += rule->conductances[sides[a]][sides[b]] * term->weight * walls.at[b].weight;
  }
}

// Where the oil has one temperature and each wall has one round the axis, all the places on a line of
// constant v have the same terms. Returns a sum for each of those lines then, and otherwise NULL.
static Exchange *create_row_sums(const OilCells *oil) {
  const bool is_even = !oil->is_field && oil->walls[MOVING]->size[U] <= 1 && oil->walls[FIXED]->size[U] <= 1;
  return is_even ? NEW(Exchange, oil->flows.film.grid->lines[V].count) : NULL;
}

static void add_to_row(Exchange *sum, const Exchange *rule) {
  for (int a = 0; a < PARTIES; a++) {
    sum->heats[a] += rule->heats[a];
    for (int b = 0; b < PARTIES; b++) sum->conductances[a][b] += rule->conductances[a][b];
  }
}

// `cell` is any of those that were summed. It frees the sums.
static void add_row_sums(Accumulator *accumulator, int cell, Exchange *sums) {
  const FilmGrid *grid = accumulator->oil->flows.film.grid;
  if (!sums) return;
  for (int j = 0; j < grid->lines[V].count; j++)
    if (sums[j].conductances[OIL][OIL] != 0)
      add_exchange(accumulator, cell, (double[]){0, grid->lines[V].at[j]}, &sums[j]);
  free(sums);
}

// Conduction through the pocket's depth; and, where it has ends, into the fresh oil that the wall meets
// for the time that it takes to cross: 2 sqrt(k rho c / (pi t)).
static double pocket_transfer(const OilCells *oil, int pocket) {
  const Bearing *bearing = oil->support->spec;
  const Fluid *fluid = &oil->spec->fluid;
  const Polygon *polygon = &layout_pocket(&bearing->film->layout, pocket)->polygon;
  const double depth =
      or_else(bearing->film->pocket_entries[pocket]->depth, USUAL_DEPTH * bearing->film->clearance);
  const double conduction = 4 * fluid->conductivity / (depth + bearing->film->clearance);
  if (polygon->encircles) return conduction;
  const double crossings =
      fabs(oil->flows.film.sliding) / (polygon->box.high[U] - polygon->box.low[U]); // 1 / t
  const double penetration =
      2 * sqrt(fluid->conductivity * fluid->density * fluid->heat_capacity * crossings / M_PI);
  return fmax(conduction, penetration);
}

static void add_pockets(Accumulator *accumulator) {
  const OilCells *oil = accumulator->oil;
  const FilmGrid *grid = oil->flows.film.grid;
  const Surface *surface = &grid->modes.layout->surface;
  const int walls = wall_face_exists(oil->walls[MOVING]) + wall_face_exists(oil->walls[FIXED]);
  Exchange *sums = create_row_sums(oil);
  double *transfers = NEW(double, grid->regions);
  for (int junction = REGION_POCKET; junction < grid->regions; junction++)
    transfers[junction] = pocket_transfer(oil, junction - REGION_POCKET);
  for (int line = grid->first_line; line < grid->end_line; line++)
    for (int j = 0; j < grid->lines[V].count; j++) {
      const int junction = film_grid_junction(grid, line, j);
      const double place[2] = {grid->lines[U].at[line], grid->lines[V].at[j]};
      if (junction < REGION_POCKET || junction >= grid->regions) continue;
      const double du = film_grid_dual_width(&grid->lines[U], line, surface_is_periodic(surface));
      const double dv = film_grid_dual_width(&grid->lines[V], j, false);
      const double g = transfers[junction] * surface_scale(surface, place[V]) * dv * du;
      const Exchange rule = {
          .conductances = {[MOVING] = {g, 0, -g}, [FIXED] = {0, g, -g}, [OIL] = {-g, -g, walls * g}}};
      if (sums)
        add_to_row(&sums[j], &rule);
      else
        add_exchange(accumulator, junction, place, &rule);
    }
  add_row_sums(accumulator, REGION_POCKET, sums);
  free(transfers);
}

// Returns this rank's part of their conductance to the walls.
static double add_lands(Accumulator *accumulator) {
  const OilCells *oil = accumulator->oil;
  const FilmGrid *grid = oil->flows.film.grid;
  Exchange *sums = create_row_sums(oil);
  double total = 0;
  for (int node = 0; node < grid->nodes; node++) {
    const LandNode *land = &oil->flows.film.energy.lands[node];
    if (land->filling <= 0) continue;
    const double conductance = oil->spec->fluid.conductivity * land->area * land->filling / land->gap;
    Exchange rule =
        exchange_across_gap(conductance, oil->flows.heats[grid->regions + node], land->pressure_heat);
    for (int side = 0; side < SIDES; side++)
      if (!wall_face_exists(oil->walls[side])) exchange_make_adiabatic(&rule, side);
    if (sums)
      add_to_row(&sums[land->row], &rule);
    else
      add_exchange(accumulator, grid->regions + node, land->place.at, &rule);
    total += rule.conductances[OIL][OIL];
  }
  add_row_sums(accumulator, grid->regions, sums);
  return total;
}

double oil_walls_assemble(const OilCells *oil, ThermalCircuit *circuit, double *loads) {
  if (!wall_face_exists(oil->walls[MOVING]) && !wall_face_exists(oil->walls[FIXED])) return 0;
  Accumulator accumulator = {.oil = oil, .circuit = circuit, .loads = loads};
  double total = add_lands(&accumulator);
  add_pockets(&accumulator);
  flush(&accumulator);
  sum_over_ranks(oil->flows.film.grid->comm, &total, 1);
  return total;
}
