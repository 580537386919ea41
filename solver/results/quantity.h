// The table of results. A Record describes a struct, with a Quantity for each member that is a result. The
// summary, HDF5, a sweep's columns, paths in aims, the library, Python's units and the reference page all
// follow from it. A quantity's name is its member's, and its place in the table is its place in the output.
#pragma once
#include "solver/base/array.h"
#include "solver/base/dimension.h"

#include <stdbool.h>

typedef enum { ANSWER_UNKNOWN, ANSWER_NO, ANSWER_YES } Answer;
static inline Answer answer_of(bool is_true) { return is_true ? ANSWER_YES : ANSWER_NO; }

typedef enum {
  QUANTITY_NUMBER,  // a double in SI, or a vector or a square matrix of them; NAN is written as null
  QUANTITY_INTEGER, // an int64_t, or a vector of them
  QUANTITY_ANSWER,  // an Answer
  QUANTITY_TEXT,    // a char * that the record owns, or NULL
  QUANTITY_WORD,    // a const char * that outlives the record, or NULL
  QUANTITY_CHOICE,  // an enum, written as one of `choices`
  QUANTITY_RECORD,  // a pointer to a record; NULL leaves it out
  QUANTITY_GROUP,   // the same, but its quantities stand among its owner's
  QUANTITY_LIST,    // ENTRIES
  QUANTITY_MAP,     // ENTRIES, each of which starts with a `char *name` that it owns
} QuantityType;

typedef struct Record Record;

typedef struct {
  const char *name;
  QuantityType type;
  size_t offset;
  const char *label;   // for a table's heading or a plot's axis
  const char *meaning; // for the reference; may be NULL if the label says all

  Dimension dimension; // entries from the fourth on are tilts; see quantity_dimension
  int rows, columns;   // both 0 for a scalar, and the second 0 for a vector
  const char *const *choices;
  const Record *record;

  bool unit_varies; // its record tells the unit of each value
  bool is_optional; // it is left out while it is NAN, NULL or empty
  bool is_view;     // it shows entries that another quantity owns
  bool has_guard;   // it is left out unless the bool at `guard` is true
  size_t guard;
} Quantity;

struct Record {
  size_t size;
  const Quantity *quantities;
  int count;
  bool is_bare; // its one quantity stands for all of it
};

// The records of a list or a map. Each is on the heap, so a pointer to one stays good while more are added.
#define ENTRIES(type) ARRAY(type *)
typedef ENTRIES(void) Entries;

// Every number in it is NAN, and all else zero. The second is for a map, and copies the name.
void *record_create(const Record *record) __attribute__((returns_nonnull));
void *record_create_named(const Record *record, const char *name) __attribute__((returns_nonnull));
// With all that it owns. It takes NULL.
void record_destroy(const Record *record, void *data);

// Each takes the address of any ENTRIES. The last is NULL if the map has no such entry.
Entries entries_of(const void *entries);
void entries_append(void *entries, void *entry);
void *entry_named(const void *map, const char *name);
static inline const char *entry_name(const void *entry) { return *(char *const *)entry; }
// Each makes an entry, and returns it.
void *list_add(void *list, const Record *record) __attribute__((returns_nonnull));
void *map_add(void *map, const Record *record, const char *name) __attribute__((returns_nonnull));

// How many numbers it holds.
int quantity_size(const Quantity *quantity);
// Of one entry; an index that it lacks is 0. A displacement becomes a tilt, a force a moment, and so on.
Dimension quantity_dimension(const Quantity *quantity, int row, int column);
