#include "solver/support/rolling/hertz.h"

double contact_modulus(const Material *element) {
  return 2 / ((1 - pow(element->poisson_ratio, 2)) / element->youngs_modulus +
              (1 - pow(BEARING_STEEL.poisson_ratio, 2)) / BEARING_STEEL.youngs_modulus);
}

typedef struct {
  double first, second;
} EllipticIntegrals;

// The complete integrals K and E for an ellipse of the given ratio of axes, by the arithmetic-geometric mean.
static EllipticIntegrals elliptic_integrals(double ratio) {
  double a = 1, b = 1 / ratio, weight = 0.5, sum = weight * (1 - b * b);
  for (int i = 0; i < 12; i++) {
    const double half_difference = (a - b) / 2, geometric = sqrt(a * b);
    a -= half_difference;
    b = geometric;
    weight *= 2;
    sum += weight * half_difference * half_difference;
  }
  return (EllipticIntegrals){M_PI / (2 * a), M_PI / (2 * a) * (1 - sum)};
}

// The ratio k of the ellipse's axes solves Ry / Rx = (k^2 E - K) / (K - E), and lies from 1 to Ry / Rx.
static double ellipse_ratio(double radius_ratio) {
  double low = 1, high = radius_ratio;
  while (high - low > 1e-7 * low) {
    const double ratio = (low + high) / 2;
    const EllipticIntegrals at = elliptic_integrals(ratio);
    if (ratio * ratio * at.second - at.first > radius_ratio * (at.first - at.second))
      high = ratio;
    else
      low = ratio;
  }
  return (low + high) / 2;
}

PointContact point_contact(double smaller_radius, double larger_radius, double modulus) {
  const double radius = 1 / (1 / smaller_radius + 1 / larger_radius),
               ratio = ellipse_ratio(larger_radius / smaller_radius);
  const EllipticIntegrals at = elliptic_integrals(ratio);
  const double major = cbrt(6 * ratio * ratio * at.second * radius / (M_PI * modulus));
  return (PointContact){at.first * cbrt(9 / (2 * at.second * radius) / pow(M_PI * ratio * modulus, 2)),
                        3 * ratio / (TURN * major * major)};
}

double line_contact_pressure(double load, double radius, double modulus) {
  return sqrt(load * modulus / (TURN * radius));
}
