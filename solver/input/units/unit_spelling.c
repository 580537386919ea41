#include "solver/input/units/unit_spelling.h"

#include "solver/base/array.h"
#include "solver/base/text.h"
#include "solver/input/text/characters.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  const char *typed, *plain;
} Spelling;

// Micro and degree signs, dots and crosses that multiply, superscripts and slashes.
// In each table, a longer one stands before any that starts it.
static const Spelling SIGNS[] = {
    {"\u00B5", "u"},  {"\u03BC", "u"}, {"\u00BA", "°"}, {"\u02DA", "°"}, {"\u2070", "°"}, {"\u2103", "°C"},
    {"\u2109", "°F"}, {"\u212A", "K"}, {"\u00B7", " "}, {"\u22C5", " "}, {"\u2219", " "}, {"\u2022", " "},
    {"\u00D7", " "},  {"\u207B", "-"}, {"\u00B9", "1"}, {"\u00B2", "2"}, {"\u00B3", "3"}, {"\u2074", "4"},
    {"\u2215", "/"},  {"\u2044", "/"}, {"\t", " "}};
// On an angle the inch marks are seconds, and UDUNITS takes them so.
static const Spelling SHOP_SIGNS[] = {{"U/min", "rpm"},  {"r/min", "rpm"}, {"mm/U", "mm/rev"},
                                      {"\"", "inch"},    {"''", "inch"},   {"\u2033", "inch"},
                                      {"\u201D", "inch"}};
static const Spelling DEGREES[] = {{"°C", "degC"},    {"° C", "degC"},   {"°С", "degC"},  {"° С", "degC"},
                                   {"°c", "degC"},    {"°F", "degF"},    {"° F", "degF"}, {"°f", "degF"},
                                   {"°K", "K"},       {"°К", "K"},       {"°", "deg"},    {"deg C", "degC"},
                                   {"deg F", "degF"}, {"град С", "degC"}};

// Russian and Ukrainian.
static const Spelling CYRILLIC_PREFIXES[] = {{"", ""},   {"н", "n"},   {"мк", "u"}, {"м", "m"}, {"с", "c"},
                                             {"д", "d"}, {"да", "da"}, {"к", "k"},  {"М", "M"}, {"Г", "G"}};
static const Spelling CYRILLIC_UNITS[] = {
    {"м", "m"},      {"г", "g"},      {"с", "s"},     {"сек", "s"}, {"мин", "min"}, {"хв", "min"},
    {"ч", "h"},      {"час", "h"},    {"год", "h"},   {"Н", "N"},   {"Нм", "Nm"},   {"Па", "Pa"},
    {"Пас", "Pas"},  {"бар", "bar"},  {"атм", "atm"}, {"ат", "at"}, {"кгс", "kgf"}, {"тс", "kkgf"},
    {"т", "t"},      {"Вт", "W"},     {"Дж", "J"},    {"Гц", "Hz"}, {"л", "L"},     {"об", "rev"},
    {"рад", "rad"},  {"град", "deg"}, {"К", "K"},     {"Ст", "St"}, {"П", "P"},     {"Пз", "P"},
    {"дюйм", "inch"}};
// Latin letters that slip into a Cyrillic word, and look no different.
static const Spelling LOOKALIKES[] = {{"a", "а"}, {"c", "с"}, {"o", "о"}, {"p", "р"}, {"x", "х"},
                                      {"C", "С"}, {"H", "Н"}, {"K", "К"}, {"M", "М"}};

// Each has one meaning in any case. MN and mN, or MW and mW, do not.
static const char *const USUAL_UNITS[] = {
    "m",   "mm",  "cm", "um",   "in",   "ft",  "mil", "thou", "uin", "kg",   "s",    "min",  "h",   "N",
    "kN",  "daN", "Nm", "kNm",  "kgf",  "lbf", "Pa",  "kPa",  "GPa", "bar",  "psi",  "ksi",  "W",   "kW",
    "hp",  "J",   "kJ", "Hz",   "kHz",  "rpm", "rev", "deg",  "rad", "mrad", "urad", "L",    "lpm", "gpm",
    "cSt", "cP",  "K",  "degC", "degF", "мм",  "см",  "мкм",  "м",   "кг",   "с",    "мин",  "хв",  "об",
    "Н",   "кН",  "Нм", "кгс",  "Па",   "кПа", "ГПа", "бар",  "Вт",  "кВт",  "Гц",   "град", "л",   "сСт"};
// The workshop's own names.
static const Spelling SHOP_WORDS[] = {
    {"lb", "lbf"},    {"lbs", "lbf"},      {"ftlb", "(ft lbf)"},  {"inlb", "(inch lbf)"}, {"psig", "psi"},
    {"barg", "bar"},  {"ipm", "inch/min"}, {"ipr", "inch/rev"},   {"fpm", "ft/min"},      {"sfm", "ft/min"},
    {"rps", "rev/s"}, {"mkm", "um"},       {"microreyn", "ureyn"}};

enum { CAPITAL_A = 0x410, SMALL_A = 0x430 }; // the Cyrillic letters' code points

// NULL if the text starts with none of them.
static const Spelling *find_at_start(const char *text, const Spelling *spellings, int count) {
  for (int i = 0; i < count; i++)
    if (text_starts_with(text, spellings[i].typed)) return &spellings[i];
  return NULL;
}

