// The usual power-law fits to Ng and Pan's linearised theory, factor = 1 + a Re^n. The addition is blended in
// smoothly over the transition.
#include "solver/film/turbulence.h"

#include <math.h>

typedef struct {
  double coefficient, exponent;
} PowerLaw;

// Those of the flow are published as additions to the 12 of the Reynolds equation.
static const PowerLaw FITS[] = {[EDDIES_ALONG] = {.coefficient = 0.0136 / 12, .exponent = 0.90},
                                [EDDIES_ACROSS] = {.coefficient = 0.0043 / 12, .exponent = 0.96},
                                [EDDIES_FRICTION] = {.coefficient = 0.0012, .exponent = 0.94}};

Eddies turbulent_factor(EddyEffect effect, double reynolds) {
  if (reynolds <= TRANSITION_START) return (Eddies){.factor = 1, .exponent = 0};
  const double span = TRANSITION_END - TRANSITION_START;
  const double t = fmin((reynolds - TRANSITION_START) / span, 1);
  const double blend = t * t * (3 - 2 * t);
  const double blend_slope = 6 * t * (1 - t) / span;
  const PowerLaw fit = FITS[effect];
  const double addition = fit.coefficient * pow(reynolds, fit.exponent);
  const double factor = 1 + blend * addition;
  return (Eddies){.factor = factor,
                  .exponent = addition * (blend * fit.exponent + blend_slope * reynolds) / factor};
}
