// Moves the edge of Elrod's cavity. It shares elrod.h.
//
// A round of the active set method moves the edge by a cell, so on a fine grid it would creep for dozens of
// rounds, each with a factorisation. So the nodes near those that moved are relaxed, each free to cavitate or
// fill, which carries the edge most of the way. That is only a guess: the exact solve of the next round
// judges it.
#include "solver/film/elrod.h"
#include "solver/film/flow.h"

// What counts as rounding in a filling: a share of the most that any node lacks, but no less than what the
// sources' own rounding adds up to. A node within it stays as it is, so a wider band would let the path
// decide the answer.
static const double FILLING_ROUNDING = 1e-9, MIN_FILLING_ROUNDING = 1e-12;
enum { ARMS = 4, NO_LINK = -1 };
// A patch reaches so many cells from the nodes that moved, and its sweeps are enough for that width.
enum { REACH = 7, SWEEPS = 18 };
static const double OVER_RELAXATION = 1.5;
// In relaxations for each node of the grid: those of a round, which cost less than its factorisation, and
// what it costs to lay a patch.
static const double MAX_VISITS = 40, VISITS_TO_LAY = 0.1;
// Later rounds go without a guess, lest it undo the same exact move for ever.
enum { MAX_GUESSING_ROUNDS = 20 };

// A node's balance: source + the sum of conductance x pressure drop + dragged out - dragged in = 0.
typedef struct {
  int junction, upstream, others[ARMS];
  double conductances[ARMS], resistance;  // that of all its arms together
  double source, dragged_in, dragged_out; // the last two of a full film
} Balance;

typedef struct {
  Film *film;
  int (*arms)[ARMS]; // [node]: its links, forward and back along each axis
  double *excesses;  // [junction]: the pressure over the cavity's
  double *deficits;  // [junction]: the filling, less 1
  double pressure_rounding, filling_rounding;
  Integers moved; // junctions
  bool *is_near;  // [junction]: to those
  ARRAY(Balance) patch;
} CavityEdge;

static void list_arms(const CavityEdge *edge) {
  const FilmGrid *grid = edge->film->grid;
  memset(edge->arms, NO_LINK, grid->nodes * sizeof *edge->arms);
  for (int l = 0; l < grid->links.count; l++) {
    const Link *link = &grid->links.at[l];
    const int axis = link->sweep > 0 ? U : V;
    if (film_grid_is_node(grid, link->from)) edge->arms[link->from - grid->regions][2 * axis] = l;
    if (film_grid_is_node(grid, link->to)) edge->arms[link->to - grid->regions][2 * axis + 1] = l;
  }
}

// The last solve's, with those that moved brought back to the bounds.
static void project_unknowns(const CavityEdge *edge) {
  const Film *film = edge->film;
  for (int junction = 0; junction < film->grid->junctions; junction++) {
    const double excess = film->pressures[junction] - film->settings.cavitation_pressure;
    const bool has_filling = film->cavitated[junction] && excess == 0;
    edge->excesses[junction] = junction < film->grid->regions || excess > 0 ? excess : 0;
    edge->deficits[junction] = has_filling ? fmin(film->elrod->unknowns[junction], 0) : 0;
  }
}

static Balance balance_of(const CavityEdge *edge, int junction) {
  const Film *film = edge->film;
  Balance balance = {.junction = junction, .upstream = junction, .source = film->sources[junction]};
  double conductance = 0;
  for (int arm = 0; arm < ARMS; arm++) {
    const int l = edge->arms[junction - film->grid->regions][arm];
    if (l == NO_LINK) continue;
    const Link *link = &film->grid->links.at[l];
    balance.others[arm] = link->from == junction ? link->to : link->from;
    balance.conductances[arm] = film->conductances[l];
    conductance += film->conductances[l];
    if (link->sweep == 0) continue;
    if (upstream_junction(film, l) == junction) {
      balance.dragged_out = fabs(couette_flow(film, l));
    } else {
      balance.upstream = balance.others[arm];
      balance.dragged_in = fabs(couette_flow(film, l));
    }
  }
  balance.resistance = 1 / conductance;
  return balance;
}

// Adds to the moved nodes the owned ones within reach of them, ring by ring, and marks them all.
static void spread(CavityEdge *edge) {
  const FilmGrid *grid = edge->film->grid;
  Integers *near = &edge->moved;
  for (int i = 0; i < near->count; i++) edge->is_near[near->at[i]] = true;

  for (int ring = 0, i = 0; ring < REACH; ring++)
    for (const int end = near->count; i < end; i++)
      for (int arm = 0; arm < ARMS; arm++) {
        const int l = edge->arms[near->at[i] - grid->regions][arm];
        if (l == NO_LINK) continue;
        const int other = arm % 2 ? grid->links.at[l].from : grid->links.at[l].to;
        if (!film_grid_is_node(grid, other) || edge->is_near[other]) continue;
        edge->is_near[other] = true;
        PUSH(*near, other);
      }
}

