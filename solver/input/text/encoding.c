#include "solver/input/text/encoding.h"

#include "solver/base/text.h"

#include <ctype.h>
#include <iconv.h>
#include <string.h>

typedef struct {
  const unsigned char *at;
  size_t size;
} Bytes;

static bool starts_with(Bytes bytes, const char *start, size_t length) {
  return bytes.size >= length && memcmp(bytes.at, start, length) == 0;
}

// Takes a byte-order mark off. NULL if there is none.
static const char *marked_encoding(Bytes *bytes) {
  static const struct {
    const char *name, *mark;
    size_t length;
  } MARKS[] = {{"UTF-8", "\xEF\xBB\xBF", 3},
               {"UTF-32LE", "\xFF\xFE\0\0", 4},
               {"UTF-32BE", "\0\0\xFE\xFF", 4},
               {"UTF-16LE", "\xFF\xFE", 2},
               {"UTF-16BE", "\xFE\xFF", 2}};
  for (int i = 0; i < LENGTH(MARKS); i++) {
    if (!starts_with(*bytes, MARKS[i].mark, MARKS[i].length)) continue;
    *bytes = (Bytes){bytes->at + MARKS[i].length, bytes->size - MARKS[i].length};
    return MARKS[i].name;
  }
  return NULL;
}

// Keys and numbers are ASCII, so in UTF-16 many of every second byte are zero, and next to none of the rest.
static const char *unmarked_wide_encoding(Bytes bytes) {
  const size_t sample = bytes.size < 4096 ? bytes.size : 4096;
  size_t zeros[2] = {0};
  for (size_t i = 0; i < sample; i++) zeros[i % 2] += !bytes.at[i];
  for (int side = 0; side < 2; side++)
    if (16 * zeros[side] > sample && zeros[side] > 16 * zeros[!side]) return side ? "UTF-16LE" : "UTF-16BE";
  return NULL;
}

// Of the UTF-8 character that starts with a byte above 127; 0 if it is malformed.
static size_t sequence_length(const unsigned char *at, size_t left) {
  const size_t length = *at < 0xC2 || *at > 0xF4 ? 0 : *at < 0xE0 ? 2 : *at < 0xF0 ? 3 : 4;
  if (length > left) return 0;
  for (size_t i = 1; i < length; i++)
    if ((at[i] & 0xC0) != 0x80) return 0;
  return length;
}

// Text in a code page is seldom well-formed by chance, so a majority tells it from damaged UTF-8.
static bool is_mostly_utf8(Bytes bytes) {
  size_t good = 0, bad = 0;
  for (size_t i = 0; i < bytes.size; i++) {
    if (bytes.at[i] < 128) continue;
    const size_t length = sequence_length(bytes.at + i, bytes.size - i);
    ++*(length ? &good : &bad);
    i += length ? length - 1 : 0;
  }
  return good >= bad;
}

// The two code pages agree on the micro and degree signs, dashes, quotes and the non-breaking space.
static bool is_cyrillic_letter(unsigned char byte) {
  return byte >= 0xC0 || (byte > 127 && strchr("\xA5\xA8\xAA\xAF\xB2\xB3\xB4\xB8\xBA\xBF", byte));
}

static bool follows_number(Bytes bytes, size_t i) {
  while (i > 0 && (bytes.at[i - 1] == ' ' || bytes.at[i - 1] == 0xA0)) i--;
  return i > 0 && isdigit(bytes.at[i - 1]);
}

// A Russian or Ukrainian word, or unit, has only high bytes; a Western word has one or two among ASCII
// letters. A wrong choice can spoil a name, but never a number: no unit reads as another in the other page.
static const char *guess_code_page(Bytes bytes, bool *matters) {
  long lead = 0;
  for (size_t i = 0; i < bytes.size; i++) {
    const size_t start = i;
    while (i < bytes.size && is_cyrillic_letter(bytes.at[i])) i++;
    if (i == start) continue;
    *matters = true;
    const bool touches_ascii =
        (start > 0 && isalpha(bytes.at[start - 1])) || (i < bytes.size && isalpha(bytes.at[i]));
    if (i - start > 2 || !touches_ascii)
      lead += i - start > 1 ||
              (follows_number(bytes, start) && bytes.at[start] >= 0xC0 && bytes.at[start] != 0xD7);
    else
      lead--;
  }
  return lead > 0 ? "Windows-1251" : "Windows-1252";
}

