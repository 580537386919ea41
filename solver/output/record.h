// Results as plain data, for the models to fill in and the writers to read. Nothing here does I/O.
#pragma once
#include "solver/base/array.h"

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

enum { RESULTS_VERSION = 1 };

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

enum { MAX_WARNINGS = 32 };

// The warnings about one subject, such as a bearing. Each kind is given once.
typedef struct {
  json_t *list;
  const char *subject;
  const char *given[MAX_WARNINGS];
} Warnings;

void warn(Warnings *warnings, const char *format, ...) __attribute__((format(printf, 2, 3)));

typedef struct {
  const char *name, *unit;
  int components;
  double *values; // of this rank's points
} Field;

// One body's mesh and fields. Each rank holds a run of its points and of its cells.
typedef struct {
  const char *group, *name;
  int point_count, cell_count;
  int corners;          // the points of a cell, or 0 for a table without a mesh
  const char *topology; // XDMF's name for such a cell
  double *points;       // [point][3]
  int64_t *cells;       // [cell][corner], by the points' numbers over all ranks
  ARRAY(Field) fields;
  Doubles lines[2]; // of a film's grid, the same on every rank
  const char *line_units[2];
  bool is_sheet;       // a table that the first rank holds whole, and that is also written as GROUP.csv
  int frame;           // of a warm-up, from 1; or 0 for the results proper
  double time;         // of that frame
  ARRAY(char *) names; // of fields, that it owns
} Part;

typedef ARRAY(Part) Parts;

// Adds a zeroed field, and returns its values.
double *part_add_field(Part *part, const char *name, const char *unit, int components);
// The same with a name that the part takes over.
double *part_add_named_field(Part *part, char *name, const char *unit, int components);
void parts_free(Parts *parts);
