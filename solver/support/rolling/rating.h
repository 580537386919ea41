// The basic dynamic load rating and the basic rating life L10 of a rolling bearing, by ISO 281.
#pragma once
#include "solver/support/rolling/rows.h"

typedef struct {
  double (*dynamic_rating)(const RollingSpec *spec);                       // C of one row, in N
  double (*equivalent_load)(const RollingSpec *spec, const RowState *row); // P, in N
  double life_exponent;
  // With it, i like rows rate i^0.7 or i^(7/9) times one, as in the standard.
  double weibull_slope;
  double static_limit; // Pa: the contact pressure at the static load rating of ISO 76
} RatingLaw;

extern const RatingLaw BALL_RATING, ROLLER_RATING;

// In revolutions: of one row, and of rows that fail when the first does.
double rating_life(const RatingLaw *law, double rating, double equivalent_load);
double combined_life(const RatingLaw *law, const double *lives, int count);