static bool refuse_after(const char *text, const char *end, const char *file, const char *what,
                         Fault *fault) {
  Mark mark = {1, 1};
  for (; text < end; text++)
    mark =
        *text == '\n' ? (Mark){mark.line + 1, 1} : (Mark){mark.line, mark.column + ((*text & 0xC0) != 0x80)};
  return refuse(fault, &(Node){.file = file, .mark = mark}, "%s; save the file as UTF-8 text", what);
}

static char *convert(Bytes bytes, const char *encoding, const char *file, Fault *fault) {
  size_t left = bytes.size, room = (strcmp(encoding, "UTF-8") == 0 ? 1 : 3) * bytes.size;
  char *text = NEW(char, room + 1), *in = (char *)bytes.at, *out = text;
  iconv_t converter = iconv_open("UTF-8", encoding);
  const bool is_known = (intptr_t)converter != -1;
  const bool is_whole = is_known && iconv(converter, &in, &left, &out, &room) != (size_t)-1;
  if (is_known) iconv_close(converter);
  const char *zero = memchr(text, 0, (size_t)(out - text));
  if (is_whole && !zero) return text;
  char *what = zero       ? copy_text("the file is not text: it holds a null character")
               : is_known ? format_text("the file is in %s, but this character is not", encoding)
                          : format_text("the file is in %s, which this system cannot convert", encoding);
  refuse_after(text, zero ? zero : out, file, what, fault);
  free(what);
  free(text);
  return NULL;
}

// Each replacement is no longer than what it replaces.
static void make_blanks_plain(char *text) {
  static const char *const BLANKS[][2] = {
      {"\r\r\n", "\n"}, {"\r\n", "\n"},  {"\r", "\n"},    {"\x1A", ""},    {"\u00A0", " "}, {"\u2002", " "},
      {"\u2003", " "},  {"\u2007", " "}, {"\u2009", " "}, {"\u200A", " "}, {"\u202F", " "}, {"\u3000", " "},
      {"\u200B", ""},   {"\u2060", ""},  {"\uFEFF", ""},  {"\u00AD", ""},  {"\u200E", ""},  {"\u200F", ""}};
  static const char FIRST_BYTES[] = "\r\x1A\xC2\xE2\xE3\xEF";
  char *out = text + strcspn(text, FIRST_BYTES);
  for (const char *at = out; *at;) {
    int i = strchr(FIRST_BYTES, *at) ? 0 : LENGTH(BLANKS);
    while (i < LENGTH(BLANKS) && strncmp(at, BLANKS[i][0], strlen(BLANKS[i][0])) != 0) i++;
    if (i == LENGTH(BLANKS)) {
      *out++ = *at++;
      continue;
    }
    at += strlen(BLANKS[i][0]);
    if (*BLANKS[i][1]) *out++ = *BLANKS[i][1];
  }
  *out = '\0';
}

// Names the files that are most often given by mistake.
static const char *other_kind(Bytes bytes) {
  if (starts_with(bytes, "PK\3\4", 4) || starts_with(bytes, "\xD0\xCF\x11\xE0", 4))
    return "this is a spreadsheet, a word processor's document or an archive";
  if (starts_with(bytes, "{\\rtf", 5)) return "this is rich text";
  return starts_with(bytes, "\x89HDF", 4) ? "this is an HDF5 file" : NULL;
}

char *text_decode(const char *start, size_t size, const char *file, const char **guess, Fault *fault) {
  Bytes bytes = {(const unsigned char *)start, size};
  bool guess_matters = false;
  if (guess) *guess = NULL;
  if (other_kind(bytes)) {
    refuse_after(start, start, file, other_kind(bytes), fault);
    return NULL;
  }
  const char *encoding = marked_encoding(&bytes);
  if (!encoding) encoding = unmarked_wide_encoding(bytes);
  if (!encoding) encoding = is_mostly_utf8(bytes) ? "UTF-8" : guess_code_page(bytes, &guess_matters);
  char *text = convert(bytes, encoding, file, fault);
  if (text) make_blanks_plain(text);
  if (text && guess && guess_matters) *guess = encoding;
  return text;
}

bool text_is_ascii(const char *text) {
  while (*text && !(*text & 0x80)) text++;
  return !*text;
}

int text_minus_length(const char *text) {
  static const char *const DASHES[] = {"\u2212", "\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\uFF0D"};
  for (int i = 0; (unsigned char)*text > 127 && i < LENGTH(DASHES); i++)
    if (strncmp(text, DASHES[i], 3) == 0) return 3;
  return *text == '-';
}

char *text_trim(char *text) {
  text += strspn(text, " \t");
  for (char *end = text + strlen(text); end > text && (end[-1] == ' ' || end[-1] == '\t');) *--end = '\0';
  return text;
}
