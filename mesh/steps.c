#include "mesh/steps.h"

void steps_scan(const Layout *layout, int axis, double level, Stretches *steps) {
  Doubles crossings = {0};
  steps->count = 0;
  for (const Step *step = layout->steps.at; step < layout->steps.at + layout->steps.count; step++) {
    polygon_crossings(&step->polygon, axis, level, &crossings);
    for (int i = 0; i + 1 < crossings.count; i += 2)
      PUSH(*steps, (Stretch){crossings.at[i], crossings.at[i + 1], step->depth});
  }
  free(crossings.at);
}

Stretch steps_next(const Stretches *steps, double from, double to) {
  Stretch next = {from, to, 0};
  for (const Stretch *step = steps->at; step < steps->at + steps->count; step++) {
    if (step->high <= from) continue;
    next.high = fmin(next.high, step->low > from ? step->low : step->high);
    if (step->low <= from) next.depth = fmax(next.depth, step->depth);
  }
  return next;
}

double steps_depth_at(const Layout *layout, const double point[2]) {
  double depth = 0;
  for (const Step *step = layout->steps.at; step < layout->steps.at + layout->steps.count; step++)
    if (polygon_contains(&step->polygon, point)) depth = fmax(depth, step->depth);
  return depth;
}
