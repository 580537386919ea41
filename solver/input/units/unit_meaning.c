#include "solver/input/units/unit_meaning.h"

#include "solver/base/array.h"
#include "solver/base/number.h"
#include "solver/base/text.h"
#include "solver/input/units/saybolt.h"
#include "solver/input/units/unit_spelling.h"

#include <math.h>
#include <string.h>

static const char DEGREES_OR_GONS[] = "degrees, or hundredths of a right angle; write deg or gon";
static const struct {
  const char *word, *meanings;
} AMBIGUOUS_WORDS[] = {{"grad", DEGREES_OR_GONS}, {"grads", DEGREES_OR_GONS}, {"GRAD", DEGREES_OR_GONS}};

// What may follow a unit of pressure, in any case, and in brackets or not. Both end with NULL.
static const char *const GAUGE_MARKS[] = {"gauge", "gage", "g",   "ü",   "ue",
                                          " rel",  "(rel", "eff", "изб", NULL};
static const char *const ABSOLUTE_MARKS[] = {"absolute", "abs", "a", "абс", NULL};

// Its index, or -1.
static int find_ambiguous_word(const char *unit) {
  for (int i = 0; i < LENGTH(AMBIGUOUS_WORDS); i++)
    if (unit_find_word(unit, AMBIGUOUS_WORDS[i].word)) return i;
  return -1;
}

static Conversion unmarked_meaning(const char *unit, Dimension dimension) {
  char *as_typed = unit_in_ascii(unit);
  Conversion conversion = conversion_of(as_typed, dimension);
  free(as_typed);
  for (int guess = 0; guess < UNIT_GUESSES && isnan(conversion.factor); guess++) {
    char *as_meant = unit_as_meant(unit, dimension, guess);
    conversion = conversion_of(as_meant, dimension);
    free(as_meant);
  }
  return conversion;
}

static size_t length_without_end(const char *text, size_t length, const char *characters) {
  while (length > 0 && strchr(characters, text[length - 1])) length--;
  return length;
}

// The unit of pressure that stands before one of the marks, to be freed; or NULL.
static char *unit_before_mark(const char *unit, const char *const *marks) {
  const size_t end = length_without_end(unit, strlen(unit), ").");
  for (const char *const *mark = marks; *mark; mark++) {
    const size_t length = strlen(*mark);
    if (length >= end || strncasecmp(unit + end - length, *mark, length) != 0) continue;
    char *bare = format_text("%.*s", (int)length_without_end(unit, end - length, " (_-"), unit);
    if (!isnan(unmarked_meaning(bare, DIM_PRESSURE).factor)) return bare;
    free(bare);
  }
  return NULL;
}

static bool is_in_pascals(Dimension dimension) {
  return dimension == DIM_PRESSURE || dimension == DIM_MODULUS;
}

Conversion unit_meaning(const char *unit, Dimension dimension) {
  if (find_ambiguous_word(unit) >= 0) return (Conversion){.factor = NAN};
  Conversion conversion = unmarked_meaning(unit, dimension);
  if (!isnan(conversion.factor) || !is_in_pascals(dimension)) return conversion;
  char *bare = unit_before_mark(unit, GAUGE_MARKS);
  if (bare) conversion = unmarked_meaning(bare, dimension);
  free(bare);
  return conversion;
}

// The air's own pressure is not known, so the user is left to take it off. NULL if it is no absolute
// pressure.
static char *explain_absolute(const char *text, double number, const char *unit) {
  char *bare = unit_before_mark(unit, ABSOLUTE_MARKS);
  if (!bare) return NULL;
  const double gauge = number - ATMOSPHERE / unmarked_meaning(bare, DIM_PRESSURE).factor;
  char *reason = format_text("'%s' is absolute, and pressures here are gauge; at sea level, write '%.4g %s'",
                             text, gauge, bare);
  free(bare);
  return reason;
}

static char *explain_misfit(const char *text, const char *unit, Dimension dimension) {
  const DimensionInfo *info = &DIMENSION_INFO[dimension];
  char *ascii = unit_in_ascii(unit);
  char *reason;
  if (unit_has_stray_number(ascii))
    reason = format_text("'%s' holds a second number; write one number, without spaces, then its unit", text);
  else if (!*info->shown)
    reason = format_text("'%s' is not a plain number; leave the unit out", text);
  else if (unit_is_known(ascii) || unit_is_saybolt(unit))
    reason = format_text("'%s' is not %s; use a unit such as %s", text, info->noun, info->shown);
  else
    reason =
        format_text("the unit '%s' is unknown; give %s in a unit such as %s", unit, info->noun, info->shown);
  free(ascii);
  return reason;
}

char *explain_wrong_unit(const char *text, double number, const char *unit, Dimension dimension) {
  const int ambiguous = find_ambiguous_word(unit);
  if (ambiguous >= 0)
    return format_text("'%s' may mean %s", AMBIGUOUS_WORDS[ambiguous].word,
                       AMBIGUOUS_WORDS[ambiguous].meanings);
  char *reason = dimension == DIM_PRESSURE ? explain_absolute(text, number, unit) : NULL;
  return reason ? reason : explain_misfit(text, unit, dimension);
}
