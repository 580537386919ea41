#include "solver/input/checks/profile_preamble.h"

#include "solver/base/text.h"
#include "solver/input/text/words.h"

#include <regex.h>
#include <string.h>

static const char WORD_BREAKS[] = " \t\r\n,;:=[]()\"#/";
// For find_word. A statement has one of the subjects, and besides only fillers and units. So neither
// "Stylus: 2 mm" nor "Z unit: mm" is one.
static const char SUBJECTS[] =
    "unit units value* reading* data dimension* deviation* radius radii angle* *einheit* *werte maße "
    "abweichung* winkel unité* valeurs unidad* unità единиц* одиниц* значени* отклонени* угол 单位 単位";
static const char FILLERS[] =
    "all are is of and in length linear angular measur* alle und en de mesure в измерения";

// A regular expression. A micrometer is also a unit, so it counts only where it is called a tool.
static const char DIAMETER_PHRASES[] =
    "(^|[^0-9.,])((two|2)[- ]?(point|pt)([^s]|$)|(zwei|2-)punkt)|messschraube|call?iper|(snap|bore) ga[u]?ge|"
    "(outside|inside|external|internal|digital|bench|with|with a|by) micrometer([^s]|$)|"
    "(ga[u]?ge|instrument|tool|device|method)[^a-z]+micrometer|"
    "(diameter|diametral|durchmesser) ?(deviation|error|variation|change|reading|abweichung)[^0-9]*$|"
    "(deviation|error|variation|change)s? (of|in) (the )?diameter[^0-9]*$|(are|as) diameters";

typedef struct {
  Units *units;
  Dimension dimension;
  char *unit;
  bool are_at_odds;
} Statements;

static bool is_length_or_angle(Units *units, const char *word) {
  return units_fit(units, word, DIM_LENGTH) || units_fit(units, word, DIM_ANGLE);
}

static bool is_statement(Units *units, const Cells *words) {
  bool has_subject = false;
  for (int i = 0; i < words->count; i++) {
    const char *word = words->at[i];
    if (find_word(word, SUBJECTS) != NO_WORD)
      has_subject = true;
    else if (find_word(word, FILLERS) == NO_WORD && !is_length_or_angle(units, word))
      return false;
  }
  return has_subject;
}

static void take_unit(Statements *found, const char *unit) {
  if (!units_fit(found->units, unit, found->dimension)) return;
  if (!found->unit) found->unit = copy_text(unit);
  if (!units_are_equal(found->units, unit, found->unit, found->dimension)) found->are_at_odds = true;
}

// "in" is the inch at the line's end, and in "Units: in, deg".
static bool is_preposition(Units *units, const Cells *words, int index) {
  if (strcasecmp(words->at[index], "in") != 0 || index + 1 == words->count) return false;
  const bool follows_unit_word = index > 0 && find_word(words->at[index - 1], "unit units") != NO_WORD;
  return !follows_unit_word || units_fit(units, words->at[index + 1], DIM_LENGTH);
}

static void read_line(Statements *found, const SheetLine *line) {
  char *copy = sheet_copy_line(line), *rest = NULL;
  Cells words = {0};
  for (char *word = strtok_r(copy, WORD_BREAKS, &rest); word; word = strtok_r(NULL, WORD_BREAKS, &rest))
    PUSH(words, word);
  const bool states_units = is_statement(found->units, &words);
  for (int i = 0; i < words.count && states_units; i++)
    if (!is_preposition(found->units, &words, i)) take_unit(found, words.at[i]);
  free(words.at);
  free(copy);
}

static int table_line(const Sheet *sheet) {
  return sheet->heading_line ? sheet->heading_line : sheet->lines.at[0];
}

char *preamble_unit(Units *units, const Sheet *sheet, Dimension dimension) {
  Statements found = {.units = units, .dimension = dimension};
  for (SheetLine line = {.next = sheet->text}; sheet_next_line(&line) && line.number < table_line(sheet);)
    read_line(&found, &line);
  if (!found.are_at_odds) return found.unit;
  free(found.unit);
  return NULL;
}

bool preamble_suggests_diameters(const Sheet *sheet) {
  regex_t phrases;
  if (table_line(sheet) == 1 ||
      regcomp(&phrases, DIAMETER_PHRASES, REG_EXTENDED | REG_ICASE | REG_NOSUB) != 0)
    return false;
  bool is_found = false;
  for (SheetLine line = {.next = sheet->text};
       !is_found && sheet_next_line(&line) && line.number < table_line(sheet);) {
    char *text = sheet_copy_line(&line);
    is_found = regexec(&phrases, text, 0, NULL, 0) == 0;
    free(text);
  }
  regfree(&phrases);
  return is_found;
}