// In the direction of the sliding, so that one sweep carries a filling downstream.
static void lay_patch(CavityEdge *edge) {
  const FilmGrid *grid = edge->film->grid;
  spread(edge);
  edge->patch.count = 0;
  for (int node = 0; node < grid->nodes; node++) {
    const int junction = grid->regions + (edge->film->motion.sliding > 0 ? node : grid->nodes - 1 - node);
    if (!edge->is_near[junction]) continue;
    edge->is_near[junction] = false;
    PUSH(edge->patch, balance_of(edge, junction));
  }
}

static void relax(const CavityEdge *edge) {
  double *excesses = edge->excesses, *deficits = edge->deficits;

  for (int i = 0; i < edge->patch.count; i++) {
    const Balance *node = &edge->patch.at[i];
    // What it could not pass on if it were just full, at the cavity's pressure.
    double surplus = node->dragged_in * deficits[node->upstream] - node->source;
    for (int arm = 0; arm < ARMS; arm++) surplus += node->conductances[arm] * excesses[node->others[arm]];
    const double old = excesses[node->junction];
    const double excess = old + OVER_RELAXATION * (surplus * node->resistance - old);
    excesses[node->junction] = surplus > 0 && excess > 0 ? excess : 0;
    deficits[node->junction] = surplus < 0 ? surplus / node->dragged_out : 0;
  }
}

static void move_relaxed_nodes(CavityEdge *edge) {
  unsigned char *cavitated = edge->film->cavitated;
  edge->moved.count = 0;
  for (int i = 0; i < edge->patch.count; i++) {
    const int junction = edge->patch.at[i].junction;
    const bool moves = cavitated[junction] ? edge->excesses[junction] > edge->pressure_rounding
                                           : edge->deficits[junction] < -edge->filling_rounding;
    if (!moves) continue;
    cavitated[junction] = !cavitated[junction];
    PUSH(edge->moved, junction);
  }
}

// The patch follows the edge until that stops, or the work is used up. The ghosts are held.
static void follow_edge(CavityEdge *edge) {
  const FilmGrid *grid = edge->film->grid;
  edge->arms = allocate((size_t)grid->nodes, sizeof *edge->arms);
  edge->is_near = NEW(bool, grid->junctions);
  list_arms(edge);
  project_unknowns(edge);
  double visits = MAX_VISITS * grid->nodes;
  while (edge->moved.count > 0) {
    lay_patch(edge);
    visits -= (double)SWEEPS * edge->patch.count + VISITS_TO_LAY * grid->nodes;
    if (visits < 0) break;
    for (int sweep = 0; sweep < SWEEPS; sweep++) relax(edge);
    move_relaxed_nodes(edge);
  }
  free(edge->arms);
  free(edge->is_near);
  free(edge->patch.at);
}

static double filling_rounding(const Film *film) {
  double lack = 0;
  for (int junction = film->grid->regions; junction < film_grid_first_ghost(film->grid); junction++)
    if (film->cavitated[junction] && -film->elrod->unknowns[junction] > lack)
      lack = -film->elrod->unknowns[junction];
  return fmax(FILLING_ROUNDING * fmin(max_over_ranks(film->grid->comm, lack), 1), MIN_FILLING_ROUNDING);
}

// A full node cavitates below the cavity's pressure, and a cavitated one fills when it overflows.
Error elrod_move_cavity(Film *film, int round, bool *has_moved) {
  const FilmGrid *grid = film->grid;
  CavityEdge edge = {.film = film,
                     .excesses = film->elrod->changes,
                     .deficits = film->elrod->outflows,
                     .pressure_rounding = PRESSURE_ROUNDING * film_peak_pressure(film),
                     .filling_rounding = filling_rounding(film)};
  const double rupture = film->settings.cavitation_pressure - edge.pressure_rounding;
  for (int junction = grid->regions; junction < film_grid_first_ghost(grid); junction++) {
    const bool was_cavitated = film->cavitated[junction];
    film->cavitated[junction] =
        film->elrod->unknowns[junction] < (was_cavitated ? edge.filling_rounding : rupture);
    if (film->cavitated[junction] != was_cavitated) PUSH(edge.moved, junction);
  }
  *has_moved = max_over_ranks(grid->comm, edge.moved.count) > 0;
  if (edge.moved.count > 0 && round < MAX_GUESSING_ROUNDS) follow_edge(&edge);
  free(edge.moved.at);
  return film_fill_cavitated_ghosts(film);
}

Error elrod_fill_ties(Film *film, bool *has_moved) {
  const double rounding = filling_rounding(film);
  bool moved = false;
  for (int junction = film->grid->regions; junction < film_grid_first_ghost(film->grid); junction++) {
    if (!film->cavitated[junction] || film->elrod->unknowns[junction] < -rounding) continue;
    film->cavitated[junction] = false;
    moved = true;
  }
  *has_moved = max_over_ranks(film->grid->comm, moved) > 0;
  return *has_moved ? film_fill_cavitated_ghosts(film) : SUCCESS;
}
