// An optimisation: the best design's full results, or the table of a Pareto set, and a log of the search.
#include "solver/base/text.h"
#include "solver/command/commands.h"
#include "solver/input/keys/describe.h"
#include "solver/optimize/search.h"
#include "solver/output/summary.h"
#include "solver/output/terminal.h"
#include "solver/results/results.h"
#include "solver/results/value.h"

static const double SECONDS_BETWEEN_LINES = 5;

typedef struct {
  Draft draft;
  double told; // when progress was last printed
} History;

static double value_in_si(const Search *search, const Column *column, int design) {
  Node *value = plan_value(column, design);
  double number = NAN;
  free(variable_to_si(search->units, &column->variable, value->text, &number, NULL));
  node_destroy(value);
  return number;
}

static void put_headings(FILE *stream, const Problem *problem) {
  for (int c = 0; c < problem->plan.columns.count; c++) {
    csv_put_text(stream, problem->plan.columns.at[c].variable.path);
    fputc(',', stream);
  }
  fputs("status", stream);
  for (int a = 0; a < problem->aims.count; a++) {
    fputc(',', stream);
    csv_put_text(stream, problem->aims.at[a].path);
  }
  fputc('\n', stream);
}

static void log_design(const Search *search, int design, Status status, const double *values) {
  History *history = search->observer;
  const Problem *problem = search->problem;
  if (!history->draft.stream) put_headings(draft_open(&history->draft), problem);
  FILE *stream = history->draft.stream;
  for (int c = 0; c < problem->plan.columns.count; c++) {
    csv_put_number(stream, value_in_si(search, &problem->plan.columns.at[c], design));
    fputc(',', stream);
  }
  fputs(STATUS_NAMES[status], stream);
  for (int a = 0; a < problem->aims.count; a++) {
    fputc(',', stream);
    csv_put_number(stream, values[a]);
  }
  fputc('\n', stream);
  if (MPI_Wtime() - history->told < SECONDS_BETWEEN_LINES) return;
  history->told = MPI_Wtime();
  fprintf(stderr, "%d designs tried\n", search->evaluations + 1);
}

static Shown show_result(const Aim *aim, double value) {
  const Dimension dimension = path_dimension(&RESULTS, aim->path);
  return show(value, dimension < DIMENSIONS ? dimension : DIM_NUMBER);
}

static void warn_of_doubts(const Found *found, Warnings warnings) {
  if (!found->is_settled) warn_of(warnings, WARNING_SEARCH_UNSETTLED);
  if (found->is_at_wall) warn_of(warnings, WARNING_SEARCH_AT_WALL);
}

static bool is_at_bound(const Column *column) { return fabs(column->shares[0] - 0.5) > 0.5 - 1e-4; }

// Adds the `optimize` entry to the summary, and the variables to the overrides, whose texts `settings` owns.
static void record_best(const Search *search, const Found *found, json_t *summary, Names *settings) {
  const Problem *problem = search->problem;
  json_t *entry = put_object(summary, "optimize"), *variables = put_object(entry, "variables"),
         *limits = put_list(entry, "constraints"), *units = put_object(entry, "units"),
         *bounded = put_list(entry, "at_bound");
  put_integer(entry, "evaluations", search->evaluations);
  for (const Column *column = problem->plan.columns.at;
       column < problem->plan.columns.at + problem->plan.columns.count; column++) {
    Node *value = plan_value(column, 0);
    PUSH(*settings, format_text("%s=%s", column->variable.path, value->text));
    put_number(variables, column->variable.path, value_in_si(search, column, 0));
    Dimension dimension = column->variable.key->dimension;
    free(variable_to_si(search->units, &column->variable, value->text, &(double){0}, &dimension));
    put_text(units, column->variable.path, DIMENSION_INFO[dimension].si);
    if (is_at_bound(column)) json_array_append_new(bounded, json_string(column->variable.path));
    node_destroy(value);
  }
  for (int a = 0; a < problem->aims.count; a++) {
    const Aim *aim = &problem->aims.at[a];
    json_t *item = a ? append_object(limits) : put_object(entry, "objective");
    const Dimension dimension = path_dimension(&RESULTS, aim->path);
    if (dimension < DIMENSIONS) put_text(units, aim->path, DIMENSION_INFO[dimension].si);
    put_text(item, "result", aim->path);
    put_number(item, "value", found->values[a]);
    if (a) put_number(item, aim->sign > 0 ? "max" : "min", aim->bound);
  }
}

static void print_best(const Search *search, const Found *found) {
  const Problem *problem = search->problem;
  printf("The %s of %d designs tried\n", found->is_feasible ? "best" : "nearest to the constraints",
         search->evaluations);
  for (const Column *column = problem->plan.columns.at;
       column < problem->plan.columns.at + problem->plan.columns.count; column++) {
    Node *value = plan_value(column, 0);
    printf("  %s = %.5g %s%s\n", column->variable.path, strtod(value->text, NULL), column->bounds.unit,
           is_at_bound(column) ? " (at its bound)" : "");
    node_destroy(value);
  }
  for (int a = 0; a < problem->aims.count; a++) {
    const Aim *aim = &problem->aims.at[a];
    printf("  %s %s is %s", a ? "constraint" : "objective", aim->path,
           show_result(aim, found->values[a]).text);
    printf(a ? " (at %s %s)\n" : "\n", aim->sign > 0 ? "most" : "least", show_result(aim, aim->bound).text);
  }
  putchar('\n');
}

