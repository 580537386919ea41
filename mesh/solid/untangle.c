// Each point that fails moves its element's inner nodes by the least that mends it, until none fails.
#include "mesh/solid/untangle.h"

#include "mesh/solid/section.h"

#include <math.h>

// Of a point's former Jacobian: below the first it fails, and it is then given the second.
static const double MIN_SHARE = 0.1, MENDED_SHARE = 0.2;
enum { MAX_SWEEPS = 200 };

// An element's integration points, and then its nodes.
static Rule *create_test_points(void) {
  Rule *points = NEW(Rule, 2);
  element_rule(QUAD8, &points[0]);
  element_node_rule(QUAD8, &points[1]);
  for (int a = 0; a < points[1].count; a++) points->at[points->count++] = points[1].at[a];
  return points;
}

static bool has_moved(const SolidMesh *section, const Vertex *before, const Element *element) {
  for (int a = 0; a < SECTION_NODES; a++) {
    const int node = element->nodes[a];
    if (section_radius(section, node) != before[node].at[0] || section_z(section, node) != before[node].at[2])
      return true;
  }
  return false;
}

// The Jacobian's slope by a node's place is itself times the gradient of that node's shape function.
static void raise_jacobian(SolidMesh *section, const bool *is_fixed, const Element *element,
                           const SectionPoint *point, double wanted) {
  double squares = 0;
  for (int a = 0; a < SECTION_NODES; a++)
    if (!is_fixed[element->nodes[a]]) squares += pow(point->along_r[a], 2) + pow(point->along_z[a], 2);
  const double step = (wanted / point->jacobian - 1) / squares;
  for (int a = 0; a < SECTION_NODES && isfinite(step); a++) {
    if (is_fixed[element->nodes[a]]) continue;
    section->nodes.at[element->nodes[a]].at[0] += step * point->along_r[a];
    section->nodes.at[element->nodes[a]].at[2] += step * point->along_z[a];
  }
}

// True if it failed anywhere.
static bool mend_element(SolidMesh *section, const SolidMesh *former, const bool *is_fixed,
                         const Rule *points, const Element *element) {
  bool has_failed = false;
  for (const ShapeFunctions *shapes = points->at; shapes < points->at + points->count; shapes++) {
    const double usual = section_point(former, element, shapes).jacobian;
    const SectionPoint point = section_point(section, element, shapes);
    if (point.jacobian >= MIN_SHARE * usual) continue;
    raise_jacobian(section, is_fixed, element, &point, MENDED_SHARE * usual);
    has_failed = true;
  }
  return has_failed;
}

void section_untangle(SolidMesh *section, const Vertex *before) {
  const SolidMesh former = {.nodes = {.at = (Vertex *)before, .count = section->nodes.count}};
  Rule *points = create_test_points();
  bool *is_fixed = section_outline(section);
  bool has_failed = true;
  for (int sweep = 0; sweep < MAX_SWEEPS && has_failed; sweep++) {
    has_failed = false;
    for (int e = 0; e < section->elements.count; e++) {
      const Element *element = &section->elements.at[e];
      if (has_moved(section, before, element))
        has_failed |= mend_element(section, &former, is_fixed, points, element);
    }
  }
  free(is_fixed);
  free(points);
}

int section_find_folded(const SolidMesh *section) {
  Rule *points = create_test_points();
  int folded = -1;
  for (int e = 0; e < section->elements.count && folded < 0; e++)
    for (int q = 0; q < points->count; q++)
      if (!(section_point(section, &section->elements.at[e], &points->at[q]).jacobian > 0)) folded = e;
  free(points);
  return folded;
}
