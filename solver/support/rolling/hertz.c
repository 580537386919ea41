#include "solver/support/rolling/hertz.h"

enum { MEAN_STEPS = 12 }; // of the arithmetic-geometric mean, each of which doubles its digits
static const double RATIO_TOLERANCE = 1e-7; // relative, of the ellipse's ratio of axes

static double plane_strain_compliance(const Material *material) {
  return (1 - pow(material->poisson_ratio, 2)) / material->youngs_modulus;
}

double contact_modulus(const Material *element) {
  return 2 / (plane_strain_compliance(element) + plane_strain_compliance(&BEARING_STEEL));
}

typedef struct {
  double first, second;
} EllipticIntegrals;

// The complete integrals K and E for an ellipse of the given ratio of axes, by the arithmetic-geometric mean.
static EllipticIntegrals elliptic_integrals(double ratio) {
  double arithmetic = 1;
  double geometric = 1 / ratio;
  double weight = 0.5;
  double sum = weight * (1 - geometric * geometric);
  for (int i = 0; i < MEAN_STEPS; i++) {
    const double half_difference = (arithmetic - geometric) / 2;
    geometric = sqrt(arithmetic * geometric);
    arithmetic -= half_difference;
    weight *= 2;
    sum += weight * half_difference * half_difference;
  }
  const double first = M_PI / (2 * arithmetic);
  return (EllipticIntegrals){.first = first, .second = first * (1 - sum)};
}

// The ratio k of the ellipse's axes solves Ry / Rx = (k^2 E - K) / (K - E), and lies from 1 to Ry / Rx.
static double ellipse_ratio(double radius_ratio) {
  double low = 1, high = radius_ratio;
  while (high - low > RATIO_TOLERANCE * low) {
    const double ratio = (low + high) / 2;
    const EllipticIntegrals at = elliptic_integrals(ratio);
    if (ratio * ratio * at.second - at.first > radius_ratio * (at.first - at.second))
      high = ratio;
    else
      low = ratio;
  }
  return (low + high) / 2;
}

// Under a unit load, the major semi-axis is (6 k^2 E R / (pi E'))^(1/3), the approach is
// K (9 / (2 E R (pi k E')^2))^(1/3), and the peak pressure is 1.5 times the mean.
PointContact point_contact(double smaller_radius, double larger_radius, double modulus) {
  const double radius = 1 / (1 / smaller_radius + 1 / larger_radius);
  const double ratio = ellipse_ratio(larger_radius / smaller_radius);
  const EllipticIntegrals at = elliptic_integrals(ratio);
  const double major = cbrt(6 * ratio * ratio * at.second * radius / (M_PI * modulus));
  const double approach = at.first * cbrt(9 / (2 * at.second * radius) / pow(M_PI * ratio * modulus, 2));
  return (PointContact){.approach = approach, .pressure = 3 * ratio / (TURN * major * major)};
}

double line_contact_pressure(double load, double radius, double modulus) {
  return sqrt(load * modulus / (TURN * radius));
}
