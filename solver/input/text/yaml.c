// Builds the tree from libyaml's events.
#include "solver/base/text.h"
#include "solver/input/text/commas.h"

#include <jansson.h>
#include <string.h>
#include <yaml.h>

// Far above any real case; they keep aliases and nesting from using up the memory or the stack.
enum { MAX_NODES = 1000000, MAX_DEPTH = 32, MAX_KEYS = 10000 };

typedef struct {
  yaml_parser_t parser;
  yaml_event_t event;
  const char *file, *text;
  Fault *fault;
  json_t *anchors; // by name, the place in `anchored`
  ARRAY(const Node *) anchored;
  size_t last_end; // of the last plain scalar, or 0
} Parser;

static Mark mark_of(yaml_mark_t mark) { return (Mark){(int)mark.line + 1, (int)mark.column + 1}; }

static bool refuse_at(const Parser *parser, Mark mark, const char *what, const char *fix) {
  return refuse(parser->fault, &(Node){.file = parser->file, .mark = mark}, "%s; %s", what, fix);
}

static Mark mark_at_offset(const char *text, size_t offset) {
  Mark mark = {1, 1};
  for (size_t i = 0; i < offset; i++)
    mark = text[i] == '\n' ? (Mark){mark.line + 1, 1} : (Mark){mark.line, mark.column + 1};
  return mark;
}

static bool advance(Parser *parser) {
  yaml_event_delete(&parser->event);
  if (yaml_parser_parse(&parser->parser, &parser->event)) return true;
  const yaml_parser_t *state = &parser->parser;
  const char *problem = state->problem ? state->problem : "not YAML";
  if (state->error == YAML_READER_ERROR)
    return refuse_at(parser, mark_at_offset(parser->text, state->problem_offset), problem,
                     "remove this character");
  return refuse_at(parser, mark_of(state->problem_mark), problem,
                   "check the brackets, quotes and colons here, and indent with spaces, not tabs");
}

static const char *anchor_of(const yaml_event_t *event) {
  return (const char *)(event->type == YAML_SCALAR_EVENT           ? event->data.scalar.anchor
                        : event->type == YAML_SEQUENCE_START_EVENT ? event->data.sequence_start.anchor
                                                                   : event->data.mapping_start.anchor);
}

static bool is_end(const yaml_event_t *event) {
  return event->type == YAML_SEQUENCE_END_EVENT || event->type == YAML_MAPPING_END_EVENT;
}

// What a node comes to with its aliases expanded.
typedef struct {
  json_int_t nodes, height;
} Extent;

static bool is_within_limits(const Parser *parser, Extent extent, int depth) {
  const Mark mark = mark_of(parser->event.start_mark);
  if (depth + extent.height > MAX_DEPTH)
    return refuse_at(parser, mark, "nested more than 32 deep", "check the brackets");
  return extent.nodes <= MAX_NODES ||
         refuse_at(parser, mark, "more than a million values", "use fewer aliases");
}

// A first pass, which builds nothing. Here `anchors` holds their extents.
static Extent measure_node(Parser *parser, int depth) {
  const yaml_event_t *event = &parser->event;
  Extent extent = {1};
  if (event->type == YAML_ALIAS_EVENT) {
    json_t *known = json_object_get(parser->anchors, (const char *)event->data.alias.anchor);
    json_unpack(known, "[II]", &extent.nodes, &extent.height);
    return extent;
  }
  const bool is_scalar = event->type == YAML_SCALAR_EVENT, is_map = event->type == YAML_MAPPING_START_EVENT;
  char *anchor = anchor_of(event) ? copy_text(anchor_of(event)) : NULL;
  if (is_scalar) extent.nodes += (json_int_t)event->data.scalar.length / 64;
  for (int i = 0; !is_scalar && !parser->fault->message && is_within_limits(parser, extent, depth) &&
                  advance(parser) && !is_end(event);
       i++) {
    const bool is_key = is_map && i % 2 == 0 && event->type == YAML_SCALAR_EVENT;
    const Extent child = measure_node(parser, depth + 1);
    extent = (Extent){extent.nodes + child.nodes - is_key,
                      child.height < extent.height ? extent.height : child.height + 1};
  }
  if (anchor)
    json_object_set_new_nocheck(parser->anchors, anchor, json_pack("[II]", extent.nodes, extent.height));
  free(anchor);
  return extent;
}

static Node *parse_alias(Parser *parser) {
  const json_t *index = json_object_get(parser->anchors, (const char *)parser->event.data.alias.anchor);
  if (!index || !parser->anchored.at) {
    refuse_at(parser, mark_of(parser->event.start_mark), "this alias has no anchor",
              "define it with & above");
    return NULL;
  }
  Node *copy = node_copy(parser->anchored.at[json_integer_value(index)]);
  copy->follows_tight_comma = false;
  return copy;
}

static void add_anchor(Parser *parser, const char *name, Node *node) {
  json_object_set_new_nocheck(parser->anchors, name, json_integer(parser->anchored.count));
  PUSH(parser->anchored, node);
  node->is_anchored = true;
}

