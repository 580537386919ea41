#include "solver/optimize/problem.h"

#include "solver/results/results.h"
#include "solver/results/value.h"
#include "solver/sweep/hypercube.h"

#include <limits.h>
#include <string.h>

static const Key KEYS[] = {
    {"variables", KEY_ANALYSIS, .is_required = true},
    {"minimize", KEY_ANALYSIS},
    {"maximize", KEY_ANALYSIS},
    {"constraints", KEY_ANALYSIS},
    {"evaluations", KEY_INTEGER, offsetof(Problem, evaluations), .low = 10, .high = 1e7},
    {"samples", KEY_INTEGER, offsetof(Problem, samples), .low = 1, .high = 1e5},
    {"seed", KEY_INTEGER, offsetof(Problem, seed), .high = INT_MAX, .fallback = "1"},
    {"points", KEY_INTEGER, offsetof(Problem, points), .low = 2, .high = 1000, .fallback = "9"},
};

static bool read_variable(const Reader *reader, const Node *node, Problem *problem) {
  Column *column = plan_add_column(reader, node, node->key, &problem->plan);
  if (!column || !bounds_read(reader, node, &column->variable, &column->bounds, NULL)) return false;
  PUSH(problem->coordinates, problem->dimensions);
  if (column->bounds.is_whole)
    return refuse(reader->fault, node, "is a whole number; optimise once for each value, with --set");
  return column->bounds.from != column->bounds.to ||
         refuse(reader->fault, node, "has equal bounds; widen them, or remove it");
}

static bool is_filled_map(const Reader *reader, const Node *node, const char *example) {
  return (node->kind == NODE_MAP && node->children.count) ||
         refuse(reader->fault, node, "needs entries like '%s'", example);
}

static bool read_variables(const Reader *reader, const Node *map, bool are_together, Problem *problem) {
  for (int i = 0; are_together && map->kind == NODE_LIST && i < map->children.count; i++)
    if (!read_variables(reader, map->children.at[i], true, problem)) return false;
  if (are_together && map->kind == NODE_LIST && map->children.count) return true;
  if (!is_filled_map(reader, map, "bearings.front.clearance: {from: 20 um, to: 40 um}")) return false;
  for (int i = 0; i < map->children.count; i++) {
    const Node *entry = map->children.at[i];
    const bool is_group = !are_together && strcmp(entry->key, "together") == 0;
    if (is_group ? !read_variables(reader, entry, true, problem) : !read_variable(reader, entry, problem))
      return false;
    problem->dimensions += !is_group && !are_together;
  }
  problem->dimensions += are_together;
  return true;
}

static bool read_objectives(const Reader *reader, const Node *node, double sign, Problem *problem) {
  for (int i = 0; node->kind == NODE_LIST && i < node->children.count; i++)
    if (!read_objectives(reader, node->children.at[i], sign, problem)) return false;
  if (node->kind == NODE_LIST) return true;
  PUSH(problem->aims, (Aim){node, node->text, sign, NAN});
  problem->objectives++;
  return node->text ||
         refuse(reader->fault, node, "needs a result's path, such as bearings.front.stiffness.0.0");
}

static bool read_bound(const Reader *reader, const Node *node, const char *path, double *bound) {
  const Dimension dimension = path_dimension(&RESULTS, path);
  const char *unit;
  if (dimension < DIMENSIONS)
    return read_value(reader, node, &(Key){.type = KEY_QUANTITY, .dimension = dimension}, 0, bound);
  // The path is checked against the first results; until then a unit may only mean that it is mistyped.
  return (node->text && split_quantity(node->text, bound, &unit) && !*unit) ||
         refuse(reader->fault, node,
                "%s is no result with a known unit; check its spelling, or give a bare number in SI", path);
}

