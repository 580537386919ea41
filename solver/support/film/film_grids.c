#include "solver/support/film/film_grids.h"

#include <string.h>

enum {
  FIRST_REFINEMENT = 1,
  MIN_REFINEMENT = 3,            // coarser grids may agree by chance
  MIN_PAIRED_REFINEMENT = 2,     // whose estimate already rests on three grids
  MIN_COMPARISONS_FOR_ORDER = 3, // the first grid is too coarse to show the order
  MAX_REGRADES = 4,              // as the thinnest part of the film moves
};
static const double MAX_NODES = 4e6; // of a grid that the program picks, for the sake of memory and time
// At the usual tolerance there are lower limits, which rise as it is tightened: with a cavity, whose edge
// takes many solves to find, and while a result converges so slowly that no grid would be fine enough.
static const double USUAL_TOLERANCE = 1e-3, MAX_NODES_WITH_CAVITY = 1e6, MAX_NODES_WHILE_SLOW = 4e5;
// Where deforming faces touch, each grid costs a load path with dozens of modes, only to tell an overload.
static const double MAX_NODES_AT_ELASTIC_CONTACT = 5e4;
// The next grid aims a little below the tolerance. Two grids that are nearly alike would tell little, and the
// estimate cannot be extrapolated far.
static const double REFINEMENT_MARGIN = 1.05, MIN_GROWTH = 1.5, MAX_GROWTH = 4;
static const double MIN_USEFUL_GROWTH = 1.3;           // if the limit on nodes allows less, it stops short
static const double SINGLE_OVER_PAIRED_REFINEMENT = 2; // for about the same error
// The fewest cells along u and v of a grid that leads up to a fixed one.
static const int MIN_LEADING_CELLS[2] = {[U] = 64, [V] = 16};

// The classical method's grid, as a textbook would lay it out.
enum { MAX_CLASSICAL_HALVINGS = 3, MAX_CLASSICAL_CELLS = 256 };
static const int MIN_CLASSICAL_CELLS[2] = {[U] = 36, [V] = 12};
static const double CLASSICAL_CELLS_ACROSS_LAND = 3;
static const double REFERENCE_TOLERANCE = 1e-3; // of the default method's run that it is compared with
static const double CELL_ROUNDING = 1e-6;       // lets a length of just so many cells keep that count

static bool is_fixed(const FilmGrids *grids) {
  return grids->spec->cells[U] && grids->spec->method == METHOD_FLUX;
}
bool film_grids_is_classical(const FilmGrids *grids) { return grids->classical_cells[U]; }

bool film_grids_is_paired(const FilmGrids *grids) { return grids->extrapolation == EXTRAPOLATE_NOW; }

static int refinement_of(const FilmGrids *grids, int level) {
  return film_grids_is_paired(grids) && level == FINE ? 2 * grids->refinement : grids->refinement;
}

static Grading create_grading(const FilmGrids *grids, ThinFilm thin) {
  const Layout *layout = grids->modes->layout;
  return film_grids_is_paired(grids) ? grading_create_for_pairs(layout, thin) : grading_create(layout, thin);
}

// Of the fine grid.
static int cells_along(const FilmGrids *grids, int axis) {
  if (film_grids_is_classical(grids)) return grids->classical_cells[axis];
  if (!is_fixed(grids)) return refinement_of(grids, FINE) * axis_cells(&grids->grading.axes[axis]);
  const int divisor = 1 << grids->halvings;
  return (grids->spec->cells[axis] + divisor - 1) / divisor;
}

Doubles film_grids_lines(const FilmGrids *grids, int level, int axis) {
  const Box *box = &grids->modes->layout->surface.box;
  if (film_grids_is_classical(grids) || (is_fixed(grids) && grids->spec->spacing == SPACING_UNIFORM))
    return axis_uniform(box->low[axis], box->high[axis], cells_along(grids, axis));
  if (is_fixed(grids)) return axis_with_cells(&grids->grading.axes[axis], cells_along(grids, axis));
  return axis_refined(&grids->grading.axes[axis], refinement_of(grids, level));
}

