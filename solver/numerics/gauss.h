// Gauss-Legendre quadrature on [0, 1]. A rule of n points is exact up to degree 2 n - 1.
#pragma once

enum { MAX_GAUSS_POINTS = 8 };

typedef struct {
  int count;
  double places[MAX_GAUSS_POINTS];  // rising
  double weights[MAX_GAUSS_POINTS]; // which add up to 1
} GaussRule;

extern const GaussRule GAUSS_2, GAUSS_3, GAUSS_4, GAUSS_8;
