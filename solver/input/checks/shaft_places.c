#include "solver/input/checks/shaft_places.h"

static const double MESH_ROUNDING = 1e-6; // relative; a mesh file has few digits

bool check_on_shaft(const Reader *reader, const Node *map, const char *key, double low, double high,
                    double min_z) {
  const Shaft *shaft = &reader->spec->shaft;
  const double tolerance = (shaft->body ? MESH_ROUNDING : LIMIT_ROUNDING) * shaft->length;
  if (low >= min_z - tolerance && high <= shaft->length + tolerance) return true;
  const double outside = high > shaft->length ? high : low;
  return refuse_key(reader->fault, map, key,
                    "reaches z = %s, off the shaft, which runs from %s to %s; move it, or lengthen the shaft",
                    show(outside, DIM_LENGTH).text, show(shaft->front, DIM_LENGTH).text,
                    show(shaft->length, DIM_LENGTH).text);
}

bool check_point_of_action(const Reader *reader, const Node *map, double at) {
  return check_on_shaft(reader, map, "at", at, at, -INFINITY);
}