static void follow_lock(FilmGrids *grids) {
  const Grading *locked = &grids->lock->grading;
  grids->extrapolation = grids->lock->is_paired ? EXTRAPOLATE_NOW : EXTRAPOLATE_NEVER;
  grids->grading = create_grading(grids, locked->thin);
  grids->regrades = MAX_REGRADES;
  grids->last_refinement = grids->lock->refinement;
  for (int axis = U; axis <= V; axis++) {
    Axis *own = &grids->grading.axes[axis];
    if (own->count != locked->axes[axis].count) continue;
    for (int i = 0; i < own->count; i++) own->at[i].cells = locked->axes[axis].at[i].cells;
  }
}

static void fill_lock(const FilmGrids *grids) {
  *grids->lock = (LockedGrid){.is_set = true,
                              .is_paired = film_grids_is_paired(grids),
                              .grading = {.thin = grids->grading.thin},
                              .refinement = grids->refinement};
  for (int axis = U; axis <= V; axis++)
    for (int i = 0; i < grids->grading.axes[axis].count; i++)
      PUSH(grids->lock->grading.axes[axis], grids->grading.axes[axis].at[i]);
}

void grid_lock_free(GridLock *lock) {
  for (int i = 0; i < lock->count; i++) grading_free(&lock->bearings[i].grading);
  free(lock->bearings);
  *lock = (GridLock){0};
}

// A fixed grid is compared with one of half its lines, or a quarter if it is huge. Coarser grids, each with a
// quarter of the next one's lines, lead up to those, so that they need few steps.
static int first_halvings(const int cells[2]) {
  int halvings = (double)cells[U] * cells[V] > MAX_NODES ? 2 : 1;
  while (cells[U] >> (halvings + 2) >= MIN_LEADING_CELLS[U] &&
         cells[V] >> (halvings + 2) >= MIN_LEADING_CELLS[V])
    halvings += 2;
  return halvings;
}

FilmGrids film_grids_start(const GridSpec *spec, const GapModes *modes, const double *q, LockedGrid *lock,
                           Extrapolation extrapolation) {
  const bool is_chosen = spec->method == METHOD_FLUX && !spec->cells[U];
  FilmGrids grids = {.spec = spec,
                     .modes = modes,
                     .lock = lock,
                     .extrapolation = is_chosen ? extrapolation : EXTRAPOLATE_NEVER,
                     .refinement = FIRST_REFINEMENT,
                     .halvings = first_halvings(spec->cells),
                     .estimate = NAN,
                     .coarse_pressures = NEW(double, modes->layout->pocket_count)};
  if (lock && lock->is_set)
    follow_lock(&grids);
  else
    grids.grading = create_grading(&grids, is_fixed(&grids) ? EVEN_FILM : thin_film(modes, q));
  return grids;
}

void film_grids_free(FilmGrids *grids) {
  grading_free(&grids->grading);
  free(grids->coarse_pressures);
}

static void estimate_error(FilmGrids *grids, const Measures *fine) {
  if (grids->coarse_cells == 0) return;
  const double ratio = cells_along(grids, U) / grids->coarse_cells;
  GridConvergence *convergence = &grids->convergence;
  grid_convergence_add(convergence, ratio, measures_differences(grids->modes, &grids->coarse, fine),
                       fine->has_cavity);
  const bool shows_order = convergence->comparisons >= MIN_COMPARISONS_FOR_ORDER;
  grids->estimate = shows_order ? convergence->observed_error : convergence->expected_error;
}

static void keep_as_coarse(FilmGrids *grids, const Measures *fine) {
  grids->coarse = *fine;
  memcpy(grids->coarse_pressures, fine->pocket_pressures,
         grids->modes->layout->pocket_count * sizeof(double));
  grids->coarse.pocket_pressures = grids->coarse_pressures;
  grids->coarse_cells = cells_along(grids, U);
}

