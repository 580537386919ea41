#include "solver/input/text/yaml_limits.h"

#include "solver/input/text/yaml_events.h"

#include <jansson.h>

// Far above any real case.
enum { MAX_NODES = 1000000, MAX_DEPTH = 32 };
// A long text counts as a node for each so many of its bytes.
enum { BYTES_PER_NODE = 64 };

// What a node comes to with its aliases expanded.
typedef struct {
  json_int_t nodes, height;
} Extent;

typedef struct {
  Events events;
  json_t *anchors; // a hash table of their extents, by name
} Measurement;

static bool is_within_limits(const Events *events, Extent extent, int depth) {
  if (depth + extent.height > MAX_DEPTH)
    return events_refuse(events, "nested more than 32 deep; check the brackets");
  if (extent.nodes > MAX_NODES) return events_refuse(events, "more than a million values; use fewer aliases");
  return true;
}

static Extent measure_node(Measurement *measurement, int depth);

static Extent measure_collection(Measurement *measurement, int depth) {
  Events *events = &measurement->events;
  const bool is_map = events->event.type == YAML_MAPPING_START_EVENT;
  Extent extent = {.nodes = 1};
  for (int i = 0; !events->fault->message && is_within_limits(events, extent, depth); i++) {
    if (!events_advance(events) || events_end_collection(events)) break;
    // A key is a part of its value's node.
    const bool is_key = is_map && i % 2 == 0 && events->event.type == YAML_SCALAR_EVENT;
    const Extent child = measure_node(measurement, depth + 1);
    extent.nodes += is_key ? child.nodes - 1 : child.nodes;
    if (child.height >= extent.height) extent.height = child.height + 1;
  }
  return extent;
}

static Extent measure_node(Measurement *measurement, int depth) {
  const Events *events = &measurement->events;
  Extent extent = {.nodes = 1};
  if (events->event.type == YAML_ALIAS_EVENT) {
    json_t *known = json_object_get(measurement->anchors, events_alias(events));
    json_unpack(known, "[II]", &extent.nodes, &extent.height);
    return extent;
  }
  char *anchor = events_copy_anchor(events);
  if (events->event.type == YAML_SCALAR_EVENT)
    extent.nodes += (json_int_t)events->event.data.scalar.length / BYTES_PER_NODE;
  else
    extent = measure_collection(measurement, depth);
  if (anchor)
    json_object_set_new_nocheck(measurement->anchors, anchor, json_pack("[II]", extent.nodes, extent.height));
  free(anchor);
  return extent;
}

bool yaml_check_limits(const char *text, const char *file, Fault *fault) {
  Measurement measurement = {.anchors = json_object()};
  const bool is_open = events_open(&measurement.events, text, file, fault);
  if (is_open && measurement.events.event.type != YAML_STREAM_END_EVENT) measure_node(&measurement, 0);
  events_close(&measurement.events);
  json_decref(measurement.anchors);
  return !fault->message;
}
