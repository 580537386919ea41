// The readings of a measured profile, from a sheet whose columns are found by their headings.
#pragma once
#include "solver/input/checks/checking.h"
#include "solver/input/keys/sheet.h"

// What a column may hold. The place is z, or on a thrust face the radius.
enum { COLUMN_ANGLE, COLUMN_PLACE, COLUMN_DEVIATION, COLUMN_ROLES };
enum { NO_COLUMN = -1 };

typedef struct {
  double angle; // from 0 to a turn
  double v;     // across the film
  double deviation;
  double weight; // its share of the turn; left at 0 here
  int row;
} ProfileReading;

typedef struct {
  Sheet sheet;
  int columns[COLUMN_ROLES]; // the deviation always has one
  ARRAY(ProfileReading) readings;
} ProfileTable;

// The table is to be freed even after a fault.
bool profile_table_load(const Reader *reader, const MeasuredProfile *profile, const Surface *surface,
                        ProfileTable *table);
void profile_table_free(ProfileTable *table);
// Returns false.
bool profile_table_refuse(const Reader *reader, const ProfileTable *table, int row, int column,
                          const char *message);
