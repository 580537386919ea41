#include "solver/input/units/unit_spelling.h"

#include "solver/base/array.h"
#include "solver/base/text.h"
#include "solver/input/text/encoding.h"

#include <stdio.h>
#include <string.h>

typedef const char *const Pair[2];

// A longer one stands before any that starts it.
static Pair SIGNS[] = {{"\u00B5", "u"},  {"\u03BC", "u"},  {"\u00BA", "°"}, {"\u02DA", "°"}, {"\u2070", "°"},
                       {"\u2103", "°C"}, {"\u2109", "°F"}, {"\u212A", "K"}, {"\u00B7", " "}, {"\u22C5", " "},
                       {"\u2219", " "},  {"\u2022", " "},  {"\u00D7", " "}, {"\u207B", "-"}, {"\u00B9", "1"},
                       {"\u00B2", "2"},  {"\u00B3", "3"},  {"\u2074", "4"}, {"\u2215", "/"}, {"\u2044", "/"},
                       {"\t", " "}};
// On an angle the inch marks are seconds, and UDUNITS takes them so.
static Pair SHOP_SIGNS[] = {{"U/min", "rpm"}, {"r/min", "rpm"},   {"mm/U", "mm/rev"}, {"\"", "inch"},
                            {"''", "inch"},   {"\u2033", "inch"}, {"\u201D", "inch"}};
static Pair DEGREES[] = {{"°C", "degC"},    {"° C", "degC"},   {"°С", "degC"},  {"° С", "degC"},
                         {"°c", "degC"},    {"°F", "degF"},    {"° F", "degF"}, {"°f", "degF"},
                         {"°K", "K"},       {"°К", "K"},       {"°", "deg"},    {"deg C", "degC"},
                         {"deg F", "degF"}, {"град С", "degC"}};

// Russian and Ukrainian.
static Pair CYRILLIC_PREFIXES[] = {{"", ""},   {"н", "n"},   {"мк", "u"}, {"м", "m"}, {"с", "c"},
                                   {"д", "d"}, {"да", "da"}, {"к", "k"},  {"М", "M"}, {"Г", "G"}};
static Pair CYRILLIC_UNITS[] = {
    {"м", "m"},      {"г", "g"},      {"с", "s"},     {"сек", "s"}, {"мин", "min"}, {"хв", "min"},
    {"ч", "h"},      {"час", "h"},    {"год", "h"},   {"Н", "N"},   {"Нм", "Nm"},   {"Па", "Pa"},
    {"Пас", "Pas"},  {"бар", "bar"},  {"атм", "atm"}, {"ат", "at"}, {"кгс", "kgf"}, {"тс", "kkgf"},
    {"т", "t"},      {"Вт", "W"},     {"Дж", "J"},    {"Гц", "Hz"}, {"л", "L"},     {"об", "rev"},
    {"рад", "rad"},  {"град", "deg"}, {"К", "K"},     {"Ст", "St"}, {"П", "P"},     {"Пз", "P"},
    {"дюйм", "inch"}};
// Latin letters that slip into a Cyrillic word, and look no different.
static Pair LOOKALIKES[] = {{"a", "а"}, {"c", "с"}, {"o", "о"}, {"p", "р"}, {"x", "х"},
                            {"C", "С"}, {"H", "Н"}, {"K", "К"}, {"M", "М"}};

// Each has one meaning in any case. MN and mN, or MW and mW, do not.
static const char *const USUAL[] = {
    "m",   "mm",  "cm", "um",   "in",   "ft",  "mil", "thou", "uin", "kg",   "s",    "min",  "h",   "N",
    "kN",  "daN", "Nm", "kNm",  "kgf",  "lbf", "Pa",  "kPa",  "GPa", "bar",  "psi",  "ksi",  "W",   "kW",
    "hp",  "J",   "kJ", "Hz",   "kHz",  "rpm", "rev", "deg",  "rad", "mrad", "urad", "L",    "lpm", "gpm",
    "cSt", "cP",  "K",  "degC", "degF", "мм",  "см",  "мкм",  "м",   "кг",   "с",    "мин",  "хв",  "об",
    "Н",   "кН",  "Нм", "кгс",  "Па",   "кПа", "ГПа", "бар",  "Вт",  "кВт",  "Гц",   "град", "л",   "сСт"};
static Pair SHOP_WORDS[] = {
    {"lb", "lbf"},    {"lbs", "lbf"},      {"ftlb", "(ft lbf)"},  {"inlb", "(inch lbf)"}, {"psig", "psi"},
    {"barg", "bar"},  {"ipm", "inch/min"}, {"ipr", "inch/rev"},   {"fpm", "ft/min"},      {"sfm", "ft/min"},
    {"rps", "rev/s"}, {"mkm", "um"},       {"microreyn", "ureyn"}};

