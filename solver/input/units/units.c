#include "solver/input/units/units.h"

#include "solver/base/array.h"
#include "solver/base/number.h"
#include "solver/base/text.h"
#include "solver/input/text/number.h"
#include "solver/input/units/unit_spelling.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <udunits2.h>

enum { LONGEST_UNIT = 80 };

// Symbols that engineers write and UDUNITS lacks. Prefixes work on them too.
static const char *const ALIASES[][2] = {
    {"deg", "degree"},
    {"rev", "revolution"},
    {"RPM", "revolution/min"},
    {"cP", "mPa s"},
    {"Pas", "Pa s"},
    {"Nm", "N m"},
    {"Ns", "N s"},
    {"Nms", "N m s"},
    {"reyn", "psi s"},
    {"thou", "0.001 inch"},
    {"lpm", "L/min"},
    {"LPM", "L/min"},
    {"gpm", "231 inch3/min"},
    {"GPM", "231 inch3/min"},
};

typedef struct {
  char *unit;
  Dimension dimension;
  double factor, zero; // the first is NAN if the unit does not fit
} Conversion;

struct Units {
  ut_system *system;
  ARRAY(Conversion) known; // a sweep reads the same few units again and again
};

Units *units_create(void) {
  ut_set_error_message_handler(ut_ignore);
  ut_system *system = ut_read_xml(NULL);
  if (!system) return NULL;
  for (int i = 0; i < LENGTH(ALIASES); i++) {
    ut_unit *unit = ut_parse(system, ALIASES[i][1], UT_ASCII);
    ut_map_symbol_to_unit(ALIASES[i][0], UT_ASCII, unit);
    ut_free(unit);
  }
  Units *units = NEW(Units, 1);
  units->system = system;
  return units;
}

void units_destroy(Units *units) {
  if (!units) return;
  for (int i = 0; i < units->known.count; i++) free(units->known.at[i].unit);
  free(units->known.at);
  ut_free_system(units->system);
  free(units);
}

// Inches come in fractions: 3/4 in, or 3 15/16 in.
static void take_fraction(Number *number) {
  Number above = {fabs(number->value), number->rest}, below;
  const bool is_mixed = *number->rest != '/';
  if (number->mark ||
      (is_mixed && (!isdigit((unsigned char)*number->rest) || !number_read(number->rest, &above))))
    return;
  if (above.mark || *above.rest != '/' || !number_read(above.rest + 1, &below) || below.mark) return;
  if (above.value >= below.value || (strncasecmp(below.rest, "in", 2) != 0 && *below.rest != '"')) return;
  number->value = copysign((is_mixed ? fabs(number->value) : 0) + above.value / below.value, number->value);
  number->rest = below.rest;
}

bool split_quantity(const char *text, double *value, const char **unit) {
  Number number;
  if (!number_read(text, &number)) return false;
  take_fraction(&number);
  *value = number.value;
  // 1,500 may be either of two numbers, so its comma is left to spoil the unit.
  *unit = number.may_be_grouped && *number.mark == ',' ? number.mark : number.rest;
  return true;
}

// UDUNITS would multiply by it, and so read "1 500 N" as 500 N. Only a power, or the 1 of 1/min, is allowed.
static bool has_stray_number(const char *unit) {
  for (const char *at = unit + (strncmp(unit, "1/", 2) == 0); *at; at++) {
    if (!isdigit((unsigned char)*at)) continue;
    const char *before = at > unit && at[-1] == '-' ? at - 1 : at;
    const bool is_power =
        before > unit && (isalpha((unsigned char)before[-1]) || before[-1] == '^' || before[-1] == '*');
    if (!is_power || isdigit((unsigned char)at[1])) return true;
  }
  return false;
}

static ut_unit *parse_unit(const Units *units, const char *unit) {
  char *text = format_text("%s%s", *unit == '/' ? "1" : "", unit);
  ut_unit *parsed = ut_parse(units->system, text, UT_UTF8);
  free(text);
  return parsed;
}

// UDUNITS converts angles to plain numbers freely, so their power is read from the unit's definition.
static int power_of_radian(const ut_unit *unit) {
  char definition[256] = "";
  ut_format(unit, definition, sizeof definition - 1, UT_ASCII | UT_DEFINITION);
  const char *radian = strstr(definition, "rad");
  if (!radian) return 0;
  return radian[3] == '-' || isdigit((unsigned char)radian[3]) ? (int)strtol(radian + 3, NULL, 10) : 1;
}

