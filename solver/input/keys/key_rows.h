// The shorthand in which the tables of keys are written, and the sections that one file takes from another.
#pragma once
#include "solver/input/keys/keys.h"

// clang-format off
#define CHOICES(...) (const char *const[]){__VA_ARGS__, NULL}
#define SECTION(title, type, keys, ...) {title, sizeof(type), keys, LENGTH(keys), __VA_ARGS__}
// Each table sets OWNER to the struct that its keys fill.
#define ROW(name, type, member, help, ...) {name, type, offsetof(OWNER, member), help, __VA_ARGS__}
#define VALUE(name, member, dimension, range, help, ...) ROW(name, KEY_QUANTITY, member, help, dimension, range, __VA_ARGS__)
#define COUNT(name, member, least, most, help, ...) ROW(name, KEY_INTEGER, member, help, DIM_NUMBER, BETWEEN, least, most, __VA_ARGS__)
#define PART(name, member, part, help, ...) ROW(name, KEY_SECTION, member, help, .section = &(part), __VA_ARGS__)
#define NEEDED .is_required = true
#define OPTIONAL .is_required = false
// clang-format on

#define ALONE WHEN(BY_MOUNT, MOUNT_ALONE)
#define ON_SHAFT WHEN(BY_MOUNT, MOUNT_SHAFT)
#define ON_CARRIAGE WHEN(BY_MOUNT, MOUNT_CARRIAGE)

// feed_keys.c
extern const char *feed_names[];
extern Section feed_section; // made from the table of laws
extern const Section GOVERNOR_SECTION, SUPPLY_SECTION;
// dynamics_keys.c
extern const Section MODES_SECTION, CAMPBELL_SECTION, RESPONSE_SECTION, UNBALANCE_SECTION, TRANSIENT_SECTION;
// keys.c
extern const Section MATERIAL_SECTION;
// thermal_keys.c
extern const Section FLUID_SECTION, THERMAL_SECTION;
// form_keys.c
extern const Section FORM_SECTION, RUNOUT_SECTION;
