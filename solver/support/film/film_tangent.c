#include "solver/support/film/film_tangent.h"

#include "solver/support/film/film_flex.h"

// In clearances, and at most: as if all the modes had their peaks at one place.
static double gap_change(const Support *support, const double *q) {
  const GapModes *modes = film_flex_modes(support);
  double sum = 0;
  for (int j = 0; j < modes->count; j++) {
    const int axis = modes->axis[j];
    sum += fabs(q[axis] - support->solved_q[axis]) / support->units[axis];
  }
  return sum;
}

static bool is_within_reach(const Support *support, const double *q, double reach) {
  const FilmSpec *film = support->spec->film;
  const double change = gap_change(support, q);
  if (change > reach) return false;
  return change * film->clearance <= reach * support_gap_ratio(support, q) * film->contact_gap;
}

bool film_follow_tangent(Support *support, const double *q, double reach) {
  if (reach == 0 || !support->spec->film || !support->is_current) return false;
  if (support->states || support->partner || !is_within_reach(support, q, reach)) return false;
  for (int b = 0; b < support->axes; b++) {
    const double movement = q[b] - support->q[b];
    if (movement == 0) continue;
    for (int a = 0; a < support->axes; a++) support->force[a] -= support->tangent[a][b] * movement;
    support->q[b] = q[b];
  }
  return true;
}
