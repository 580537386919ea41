#include "mesh/steps.h"

void steps_scan(const Layout *layout, int axis, double level, Stretches *steps) {
  Doubles crossings = {0};
  steps->count = 0;
  for (int s = 0; s < layout->steps.count; s++) {
    const Step *step = &layout->steps.at[s];
    polygon_crossings(&step->polygon, axis, level, &crossings);
    for (int i = 0; i + 1 < crossings.count; i += 2)
      PUSH(*steps, (Stretch){.low = crossings.at[i], .high = crossings.at[i + 1], .depth = step->depth});
  }
  free(crossings.at);
}

Stretch steps_next(const Stretches *steps, double from, double to) {
  Stretch next = {.low = from, .high = to};
  for (int s = 0; s < steps->count; s++) {
    const Stretch *step = &steps->at[s];
    if (step->high <= from) continue;
    const bool has_begun = step->low <= from;
    next.high = fmin(next.high, has_begun ? step->high : step->low);
    if (has_begun) next.depth = fmax(next.depth, step->depth);
  }
  return next;
}

double steps_depth_at(const Layout *layout, const double point[2]) {
  double depth = 0;
  for (int s = 0; s < layout->steps.count; s++) {
    const Step *step = &layout->steps.at[s];
    if (polygon_contains(&step->polygon, point)) depth = fmax(depth, step->depth);
  }
  return depth;
}
