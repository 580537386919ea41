#include "solver/input/units/unit_words.h"

#include "solver/base/array.h"
#include "solver/input/text/characters.h"

#include <string.h>

// Each has one meaning in any case. MN and mN, or MW and mW, do not.
static const char *const USUAL_UNITS[] = {
    "m",    "mm",  "cm",   "um",   "in",  "ft",  "mil", "thou", "uin", "kg",   "s",    "min",   "h",    "N",
    "kN",   "daN", "Nm",   "kNm",  "kgf", "lbf", "Pa",  "kPa",  "GPa", "bar",  "psi",  "ksi",   "W",    "kW",
    "hp",   "J",   "kJ",   "Hz",   "kHz", "rpm", "rev", "deg",  "rad", "mrad", "urad", "L",     "lpm",  "gpm",
    "cSt",  "cP",  "St",   "Pas",  "Ns",  "Nms", "kNs", "g",    "dm",  "gon",  "reyn", "ureyn", "kpsi", "ozf",
    "krpm", "K",   "degC", "degF", "мм",  "см",  "мкм", "м",    "кг",  "с",    "мин",  "хв",    "об",   "Н",
    "кН",   "Нм",  "кгс",  "Па",   "кПа", "ГПа", "бар", "Вт",   "кВт", "Гц",   "град", "л",     "сСт"};

// clang-format off
// Each of these tables is searched in any case too.
static const struct {
  const char *typed, *plain;
} SHOP_WORDS[] = {
    // Lengths and volumes. The gallon is that of the US.
    {"mkm", "um"}, {"mcm", "um"}, {"mum", "um"}, {"my", "um"}, {"mue", "um"}, {"mikrometer", "um"}, {"zoll", "inch"},
    {"pouce", "inch"}, {"pouces", "inch"}, {"thous", "thou"}, {"ccm", "(cm3)"}, {"cc", "(cm3)"}, {"cbm", "(m3)"},
    {"ltr", "L"}, {"gal", "gallon"}, {"usgal", "gallon"},
    // Times and angles.
    {"sek", "s"}, {"sekunde", "s"}, {"sekunden", "s"}, {"seconde", "s"}, {"secondes", "s"}, {"mins", "min"},
    {"minuten", "min"}, {"hr", "h"}, {"hrs", "h"}, {"std", "h"}, {"stunde", "h"}, {"stunden", "h"}, {"heure", "h"},
    {"heures", "h"}, {"degs", "deg"}, {"degre", "deg"}, {"degres", "deg"}, {"rads", "rad"}, {"revs", "rev"},
    {"umdr", "rev"}, {"umdrehungen", "rev"}, {"tour", "rev"}, {"tours", "rev"},
    // Rates.
    {"upm", "rpm"}, {"rps", "rev/s"}, {"cpm", "(min-1)"}, {"ipm", "inch/min"}, {"ips", "inch/s"}, {"ipr", "inch/rev"},
    {"fpm", "ft/min"}, {"sfm", "ft/min"}, {"sfpm", "ft/min"}, {"fps", "ft/s"}, {"lps", "L/s"}, {"lph", "L/h"},
    {"gph", "gallon/h"},
    // Masses, forces, moments, stresses and powers.
    {"gm", "g"}, {"gms", "g"}, {"gramm", "g"}, {"gramme", "g"}, {"grammes", "g"}, {"kgs", "kg"}, {"tonnen", "t"},
    {"decanewton", "daN"}, {"decanewtons", "daN"},
    {"kp", "kgf"}, {"tf", "kkgf"}, {"kpm", "(kgf m)"}, {"kpcm", "(kgf cm)"}, {"kgfm", "(kgf m)"}, {"kgfcm", "(kgf cm)"},
    {"nmm", "(N mm)"}, {"ncm", "(N cm)"}, {"ftlbf", "(ft lbf)"}, {"inlbf", "(inch lbf)"}, {"msi", "Mpsi"},
    {"ps", "metric_horsepower"}, {"cv", "metric_horsepower"}, {"ch", "metric_horsepower"}, {"bhp", "hp"},
    // Oil and heat.
    {"microreyn", "ureyn"}, {"microreyns", "ureyn"}, {"reyns", "reyn"}, {"mpas", "mPas"}, {"po", "P"}, {"cpo", "cP"},
    {"pl", "Pas"}, {"mpl", "mPas"},
    {"centistoke", "cSt"}, {"ppg", "lb/gallon"}, {"pcf", "lb/ft3"}, {"kgk", "kg K"}, {"kgdegc", "kg degC"},
    {"c", "degC"}, {"С", "degC"}, {"oc", "degC"}, {"f", "degF"}};