// Also makes every dash a plain minus. Frees the text, and gives a new one.
static char *replace_all(char *text, const Spelling *spellings, int count) {
  char *result = NULL;
  size_t size;
  FILE *stream = open_memstream(&result, &size);
  for (const char *at = text; *at;) {
    const Spelling *spelling = find_at_start(at, spellings, count);
    if (spelling) {
      fputs(spelling->plain, stream);
      at += strlen(spelling->typed);
    } else if (text_minus_length(at)) {
      fputc('-', stream);
      at += text_minus_length(at);
    } else {
      fputc(*at++, stream);
    }
  }
  fclose(stream);
  free(text);
  return result;
}

// In UTF-8, such a letter is one of these and one more byte.
#define CYRILLIC_FIRST_BYTES "\xD0\xD1"

static bool is_latin_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

// In bytes, of the Latin or Cyrillic word that the text starts with.
static size_t word_length(const char *text) {
  size_t length = 0;
  while (text[length]) {
    if (strchr(CYRILLIC_FIRST_BYTES, text[length]) && text[length + 1])
      length += 2;
    else if (is_latin_letter(text[length]) || text[length] == '_')
      length++;
    else
      break;
  }
  return length;
}

// Frees the word, and gives it in Latin letters if it is a Cyrillic unit, with or without a prefix.
static char *from_cyrillic(char *word) {
  if (!strpbrk(word, CYRILLIC_FIRST_BYTES)) return word;
  word = replace_all(word, LOOKALIKES, LENGTH(LOOKALIKES));
  for (int p = 0; p < LENGTH(CYRILLIC_PREFIXES); p++) {
    const Spelling *prefix = &CYRILLIC_PREFIXES[p];
    if (!text_starts_with(word, prefix->typed)) continue;
    for (int u = 0; u < LENGTH(CYRILLIC_UNITS); u++) {
      if (strcmp(word + strlen(prefix->typed), CYRILLIC_UNITS[u].typed) != 0) continue;
      free(word);
      return format_text("%s%s", prefix->plain, CYRILLIC_UNITS[u].plain);
    }
  }
  return word;
}

// The code point of a word's next letter, in lower case.
static int take_small_letter(const char **at) {
  const char first = *(*at)++;
  if (byte_is_ascii(first)) return first >= 'A' && first <= 'Z' ? first - 'A' + 'a' : first;
  const char second = *(*at)++;
  const int letter = (first & 0x1F) << 6 | (second & 0x3F);
  return letter >= CAPITAL_A && letter < SMALL_A ? letter - CAPITAL_A + SMALL_A : letter;
}

static bool is_same_but_for_case(const char *word, const char *other) {
  while (*word && *other)
    if (take_small_letter(&word) != take_small_letter(&other)) return false;
  return !*word && !*other;
}

// The word itself, if nothing else is likely to be meant.
static const char *word_as_meant(const char *word, Dimension dimension) {
  const bool is_c = strcmp(word, "C") == 0 || strcmp(word, "С") == 0; // Latin or Cyrillic
  if (dimension == DIM_TEMPERATURE && is_c) return "degC";
  if (dimension == DIM_TEMPERATURE && strcmp(word, "F") == 0) return "degF";
  // A millipascal is no pressure in a machine, and a megapascal second no oil's viscosity.
  if (is_same_but_for_case(word, "mpa") || is_same_but_for_case(word, "мпа"))
    return dimension == DIM_VISCOSITY ? "mPa" : "MPa";
  for (int i = 0; i < LENGTH(SHOP_WORDS); i++)
    if (is_same_but_for_case(word, SHOP_WORDS[i].typed)) return SHOP_WORDS[i].plain;
  for (int i = 0; i < LENGTH(USUAL_UNITS); i++)
    if (is_same_but_for_case(word, USUAL_UNITS[i])) return USUAL_UNITS[i];
  return word;
}

// Frees the text, and gives its words in Latin letters; as they are meant for a dimension, unless that is
// NULL.
static char *respell_words(char *text, const Dimension *meant_for) {
  char *result = NULL;
  size_t size;
  FILE *stream = open_memstream(&result, &size);
  for (const char *at = text; *at;) {
    const size_t length = word_length(at);
    if (!length) {
      fputc(*at++, stream);
      continue;
    }
    char *typed = format_text("%.*s", (int)length, at);
    char *word = from_cyrillic(copy_text(meant_for ? word_as_meant(typed, *meant_for) : typed));
    fputs(word, stream);
    free(word);
    free(typed);
    at += length;
    // An abbreviation's full stop, as in "in." and "об./мин.", is dropped. strchr also finds the text's end.
    if (*at == '.' && strchr("/ )-", at[1])) at++;
  }
  fclose(stream);
  free(text);
  return result;
}

static char *with_plain_signs(const char *unit) {
  char *text = replace_all(copy_text(unit), SIGNS, LENGTH(SIGNS));
  return replace_all(text, DEGREES, LENGTH(DEGREES));
}

char *unit_in_ascii(const char *unit) { return respell_words(with_plain_signs(unit), NULL); }

char *unit_as_meant(const char *unit, Dimension dimension) {
  char *text = replace_all(with_plain_signs(unit), SHOP_SIGNS, LENGTH(SHOP_SIGNS));
  return respell_words(text, &dimension);
}
