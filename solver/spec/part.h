// What all parts of a case share.
//
// Every quantity is in SI. One that was not given and has no default is NAN. Each part starts with its
// `source`, which is NULL if the part was not given, and is otherwise only for pointing errors at the case
// file. docs/case-reference.md says what each member means. A comment here tells of those that checking
// derives.
#pragma once
#include <stdbool.h>

// A place in the case file. Only solver/input looks inside.
typedef struct Node Node;

// Of a fixed length, and owned by the case.
#define LIST(type)                                                                                           \
  struct {                                                                                                   \
    type *at;                                                                                                \
    int count;                                                                                               \
  }

// The two sides of a bearing.
enum { MOVING, FIXED, SIDES };
