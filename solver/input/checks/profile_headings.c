#include "solver/input/checks/profile_headings.h"

#include "solver/input/text/characters.h"
#include "solver/input/text/words.h"

// For find_word.
static const char *const WORDS[] = {
    [HOLDS_ANGLE] =
        "angle* angul* angolo ángulo ângulo *winkel* theta phi azimut* θ φ угол угл* кут kąt úhel "
        "hoek vinkel *角*",
    [HOLDS_TIME] = "time* t elapsed seconds *zeit* temps tempo tiempo czas время час *时间* *時間*",
    [HOLDS_COUNT] =
        "# № n no nr num number nummer id i idx index unnamed point* pt pnt pkt *punkt* punto ponto "
        "sample* count* encoder row line step scan record design точк* номер *序号* *番号*",
    [HOLDS_DEVIATION] = "dev deviation* dr dz err error* residual* roundness runout *abweichung* abw *fehler "
                        "rundheit écart ecart desvi* scostamento odchy* отклон* відхил* δr *偏差*",
    [HOLDS_RADIUS] = "r radius radii rayon radio raggio raio promień poloměr радиус* радіус* *半径*",
    [HOLDS_DIAMETER] = "δd δø* δ⌀* δ∅* ∆d ∆ø* dia diam* diám* diâm* *durchmesser* dmr ø* ⌀* ∅* диам* діам* "
                       "*rednic* průměr átmérő çap "
                       "halkaisija *直径* *外径* *内径* 직경 지름",
    [HOLDS_X] = "x х",
    [HOLDS_Y] = "y у",
    [HOLDS_Z] = "z",
    [HOLDS_OTHER] =
        "temp temperatur* температур* speed rpm drehzahl tol toler* nom nominal soll* status flag "
        "quality note notes remark* comment* name j k",
};

// OD and ID may also name the face, and D anything. "3D" and the Czech "od" are neither.
static Evidence abbreviates_diameter(const char *name) {
  static const char LETTERS[] = "od id d", CHANGES[] = "dev deviation* err error* delta δ ∆ change variation";
  const int letters = find_word(name, LETTERS), change = find_word(name, CHANGES);
  const bool has_digits = strpbrk(name, DIGITS) != NULL;
  if (!has_digits && letters != NO_WORD && change != NO_WORD && letters + change == 1) return SURE;
  if (strcmp(name, "dD") == 0) return SURE;
  return letters == 0 && strchr("DOI", name[0]) ? DOUBTFUL : UNSAID;
}

bool heading_names_radial(const Sheet *sheet, int column) {
  const char *name = sheet->headings.at[column].name;
  return find_word(name, "radial* dr δr ∆r roundness rundheit runout run rundlauf* tir") != NO_WORD ||
         find_word(name, WORDS[HOLDS_RADIUS]) != NO_WORD;
}

Evidence heading_names_diameter(const Sheet *sheet, int column) {
  const char *name = sheet->headings.at[column].name;
  const char *digit = strpbrk(name, DIGITS);
  if (digit && strspn(digit, DIGITS) > 1) return UNSAID; // a title: "Journal, dia 100"
  if (find_word(name, WORDS[HOLDS_DIAMETER]) != NO_WORD) return SURE;
  return heading_names_radial(sheet, column) ? UNSAID : abbreviates_diameter(name);
}

// "Actual Z" does, and "probe Z" does not.
static bool names_coordinate(const char *name) {
  return find_word(name, "pos* act* meas* ist* coord* koord*") == 0;
}

// The word that comes first decides, but a "scan angle" is an angle. A length is no angle, time or count.
static Holds holds_by_name(const char *name, bool is_length) {
  if (!is_length && find_word(name, WORDS[HOLDS_ANGLE]) != NO_WORD &&
      find_word(name, WORDS[HOLDS_COUNT]) == 0)
    return HOLDS_ANGLE;
  Holds holds = is_length ? HOLDS_LENGTH : HOLDS_UNKNOWN;
  int earliest = NO_WORD;
  for (int kind = is_length ? HOLDS_DEVIATION : 0; kind < LENGTH(WORDS); kind++) {
    const int place = find_word(name, WORDS[kind]);
    if (kind == HOLDS_Z && place > 0 && !names_coordinate(name)) continue;
    if (place == NO_WORD || (earliest != NO_WORD && place >= earliest)) continue;
    holds = kind;
    earliest = place;
  }
  return holds;
}

static bool is_in_unit_of(Units *units, const Sheet *sheet, int column, Dimension dimension) {
  const char *unit = sheet_unit(units, sheet, column, dimension);
  if (!unit || !units_fit(units, unit, dimension)) return false;
  // A lone r or h is a name, though it is also a revolution or an hour.
  return strlen(unit) > 1 || unit == sheet->headings.at[column].unit;
}

Holds heading_holds(Units *units, const Sheet *sheet, int column) {
  const Heading *heading = &sheet->headings.at[column];
  const bool is_length = is_in_unit_of(units, sheet, column, DIM_LENGTH);
  const Holds named = holds_by_name(heading->name, is_length);
  if (is_length) return named;
  const bool has_unit = *heading->unit != '\0';
  if (is_in_unit_of(units, sheet, column, DIM_ANGLE)) return HOLDS_ANGLE;
  if (has_unit && is_in_unit_of(units, sheet, column, DIM_TIME)) return HOLDS_TIME;
  if (has_unit && is_in_unit_of(units, sheet, column, DIM_TEMPERATURE)) return HOLDS_OTHER;
  return named;
}
