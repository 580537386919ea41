// Checks a carriage, and sets each of its bearings in its place.
#include "solver/base/vector.h"
#include "solver/input/keys/reader.h"

#include <string.h>

// A pad's own x is the way that the carriage slides over it, and its z the way that it pushes.
static bool place_pad(const Reader *reader, Bearing *pad) {
  const Case *spec = reader->spec;
  const bool is_rotary = spec->carriage.type == CARRIAGE_ROTARY;
  const double radius = hypot(pad->centre[0], pad->centre[1]), sign = pad->film->normal % 2 ? -1 : 1;
  double(*frame)[3] = pad->frame, outward[3] = {0, 1, 0};
  if (pad->film->normal > NORMAL_DOWN && is_rotary != (pad->film->normal >= NORMAL_OUTWARD))
    return refuse_key(reader->fault, pad->source, "normal",
                      "is not across the carriage's travel; use +z, -z, %s",
                      is_rotary ? "outward or inward" : "+y or -y");
  if (is_rotary && radius == 0)
    return refuse_key(reader->fault, pad->source, "centre",
                      "is on the table's axis; use a thrust bearing there");
  memset(frame, 0, sizeof pad->frame);
  for (int i = 0; i < 2 && is_rotary; i++) outward[i] = pad->centre[i] / radius;
  frame[0][0] = is_rotary ? -outward[1] : 1;
  frame[0][1] = is_rotary ? outward[0] : 0;
  add_scaled(frame[2], sign, pad->film->normal <= NORMAL_DOWN ? (double[]){0, 0, 1} : outward);
  cross(frame[2], frame[0], frame[1]);
  pad->film->velocity = is_rotary ? spec->speed * radius : or_else(spec->carriage.velocity, 0);
  return forbid_key(reader, pad->source, "velocity", "on a carriage, which gives it");
}

static bool place_bearing(const Reader *reader, Bearing *bearing) {
  static const char *const SOLID_KEYS[] = {"bush", "collar", "housing_group"};
  for (int i = 0; i < LENGTH(SOLID_KEYS); i++)
    if (!forbid_key(reader, bearing->source, SOLID_KEYS[i], "on a carriage, where all faces are rigid"))
      return false;
  if (bearing->type == BEARING_PAD) return place_pad(reader, bearing);
  if (reader->spec->carriage.type == CARRIAGE_LINEAR || bearing->type == BEARING_PINNED)
    return refuse_key(reader->fault, bearing->source, "type", "cannot carry this carriage; use pad");
  for (int i = 0; i < 3; i++) bearing->frame[i][i] = 1;
  return hypot(bearing->centre[0], bearing->centre[1]) == 0 ||
         refuse_key(reader->fault, bearing->source, "centre", "is off the table's axis; give [0, 0, z]");
}

// A bearing holds the carriage where it has a lever on it.
static void find_held_axes(Case *spec) {
  Carriage *carriage = &spec->carriage;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++)
    for (int axis = 0; axis < RIGID_AXES; axis++) {
      double lever[CARRIAGE_AXES];
      carriage_lever(bearing, axis, lever);
      const bool rocks = bearing->film && bearing->film->is_self_aligning;
      if (!bearing_holds(bearing, axis) || (axis > AXIS_Z && rocks)) continue;
      for (int i = 0; i < CARRIAGE_AXES; i++) carriage->is_held[i] |= fabs(lever[i]) > 1e-9;
    }
  carriage->is_held[carriage_travel_axis(carriage)] = false;
}

// Takes out of a lever its part along those before it, and tells whether any is left.
static bool is_independent(double (*levers)[CARRIAGE_AXES], int count) {
  double *lever = levers[count];
  for (int k = 0; k < count; k++) {
    const double along = dot3(lever, levers[k]) + dot3(lever + 3, levers[k] + 3);
    for (int i = 0; i < CARRIAGE_AXES; i++) lever[i] -= along * levers[k][i];
  }
  const double rest = hypot(norm3(lever), norm3(lever + 3));
  for (int i = 0; i < CARRIAGE_AXES; i++) lever[i] /= rest;
  return rest > 1e-6;
}

// Each integrator fixes one movement of the carriage, which the others must leave free.
static bool check_integrators(const Reader *reader) {
  const Case *spec = reader->spec;
  double levers[CARRIAGE_AXES][CARRIAGE_AXES] = {{0}};
  int count = 1;
  levers[0][carriage_travel_axis(&spec->carriage)] = 1;
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++)
    for (int axis = AXIS_X; axis <= AXIS_Z && bearing_integrates(bearing); axis++) {
      if (!bearing_holds(bearing, axis)) continue;
      if (count < CARRIAGE_AXES) carriage_lever(bearing, axis, levers[count]);
      if (count == CARRIAGE_AXES || !is_independent(levers, count++))
        return refuse_key(reader->fault, bearing->film->feed.source, "law",
                          "is pi on '%s', whose gap the pi laws before it have fixed already, so they would "
                          "fight; give it p, or a restrictor",
                          bearing->name);
    }
  return true;
}

static bool add_loads(const Reader *reader, Carriage *carriage) {
  static const char *const MOVEMENTS[] = {"along x", "along y", "along z", "about x", "about y", "about z"};
  double gross = 0;
  for (CarriageLoad *load = carriage->loads.at; load < carriage->loads.at + carriage->loads.count; load++) {
    if (isnan(load->moment[0]) && !need_key(reader, load->source, "force", "give a force, a moment or both"))
      return false;
    double moment[3];
    for (int i = 0; i < 3; i++)
      load->force[i] = or_else(load->force[i], 0), load->point[i] = or_else(load->point[i], 0);
    cross(load->point, load->force, moment);
    for (int i = 0; i < 3; i++) carriage->wrench[3 + i] += moment[i] + or_else(load->moment[i], 0);
    add_scaled(carriage->wrench, 1, load->force);
    gross += norm3(load->force);
  }
  for (int i = 0; i < CARRIAGE_AXES; i++)
    if (!carriage->is_held[i] && i != carriage_travel_axis(carriage) &&
        fabs(carriage->wrench[i]) > 1e-9 * gross)
      return refuse_key(reader->fault, reader->spec->source, "bearings",
                        "nothing holds the carriage %s, where its loads come to %s; add pads that do",
                        MOVEMENTS[i], show(carriage->wrench[i], i < 3 ? DIM_FORCE : DIM_MOMENT).text);
  return true;
}

bool check_carriage(const Reader *reader) {
  Case *spec = reader->spec;
  if (!forbid_key(reader, spec->source, "housing", "beside carriage")) return false;
  if (spec->carriage.type == CARRIAGE_ROTARY &&
      !forbid_key(reader, spec->carriage.source, "velocity", "by a rotary table, which turns at `speed`"))
    return false;
  for (int i = 0; i < spec->bearings.count; i++)
    if (!place_bearing(reader, &spec->bearings.at[i])) return false;
  find_held_axes(spec);
  return check_integrators(reader) && add_loads(reader, &spec->carriage);
}
