// Checks a ball or roller bearing.
#include "solver/input/keys/reader.h"

static bool check_rows(const Reader *reader, Bearing *bearing) {
  RollingSpec *rolling = bearing->rolling;
  const Node *map = bearing->source;
  const bool is_ball = bearing->type == BEARING_BALL, is_set = is_ball && rolling->arrangement != SET_SINGLE;
  if (rolling->rows == 0) rolling->rows = is_set ? 2 : 1;
  if (is_ball && is_set != (rolling->rows > 1))
    return refuse_key(reader->fault, map, "rows",
                      "is %d; a single bearing has one row, and another arrangement two or more",
                      rolling->rows);
  if (rolling->rows == 1) return forbid_key(reader, map, "spacing", "with one row");
  if (!need_key(reader, map, "spacing",
                "give the distance between the rows' centres, the rings' width if they touch"))
    return false;
  const double width = is_ball ? rolling->element_diameter : rolling->roller_length;
  return rolling->spacing >= width ||
         refuse_key(reader->fault, map, "spacing", "makes the rows overlap; use at least %s",
                    show(width, DIM_LENGTH).text);
}

static bool check_preload(const Reader *reader, Bearing *bearing) {
  const RollingSpec *rolling = bearing->rolling;
  if (rolling->arrangement >= SET_BACK_TO_BACK) {
    if (!forbid_key(reader, bearing->source, "pushes", "by opposed rows, which push both ways")) return false;
    bearing->pushes = PUSHES_BOTH_WAYS;
  }
  if (rolling->preload_type == PRELOAD_RIGID)
    return forbid_key(reader, bearing->source, "preload_stiffness", "with a rigid preload");
  return rolling->preload > 0 ||
         refuse_key(reader->fault, bearing->source, "preload", "is zero; a spring preload needs its force");
}

bool check_rolling(const Reader *reader, Bearing *bearing) {
  RollingSpec *rolling = bearing->rolling;
  const bool is_ball = bearing->type == BEARING_BALL;
  const double room = rolling->pitch_diameter * sin(M_PI / rolling->elements);
  if (rolling->element_diameter > room)
    return refuse_key(reader->fault, bearing->source, is_ball ? "ball_diameter" : "roller_diameter",
                      "is too large for %d of them to fit on the pitch circle; use at most %s, or fewer",
                      rolling->elements, show(room, DIM_LENGTH).text);
  if (!check_rows(reader, bearing)) return false;
  if (!is_ball)
    return fabs(rolling->radial_clearance) < 0.05 * rolling->element_diameter ||
           refuse_key(reader->fault, bearing->source, "radial_clearance",
                      "is over 5 %% of a roller's diameter; check its unit");
  if (!rolling->element_material.source) rolling->element_material.name = MATERIAL_STEEL;
  return check_preload(reader, bearing) && check_material(reader, &rolling->element_material, NULL);
}
