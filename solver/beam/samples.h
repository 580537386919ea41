// The sections at which a beam's nominal stress is read, and its check against yield.
#pragma once
#include "solver/beam/beam.h"
#include "solver/beam/section.h"
#include "solver/results/warning.h"

// One side of a station: forces and sections may jump there.
typedef struct {
  int station;
  double z, cut; // the second is just beside the first
  double wrench[WRENCH];
  CrossSection section;
} Sample;
typedef ARRAY(Sample) Samples;

// The ends of so many even spaces, and the stations that a loading needs.
Doubles spaced_stations(const Shaft *shaft, const Loading *loading, int spaces);
// On both sides of each station.
Samples take_all_samples(const Beam *beam, const Loading *loading);
// One at each station, and two where something jumps.
Samples take_samples(const Beam *beam, const Loading *loading);

// Von Mises's, under these section forces. That of a sum of forces is at most the sum of theirs.
double peak_stress(const CrossSection *section, const double wrench[WRENCH]);

// The least safety factors against yield, each NAN if no yield strength is known.
typedef struct {
  double shaft, workpiece;
} Safety;
static const Safety UNKNOWN_SAFETY = {.shaft = NAN, .workpiece = NAN};

static inline bool is_of_workpiece(const Shaft *shaft, const CrossSection *section) {
  return section->material == &shaft->workpiece.material;
}
void safety_add(Safety *safety, const Shaft *shaft, const CrossSection *section, double stress);
void safety_check(Safety safety, Warnings warnings);