static bool advance_fixed(FilmGrids *grids, const Measures *fine) {
  estimate_error(grids, fine);
  if (grids->halvings == 0) return false;
  keep_as_coarse(grids, fine);
  grids->halvings -= grids->halvings == 1 ? 1 : 2;
  return true;
}

static void start_again(FilmGrids *grids, Extrapolation extrapolation, ThinFilm thin) {
  grids->extrapolation = extrapolation;
  grading_free(&grids->grading);
  grids->grading = create_grading(grids, thin);
  grids->refinement = FIRST_REFINEMENT;
  grids->coarse_cells = 0;
  grids->convergence = (GridConvergence){0};
}

// Starts again if the film is thin where the grading did not expect it.
static bool regrade(FilmGrids *grids, const Measures *fine) {
  const ThinFilm thin = thin_film(grids->modes, fine->q);
  const Surface *surface = &grids->modes->layout->surface;
  if (grids->regrades == MAX_REGRADES || thin_film_is_covered(surface, grids->grading.thin, thin))
    return false;
  grids->regrades++;
  start_again(grids, grids->extrapolation, thin);
  return true;
}

// Starts again with pairs or without, if the film is other than was expected. Only contact gives a slack.
static bool switch_extrapolation(FilmGrids *grids, const Measures *fine, double slack) {
  if (grids->extrapolation == EXTRAPOLATE_NEVER || grids->last_refinement) return false;
  const bool is_regular = !fine->has_cavity && !fine->is_flow_kinked && !fine->is_slack && slack == 1;
  const Extrapolation wanted = is_regular ? EXTRAPOLATE_NOW : EXTRAPOLATE_NEVER;
  const bool switches = is_regular != film_grids_is_paired(grids);
  if (switches) start_again(grids, wanted, thin_film(grids->modes, fine->q));
  grids->extrapolation = wanted;
  return switches;
}

// Starts again without pairs if their results show that the error is not of second order.
static bool give_up_extrapolation(FilmGrids *grids, const Measures *fine) {
  const GridConvergence *convergence = &grids->convergence;
  const bool is_slow = convergence->comparisons >= MIN_COMPARISONS_FOR_ORDER && convergence->is_slow;
  if (!film_grids_is_paired(grids) || !is_slow || grids->estimate <= grids->spec->tolerance) return false;
  start_again(grids, EXTRAPOLATE_NEVER, thin_film(grids->modes, fine->q));
  return true;
}

static double scaled_limit(double usual_nodes, double tolerance) {
  return fmin(usual_nodes * fmax(1, USUAL_TOLERANCE / tolerance), MAX_NODES);
}

// A pair's fine grid has the cells of a single one of the same refinement. The cavity may be that of a trial
// step only, so pairs get a second chance; but not under a lock, whose later designs would meet it too.
void film_grids_leave_pairs(FilmGrids *grids, bool is_last, int64_t nodes) {
  const double max_nodes = scaled_limit(MAX_NODES_WITH_CAVITY, grids->spec->tolerance);
  const double growth = clamp(sqrt(max_nodes / (double)(nodes + 1)), 1, SINGLE_OVER_PAIRED_REFINEMENT);
  const int as_accurate = (int)(growth * grids->refinement);
  const bool may_return = !is_last && !grids->lock && !grids->has_left_pairs;
  start_again(grids, may_return ? EXTRAPOLATE_IF_FULL : EXTRAPOLATE_NEVER, grids->grading.thin);
  grids->has_left_pairs = true;
  grids->last_refinement = (int)(growth * grids->last_refinement);
  if (is_last) grids->refinement = as_accurate;
}

// Only contact loosens the tolerance by a slack.
static double node_limit(const FilmGrids *grids, const Measures *fine, double tolerance, double slack) {
  if (slack > 1 && gap_shape_count(grids->modes) > 0)
    return scaled_limit(MAX_NODES_AT_ELASTIC_CONTACT, tolerance / slack);
  return fine->has_cavity ? scaled_limit(MAX_NODES_WITH_CAVITY, tolerance) : MAX_NODES;
}