static Node *parse_scalar(Parser *parser, bool is_key) {
  const char *text = (const char *)parser->event.data.scalar.value;
  const bool is_plain = parser->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
  // Only an escape can bring these in, and XML has no way to write them.
  if (strlen(text) != parser->event.data.scalar.length || strstr(text, "\xEF\xBF\xBE") ||
      strstr(text, "\xEF\xBF\xBF")) {
    refuse_at(parser, mark_of(parser->event.start_mark),
              "this text holds a null character or a non-character", "remove it");
    return NULL;
  }
  const bool is_null = is_plain && (!*text || strcmp(text, "~") == 0 || strcasecmp(text, "null") == 0);
  Node *node = node_create(NODE_SCALAR, is_null && !is_key ? NULL : text);
  node->follows_tight_comma =
      is_plain && parser->last_end && parser->event.start_mark.index == parser->last_end + 1;
  if (*text) parser->last_end = is_plain ? parser->event.end_mark.index : 0;
  return node;
}

static Node *parse_node(Parser *parser);

static bool parse_entry(Parser *parser, Node *map) {
  const Mark mark = mark_of(parser->event.start_mark);
  if (parser->event.type != YAML_SCALAR_EVENT)
    return refuse_at(parser, mark, "a key must be a plain name", "check the brackets");
  if (map->children.count == MAX_KEYS)
    return refuse_at(parser, mark, "more than 10000 keys stand together", "check the indentation");
  Node *key = parse_scalar(parser, true);
  Node *value = key && advance(parser) ? parse_node(parser) : NULL;
  if (value) {
    node_append(map, key->text, value)->key_mark = mark;
    value->follows_tight_comma = key->follows_tight_comma;
  }
  node_destroy(key);
  return value;
}

static bool parse_children(Parser *parser, Node *node) {
  while (advance(parser)) {
    if (is_end(&parser->event)) return true;
    if (node->kind == NODE_MAP) {
      if (!parse_entry(parser, node)) return false;
      continue;
    }
    Node *child = parse_node(parser);
    if (!child) return false;
    node_append(node, NULL, child);
  }
  return false;
}

static Node *parse_node(Parser *parser) {
  const yaml_event_t *event = &parser->event;
  if (event->type == YAML_ALIAS_EVENT) return parse_alias(parser);
  const bool is_scalar = event->type == YAML_SCALAR_EVENT, is_list = event->type == YAML_SEQUENCE_START_EVENT;
  Node *node = is_scalar ? parse_scalar(parser, false) : node_create(is_list ? NODE_LIST : NODE_MAP, NULL);
  if (!node) return NULL;
  node->file = parser->file;
  node->mark = mark_of(event->start_mark);
  char *anchor = anchor_of(event) ? copy_text(anchor_of(event)) : NULL;
  if (!is_scalar && !parse_children(parser, node)) {
    free(anchor);
    node_destroy(node);
    return NULL;
  }
  if (node->kind == NODE_MAP) commas_rejoin(node);
  if (anchor) add_anchor(parser, anchor, node);
  free(anchor);
  return node;
}

static Node *parse_document(Parser *parser) {
  if (parser->event.type == YAML_STREAM_END_EVENT) {
    Node *empty = node_create(NODE_SCALAR, NULL);
    empty->file = parser->file;
    empty->mark = (Mark){1, 1};
    return empty;
  }
  Node *root = parse_node(parser);
  for (int i = 0; i < 2 && !parser->fault->message; i++) advance(parser);
  if (!parser->fault->message && parser->event.type != YAML_STREAM_END_EVENT)
    refuse_at(parser, mark_of(parser->event.start_mark), "a second document starts here",
              "keep one case to a file");
  if (!parser->fault->message) return root;
  node_destroy(root);
  return NULL;
}

static Node *measure_document(Parser *parser) {
  if (parser->event.type != YAML_STREAM_END_EVENT) measure_node(parser, 0);
  return NULL;
}

static Node *run_pass(Node *(*pass)(Parser *), const char *text, const char *file, Fault *fault) {
  Parser parser = {.file = file, .text = text, .fault = fault, .anchors = json_object()};
  yaml_parser_initialize(&parser.parser);
  yaml_parser_set_input_string(&parser.parser, (const unsigned char *)text, strlen(text));
  while (advance(&parser) &&
         (parser.event.type == YAML_STREAM_START_EVENT || parser.event.type == YAML_DOCUMENT_START_EVENT))
    continue;
  Node *root = fault->message ? NULL : pass(&parser);
  yaml_event_delete(&parser.event);
  yaml_parser_delete(&parser.parser);
  json_decref(parser.anchors);
  free(parser.anchored.at);
  return root;
}

Node *yaml_parse(const char *text, const char *file, Fault *fault) {
  run_pass(measure_document, text, file, fault);
  return fault->message ? NULL : run_pass(parse_document, text, file, fault);
}
