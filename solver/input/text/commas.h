// Inside brackets YAML cuts "2,5 mm" in two. These find where it has, and fix what has only one meaning.
#pragma once
#include "solver/input/text/tree.h"

// Both are for a map or a list that has just been parsed, with `follows_tight_comma` set on its entries.
// A key without a value that starts with a digit can only be the decimals of the value before it.
void commas_rejoin(Node *map);
// "[20,30 um]" may be one value or two, and is refused. "[128,40]" is two where two are expected; elsewhere
// `may_be_decimals` stops it.
bool commas_check(Node *list, Fault *fault);
bool commas_refuse(Fault *fault, const Node *node);
