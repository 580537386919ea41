#include "solver/output/understood.h"

#include "solver/input/keys/describe.h"
#include "solver/input/text/tree.h"
#include "solver/output/files.h"
#include "solver/output/store.h"

#include <string.h>

typedef LIST(const char) Items;

static void put_section(json_t *object, const Section *section, const void *part, Context context);

static void append_point(json_t *list, const double point[2]) {
  json_array_append_new(list, json_pack("[ff]", point[U], point[V]));
}

static void put_entries(json_t *object, const Key *key, const void *member, Context context) {
  Items entries;
  memcpy(&entries, member, sizeof entries);
  json_t *all = (key->type == KEY_NAMED ? put_object : put_list)(object, key->name);
  for (int i = 0; i < entries.count; i++) {
    if (key->type == KEY_POINTS) {
      append_point(all, ((const Point *)entries.at)[i].at);
      continue;
    }
    const void *entry = entries.at + i * key->section->size;
    const Node *source = *(const Node *const *)entry;
    put_section(key->type == KEY_NAMED ? put_object(all, source->key) : append_object(all), key->section,
                entry, context);
  }
}

static void put_numbers(json_t *object, const Key *key, const void *member) {
  json_t *list = key->size > 1 ? put_list(object, key->name) : NULL;
  for (int i = 0; i == 0 || i < key->size; i++) {
    json_t *number = key->type == KEY_INTEGER ? json_integer(((const int *)member)[i])
                                              : json_real(((const double *)member)[i]);
    if (!number) number = json_null();
    if (list)
      json_array_append_new(list, number);
    else
      json_object_set_new(object, key->name, number);
  }
}

static void put_section(json_t *object, const Section *section, const void *part, Context context) {
  for (const Key *key = section->keys; key < section->keys + section->count; key++) {
    const void *member = key_member(key, part);
    if (!member || !key_is_shown(key, member, context)) continue;
    if (key->type == KEY_QUANTITY || key->type == KEY_INTEGER)
      put_numbers(object, key, member);
    else if (key->type == KEY_FLAG)
      json_object_set_new(object, key->name, json_boolean(*(const bool *)member));
    else if (key->type == KEY_TEXT)
      put_text(object, key->name, *(const char *const *)member);
    else if (key->type == KEY_CHOICE)
      put_text(object, key->name, key->choices[*(const int *)member]);
    else if (key->type == KEY_SECTION)
      put_section(put_object(object, key->name), key->section, member, context);
    else
      put_entries(object, key, member, context);
    if (key->selects) context = context_with(context, key->selects, *(const int *)member);
  }
}

// The real boundary, as runs of points. One that goes round the axis ends a turn after it starts.
static json_t *boundary_of(const Polygon *polygon) {
  json_t *loops = json_array(), *loop = NULL;
  const Edge *before = NULL;
  for (const Edge *edge = polygon->edges.at; edge < polygon->edges.at + polygon->edges.count; edge++) {
    if (edge->seam) continue;
    if (!before || before->to[U] != edge->from[U] || before->to[V] != edge->from[V]) {
      json_array_append_new(loops, loop = json_array());
      append_point(loop, edge->from);
    }
    append_point(loop, edge->to);
    before = edge;
  }
  return loops;
}

static void put_layout(json_t *object, const Layout *layout) {
  json_object_set_new(object, "outline", boundary_of(&layout->outline));
  json_t *pockets = put_list(object, "pockets"), *drains = put_list(object, "drains"),
         *steps = put_list(object, "steps");
  for (int k = 0; k < layout->pocket_count; k++)
    json_array_append_new(pockets, boundary_of(&layout_pocket(layout, k)->polygon));
  // A partial pad's drain is only the rest of the turn.
  for (int i = 0; i < layout->recesses.count && layout->pad_arc == 0; i++)
    if (layout->recesses.at[i].region == REGION_DRAIN)
      json_array_append_new(drains, boundary_of(&layout->recesses.at[i].polygon));
  for (int i = 0; i < layout->steps.count; i++)
    json_array_append_new(steps, boundary_of(&layout->steps.at[i].polygon));
}

static char *values_of(const Case *spec) {
  json_t *values = json_object();
  put_section(values, &CASE_SECTION, spec, case_context(spec));
  for (const Bearing *bearing = spec->bearings.at; bearing < spec->bearings.at + spec->bearings.count;
       bearing++) {
    json_t *entry = json_object_get(json_object_get(values, "bearings"), bearing->source->key);
    if (bearing->film) put_layout(put_object(entry, "layout"), &bearing->film->layout);
    if (spec->carriage.source) put_matrix(entry, "axes", bearing->frame[0], 3, 3);
  }
  char *text = json_dumps(values, JSON_COMPACT | JSON_REAL_PRECISION(12));
  json_decref(values);
  return text;
}

static void store_and_free(hid_t group, const char *name, char *text) {
  json_t *value = json_string_nocheck(text ? text : "");
  store_json(group, name, value);
  json_decref(value);
  free(text);
}

void store_understood(hid_t group, const Case *spec) {
  char *shown = NULL;
  size_t size;
  FILE *stream = open_memstream(&shown, &size);
  if (!stream) give_up("out of memory");
  describe_case(stream, spec);
  fclose(stream);
  store_and_free(group, "check", shown);
  store_and_free(group, "understood", values_of(spec));
}