// The next refinement, or 0 to stop.
static int next_refinement(FilmGrids *grids, const Measures *fine, double slack) {
  const double tolerance = slack * or_else(grids->spec->tolerance, REFERENCE_TOLERANCE);
  const int now = grids->refinement;
  if (grids->coarse_cells == 0) return grids->last_refinement ? grids->last_refinement : 2 * now;
  // The first two single grids only tell how fine the next must be.
  const int least = film_grids_is_paired(grids) ? MIN_PAIRED_REFINEMENT : MIN_REFINEMENT;
  if (grids->last_refinement || (grids->estimate <= tolerance && now >= least)) return 0;
  const double wanted =
      fmin(fmax(REFINEMENT_MARGIN * sqrt(grids->estimate / tolerance), MIN_GROWTH), MAX_GROWTH);
  const double max_nodes = node_limit(grids, fine, tolerance, slack);
  const bool is_slow = grids->convergence.is_slow && grids->estimate > tolerance;
  const double useful_nodes = is_slow ? scaled_limit(MAX_NODES_WHILE_SLOW, tolerance) : MAX_NODES;
  const double allowed = sqrt(fmin(max_nodes, useful_nodes) / (double)(fine->nodes + 1));
  const int next = (int)fmin(ceil(now * wanted), now * allowed);
  if (next >= MIN_USEFUL_GROWTH * now) return next;
  grids->is_short = true;
  grids->is_unsettled = useful_nodes < max_nodes;
  grids->estimate = grids->convergence.observed_error;
  return 0;
}

static void start_classical(FilmGrids *grids) {
  const Surface *surface = &grids->modes->layout->surface;
  const double step = grids->grading.narrowest_land / CLASSICAL_CELLS_ACROSS_LAND;
  const double middle = (surface->box.low[V] + surface->box.high[V]) / 2;
  grids->reference_estimate = grids->estimate;
  for (int axis = U; axis <= V; axis++) {
    const double length = surface_extent(surface, axis) * surface_step_length(surface, axis, middle);
    const double wanted = fmin(fmax(length / step, MIN_CLASSICAL_CELLS[axis]), MAX_CLASSICAL_CELLS);
    const int even = 2 * (int)ceil(wanted / 2 - CELL_ROUNDING);
    grids->classical_cells[axis] = grids->spec->cells[U] ? grids->spec->cells[axis] : even;
  }
}

// Relaxation stops short of the solution, and more so on finer grids, so two of its grids say little. Its
// error is measured against the default method's results instead.
static bool advance_classical(FilmGrids *grids, const Measures *fine) {
  grids->estimate = measures_difference(grids->modes, &grids->coarse, fine) + grids->reference_estimate;
  grids->is_short = fine->flow_balance > CLASSICAL_BALANCE;
  if (!grids->is_short || grids->spec->cells[U] || grids->classical_halvings == MAX_CLASSICAL_HALVINGS)
    return false;
  grids->classical_halvings++;
  for (int axis = U; axis <= V; axis++) grids->classical_cells[axis] *= 2;
  return true;
}

bool film_grids_advance(FilmGrids *grids, const Measures *fine, double slack) {
  if (film_grids_is_classical(grids)) return advance_classical(grids, fine);
  if (is_fixed(grids)) return advance_fixed(grids, fine);
  if (switch_extrapolation(grids, fine, slack) || regrade(grids, fine)) return true;
  estimate_error(grids, fine);
  if (give_up_extrapolation(grids, fine)) return true;
  const int next = next_refinement(grids, fine, slack);
  if (!next && grids->spec->method == METHOD_FLUX) {
    if (grids->lock && !grids->lock->is_set) fill_lock(grids);
    return false;
  }
  keep_as_coarse(grids, fine);
  if (next)
    grids->refinement = next;
  else
    start_classical(grids);
  return true;
}
