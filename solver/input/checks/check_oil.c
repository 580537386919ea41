// Turns whichever way the oil is given into its curve, and its viscosity at the supply.
#include "solver/input/keys/reader.h"
#include "solver/spec/oil.h"

#include <string.h>

static const double AT_40 = 313.15, AT_100 = 373.15, THINNEST_OIL = 0.25e-6;

// ISO 3448 fixes only the viscosity at 40 C. The rest is typical of mineral oils; below VG 10 the value at
// 100 C is that of VG 10's slope on the ASTM chart.
typedef struct {
  int number;
  double at_40, at_100, density; // cSt, cSt, kg/m3
} Grade;
static const Grade GRADES[] = {
    {2, 2.2, 0.96, 820}, {3, 3.2, 1.24, 830}, {5, 4.6, 1.56, 840}, {7, 6.8, 1.99, 850}, {10, 10, 2.5, 850},
    {15, 15, 3.5, 860},  {22, 22, 4.5, 865},  {32, 32, 5.5, 870},  {46, 46, 6.5, 875},  {68, 68, 8.5, 880}};
static const double OIL_HEAT_CAPACITY = 1900, OIL_CONDUCTIVITY = 0.13;

static const char *skip_word(const char *text, const char *word) {
  if (strncasecmp(text, word, strlen(word)) == 0) text += strlen(word);
  return text + strspn(text, " -_");
}

static bool read_grade(const Reader *reader, Fluid *fluid) {
  const char *digits = skip_word(skip_word(fluid->grade, "ISO"), "VG");
  char *end;
  const long number = strtol(digits, &end, 10);
  const Grade *grade = GRADES;
  while (grade < GRADES + LENGTH(GRADES) && (grade->number != number || *end)) grade++;
  if (grade == GRADES + LENGTH(GRADES))
    return refuse_key(reader->fault, fluid->source, "grade",
                      "'%s' is unknown; use ISO VG 2, 3, 5, 7, 10, 15, 22, 32, 46 or 68, or give "
                      "viscosity_points instead",
                      fluid->grade);
  fluid->density = or_else(fluid->density, grade->density);
  fluid->heat_capacity = or_else(fluid->heat_capacity, OIL_HEAT_CAPACITY);
  fluid->conductivity = or_else(fluid->conductivity, OIL_CONDUCTIVITY);
  fluid->curve.count = 2;
  fluid->curve.at = reader_allocate(reader, 2, sizeof(ViscosityPoint));
  fluid->curve.at[0] = (ViscosityPoint){fluid->source, AT_40, 1e-6 * grade->at_40 * fluid->density};
  fluid->curve.at[1] = (ViscosityPoint){fluid->source, AT_100, 1e-6 * grade->at_100 * fluid->density};
  return true;
}

static bool read_curve(const Reader *reader, Fluid *fluid, const char *key) {
  fluid->curve = fluid->table.count ? fluid->table : fluid->points;
  if (fluid->curve.count < 2)
    return refuse_key(reader->fault, fluid->source, key,
                      "needs two or more entries; add one, or give `viscosity`");
  for (ViscosityPoint *point = fluid->curve.at; point < fluid->curve.at + fluid->curve.count; point++) {
    point->viscosity = or_else(point->viscosity, point->kinematic_viscosity * fluid->density);
    if (!fluid->table.count && point->viscosity < THINNEST_OIL * fluid->density)
      return refuse_key(reader->fault, point->source, "viscosity",
                        "is too thin for ASTM D341; give the entries as a viscosity_table");
    if (point == fluid->curve.at) continue;
    if (point->temperature <= point[-1].temperature)
      return refuse_key(reader->fault, point->source, "temperature",
                        "is not above the one before it; list them from cold to hot");
    if (point->viscosity > point[-1].viscosity)
      return refuse_key(reader->fault, point->source, "viscosity",
                        "rises with the temperature, as no liquid's does; check it and the one before it");
  }
  return true;
}

// The one key that gives the viscosity, or NULL after a fault.
static const char *viscosity_key(const Reader *reader, const Fluid *fluid) {
  static const char *const KEYS[] = {"viscosity", "grade", "viscosity_points", "viscosity_table"};
  const char *given = NULL;
  for (int i = 0; i < LENGTH(KEYS); i++) {
    if (!node_child(fluid->source, KEYS[i])) continue;
    if (given)
      refuse_key(reader->fault, fluid->source, KEYS[i], "cannot go with `%s`; keep one of them", given);
    if (given) return NULL;
    given = KEYS[i];
  }
  if (!given) need_key(reader, fluid->source, "viscosity", "add it, such as '20 mPa s', or give a `grade`");
  return given;
}

static bool check_temperature(const Reader *reader, Fluid *fluid) {
  const ThermalSpec *thermal = &reader->spec->thermal;
  if (!fluid->curve.count)
    return forbid_key(reader, fluid->source, "temperature", "with a single viscosity, which stays constant");
  if (thermal->source
          ? !forbid_key(reader, fluid->source, "temperature", "beside thermal, which has the supply's")
          : !need_key(reader, fluid->source, "temperature", "add the oil's, or a `thermal` block"))
    return false;
  fluid->temperature = or_else(fluid->temperature, thermal->supply_temperature);
  fluid->viscosity = oil_viscosity(fluid, fluid->temperature);
  return true;
}

bool check_oil(const Reader *reader) {
  Case *spec = reader->spec;
  Fluid *fluid = &spec->fluid;
  const char *key = viscosity_key(reader, fluid);
  if (!key || (!fluid->grade && !need_key(reader, fluid->source, "density", "add it, such as '870 kg/m3'")))
    return false;
  fluid->viscosity = or_else(fluid->viscosity, fluid->kinematic_viscosity * fluid->density);
  if (fluid->grade ? !read_grade(reader, fluid) : isnan(fluid->viscosity) && !read_curve(reader, fluid, key))
    return false;
  if (spec->thermal.source &&
      !(need_key(reader, spec->thermal.source, "supply_temperature", "add the oil's, such as '30 degC'") &&
        (fluid->grade ||
         need_key(reader, fluid->source, "heat_capacity", "add it, such as '1900 J/(kg K)'"))))
    return false;
  return check_temperature(reader, fluid);
}
