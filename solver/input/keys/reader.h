// From a tree to a checked Case.
#pragma once
#include "solver/input/keys/document.h"
#include "solver/input/keys/keys.h"
#include "solver/input/text/tree.h"

// Returns NULL after recording a fault. The tree must outlive the case.
Case *case_read(const Node *root, Units *units, Fault *fault);
void case_destroy(Case *spec);

// The rest is for the files that read and check a case, or a block of one.
typedef struct {
  Case *spec; // owns what is allocated
  Units *units;
  Fault *fault;
} Reader;

void *reader_allocate(const Reader *reader, int count, size_t size);
// Fills `out` from a map; from NULL, with the defaults.
bool read_section(const Reader *reader, const Node *map, const Section *section, Context context, void *out);
bool read_value(const Reader *reader, const Node *node, const Key *key, Context context, void *out);
// Refuses a single value that the key could never take, such as one in a wrong unit, but not one out of
// range.
bool check_scalar_value(const Reader *reader, const Node *node, const Key *key);
// NULL if the section has no such key.
const Key *section_key(const Section *section, const char *name);
// The candidate nearest to a mistyped word.
const char *nearest_key(const Section *section, const char *word);
const char *nearest_word(const char *word, const char *const *candidates, int count);

// Each passes if the key is as its name says, and otherwise refuses it with the reason.
bool need_key(const Reader *reader, const Node *map, const char *key, const char *reason);
bool forbid_key(const Reader *reader, const Node *map, const char *key, const char *reason);

bool check_oil(const Reader *reader);
// After the bodies.
bool check_thermal(const Reader *reader);
bool check_film(const Reader *reader, Bearing *bearing);
// check_feed.c: as soon as the keys are read.
void set_feed_traits(Case *spec);
// Before the pockets are drawn, after that, and once the shaft and all bearings are checked.
bool check_feeds(const Reader *reader, Bearing *bearing);
bool check_fed_pockets(const Reader *reader, const Bearing *bearing);
bool check_oil_supply(const Reader *reader);
// check_partners.c: before any bearing is checked, and once all are in their places.
bool share_paired_feeds(const Reader *reader);
bool check_partners(const Reader *reader);
// check_forms.c: the first for a film round a shaft, and the second for any, once it is drawn.
bool draw_round_surface(const Reader *reader, Bearing *bearing);
bool check_form(const Reader *reader, Bearing *bearing);
bool check_form_errors(const Reader *reader, Bearing *bearing);
bool check_carriage(const Reader *reader);
bool check_rolling(const Reader *reader, Bearing *bearing);
bool check_shaft(const Reader *reader);
bool check_bodies(const Reader *reader);
bool check_dynamics(const Reader *reader);
void body_free(Body *body);
// Fills a named material in, or copies `fallback` if none is given.
bool check_material(const Reader *reader, Material *material, const Material *fallback);
