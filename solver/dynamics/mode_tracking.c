#include "solver/dynamics/mode_tracking.h"

// Below this score two modes are different ones. It is the MAC of shapes that are 60 degrees apart.
static const double MIN_MATCH = 0.25;

// The MAC, lowered as the roots differ, which only decides between shapes that are alike. The feeds' own
// modes have no shape, and match each other.
static double match_score(const Reduction *shaft, const Mode *a, const Mode *b) {
  const bool has_shapes = a->kind != MODE_FEED && b->kind != MODE_FEED;
  const double assurance = has_shapes ? modal_assurance(shaft, a, b) : a->kind == b->kind;
  const double distance = 2 * cabs(a->root - b->root) / (cabs(a->root) + cabs(b->root));
  return assurance / (1 + distance);
}

const Mode *best_match(const Reduction *shaft, const Mode *wanted, const Modes *modes) {
  const Mode *best = NULL;
  double best_score = MIN_MATCH;
  for (int k = 0; k < modes->list.count; k++) {
    const double score = match_score(shaft, wanted, &modes->list.at[k]);
    if (score > best_score) {
      best = &modes->list.at[k];
      best_score = score;
    }
  }
  return best;
}

typedef struct {
  int branches, modes;
  double *at; // [branch][mode]
} Scores;

// Finds the best pair that is left, and strikes out its branch and its mode. False if there is none.
static bool take_best_pair(const Scores *scores, int *branch, int *mode) {
  const int count = scores->branches * scores->modes;
  if (!count) return false;
  int best = 0;
  for (int i = 0; i < count; i++)
    if (scores->at[i] > scores->at[best]) best = i;
  if (!(scores->at[best] >= MIN_MATCH)) return false;
  *branch = best / scores->modes;
  *mode = best % scores->modes;
  for (int k = 0; k < scores->modes; k++) scores->at[*branch * scores->modes + k] = 0;
  for (int b = 0; b < scores->branches; b++) scores->at[b * scores->modes + *mode] = 0;
  return true;
}

static void start_branch(Branches *branches, int speed, int mode) {
  int *branch = NEW(int, branches->speeds);
  for (int i = 0; i < branches->speeds; i++) branch[i] = NO_MODE;
  branch[speed] = mode;
  PUSH(branches->list, branch);
}

// Greedily, the best matches first.
void branches_extend(Branches *branches, const Reduction *shaft, int from, const Modes *from_modes, int to,
                     const Modes *to_modes) {
  Scores scores = {.branches = branches->list.count, .modes = to_modes->list.count};
  scores.at = NEW(double, (size_t)scores.branches *scores.modes);
  for (int b = 0; b < scores.branches; b++) {
    const int last = branches->list.at[b][from];
    if (last == NO_MODE) continue;
    for (int k = 0; k < scores.modes; k++)
      scores.at[b * scores.modes + k] = match_score(shaft, &from_modes->list.at[last], &to_modes->list.at[k]);
  }
  bool *is_matched = NEW(bool, scores.modes);
  int branch, mode;
  while (take_best_pair(&scores, &branch, &mode)) {
    branches->list.at[branch][to] = mode;
    is_matched[mode] = true;
  }
  for (int k = 0; k < scores.modes; k++)
    if (!is_matched[k]) start_branch(branches, to, k);
  free(scores.at);
  free(is_matched);
}

void branches_remove(Branches *branches, int branch) {
  free(branches->list.at[branch]);
  branches->list.count--;
  for (int b = branch; b < branches->list.count; b++) branches->list.at[b] = branches->list.at[b + 1];
}

void branches_free(Branches *branches) {
  for (int b = 0; b < branches->list.count; b++) free(branches->list.at[b]);
  free(branches->list.at);
}
