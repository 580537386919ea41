// A beam whose mass is lumped at its Gauss points, and its discs' at its stations. Its strains at those
// points are integrated as the polynomial through them, so each span is a Timoshenko element of high degree,
// and its static deflections are those of beam.h. Nothing here is collective.
//
// The slices are, from the front: the discs that overhang the beam on rigid arms; each span's first station
// and its Gauss points; and the last station, where the beam is clamped.
#pragma once
#include "solver/dynamics/inertia.h"

// One of the four independent ways in which a round beam deforms: bending in two planes, stretch and twist.
typedef struct {
  int along;    // the axis of its movement
  int tilt;     // the axis about which its sections tilt; any tilt's, if they do not
  double slope; // of the movement, for a unit tilt; 0 if the sections do not tilt
} Deformation;

// A scaled strain is one deformation's section forces times the root of their flexibility,
// [point][STRAIN_PARTS]. So the product of two is their mutual work.
enum { STRAIN_ALONG, STRAIN_TILT, STRAIN_PARTS };

typedef struct {
  Beam beam;
  int overhung; // how many slices lie ahead of the beam
  int drive;    // the slice at which the twist is held
  // The share of the second point's strain that lies behind the first, within a span.
  double behind[GAUSS_POINTS][GAUSS_POINTS];
  double *root_flexibility; // [point][WRENCH]
} SlicedBeam;

// Takes over the stations, which must include the discs and the drive. The caller owns the slices.
SlicedBeam sliced_beam_create(const Shaft *shaft, Doubles stations, Slices *slices);
void sliced_beam_free(SlicedBeam *sliced);
static inline int sliced_beam_strain_size(const SlicedBeam *sliced) {
  return STRAIN_PARTS * sliced->beam.points;
}

// The slices' masses, [slice][WRENCH], to be freed. A section that is all but massless is given an artificial
// mass, so that each of its shapes has a finite frequency.
double *sliced_beam_regular_masses(const SlicedBeam *sliced, const Slices *slices);
// The section forces, [point][WRENCH], under loads on the slices, [slice][WRENCH]; to be freed. The loads'
// torque is reacted at the drive. It spoils the loads.
double *sliced_beam_section_forces(const SlicedBeam *sliced, const Slices *slices, double *loads);
// One deformation's scaled strain under those section forces.
void sliced_beam_strain(const SlicedBeam *sliced, const Deformation *deformation, const double *forces,
                        double *strain);
// The slices' movements under a scaled strain, [slice][WRENCH], to be freed.
double *sliced_beam_deflect(const SlicedBeam *sliced, const Slices *slices, const Deformation *deformation,
                            const double *strain);
