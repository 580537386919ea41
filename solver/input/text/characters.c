#include "solver/input/text/characters.h"

#include "solver/base/array.h"

#include <string.h>

bool text_is_ascii(const char *text) {
  while (*text && byte_is_ascii(*text)) text++;
  return !*text;
}

bool text_starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

int text_minus_length(const char *text) {
  static const char *const DASHES[] = {"\u2212", "\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\uFF0D"};
  if (byte_is_ascii(*text)) return *text == '-' ? 1 : 0;
  for (int i = 0; i < LENGTH(DASHES); i++)
    if (text_starts_with(text, DASHES[i])) return (int)strlen(DASHES[i]);
  return 0;
}

char *text_trim(char *text) {
  text += strspn(text, BLANKS);
  size_t length = strlen(text);
  while (length > 0 && strchr(BLANKS, text[length - 1])) length--;
  text[length] = '\0';
  return text;
}

// Capitals by their code points, and how far on their small letters are.
static const struct {
  int first, last, shift;
} CAPITALS[] = {
    {'A', 'Z', 0x20}, {0xC0, 0xDE, 0x20}, {0x391, 0x3A9, 0x20}, {0x400, 0x40F, 0x50}, {0x410, 0x42F, 0x20}};

// Of the character that a text starts with, in lower case; a longer one than two bytes is taken byte by byte.
// Returns its length.
static int lower_character(const char *text, char bytes[2]) {
  const bool is_pair = (text[0] & 0xE0) == 0xC0 && text[1];
  bytes[0] = text[0];
  if (!is_pair && !byte_is_ascii(text[0])) return 1;
  if (is_pair) bytes[1] = text[1];
  const int letter = is_pair ? (text[0] & 0x1F) << 6 | (text[1] & 0x3F) : text[0];
  for (int i = 0; i < LENGTH(CAPITALS); i++) {
    if (letter < CAPITALS[i].first || letter > CAPITALS[i].last) continue;
    const int small = letter + CAPITALS[i].shift;
    bytes[0] = (char)(is_pair ? 0xC0 | small >> 6 : small);
    if (is_pair) bytes[1] = (char)(0x80 | (small & 0x3F));
  }
  return is_pair ? 2 : 1;
}

void text_lower(char *text) {
  while (*text) text += lower_character(text, text);
}

bool text_is_same_but_for_case(const char *text, const char *other) {
  while (*text && *other) {
    char small[2] = {0}, other_small[2] = {0};
    text += lower_character(text, small);
    other += lower_character(other, other_small);
    if (small[0] != other_small[0] || small[1] != other_small[1]) return false;
  }
  return !*text && !*other;
}
