// The shaft's cross-sections, from the workpiece's far end to the tail.
#pragma once
#include "solver/spec/case.h"

typedef struct {
  double diameter, bore;
  double area, inertia; // the second moment about a diameter
  const Material *material;
} CrossSection;

typedef struct {
  double mass, moment; // the latter is the integral of z dm
} Mass;

// The lengths of shaft, the workpiece first if there is one, and the z at which each starts.
int shaft_length_count(const Shaft *shaft);
const ShaftSection *shaft_length(const Shaft *shaft, int index, double *start);

// The section at z, of the length that holds `inside`.
CrossSection shaft_cross_section(const Shaft *shaft, double inside, double z);
Mass shaft_mass_before(const Shaft *shaft, double z);
// Cowper's, for a tube.
double shear_factor(const CrossSection *section);
