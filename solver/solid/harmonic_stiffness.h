// An element of a section in the harmonic n. With (U, V, W) as in harmonics.h, the strains' amplitudes are
//
//   rr  dU/dr            rt  dV/dr - (V + n U) / r
//   tt  (U + n V) / r    tz  dV/dz - n W / r
//   zz  dW/dz            rz  dU/dz + dW/dr
//
// of which rt and tz have V's phase. So the stiffness is a polynomial of second degree in n.
#pragma once
#include "mesh/solid/section.h"
#include "solver/solid/state.h"

enum { POWERS = 3 };
typedef struct {
  Block of_power[POWERS];
} PolynomialBlock;

// For one radian of a term at its crest.
void section_stiffness(const SolidMesh *section, const Element *element, const Rule *rule, Lame lame,
                       PolynomialBlock pairs[SECTION_NODES][SECTION_NODES]);

// Adds the amplitudes of the stresses at a place, in the order rr, tt, zz, rt, tz, rz. `moved` is one term.
void section_add_stress(const Element *element, const ShapeFunctions *shapes, const SectionPoint *point,
                        Lame lame, int harmonic, const double *moved, double stress[STRESS_COMPONENTS]);
