// The shorthand in which the tables of keys (*_keys.c) are written, and what one of them takes from another.
// A key has one row, however long, so the formatter is kept off them.
#pragma once
#include "solver/input/keys/keys.h"

// clang-format off
// Each table sets OWNER to the struct that its keys fill. After a row's fixed arguments come further members of its Key,
// of which there must be one at least: NEEDED or OPTIONAL will do.
#define ROW(key_name, key_type, member, meaning, ...) {.name = (key_name), .type = (key_type), .offset = offsetof(OWNER, member), .help = (meaning), __VA_ARGS__}
// A range of BETWEEN is followed by its two bounds.
#define VALUE(name, member, kind, values, help, ...) ROW(name, KEY_QUANTITY, member, help, .dimension = (kind), .range = (values), __VA_ARGS__)
#define COUNT(name, member, min, max, help, ...) ROW(name, KEY_INTEGER, member, help, .range = BETWEEN, .low = (min), .high = (max), __VA_ARGS__)
#define PART(name, member, part, help, ...) ROW(name, KEY_SECTION, member, help, .section = &(part), __VA_ARGS__)
#define NEEDED .is_required = true
#define OPTIONAL .is_required = false

// From entries like [ENUMERATOR] = "word". The array is one longer than they need, and so ends with NULL.
#define CHOICES(...) (const char *const[sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *) + 1]){__VA_ARGS__}

// A quantity's bounds are excluded. These let the bound itself pass.
#define UP_TO(bound) ((bound) + 1e-9)
#define DOWN_TO(bound) ((bound) - 1e-9)

// Plausible ranges in SI, for the keys that differ from the rest of their dimension.
#define USUALLY(...) .plausible = {__VA_ARGS__}
#define LIKE_A_DIAMETER USUALLY(1e-3, 10, 50)
#define LIKE_A_BORE USUALLY(2e-5, 2)
#define LIKE_A_CLEARANCE USUALLY(1e-6, 1e-3, 1e-2)
#define LIKE_A_FORM_ERROR USUALLY(0, 5e-4, 1e-1)
#define LIKE_A_SUPPLY USUALLY(1e4, 1e8)
#define LIKE_A_STRENGTH USUALLY(1e6, 5e10)

#define SECTION(name, type, table) {.title = (name), .size = sizeof(type), .keys = (table), .count = LENGTH(table)}
#define SHORTHAND_SECTION(name, type, table) {.title = (name), .size = sizeof(type), .keys = (table), .count = LENGTH(table), .has_shorthand = true}
// clang-format on

#define ALONE WHEN(BY_MOUNT, MOUNT_ALONE)
#define ON_SHAFT WHEN(BY_MOUNT, MOUNT_SHAFT)
#define ON_CARRIAGE WHEN(BY_MOUNT, MOUNT_CARRIAGE)
#define IS(type) WHEN(BY_BEARING, BEARING_##type)

// keys.c: the choices of the selectors.
extern const char *const MODEL_NAMES[], *const SHAPE_NAMES[], *const LOAD_NAMES[], *const METHOD_NAMES[];
// bearing_keys.c
extern const Section BEARING_SECTION, MOUNTING_SECTION;
// carriage_keys.c
extern const Section CARRIAGE_SECTION, GOVERNOR_SECTION;
// dynamics_keys.c
extern const Section MODES_SECTION, CAMPBELL_SECTION, RESPONSE_SECTION, UNBALANCE_SECTION, TRANSIENT_SECTION;
// feed_keys.c. The first two are made from the table of laws.
extern const char *feed_names[];
extern Section feed_section;
extern const Section SUPPLY_SECTION;
// form_keys.c
extern const Section FORM_SECTION, RUNOUT_SECTION;
// pocket_keys.c
extern const Section POCKET_SECTION, STEP_SECTION, OUTLINE_SECTION, DRAIN_SECTION, GRID_SECTION;
// shaft_keys.c
extern const Section SHAFT_SECTION, LOAD_SECTION;
// solid_keys.c
extern const Section MATERIAL_SECTION, MESH_SECTION, HOUSING_SECTION, BUSH_SECTION, COLLAR_SECTION,
    SOLIDS_SECTION;
// thermal_keys.c
extern const Section FLUID_SECTION, THERMAL_SECTION;
