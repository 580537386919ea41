#include "solver/dynamics/speed_states.h"

#include "solver/coupling/members.h"
#include "solver/numerics/dense.h"

#include <string.h>

// Two states are alike only if no support has moved by more than this, in its units; a film, in least gaps.
// Their grids then serve the states between them, and their balances lie on one branch.
static const double MAX_MOVEMENT = 0.2;
enum { MAX_GUESS_POINTS = 7 }; // the balances through which a guess is extrapolated

// What a state is compared by. The state itself may move on.
typedef struct {
  double q[MAX_COORDINATES];
  double gap_share; // the least gap over the clearance; 1 without a film
  int64_t cells[2], nodes;
  bool has_cavity;
} SupportMark;

typedef struct {
  int row;
  StateAtSpeed solved;
  SupportMark *marks; // [support]; NULL unless it is a stable balance
} Anchor;

struct SpeedWalk {
  const State *own;
  double from, to;
  int count, row;                 // the next
  Anchor behind;                  // whose state is at the last row
  ARRAY(Anchor) ahead;            // the nearest last
  Doubles past[MAX_GUESS_POINTS]; // the unknowns of the last rows, the latest first
  int past_count;
};

static OperatingPoint point_at(const State *own, double speed) {
  OperatingPoint point = own->point;
  point.speed = own->point.speed < 0 ? -speed : speed;
  return point;
}

static bool is_solid(const State *state) { return state->spec->shaft.model == SHAFT_SOLID; }

// The shaft's stress is checked at every speed.
static Error solve_at(State *state, const State *own, double speed) {
  return state_solve(state, point_at(own, speed), is_solid(own) ? DETAIL_STRESSES : DETAIL_CHECKS);
}

StateAtSpeed new_state_at(const State *own, double speed) {
  const SolveContext solve = {.comm = own->solve.comm, .spec = own->spec};
  StateAtSpeed solved;
  solved.error = state_create(own->machine, &solve, &solved.state);
  if (!failed(solved.error)) solved.error = solve_at(solved.state, own, speed);
  return solved;
}

// The shapes of a face are each state's own, and so are left out.
static SupportMark mark_support(const Support *support, const FilmResult *film) {
  SupportMark mark = {.gap_share = 1};
  for (int axis = 0; axis < support->axes; axis++)
    if (axis < support->analytic_axes || support_is_state(support, axis))
      mark.q[axis] = support->q[axis] / support->units[axis];
  if (!film) return mark;
  mark.gap_share = film->min_gap / support->spec->film->clearance;
  for (int axis = U; axis <= V; axis++) mark.cells[axis] = film->grid->cells[axis];
  mark.nodes = film->grid->nodes;
  mark.has_cavity = film->cavitated_share > 0;
  return mark;
}

static SupportMark *mark_state(StateAtSpeed solved) {
  const State *state = solved.state;
  if (failed(solved.error) || state->outcome.is_unstable) return NULL;
  SupportMark *marks = NEW(SupportMark, state->structure.supports.count);
  for (int s = 0; s < state->structure.supports.count; s++) {
    const Support *support = state->structure.supports.at[s];
    const BearingResult *result = entry_named(&state->results->bearings, support->spec->name);
    marks[s] = mark_support(support, result->film);
  }
  return marks;
}

static bool are_marks_alike(const SupportMark *a, const SupportMark *b) {
  if (a->cells[U] != b->cells[U] || a->cells[V] != b->cells[V] || a->nodes != b->nodes) return false;
  double movement = fabs(a->gap_share - b->gap_share);
  for (int axis = 0; axis < MAX_COORDINATES; axis++) movement = fmax(movement, fabs(a->q[axis] - b->q[axis]));
  return a->has_cavity == b->has_cavity && movement <= MAX_MOVEMENT * fmin(a->gap_share, b->gap_share);
}

static bool are_alike(const SpeedWalk *walk, const SupportMark *a, const SupportMark *b) {
  if (!a || !b) return false;
  for (int s = 0; s < walk->own->structure.supports.count; s++)
    if (!are_marks_alike(&a[s], &b[s])) return false;
  return true;
}

SpeedWalk *speed_walk_create(const State *own, double from, double to, int count) {
  SpeedWalk *walk = NEW(SpeedWalk, 1);
  *walk = (SpeedWalk){.own = own, .from = from, .to = to, .count = count};
  return walk;
}

static void anchor_free(Anchor *anchor) {
  state_destroy(anchor->solved.state);
  free(anchor->marks);
}

