#include "solver/input/text/number.h"

#include "solver/input/text/encoding.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_DIGITS = 400, LARGEST_EXPONENT = 9999 };
static const char DIGITS[] = "0123456789";

static int take_sign(const char **text) {
  const int minus = text_minus_length(*text);
  *text += minus ? minus : **text == '+';
  return minus ? -1 : 1;
}

static int take_exponent(const char **text) {
  if (tolower((unsigned char)**text) != 'e') return 0;
  const char *at = *text + 1;
  const int sign = take_sign(&at);
  if (!isdigit((unsigned char)*at)) return 0;
  const long size = strtol(at, (char **)text, 10);
  return sign * (size > LARGEST_EXPONENT ? LARGEST_EXPONENT : (int)size);
}

bool number_read(const char *text, Number *number) {
  const char *whole = text + strspn(text, " \t");
  const int sign = take_sign(&whole);
  const size_t before = strspn(whole, DIGITS);
  const char *mark = whole + before;
  const bool has_mark = *mark == '.' || (*mark == ',' && isdigit((unsigned char)mark[1]));
  const size_t after = has_mark ? strspn(mark + 1, DIGITS) : 0;
  const char *digits_end = mark + has_mark + after, *end = digits_end;
  if (before + after == 0 || before + after > MAX_DIGITS || tolower((unsigned char)*end) == 'x') return false;
  const int exponent = take_exponent(&end);
  // Without a mark, strtod reads it alike in every locale, and still rounds it correctly.
  char plain[MAX_DIGITS + 16];
  snprintf(plain, sizeof plain, "%.*s%.*se%d", (int)before, whole, (int)after, mark + has_mark,
           exponent - (int)after);
  *number = (Number){sign * strtod(plain, NULL), end + strspn(end, " \t"), has_mark ? mark : NULL,
                     after == 3 && before >= 1 && before <= 3 && *whole != '0' && end == digits_end};
  return isfinite(number->value);
}
