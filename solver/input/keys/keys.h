// The table of keys. It drives reading, the `check` command and the reference page.
#pragma once
#include "solver/input/units/units.h"
#include "solver/spec/case.h"
#include "solver/spec/parameter.h"

#include <stdint.h>

// What a key's use can depend on. Each choice of each of these has a bit in a Context.
typedef enum { BY_MOUNT, BY_MODEL, BY_BEARING, BY_SHAPE, BY_FEED, BY_LOAD, BY_METHOD, SELECTORS } Selector;
__extension__ typedef unsigned __int128 Context;
enum { SELECTOR_BITS = 18 };
enum { MOUNT_ALONE, MOUNT_SHAFT, MOUNT_CARRIAGE };

#define WHEN(selector, choice) ((Context)1 << ((selector)*SELECTOR_BITS + (choice)))
#define SELECTOR_MASK(selector) (WHEN(selector, SELECTOR_BITS) - WHEN(selector, 0))

typedef struct {
  const char *noun;
  const char *const *choices; // ends with NULL
} SelectorInfo;

typedef enum {
  KEY_QUANTITY, // `size` of them, if that is over 1
  KEY_INTEGER,  // likewise
  KEY_FLAG,
  KEY_TEXT,
  KEY_CHOICE,
  KEY_POINTS,
  KEY_SECTION,
  KEY_LIST,     // of sections; a single one may stand for it
  KEY_NAMED,    // a map from the user's names to sections
  KEY_ANALYSIS, // a block that is read apart from the case
} KeyType;

// A struct that a section points to only for some choices, as a bearing does to its film.
typedef struct {
  size_t offset; // of the pointer
  size_t size;
  Context when;
} Variant;

typedef struct Section Section;

typedef struct {
  const char *name;
  KeyType type;
  size_t offset;
  const char *help;
  Dimension dimension;
  Range range;
  double low, high; // for BETWEEN: open for quantities, closed for integers
  int size;
  bool one_for_all; // a single value may stand for all `size`
  bool is_required;
  const char *fallback;
  // For each selector that has bits here, the case must have made one of those choices.
  Context when;
  const char *const *choices;
  Selector selects; // a choice that is a selector; BY_MOUNT, which no key sets, if it is not
  const Section *section;
  Dimension other_dimension; // a second kind of value, kept in the next member
  const Variant *variant;    // that holds its member; NULL if the section's own struct does
} Key;

struct Section {
  const char *title;
  size_t size;
  const Key *keys;
  int count;
  bool has_shorthand; // a bare value stands for the first key
};

extern const Section CASE_SECTION;
extern const SelectorInfo SELECTOR_INFO[SELECTORS];

// Where a section's struct keeps a key's value; NULL if that is in a variant which it lacks.
static inline void *key_member(const Key *key, const void *part) {
  char *holder = key->variant ? *(char *const *)((const char *)part + key->variant->offset) : (char *)part;
  return holder ? holder + key->offset : NULL;
}

// The first selector whose choice rules the key out, or SELECTORS if none does.
Selector key_ruled_out_by(const Key *key, Context context);
Context context_with(Context context, Selector selector, int choice);