static int deliver_best(const Input *input, Search *search, const Found *found) {
  problem_set_points(search->problem, found->point, 1);
  Trial trial = trial_of_plan(&search->problem->plan, 0, input->units);
  trial_solve(&trial, input->comm, NULL, true);
  Names settings = {0};
  if (found->is_feasible) warn_of_doubts(found, results_warnings(trial.results, "optimize"));
  json_decref(trial.summary);
  trial.summary = summary_of(trial.results);
  record_best(search, found, trial.summary, &settings);
  if (!found->is_feasible) {
    trial.status = STATUS_NOT_CONVERGED;
    put_text(trial.summary, "status", STATUS_NAMES[trial.status]);
    put_text(trial.summary, "message",
             "no design was found that meets the constraints; relax them, or widen the bounds");
  }
  Input best = *input;
  best.origin = (Origin){input->origin.file, input->origin.text, .spec = trial.spec};
  for (int i = 0; i < input->origin.overrides.count; i++)
    PUSH(best.origin.overrides, input->origin.overrides.at[i]);
  for (int i = 0; i < settings.count; i++) PUSH(best.origin.overrides, settings.at[i]);
  if (input->speaks) print_best(search, found);
  const int code = deliver_results(&best, &trial);
  free(best.origin.overrides.at);
  names_free(&settings);
  trial_free(&trial);
  return code;
}

static int fail_search(const Input *input, const char *reason) {
  if (input->speaks)
    fprintf(stderr, "not_converged: %s; %s/optimize.csv lists the designs tried\n", reason,
            input->options->folder);
  return EXIT_NO_ANSWER;
}

static int deliver_pareto(const Input *input, Search *search) {
  Found worst;
  const Doubles points = search_pareto(search, &worst);
  if (!points.count)
    return fail_search(input,
                       "no design was found that meets the constraints; relax them, or widen the bounds");
  problem_set_points(search->problem, points.at, points.count / search->problem->dimensions);
  free(points.at);
  json_t *summary = json_object();
  Results *doubts = results_create(NULL);
  warn_of_doubts(&worst, results_warnings(doubts, "optimize"));
  json_t *texts = put_list(summary, "warnings");
  for (int i = 0; i < doubts->warnings.count; i++)
    json_array_append_new(texts, text_to_json(doubts->warnings.at[i]->text));
  results_destroy(doubts);
  if (input->speaks) print_troubles(stderr, summary);
  if (input->speaks) printf("The Pareto set of %d designs tried\n", search->evaluations);
  put_integer(summary, "evaluations", search->evaluations);
  const int code = solve_plan(input, &search->problem->plan, search->teams, "pareto", summary);
  json_decref(summary);
  return code;
}

static int deliver(const Input *input, Search *search) {
  if (goal_best_candidate(search, (Goal){0, NAN}) < 0)
    return fail_search(input,
                       "no design tried has all the results named; move the bounds, or raise `samples`");
  if (search->problem->objectives == 2) return deliver_pareto(input, search);
  const Found found = search_descend(search, (Goal){0, NAN});
  return deliver_best(input, search, &found);
}

static int optimize(Input *input, Problem *problem, const Case *sample) {
  input_prepare_folder(input);
  Teams teams = input_teams(input, sample, 1 + 2 * problem->dimensions);
  History history = {draft_create(input->options->folder, "optimize.csv"), MPI_Wtime()};
  Search search = {problem, &teams, input->units, input->speaks ? log_design : NULL, &history};
  const int code = search_start(&search, &input->fault) ? deliver(input, &search)
                                                        : input_refuse_late(input, &input->fault);
  const bool has_log = history.draft.stream;
  if (has_log) draft_finish(&history.draft);
  (has_log ? draft_publish : draft_free)(&history.draft);
  search_free(&search);
  teams_destroy(&teams);
  return code;
}

static int use_problem(Input *input, Problem *problem) {
  const Doubles points = problem_samples(problem, input->units);
  problem_set_points(problem, points.at, problem->samples + 1);
  free(points.at);
  Trial sample = trial_find_possible(&problem->plan, input->units);
  int code = EXIT_SOLVED;
  if (!trial_agree(&sample, input->comm)) {
    code = input_refuse(input, &sample.fault);
  } else if (input->options->command == COMMAND_RUN) {
    code = optimize(input, problem, sample.spec);
  } else if (input->speaks) {
    describe_case(stdout, sample.spec);
    printf("optimize: %d free variables, %d objectives and %d limits; the results' names are checked at the "
           "first solve\n",
           problem->dimensions, problem->objectives, problem->aims.count - problem->objectives);
  }
  trial_free(&sample);
  return code;
}

int command_optimize(Input *input) {
  Problem problem;
  const bool is_read = problem_read(&(Reader){NULL, input->units, &input->fault}, input->tree, &problem);
  const int code = is_read ? use_problem(input, &problem) : input_refuse(input, &input->fault);
  problem_free(&problem);
  return code;
}
