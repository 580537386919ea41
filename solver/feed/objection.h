// How a feed's law refuses what a case says. The reader of the case adds the file, the line and the key's
// path.
#pragma once
#include <stddef.h>

enum { MAX_OBJECTION_LENGTH = 256 };

typedef struct {
  const char *key; // of the feed; NULL if nothing is wrong
  char text[MAX_OBJECTION_LENGTH];
} Objection;

#define NO_OBJECTION ((Objection){.key = NULL})

// The text follows the key's name. It says what is wrong, and then the fix.
Objection object_to(const char *key, const char *format, ...) __attribute__((format(printf, 2, 3)));
// "is missing; FIX"
Objection missing_key(const char *key, const char *fix);
// "is not used WHEN; remove it"
Objection unused_key(const char *key, const char *when);
