// Builds the tree from libyaml's events.
#include "solver/case/commas.h"

#include <jansson.h>
#include <string.h>
#include <yaml.h>

// Far above any real case; they keep aliases and nesting from using up the memory or the stack.
enum { MOST_NODES = 1000000, MOST_DEPTH = 32, MOST_KEYS = 10000 };

typedef struct {
  yaml_parser_t parser;
  yaml_event_t event;
  const char *file, *text;
  Fault *fault;
  json_t *anchors; // by name, the place in `anchored`
  ARRAY(const Node *) anchored;
  long nodes;
  size_t last_end; // of the last plain scalar, or 0
} Parser;

static Mark mark_of(yaml_mark_t mark) { return (Mark){(int)mark.line + 1, (int)mark.column + 1}; }

static bool refuse_at(const Parser *parser, Mark mark, const char *what, const char *mend) {
  return refuse(parser->fault, &(Node){.file = parser->file, .mark = mark}, "%s; %s", what, mend);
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

static long count_nodes(const Node *node, int depth, int *deepest) {
  long count = 1 + (node->text ? (long)strlen(node->text) / 64 : 0);
  if (depth > *deepest) *deepest = depth;
  for (int i = 0; i < node->children.count; i++)
    count += count_nodes(node->children.at[i], depth + 1, deepest);
  return count;
}

static bool is_within_limits(const Parser *parser, int depth) {
  const Mark mark = mark_of(parser->event.start_mark);
  if (depth > MOST_DEPTH) return refuse_at(parser, mark, "nested more than 32 deep", "check the brackets");
  return parser->nodes <= MOST_NODES ||
         refuse_at(parser, mark, "more than a million values", "use fewer aliases");
}

static Node *parse_alias(Parser *parser, int depth) {
  const json_t *index = json_object_get(parser->anchors, (const char *)parser->event.data.alias.anchor);
  if (!index || !parser->anchored.at) {
    refuse_at(parser, mark_of(parser->event.start_mark), "this alias has no anchor",
              "define it with & above");
    return NULL;
  }
  const Node *node = parser->anchored.at[json_integer_value(index)];
  int deepest = depth;
  parser->nodes += count_nodes(node, depth, &deepest);
  Node *copy = is_within_limits(parser, deepest) ? node_copy(node) : NULL;
  if (copy) copy->follows_tight_comma = false;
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

static Node *parse_node(Parser *parser, int depth);

static bool parse_entry(Parser *parser, Node *map, int depth) {
  const Mark mark = mark_of(parser->event.start_mark);
  if (parser->event.type != YAML_SCALAR_EVENT)
    return refuse_at(parser, mark, "a key must be a plain name", "check the brackets");
  if (map->children.count == MOST_KEYS)
    return refuse_at(parser, mark, "more than 10000 keys stand together", "check the indentation");
  Node *key = parse_scalar(parser, true);
  Node *value = key && advance(parser) ? parse_node(parser, depth) : NULL;
  if (value) {
    node_append(map, key->text, value)->key_mark = mark;
    value->follows_tight_comma = key->follows_tight_comma;
  }
  node_destroy(key);
  return value;
}

static bool parse_children(Parser *parser, Node *node, int depth) {
  while (advance(parser)) {
    if (parser->event.type == YAML_SEQUENCE_END_EVENT || parser->event.type == YAML_MAPPING_END_EVENT)
      return true;
    if (node->kind == NODE_MAP) {
      if (!parse_entry(parser, node, depth)) return false;
      continue;
    }
    Node *child = parse_node(parser, depth);
    if (!child) return false;
    node_append(node, NULL, child);
  }
  return false;
}

static Node *parse_node(Parser *parser, int depth) {
  const yaml_event_t *event = &parser->event;
  if (event->type == YAML_ALIAS_EVENT) return parse_alias(parser, depth);
  parser->nodes++;
  if (!is_within_limits(parser, depth)) return NULL;
  const bool is_scalar = event->type == YAML_SCALAR_EVENT, is_list = event->type == YAML_SEQUENCE_START_EVENT;
  const yaml_char_t *name = is_scalar ? event->data.scalar.anchor
                            : is_list ? event->data.sequence_start.anchor
                                      : event->data.mapping_start.anchor;
  Node *node = is_scalar ? parse_scalar(parser, false) : node_create(is_list ? NODE_LIST : NODE_MAP, NULL);
  if (!node) return NULL;
  node->file = parser->file;
  node->mark = mark_of(event->start_mark);
  char *anchor = name ? copy_text((const char *)name) : NULL;
  if (!is_scalar && !parse_children(parser, node, depth + 1)) {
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
  do {
    if (!advance(parser)) return NULL;
  } while (parser->event.type == YAML_STREAM_START_EVENT || parser->event.type == YAML_DOCUMENT_START_EVENT);
  if (parser->event.type == YAML_STREAM_END_EVENT) {
    Node *empty = node_create(NODE_SCALAR, NULL);
    empty->file = parser->file;
    empty->mark = (Mark){1, 1};
    return empty;
  }
  Node *root = parse_node(parser, 0);
  for (int i = 0; i < 2 && !parser->fault->message; i++) advance(parser);
  if (!parser->fault->message && parser->event.type != YAML_STREAM_END_EVENT)
    refuse_at(parser, mark_of(parser->event.start_mark), "a second document starts here",
              "keep one case to a file");
  if (!parser->fault->message) return root;
  node_destroy(root);
  return NULL;
}

Node *yaml_parse(const char *text, const char *file, Fault *fault) {
  Parser parser = {.file = file, .text = text, .fault = fault, .anchors = json_object()};
  yaml_parser_initialize(&parser.parser);
  yaml_parser_set_input_string(&parser.parser, (const unsigned char *)text, strlen(text));
  Node *root = parse_document(&parser);
  yaml_event_delete(&parser.event);
  yaml_parser_delete(&parser.parser);
  json_decref(parser.anchors);
  free(parser.anchored.at);
  return root;
}
