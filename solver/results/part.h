// Meshes and tables with their fields, as plain data for the models to fill in and the writers to read.
#pragma once
#include "solver/base/array.h"
#include "solver/results/field_kinds.h"

#include <stdbool.h>

typedef struct {
  char *name;
  Dimension dimension;
  int components;
  double *values; // of this rank's points
} Field;

// One body's mesh and fields. Each rank holds a run of its points and of its cells.
typedef struct {
  const char *group, *name; // borrowed
  int point_count, cell_count;
  int corners;          // the points of a cell, or 0 for a table without a mesh
  const char *topology; // XDMF's name for such a cell
  double *points;       // [point][3]
  int64_t *cells;       // [cell][corner], by the points' numbers over all ranks
  ARRAY(Field) fields;
  Doubles lines[2]; // of a film's grid, the same on every rank
  Dimension line_dimensions[2];
  bool is_sheet; // a table that the first rank holds whole, and that is also written as GROUP.csv
  int frame;     // of a warm-up, from 1; or 0 for the results proper
  double time;   // of that frame
} Part;

typedef ARRAY(Part) Parts;

// Each adds a zeroed field, and returns its values. The second puts a text between the < and > of its name.
// The third is for a column that follows a quantity of the summary.
double *part_add_field(Part *part, FieldKind kind);
double *part_add_field_of(Part *part, FieldKind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
double *part_add_column(Part *part, const char *path, Dimension dimension);
// The values of a field that it has.
double *part_field(const Part *part, FieldKind kind);
void part_free(Part *part);

// NULL if there is none.
Part *parts_find(const Parts *parts, const char *group, const char *name);
void parts_free(Parts *parts);
