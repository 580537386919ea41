// Shorthand for building and writing Jansson's trees. For solver/output alone.
#pragma once
#include "solver/output/files.h"

#include <jansson.h>
#include <stdint.h>

// Text from the command line, such as a file's name, need not be UTF-8, as JSON and HDF5 want it. This is a
// copy, to be freed. Unless the text is UTF-8, it has a question mark for each byte beyond ASCII.
char *text_in_utf8(const char *text);

// Each is a new reference. A number that is not finite becomes null, and so does NULL.
json_t *number_to_json(double value);
json_t *text_to_json(const char *text);

// Each that makes a container returns it, borrowed.
void put_number(json_t *object, const char *key, double value);
void put_integer(json_t *object, const char *key, int64_t value);
void put_text(json_t *object, const char *key, const char *text);
json_t *put_object(json_t *object, const char *key);
json_t *put_list(json_t *object, const char *key);
json_t *append_object(json_t *list);

// For the files that an earlier run has left. What is not there is "" or 0.
const char *member_text(const json_t *object, const char *key);
double member_number(const json_t *object, const char *key);

// Writes the tree as a finished draft, and drops the reference.
void draft_json(Draft *draft, json_t *tree);
