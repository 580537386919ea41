// Builds the tree from libyaml's events.
#include "solver/case/tree.h"

#include <ctype.h>
#include <string.h>
#include <yaml.h>

// Far above any real case; they keep aliases and nesting from using up the memory or the stack.
enum { MOST_NODES = 1000000, MOST_DEPTH = 32 };

typedef struct {
  char *name;
  const Node *node;
} Anchor;

typedef struct {
  yaml_parser_t parser;
  yaml_event_t event;
  const char *file, *text;
  Fault *fault;
  ARRAY(Anchor) anchors;
  long nodes;
  // The last scalar, to catch a decimal comma that splits a value inside brackets.
  bool last_was_whole_number;
  size_t last_end;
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
                     "save the file as UTF-8 text");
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
  for (int i = parser->anchors.count - 1; i >= 0; i--) {
    const Anchor *anchor = &parser->anchors.at[i];
    if (strcmp(anchor->name, (const char *)parser->event.data.alias.anchor) != 0) continue;
    int deepest = depth;
    parser->nodes += count_nodes(anchor->node, depth, &deepest);
    return is_within_limits(parser, deepest) ? node_copy(anchor->node) : NULL;
  }
  refuse_at(parser, mark_of(parser->event.start_mark), "this alias has no anchor", "define it with & above");
  return NULL;
}

static bool ends_in_whole_number(const char *text) {
  text += *text == '-' || *text == '+';
  return *text && strspn(text, "0123456789") == strlen(text);
}

// "[0,5 mm]" and "{x: 2,5 mm}" reach us as two scalars. "[128,40]" is two numbers.
static bool check_decimal_comma(Parser *parser, const char *text, bool is_key) {
  const bool follows_comma =
      parser->last_was_whole_number && parser->event.start_mark.index == parser->last_end + 1;
  parser->last_was_whole_number = ends_in_whole_number(text);
  parser->last_end = parser->event.end_mark.index;
  if (!follows_comma || !isdigit((unsigned char)*text) || text[strspn(text, "0123456789")] == '.')
    return true;
  if (parser->last_was_whole_number && !is_key) return true;
  return refuse_at(parser, mark_of(parser->event.start_mark), "a comma stands between two digits",
                   "write a decimal point, or put a space after the comma if these are two values");
}

static Node *parse_scalar(Parser *parser, bool is_key) {
  const char *text = (const char *)parser->event.data.scalar.value;
  const bool is_plain = parser->event.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
  if (is_plain && !check_decimal_comma(parser, text, is_key)) return NULL;
  if (strlen(text) != parser->event.data.scalar.length) {
    refuse_at(parser, mark_of(parser->event.start_mark), "this text holds a null character", "remove it");
    return NULL;
  }
  const bool is_null = is_plain && (!*text || strcmp(text, "~") == 0 || strcasecmp(text, "null") == 0);
  return node_create(NODE_SCALAR, is_null && !is_key ? NULL : text);
}

static Node *parse_node(Parser *parser, int depth);

static bool parse_entry(Parser *parser, Node *map, int depth) {
  const Mark mark = mark_of(parser->event.start_mark);
  if (parser->event.type != YAML_SCALAR_EVENT)
    return refuse_at(parser, mark, "a key must be a plain name", "check the brackets");
  Node *key = parse_scalar(parser, true);
  Node *value = key && advance(parser) ? parse_node(parser, depth) : NULL;
  if (value) node_append(map, key->text, value)->key_mark = mark;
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
  if (anchor) PUSH(parser->anchors, (Anchor){anchor, node});
  return node;
}

static int by_key_then_place(const void *a, const void *b) {
  const Node *x = *(Node *const *)a, *y = *(Node *const *)b;
  const int order = strcmp(x->key, y->key);
  if (order) return order;
  return x->key_mark.line != y->key_mark.line ? x->key_mark.line - y->key_mark.line
                                              : x->key_mark.column - y->key_mark.column;
}

static void refuse_duplicates(const Node *node, Fault *fault) {
  const int count = node->children.count;
  if (node->kind == NODE_MAP && count > 1) {
    Node **sorted = NEW(Node *, count);
    for (int i = 0; i < count; i++) sorted[i] = node->children.at[i];
    qsort(sorted, (size_t)count, sizeof(Node *), by_key_then_place);
    for (int i = 1; i < count && !fault->message; i++)
      if (strcmp(sorted[i - 1]->key, sorted[i]->key) == 0)
        refuse(fault, sorted[i], "is given twice, first on line %d; keep one", sorted[i - 1]->key_mark.line);
    free(sorted);
  }
  for (int i = 0; i < count; i++) refuse_duplicates(node->children.at[i], fault);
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
  if (root) refuse_duplicates(root, parser->fault);
  if (!parser->fault->message) return root;
  node_destroy(root);
  return NULL;
}

Node *tree_parse(const char *text, size_t size, const char *file, Fault *fault) {
  Parser parser = {.file = file, .text = text, .fault = fault};
  yaml_parser_initialize(&parser.parser);
  yaml_parser_set_input_string(&parser.parser, (const unsigned char *)text, size);
  Node *root = parse_document(&parser);
  yaml_event_delete(&parser.event);
  yaml_parser_delete(&parser.parser);
  for (int i = 0; i < parser.anchors.count; i++) free(parser.anchors.at[i].name);
  free(parser.anchors.at);
  return root;
}

bool tree_assign(Node *root, const char *assignment, Fault *fault) {
  const char *equals = strchr(assignment, '=');
  if (!equals || !equals[1 + strspn(equals + 1, " ")])
    return refuse(fault, root, "--set '%s' has no value; write KEY=VALUE, or KEY=null to remove a key",
                  assignment);
  int length = (int)(equals - assignment);
  while (length > 0 && assignment[length - 1] == ' ') length--;
  char *path = format_text("%.*s", length, assignment);
  Node *value = tree_parse(equals + 1, strlen(equals + 1), "--set", fault);
  const bool is_set = value && node_set(root, path, value, "--set", fault);
  node_destroy(value);
  free(path);
  return is_set;
}
