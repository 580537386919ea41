// How eddies raise a film's resistance to flow along and across the sliding, and its friction.
#pragma once

typedef enum { EDDIES_ALONG, EDDIES_ACROSS, EDDIES_FRICTION } EddyEffect;

// The factor on the laminar value, and d ln(factor) / d ln(Re).
typedef struct {
  double factor, exponent;
} Eddies;

// The film is laminar below the first of these Reynolds numbers, rho U h / mu, and turbulent above the
// second.
enum { TRANSITION_START = 500, TRANSITION_END = 1000 };

Eddies turbulent_factor(EddyEffect effect, double reynolds);
