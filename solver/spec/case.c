#include "solver/spec/case.h"

bool case_can_turn(const Case *spec) {
  if (spec->shaft.source || spec->carriage.type == CARRIAGE_ROTARY) return true;
  for (int i = 0; i < spec->bearings.count; i++)
    if (spec->bearings.at[i].type != BEARING_PAD) return true;
  return false;
}

const Load *case_first_cut(const Case *spec) {
  for (int i = 0; i < spec->loads.count; i++)
    if (spec->loads.at[i].type == LOAD_CUT) return &spec->loads.at[i];
  return NULL;
}

bool case_has_runout(const Case *spec) {
  for (int i = 0; i < spec->bearings.count; i++)
    if (bearing_passing_orders(&spec->bearings.at[i])) return true;
  return false;
}
