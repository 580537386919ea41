#include "solver/input/text/encoding_guess.h"

#include "solver/base/array.h"
#include "solver/input/text/characters.h"

#include <ctype.h>
#include <string.h>

enum {
  WIDE_SAMPLE = 4096, // bytes that are searched for the zeros of UTF-16
  ZERO_RATIO = 16,    // by which zeros must prevail on one side, and within which they must be of all bytes
  // In both Windows code pages.
  NON_BREAKING_SPACE = 0xA0,
  FIRST_LETTER = 0xC0,
  // In the Western one.
  MULTIPLICATION_SIGN = 0xD7,
};

typedef struct {
  const unsigned char *at;
  size_t size;
} Bytes;

// Without a name if there is no byte-order mark. UTF-32LE's stands first, as UTF-16LE's starts it.
static Encoding marked_encoding(Bytes bytes) {
  static const struct {
    const char *name, *mark;
    size_t length;
  } MARKS[] = {{"UTF-8", "\xEF\xBB\xBF", 3},
               {"UTF-32LE", "\xFF\xFE\0\0", 4},
               {"UTF-32BE", "\0\0\xFE\xFF", 4},
               {"UTF-16LE", "\xFF\xFE", 2},
               {"UTF-16BE", "\xFE\xFF", 2}};
  for (int i = 0; i < LENGTH(MARKS); i++)
    if (bytes.size >= MARKS[i].length && memcmp(bytes.at, MARKS[i].mark, MARKS[i].length) == 0)
      return (Encoding){.name = MARKS[i].name, .mark_length = MARKS[i].length};
  return (Encoding){.name = NULL};
}

// Keys and numbers are ASCII, so in UTF-16 many of every second byte are zero, and next to none of the rest.
static const char *unmarked_wide_encoding(Bytes bytes) {
  const size_t sample = bytes.size < WIDE_SAMPLE ? bytes.size : WIDE_SAMPLE;
  size_t zeros[2] = {0}; // at even and at odd places
  for (size_t i = 0; i < sample; i++)
    if (bytes.at[i] == 0) zeros[i % 2]++;
  if (ZERO_RATIO * zeros[0] > sample && zeros[0] > ZERO_RATIO * zeros[1]) return "UTF-16BE";
  if (ZERO_RATIO * zeros[1] > sample && zeros[1] > ZERO_RATIO * zeros[0]) return "UTF-16LE";
  return NULL;
}

// Of the UTF-8 character that starts with a byte beyond ASCII; 0 if it is malformed. See RFC 3629.
static size_t sequence_length(const unsigned char *at, size_t left) {
  if (*at < 0xC2 || *at > 0xF4) return 0;
  size_t length = 4;
  if (*at < 0xF0) length = 3;
  if (*at < 0xE0) length = 2;
  if (length > left) return 0;
  for (size_t i = 1; i < length; i++)
    if (!byte_continues_character((char)at[i])) return 0;
  return length;
}

// Text in a code page is seldom well-formed by chance, so a majority tells it from damaged UTF-8.
static bool is_mostly_utf8(Bytes bytes) {
  size_t well_formed = 0, malformed = 0;
  for (size_t i = 0; i < bytes.size; i++) {
    if (byte_is_ascii((char)bytes.at[i])) continue;
    const size_t length = sequence_length(bytes.at + i, bytes.size - i);
    if (length) {
      well_formed++;
      i += length - 1;
    } else {
      malformed++;
    }
  }
  return well_formed >= malformed;
}

// In Windows-1251. The two code pages agree on the micro and degree signs, dashes, quotes and the
// non-breaking space.
static bool is_cyrillic_letter(unsigned char byte) {
  static const char LOW_LETTERS[] = "\xA5\xA8\xAA\xAF\xB2\xB3\xB4\xB8\xBA\xBF"; // Ґ Ё Є Ї І і ґ ё є ї
  return byte >= FIRST_LETTER || (byte && strchr(LOW_LETTERS, byte));
}

static bool follows_number(Bytes bytes, size_t i) {
  while (i > 0 && (bytes.at[i - 1] == ' ' || bytes.at[i - 1] == NON_BREAKING_SPACE)) i--;
  return i > 0 && isdigit(bytes.at[i - 1]);
}

// What a run of such letters speaks for: 1 for Cyrillic, -1 for Western, or 0. A Russian or Ukrainian word,
// or unit, has only high bytes; a Western word has one or two among ASCII letters.
static int vote_of_run(Bytes bytes, size_t start, size_t end) {
  const size_t length = end - start;
  const bool touches_ascii =
      (start > 0 && isalpha(bytes.at[start - 1])) || (end < bytes.size && isalpha(bytes.at[end]));
  if (length <= 2 && touches_ascii) return -1;
  if (length > 1) return 1;
  const unsigned char letter = bytes.at[start];
  const bool is_unit =
      follows_number(bytes, start) && letter >= FIRST_LETTER && letter != MULTIPLICATION_SIGN;
  return is_unit ? 1 : 0;
}

// A wrong choice can spoil a name, but never a number: no unit reads as another in the other page.
static Encoding guess_code_page(Bytes bytes) {
  long votes = 0;
  bool has_letters = false;
  for (size_t i = 0; i < bytes.size; i++) {
    const size_t start = i;
    while (i < bytes.size && is_cyrillic_letter(bytes.at[i])) i++;
    if (i == start) continue;
    has_letters = true;
    votes += vote_of_run(bytes, start, i);
  }
  return (Encoding){.name = votes > 0 ? "Windows-1251" : "Windows-1252", .is_doubtful = has_letters};
}

Encoding encoding_guess(const char *start, size_t size) {
  const Bytes bytes = {.at = (const unsigned char *)start, .size = size};
  const Encoding marked = marked_encoding(bytes);
  if (marked.name) return marked;
  const char *wide = unmarked_wide_encoding(bytes);
  if (wide) return (Encoding){.name = wide};
  if (is_mostly_utf8(bytes)) return (Encoding){.name = "UTF-8"};
  return guess_code_page(bytes);
}
