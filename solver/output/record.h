// Building and reading JSON.
#pragma once
#include "solver/results/results.h"

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

json_t *number_to_json(double value);
json_t *text_to_json(const char *text);

// A number that is not finite is recorded as null. Each that makes a container returns it, borrowed.
void put_number(json_t *object, const char *key, double value);
void put_integer(json_t *object, const char *key, int64_t value);
void put_text(json_t *object, const char *key, const char *text);
void put_vector(json_t *object, const char *key, const double *values, int count);
void put_matrix(json_t *object, const char *key, const double *values, int size, int stride);
json_t *put_object(json_t *object, const char *key);
json_t *put_list(json_t *object, const char *key);
json_t *append_object(json_t *list);

// The text, or "" if it is not there.
const char *get_text(const json_t *object, const char *key);
// NAN if it is not there. True and false are 1 and 0.
double number_of(const json_t *value);
double get_number(const json_t *object, const char *key);
double get_entry(const json_t *object, const char *key, int index);
double get_cell(const json_t *object, const char *key, int row, int column);
// The value at a dotted path, or NULL.
const json_t *find_path(const json_t *root, const char *path);

typedef void Visit(void *context, const char *name, const json_t *value);
// Calls `visit` with each member of an object and its key, or of a list and its index, in order.
void visit_members(const json_t *parent, Visit *visit, void *context);
// Likewise with the dotted path of each value that is neither a list nor an object.
void visit_leaves(const json_t *root, Visit *visit, void *context);
