// Tlusty's limit. With H the receptance, n the direction in which the chip gets thinner, f the cut's force
// over its main force, and Kc the specific cutting force,
//   width = 1 / (2 Kc max(-Re n' H f))
#include "solver/dynamics/chatter.h"

static const double DEFAULT_FEED_EXPONENT = 0.75; // of the turning formula, for a cut that gives none
// What is only rounding: a radial force over the main one, an entering angle in rad, and a weight.
static const double NO_RADIAL_FORCE = 1e-9, NO_ANGLE = 1e-9, NO_WEIGHT = 1e-12;

// The case's checks see to it that there is one.
static const Load *first_cut(const Case *spec) {
  const Load *cut = spec->loads.at;
  while (cut->type != LOAD_CUT) cut++;
  return cut;
}

// Sets n' H f, and returns the main force, which is the tangential one.
static double orient_cut(const Case *spec, const Load *cut, OrientedFrf *oriented) {
  Loading unused = {0};
  double force[3];
  loading_add_load(&unused, spec, cut, force);
  loading_free(&unused);
  const double cosine = cos(cut->angle), sine = sin(cut->angle);
  const double main_force = fabs(force[AXIS_Y] * cosine - force[AXIS_X] * sine);
  const double radial_force = force[AXIS_X] * cosine + force[AXIS_Y] * sine;

  const double entering_angle = spec->dynamics.response.entering_angle;
  const double radial = (radial_force > NO_RADIAL_FORCE * main_force ? 1 : -1) * cos(entering_angle);
  const double axial = (force[AXIS_Z] < 0 ? -1 : 1) * sin(entering_angle);
  const double normal[3] = {radial * cosine, radial * sine, axial};
  *oriented = (OrientedFrf){.height = HEIGHT_NEGATIVE_REAL_PART};
  for (int i = 0; i < 3; i++)
    for (int j = 0; j < 3; j++) {
      const double weight = normal[i] * force[j] / main_force;
      if (fabs(weight) > NO_WEIGHT) oriented->weights[3 * i + j] = weight;
    }
  return main_force;
}

// By default the slope of the turning formula, in which the force goes as depth feed^feed_exponent.
static double specific_cutting_force(const ResponseSpec *asked, const Load *cut, double main_force) {
  const double exponent = or_else(cut->feed_exponent, DEFAULT_FEED_EXPONENT);
  return or_else(asked->specific_cutting_force, exponent * main_force / (cut->depth * cut->feed));
}

// NAN where no width chatters.
static double limiting_width(double specific_force, double negative_real_part) {
  return negative_real_part > 0 ? 1 / (2 * specific_force * negative_real_part) : NAN;
}

ChatterResult *report_chatter(const Analysis *analysis, const Receptance *tool, Part *sheet) {
  const Case *spec = analysis->rotor.state->spec;
  const ResponseSpec *asked = &analysis->asked->response;
  const Load *cut = first_cut(spec);
  OrientedFrf oriented;
  const double main_force = orient_cut(spec, cut, &oriented);
  const double specific_force = specific_cutting_force(asked, cut, main_force);
  const Peak peak = receptance_peak(tool, &oriented);
  const bool can_chatter = peak.height > 0;

  ChatterResult *result = record_create(&CHATTER_RESULT);
  result->specific_cutting_force = specific_force;
  result->width = analysis->is_unstable ? 0 : limiting_width(specific_force, peak.height);
  result->depth = asked->entering_angle > NO_ANGLE ? result->width * sin(asked->entering_angle) : NAN;
  result->frequency = can_chatter ? peak.frequency / TURN : NAN;
  double *widths = part_add_field(sheet, FIELD_CHATTER_WIDTH);
  for (int row = 0; row < sheet->point_count; row++)
    widths[row] = limiting_width(specific_force, oriented_height(&oriented, tool->values[row]));

  const Warnings warnings = results_warnings(analysis->results, "response");
  if (!can_chatter || peak_is_at_top(peak, asked))
    warn(warnings, WARNING_CHATTER_BEYOND_RANGE, NAN, asked->to);
  if (cut->depth > result->depth) warn(warnings, WARNING_CUT_MAY_CHATTER, cut->depth, result->depth);
  return result;
}