// These mean something else, or nothing, for another dimension.
static const struct {
  const char *typed, *plain;
  Dimension dimension;
} SPECIAL_WORDS[] = {
    // A megapascal second is no oil's viscosity, and elsewhere a millipascal is no pressure in a machine.
    {"mpa", "mPa", DIM_VISCOSITY}, {"мпа", "mPa", DIM_VISCOSITY},
    {"cps", "cP", DIM_VISCOSITY}, {"cs", "cSt", DIM_KINEMATIC_VISCOSITY}, {"cps", "Hz", DIM_FREQUENCY},
    {"cps", "Hz", DIM_HERTZ}, {"g", "standard_free_fall", DIM_ACCELERATION}, 
    {"u", "rev", DIM_SPIN}, {"r", "rev", DIM_SPIN}, {"tr", "rev", DIM_SPIN}, {"t", "rev", DIM_SPIN},
    {"u", "rev", DIM_FREQUENCY}, {"r", "rev", DIM_FREQUENCY}, {"tr", "rev", DIM_FREQUENCY},
    {"u", "rev", DIM_ADVANCE}, {"r", "rev", DIM_ADVANCE}, {"tr", "rev", DIM_ADVANCE},
    {"mn", "min", DIM_SPIN}, {"mn", "min", DIM_FLOW}, {"mn", "min", DIM_VELOCITY}, {"mn", "min", DIM_CUTTING_SPEED},
    {"mn", "min", DIM_TIME}, {"ml", "mL", DIM_FLOW}, {"ml", "mL", DIM_VOLUME}, {"ms", "ms", DIM_DURATION}};

// A power after one of these is that of its last unit, as in kgm2.
static const struct {
  const char *typed, *mass, *weight;
} WEIGHTS[] = {
    {"lb", "lb", "lbf"}, {"lbs", "lb", "lbf"}, {"lbm", "lb", "lb"}, {"pound", "lb", "lbf"}, {"pounds", "lb", "lbf"},
    {"oz", "avoirdupois_ounce", "ozf"}, {"ounce", "avoirdupois_ounce", "ozf"}, {"ounces", "avoirdupois_ounce", "ozf"},
    {"ozin", "avoirdupois_ounce inch", "(ozf inch)"}, {"inoz", "avoirdupois_ounce inch", "(ozf inch)"},
    {"lbin", "lb inch", "(lbf inch)"}, {"inlb", "lb inch", "(lbf inch)"}, {"inlbs", "lb inch", "(lbf inch)"},
    {"lbft", "lb ft", "(lbf ft)"}, {"ftlb", "lb ft", "(lbf ft)"}, {"ftlbs", "lb ft", "(lbf ft)"},
    {"gmm", "g mm", "g mm"}, {"gcm", "g cm", "g cm"}, {"gin", "g inch", "g inch"}, {"mgmm", "mg mm", "mg mm"},
    {"kgmm", "kg mm", "(kgf mm)"}, {"kgcm", "kg cm", "(kgf cm)"}, {"kgm", "kg m", "(kgf m)"}};
// clang-format on

// Each `find` gives NULL if the word is not of its kind.
static const char *find_special_word(const char *word, Dimension dimension) {
  for (int i = 0; i < LENGTH(SPECIAL_WORDS); i++)
    if (SPECIAL_WORDS[i].dimension == dimension && text_is_same_but_for_case(word, SPECIAL_WORDS[i].typed))
      return SPECIAL_WORDS[i].plain;
  return text_is_same_but_for_case(word, "mpa") || text_is_same_but_for_case(word, "мпа") ? "MPa" : NULL;
}

static const char *find_weight(const char *word, Sense sense) {
  // Kilograms alone stay a mass: they may have been put under the wrong key.
  const bool is_kilogram = text_is_same_but_for_case(word, "kg") || text_is_same_but_for_case(word, "кг");
  if (is_kilogram && sense.has_weights && sense.dimension != DIM_FORCE) return "kgf";
  for (int i = 0; i < LENGTH(WEIGHTS); i++)
    if (text_is_same_but_for_case(word, WEIGHTS[i].typed))
      return sense.has_weights ? WEIGHTS[i].weight : WEIGHTS[i].mass;
  return NULL;
}

static const char *find_usual_word(const char *word) {
  for (int i = 0; i < LENGTH(SHOP_WORDS); i++)
    if (text_is_same_but_for_case(word, SHOP_WORDS[i].typed)) return SHOP_WORDS[i].plain;
  for (int i = 0; i < LENGTH(USUAL_UNITS); i++)
    if (text_is_same_but_for_case(word, USUAL_UNITS[i])) return USUAL_UNITS[i];
  return NULL;
}

const char *word_as_meant(const char *word, Sense sense) {
  const char *meant = find_special_word(word, sense.dimension);
  if (!meant) meant = find_weight(word, sense);
  if (!meant) meant = find_usual_word(word);
  return meant ? meant : word;
}
