#include "solver/input/checks/check_carriage.h"

#include "solver/base/vector.h"

#include <string.h>

static const double MIN_LEVER = 1e-9;             // 1, or m; any less is rounding
static const double MIN_INDEPENDENT_LEVER = 1e-6; // likewise of what other levers leave of one

// The way that a pad pushes is along z or across the travel. Across is +y on a slide, and outward on a table.
typedef struct {
  double sign;
  bool is_across;
  CarriageType carriage; // that it suits, if it is across
} PadDirection;

static const PadDirection PAD_DIRECTIONS[] = {
    [NORMAL_UP] = {.sign = 1},
    [NORMAL_DOWN] = {.sign = -1},
    [NORMAL_LEFT] = {.sign = 1, .is_across = true, .carriage = CARRIAGE_LINEAR},
    [NORMAL_RIGHT] = {.sign = -1, .is_across = true, .carriage = CARRIAGE_LINEAR},
    [NORMAL_OUTWARD] = {.sign = 1, .is_across = true, .carriage = CARRIAGE_ROTARY},
    [NORMAL_INWARD] = {.sign = -1, .is_across = true, .carriage = CARRIAGE_ROTARY},
};

static double distance_from_axis(const Bearing *bearing) {
  return hypot(bearing->centre[0], bearing->centre[1]);
}

// A pad's own x is the way that the carriage slides over it, and its z the way that it pushes.
static void orient_pad(Bearing *pad, bool is_rotary) {
  static const double UP[3] = {0, 0, 1};
  const PadDirection *direction = &PAD_DIRECTIONS[pad->film->normal];
  double travel[3] = {1, 0, 0};
  double across[3] = {0, 1, 0};
  if (is_rotary) {
    for (int i = 0; i < 2; i++) across[i] = pad->centre[i] / distance_from_axis(pad);
    travel[0] = -across[1];
    travel[1] = across[0];
  }
  memset(pad->frame, 0, sizeof pad->frame);
  memcpy(pad->frame[AXIS_X], travel, sizeof travel);
  add_scaled(pad->frame[AXIS_Z], direction->sign, direction->is_across ? across : UP);
  cross(pad->frame[AXIS_Z], pad->frame[AXIS_X], pad->frame[AXIS_Y]);
}

static bool place_pad(const Reader *reader, Bearing *pad) {
  const Case *spec = reader->spec;
  const bool is_rotary = spec->carriage.type == CARRIAGE_ROTARY;
  const PadDirection *direction = &PAD_DIRECTIONS[pad->film->normal];
  if (direction->is_across && direction->carriage != spec->carriage.type)
    return refuse_key(reader->fault, pad->source, "normal",
                      "is not across the carriage's travel; use +z, -z, %s",
                      is_rotary ? "outward or inward" : "+y or -y");
  if (is_rotary && distance_from_axis(pad) == 0)
    return refuse_key(reader->fault, pad->source, "centre",
                      "is on the table's axis; use a thrust bearing there");
  orient_pad(pad, is_rotary);
  pad->film->velocity =
      is_rotary ? spec->speed * distance_from_axis(pad) : or_else(spec->carriage.velocity, 0);
  return forbid_key(reader, pad->source, "velocity", "on a carriage, which gives it");
}

static bool place_bearing(const Reader *reader, Bearing *bearing) {
  if (!forbid_keys(reader, bearing->source, KEYS("bush", "collar", "housing_group"),
                   "on a carriage, where all faces are rigid"))
    return false;
  if (bearing->type == BEARING_PAD) return place_pad(reader, bearing);
  if (reader->spec->carriage.type == CARRIAGE_LINEAR || bearing->type == BEARING_PINNED)
    return refuse_key(reader->fault, bearing->source, "type", "cannot carry this carriage; use pad");
  if (distance_from_axis(bearing) != 0)
    return refuse_key(reader->fault, bearing->source, "centre", "is off the table's axis; give [0, 0, z]");
  for (int i = 0; i < 3; i++) bearing->frame[i][i] = 1;
  return true;
}

// A bearing holds the carriage where it has a lever on it.
static void mark_held_axes(const Bearing *bearing, Carriage *carriage) {
  const bool rocks = bearing->film && bearing->film->is_self_aligning;
  for (int axis = 0; axis < RIGID_AXES; axis++) {
    if (!bearing_holds(bearing, axis) || (rocks && axis_is_tilt(axis))) continue;
    double lever[CARRIAGE_AXES];
    carriage_lever(bearing, axis, lever);
    for (int i = 0; i < CARRIAGE_AXES; i++)
      if (fabs(lever[i]) > MIN_LEVER && i != carriage_travel_axis(carriage)) carriage->is_held[i] = true;
  }
}

