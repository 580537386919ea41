// What the checks of a case share. A check refuses what the table of keys cannot, such as two keys that
// contradict each other, and fills in what follows from the keys. It returns false, or NULL, after recording
// a fault. read_case.c has their order.
#pragma once
#include "solver/input/keys/reader.h"

// Relative; it lets a value that just meets its limit pass, whatever unit it was given in.
static const double LIMIT_ROUNDING = 1e-9;

// For forbid_keys.
#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

static inline bool is_given(double quantity) { return !isnan(quantity); }

// The key of a rigid axis in a movement or a load.
const char *axis_key(int axis);
// The least gap of a film whose moving part is displaced along the rigid axes; NAN counts as 0, and NULL as
// centred.
double min_gap_of(const FilmSpec *film, const double *displacement);
// Refuses a z behind the shaft's tail. One that was not given passes.
bool check_before_tail(const Reader *reader, const Node *map, const char *key, double z);
// "(x, y, z)" in millimetres.
Shown show_point(const double point[3]);
