#include "solver/input/checks/check_load.h"

#include "solver/input/checks/shaft_places.h"

static bool check_cutting_speed(const Reader *reader, const Load *cut) {
  if (is_given(cut->tangential)) return forbid_key(reader, cut->source, "cutting_speed", "beside tangential");
  if (reader->spec->speed * cut->diameter != 0) return true;
  return need_key(reader, cut->source, "cutting_speed",
                  "give it, or the case's speed and the cut's diameter");
}

static bool check_cut(const Reader *reader, const Load *cut) {
  const Node *map = cut->source;
  const bool uses_formula = is_given(cut->depth);
  const int ways_given = is_given(cut->tangential) + is_given(cut->power) + uses_formula;
  if (ways_given != 1)
    return refuse(reader->fault, map,
                  "needs exactly one of tangential, power and depth; give the one you know");
  if (!uses_formula &&
      !forbid_keys(reader, map, KEYS("feed", "cp", "feed_exponent", "speed_exponent"), "without depth"))
    return false;
  if (is_given(cut->radial) && !forbid_key(reader, map, "radial_ratio", "beside radial")) return false;
  if (is_given(cut->axial) && !forbid_key(reader, map, "axial_ratio", "beside axial")) return false;
  if (uses_formula && !need_key(reader, map, "feed", "the turning formula needs the feed per revolution"))
    return false;
  return check_cutting_speed(reader, cut);
}

bool check_load(const Reader *reader, const Load *load) {
  if (!check_point_of_action(reader, load->source, load->at)) return false;
  if (load->type == LOAD_FORCE)
    return is_given(load->moment[0]) ||
           need_key(reader, load->source, "force", "give a force, a moment or both");
  if (load->type == LOAD_CUT) return check_cut(reader, load);
  if (load->diameter == 0)
    return refuse_key(reader->fault, load->source, "diameter", "is zero; it must be greater");
  return true;
}