// Orthonormal movements of the carriage.
typedef struct {
  double at[CARRIAGE_AXES][CARRIAGE_AXES];
  int count;
} Basis;

static double lever_product(const double *a, const double *b) {
  return dot3(a, b) + dot3(a + CARRIAGE_ABOUT_X, b + CARRIAGE_ABOUT_X);
}

// By Gram and Schmidt, which uses the lever up. False if it depends on those in the basis.
static bool extend_basis(Basis *basis, double lever[CARRIAGE_AXES]) {
  if (basis->count == CARRIAGE_AXES) return false;
  for (int k = 0; k < basis->count; k++) {
    const double along = lever_product(lever, basis->at[k]);
    for (int i = 0; i < CARRIAGE_AXES; i++) lever[i] -= along * basis->at[k][i];
  }
  const double rest = sqrt(lever_product(lever, lever));
  if (rest <= MIN_INDEPENDENT_LEVER) return false;
  for (int i = 0; i < CARRIAGE_AXES; i++) basis->at[basis->count][i] = lever[i] / rest;
  basis->count++;
  return true;
}

// Each integrator fixes one movement of the carriage, which the others must leave free.
static bool check_integrators(const Reader *reader) {
  const Case *spec = reader->spec;
  Basis fixed = {.count = 1};
  fixed.at[0][carriage_travel_axis(&spec->carriage)] = 1;
  for (int b = 0; b < spec->bearings.count; b++) {
    const Bearing *bearing = &spec->bearings.at[b];
    if (!bearing_integrates(bearing)) continue;
    for (int axis = AXIS_X; axis <= AXIS_Z; axis++) {
      double lever[CARRIAGE_AXES];
      carriage_lever(bearing, axis, lever);
      if (bearing_holds(bearing, axis) && !extend_basis(&fixed, lever))
        return refuse_key(reader->fault, bearing->film->feed.source, "law",
                          "is pi on '%s', whose gap the pi laws before it have fixed already, so they would "
                          "fight; give it p, or a restrictor",
                          bearing->name);
    }
  }
  return true;
}

static bool add_load(const Reader *reader, CarriageLoad *load, Carriage *carriage) {
  if (!is_given(load->moment[0]) &&
      !need_key(reader, load->source, "force", "give a force, a moment or both"))
    return false;
  for (int i = 0; i < 3; i++) {
    load->force[i] = or_else(load->force[i], 0);
    load->point[i] = or_else(load->point[i], 0);
  }
  double moment[3];
  cross(load->point, load->force, moment);
  for (int i = 0; i < 3; i++) {
    carriage->wrench[CARRIAGE_ALONG_X + i] += load->force[i];
    carriage->wrench[CARRIAGE_ABOUT_X + i] += moment[i] + or_else(load->moment[i], 0);
  }
  return true;
}

static bool check_loads_are_held(const Reader *reader, const Carriage *carriage) {
  static const char *const MOVEMENTS[CARRIAGE_AXES] = {"along x", "along y", "along z",
                                                       "about x", "about y", "about z"};
  double total_force = 0;
  for (int i = 0; i < carriage->loads.count; i++) total_force += norm3(carriage->loads.at[i].force);
  for (int i = 0; i < CARRIAGE_AXES; i++) {
    if (carriage->is_held[i] || i == carriage_travel_axis(carriage)) continue;
    if (fabs(carriage->wrench[i]) <= LIMIT_ROUNDING * total_force) continue;
    const Shown load = show(carriage->wrench[i], i < CARRIAGE_ABOUT_X ? DIM_FORCE : DIM_MOMENT);
    return refuse_key(reader->fault, reader->spec->source, "bearings",
                      "nothing holds the carriage %s, where its loads come to %s; add pads that do",
                      MOVEMENTS[i], load.text);
  }
  return true;
}

bool check_carriage(const Reader *reader) {
  Case *spec = reader->spec;
  Carriage *carriage = &spec->carriage;
  if (!carriage->source) return true;
  if (!forbid_key(reader, spec->source, "housing", "beside carriage")) return false;
  if (carriage->type == CARRIAGE_ROTARY &&
      !forbid_key(reader, carriage->source, "velocity", "by a rotary table, which turns at `speed`"))
    return false;
  for (int b = 0; b < spec->bearings.count; b++) {
    if (!place_bearing(reader, &spec->bearings.at[b])) return false;
    mark_held_axes(&spec->bearings.at[b], carriage);
  }
  if (!check_integrators(reader)) return false;
  for (int i = 0; i < carriage->loads.count; i++)
    if (!add_load(reader, &carriage->loads.at[i], carriage)) return false;
  return check_loads_are_held(reader, carriage);
}