static double angle_factor(int radians, Dimension dimension) {
  if (radians == DIMENSION_INFO[dimension].radians) return 1;
  const bool counts_turns = ((dimension == DIM_SPIN || dimension == DIM_FREQUENCY) && radians == 0) ||
                            (dimension == DIM_ADVANCE && radians == -1);
  return counts_turns ? TURN : NAN;
}

// UDUNITS also converts reciprocals, offsets and logarithms; only a plain factor will do, and for a
// temperature an offset.
static Conversion convert_spelt(const Units *units, const char *unit, Dimension dimension) {
  ut_unit *from = has_stray_number(unit) ? NULL : parse_unit(units, unit),
          *to = parse_unit(units, DIMENSION_INFO[dimension].si);
  cv_converter *converter = from ? ut_get_converter(from, to) : NULL;
  Conversion found = {NULL, dimension, NAN};
  if (converter) {
    const bool is_in_degrees = dimension == DIM_TEMPERATURE || dimension == DIM_TEMPERATURE_RISE;
    const double zero = is_in_degrees ? cv_convert_double(converter, 0) : 0;
    const double one = cv_convert_double(converter, 1) - zero, two = cv_convert_double(converter, 2) - zero;
    found.zero = dimension == DIM_TEMPERATURE ? zero : 0;
    if (one > 0 && fabs(two - 2 * one) < 1e-12 * one)
      found.factor = one * angle_factor(power_of_radian(from), dimension);
    cv_free(converter);
  }
  ut_free(from);
  ut_free(to);
  return found;
}

static Conversion find_conversion(const Units *units, const char *unit, Dimension dimension) {
  char *as_typed = unit_in_ascii(unit), *as_meant = unit_as_meant(unit, dimension);
  Conversion found = convert_spelt(units, as_typed, dimension);
  if (isnan(found.factor)) found = convert_spelt(units, as_meant, dimension);
  found.unit = copy_text(unit);
  free(as_typed);
  free(as_meant);
  return found;
}

static Conversion conversion_of(Units *units, const char *unit, Dimension dimension) {
  for (int i = 0; i < units->known.count; i++) {
    const Conversion *known = &units->known.at[i];
    if (known->dimension == dimension && strcmp(known->unit, unit) == 0) return *known;
  }
  const Conversion found = find_conversion(units, unit, dimension);
  PUSH(units->known, found);
  return found;
}

static char *explain_unit(const Units *units, const char *text, const char *unit, const DimensionInfo *info) {
  char *plain = unit_in_ascii(unit);
  const bool has_two = has_stray_number(plain);
  ut_unit *parsed = has_two || !*info->shown ? NULL : parse_unit(units, plain);
  free(plain);
  if (has_two)
    return format_text("'%s' holds a second number; write one number, without spaces, then its unit", text);
  if (!*info->shown) return format_text("'%s' is not a plain number; leave the unit out", text);
  char *reason = parsed ? format_text("'%s' is not %s; use a unit such as %s", text, info->noun, info->shown)
                        : format_text("the unit '%s' is unknown; give %s in a unit such as %s", unit,
                                      info->noun, info->shown);
  ut_free(parsed);
  return reason;
}

char *units_read(Units *units, const char *text, Dimension dimension, double *si_value) {
  const DimensionInfo *info = &DIMENSION_INFO[dimension];
  const char *unit;
  if (!split_quantity(text, si_value, &unit))
    return format_text("'%s' is not a finite number; give %s, such as '2.5%s%s'", text, info->noun,
                       *info->shown ? " " : "", info->shown);
  if (*unit == ',')
    return format_text("'%s' has a comma that may set off thousands or decimals; write a decimal point, and "
                       "no thousands separator",
                       text);
  if (!*unit) {
    if ((*si_value == 0 && dimension != DIM_TEMPERATURE) || dimension <= DIM_SHARE) return NULL;
    return format_text("'%s' has no unit; give %s, such as '%s %s'", text, info->noun, text, info->shown);
  }
  if (strlen(unit) > LONGEST_UNIT)
    return format_text("'%.20s...' is too long; give one number and its unit", text);
  const Conversion conversion = conversion_of(units, unit, dimension);
  if (dimension == DIM_NUMBER || isnan(conversion.factor)) return explain_unit(units, text, unit, info);
  *si_value = *si_value * conversion.factor + conversion.zero;
  if (*si_value == 0 || (fabs(*si_value) > 1e-30 && fabs(*si_value) < 1e30)) return NULL;
  return format_text("'%s' is beyond any machine; check its exponent and unit", text);
}
