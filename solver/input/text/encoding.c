#include "solver/input/text/encoding.h"

#include "solver/base/array.h"
#include "solver/base/text.h"
#include "solver/input/text/characters.h"
#include "solver/input/text/encoding_guess.h"

#include <iconv.h>
#include <string.h>

// The most bytes of UTF-8 that one byte of another encoding can become.
enum { MAX_GROWTH = 3 };

// Points at `end`, within UTF-8 text.
static void refuse_text(const char *text, const char *end, const char *file, const char *what, Fault *fault) {
  Mark mark = {.line = 1, .column = 1};
  for (const char *at = text; at < end; at++) {
    if (*at == '\n')
      mark = (Mark){.line = mark.line + 1, .column = 1};
    else if (!byte_continues_character(*at))
      mark.column++;
  }
  refuse_at(fault, file, mark, "%s; save the file as UTF-8 text", what);
}

static char *explain_unconverted(const char *encoding, bool is_known, bool has_null) {
  if (has_null) return copy_text("the file is not text: it holds a null character");
  if (is_known) return format_text("the file is in %s, but this character is not", encoding);
  return format_text("the file is in %s, which this system cannot convert", encoding);
}

static char *convert_to_utf8(const char *bytes, size_t size, const char *encoding, const char *file,
                             Fault *fault) {
  size_t capacity = strcmp(encoding, "UTF-8") == 0 ? size : MAX_GROWTH * size;
  char *text = NEW(char, capacity + 1);
  char *in = (char *)bytes;
  char *out = text;
  iconv_t converter = iconv_open("UTF-8", encoding);
  const bool is_known = (intptr_t)converter != -1;
  const bool is_whole = is_known && iconv(converter, &in, &size, &out, &capacity) != (size_t)-1;
  if (is_known) iconv_close(converter);
  const char *null = memchr(text, 0, (size_t)(out - text));
  if (is_whole && !null) return text;
  char *what = explain_unconverted(encoding, is_known, null != NULL);
  refuse_text(text, null ? null : out, file, what, fault);
  free(what);
  free(text);
  return NULL;
}

typedef struct {
  const char *typed;
  char plain; // 0 if it is dropped
} Blank;

// NULL if the text starts with no line end, space or invisible character that needs replacing.
static const Blank *find_blank(const char *text) {
  static const Blank ODD_BLANKS[] = {
      {"\r\r\n", '\n'}, {"\r\n", '\n'},  {"\r", '\n'},    {"\x1A", 0},     {"\u00A0", ' '}, {"\u2002", ' '},
      {"\u2003", ' '},  {"\u2007", ' '}, {"\u2009", ' '}, {"\u200A", ' '}, {"\u202F", ' '}, {"\u3000", ' '},
      {"\u200B", 0},    {"\u2060", 0},   {"\uFEFF", 0},   {"\u00AD", 0},   {"\u200E", 0},   {"\u200F", 0}};
  for (int i = 0; i < LENGTH(ODD_BLANKS); i++)
    if (text_starts_with(text, ODD_BLANKS[i].typed)) return &ODD_BLANKS[i];
  return NULL;
}

static void make_blanks_plain(char *text) {
  static const char FIRST_BYTES[] =
      "\r\x1A\xC2\xE2\xE3\xEF"; // of those above; a large file is skimmed for them
  char *out = text + strcspn(text, FIRST_BYTES);
  for (const char *at = out; *at;) {
    const Blank *blank = strchr(FIRST_BYTES, *at) ? find_blank(at) : NULL;
    if (!blank) {
      *out++ = *at++;
      continue;
    }
    at += strlen(blank->typed);
    if (blank->plain) *out++ = blank->plain;
  }
  *out = '\0';
}

// Names the files that are most often given by mistake; NULL for any other.
static const char *name_other_format(const char *bytes, size_t size) {
  static const char DOCUMENT[] = "this is a spreadsheet, a word processor's document or an archive";
  static const struct {
    const char *signature, *what;
  } FORMATS[] = {{"PK\3\4", DOCUMENT},
                 {"\xD0\xCF\x11\xE0", DOCUMENT},
                 {"{\\rtf", "this is rich text"},
                 {"\x89HDF", "this is an HDF5 file"}};
  for (int i = 0; i < LENGTH(FORMATS); i++) {
    const size_t length = strlen(FORMATS[i].signature);
    if (size >= length && memcmp(bytes, FORMATS[i].signature, length) == 0) return FORMATS[i].what;
  }
  return NULL;
}

char *text_decode(const char *bytes, size_t size, const char *file, const char **guess, Fault *fault) {
  if (guess) *guess = NULL;
  const char *other_format = name_other_format(bytes, size);
  if (other_format) {
    refuse_text(bytes, bytes, file, other_format, fault);
    return NULL;
  }
  const Encoding encoding = encoding_guess(bytes, size);
  char *text =
      convert_to_utf8(bytes + encoding.mark_length, size - encoding.mark_length, encoding.name, file, fault);
  if (!text) return NULL;
  make_blanks_plain(text);
  if (guess && encoding.is_doubtful) *guess = encoding.name;
  return text;
}