// Frees the text, and gives a new one.
static char *replace_all(char *text, Pair *pairs, int count) {
  char *result = NULL;
  size_t size;
  FILE *stream = open_memstream(&result, &size);
  for (const char *at = text; *at;) {
    int i = 0;
    while (i < count && strncmp(at, pairs[i][0], strlen(pairs[i][0])) != 0) i++;
    const int minus = text_minus_length(at);
    if (i < count)
      fputs(pairs[i][1], stream);
    else
      fputc(minus ? '-' : *at, stream);
    at += i < count ? strlen(pairs[i][0]) : minus ? (size_t)minus : 1;
  }
  fclose(stream);
  free(text);
  return result;
}

static size_t word_length(const char *text) {
  const char *at = text;
  for (;;)
    if ((*at == '\xD0' || *at == '\xD1') && at[1])
      at += 2;
    else if (((*at | 32) >= 'a' && (*at | 32) <= 'z') || *at == '_')
      at++;
    else
      return (size_t)(at - text);
}

// Each takes a word over, and gives its replacement.
typedef char *Respeller(char *word, Dimension dimension);

// An abbreviation's full stop, as in "in." and "об./мин.", is dropped.
static char *respell_words(char *text, Respeller *respell, Dimension dimension) {
  char *result = NULL;
  size_t size;
  FILE *stream = open_memstream(&result, &size);
  for (const char *at = text; *at;) {
    const size_t length = word_length(at);
    if (!length) {
      fputc(*at++, stream);
      continue;
    }
    char *word = respell(format_text("%.*s", (int)length, at), dimension);
    fputs(word, stream);
    free(word);
    at += length;
    at += *at == '.' && strchr("/ )-", at[1]);
  }
  fclose(stream);
  free(text);
  return result;
}

static char *from_cyrillic(char *word, Dimension dimension) {
  (void)dimension;
  if (!strpbrk(word, "\xD0\xD1")) return word;
  word = replace_all(word, LOOKALIKES, LENGTH(LOOKALIKES));
  for (Pair *prefix = CYRILLIC_PREFIXES; prefix < CYRILLIC_PREFIXES + LENGTH(CYRILLIC_PREFIXES); prefix++) {
    const size_t length = strlen((*prefix)[0]);
    for (int i = 0; i < LENGTH(CYRILLIC_UNITS) && strncmp(word, (*prefix)[0], length) == 0; i++) {
      if (strcmp(word + length, CYRILLIC_UNITS[i][0]) != 0) continue;
      free(word);
      return format_text("%s%s", (*prefix)[1], CYRILLIC_UNITS[i][1]);
    }
  }
  return word;
}

// The next letter of a word, which is Latin or Cyrillic, in lower case.
static int take_small_letter(const unsigned char **at) {
  const int first = *(*at)++;
  if (first < 128) return first | 32;
  const int letter = (first & 31) << 6 | (*(*at)++ & 63);
  return letter >= 0x410 && letter < 0x430 ? letter + 32 : letter;
}

static bool is_same_but_for_case(const char *word, const char *other) {
  const unsigned char *a = (const unsigned char *)word, *b = (const unsigned char *)other;
  while (*a && *b)
    if (take_small_letter(&a) != take_small_letter(&b)) return false;
  return !*a && !*b;
}

static const char *find_usual(const char *word, Dimension dimension) {
  if (dimension == DIM_TEMPERATURE && (strcmp(word, "C") == 0 || strcmp(word, "С") == 0)) return "degC";
  if (dimension == DIM_TEMPERATURE && strcmp(word, "F") == 0) return "degF";
  // A millipascal is no pressure in a machine, and a megapascal second no oil's viscosity.
  if (is_same_but_for_case(word, "mpa") || is_same_but_for_case(word, "мпа"))
    return dimension == DIM_VISCOSITY ? "mPa" : "MPa";
  for (int i = 0; i < LENGTH(SHOP_WORDS); i++)
    if (is_same_but_for_case(word, SHOP_WORDS[i][0])) return SHOP_WORDS[i][1];
  for (int i = 0; i < LENGTH(USUAL); i++)
    if (is_same_but_for_case(word, USUAL[i])) return USUAL[i];
  return word;
}

static char *from_usual(char *word, Dimension dimension) {
  char *usual = copy_text(find_usual(word, dimension));
  free(word);
  return from_cyrillic(usual, dimension);
}

static char *with_plain_signs(const char *unit) {
  return replace_all(replace_all(copy_text(unit), SIGNS, LENGTH(SIGNS)), DEGREES, LENGTH(DEGREES));
}

char *unit_in_ascii(const char *unit) {
  return respell_words(with_plain_signs(unit), from_cyrillic, DIM_NUMBER);
}

char *unit_as_meant(const char *unit, Dimension dimension) {
  return respell_words(replace_all(with_plain_signs(unit), SHOP_SIGNS, LENGTH(SHOP_SIGNS)), from_usual,
                       dimension);
}
