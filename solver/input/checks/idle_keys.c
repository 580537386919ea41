#include "solver/input/checks/idle_keys.h"

#include "solver/support/film/trapped_oil.h"

static const char WITHOUT_MOTION[] =
    "on a steady state; ask for `modes`, `response` or another analysis of motion, or remove it";

void note_idle(const Reader *reader, const Node *map, const char *key, const char *why) {
  const Node *node = node_child(map, key);
  if (node && why) add_doubt(reader, node, WARNING_KEY_WITHOUT_EFFECT, "", "%s", why);
}

bool ever_turns(const Case *spec) {
  const WarmUp *warm_up = &spec->thermal.warm_up;
  for (int i = 0; i < warm_up->schedule.count; i++)
    if (or_else(warm_up->schedule.at[i].speed, 0) != 0) return true;
  return spec->speed != 0 || spec->dynamics.campbell.source;
}

// A shaft that turns on films may have its stability found unasked.
static bool may_solve_motion(const Case *spec) {
  const bool may_whirl = spec->shaft.source && spec->fluid.source && ever_turns(spec);
  return dynamics_is_asked(&spec->dynamics) || case_has_runout(spec) || may_whirl;
}

static void note_feed(const Reader *reader, const FeedSpec *feed) {
  const Case *spec = reader->spec;
  if (!spec->dynamics.transient.source)
    note_idle(reader, feed->source, "stroke_time",
              "without a `transient`, since it only limits large movements; add one, or remove it");
  if (may_solve_motion(spec)) return;
  // A law with derivative action needs its time in any case.
  const char *const *keys = KEYS("lag", "natural_frequency", "swept_volume", "sensor_lag", "integral_time");
  for (int i = 0; keys[i]; i++)
    note_idle(reader, feed->source, keys[i],
              spec->shaft.source ? WITHOUT_MOTION : "without a shaft or a run-out; remove it");
}

static void note_groove(const Reader *reader, const Bearing *bearing, const PocketSpec *entry) {
  if (entry->shape != SHAPE_RING || !surface_is_sleeve(bearing_surface(bearing))) return;
  const char *why = "on a ring, which goes all round; remove it";
  if (entry->angle != 0) note_idle(reader, entry->source, "angle", why);
  if (entry->count > 1) note_idle(reader, entry->source, "count", why);
}

static void note_film(const Reader *reader, const Bearing *bearing) {
  const FilmSpec *film = bearing->film;
  note_feed(reader, &film->feed);
  for (int i = 0; i < film->pockets.count; i++) {
    note_feed(reader, &film->pockets.at[i].feed);
    note_groove(reader, bearing, &film->pockets.at[i]);
  }
  for (int i = 0; i < film->steps.count; i++) note_groove(reader, bearing, &film->steps.at[i]);
}

static void note_solids(const Reader *reader) {
  const Case *spec = reader->spec;
  bool has_revolved = false;
  for (int b = 0; b < spec->bodies.count; b++) has_revolved |= !spec->bodies.at[b].is_from_file;
  const char *why = spec->solids.method == SOLIDS_MESH
                        ? "on a mesh in 3D, which has no estimate of its error; give a `mesh_size`"
                        : NULL;
  if (!has_revolved) why = "without a solid shaft from `sections`, a bush or a collar; remove it";
  note_idle(reader, spec->solids.source, "tolerance", why);
  if (!has_revolved) note_idle(reader, spec->solids.source, "method", why);
  if (!spec->shaft.source || spec->shaft.model == SHAFT_SOLID) return;
  for (int i = 0; i < shaft_segment_count(&spec->shaft); i++) {
    const char *const *keys = KEYS("fillet", "bore_fillet");
    for (int k = 0; keys[k]; k++)
      note_idle(reader, shaft_segment(&spec->shaft, i)->source, keys[k],
                "unless the shaft has 'model: solid'");
  }
}

static bool traps_oil(const Case *spec) {
  for (int b = 0; b < spec->bearings.count; b++) {
    const Bearing *bearing = &spec->bearings.at[b];
    for (int pocket = 0; pocket < bearing_pocket_count(bearing); pocket++)
      if (pocket_storage(bearing, pocket, &spec->fluid) > 0) return true;
  }
  return false;
}

static void note_oil(const Reader *reader) {
  const Case *spec = reader->spec;
  if (!spec->fluid.source && spec->whirl_frequency != 0)
    note_idle(reader, spec->source, "whirl_frequency",
              "without a film bearing; remove it, or ask for a `response`");
  if (spec->fluid.source && !traps_oil(spec))
    note_idle(reader, spec->fluid.source, "bulk_modulus",
              "while no oil is trapped behind a restrictor or a pump; give the pockets a `depth`, or their "
              "feed a `volume`");
}

static void note_shaft(const Reader *reader) {
  const Shaft *shaft = &reader->spec->shaft;
  const char *why_still = may_solve_motion(reader->spec) ? NULL : WITHOUT_MOTION;
  const char *why_rigid = "on a rigid shaft, which has no modes of its own; damp its supports, or use a beam";
  note_idle(reader, shaft->source, "rotary_inertia", why_still);
  if (!ever_turns(reader->spec))
    note_idle(reader, shaft->source, "centrifugal_growth", "without a `speed`; give one, or remove it");
  if (shaft->damping_ratio > 0)
    note_idle(reader, shaft->source, "damping_ratio", shaft->model == SHAFT_RIGID ? why_rigid : why_still);
}

static bool has_chosen_grid(const Case *spec) {
  for (int b = 0; b < spec->bearings.count; b++)
    if (spec->bearings.at[b].film && !spec->bearings.at[b].film->grid.cells[U]) return true;
  return false;
}

static void note_analyses(const Reader *reader) {
  const Case *spec = reader->spec;
  const Node *transient = spec->dynamics.transient.source;
  if (spec->shaft.model == SHAFT_RIGID)
    note_idle(reader, transient, "bandwidth", "on a rigid shaft; remove it, or use a beam");
  if (!has_chosen_grid(spec))
    note_idle(reader, transient, "grid_refinement",
              "without a film whose grid has no fixed `cells`; remove it");
  if (spec->speed == 0)
    note_idle(reader, spec->runout.source, "mass", "without a `speed`; give one, or remove it");
}

bool note_idle_keys(const Reader *reader) {
  const Case *spec = reader->spec;
  for (int b = 0; b < spec->bearings.count; b++)
    if (spec->bearings.at[b].film) note_film(reader, &spec->bearings.at[b]);
  note_oil(reader);
  note_shaft(reader);
  note_analyses(reader);
  note_idle_heat_keys(reader);
  note_idle_materials(reader);
  note_solids(reader);
  return true;
}