static bool read_constraint(const Reader *reader, const Node *entry, Problem *problem) {
  if (!is_filled_map(reader, entry, "max: 2 L/min")) return false;
  for (int i = 0; i < entry->children.count; i++) {
    const Node *node = entry->children.at[i];
    Aim aim = {entry, entry->key, strcmp(node->key, "max") == 0 ? 1 : -1};
    if (aim.sign < 0 && strcmp(node->key, "min") != 0)
      return refuse_key(reader->fault, entry, node->key, "is an unknown key; use min or max");
    if (!read_bound(reader, node, entry->key, &aim.bound)) return false;
    if (i > 0 && aim.sign * (aim.bound - problem->aims.at[problem->aims.count - 1].bound) < 0)
      return refuse(reader->fault, entry, "has its min above its max; swap them");
    PUSH(problem->aims, aim);
  }
  return true;
}

static bool read_aims(const Reader *reader, const Node *block, Problem *problem) {
  for (int i = 0; i < block->children.count; i++) {
    const Node *entry = block->children.at[i];
    const double sign = (strcmp(entry->key, "minimize") == 0) - (strcmp(entry->key, "maximize") == 0);
    if (sign != 0 && !read_objectives(reader, entry, sign, problem)) return false;
  }
  if (problem->objectives < 1 || problem->objectives > 2)
    return refuse(reader->fault, block,
                  "has %d objectives; name one or two results under minimize and maximize",
                  problem->objectives);
  if (problem->objectives == 1 && !forbid_key(reader, block, "points", "with one objective")) return false;
  const Node *constraints = node_child(block, "constraints");
  if (constraints && !is_filled_map(reader, constraints, "totals.flow: {max: 2 L/min}")) return false;
  for (int i = 0; constraints && i < constraints->children.count; i++)
    if (!read_constraint(reader, constraints->children.at[i], problem)) return false;
  return true;
}

bool problem_read(const Reader *reader, const Node *root, Problem *problem) {
  const Node *block = node_child(root, "optimize");
  *problem = (Problem){.plan = plan_start(root)};
  if (!read_section(reader, block, &(Section){"optimize", sizeof *problem, KEYS, LENGTH(KEYS)}, 0, problem) ||
      !read_variables(reader, node_child(block, "variables"), false, problem))
    return false;
  if (!problem->samples) problem->samples = 12 * problem->dimensions;
  if (!problem->evaluations) problem->evaluations = 200 * (1 + 2 * problem->dimensions);
  return read_aims(reader, block, problem);
}

void problem_free(Problem *problem) {
  plan_free(&problem->plan);
  free(problem->coordinates.at);
  free(problem->aims.at);
}

void problem_set_points(Problem *problem, const double *points, int count) {
  problem->plan.designs = count;
  for (int c = 0; c < problem->plan.columns.count; c++) {
    Column *column = &problem->plan.columns.at[c];
    free(column->shares);
    column->shares = NEW(double, count);
    column->count = count;
    column->stride = 1;
    for (int i = 0; i < count; i++)
      column->shares[i] = points[i * problem->dimensions + problem->coordinates.at[c]];
  }
}

static void find_own_point(const Problem *problem, Units *units, double *point) {
  for (int c = problem->plan.columns.count - 1; c >= 0; c--) {
    const Column *column = &problem->plan.columns.at[c];
    const Node *node = node_find(problem->plan.base, column->variable.path);
    const double share =
        node && node->text ? bounds_share(units, &column->variable, &column->bounds, node->text) : NAN;
    point[problem->coordinates.at[c]] = fmin(fmax(or_else(share, 0.5), 0), 1);
  }
}

Doubles problem_samples(const Problem *problem, Units *units) {
  const int n = problem->dimensions, count = (problem->samples + 1) * n;
  const Doubles points = {NEW(double, count), count, count};
  find_own_point(problem, units, points.at);
  for (int k = 0; k < n; k++) {
    double *shares = hypercube_coordinate(problem->samples, (uint64_t)problem->seed, k);
    for (int i = 0; i < problem->samples; i++) points.at[(i + 1) * n + k] = shares[i];
    free(shares);
  }
  return points;
}
