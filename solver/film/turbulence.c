// The usual power-law fits to Ng and Pan's linearised theory, blended in smoothly over the transition.
#include "solver/film/turbulence.h"

#include <math.h>

Eddies turbulent_factor(EddyEffect effect, double reynolds) {
  static const double FITS[][2] = {[EDDIES_ALONG] = {0.0136 / 12, 0.90},
                                   [EDDIES_ACROSS] = {0.0043 / 12, 0.96},
                                   [EDDIES_FRICTION] = {0.0012, 0.94}};
  if (reynolds <= TRANSITION_START) return (Eddies){1, 0};
  const double span = TRANSITION_END - TRANSITION_START, t = fmin((reynolds - TRANSITION_START) / span, 1);
  const double blend = t * t * (3 - 2 * t), blend_slope = 6 * t * (1 - t) / span;
  const double rise = FITS[effect][0] * pow(reynolds, FITS[effect][1]), factor = 1 + blend * rise;
  return (Eddies){factor, rise * (blend * FITS[effect][1] + blend_slope * reynolds) / factor};
}
