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
