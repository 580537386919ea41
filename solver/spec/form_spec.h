// What a case says of its faces' errors of form, and of the run-out. See case.h for the conventions.
#pragma once
#include <stdbool.h>

typedef struct Node Node;

enum { MAX_FORM_ORDER = 200 };

typedef struct {
  const Node *source;
  int order;
  double amplitude[2], angle;
} Lobes;

typedef struct {
  const Node *source;
  const char *file, *unit;
  int max_order;
  bool is_centred;
} MeasuredProfile;

typedef struct {
  const Node *source;
  struct {
    Lobes *at;
    int count;
  } harmonics;
  double taper, barrel, angle;
  MeasuredProfile profile;
} FormSpec;

typedef struct {
  const Node *source;
  double tool_angle, mass;
  int orders;
} RunoutSpec;
