#include "solver/input/checks/check_rolling.h"

#include "solver/input/checks/check_material.h"

static const double MAX_RADIAL_CLEARANCE = 0.05; // of a roller's diameter; more is surely a wrong unit

static bool check_elements_fit(const Reader *reader, const Bearing *bearing) {
  const RollingSpec *rolling = bearing->rolling;
  const double max_diameter = rolling->pitch_diameter * sin(M_PI / rolling->elements);
  if (rolling->element_diameter <= max_diameter) return true;
  const char *key = bearing->type == BEARING_BALL ? "ball_diameter" : "roller_diameter";
  return refuse_key(reader->fault, bearing->source, key,
                    "is too large for %d of them to fit on the pitch circle; use at most %s, or fewer",
                    rolling->elements, show(max_diameter, DIM_LENGTH).text);
}

static bool check_rows(const Reader *reader, Bearing *bearing) {
  RollingSpec *rolling = bearing->rolling;
  const Node *map = bearing->source;
  const bool is_ball = bearing->type == BEARING_BALL;
  const bool is_set = is_ball && rolling->arrangement != SET_SINGLE;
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
  if (arrangement_is_opposed(rolling->arrangement)) {
    if (!forbid_key(reader, bearing->source, "pushes", "by opposed rows, which push both ways")) return false;
    bearing->pushes = PUSHES_BOTH_WAYS;
  }
  if (rolling->preload_type == PRELOAD_RIGID)
    return forbid_key(reader, bearing->source, "preload_stiffness", "with a rigid preload");
  return rolling->preload > 0 ||
         refuse_key(reader->fault, bearing->source, "preload", "is zero; a spring preload needs its force");
}

static bool check_rollers(const Reader *reader, const Bearing *bearing) {
  const RollingSpec *rolling = bearing->rolling;
  if (fabs(rolling->radial_clearance) < MAX_RADIAL_CLEARANCE * rolling->element_diameter) return true;
  return refuse_key(reader->fault, bearing->source, "radial_clearance",
                    "is over 5 %% of a roller's diameter; check its unit");
}

static bool check_balls(const Reader *reader, Bearing *bearing) {
  Material *material = &bearing->rolling->element_material;
  if (!material->source) material->name = MATERIAL_STEEL;
  if (!check_preload(reader, bearing)) return false;
  return check_material(reader, material, NULL);
}

bool check_rolling(const Reader *reader, Bearing *bearing) {
  if (!check_elements_fit(reader, bearing)) return false;
  if (!check_rows(reader, bearing)) return false;
  return bearing->type == BEARING_BALL ? check_balls(reader, bearing) : check_rollers(reader, bearing);
}
