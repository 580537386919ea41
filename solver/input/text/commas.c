#include "solver/input/text/commas.h"

#include "solver/base/text.h"
#include "solver/input/text/number.h"

#include <ctype.h>
#include <string.h>

static bool may_continue(const Node *before, const Node *node, const char *text) {
  return node->follows_tight_comma && before->text && text && isdigit((unsigned char)*text);
}

void commas_rejoin(Node *map) {
  for (int i = 1; i < map->children.count; i++) {
    Node *before = map->children.at[i - 1], *node = map->children.at[i];
    if (!may_continue(before, node, node->key) || !node_is_null(node) || node->is_anchored) continue;
    char *joined = format_text("%s,%s", before->text, node->key);
    free(before->text);
    before->text = joined;
    node_remove(node);
    i--;
  }
}

static bool is_whole(const char *text, double *value) {
  Number number = {0};
  const bool is_number = text && number_read(text, &number);
  *value = number.value;
  return is_number && !number.mark && !*number.rest && !strpbrk(text, "eE");
}

// As in [1,2,5]: who writes decimal commas does not also part three rising numbers with bare ones.
static bool is_plain_series(const Node *list) {
  double last = 0, value;
  for (int i = 0; i < list->children.count; i++) {
    const Node *node = list->children.at[i];
    if (!is_whole(node->text, &value)) return false;
    if (i && (!node->follows_tight_comma || value <= last || *node->text == '0')) return false;
    last = value;
  }
  return list->children.count > 2;
}

bool commas_refuse(Fault *fault, const Node *node) {
  return refuse(fault, node,
                "a comma stands between two digits; write a decimal point, or put a space after the comma if "
                "these are two values");
}

bool commas_check(Node *list, Fault *fault) {
  const bool is_series = is_plain_series(list);
  for (int i = 1; i < list->children.count && !is_series; i++) {
    Node *node = list->children.at[i];
    const Node *before = list->children.at[i - 1];
    double value;
    if (!may_continue(before, node, node->text) || !is_whole(before->text, &value)) continue;
    if (node->text[strspn(node->text, "0123456789")] == '.') continue;
    if (!is_whole(node->text, &value)) return commas_refuse(fault, node);
    node->may_be_decimals = true;
  }
  return true;
}