void speed_walk_destroy(SpeedWalk *walk) {
  anchor_free(&walk->behind);
  for (int i = 0; i < walk->ahead.count; i++) anchor_free(&walk->ahead.at[i]);
  free(walk->ahead.at);
  for (int i = 0; i < MAX_GUESS_POINTS; i++) free(walk->past[i].at);
  free(walk);
}

double speed_walk_speed(const SpeedWalk *walk, int row) {
  return walk->from + (walk->to - walk->from) * row / (walk->count - 1);
}

static void add_anchor(SpeedWalk *walk, int row) {
  const StateAtSpeed solved = new_state_at(walk->own, speed_walk_speed(walk, row));
  PUSH(walk->ahead, (Anchor){.row = row, .solved = solved, .marks = mark_state(solved)});
}

static const Anchor *nearest_ahead(const SpeedWalk *walk) { return &walk->ahead.at[walk->ahead.count - 1]; }

// By bisection, until the nearest anchor is like the one behind or is at the next row. The first is midway,
// since the two ends may be alike by chance. After a fatal error, that anchor stands for the next row.
static void look_ahead(SpeedWalk *walk) {
  const int last = walk->count - 1;
  if (!walk->ahead.count) add_anchor(walk, walk->row == 0 ? 0 : walk->row <= last / 2 ? last / 2 : last);
  while (nearest_ahead(walk)->row > walk->row && !error_is_fatal(nearest_ahead(walk)->solved.error)) {
    if (are_alike(walk, walk->behind.marks, nearest_ahead(walk)->marks)) return;
    add_anchor(walk, (walk->row + nearest_ahead(walk)->row) / 2);
  }
}

// Temperatures, or the shapes of faces, would change under a guess.
static bool takes_guesses(const State *state) { return state->equilibrium && !state->heat && !state->bodies; }

static void remember(SpeedWalk *walk) {
  const State *state = walk->behind.solved.state;
  if (!walk->behind.marks || !takes_guesses(state)) return;
  free(walk->past[MAX_GUESS_POINTS - 1].at);
  memmove(walk->past + 1, walk->past, (MAX_GUESS_POINTS - 1) * sizeof(Doubles));
  walk->past[0] = equilibrium_polished_unknowns(state->equilibrium);
  if (walk->past_count < MAX_GUESS_POINTS) walk->past_count++;
}

// Through evenly spaced points, the weights are binomial coefficients of alternating sign.
static void guess(const SpeedWalk *walk) {
  if (!walk->past_count) return;
  const int size = walk->past[0].count;
  double *unknowns = NEW(double, size);
  double weight = -1;
  for (int i = 0; i < walk->past_count; i++) {
    weight *= (double)(i - walk->past_count) / (i + 1);
    add_multiple(unknowns, weight, walk->past[i].at, size);
  }
  equilibrium_guess(walk->behind.solved.state->equilibrium, unknowns);
  free(unknowns);
}

// False if the state is not to be trusted: it has come out unlike the anchors about it, or the bases of its
// bodies can grow no more.
static bool move_on(SpeedWalk *walk) {
  StateAtSpeed *moved = &walk->behind.solved;
  guess(walk);
  moved->error = solve_at(moved->state, walk->own, speed_walk_speed(walk, walk->row));
  SupportMark *marks = mark_state(*moved);
  const bool is_alike =
      are_alike(walk, marks, walk->behind.marks) || are_alike(walk, marks, nearest_ahead(walk)->marks);
  free(marks);
  const bool is_spent = moved->state->bodies && moved->state->bodies->is_short;
  return (is_alike && !is_spent) || error_is_fatal(moved->error);
}

static void take_anchor(SpeedWalk *walk) {
  if (!are_alike(walk, walk->behind.marks, nearest_ahead(walk)->marks)) walk->past_count = 0;
  anchor_free(&walk->behind);
  walk->behind = walk->ahead.at[--walk->ahead.count];
}

StateAtSpeed speed_walk_next(SpeedWalk *walk) {
  look_ahead(walk);
  const Anchor *ahead = nearest_ahead(walk);
  if (ahead->row == walk->row || error_is_fatal(ahead->solved.error)) {
    take_anchor(walk);
  } else if (!move_on(walk)) {
    add_anchor(walk, walk->row);
    take_anchor(walk);
  }
  if (!failed(walk->behind.solved.error)) remember(walk);
  walk->row++;
  return walk->behind.solved;
}
