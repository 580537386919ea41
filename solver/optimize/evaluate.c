#include "solver/base/text.h"
#include "solver/optimize/search.h"
#include "solver/output/files.h"

static Trial solve_design(const Search *search, int design, GridLock *lock) {
  Trial trial = trial_of_plan(&search->problem->plan, design, search->units);
  trial_solve(&trial, search->teams->comm, lock, false);
  return trial;
}

Trial search_solve(Search *search, const double *point, GridLock *lock) {
  problem_set_points(search->problem, point, 1);
  return solve_design(search, 0, lock);
}

// The aims, and then the status.
static void measure(const Problem *problem, const Trial *trial, double *row) {
  bool has_all = trial->status == STATUS_OK;
  for (int a = 0; a < problem->aims.count && has_all; a++) {
    row[a] = number_of(find_path(trial->summary, problem->aims.at[a].path));
    has_all = !isnan(row[a]);
  }
  for (int a = 0; a < problem->aims.count && !has_all; a++) row[a] = NAN;
  row[problem->aims.count] = trial->status;
}

void search_evaluate(Search *search, const double *points, int count, GridLock *lock, double *values) {
  const Teams *teams = search->teams;
  const size_t aims = (size_t)search->problem->aims.count, width = aims + 1;
  double *rows = NEW(double, count *width);
  problem_set_points(search->problem, points, count);
  for (int design = teams->index; design < count; design += teams->count) {
    Trial trial = solve_design(search, design, lock);
    if (teams->is_leader) measure(search->problem, &trial, rows + design * width);
    trial_free(&trial);
  }
  MPI_Allreduce(MPI_IN_PLACE, rows, count * (int)width, MPI_DOUBLE, MPI_SUM, teams->world);
  for (int design = 0; design < count; design++, search->evaluations++) {
    for (size_t a = 0; a < aims; a++) values[design * aims + a] = rows[design * width + a];
    if (search->observe)
      search->observe(search, design, (Status)rows[design * width + aims], values + design * aims);
  }
  free(rows);
}

void search_add_candidates(Search *search, const double *points, int count) {
  const int first = search->values.count;
  for (int i = 0; i < count * search->problem->dimensions; i++) PUSH(search->points, points[i]);
  for (int i = 0; i < count * search->problem->aims.count; i++) PUSH(search->values, NAN);
  search_evaluate(search, points, count, NULL, search->values.at + first);
}

static void collect_path(void *paths, const char *path, const json_t *value) {
  if (!json_is_string(value)) PUSH(*(Names *)paths, copy_text(path));
}

static bool check_paths(const Problem *problem, const json_t *summary, Fault *fault) {
  for (const Aim *aim = problem->aims.at; aim < problem->aims.at + problem->aims.count && !fault->message;
       aim++) {
    const json_t *value = find_path(summary, aim->path);
    if (json_is_number(value) || json_is_boolean(value) || json_is_null(value)) continue;
    Names paths = {0};
    visit_leaves(summary, collect_path, &paths);
    refuse(fault, aim->source, "'%s' is no number among the results; did you mean %s?", aim->path,
           nearest_word(aim->path, (const char *const *)paths.at, paths.count));
    names_free(&paths);
  }
  return !fault->message;
}

static void find_spreads(Search *search) {
  const int aims = search->problem->aims.count;
  search->spreads = NEW(double, aims);
  for (int a = 0; a < aims; a++) {
    double low = NAN, high = NAN;
    for (int i = a; i < search->values.count; i += aims) {
      low = fmin(low, search->values.at[i]);
      high = fmax(high, search->values.at[i]);
    }
    search->spreads[a] = high > low ? high - low : fabs(high) > 0 ? fabs(high) : 1;
  }
}

bool search_start(Search *search, Fault *fault) {
  const Problem *problem = search->problem;
  const Doubles points = problem_samples(problem, search->units);
  bool is_checked = false;
  for (int i = 0; i < points.count && !is_checked; i += problem->dimensions) {
    Trial trial = search_solve(search, points.at + i, NULL);
    is_checked = trial.status == STATUS_OK;
    if (is_checked) check_paths(problem, trial.summary, fault);
    trial_free(&trial);
  }
  if (!fault->message) search_add_candidates(search, points.at, problem->samples + 1);
  find_spreads(search);
  free(points.at);
  return !fault->message;
}

void search_free(Search *search) {
  free(search->points.at);
  free(search->values.at);
  free(search->spreads);
}
