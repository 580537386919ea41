// What is wrong with an input, and where. Each message says what is wrong, and after a semicolon the fix.
#pragma once
#include <stdbool.h>

typedef struct Node Node;

// Both count from 1.
typedef struct {
  int line, column;
} Mark;

// Keeps the first error. Start it as {0}, and free its message.
typedef struct {
  char *message;
  int place_length; // of the "file:line:column: " that starts it
} Fault;

// Each records "file:line:column: key: message", and returns false.
bool refuse(Fault *fault, const Node *node, const char *format, ...) __attribute__((format(printf, 3, 4)));
// Points at a key of a map, or at the map if it lacks that key.
bool refuse_key(Fault *fault, const Node *map, const char *key, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
// Points into a text that is no tree yet.
bool refuse_at(Fault *fault, const char *file, Mark mark, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
