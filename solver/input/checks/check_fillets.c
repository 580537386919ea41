#include "solver/input/checks/check_fillets.h"

#include "mesh/solid/fillet.h"
#include "mesh/solid/section.h"
#include "mesh/solid/untangle.h"
#include "solver/input/checks/idle_keys.h"

static const char *const FILLET_KEYS[WALL_SIDES] = {[INSIDE] = "bore_fillet", [OUTSIDE] = "fillet"};
static const double ROUNDING = 1e-9; // relative; a fillet may fill its shoulder
// Of the radius of its seat. A smaller fillet's elements would be lost in rounding beside the others.
static const double MIN_FILLET = 1e-4;

static double given_fillet(const ShaftSection *section, int side, int end) {
  return or_else(side == OUTSIDE ? section->fillet[end] : section->bore_fillet[end], 0);
}

// One radius for both ends is meant for whichever have a shoulder.
static void take_fillets(const Reader *reader, const ShaftSection *section, int s, int side,
                         Profile *profile) {
  static const char *const WITHOUT_SHOULDER[WALL_SIDES] = {
      [INSIDE] = "where the bore does not step in; give it to the length with the wider bore",
      [OUTSIDE] = "where no shoulder rises from this length; give it to the thinner one"};
  int idle_ends = 0;
  for (int end = 0; end < 2; end++) {
    const double fillet = given_fillet(section, side, end);
    if (fillet_seat(profile, s + end, side) == s)
      profile->segments.at[s + end].fillets[side] = fillet;
    else
      idle_ends += fillet > 0;
  }
  const bool is_one_for_both = given_fillet(section, side, 0) == given_fillet(section, side, 1);
  if (idle_ends > (is_one_for_both ? 1 : 0))
    note_idle(reader, section->source, FILLET_KEYS[side], WITHOUT_SHOULDER[side]);
}

static bool check_room(const Reader *reader, const Shaft *shaft, const Profile *profile, int index,
                       int side) {
  const Joint joint = profile_joint(profile, index);
  const double fillet = joint.fillets[side];
  if (fillet == 0) return true;
  const Node *map = shaft_segment(shaft, fillet_seat(profile, index, side))->source;
  const double room = fillet_room(profile, index, side), least = MIN_FILLET * joint.radii[OUTER_STEP];
  if (fillet < least)
    return refuse_key(reader->fault, map, FILLET_KEYS[side],
                      "is too small to mesh; give at least %s, or 0 for a sharp corner",
                      show(least, DIM_LENGTH).text);
  if (fillet <= room * (1 + ROUNDING)) return true;
  return refuse_key(reader->fault, map, FILLET_KEYS[side],
                    "does not fit the shoulder at z = %s; make it at most %s", show(joint.z, DIM_LENGTH).text,
                    show(room, DIM_LENGTH).text);
}

// A fillet is far higher than any clearance, so the bearing could not be put on.
static bool check_clear_of_journals(const Reader *reader, const Shaft *shaft, const Profile *profile,
                                    int index) {
  const Joint joint = profile_joint(profile, index);
  if (joint.fillets[OUTSIDE] == 0) return true;
  const int seat = fillet_seat(profile, index, OUTSIDE);
  const double end = joint.z + (seat == index ? 1 : -1) * fillet_length(profile, index, OUTSIDE);
  for (int b = 0; b < reader->spec->bearings.count; b++) {
    const Bearing *bearing = &reader->spec->bearings.at[b];
    if (bearing->type != BEARING_JOURNAL) continue;
    const double reach = bearing->film->length / 2;
    const double overlap =
        fmin(fmax(joint.z, end), bearing->at + reach) - fmax(fmin(joint.z, end), bearing->at - reach);
    const bool is_on_seat =
        fabs(bearing->film->diameter / 2 - joint.radii[OUTER_STEP]) < joint.fillets[OUTSIDE];
    if (is_on_seat && overlap > ROUNDING * shaft->length)
      return refuse_key(
          reader->fault, shaft_segment(shaft, seat)->source, "fillet",
          "reaches %s into the bearing '%s'; make it smaller, or move the bearing from the shoulder",
          show(overlap, DIM_LENGTH).text, bearing->name);
  }
  return true;
}

bool check_fillets(const Reader *reader, const Shaft *shaft, Profile *profile) {
  for (int s = 0; s < profile->segments.count; s++)
    for (int side = 0; side < WALL_SIDES; side++)
      take_fillets(reader, shaft_segment(shaft, s), s, side, profile);
  for (int index = 1; index < profile->segments.count; index++)
    for (int side = 0; side < WALL_SIDES; side++)
      if (!check_room(reader, shaft, profile, index, side)) return false;
  for (int index = 1; index < profile->segments.count; index++)
    if (!check_clear_of_journals(reader, shaft, profile, index)) return false;
  return true;
}

bool check_fillets_are_meshed(const Reader *reader, const Shaft *shaft, const Profile *profile) {
  if (!profile_has_fillets(profile)) return true;
  int segment = -1;
  for (int split = 1; split <= (profile->is_graded ? 2 : 1) && segment < 0; split++) {
    SolidMesh *section = section_create(profile, split);
    const int folded = section_find_folded(section);
    if (folded >= 0) segment = section->elements.at[folded].material;
    solid_mesh_destroy(section);
  }
  if (segment < 0) return true;
  return refuse(reader->fault, shaft_segment(shaft, segment)->source,
                "cannot be meshed round its fillets; make them smaller, or lower the shaft's mesh_size");
}
