#include "solver/input/text/words.h"

#include "solver/base/text.h"
#include "solver/input/text/characters.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

// In lower case, with spaces between; to be freed.
static char *plain_words(const char *text) {
  char *words = copy_text(text);
  text_lower(words);
  for (char *at = words; *at; at++) {
    if (byte_is_ascii(*at) && *at != '#' && (*at < 'a' || *at > 'z')) *at = ' ';
  }
  return words;
}

static bool matches(const char *word, const char *patterns) {
  char *list = copy_text(patterns), *rest = NULL;
  const char *pattern = strtok_r(list, " ", &rest);
  while (pattern && fnmatch(pattern, word, 0) != 0) pattern = strtok_r(NULL, " ", &rest);
  const bool is_found = pattern != NULL;
  free(list);
  return is_found;
}

int find_word(const char *text, const char *patterns) {
  char *words = plain_words(text), *rest = NULL;
  int index = 0;
  const char *word = strtok_r(words, " ", &rest);
  for (; word && !matches(word, patterns); index++) word = strtok_r(NULL, " ", &rest);
  const int found = word ? index : NO_WORD;
  free(words);
  return found;
}
